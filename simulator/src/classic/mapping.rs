//! A classic invoice in the store's shape, and back. Paths are NV names on both sides.

use super::{
    bad_parameter,
    wire::{leaves, put},
};
use crate::{
    invoices::{Refusal, day, refuse},
    rest::{list, text},
    text::longer_than,
};
use jiff::civil::Date;
use serde_json::Value;
use std::collections::HashMap;

/// A classic name and its v2 name, which is empty for a field that is only kept.
type Names = [(&'static str, &'static str)];

const INVOICE: &Names = &[
    ("merchantEmail", "invoicer.email_address"),
    ("payerEmail", "primary_recipients(0).billing_info.email_address"),
    ("number", "detail.invoice_number"),
    ("merchantInfo.website", "invoicer.website"),
    ("merchantInfo.taxId", "invoicer.tax_id"),
    ("taxCalculatedAfterDiscount", "configuration.tax_calculated_after_discount"),
    ("currencyCode", "detail.currency_code"),
    ("invoiceDate", "detail.invoice_date"),
    ("dueDate", "detail.payment_term.due_date"),
    ("paymentTerms", "detail.payment_term.term_type"),
    ("discountPercent", "amount.breakdown.discount.invoice_discount.percent"),
    ("discountAmount", "amount.breakdown.discount.invoice_discount.amount.value"),
    ("taxInclusive", "configuration.tax_inclusive"),
    ("terms", "detail.terms_and_conditions"),
    ("note", "detail.note"),
    ("merchantMemo", "detail.memo"),
    ("receiptDetails", ""),
    ("shippingAmount", "amount.breakdown.shipping.amount.value"),
    ("shippingTaxName", "amount.breakdown.shipping.tax.name"),
    ("shippingTaxRate", "amount.breakdown.shipping.tax.percent"),
    ("logoUrl", "invoicer.logo_url"),
    ("referrerCode", ""),
    ("customAmountLabel", "amount.breakdown.custom.label"),
    ("customAmountValue", "amount.breakdown.custom.amount.value"),
    ("allowPartialPayments", "configuration.partial_payment.allow_partial_payment"),
];
const PARTIES: &Names = &[
    ("merchantInfo", "invoicer"),
    ("billingInfo", "primary_recipients(0).billing_info"),
    ("shippingInfo", "primary_recipients(0).shipping_info"),
];
const PARTY: &Names = &[
    ("firstName", "name.given_name"),
    ("lastName", "name.surname"),
    ("businessName", "business_name"),
    ("phone", ""),
    ("fax", ""),
    ("website", ""),
    ("language", ""),
    ("taxId", ""),
    ("customValue", ""),
    ("address.line1", "address.address_line_1"),
    ("address.line2", "address.address_line_2"),
    ("address.city", "address.admin_area_2"),
    ("address.state", "address.admin_area_1"),
    ("address.postalCode", "address.postal_code"),
    ("address.countryCode", "address.country_code"),
    ("address.type", ""),
];
const ITEM: &Names = &[
    ("name", "name"),
    ("description", "description"),
    ("date", "item_date"),
    ("quantity", "quantity"),
    ("unitPrice", "unit_amount.value"),
    ("discountPercent", "discount.percent"),
    ("discountAmount", "discount.amount.value"),
    ("taxName", "tax.name"),
    ("taxRate", "tax.percent"),
    ("imageUrl", ""),
];
const TERMS: &Names = &[
    ("NoDueDate", "NO_DUE_DATE"),
    ("DueOnReceipt", "DUE_ON_RECEIPT"),
    ("DueOnDateSpecified", "DUE_ON_DATE_SPECIFIED"),
    ("Net10", "NET_10"),
    ("Net15", "NET_15"),
    ("Net30", "NET_30"),
    ("Net45", "NET_45"),
];
pub(super) const METHODS: &Names = &[
    ("BankTransfer", "BANK_TRANSFER"),
    ("Cash", "CASH"),
    ("Check", "CHECK"),
    ("CreditCard", "CREDIT_CARD"),
    ("DebitCard", "DEBIT_CARD"),
    ("Other", "OTHER"),
    ("PayPal", "PAYPAL"),
    ("WireTransfer", "WIRE_TRANSFER"),
];

