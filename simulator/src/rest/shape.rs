//! What a request body may hold, and how to read one that has passed.

use super::problem::Problem;
use crate::{
    money::{self, Currency},
    text::{is_web_url, longer_than},
};
use jiff::{Timestamp, civil};
use rust_decimal::Decimal;
use serde_json::Value;

pub(crate) enum Shape {
    /// From one character up to this many.
    Text(usize),
    /// One of these words, which are separated by spaces.
    Word(&'static str),
    Count(u64, u64),
    Flag,
    Url,
    Percentage,
    Money,
    /// A decimal text, which may be negative.
    Number,
    Date,
    Time,
    List(&'static Shape, usize, usize),
    /// A name that ends in `!` is required. Other names than these are refused.
    Object(&'static [(&'static str, Shape)]),
}

pub(crate) const ADDRESS: Shape = Shape::Object(&[
    ("address_line_1", Shape::Text(300)),
    ("address_line_2", Shape::Text(300)),
    ("admin_area_2", Shape::Text(120)),
    ("admin_area_1", Shape::Text(300)),
    ("postal_code", Shape::Text(60)),
    ("country_code!", Shape::Text(2)),
]);

impl Shape {
    pub(crate) fn check(&self, value: &Value, at: &str) -> Result<(), Problem> {
        let refuse = |issue, why: &str| Err(Problem::invalid(crate::text::or(at, "/"), issue, why));
        match (self, value) {
            (Self::Text(limit), Value::String(text)) if text.is_empty() || longer_than(text, *limit) => {
                refuse("INVALID_STRING_LENGTH", &format!("It takes 1 to {limit} characters."))
            }
            (Self::Word(words), Value::String(text)) if !words.split(' ').any(|word| word == text) => {
                refuse("INVALID_PARAMETER_VALUE", &format!("It must be one of: {words}."))
            }
            (Self::Count(least, most), _) if !value.as_u64().is_some_and(|count| (*least..=*most).contains(&count)) => {
                refuse("INVALID_PARAMETER_VALUE", &format!("It must be a whole number from {least} to {most}."))
            }
            (Self::Url, Value::String(text)) if !is_web_url(text) => {
                refuse("INVALID_PARAMETER_SYNTAX", "It must be an http or https URL.")
            }
            (Self::Percentage, Value::String(text)) if money::rate(text).is_none() => {
                refuse("INVALID_PARAMETER_VALUE", "It must be from 0 to 100, with three decimals at most.")
            }
            (Self::Number, Value::String(text)) if money::number(text.strip_prefix('-').unwrap_or(text)).is_none() => {
                refuse("INVALID_PARAMETER_SYNTAX", "It must be a plain decimal number.")
            }
            (Self::Date, Value::String(text)) if text.len() != 10 || text.parse::<civil::Date>().is_err() => {
                refuse("INVALID_PARAMETER_SYNTAX", "It must be a date, as YYYY-MM-DD.")
            }
            (Self::Time, Value::String(text)) if text.parse::<Timestamp>().is_err() => {
                refuse("INVALID_PARAMETER_SYNTAX", "It must be a date and a time, with an offset.")
            }
            (Self::Number | Self::Date | Self::Time, Value::String(_))
            | (Self::Text(_) | Self::Word(_) | Self::Url | Self::Percentage, Value::String(_))
            | (Self::Count(..), _)
            | (Self::Flag, Value::Bool(_)) => Ok(()),
            (Self::Money, _) => check_money(value, at),
            (Self::List(_, least, most), Value::Array(items)) if !(*least..=*most).contains(&items.len()) => {
                let issue = if items.len() < *least { "INVALID_ARRAY_MIN_ITEMS" } else { "INVALID_ARRAY_MAX_ITEMS" };
                refuse(issue, &format!("It takes {least} to {most} entries."))
            }
            (Self::List(shape, ..), Value::Array(items)) => {
                items.iter().enumerate().try_for_each(|(index, item)| shape.check(item, &format!("{at}/{index}")))
            }
            (Self::Object(fields), Value::Object(members)) => {
                let is_known = |name: &str| fields.iter().any(|(field, _)| field.trim_end_matches('!') == name);
                if let Some(name) = members.keys().find(|name| !is_known(name)) {
                    let why = "The simulator does not know this field.";
                    return Err(Problem::invalid(&format!("{at}/{name}"), "UNKNOWN_FIELD", why));
                }
                fields.iter().try_for_each(|(field, shape)| {
                    let name = field.trim_end_matches('!');
                    match members.get(name) {
                        Some(member) => shape.check(member, &format!("{at}/{name}")),
                        None if field.ends_with('!') => Err(missing(&format!("{at}/{name}"))),
                        None => Ok(()),
                    }
                })
            }
            _ => refuse("INVALID_PARAMETER_SYNTAX", "It has the wrong JSON type."),
        }
    }
}

pub(super) fn missing(at: &str) -> Problem {
    Problem::invalid(at, "MISSING_REQUIRED_PARAMETER", "It is required.")
}

fn check_money(money: &Value, at: &str) -> Result<(), Problem> {
    Shape::Object(&[("currency_code!", Shape::Text(3)), ("value!", Shape::Text(32))]).check(money, at)?;
    check_amount(currency(money, at)?, &money["value"], &format!("{at}/value"))
}

pub(crate) fn currency(money: &Value, at: &str) -> Result<Currency, Problem> {
    Currency::parse(text(&money["currency_code"])).ok_or_else(|| {
        Problem::unprocessable(&format!("{at}/currency_code"), "CURRENCY_NOT_SUPPORTED", "PayPal does not take it.")
    })
}

pub(super) fn check_amount(currency: Currency, value: &Value, at: &str) -> Result<(), Problem> {
    match (currency.amount(text(value)), money::number(text(value))) {
        (Some(_), _) => Ok(()),
        (None, Some(_)) => {
            Err(Problem::unprocessable(at, "DECIMAL_PRECISION", format!("{} has fewer decimals.", currency.0)))
        }
        (None, None) => Err(Problem::invalid(at, "INVALID_PARAMETER_SYNTAX", "It must be a plain decimal number.")),
    }
}

/// Refuses any amount, at any depth, that is in another currency.
pub(crate) fn check_one_currency(currency: Currency, value: &Value, at: &str) -> Result<(), Problem> {
    let check = |name: &str, member| check_one_currency(currency, member, &format!("{at}/{name}"));
    match value {
        Value::Object(members) => members.iter().try_for_each(|(name, member)| check(name, member)),
        Value::Array(items) => items.iter().enumerate().try_for_each(|(index, item)| check(&index.to_string(), item)),
        Value::String(code) if at.ends_with("/currency_code") && code != currency.0 => {
            Err(Problem::unprocessable(at, "MULTI_CURRENCY_ORDER", format!("All amounts must be in {}.", currency.0)))
        }
        _ => Ok(()),
    }
}

/// Empty if absent.
pub(crate) fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// Empty if absent.
pub(crate) fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// A checked decimal text, or the `value` of an object. Zero if absent.
pub(crate) fn amount(value: &Value) -> Decimal {
    Decimal::from_str_exact(text(value.get("value").unwrap_or(value))).unwrap_or_default()
}
