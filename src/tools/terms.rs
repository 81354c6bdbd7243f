//! The terms that a form offers its buyer, as the tools read them.

use crate::ButtonType;
use crate::form::Form;
use crate::variables::{Key, Var};

/// A choice of the priced menu that a buyer can make.
pub(super) struct Offer<'a> {
    /// The N of its `option_selectN`.
    pub(super) n: u16,
    pub(super) value: &'a str,
    pub(super) label: &'a str,
}

impl Form {
    /// Whether PayPal reads the variable on this type of button.
    pub(super) fn reads(&self, var: Var) -> bool {
        self.kind.is_some_and(|kind| var.spec().applies_to(kind))
    }

    /// What the priced menu offers. If the form has made the choice for the buyer, only that.
    pub(super) fn offers(&self) -> Vec<Offer<'_>> {
        let is_priced = self.has(Var::OptionAmount) || self.is(ButtonType::InstallmentPlan);
        let Some(menu) = self.get(Var::OptionValue.at(self.priced_option())).filter(|_| is_priced) else {
            return Vec::new();
        };
        let selects = self.each(Var::OptionSelect);
        let choices = menu.entries().iter().map(|entry| (entry.value.as_str(), entry.label.as_str()));
        let fixed = menu.entries().is_empty().then_some((menu.value.as_str(), ""));
        let offer = |(value, label)| {
            let (key, _) = selects.iter().find(|(_, select)| select.value == value)?;
            Some(Offer { n: key.n, value, label })
        };
        choices.chain(fixed).filter_map(offer).collect()
    }

    /// The length and unit of a subscription choice's billing period: its own, or else the button's.
    pub(super) fn period_of(&self, offer: &Offer) -> [Key; 2] {
        let own = [Var::OptionFrequency.at(offer.n), Var::OptionPeriod.at(offer.n)];
        if self.has(own[1]) { own } else { [Var::P3.into(), Var::T3.into()] }
    }

    /// The numbers of an installment plan's runs of payments.
    pub(super) fn runs(&self, plan: u16) -> impl Iterator<Item = u16> {
        (0..).take_while(move |&run| self.has(Var::PlanAmount.at_both(plan, run)))
    }
}
