//! What a buyer will pay, in one sentence.

use crate::ButtonType::*;
use crate::form::{Control, Form};
use crate::money::{Currency, Numeral};
use crate::period::Unit;
use crate::variables::{Key, Kind, Var};
use crate::{Button, Finding};

/// One English sentence on what a button charges: "Free for 7 days, then 9.00 USD each month until
/// cancelled". `None` while an error leaves that in doubt; one in the payee or a name does not.
pub fn describe_charge(button: &Button) -> Option<String> {
    let (form, findings) = crate::judge(button);
    if findings.0.iter().any(clouds_charge) {
        return None;
    }
    let charge = Charge { currency: form.currency()?, form: &form };
    let mut sentence = match form.kind? {
        BuyNow | AddToCart => charge.goods(),
        CartUpload => charge.cart(),
        Donate if form.has(Var::HostedButtonId) => "PayPal holds the amount of this gift".into(),
        Donate => charge.price(Var::Amount).map_or("a gift of any amount".into(), |price| format!("a gift of {price}")),
        Subscribe => charge.subscription()?,
        InstallmentPlan => charge.installments()?,
        AutomaticBilling => format!(
            "what you bill, up to {} a month",
            charge.price(Var::MaxAmount).unwrap_or("a limit that the buyer sets".into())
        ),
        GiftCertificate => "the value of the certificate that the buyer chooses".into(),
        PayNow => charge.price(Var::Subtotal)? + &charge.extras(),
        ViewCart | Unsubscribe => "nothing is charged by this button".into(),
        Hosted | Encrypted => "PayPal holds the price of this button".into(),
    };
    sentence.get_mut(..1)?.make_ascii_uppercase();
    Some(sentence)
}

fn clouds_charge(finding: &Finding) -> bool {
    let is_beside_the_point = match finding.variable.as_deref().and_then(Key::parse) {
        Some(key) => {
            matches!(key.kind(), Kind::Payee | Kind::Url | Kind::ButtonId | Kind::Cipher)
                || matches!(key.var, Var::ItemName | Var::ItemNumber | Var::Custom | Var::Invoice)
        }
        None => finding.path.as_ref().is_some_and(|path| path.starts_with("appearance")),
    };
    finding.is_error() && !is_beside_the_point
}

struct Charge<'a> {
    form: &'a Form,
    currency: Currency,
}

