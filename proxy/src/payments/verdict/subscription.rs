//! Whether a subscription began on a button's terms, and is paid at its price.

use rust_decimal::Decimal;

use super::{Case, Reason, Verdict, refuse, unknown_option};
use crate::payments::message::amount;
use crate::payments::terms::{Cycle, Range, Terms};

impl Case<'_> {
    /// It needs no sign-up, which may arrive later or not at all.
    pub(super) fn subscription_payment(&self, paid: Decimal) -> Verdict {
        let (item, offers) = self.line(0, true)?;
        if self.earlier.iter().any(|earlier| earlier.reason.as_deref() == Some("terms-changed")) {
            return refuse(Reason::TermsChanged, "This subscription was started on other terms than the button's.");
        }
        let mut due: Vec<_> = offers.iter().flat_map(|terms| terms.regular(item)).map(|cycle| cycle.price).collect();
        if due.is_empty() {
            return unknown_option();
        }
        // Each trial's price is right once.
        let times_paid = self
            .earlier
            .iter()
            .filter(|earlier| earlier.reason.is_none() && earlier.amount.as_deref().and_then(amount) == Some(paid))
            .count();
        let trials_at_this_price = |terms: &&Terms| {
            [1, 2].into_iter().filter_map(|n| terms.trial(n)).filter(|trial| trial.price.holds(paid)).count()
        };
        if offers.iter().map(trials_at_this_price).max() > Some(times_paid) {
            due.push(Range::exactly(paid));
        }
        self.compare(paid, &due)
    }

    /// A buyer can edit the periods as easily as the price, and only the sign-up shows them.
    pub(super) fn signed_up_as_offered(&self) -> Verdict {
        let (item, offers) = self.line(0, true)?;
        let price = |n: u8| self.message.amount(&[&format!("mc_amount{n}"), &format!("amount{n}")]);
        let agrees = |n: u8, cycle: &Cycle| {
            let period = self.message.get(&format!("period{n}")).unwrap_or_default();
            price(n).is_some_and(|price| cycle.price.holds(price)) && cycle.allows(period)
        };
        let trial_agrees = |terms: &Terms, n: u8| match (terms.trial(n), price(n)) {
            (Some(trial), Some(_)) => agrees(n, &trial),
            // Going without a trial costs the merchant nothing, unless it was a joining fee.
            (Some(trial), None) => price(3) >= Some(trial.price.least),
            (None, stated) => stated.is_none(),
        };
        // Leaving these out gains a buyer nothing that cancelling would not, so only what is stated is judged.
        let repeats_alike = |terms: &Terms| {
            [("recurring", "src", "0"), ("recur_times", "srt", "")].iter().all(|(field, variable, default)| {
                self.message.get(field).is_none_or(|value| terms.allows(variable, default, value))
            })
        };
        let is_offered = |terms: &&Terms| {
            terms.regular(item).iter().any(|cycle| agrees(3, cycle))
                && trial_agrees(terms, 1)
                && trial_agrees(terms, 2)
                && repeats_alike(terms)
        };
        if offers.iter().any(is_offered) {
            Ok(())
        } else {
            refuse(
                Reason::TermsChanged,
                "Its price, period, trials or number of payments are not those of the button. Cancel it at PayPal.",
            )
        }
    }
}
