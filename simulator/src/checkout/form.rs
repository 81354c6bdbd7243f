//! Reads a submitted form as strictly as PayPal does.

use super::quote::{Line, Selection};
use crate::{
    fields::Fields,
    money::{self, Currency},
    text::or,
};
use rust_decimal::Decimal;
use std::ops::RangeInclusive;

#[derive(Clone, Copy)]
pub(super) struct Form<'a> {
    fields: &'a Fields,
    pub(super) currency: Currency,
    /// In an uploaded cart, the number that ends the names of one item's variables.
    item: Option<usize>,
}

impl<'a> Form<'a> {
    pub(super) fn new(fields: &'a Fields) -> Result<Self, String> {
        let code = fields.get("currency_code");
        let currency = Currency::parse(code).ok_or_else(|| format!("PayPal does not take the currency {code}."))?;
        Ok(Self { fields, currency, item: None })
    }

    pub(super) fn item(self, number: usize) -> Self {
        Self { item: Some(number), ..self }
    }

    pub(super) fn name(self, name: &str) -> String {
        self.item.map_or_else(|| name.into(), |number| format!("{name}_{number}"))
    }

    pub(super) fn text(self, name: &str) -> &'a str {
        self.fields.get(&self.name(name))
    }

    pub(super) fn has(self, name: &str) -> bool {
        !self.text(name).is_empty()
    }

    pub(super) fn missing(self, name: &str) -> String {
        format!("{} is missing.", self.name(name))
    }

    fn read<T>(self, name: &str, expected: &str, parse: impl Fn(&str) -> Option<T>) -> Result<Option<T>, String> {
        match self.text(name) {
            "" => Ok(None),
            text => parse(text).map(Some).ok_or_else(|| format!("{} is “{text}”, not {expected}.", self.name(name))),
        }
    }

    pub(super) fn amount(self, name: &str) -> Result<Option<Decimal>, String> {
        self.read(name, &format!("an amount in {}", self.currency.0), |text| self.currency.amount(text))
    }

    pub(super) fn amount_or_zero(self, name: &str) -> Result<Decimal, String> {
        self.amount(name).map(Option::unwrap_or_default)
    }

    pub(super) fn rate(self, name: &str) -> Result<Option<Decimal>, String> {
        self.read(name, "a percentage from 0 to 100", money::rate)
    }

    pub(super) fn count(self, name: &str, range: RangeInclusive<u32>) -> Result<Option<u32>, String> {
        let expected = format!("a whole number from {} to {}", range.start(), range.end());
        self.read(name, &expected, |text| text.parse().ok().filter(|count| range.contains(count)))
    }

    /// The index of the buyer's choice in the priced menu, if the form has such a menu.
    pub(super) fn priced_choice(self) -> Result<Option<usize>, String> {
        if !self.has("option_select0") {
            return Ok(None);
        }
        let menu = format!("os{}", or(self.text("option_index"), "0"));
        let chosen = self.text(&menu);
        let index = (0..10).find(|index| !chosen.is_empty() && self.text(&format!("option_select{index}")) == chosen);
        index.map(Some).ok_or_else(|| format!("{menu} is “{chosen}”, which is none of the priced choices."))
    }

    /// The price of one unit: the chosen option's, or else `amount`.
    pub(super) fn price(self) -> Result<Option<Decimal>, String> {
        let Some(index) = self.priced_choice()? else { return self.amount("amount") };
        let name = format!("option_amount{index}");
        self.amount(&name)?.map(Some).ok_or_else(|| self.missing(&name))
    }

    pub(super) fn line(self, default_name: &str, quantity: u32, price: Option<Decimal>) -> Line {
        let selection = |index| Selection {
            name: self.text(&format!("on{index}")).into(),
            value: self.text(&format!("os{index}")).into(),
        };
        Line {
            number: self.text("item_number").into(),
            options: (0..10).map(selection).filter(|it| !it.name.is_empty() && !it.value.is_empty()).collect(),
            ..Line::new(or(self.text("item_name"), default_name), quantity, price, self.currency)
        }
    }
}
