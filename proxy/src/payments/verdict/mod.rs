//! Whether a verified payment is one that a shop should fulfil. VERIFIED only means that PayPal sent it.

mod purchase;
mod subscription;

use buttonsmith::Environment;
use jiff::Timestamp;
use rusqlite::Connection;
use rust_decimal::Decimal;
use serde::Serialize;

use super::event::{Event, Item, Kind};
use super::message::Message;
use super::registry;
use super::terms::{Range, Terms};
use crate::settings::Settings;

/// PayPal gives up on a message after about four days. In microseconds.
const LONGEST_DELAY: i64 = 5 * 86_400 * 1_000_000;

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Reason {
    NotAPayment,
    TestPayment,
    WrongPayee,
    MerchantUnknown,
    Pending,
    NotCompleted,
    UnknownItem,
    UnknownOption,
    WrongCurrency,
    Underpaid,
    Overpaid,
    TermsChanged,
}

pub(super) struct Refusal {
    pub(super) reason: Reason,
    pub(super) explanation: String,
}

type Verdict<T = ()> = Result<T, Refusal>;

fn refuse<T>(reason: Reason, explanation: impl Into<String>) -> Verdict<T> {
    Err(Refusal { reason, explanation: explanation.into() })
}

#[derive(Default)]
pub(super) struct Merchant {
    /// Email addresses and merchant ids. If there are none, a button's own `business` decides.
    names: Vec<String>,
    environment: Environment,
}

impl Merchant {
    pub(super) fn of(settings: &Settings) -> Self {
        Self { names: settings.merchant.clone(), environment: settings.environment }
    }
}

/// What earlier events of the same subscription or transaction came to.
struct Earlier {
    happened_at: i64,
    reason: Option<String>,
    amount: Option<String>,
}

pub(super) fn judge(
    database: &Connection,
    event: &Event,
    message: &Message,
    merchant: &Merchant,
    received_at: i64,
) -> rusqlite::Result<Verdict> {
    let sql =
        "SELECT body ->> 'date', received_at, body ->> 'reason', body ->> 'amount' FROM events WHERE reference = ?";
    let read = |row: &rusqlite::Row| {
        let (date, received_at, reason, amount): (Option<String>, _, _, _) = row.try_into()?;
        Ok(Earlier { happened_at: happened_at(date.as_deref(), received_at), reason, amount })
    };
    let earlier: Vec<_> =
        database.prepare_cached(sql)?.query_map([event.reference()], read)?.collect::<Result<_, _>>()?;
    let since =
        earlier.iter().map(|event| event.happened_at).fold(happened_at(event.date.as_deref(), received_at), i64::min);
    let offers =
        event.items.iter().map(|item| registry::offered_since(database, item.number.unwrap_or_default(), since));
    Ok(Case { event, message, merchant, earlier, offers: offers.collect::<Result<_, _>>()? }.judge())
}

/// A message may come days late, and the price that counts is the one when the buyer paid.
fn happened_at(date: Option<&str>, received_at: i64) -> i64 {
    let end_of_second =
        date.and_then(|date| date.parse().ok()).map(|date: Timestamp| (date.as_second() + 1) * 1_000_000);
    end_of_second.filter(|dated| (0..LONGEST_DELAY).contains(&(received_at - dated))).unwrap_or(received_at)
}

struct Case<'a> {
    event: &'a Event<'a>,
    message: &'a Message,
    merchant: &'a Merchant,
    earlier: Vec<Earlier>,
    /// For each item, the registered buttons with its number.
    offers: Vec<Vec<Terms>>,
}

