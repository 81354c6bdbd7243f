//! A number as PayPal reads it: digits, with at most one point.

use crate::text::{digits, is_digits, join, split, whole_number};

#[derive(Clone, Copy)]
pub(crate) struct Numeral<'a> {
    /// Without leading zeros, so empty for zero.
    whole: &'a str,
    pub(crate) fraction: &'a str,
}

impl<'a> Numeral<'a> {
    pub(crate) const ZERO: Self = Self { whole: "", fraction: "" };
    /// Keeps a cart's total within 64 bits, and is far beyond any payment.
    const LONGEST_WHOLE: usize = 12;

    pub(crate) fn parse(text: &'a str) -> Option<Self> {
        let (whole, fraction) = split(text, b'.').unwrap_or((text, ""));
        let is_number = is_digits(whole) && is_digits(fraction) && whole.len() + fraction.len() > 0;
        let zeros = whole.bytes().take_while(|&digit| digit == b'0').count();
        is_number.then_some(Self { whole: whole.get(zeros..)?, fraction })
    }

    pub(crate) fn is_huge(self) -> bool {
        self.whole.len() > Self::LONGEST_WHOLE
    }

    /// The exact value, if it has no more than three decimals.
    pub(crate) fn thousandths(self) -> Option<u64> {
        self.fits(3).then(|| self.scaled(3))?
    }

    /// Spelt with so many decimals, if that loses nothing.
    pub(crate) fn exactly(self, decimals: usize) -> Option<String> {
        self.fits(decimals).then(|| self.nearest(decimals))?
    }

    /// The nearest number with so many decimals. Only ever offered as a suggestion.
    pub(crate) fn nearest(self, decimals: usize) -> Option<String> {
        let rounds_up = self.fraction.as_bytes().get(decimals).is_some_and(|&digit| digit >= b'5');
        let scaled = self.scaled(decimals)? + u64::from(rounds_up);
        let unit = 10_u64.pow(decimals as u32);
        let padded_fraction = digits(unit + scaled % unit);
        Some(join(&[&digits(scaled / unit), if decimals == 0 { "" } else { "." }, padded_fraction.get(1..)?]))
    }

    fn fits(self, decimals: usize) -> bool {
        self.fraction.bytes().skip(decimals).all(|digit| digit == b'0')
    }

    /// The number times ten to the `decimals`, cut there.
    fn scaled(self, decimals: usize) -> Option<u64> {
        let digit = |at| self.fraction.as_bytes().get(at).map_or(0, |digit| u64::from(digit - b'0'));
        let whole = whole_number(self.whole).unwrap_or(0);
        (!self.is_huge()).then(|| (0..decimals).fold(whole, |sum, at| sum * 10 + digit(at)))
    }
}
