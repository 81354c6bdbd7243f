//! An invoice's sums. Each line, each discount and each tax is rounded half up, once.

use super::{Refusal, refuse};
use crate::{
    money::Currency,
    rest::{Problem, amount, list, text},
};
use rust_decimal::Decimal;
use serde_json::Value;
use std::collections::BTreeMap;

const MAX_TAXES: usize = 10;
/// Keeps every product below within a `Decimal`.
const MAX_AMOUNT: u32 = 1_000_000_000;

pub(crate) struct Totals {
    pub(crate) currency: Currency,
    /// Each after its own discount.
    pub(crate) lines: Vec<Decimal>,
    pub(crate) item_discount: Decimal,
    pub(crate) discount: Decimal,
    pub(crate) shipping: Decimal,
    pub(crate) custom: Decimal,
    pub(crate) tax: Decimal,
    pub(crate) total: Decimal,
}

/// What one tax applies to.
#[derive(Default)]
struct Taxed {
    rate: Decimal,
    items: Decimal,
    shipping: Decimal,
}

fn bounded(amount: Decimal) -> Result<Decimal, Refusal> {
    if amount.abs() > MAX_AMOUNT.into() {
        return refuse(580_022, "INVALID_DECIMAL_VALUE", "An amount is over 1,000,000,000.");
    }
    Ok(amount)
}

fn money(value: &Value, currency: Currency, at: &str) -> Result<Decimal, Refusal> {
    if currency.round(amount(value)) != amount(value) {
        return Err(Problem::invalid(at, "INVALID_DECIMAL_VALUE", format!("{} has fewer decimals.", currency.0)).into());
    }
    bounded(amount(value))
}

fn discount_on(base: Decimal, discount: &Value, currency: Currency) -> Result<Decimal, Refusal> {
    bounded(discount.get("percent").map_or(amount(&discount["amount"]), |rate| currency.percent_of(base, amount(rate))))
}

fn taxed<'a>(taxes: &'a mut BTreeMap<String, Taxed>, tax: &Value) -> Result<&'a mut Taxed, Refusal> {
    let rate = amount(&tax["percent"]);
    let taxed = taxes.entry(text(&tax["name"]).into()).or_insert(Taxed { rate, ..Taxed::default() });
    if taxed.rate == rate { Ok(taxed) } else { refuse(570_048, "INVALID_TAX_RATE", "One tax name has two rates.") }
}

impl Totals {
    pub(super) fn of(invoice: &Value, currency: Currency) -> Result<Self, Refusal> {
        let (extras, flags) = (&invoice["amount"]["breakdown"], &invoice["configuration"]);
        let (mut lines, mut item_discount, mut taxes) = (Vec::new(), Decimal::ZERO, BTreeMap::new());
        let after_discount = flags["tax_calculated_after_discount"] == true;
        for (index, item) in list(&invoice["items"]).iter().enumerate() {
            let price = money(&item["unit_amount"], currency, &format!("/items/{index}/unit_amount/value"))?;
            let gross = bounded(currency.round(price * amount(&item["quantity"])))?;
            let off = discount_on(gross, &item["discount"], currency)?;
            lines.push(gross - off);
            item_discount += off;
            if let Some(tax) = item.get("tax") {
                taxed(&mut taxes, tax)?.items += if after_discount { gross - off } else { gross };
            }
        }
        let subtotal: Decimal = lines.iter().sum();
        let discount = discount_on(subtotal, &extras["discount"]["invoice_discount"], currency)?;
        let shipping = bounded(amount(&extras["shipping"]["amount"]))?;
        let custom = money(&extras["custom"]["amount"], currency, "/amount/breakdown/custom/amount/value")?;
        if let Some(tax) = extras["shipping"].get("tax") {
            taxed(&mut taxes, tax)?.shipping = shipping;
        }
        if taxes.len() > MAX_TAXES {
            return refuse(570_051, "TOO_MANY_TAXES", "An invoice has at most ten taxes.");
        }

        let inclusive = flags["tax_inclusive"] == true;
        // The share that the discount leaves is a fraction, so that there is one division, at the end.
        let (left, whole) = if after_discount && !subtotal.is_zero() {
            (subtotal - discount, subtotal)
        } else {
            (Decimal::ONE, Decimal::ONE)
        };
        let due = |tax: &Taxed| {
            let hundred = Decimal::ONE_HUNDRED + if inclusive { tax.rate } else { Decimal::ZERO };
            currency.round((tax.items * left + tax.shipping * whole) * tax.rate / (whole * hundred))
        };
        let tax = taxes.values().map(due).sum();
        let total = subtotal - discount + shipping + custom + if inclusive { Decimal::ZERO } else { tax };
        if total < Decimal::ZERO {
            return refuse(570_049, "NEGATIVE_TOTAL", "The total is below zero.");
        }
        Ok(Self { currency, lines, item_discount, discount, shipping, custom, tax, total })
    }

    pub(crate) fn subtotal(&self) -> Decimal {
        self.lines.iter().sum()
    }
}
