//! Helpers for messages, which are JSON trees on both APIs. Any scalar of a reply may come as text.

use buttonsmith::tools::spell_amount;
use jiff::civil::Date;
use rust_decimal::Decimal;
use serde::{Deserialize, Deserializer, de::Error};
use serde_json::Value;

/// A scalar, unless it is empty.
pub(super) fn text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()).filter(|text| !text.is_empty()),
        Value::Number(_) | Value::Bool(_) => Some(value.to_string()),
        _ => None,
    }
}

pub(super) fn flag(value: &Value) -> Option<bool> {
    text(value)?.parse().ok()
}

pub(super) fn decimal(value: &Value) -> Option<Decimal> {
    Decimal::from_str_exact(&text(value)?).ok()
}

/// A number without trailing zeros. What is no number stays as it came.
pub(super) fn number(value: &Value) -> Option<String> {
    decimal(value).map(|number| number.normalize().to_string()).or_else(|| text(value))
}

pub(super) fn nonzero(value: &Value) -> Option<String> {
    number(value).filter(|number| number != "0")
}

/// An amount with its currency's decimals.
pub(super) fn money(value: &Value, currency: &Value) -> Option<String> {
    let number = number(value)?;
    Some(spell_amount(&number, currency.as_str().unwrap_or_default()).unwrap_or(number))
}

/// The day of a date or a timestamp, in the time zone that it is written in.
pub(super) fn day(value: &Value) -> Option<String> {
    Some(text(value)?.chars().take(10).collect())
}

/// XML cannot tell a list of one from its only entry.
pub(super) fn list(value: &Value) -> &[Value] {
    match value {
        Value::Null => &[],
        Value::Array(entries) => entries,
        entry => std::slice::from_ref(entry),
    }
}

/// Without nulls, or the objects and lists that hold nothing else.
pub(super) fn pruned(value: Value) -> Value {
    let value = match value {
        Value::Array(entries) => entries.into_iter().map(pruned).filter(|entry| !entry.is_null()).collect(),
        Value::Object(members) => {
            members.into_iter().map(|(key, member)| (key, pruned(member))).filter(|(_, kept)| !kept.is_null()).collect()
        }
        scalar => scalar,
    };
    let is_empty = value.as_array().is_some_and(Vec::is_empty) || value.as_object().is_some_and(|all| all.is_empty());
    if is_empty { Value::Null } else { value }
}

/// Where `theirs` says something and `ours` has nothing, apart from the keys that PayPal works out itself.
/// `derived` names those by the end of their path, without indexes.
pub(super) fn left_out(theirs: &Value, ours: &Value, derived: &[&str]) -> Vec<String> {
    fn walk(theirs: &Value, ours: &Value, path: &str, derived: &[&str], found: &mut Vec<String>) {
        match theirs {
            _ if derived.iter().any(|end| path.ends_with(end)) => {}
            _ if theirs.is_array() || ours.is_array() => {
                for (index, entry) in list(theirs).iter().enumerate() {
                    walk(entry, list(ours).get(index).unwrap_or(&Value::Null), path, derived, found);
                }
            }
            Value::Object(members) => {
                for (key, member) in members {
                    walk(member, &ours[key], &format!("{path}.{key}"), derived, found);
                }
            }
            _ if ours.is_null() && nonzero(theirs).is_some_and(|text| text != "false") => {
                found.push(path.trim_start_matches('.').into());
            }
            _ => {}
        }
    }
    let mut found = Vec::new();
    walk(theirs, ours, "", derived, &mut found);
    found.sort();
    found.dedup();
    found
}

pub(super) fn parse_day(text: &str) -> Option<Date> {
    text.parse().ok().filter(|day: &Date| day.to_string() == text)
}

/// Reads an optional `2027-01-31`.
pub(super) fn optional_day<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Date>, D::Error> {
    let text = Option::<String>::deserialize(deserializer)?.filter(|text| !text.is_empty());
    text.map(|text| parse_day(&text).ok_or_else(|| D::Error::custom("date must be a day, as 2027-01-31"))).transpose()
}
