//! An amount as people type it: `€12,50`, `1 234,50`, `$1,500.00`, `(5.00)`.

use super::{Currency, Numeral};
use crate::text::{alphanumerics, join, words};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    /// Digits and a point: `1500.50`.
    Plain,
    /// Commas between thousands: `1,500.50`.
    Thousands,
    /// Any other local style with one reading: `1500,50`, `1.500,50`, `1 500.50`.
    Local,
    /// `1,500` or `1.500`, which is fifteen hundred in one country and one and a half in the next.
    Ambiguous,
}

pub(crate) struct Typed {
    /// The currency signs around the number, with a space between them.
    pub(crate) symbol: String,
    pub(crate) negative: bool,
    pub(crate) notation: Notation,
    /// Digits and a point. If the notation is ambiguous, this is the reading with decimals.
    plain: String,
}

impl Typed {
    pub(crate) fn read(text: &str, currency: Currency) -> Option<Self> {
        let bytes = text.as_bytes();
        let mut start = bytes.iter().position(u8::is_ascii_digit)?;
        let end = bytes.iter().rposition(u8::is_ascii_digit)? + 1;
        // `.50` starts at its point, but the point of `Fr.50` belongs to the sign.
        if let [before @ .., b'.' | b','] = bytes.get(..start)?
            && !before.last().is_some_and(u8::is_ascii_alphabetic)
        {
            start -= 1;
        }
        let (plain, notation) = read_digits(text.get(start..end)?, currency.decimals() == 0)?;
        // `12,-` and `12.–` are whole amounts, not negative ones.
        let after = text.get(end..)?;
        let after = [",-", ".-", ",–", ".–"].iter().find_map(|dash| after.strip_prefix(dash)).unwrap_or(after);

        let mut typed = Self { symbol: String::new(), negative: false, notation, plain };
        for character in join(&[text.get(..start)?, " ", after]).chars() {
            typed.negative |= matches!(character, '-' | '−' | '–' | '(');
            if !matches!(character, '-' | '−' | '–' | '(' | ')' | '.') && !character.is_whitespace() {
                typed.symbol.push(character);
            } else if typed.symbol.as_bytes().last().is_some_and(|&last| last != b' ') {
                typed.symbol.push(' ');
            }
        }
        // `10k` and `5 each` are not amounts with a currency sign.
        let is_sign = |word| Currency::all().any(|currency| currency.has_sign(word));
        let only_signs = words(&typed.symbol).all(is_sign);
        only_signs.then_some(typed)
    }

    pub(crate) fn numeral(&self) -> Numeral<'_> {
        Numeral::parse(&self.plain).unwrap_or(Numeral::ZERO)
    }

    /// The other reading of an ambiguous amount: `1500` for `1,500`.
    pub(crate) fn as_thousands(&self) -> String {
        alphanumerics(&self.plain)
    }
}

/// Reads the part from the first digit to the last. `whole_only` says the currency has no decimals.
fn read_digits(body: &str, whole_only: bool) -> Option<(String, Notation)> {
    // Each run of digits, with the separator before it.
    let mut runs = vec![('\0', 0_usize)];
    let mut plain = String::with_capacity(body.len());
    for character in body.chars() {
        match character {
            '0'..='9' => {
                plain.push(character);
                runs.last_mut()?.1 += 1;
            }
            '.' | ',' => runs.push((character, 0)),
            ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’' => runs.push((' ', 0)),
            _ => return None,
        }
    }
    let [(_, leading), later @ ..] = runs.as_slice() else { return None };
    let (Some(&(first, _)), Some(&(last, trailing))) = (later.first(), later.last()) else {
        return Some((plain, Notation::Plain));
    };
    let can_group = matches!(leading, 1..=3) && !body.starts_with('0');
    let lone = later.len() == 1 && last != ' ';
    let ambiguous = lone && can_group && trailing == 3;
    let has_decimals = if lone { !(ambiguous && whole_only && last == ',') } else { last != first && last != ' ' };

    let groups = later.get(..later.len() - usize::from(has_decimals))?;
    if !groups.iter().all(|&group| can_group && group == (first, 3)) {
        return None;
    }
    if has_decimals {
        let (whole, fraction) = plain.split_at_checked(plain.len() - trailing)?;
        plain = join(&[whole, ".", fraction]);
    }
    let notation = match first {
        _ if ambiguous && has_decimals => Notation::Ambiguous,
        '.' if lone => Notation::Plain,
        ',' if !groups.is_empty() => Notation::Thousands,
        _ => Notation::Local,
    };
    Some((plain, notation))
}
