//! The fields of a notification, and their bytes.

use crate::{
    merchant::Merchant,
    money::Currency,
    text::{random, trace_id},
    time::pacific_now,
};
use encoding_rs::{UTF_8, WINDOWS_1252};
use rust_decimal::Decimal;

pub(crate) const BUYER: &str = "buyer@example.com";

pub(crate) struct Message(Vec<(String, String)>);

impl Message {
    pub(crate) fn new(kind: &str, payer_email: &str) -> Self {
        let mut message = Self(Vec::new());
        message.add("txn_type", kind).add("payer_email", payer_email).add("notify_version", "3.9");
        message.add("verify_sign", &random("ABCDEFGHabcdefgh0123456789.-", 56));
        message.add("ipn_track_id", &trace_id()).add("test_ipn", "1");
        message
    }

    pub(crate) fn add(&mut self, name: impl Into<String>, value: &str) -> &mut Self {
        self.0.push((name.into(), value.into()));
        self
    }

    pub(crate) fn add_date(&mut self, name: &str) -> &mut Self {
        self.add(name, &pacific_now().strftime("%H:%M:%S %b %d, %Y %Z").to_string())
    }

    /// Who pays whom, and in what.
    pub(crate) fn add_parties(&mut self, payee: &Merchant, currency: Currency) -> &mut Self {
        self.add("business", &payee.email).add("receiver_email", &payee.email).add("receiver_id", &payee.id);
        self.add("first_name", "Test").add("last_name", "Buyer").add("payer_id", "SIMULATEDBUYR");
        self.add("payer_status", "verified").add("residence_country", "US").add("mc_currency", currency.0)
    }

    /// A completed payment. The fee is made up.
    pub(crate) fn add_payment(&mut self, id: &str, gross: Decimal, currency: Currency) -> &mut Self {
        self.add("txn_id", id).add("payment_status", "Completed").add("payment_type", "instant");
        self.add("mc_gross", &currency.format(gross));
        self.add("mc_fee", &currency.format(currency.percent_of(gross, Decimal::from(3)))).add_date("payment_date")
    }

    pub(super) fn encode(mut self) -> String {
        let needs_utf8 = self.0.iter().any(|(_, value)| WINDOWS_1252.encode(value).2);
        let charset = if needs_utf8 { UTF_8 } else { WINDOWS_1252 };
        self.add("charset", charset.name());
        let pair = |(name, value): &(String, String)| {
            format!("{name}={}", form_urlencoded::byte_serialize(&charset.encode(value).0).collect::<String>())
        };
        self.0.iter().map(pair).collect::<Vec<_>>().join("&")
    }
}
