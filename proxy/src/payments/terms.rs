//! What a registered button should have charged.
//!
//! PayPal does not document how it rounds a percentage, or whether tax comes before a discount. So a
//! charge is a range, which covers every reading and is a single amount for most buttons.

use std::collections::BTreeMap;

use buttonsmith::{Button, ButtonError, ButtonType};
use rust_decimal::{Decimal, RoundingStrategy};
use serde::{Deserialize, Serialize};

use super::event::Item;
use super::message::amount;

/// Each variable with the values that the form can send for it; none if the buyer types it.
/// They are stored, so that a payment does not depend on a later release's rules.
#[derive(PartialEq, Serialize, Deserialize)]
pub(super) struct Terms(BTreeMap<String, Vec<String>>);

#[derive(Clone, Copy, Default)]
pub(super) struct Range {
    pub(super) least: Decimal,
    pub(super) most: Decimal,
}

impl Range {
    /// For a price that the buyer names. It ends at 2⁵⁰: above any amount, yet no cart of them overflows.
    const ANY: Self = Self { least: Decimal::ZERO, most: Decimal::from_parts(0, 1 << 18, 0, false, 0) };

    pub(super) fn exactly(amount: Decimal) -> Self {
        Self { least: amount, most: amount }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self { least: self.least + other.least, most: self.most + other.most }
    }

    /// Covers both.
    pub(super) fn or(self, other: Self) -> Self {
        Self { least: self.least.min(other.least), most: self.most.max(other.most) }
    }

    pub(super) fn holds(self, amount: Decimal) -> bool {
        (self.least..=self.most).contains(&amount)
    }

    fn times(self, factor: Decimal) -> Self {
        Self { least: self.least * factor, most: self.most * factor }
    }
}

/// A subscription's price, with the lengths and units that its period may have; none if the buyer types it.
pub(super) struct Cycle<'a> {
    pub(super) price: Range,
    lengths: &'a [String],
    units: &'a [String],
}

impl Cycle<'_> {
    /// Takes a period as notifications write it: `1 M`.
    pub(super) fn allows(&self, period: &str) -> bool {
        let (length, unit) = period.split_once(' ').unwrap_or_default();
        let is_among = |own: &[String], value: &str| {
            own.is_empty() || own.iter().any(|own| own.trim_start_matches('0').eq_ignore_ascii_case(value))
        };
        is_among(self.lengths, length) && is_among(self.units, unit)
    }
}

impl Terms {
    pub(super) fn of(button: &Button) -> Result<Self, ButtonError> {
        // A button that PayPal made may name no payee, which a form must.
        let has_payee = button.variables.get("business").is_some_and(|payee| !payee.is_empty());
        let payable =
            if has_payee { button.clone() } else { button.clone().variable("business", "nobody@example.com") };
        let sent = buttonsmith::to_variables(&payable)?;
        let given = sent.iter().filter(|(name, value)| !value.is_empty() && (has_payee || *name != "business"));
        let mut terms: BTreeMap<_, _> = given.map(|(name, value)| (name.to_owned(), vec![value.to_owned()])).collect();
        terms.extend(button.editable.iter().map(|name| (name.clone(), Vec::new())));
        // A menu wins over `editable`, as it does in the form.
        for (variable, menu) in button.menus.iter().filter_map(|menu| Some((menu.variable.clone()?, menu))) {
            // The amounts have passed the rules, so a comma in one can only stand between thousands.
            let plain = |value: &str| {
                if amount(&value.replace(',', "")).is_some() { value.replace(',', "") } else { value.trim().into() }
            };
            terms.insert(variable, menu.choices.iter().map(|choice| plain(&choice.value)).collect());
        }
        // A donation is what the donor gives, whatever else its form says.
        if button.kind == Some(ButtonType::Donate) || sent.get("cmd") == Some("_donations") {
            terms.retain(|name, _| {
                matches!(name.as_str(), "cmd" | "business" | "item_number" | "amount" | "currency_code")
            });
        }
        Ok(Self(terms))
    }

    /// A payment link that is read back names no payee, though it still pays the same one.
    pub(super) fn inherit_payee(&mut self, earlier: &Self) {
        if let Some(payee) = earlier.0.get("business") {
            self.0.entry("business".into()).or_insert_with(|| payee.clone());
        }
    }

