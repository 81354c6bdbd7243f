//! What a verified notification says. Its JSON is stored, so keys are only ever added.

use std::collections::BTreeMap;

use jiff::Timestamp;
use serde::Serialize;

use super::message::{Message, moment};
use super::verdict::{Reason, Refusal};

/// Only bounds the work on an absurd `num_cart_items`.
const MOST_LINES: usize = 2_000;

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Kind {
    Purchase,
    Cart,
    SubscriptionStarted,
    SubscriptionPayment,
    SubscriptionChanged,
    SubscriptionFailed,
    SubscriptionCancelled,
    SubscriptionEnded,
    Refund,
    Reversal,
    ReversalCancelled,
    InvoicePayment,
    InvoiceCancelled,
    Other,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Event<'a> {
    #[serde(rename = "type")]
    pub(super) kind: Kind,
    accepted: bool,
    reason: Option<Reason>,
    explanation: Option<String>,
    pub(super) status: Option<&'a str>,
    pub(super) amount: Option<&'a str>,
    pub(super) currency: Option<&'a str>,
    fee: Option<&'a str>,
    pub(super) items: Vec<Item<'a>>,
    payee: Option<&'a str>,
    payer_email: Option<&'a str>,
    payer_name: Option<String>,
    transaction_id: Option<&'a str>,
    parent_transaction_id: Option<&'a str>,
    subscription_id: Option<&'a str>,
    invoice_id: Option<&'a str>,
    invoice_number: Option<&'a str>,
    custom: Option<&'a str>,
    pub(super) date: Option<String>,
    received_at: String,
    fields: &'a BTreeMap<String, String>,
}

#[derive(Serialize)]
pub(super) struct Item<'a> {
    name: Option<&'a str>,
    pub(super) number: Option<&'a str>,
    /// `None` if it is not a whole number above zero.
    pub(super) quantity: Option<u32>,
    pub(super) options: Vec<Answer<'a>>,
}

#[derive(Serialize)]
pub(super) struct Answer<'a> {
    pub(super) name: &'a str,
    pub(super) value: &'a str,
}

impl<'a> Event<'a> {
    pub(super) fn of(message: &'a Message, received_at: i64) -> Self {
        let names: Vec<_> = [["first_name", "payer_first_name"], ["last_name", "payer_last_name"]]
            .iter()
            .filter_map(|names| message.any(names))
            .collect();
        Self {
            kind: kind_of(message),
            accepted: false,
            reason: None,
            explanation: None,
            status: message.get("payment_status"),
            amount: message.any(&["mc_gross", "mc_amount3"]),
            currency: message.get("mc_currency"),
            fee: message.get("mc_fee"),
            items: items_of(message),
            payee: message.any(&["receiver_email", "merchant_email", "receiver_id"]),
            payer_email: message.get("payer_email"),
            payer_name: Some(names.join(" ")).filter(|name| !name.is_empty()),
            transaction_id: message.get("txn_id"),
            parent_transaction_id: message.get("parent_txn_id"),
            subscription_id: message.any(&["subscr_id", "recurring_payment_id"]),
            invoice_id: message.get("invoice_id"),
            invoice_number: message.any(&["invoice_number", "invoice"]),
            custom: message.get("custom"),
            date: message.any(&["payment_date", "subscr_date"]).and_then(moment).map(|date| date.to_string()),
            received_at: format!("{:.0}", Timestamp::from_microsecond(received_at).unwrap_or_default()),
            fields: &message.0,
        }
    }

    pub(super) fn conclude(&mut self, verdict: Result<(), Refusal>) {
        self.accepted = verdict.is_ok();
        (self.reason, self.explanation) = verdict.err().map(|refusal| (refusal.reason, refusal.explanation)).unzip();
    }

    /// What ties this event to earlier ones.
    pub(super) fn reference(&self) -> Option<&'a str> {
        self.subscription_id.or(self.transaction_id)
    }
}

fn kind_of(message: &Message) -> Kind {
    // A refund may carry the `txn_type` of its payment, or none.
    match (message.get("payment_status").unwrap_or_default(), message.get("txn_type").unwrap_or_default()) {
        ("Refunded" | "Partially_Refunded", _) => Kind::Refund,
        ("Reversed", _) => Kind::Reversal,
        ("Canceled_Reversal", _) => Kind::ReversalCancelled,
        (_, "web_accept" | "express_checkout") => Kind::Purchase,
        (_, "cart") => Kind::Cart,
        (_, "subscr_signup" | "recurring_payment_profile_created") => Kind::SubscriptionStarted,
        (_, "subscr_payment" | "recurring_payment") => Kind::SubscriptionPayment,
        (_, "subscr_modify") => Kind::SubscriptionChanged,
        (_, "subscr_failed" | "recurring_payment_failed" | "recurring_payment_skipped") => Kind::SubscriptionFailed,
        (_, "subscr_cancel" | "recurring_payment_profile_cancel") => Kind::SubscriptionCancelled,
        (_, "subscr_eot" | "recurring_payment_expired") => Kind::SubscriptionEnded,
        (_, "invoice_payment") => Kind::InvoicePayment,
        (_, "invoice_payer_cancel") => Kind::InvoiceCancelled,
        _ => Kind::Other,
    }
}

fn items_of(message: &Message) -> Vec<Item<'_>> {
    let item = |line: &str, option_suffix: &str| {
        let field = |name: &str| message.get(&format!("{name}{line}"));
        let answer = |k| {
            Some(Answer {
                name: message.get(&format!("option_name{k}{option_suffix}")).unwrap_or_default(),
                value: message.get(&format!("option_selection{k}{option_suffix}"))?,
            })
        };
        let quantity =
            field("quantity").map_or(Some(1), |quantity| quantity.parse().ok().filter(|&quantity| quantity > 0));
        Item {
            name: field("item_name"),
            number: field("item_number"),
            quantity,
            options: (1..=10).filter_map(answer).collect(),
        }
    };
    match message.get("num_cart_items").and_then(|count| count.parse::<usize>().ok()) {
        Some(lines) => (1..=lines.min(MOST_LINES)).map(|line| item(&line.to_string(), &format!("_{line}"))).collect(),
        None => Some(item("", "")).filter(|item| item.name.or(item.number).is_some()).into_iter().collect(),
    }
}
