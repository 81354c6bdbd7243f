//! The parameters in the URL of an invoice route.

use std::collections::BTreeMap;

use jiff::civil::Date;

use super::values::parse_day;
use crate::error::{ApiError, Result};

/// A query string, from which each known parameter is taken. One that repeats has commas between its values.
pub(super) struct Parameters(pub(super) BTreeMap<String, String>);

impl Parameters {
    pub(super) fn of(query: Option<String>) -> Self {
        let mut all = BTreeMap::<String, String>::new();
        for (name, value) in form_urlencoded::parse(query.unwrap_or_default().as_bytes()) {
            all.entry(name.into()).and_modify(|list| list.extend([",", &value])).or_insert_with(|| value.to_string());
        }
        Self(all)
    }

    /// An empty one is refused, for the call would then act on the proxy's own account.
    pub(super) fn on_behalf_of(&mut self) -> Result<Option<String>> {
        let is_account = |text: &str| {
            matches!(text.len(), 1..=254) && text.bytes().all(|byte| byte.is_ascii_graphic() && byte != b',')
        };
        match self.0.remove("onBehalfOf") {
            Some(text) if !is_account(&text) => {
                Err(ApiError::invalid("onBehalfOf must be an email address or a merchant id."))
            }
            merchant => Ok(merchant),
        }
    }

    /// Refuses what is left, since a misspelt filter would match everything.
    pub(super) fn finish(self) -> Result<()> {
        let unknown = |name| Err(ApiError::invalid(format!("This route has no parameter {name:?}.")));
        self.0.into_keys().next().map_or(Ok(()), unknown)
    }

    pub(super) fn take<T>(
        &mut self,
        name: &str,
        expected: &str,
        read: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>> {
        let text = self.0.remove(name).filter(|text| !text.is_empty());
        text.map(|text| read(&text).ok_or_else(|| ApiError::invalid(format!("{name} must be {expected}.")))).transpose()
    }

    pub(super) fn text(&mut self, name: &str) -> Result<Option<String>> {
        self.take(name, "text without control characters", |text| {
            (!text.contains(char::is_control)).then(|| text.into())
        })
    }

    pub(super) fn count(&mut self, name: &str, most: u32) -> Result<Option<u32>> {
        self.take(name, &format!("from 1 to {most}"), |text| {
            text.parse().ok().filter(|count| (1..=most).contains(count))
        })
    }

    pub(super) fn days(&mut self, name: &str) -> Result<[Option<Date>; 2]> {
        let mut end = |end| self.take(&format!("{name}.{end}"), "a day, as 2027-01-31", parse_day);
        Ok([end("startDate")?, end("endDate")?])
    }
}
