//! Whether a Buy Now, a donation or a cart was paid in full.

use buttonsmith::tools::spell_amount;
use rust_decimal::Decimal;

use super::{Case, Verdict, unknown_option};
use crate::payments::message::amount;
use crate::payments::terms::{Range, Terms};

impl Case<'_> {
    pub(super) fn purchase(&self, paid: Decimal) -> Verdict {
        let decimals = decimals(self.event.currency.unwrap_or_default());
        let mut lines = Vec::new();
        let mut all_offers = Vec::new();
        for line in 0..self.event.items.len().max(1) {
            let (item, offers) = self.line(line, false)?;
            let charges: Vec<_> = offers.iter().flat_map(|terms| terms.charges(item, decimals)).collect();
            if charges.is_empty() {
                return unknown_option();
            }
            lines.push(charges);
            all_offers.extend(offers);
        }

        let added = self.added_to_lines(&all_offers);
        let due: Vec<_> = match lines.as_slice() {
            [only] => only.iter().map(|charge| charge.plus(added)).collect(),
            _ => vec![
                lines.iter().filter_map(|charges| charges.iter().copied().reduce(Range::or)).fold(added, Range::plus),
            ],
        };
        self.compare(paid, &due)
    }

    /// What the whole purchase may have cost on top of its lines.
    fn added_to_lines(&self, offers: &[&Terms]) -> Range {
        // Where no button states tax or shipping, the account's own rates may have added some.
        let by_account = |variables: &[&str], fields: &[&str]| {
            let states_it = |terms: &&Terms| variables.iter().any(|variable| terms.has(variable));
            let charged = Range::exactly(self.message.amount(fields).unwrap_or_default().max(Decimal::ZERO));
            if offers.iter().all(states_it) {
                Range::default()
            } else if offers.iter().any(states_it) {
                charged.or(Range::default())
            } else {
                charged
            }
        };
        // Of several buttons in a cart, the one pressed first sets these.
        let cart_wide = |name: &str| {
            let fees = offers.iter().map(|terms| if terms.has("add") { terms.fee(name) } else { Range::default() });
            fees.reduce(Range::or).unwrap_or_default()
        };
        Range::exactly(self.message.amount(&["insurance_amount"]).unwrap_or_default())
            .plus(by_account(&["tax", "tax_rate", "tax_cart"], &["tax", "tax_cart"]))
            .plus(by_account(&["shipping", "shipping2"], &["mc_shipping", "shipping"]))
            .plus(cart_wide("handling_cart"))
            .plus(cart_wide("tax_cart"))
    }
}

/// As many as the core spells an amount with, or two for a currency that it does not know.
fn decimals(currency: &str) -> u32 {
    spell_amount("1", currency).as_deref().and_then(amount).map_or(2, |one| one.scale())
}
