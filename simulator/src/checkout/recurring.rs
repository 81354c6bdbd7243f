//! Subscriptions, installment plans and automatic billing.

use super::{
    form::Form,
    quote::{Charge, Stage},
};

/// One payment, read from the variables that hold its amount, length and unit.
fn stage(form: Form, [amount, length, unit]: [String; 3], trial: bool) -> Result<Stage, String> {
    let price = form.amount(&amount)?.ok_or_else(|| form.missing(&amount))?;
    if price.is_zero() && !trial {
        return Err(format!("{amount} must be above zero."));
    }
    let (unit, longest) = match form.text(&unit) {
        "D" => ("day", 90),
        "W" => ("week", 52),
        "M" => ("month", 24),
        "Y" => ("year", 5),
        _ => return Err(format!("{unit} must be D, W, M or Y.")),
    };
    let every = form.count(&length, 1..=longest)?.ok_or_else(|| form.missing(&length))?;
    Ok(Stage { amount: form.currency.format(price), every, unit, times: Some(1), trial })
}

fn charge(form: Form, name: &str, schedule: Vec<Stage>) -> Charge {
    let total = schedule.first().map(|first| first.amount.clone());
    Charge { lines: vec![form.line(name, 1, None)], schedule, total, ..Charge::default() }
}

pub(super) fn subscription(form: Form) -> Result<Charge, String> {
    let numbered = |number: u8| ["a", "p", "t"].map(|letter| format!("{letter}{number}"));
    if form.has("a2") && !form.has("a1") {
        return Err("A second trial needs a first one.".into());
    }
    let trials = [1, 2].map(numbered).into_iter().filter(|[amount, ..]| form.has(amount));
    let mut schedule = trials.map(|names| stage(form, names, true)).collect::<Result<Vec<_>, _>>()?;

    let names = match form.priced_choice()? {
        Some(index) => ["amount", "frequency", "period"].map(|part| format!("option_{part}{index}")),
        None => numbered(3),
    };
    let times = if form.count("src", 0..=1)? == Some(1) { form.count("srt", 2..=52)? } else { Some(1) };
    schedule.push(Stage { times, ..stage(form, names, false)? });
    Ok(charge(form, "Subscription", schedule))
}

pub(super) fn installments(form: Form) -> Result<Charge, String> {
    let plan = form.priced_choice()?.ok_or_else(|| form.missing("option_select0"))?;
    let name = |part: &str, period: usize| format!("option_select{plan}_{part}{period}");
    let kind = format!("option_select{plan}_type");
    match form.text(&kind) {
        "F" => {
            let amount = form.amount(&name("a", 0))?.ok_or_else(|| form.missing(&name("a", 0)))?;
            let lines = vec![form.line("Payment in full", 1, Some(amount))];
            Ok(Charge { lines, total: Some(form.currency.format(amount)), ..Charge::default() })
        }
        "E" | "V" => {
            let periods = (0..10).take_while(|&period| period == 0 || form.has(&name("a", period)));
            let schedule = periods.map(|period| {
                let times = form.count(&name("n", period), 1..=999)?.ok_or_else(|| form.missing(&name("n", period)))?;
                Ok(Stage { times: Some(times), ..stage(form, ["a", "p", "t"].map(|part| name(part, period)), false)? })
            });
            Ok(charge(form, "Installment plan", schedule.collect::<Result<_, String>>()?))
        }
        _ => Err(format!("{kind} must be F, E or V.")),
    }
}

pub(super) fn automatic(form: Form) -> Result<Charge, String> {
    let limit = match form.text("set_customer_limit") {
        "max_limit_own" => form.amount("max_amount")?,
        "max_limit_defined" => form.price()?,
        _ => return Err("set_customer_limit must be max_limit_own or max_limit_defined.".into()),
    };
    let minimum = form.amount_or_zero("min_amount")?;
    let note = match limit {
        Some(limit) if limit < minimum => return Err("The buyer's limit is below min_amount.".into()),
        Some(limit) => {
            format!("The shop could bill up to {} {} a month.", form.currency.format(limit), form.currency.0)
        }
        None => "The buyer would set a monthly limit.".into(),
    };
    Ok(Charge { lines: vec![form.line("Automatic billing", 1, None)], ..Charge::note(note) })
}