impl Case<'_> {
    fn judge(&self) -> Verdict {
        let Self { event, message, merchant, .. } = self;
        if message.get("test_ipn") == Some("1") && merchant.environment == Environment::Live {
            return refuse(Reason::TestPayment, "It comes from PayPal's sandbox, where no real money moves.");
        }
        if !merchant.names.is_empty() && !merchant.names.iter().any(|name| self.is_paid_to(name)) {
            return self.wrong_payee();
        }
        if matches!(event.kind, Kind::SubscriptionStarted | Kind::SubscriptionChanged) {
            self.signed_up_as_offered()?;
        }
        if !matches!(event.kind, Kind::Purchase | Kind::Cart | Kind::SubscriptionPayment | Kind::InvoicePayment) {
            return refuse(Reason::NotAPayment, "It is not a payment for something to be delivered.");
        }
        let paid = match (event.status, message.amount(&["mc_gross"])) {
            (Some("Completed"), Some(paid)) if paid > Decimal::ZERO => paid,
            (Some("Pending"), _) => {
                return refuse(
                    Reason::Pending,
                    format!(
                        "The money has not arrived yet ({}). A new event will say when it has.",
                        message.get("pending_reason").unwrap_or("no reason given")
                    ),
                );
            }
            (status, _) => {
                return refuse(
                    Reason::NotCompleted,
                    format!(
                        "Its status is {}, for {}.",
                        status.unwrap_or("missing"),
                        event.amount.unwrap_or("no amount")
                    ),
                );
            }
        };
        match event.kind {
            // PayPal holds an invoice's amount, so the payer cannot edit it.
            Kind::InvoicePayment if merchant.names.is_empty() => merchant_unknown(),
            Kind::InvoicePayment => Ok(()),
            Kind::SubscriptionPayment => self.subscription_payment(paid),
            _ => self.purchase(paid),
        }
    }

    /// `business` is left out: it is only what the form said.
    fn is_paid_to(&self, name: &str) -> bool {
        let is_cancelled_invoice = self.event.kind == Kind::InvoiceCancelled;
        let fields: &[&str] =
            if is_cancelled_invoice { &["merchant_email"] } else { &["receiver_email", "receiver_id"] };
        fields.iter().any(|field| self.message.get(field).is_some_and(|receiver| receiver.eq_ignore_ascii_case(name)))
    }

    fn wrong_payee<T>(&self) -> Verdict<T> {
        let receiver =
            self.message.any(&["receiver_email", "receiver_id", "merchant_email"]).unwrap_or("an unnamed account");
        refuse(
            Reason::WrongPayee,
            format!("It concerns the account of {receiver}. If that is yours, add it to PAYPAL_MERCHANT."),
        )
    }

    /// The item of a line, with the buttons that it can have been bought from.
    fn line(&self, line: usize, is_subscription: bool) -> Verdict<(&Item<'_>, Vec<&Terms>)> {
        let mut offers: Vec<_> = self
            .offers
            .get(line)
            .into_iter()
            .flatten()
            .filter(|terms| terms.is_subscription() == is_subscription)
            .collect();
        let Some(item) = self.event.items.get(line).filter(|_| !offers.is_empty()) else {
            return refuse(
                Reason::UnknownItem,
                match self.event.items.get(line).and_then(|item| item.number) {
                    Some(number) => format!(
                        "No button of this kind is registered with the item number {number:?}, so its price cannot be checked."
                    ),
                    None => "It has no item number, so its price cannot be checked.".into(),
                },
            );
        };
        if self.merchant.names.is_empty() {
            if !offers.iter().any(|terms| terms.has("business")) {
                return merchant_unknown();
            }
            offers.retain(|terms| terms.first("business").is_some_and(|payee| self.is_paid_to(payee)));
            if offers.is_empty() {
                return self.wrong_payee();
            }
        }
        let currency = self.event.currency.unwrap_or("no currency");
        offers.retain(|terms| terms.allows("currency_code", "USD", currency));
        if offers.is_empty() {
            return refuse(Reason::WrongCurrency, format!("It is in {currency}, which is not the button's currency."));
        }
        Ok((item, offers))
    }

    fn compare(&self, paid: Decimal, due: &[Range]) -> Verdict {
        if due.iter().any(|range| range.holds(paid)) {
            return Ok(());
        }
        let currency = self.event.currency.unwrap_or_default();
        match due.iter().map(|range| range.least).filter(|&least| least > paid).min() {
            Some(least) => {
                refuse(Reason::Underpaid, format!("{paid} {currency} was paid, and {least} {currency} was due."))
            }
            None => refuse(
                Reason::Overpaid,
                format!(
                    "{paid} {currency} was paid, and only {} {currency} was due.",
                    due.iter().map(|range| range.most).max().unwrap_or_default()
                ),
            ),
        }
    }
}

fn unknown_option() -> Verdict {
    refuse(Reason::UnknownOption, "The chosen option or quantity is not one that the button offers.")
}

fn merchant_unknown<T>() -> Verdict<T> {
    refuse(Reason::MerchantUnknown, "Nothing says whose account should have been paid. Set PAYPAL_MERCHANT.")
}