    pub(super) fn first(&self, name: &str) -> Option<&str> {
        self.0.get(name)?.first().map(String::as_str)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub(super) fn is_subscription(&self) -> bool {
        self.first("cmd") == Some("_xclick-subscriptions")
    }

    /// A form for the donate page has no `cmd`.
    fn is_donation(&self) -> bool {
        matches!(self.first("cmd"), None | Some("_donations"))
    }

    /// Whether the form can send this value for a variable, which is `default` if it is not set.
    pub(super) fn allows(&self, name: &str, default: &str, value: &str) -> bool {
        self.0
            .get(name)
            .map_or(value == default, |own| own.is_empty() || own.iter().any(|own| own.eq_ignore_ascii_case(value)))
    }

    /// The value of a variable that the buyer has no say in.
    pub(super) fn fixed(&self, name: &str) -> Option<&str> {
        self.first(name).filter(|_| self.0.get(name).is_some_and(|values| values.len() == 1))
    }

    /// Each value that an amount may have. One that is not set, or that the buyer types, is `None`.
    fn amounts(&self, name: &str) -> Option<Vec<Decimal>> {
        Some(
            self.0
                .get(name)
                .filter(|values| !values.is_empty())?
                .iter()
                .map(|value| amount(value).unwrap_or_default())
                .collect(),
        )
    }

    /// A fee or a rate, which is zero unless it is set.
    pub(super) fn fee(&self, name: &str) -> Range {
        let unset = if self.has(name) && !name.contains("rate") && !name.contains("discount") {
            Range::ANY
        } else {
            Range::default()
        };
        self.amounts(name)
            .and_then(|amounts| amounts.into_iter().map(Range::exactly).reduce(Range::or))
            .unwrap_or(unset)
    }

    /// The N of the priced choice that was bought. If an edited form answers twice, the dearer answer counts.
    fn choice(&self, item: &Item) -> Option<usize> {
        let menu = self.first(&format!("on{}", self.first("option_index").unwrap_or("0"))).unwrap_or_default();
        let is_chosen = |&n: &usize| {
            item.options
                .iter()
                .any(|answer| answer.name == menu && self.first(&format!("option_select{n}")) == Some(answer.value))
        };
        (0..10).filter(is_chosen).max_by_key(|n| self.fee(&format!("option_amount{n}")).most)
    }

    /// The prices that one of this item may have had. None if its choice is not on offer.
    fn prices(&self, item: &Item, own_price: &str) -> Vec<Range> {
        if self.has("option_amount0") {
            return self.choice(item).map(|n| self.fee(&format!("option_amount{n}"))).into_iter().collect();
        }
        // A blank line in a menu of amounts leaves it to the buyer, as no amount does.
        let price = |price: Decimal| if price.is_zero() { Range::ANY } else { Range::exactly(price) };
        self.amounts(own_price).map_or(vec![Range::ANY], |prices| prices.into_iter().map(price).collect())
    }

    /// What a line may have cost, for each price that it may have had. None if it is not on offer.
    pub(super) fn charges(&self, item: &Item, decimals: u32) -> Vec<Range> {
        // PayPal gives a donation's quantity as 0.
        let Some(quantity) = item.quantity.or(self.is_donation().then_some(1)) else { return Vec::new() };
        // A pack of three is not paid for by editing its quantity to one.
        let is_fixed = self.first("undefined_quantity") != Some("1") && !self.has("add");
        let quantity = Decimal::from(quantity).max(if is_fixed { self.fee("quantity").least } else { Decimal::ONE });
        let with_fees = |price: Range| {
            let charge = self.charge(price.least, quantity, decimals);
            if price.least == price.most { charge } else { Range { most: Range::ANY.most, ..charge } }
        };
        self.prices(item, "amount").into_iter().map(with_fees).collect()
    }

    fn charge(&self, price: Decimal, quantity: Decimal, decimals: u32) -> Range {
        let further = quantity - Decimal::ONE;
        let discounted = if self.has("discount_num") { further.min(self.fee("discount_num").most) } else { further };
        let share = |rate: &str, each: Decimal, count: Decimal| {
            let rates = self.fee(rate);
            let round = |amount: Decimal, way| amount.round_dp_with_strategy(decimals, way);
            let readings = |rate: Decimal| {
                let one = each * rate / Decimal::ONE_HUNDRED;
                let whole = Range {
                    least: round(one * count, RoundingStrategy::ToZero),
                    most: round(one * count, RoundingStrategy::AwayFromZero),
                };
                whole.or(Range::exactly(round(one, RoundingStrategy::MidpointAwayFromZero) * count))
            };
            readings(rates.least).or(readings(rates.most))
        };
        // Given both an amount and a rate, PayPal applies one.
        let either = |flat: Range, rated: Range| {
            if flat.most.is_zero() || rated.most.is_zero() { flat.plus(rated) } else { flat.or(rated) }
        };

        let flat_discount = self.fee("discount_amount").plus(self.fee("discount_amount2").times(discounted));
        let discount = either(
            flat_discount,
            share("discount_rate", price, Decimal::ONE).plus(share("discount_rate2", price, discounted)),
        );
        let goods = Range { least: price * quantity - discount.most, most: price * quantity - discount.least };
        let flat_tax =
            if self.has("add") { self.fee("tax").or(self.fee("tax").times(quantity)) } else { self.fee("tax") };
        let tax = either(flat_tax, share("tax_rate", price, quantity).or(share("tax_rate", goods.least, Decimal::ONE)));
        // `tax_cart` takes its place, unless another button began the cart.
        let tax = if self.has("add") && self.has("tax_cart") { tax.or(Range::default()) } else { tax };
        goods.plus(tax).plus(self.fee("shipping")).plus(self.fee("shipping2").times(further)).plus(self.fee("handling"))
    }

    /// A subscription's regular cycles: one, or one for each price that a menu offers.
    pub(super) fn regular(&self, item: &Item) -> Vec<Cycle<'_>> {
        let own = self
            .choice(item)
            .map(|n| (format!("option_frequency{n}"), format!("option_period{n}")))
            .filter(|(_, unit)| self.has(unit));
        let (length, unit) = own.unwrap_or(("p3".into(), "t3".into()));
        self.prices(item, "a3").into_iter().map(|price| self.cycle(price, &length, &unit)).collect()
    }

    /// Trial 1 or 2.
    pub(super) fn trial(&self, n: u8) -> Option<Cycle<'_>> {
        let price = format!("a{n}");
        self.has(&price).then(|| self.cycle(self.fee(&price), &format!("p{n}"), &format!("t{n}")))
    }

    fn cycle(&self, price: Range, length: &str, unit: &str) -> Cycle<'_> {
        let values = |name| self.0.get(name).map_or(&[][..], Vec::as_slice);
        Cycle { price, lengths: values(length), units: values(unit) }
    }
}
