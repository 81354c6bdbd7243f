//! What a new order may hold, and the sums that it must meet.

use crate::rest::{
    problem::Problem,
    shape::{
        ADDRESS,
        Shape::{self, List, Money, Object, Text, Url, Word},
        amount, check_amount, check_one_currency, currency, list, text,
    },
};
use rust_decimal::Decimal;
use serde_json::Value;

const BREAKDOWN: Shape = Object(&[
    ("item_total", Money),
    ("tax_total", Money),
    ("shipping", Money),
    ("handling", Money),
    ("insurance", Money),
    ("shipping_discount", Money),
    ("discount", Money),
]);
const ITEM: Shape = Object(&[
    ("name!", Text(3000)),
    ("unit_amount!", Money),
    ("quantity!", Text(10)),
    ("tax", Money),
    ("description", Text(4000)),
    ("sku", Text(127)),
    ("url", Url),
    ("image_url", Url),
    ("category", Word("DIGITAL_GOODS PHYSICAL_GOODS DONATION")),
]);
const UNIT: Shape = Object(&[
    ("reference_id", Text(256)),
    ("amount!", Object(&[("currency_code!", Text(3)), ("value!", Text(32)), ("breakdown", BREAKDOWN)])),
    ("payee", Object(&[("email_address", Text(254)), ("merchant_id", Text(13))])),
    ("description", Text(3000)),
    ("custom_id", Text(255)),
    ("invoice_id", Text(127)),
    ("items", List(&ITEM, 0, 32_767)),
    ("shipping", Object(&[("name", Object(&[("full_name", Text(300))])), ("address", ADDRESS)])),
]);
const CONTEXT: Shape = Object(&[
    ("brand_name", Text(127)),
    ("locale", Text(10)),
    ("landing_page", Word("LOGIN GUEST_CHECKOUT BILLING NO_PREFERENCE")),
    ("shipping_preference", Word("GET_FROM_FILE NO_SHIPPING SET_PROVIDED_ADDRESS")),
    ("user_action", Word("CONTINUE PAY_NOW")),
    ("payment_method_preference", Word("UNRESTRICTED IMMEDIATE_PAYMENT_REQUIRED")),
    ("return_url", Url),
    ("cancel_url", Url),
]);
const WALLET: Shape = Object(&[
    ("email_address", Text(254)),
    ("name", Object(&[("given_name", Text(140)), ("surname", Text(140))])),
    ("address", ADDRESS),
    ("experience_context", CONTEXT),
]);
pub(super) const ORDER: Shape = Object(&[
    ("intent!", Word("CAPTURE AUTHORIZE")),
    ("purchase_units!", List(&UNIT, 1, 1)),
    ("payment_source", Object(&[("paypal!", WALLET)])),
    ("application_context", CONTEXT),
]);

const AT: &str = "/purchase_units/0";

pub(super) fn check_sums(unit: &Value) -> Result<(), Problem> {
    let (total, at) = (&unit["amount"], format!("{AT}/amount"));
    let currency = currency(total, &at)?;
    check_amount(currency, &total["value"], &format!("{at}/value"))?;
    check_one_currency(currency, unit, AT)?;
    if amount(total).is_zero() {
        return Err(Problem::unprocessable(&at, "CANNOT_BE_ZERO_OR_NEGATIVE", "The total must be above zero."));
    }
    let mismatch = |field: &str, issue: &str, sum| {
        Err(Problem::unprocessable(field, issue, format!("Its parts add up to {}.", currency.format(sum))))
    };

    let (items, breakdown) = (list(&unit["items"]), &total["breakdown"]);
    for (member, part) in [("unit_amount", "item_total"), ("tax", "tax_total")] {
        if items.iter().all(|item| item[member].is_null()) {
            continue;
        }
        let (sum, field, issue) = (sum_over(items, member)?, format!("{at}/breakdown/{part}"), part.to_uppercase());
        if breakdown[part].is_null() {
            return mismatch(&field, &format!("{issue}_REQUIRED"), sum);
        } else if amount(&breakdown[part]) != sum {
            return mismatch(&field, &format!("{issue}_MISMATCH"), sum);
        }
    }
    let add = |parts: &[&str]| parts.iter().map(|part| amount(&breakdown[part])).sum::<Decimal>();
    let sum = add(&["item_total", "tax_total", "shipping", "handling", "insurance"])
        - add(&["shipping_discount", "discount"]);
    if breakdown.is_null() || sum == amount(total) {
        Ok(())
    } else {
        mismatch(&format!("{at}/value"), "AMOUNT_MISMATCH", sum)
    }
}

fn sum_over(items: &[Value], member: &str) -> Result<Decimal, Problem> {
    let line = |(index, item): (usize, &Value)| {
        let digits = text(&item["quantity"]);
        let quantity = digits.parse::<u32>().ok().filter(|_| !digits.starts_with(['0', '+'])).ok_or_else(|| {
            let field = format!("{AT}/items/{index}/quantity");
            Problem::invalid(&field, "INVALID_PARAMETER_SYNTAX", "It must be a whole number above zero.")
        })?;
        Ok(amount(&item[member]) * Decimal::from(quantity))
    };
    items.iter().enumerate().map(line).sum()
}
