//! Turns a form back into a [`Button`] that lowers to the same fields.
//!
//! Menus and text boxes are used where they say exactly the same; anything else stays a raw variable.

use std::collections::HashSet;

use crate::form::{Control, Field, Form};
use crate::variables::{Key, RUN, Var};
use crate::{Button, ButtonType, Choice, Endpoint, Installment, Item, Menu};

pub(super) fn lift(form: &Form) -> Button {
    let mut lifter = Lifter { form, button: Button::default(), lifted: HashSet::new() };
    lifter.button.kind = form.kind;
    lifter.button.environment = form.environment;
    if form.donate_page && matches!(form.kind, Some(ButtonType::Donate | ButtonType::Hosted)) {
        (lifter.button.kind, lifter.button.endpoint) = (Some(ButtonType::Donate), Some(Endpoint::Donate));
        // The id of a saved button needs no `_s-xclick` there.
        if form.is(ButtonType::Hosted) {
            lifter.take(Var::Cmd.into());
        }
    }
    lifter.options();
    lifter.items();
    lifter.rest();
    lifter.button
}

struct Lifter<'a> {
    form: &'a Form,
    button: Button,
    /// The ranks of the variables that a convenience now stands for.
    lifted: HashSet<u64>,
}

impl Lifter<'_> {
    fn take(&mut self, key: Key) -> Option<String> {
        let value = self
            .form
            .field(key)
            .filter(|field| !matches!(field.control, Control::Menu(_) | Control::TextBox))?
            .value
            .clone();
        self.lifted.insert(key.rank());
        Some(value)
    }

    /// Lowering numbers menus first and then text boxes, so that is the order in which they may be lifted.
    fn options(&mut self) {
        let form = self.form;
        let answers = form.each(Var::OptionValue);
        let is_named = |n| form.field(Var::OptionName.at(n)).is_none_or(|name| name.control == Control::Hidden);
        let is_numbered_in_full = answers.iter().enumerate().all(|(at, (key, _))| at == usize::from(key.n));
        let last_menu = answers.iter().rposition(|(_, answer)| !answer.entries().is_empty());
        for (at, &(key, answer)) in answers.iter().enumerate().filter(|(_, (key, _))| is_named(key.n)) {
            if !answer.entries().is_empty() {
                let mut menu = menu_of(answer, self.take(Var::OptionName.at(key.n)).unwrap_or_default());
                menu.variable = menu.variable.filter(|_| !is_numbered_in_full);
                if key.n == form.priced_option() {
                    self.prices(&mut menu);
                }
                self.button.menus.push(menu);
            } else if answer.control == Control::TextBox
                && answer.value.is_empty()
                && is_numbered_in_full
                && Some(at) > last_menu
            {
                let label = self.take(Var::OptionName.at(key.n));
                self.button.text_boxes.push(label.unwrap_or_default());
            } else {
                continue;
            }
            self.lifted.insert(key.rank());
        }
    }

    /// Moves the prices into the menu, if they match its choices one for one.
    fn prices(&mut self, menu: &mut Menu) {
        let form = self.form;
        let selects = form.each(Var::OptionSelect);
        let offers = || menu.choices.iter().filter(|choice| !choice.value.is_empty());
        let is_plan = form.is(ButtonType::InstallmentPlan);
        let is_priced =
            |n| if is_plan { self.schedule(n).is_some() } else { form.value(Var::OptionAmount.at(n)).is_some() };
        let agrees = offers()
            .zip(&selects)
            .zip(0..)
            .all(|((choice, (key, select)), n)| key.n == n && choice.value == select.value && is_priced(n));
        if selects.is_empty() || !agrees || offers().count() != selects.len() || !form.reads(Var::OptionSelect) {
            return;
        }
        self.take(Var::OptionIndex.into());
        for (choice, n) in menu.choices.iter_mut().filter(|choice| !choice.value.is_empty()).zip(0..) {
            self.take(Var::OptionSelect.at(n));
            // Without a label of its own, lowering would make one up.
            choice.label.get_or_insert_with(|| choice.value.clone());
            if is_plan {
                choice.installments = self.schedule(n).unwrap_or_default();
                choice.label = self.take(Var::PlanName.at(n));
                self.take(Var::PlanType.at(n));
                self.lifted.extend(form.runs(n).flat_map(|m| RUN.map(|var| var.at_both(n, m).rank())));
            } else {
                choice.price = self.take(Var::OptionAmount.at(n));
            }
            if form.is(ButtonType::Subscribe) {
                choice.period = self.take(Var::OptionPeriod.at(n));
                choice.frequency = self.take(Var::OptionFrequency.at(n));
            }
        }
    }

    /// A plan's payments, if they are complete and its type is the one that lowering would give them.
    fn schedule(&self, n: u16) -> Option<Vec<Installment>> {
        let mut runs = Vec::new();
        for m in self.form.runs(n) {
            let value = |var: Var| self.form.value(var.at_both(n, m)).map(String::from);
            let (count, period, frequency) =
                (Some(value(Var::PlanCount)?), Some(value(Var::PlanUnit)?), Some(value(Var::PlanLength)?));
            runs.push(Installment { amount: value(Var::PlanAmount)?, count, period, frequency });
        }
        (self.form.value(Var::PlanType.at(n)) == Some(Installment::plan_type(&runs))
            && self.form.has(Var::PlanName.at(n)))
        .then_some(runs)
    }

    fn items(&mut self) {
        let form = self.form;
        let is_fixed = |key| form.get(key).is_some_and(|field: &Field| field.control == Control::Hidden);
        let lines = (1..).take_while(|&line| {
            form.is(ButtonType::CartUpload) && is_fixed(Var::LineName.at(line)) && is_fixed(Var::LineAmount.at(line))
        });
        for line in lines {
            let mut item = Item::new(
                self.take(Var::LineName.at(line)).unwrap_or_default(),
                self.take(Var::LineAmount.at(line)).unwrap_or_default(),
            );
            item.quantity = self.take(Var::LineQuantity.at(line)).filter(|quantity| !quantity.is_empty());
            self.button.items.push(item);
        }
    }

    fn rest(&mut self) {
        let currency = self.form.currency().map(|currency| format!(" ({})", currency.code())).unwrap_or_default();
        for field in self.form.sent().filter(|field| field.key.is_none_or(|key| !self.lifted.contains(&key.rank()))) {
            // Our own labels end in the currency, which emitting adds again.
            let label = field.label.strip_suffix(&currency).unwrap_or(&field.label);
            let label = Some(label)
                .filter(|label| label.chars().any(char::is_alphabetic) && field.var() != Some(Var::OptionValue));
            if let Control::Menu(_) = field.control {
                self.button.menus.push(menu_of(field, label.unwrap_or_default().into()));
                continue;
            }
            self.button.variables.0.push((field.name.clone(), field.value.clone()));
            if field.control == Control::TextBox {
                self.button.editable.push(field.name.clone());
                self.button.appearance.labels.0.extend(label.map(|label| (field.name.clone(), label.into())));
            }
        }
    }
}

fn menu_of(field: &Field, name: String) -> Menu {
    let chosen = field.entries().iter().position(|entry| entry.value == field.value);
    let choices = field.entries().iter().enumerate().map(|(at, entry)| Choice {
        label: Some(entry.label.clone()).filter(|label| !label.is_empty() && *label != entry.value),
        selected: at > 0 && chosen == Some(at),
        ..Choice::new(entry.value.clone())
    });
    Menu { variable: Some(field.name.clone()), ..Menu::new(name, choices) }
}
