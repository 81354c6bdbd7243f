//! Lowers menus and text boxes to `onN`, `osN` and the `option_…` variables that price them.

use super::Lowering;
use crate::defects::{PRICES_NEED_OPTION, TWO_PRICED_MENUS};
use crate::form::{Control, Entry, Field, Origin};
use crate::markup::Words;
use crate::text::{digits, join};
use crate::variables::{Key, Var};
use crate::{ButtonType, Choice, Installment, Menu, limits};

impl Lowering<'_> {
    pub(super) fn menus(&mut self) {
        let button = self.button;
        let mut next_option = 0;
        let mut has_prices = false;
        for (index, menu) in button.menus.iter().take(limits::FIELDS).enumerate() {
            let option = match &menu.variable {
                Some(name) => Key::parse(name).filter(|key| key.var == Var::OptionValue).map(|key| key.n),
                None => Some(self.free_option(&mut next_option)),
            };
            if let Some(option) = option {
                self.put(Var::OptionName.at(option), &menu.name, Origin("menus[#].name", [index, 0, 0]));
            }
            if menu.is_priced() {
                match option {
                    Some(option) if !has_prices => self.prices(menu, index, option),
                    _ => {
                        let defect = if option.is_some() { &TWO_PRICED_MENUS } else { &PRICES_NEED_OPTION };
                        let path = Origin("menus[#]", [index, 0, 0]).path("");
                        self.findings.add_about(defect, &menu.name, "", &[]).at(&path);
                    }
                }
                has_prices = true;
            }
            let name = menu.variable.clone().unwrap_or_else(|| Var::OptionValue.at(option.unwrap_or(0)).name());
            let mut entries = Vec::new();
            for choice in &menu.choices {
                entries.push(Entry { value: choice.value.clone(), label: choice.label.clone().unwrap_or_default() });
            }
            let chosen = menu.choices.iter().find(|choice| choice.selected).or(menu.choices.first());
            let value = chosen.map(|choice| choice.value.clone()).unwrap_or_default();
            self.push(Field {
                control: Control::Menu(entries),
                label: menu.name.clone(),
                ..Field::hidden(name, value, Origin("menus[#].choices", [index, 0, 0]))
            });
        }
        self.menu_of_raw_prices();
        for (index, label) in button.text_boxes.iter().take(limits::FIELDS).enumerate() {
            let option = self.free_option(&mut next_option);
            let origin = Origin("textBoxes[#]", [index, 0, 0]);
            self.put(Var::OptionName.at(option), label, origin);
            self.push(Field {
                control: Control::TextBox,
                ..Field::hidden(Var::OptionValue.at(option).name(), String::new(), origin)
            });
        }
        self.label_prices();
    }

    /// The lowest option number from `next` on that neither a variable nor another menu has claimed.
    fn free_option(&self, next: &mut u16) -> u16 {
        loop {
            let option = *next;
            *next += 1;
            let name = Var::OptionValue.at(option).name();
            let is_claimed = self.form.has(Var::OptionName.at(option))
                || self.form.has(Var::OptionValue.at(option))
                || self.button.editable.iter().take(limits::CHOICES).any(|editable| *editable == name)
                || self.button.menus.iter().take(limits::CHOICES).any(|menu| menu.variable.as_ref() == Some(&name));
            if !is_claimed {
                return option;
            }
        }
    }

    fn prices(&mut self, menu: &Menu, index: usize, option: u16) {
        let mut n = 0;
        for (place, choice) in menu.choices.iter().take(limits::CHOICES).enumerate() {
            // A blank first line, such as "Choose a size", is no offer.
            if choice.value.is_empty() && !choice.is_priced() {
                continue;
            }
            let from = |path| Origin(path, [index, place, 0]);
            self.put(Var::OptionSelect.at(n), &choice.value, from("menus[#].choices[#].value"));
            self.put(
                Var::OptionAmount.at(n),
                choice.price.as_deref().unwrap_or_default(),
                from("menus[#].choices[#].price"),
            );
            if self.form.is(ButtonType::Subscribe) || choice.period.is_some() || choice.frequency.is_some() {
                // A choice with no period of its own takes the button's.
                let variables = &self.button.variables;
                let (unit, length) = match &choice.period {
                    Some(unit) => (unit.as_str(), None),
                    None => (variables.get("t3").unwrap_or_default(), variables.given("p3")),
                };
                let length = choice.frequency.as_deref().or(length).unwrap_or("1");
                self.put(Var::OptionPeriod.at(n), unit, from("menus[#].choices[#].period"));
                self.put(Var::OptionFrequency.at(n), length, from("menus[#].choices[#].frequency"));
            }
            if self.form.is(ButtonType::InstallmentPlan) || !choice.installments.is_empty() {
                self.schedule(choice, n, [index, place]);
            }
            n += 1;
        }
        self.put(Var::OptionIndex.into(), &digits(option.into()), Origin("menus[#]", [index, 0, 0]));
    }

    fn schedule(&mut self, choice: &Choice, n: u16, [menu, place]: [usize; 2]) {
        let plan_type = Installment::plan_type(&choice.installments);
        let name = choice.label.as_ref().unwrap_or(&choice.value);
        self.put(Var::PlanName.at(n), name, Origin("menus[#].choices[#].label", [menu, place, 0]));
        self.put(Var::PlanType.at(n), plan_type, Origin("menus[#].choices[#].installments", [menu, place, 0]));
        for (m, run) in choice.installments.iter().take(limits::FIELDS).enumerate() {
            for (var, value, path) in [
                (Var::PlanAmount, run.amount.as_str(), "menus[#].choices[#].installments[#].amount"),
                (
                    Var::PlanLength,
                    run.frequency.as_deref().unwrap_or("1"),
                    "menus[#].choices[#].installments[#].frequency",
                ),
                (Var::PlanUnit, run.period.as_deref().unwrap_or("M"), "menus[#].choices[#].installments[#].period"),
                (Var::PlanCount, run.count.as_deref().unwrap_or("1"), "menus[#].choices[#].installments[#].count"),
            ] {
                self.put(var.at_both(n, m as u16), value, Origin(path, [menu, place, m]));
            }
        }
    }

    /// Raw `option_selectN` variables become the menu that `onN` names, unless `osN` has made the choice.
    fn menu_of_raw_prices(&mut self) {
        let selects = self.form.each(Var::OptionSelect);
        let Some((_, first)) = selects.first() else { return };
        let key = Var::OptionValue.at(self.form.priced_option());
        let default = first.value.clone();
        let mut entries = Vec::new();
        for (_, select) in &selects {
            entries.push(Entry { value: select.value.clone(), label: String::new() });
        }
        let control = Control::Menu(entries);
        let name = key.name();
        let is_named = self.form.has(Var::OptionName.at(key.n));
        match self.form.field_mut(key).filter(|chosen| chosen.is_given()) {
            Some(chosen) if chosen.control == Control::Hidden && self.button.editable.contains(&name) => {
                chosen.control = control
            }
            None if is_named => self.push(Field { control, ..Field::hidden(name, default, Origin::VARIABLES) }),
            _ => {}
        }
    }

    /// Gives each priced choice without a label one that shows its price.
    fn label_prices(&mut self) {
        let option = Var::OptionValue.at(self.form.priced_option());
        let mut labelled = Vec::new();
        for (key, select) in self.form.each(Var::OptionSelect) {
            labelled.push(Entry { value: select.value.clone(), label: self.price_label(&select.value, key.n) });
        }
        for Entry { value, label } in labelled {
            if let Some(Field { control: Control::Menu(entries), .. }) = self.form.field_mut(option)
                && let Some(entry) = entries.iter_mut().find(|entry| entry.value == value && entry.label.is_empty())
            {
                entry.label = label;
            }
        }
    }

    fn price_label(&self, value: &str, n: u16) -> String {
        let form = &self.form;
        let Some(price) = form.value(Var::OptionAmount.at(n)) else {
            return self.plan_label(form.value(Var::PlanName.at(n)).unwrap_or(value), n);
        };
        let label = join(&[value, " – ", &self.show(price)]);
        match (form.value(Var::OptionPeriod.at(n)), form.value(Var::OptionFrequency.at(n))) {
            (Some(unit), Some(length)) => {
                join(&[&label, " / ", &Words::of(form, &self.button.appearance).period(length, unit)])
            }
            _ => label,
        }
    }

    /// An installment plan's name with its payments: "Deposit – 50.00 USD + 2 × 21.00 USD".
    fn plan_label(&self, name: &str, n: u16) -> String {
        let mut label = String::from(name);
        let mut run = 0;
        while let Some(amount) = self.form.value(Var::PlanAmount.at_both(n, run)) {
            let count = self.form.value(Var::PlanCount.at_both(n, run)).filter(|&count| count != "1");
            let times = count.map(|count| join(&[count, " × "])).unwrap_or_default();
            label = join(&[&label, if run == 0 { " – " } else { " + " }, &times, &self.show(amount)]);
            run += 1;
        }
        label
    }

    /// A price with its currency, unless the buyer has yet to pick that.
    fn show(&self, price: &str) -> String {
        let is_open = self.form.get(Var::CurrencyCode).is_some_and(|currency| currency.control != Control::Hidden);
        if is_open { price.into() } else { self.currency.show(price) }
    }
}