pub(super) fn v2_name(names: &Names, classic: &str) -> Option<&'static str> {
    names.iter().find(|pair| pair.0 == classic).map(|pair| pair.1)
}

pub(super) fn classic_name(names: &Names, v2: &str) -> Option<&'static str> {
    names.iter().find(|pair| pair.1 == v2).map(|pair| pair.0)
}

fn paths(items: usize) -> Vec<(String, String)> {
    let mut paths: Vec<_> = INVOICE.iter().map(|&(classic, v2)| (classic.into(), v2.into())).collect();
    let mut add = |classic: &str, v2: &str, names: &Names| {
        let under = |name: &str| if name.is_empty() { String::new() } else { format!("{v2}.{name}") };
        paths.extend(names.iter().map(|pair| (format!("{classic}.{}", pair.0), under(pair.1))));
    };
    PARTIES.iter().for_each(|(classic, v2)| add(classic, v2, PARTY));
    (0..items).for_each(|index| add(&format!("itemList.item({index})"), &format!("items({index})"), ITEM));
    paths
}

pub(super) fn required<'a>(tree: &'a Value, pointer: &str) -> Result<&'a str, Refusal> {
    let missing = || bad_parameter(&format!("{} is required.", pointer[1..].replace('/', ".")));
    tree.pointer(pointer).and_then(Value::as_str).map_or_else(missing, Ok)
}

/// A date or a time, or empty if absent.
pub(super) fn dated(value: &str) -> Result<&str, Refusal> {
    if value.is_empty() || day(value).parse::<Date>().is_ok() {
        Ok(value)
    } else {
        bad_parameter(&format!("{value} is not a date."))
    }
}

pub(super) fn to_v2(invoice: &Value) -> Result<Value, Refusal> {
    for pointer in ["/merchantEmail", "/payerEmail", "/currencyCode", "/itemList/item/0/name"] {
        required(invoice, pointer)?;
    }
    let items = list(&invoice["itemList"]["item"]);
    if items.len() > 100 {
        return refuse(570_045, "", "An invoice has at most 100 items.");
    }
    if items.iter().any(|item| longer_than(text(&item["name"]), 30)) {
        return bad_parameter("An item's name has at most 30 characters.");
    }
    let (paths, mut draft) = (paths(items.len()), Value::Null);
    for (name, given) in leaves(invoice, "") {
        let Some((_, path)) = paths.iter().find(|(classic, _)| *classic == name) else {
            return bad_parameter(&format!("The simulator does not know invoice.{name}."));
        };
        let value: Option<Value> = match path {
            _ if path.is_empty() => continue,
            _ if path.ends_with("_date") => Some(day(given).into()),
            _ if path.ends_with("term_type") => v2_name(TERMS, given).map(Value::from),
            _ if path.starts_with("configuration") => given.parse::<bool>().ok().map(Value::from),
            _ => Some(given.into()),
        };
        if value.and_then(|value| put(&mut draft, path, value)).is_none() {
            return bad_parameter(&format!("invoice.{name} cannot be {given}."));
        }
        if let Some(money) = path.strip_suffix(".value") {
            put(&mut draft, &format!("{money}.currency_code"), invoice["currencyCode"].clone());
        }
    }
    Ok(draft)
}

/// Adds to a classic invoice whatever it lacks of the stored one.
pub(super) fn complete(mut invoice: Value, content: &Value) -> Value {
    let stored: HashMap<_, _> = leaves(content, "").into_iter().collect();
    let given: Vec<_> = leaves(&invoice, "").into_iter().map(|(name, _)| name).collect();
    for (name, path) in paths(list(&content["items"]).len()).iter().filter(|(name, _)| !given.contains(name)) {
        let value = match stored.get(path) {
            Some(date) if path.ends_with("_date") => super::reply::time(date),
            Some(terms) if path.ends_with("term_type") => {
                classic_name(TERMS, terms).unwrap_or("DueOnDateSpecified").into()
            }
            Some(&value) => value.into(),
            None => match content.pointer(&format!("/{}", path.replace('.', "/"))) {
                Some(Value::Bool(flag)) => flag.to_string(),
                _ => continue,
            },
        };
        put(&mut invoice, name, value.into());
    }
    invoice
}
