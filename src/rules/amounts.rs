//! How amounts, rates and weights must be spelt.

use super::Check;
use crate::ButtonType;
use crate::defects::*;
use crate::form::Field;
use crate::money::{Currency, Notation, Numeral, Typed};
use crate::text::{join, split, words};
use crate::variables::Var;

impl Check<'_> {
    pub(super) fn amount(&mut self, field: &Field, value: &str, above_zero: bool) {
        let stated = self.form.currency();
        let currency = stated.unwrap_or(Currency::DEFAULT);
        let Some(numeral) = Numeral::parse(value).filter(|numeral| numeral.fraction.len() <= currency.decimals())
        else {
            return self.misspelt_amount(field, value, stated);
        };
        match numeral.thousandths() {
            None => self.on(field, &AMOUNT_TOO_LARGE, &[]),
            // A donor is asked for an amount, as if there were none.
            Some(0) if above_zero => {
                let is_donation = self.form.is(ButtonType::Donate);
                self.on(field, &AMOUNT_ZERO, &[]).tolerated_if(is_donation)
            }
            Some(10_000_001..) if stated == Some(Currency::DEFAULT) => self.on(field, &AMOUNT_VERY_HIGH, &[]),
            Some(_) => return,
        };
    }

    fn misspelt_amount(&mut self, field: &Field, value: &str, stated: Option<Currency>) {
        let currency = stated.unwrap_or(Currency::DEFAULT);
        let Some(typed) = Typed::read(value, currency) else {
            self.on(field, &AMOUNT_NOT_A_NUMBER, &[]);
            return;
        };
        let numeral = typed.numeral();
        let exact = numeral.exactly(currency.decimals());
        match typed.notation {
            _ if typed.negative => self.on(field, &AMOUNT_NEGATIVE, &[]),
            _ if stated.is_some() && !currency.has_sign(&typed.symbol) => {
                self.on(field, &AMOUNT_IN_OTHER_CURRENCY, &[currency.code()])
            }
            Notation::Ambiguous => {
                let thousands = typed.as_thousands();
                let units = thousands.get(..thousands.len() - 3).unwrap_or_default();
                self.on(field, &AMOUNT_AMBIGUOUS, &[&thousands, units])
            }
            _ if !typed.symbol.is_empty() => self.on(field, &AMOUNT_HAS_SYMBOL, &[]).suggest(exact.as_deref()),
            Notation::Plain if Numeral::parse(value).is_some() => {
                let count = if currency.decimals() == 0 { "no" } else { "two" };
                let nearest = numeral.nearest(currency.decimals());
                self.on(field, &AMOUNT_TOO_PRECISE, &[currency.code(), count]).suggest(nearest.as_deref())
            }
            _ => self.on(field, &AMOUNT_HAS_SEPARATOR, &[]).suggest(exact.as_deref()),
        };
    }

    pub(super) fn rate(&mut self, field: &Field, value: &str) {
        let thousandths = |text: &str| {
            Numeral::parse(text).filter(|rate| rate.fraction.len() <= 3)?.thousandths().filter(|&rate| rate <= 100_000)
        };
        // A rate of 100 would make the first item free, which PayPal cannot charge.
        let may_be_whole = matches!(field.var(), Some(Var::TaxRate | Var::LineTaxRate | Var::DiscountRate2));
        match thousandths(value) {
            Some(100_000) if !may_be_whole => self.on(field, &DISCOUNT_TOO_LARGE, &["below", "100"]),
            Some(_) => return,
            None => {
                let number = words(split(value, b'%').map_or(value, |(number, _)| number)).next().unwrap_or_default();
                let plain =
                    split(number, b',').map_or(number.into(), |(whole, fraction)| join(&[whole, ".", fraction]));
                self.on(field, &RATE_INVALID, &[]).suggest(thousandths(&plain).map(|_| plain.as_str()))
            }
        };
    }

    pub(super) fn weight(&mut self, field: &Field, value: &str) {
        let numeral = Numeral::parse(value);
        if numeral.and_then(|weight| weight.exactly(2)).is_none() {
            self.on(field, &WEIGHT_INVALID, &[]).suggest(numeral.and_then(|weight| weight.nearest(2)).as_deref());
        }
    }
}
