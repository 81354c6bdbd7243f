//! The values in cells, as people type them.

use super::table::tidy;
use crate::money::{Currency, Notation, Numeral, Typed};
use crate::{ButtonType, Choice, Menu};

/// A type by its name in any spelling: `add-to-cart`, `Add to Cart`, `Donation`.
pub(super) fn button_type(text: &str) -> Option<ButtonType> {
    let letters = |name: &str| name.replace([' ', '-', '_'], "").to_ascii_lowercase();
    match letters(text).as_str() {
        "donation" => Some(ButtonType::Donate),
        "subscription" => Some(ButtonType::Subscribe),
        typed => ButtonType::all().find(|kind| kind.name().bytes().filter(|&byte| byte != b'-').eq(typed.bytes())),
    }
}

/// East Asian keyboards type digits and points in full width: `１２．５０`.
fn typed(text: &str, currency: Currency) -> Option<Typed> {
    let narrow =
        |wide: char| if ('！'..='～').contains(&wide) { char::from((wide as u32 - 0xfee0) as u8) } else { wide };
    Typed::read(&text.chars().map(narrow).collect::<String>(), currency)
}

/// The currency signs around an amount.
pub(super) fn signs(text: &str) -> String {
    typed(text, Currency::DEFAULT).map(|typed| typed.symbol.trim().into()).unwrap_or_default()
}

/// An amount in PayPal's spelling, if it has exactly one reading in this currency.
pub(super) fn amount(text: &str, currency: Currency) -> Option<String> {
    let typed = typed(text, currency)?;
    let is_certain = typed.notation != Notation::Ambiguous && !typed.negative && currency.has_sign(&typed.symbol);
    is_certain.then(|| typed.numeral().exactly(currency.decimals()))?
}

/// `7.5` for `7,5 %`. No rate reaches a thousand, so a comma can only be a decimal one.
pub(super) fn rate(text: &str) -> Option<String> {
    let plain = text.strip_suffix('%').unwrap_or(text).trim_end().replace(',', ".");
    Numeral::parse(&plain).is_some().then_some(plain)
}

/// `0.5` for `0,5`.
pub(super) fn weight(text: &str) -> Option<String> {
    (text.contains(',') && signs(text).is_empty()).then(|| amount(text, Currency::DEFAULT))?
}

/// Whether this is a long number as a spreadsheet shortens it: `4.00638E+12`.
pub(super) fn is_scientific(text: &str) -> bool {
    text.split_once("E+").is_some_and(|(digits, power)| rate(digits).is_some() && power.parse::<u8>().is_ok())
}

/// Reads `Size: S = 10 | L = 12`, or the choices alone if the header has the name. Prices stay as typed.
pub(super) fn menu(text: &str, name: Option<&str>) -> Option<Menu> {
    let (name, choices) = name.map(|name| (name, text)).or_else(|| text.split_once(':'))?;
    let choice = |text: &str| match text.rsplit_once('=') {
        Some((value, price)) => Choice::priced(tidy(value), tidy(price)),
        None => Choice::new(text),
    };
    let choices = choices.split(['|', '\n']).map(tidy).filter(|choice| !choice.is_empty());
    // One past the limit, so that the rules refuse the menu.
    let menu = Menu::new(tidy(name), choices.take(crate::limits::CHOICES + 1).map(choice));
    (!menu.name.is_empty()).then_some(menu)
}
