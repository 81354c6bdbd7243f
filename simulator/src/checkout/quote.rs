//! What the checkout shows, as data. Amounts are decimal text in the quote's currency.

use crate::money::Currency;
use rust_decimal::Decimal;
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct Quote {
    #[serde(rename = "type")]
    pub(super) kind: &'static str,
    pub(super) business: String,
    pub(super) currency: Currency,
    #[serde(flatten)]
    pub(super) charge: Charge,
}

#[derive(Default, Serialize)]
pub(super) struct Charge {
    pub(super) lines: Vec<Line>,
    #[serde(flatten)]
    pub(super) breakdown: Option<Breakdown>,
    pub(super) schedule: Vec<Stage>,
    /// What is due at checkout. None if the buyer has yet to say, or if the button charges nothing.
    pub(super) total: Option<String>,
    pub(super) note: Option<String>,
}

impl Charge {
    pub(super) fn note(text: impl Into<String>) -> Self {
        Self { note: Some(text.into()), ..Self::default() }
    }
}

#[derive(Serialize)]
pub(super) struct Line {
    pub(super) name: String,
    pub(super) number: String,
    pub(super) options: Vec<Selection>,
    pub(super) quantity: u32,
    pub(super) price: Option<String>,
    pub(super) amount: Option<String>,
}

impl Line {
    pub(super) fn new(name: &str, quantity: u32, price: Option<Decimal>, currency: Currency) -> Self {
        Self {
            name: name.into(),
            number: String::new(),
            options: Vec::new(),
            quantity,
            price: price.map(|price| currency.format(price)),
            amount: price.map(|price| currency.format(price * Decimal::from(quantity))),
        }
    }
}

#[derive(Serialize)]
pub(super) struct Selection {
    pub(super) name: String,
    pub(super) value: String,
}

#[derive(Serialize)]
pub(super) struct Breakdown {
    pub(super) subtotal: String,
    pub(super) discount: String,
    pub(super) shipping: String,
    pub(super) handling: String,
    pub(super) tax: String,
}

/// A run of equal payments.
#[derive(Serialize)]
pub(super) struct Stage {
    pub(super) amount: String,
    pub(super) every: u32,
    pub(super) unit: &'static str,
    /// None: until the buyer cancels.
    pub(super) times: Option<u32>,
    pub(super) trial: bool,
}

/// The parts of a one-off payment, before they are written out.
#[derive(Default)]
pub(super) struct Sums {
    pub(super) subtotal: Decimal,
    pub(super) discount: Decimal,
    pub(super) shipping: Decimal,
    pub(super) handling: Decimal,
    pub(super) tax: Decimal,
}

impl Sums {
    pub(super) fn charge(self, currency: Currency, lines: Vec<Line>) -> Result<Charge, String> {
        let total = self.subtotal - self.discount + self.shipping + self.handling + self.tax;
        if total <= Decimal::ZERO {
            return Err("The total must be above zero.".into());
        }
        Ok(Charge {
            lines,
            breakdown: Some(self.breakdown(currency)),
            total: Some(currency.format(total)),
            ..Charge::default()
        })
    }

    pub(super) fn breakdown(&self, currency: Currency) -> Breakdown {
        let [subtotal, discount, shipping, handling, tax] =
            [self.subtotal, self.discount, self.shipping, self.handling, self.tax]
                .map(|amount| currency.format(amount));
        Breakdown { subtotal, discount, shipping, handling, tax }
    }
}
