//! The crate's tables as data, from which the build generates types and reference pages.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::ButtonType::{self, *};
use crate::money::Currency;
use crate::text::words;
use crate::variables::{self, Group, Kind, Spec};
use crate::{Severity, defects};

#[derive(Serialize)]
struct Reference {
    types: Vec<TypeRow>,
    variables: Vec<VariableRow>,
    currencies: Vec<CurrencyRow>,
    findings: Vec<FindingRow>,
}

#[derive(Serialize)]
struct TypeRow {
    name: &'static str,
    label: &'static str,
    cmd: &'static str,
    status: &'static str,
    help: &'static str,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct VariableRow {
    name: &'static str,
    numbered: bool,
    group: &'static str,
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_length: Option<u16>,
    #[serde(skip_serializing_if = "Option::is_none")]
    values: Option<Vec<&'static str>>,
    types: Vec<ButtonType>,
    help: &'static str,
}

#[derive(Serialize)]
struct CurrencyRow {
    code: &'static str,
    decimals: usize,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct FindingRow {
    code: &'static str,
    severity: Severity,
    group: &'static str,
    message: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    paypal_code: Option<u32>,
}

/// The button types, variables, currencies and findings.
#[wasm_bindgen]
pub fn reference() -> JsValue {
    let mut types: Vec<_> = ButtonType::all().collect();
    types.sort_by_key(|&kind| kind as u8);
    let findings = defects::GROUPS.iter().flat_map(|&(group, defects)| {
        defects.iter().map(move |defect| FindingRow {
            code: defect.code,
            severity: defect.severity,
            group,
            message: defect.message,
            paypal_code: (defect.paypal_code != 0).then_some(defect.paypal_code),
        })
    });
    super::to_js(&Reference {
        variables: variables::all().map(|spec| variable_row(spec, &types)).collect(),
        types: types.into_iter().map(type_row).collect(),
        currencies: Currency::all()
            .map(|currency| CurrencyRow { code: currency.code(), decimals: currency.decimals() })
            .collect(),
        findings: findings.collect(),
    })
}

fn type_row(kind: ButtonType) -> TypeRow {
    let (label, status, help) = match kind {
        BuyNow => ("Buy Now", "retiring", "Sells one item."),
        AddToCart => ("Add to Cart", "retiring", "Puts an item in PayPal's shopping cart."),
        ViewCart => ("View Cart", "retiring", "Opens PayPal's shopping cart."),
        CartUpload => ("Cart upload", "retiring", "Sends a whole cart to checkout."),
        Donate => ("Donate", "archived", "Takes a gift of a fixed amount, or one that the donor chooses."),
        Subscribe => ("Subscribe", "archived", "Starts regular payments, with up to two trials."),
        Unsubscribe => ("Unsubscribe", "archived", "Lets a subscriber cancel."),
        GiftCertificate => ("Gift certificate", "retired", "Sells a gift certificate."),
        AutomaticBilling => {
            ("Automatic billing", "archived", "Lets you bill varying amounts, up to a limit that the buyer agrees to.")
        }
        InstallmentPlan => ("Installment plan", "retired", "Sells one item in several payments."),
        PayNow => ("Pay Now", "archived", "Starts a Hosted Solution checkout. Only PayPal's API can make one."),
        Hosted => ("Hosted", "archived", "Shows a button that is saved at PayPal, by its id."),
        Encrypted => ("Encrypted", "archived", "Carries its variables in a cipher that only PayPal can read."),
    };
    TypeRow { name: kind.name(), label, cmd: kind.cmd(), status, help }
}

fn variable_row(spec: &Spec, types: &[ButtonType]) -> VariableRow {
    VariableRow {
        name: spec.name,
        numbered: spec.name.contains('N'),
        group: group_name(spec.group),
        kind: kind_name(spec.kind),
        max_length: (spec.max_length != 0).then_some(spec.max_length),
        values: if let Kind::OneOf(allowed) = spec.kind { Some(words(allowed).collect()) } else { None },
        types: types.iter().copied().filter(|&kind| spec.applies_to(kind)).collect(),
        help: spec.var.help(),
    }
}

fn group_name(group: Group) -> &'static str {
    match group {
        Group::Command => "Command and payee",
        Group::Item => "Item",
        Group::Options => "Options",
        Group::Payment => "Payment",
        Group::Cart => "Cart",
        Group::Subscription => "Subscription",
        Group::AutomaticBilling => "Automatic billing",
        Group::Installments => "Installments",
        Group::GiftCertificate => "Gift certificate",
        Group::Redirects => "Addresses on your site",
        Group::CheckoutPage => "Checkout page",
        Group::Buyer => "Buyer's details",
        Group::InstantUpdate => "Instant Update",
    }
}

fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Text => "text",
        Kind::Price => "price",
        Kind::Amount => "amount",
        Kind::Rate => "rate",
        Kind::Weight => "weight",
        Kind::Count(..) => "count",
        Kind::OneOf(_) => "choice",
        Kind::Url => "url",
        Kind::Email => "email",
        Kind::Payee => "payee",
        Kind::ButtonId => "id",
        Kind::Cipher => "cipher",
        Kind::Currency => "currency",
        Kind::Country => "country",
        Kind::Locale => "locale",
        Kind::Color => "color",
    }
}
