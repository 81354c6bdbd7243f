//! The statuses and payment methods, and what each API calls them.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Status {
    Draft,
    Scheduled,
    Sent,
    PaymentPending,
    PartiallyPaid,
    Paid,
    MarkedAsPaid,
    PartiallyRefunded,
    Refunded,
    Canceled,
    /// PayPal's own word.
    #[serde(untagged)]
    Other(String),
}

type Words = &'static [&'static str];

/// The classic words, then those of v2. That was recorded calling a marked refund REFUNDED, so
/// marked and real refunds share one status.
static WORDS: [(Status, Words, Words); 10] = [
    (Status::Draft, &["Draft"], &["DRAFT"]),
    (Status::Scheduled, &[], &["SCHEDULED"]),
    (Status::Sent, &["Sent"], &["SENT", "UNPAID"]),
    (Status::PaymentPending, &["PaymentPending"], &["PAYMENT_PENDING"]),
    (Status::PartiallyPaid, &["PartiallyPaid"], &["PARTIALLY_PAID"]),
    (Status::Paid, &["Paid"], &["PAID"]),
    (Status::MarkedAsPaid, &["MarkedAsPaid"], &["MARKED_AS_PAID"]),
    (Status::PartiallyRefunded, &["PartiallyRefunded"], &["PARTIALLY_REFUNDED"]),
    (Status::Refunded, &["Refunded", "MarkedAsRefunded"], &["REFUNDED", "MARKED_AS_REFUNDED"]),
    (Status::Canceled, &["Canceled"], &["CANCELLED"]),
];

impl Status {
    pub(super) fn of_word(word: &str) -> Self {
        let row = WORDS.iter().find(|(_, classic, v2)| classic.contains(&word) || v2.contains(&word));
        match word {
            // A search takes five words at most, so these rare ones are read but not searched for.
            "SHARED" => Self::Sent,
            "PAID_EXTERNAL" => Self::MarkedAsPaid,
            "REFUNDED_EXTERNAL" => Self::Refunded,
            "AUTO_CANCELLED" => Self::Canceled,
            _ => row.map_or_else(|| Self::Other(word.into()), |row| row.0.clone()),
        }
    }

    pub(super) fn classic_words(&self) -> Words {
        WORDS.iter().find(|row| row.0 == *self).map_or(&[], |row| row.1)
    }

    pub(super) fn v2_words(&self) -> Words {
        WORDS.iter().find(|row| row.0 == *self).map_or(&[], |row| row.2)
    }
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Method {
    BankTransfer,
    Cash,
    Check,
    CreditCard,
    DebitCard,
    Paypal,
    WireTransfer,
    #[default]
    Other,
}

impl Method {
    /// The classic word, and that of v2.
    pub(super) fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::BankTransfer => ("BankTransfer", "BANK_TRANSFER"),
            Self::Cash => ("Cash", "CASH"),
            Self::Check => ("Check", "CHECK"),
            Self::CreditCard => ("CreditCard", "CREDIT_CARD"),
            Self::DebitCard => ("DebitCard", "DEBIT_CARD"),
            Self::Paypal => ("PayPal", "PAYPAL"),
            Self::WireTransfer => ("WireTransfer", "WIRE_TRANSFER"),
            Self::Other => ("Other", "OTHER"),
        }
    }

    pub(super) fn of_word(word: &str) -> Self {
        use Method::*;
        let named = [BankTransfer, Cash, Check, CreditCard, DebitCard, Paypal, WireTransfer];
        named.into_iter().find(|method| <[_; 2]>::from(method.words()).contains(&word)).unwrap_or_default()
    }
}
