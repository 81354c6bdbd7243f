//! The filters that both services have.

use super::{Invoice, day};
use crate::rest::text;
use jiff::Timestamp;
use rust_decimal::Decimal;

/// Both ends are included, and either may be missing.
pub(crate) struct Range<T>(pub(crate) Option<T>, pub(crate) Option<T>);

impl<T: PartialOrd> Range<T> {
    /// Whether one of the values is inside. A range without ends asks for nothing.
    fn admits(&self, values: impl IntoIterator<Item = T>) -> bool {
        let Self(start, end) = self;
        let inside = |value: T| {
            start.as_ref().is_none_or(|start| *start <= value) && end.as_ref().is_none_or(|end| value <= *end)
        };
        (start.is_none() && end.is_none()) || values.into_iter().any(inside)
    }
}

pub(crate) struct Filter<'a> {
    /// Pointers into the invoice, each with a text that it must contain, in any case.
    pub(crate) texts: Vec<(&'static str, &'a str)>,
    pub(crate) total: Range<Decimal>,
    pub(crate) invoice_date: Range<&'a str>,
    pub(crate) due_date: Range<&'a str>,
    pub(crate) payment_date: Range<&'a str>,
    pub(crate) created: Range<Timestamp>,
}

impl<'a> Filter<'a> {
    pub(crate) fn admits(&self, invoice: &'a Invoice) -> bool {
        let contains = |(pointer, wanted): &(&str, &str)| {
            invoice.content.pointer(pointer).map_or("", text).to_lowercase().contains(&wanted.to_lowercase())
        };
        self.texts.iter().all(contains)
            && self.total.admits([invoice.totals.total])
            && self.invoice_date.admits([invoice.date()])
            && self.due_date.admits(Some(invoice.due_date()).filter(|date| !date.is_empty()))
            && self.payment_date.admits(invoice.payments.iter().map(|payment| day(&payment.date)))
            && self.created.admits(invoice.created.parse().ok())
    }
}