impl Charge<'_> {
    fn money(&self, thousandths: u128) -> String {
        self.currency.show(&self.currency.spell(thousandths))
    }

    /// An amount or a rate, if it is set, above zero, and read by this type.
    fn set(&self, key: impl Into<Key>) -> Option<u128> {
        let key = key.into();
        self.form
            .thousandths(key)
            .filter(|&amount| amount > 0 && self.form.kind.is_some_and(|kind| key.var.spec().applies_to(kind)))
            .map(u128::from)
    }

    /// The price, or the span of a menu's prices. `None` if the buyer types it.
    fn price(&self, own: Var) -> Option<String> {
        let mut prices: Vec<_> =
            self.form.each(Var::OptionAmount).iter().filter_map(|&(key, _)| self.set(key)).collect();
        match self.form.get(own).map(|field| &field.control).filter(|_| prices.is_empty()) {
            Some(Control::Menu(entries)) => prices
                .extend(entries.iter().filter_map(|entry| Numeral::parse(&entry.value)?.thousandths().map(u128::from))),
            Some(Control::Hidden) => prices.extend(self.set(own)),
            _ => {}
        }
        let (&least, &most) = (prices.iter().min()?, prices.iter().max()?);
        Some(if least == most {
            self.money(least)
        } else {
            format!("{} to {}", self.currency.spell(least), self.money(most))
        })
    }

    fn goods(&self) -> String {
        let price = self.price(Var::Amount).unwrap_or("an amount that the buyer types".into());
        let is_open = self.form.is(AddToCart)
            || self.form.value(Var::UndefinedQuantity) == Some("1")
            || self.form.get(Var::Quantity).is_some_and(|quantity| quantity.control != Control::Hidden);
        let goods = match self.form.count(Var::Quantity) {
            _ if is_open => format!("{price} each"),
            Some(count @ 2..) => format!("{count} × {price}"),
            _ => price,
        };
        let flat = |var, words| self.set(var).map(|amount| format!("{}{words}", self.money(amount)));
        let discounts = [
            flat(Var::DiscountAmount, ""),
            self.rate(Var::DiscountRate, " on the first"),
            flat(Var::DiscountAmount2, " on further ones"),
            self.rate(Var::DiscountRate2, " on further ones"),
        ];
        format!("{goods}{}{}", clause(", less", discounts), self.extras())
    }

    fn rate(&self, var: Var, words: &str) -> Option<String> {
        let rate = self.set(var)?;
        Some(format!(
            "{}%{words}",
            format!("{}.{:03}", rate / 1000, rate % 1000).trim_end_matches('0').trim_end_matches('.')
        ))
    }

    fn extras(&self) -> String {
        let flat = |var, words| self.set(var).map(|amount| format!("{} {words}", self.money(amount)));
        clause(
            ", plus",
            [
                flat(Var::Shipping, "shipping"),
                flat(Var::Shipping2, "shipping for each further one"),
                flat(Var::Handling, "handling"),
                flat(Var::HandlingCart, "handling for the cart"),
                flat(Var::Tax, "tax"),
                flat(Var::TaxCart, "tax on the cart"),
                self.rate(Var::TaxRate, " tax"),
            ],
        )
    }

    fn cart(&self) -> String {
        let (mut count, mut total) = (0, 0);
        for (line, _) in self.form.each(Var::LineAmount) {
            let quantity = u128::from(self.form.count(Var::LineQuantity.at(line.n)).unwrap_or(1));
            count += quantity;
            total += self.set(line).unwrap_or(0) * quantity;
        }
        let any = |vars: &[Var], words: &str| {
            vars.iter()
                .flat_map(|&var| self.form.each(var))
                .any(|(key, _)| self.set(key).is_some())
                .then(|| words.to_owned())
        };
        let discounts = [any(
            &[Var::DiscountAmountCart, Var::DiscountRateCart, Var::LineDiscountAmount, Var::LineDiscountRate],
            "discounts",
        )];
        let extras = [
            any(&[Var::LineShipping, Var::LineShipping2, Var::FallbackAmount], "shipping"),
            any(&[Var::Handling, Var::HandlingCart, Var::LineHandling], "handling"),
            any(&[Var::TaxCart, Var::LineTax, Var::LineTaxRate], "tax"),
        ];
        format!(
            "{} for {count} item{}{}{}",
            self.money(total),
            if count == 1 { "" } else { "s" },
            clause(", less", discounts),
            clause(", plus", extras)
        )
    }

    /// "month" or "3 months"; with `counted`, "1 month".
    fn period(&self, length: Key, unit: Key, counted: bool) -> Option<String> {
        let plural = Unit::of_letter(self.form.value(unit)?)?.plural();
        Some(match self.form.count(length)? {
            1 => format!("{}{}", if counted { "1 " } else { "" }, plural.trim_end_matches('s')),
            count => format!("{count} {plural}"),
        })
    }

    fn recurring(&self, price: &str, length: Key, unit: Key) -> Option<String> {
        Some(format!(
            "{price} {} {}",
            if self.form.count(length)? == 1 { "each" } else { "every" },
            self.period(length, unit, false)?
        ))
    }

    fn subscription(&self) -> Option<String> {
        let form = self.form;
        let mut stages = Vec::new();
        for [price, length, unit] in [[Var::A1, Var::P1, Var::T1], [Var::A2, Var::P2, Var::T2]]
            .into_iter()
            .filter(|[price, ..]| form.has(*price))
        {
            stages.push(format!(
                "{} for {}",
                self.set(price).map_or("free".into(), |price| self.money(price)),
                self.period(length.into(), unit.into(), true)?
            ));
        }
        let repeats = form.value(Var::Src) == Some("1");
        let regular = |price: String, length: Key, unit: Key| match repeats {
            true => self.recurring(&price, length, unit),
            false => Some(format!("{price} once, for {}", self.period(length, unit, true)?)),
        };
        let choices =
            form.each(Var::OptionAmount).into_iter().map(|(price, _)| match form.has(Var::OptionPeriod.at(price.n)) {
                true => regular(
                    self.money(self.set(price)?),
                    Var::OptionFrequency.at(price.n),
                    Var::OptionPeriod.at(price.n),
                ),
                false => regular(self.money(self.set(price)?), Var::P3.into(), Var::T3.into()),
            });
        let choices = choices.collect::<Option<Vec<_>>>()?;
        let own = || {
            regular(
                self.price(Var::A3).unwrap_or("an amount that the buyer types".into()),
                Var::P3.into(),
                Var::T3.into(),
            )
        };
        stages.push(if choices.is_empty() { own()? } else { choices.join(" or ") });
        let end = match form.count(Var::Srt) {
            _ if !repeats => String::new(),
            Some(payments) => format!(", {payments} times"),
            None => " until cancelled".into(),
        };
        Some(stages.join(", then ") + &end)
    }

    fn installments(&self) -> Option<String> {
        let run = |plan, m| {
            let price = self.set(Var::PlanAmount.at_both(plan, m)).map_or("nothing".into(), |price| self.money(price));
            match self.form.count(Var::PlanCount.at_both(plan, m)).unwrap_or(1) {
                1 => Some(price),
                count => Some(format!(
                    "{count} payments of {}",
                    self.recurring(&price, Var::PlanLength.at_both(plan, m), Var::PlanUnit.at_both(plan, m))?
                )),
            }
        };
        let plan = |n| {
            Some(
                (0..)
                    .take_while(|&m| self.form.has(Var::PlanAmount.at_both(n, m)))
                    .map(|m| run(n, m))
                    .collect::<Option<Vec<_>>>()?
                    .join(", then "),
            )
        };
        Some(
            self.form
                .each(Var::OptionSelect)
                .iter()
                .map(|(key, _)| plan(key.n))
                .collect::<Option<Vec<_>>>()?
                .join("; or "),
        )
    }
}

/// ", plus a, b and c", or nothing if there are no parts.
fn clause(opening: &str, parts: impl IntoIterator<Item = Option<String>>) -> String {
    match parts.into_iter().flatten().collect::<Vec<_>>().as_slice() {
        [] => String::new(),
        [only] => format!("{opening} {only}"),
        [first @ .., last] => format!("{opening} {} and {last}", first.join(", ")),
    }
}
