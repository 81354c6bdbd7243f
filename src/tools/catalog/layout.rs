//! Which columns are used, and for what.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::headers::{self, Header, Meaning, Sureness};
use super::table::{Cell, ROW_CELLS, Row, column_letters};
use super::values::button_type;
use crate::defects::{COLUMN_REPEATED, QUANTITY_IS_NOT_STOCK};
use crate::finding::Findings;
use crate::text::{excerpt, find_word, is_digits};
use crate::variables::{Key, Kind, Var};

pub(super) struct Column {
    pub(super) title: Rc<str>,
    pub(super) header: Header,
}

pub(super) struct Layout<'a> {
    pub(super) headers: &'a Row,
    used: BTreeMap<usize, Column>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(headers: &'a Row, rows: &[Row], findings: &mut Findings) -> Self {
        let mut candidates: Vec<(&Cell, Header)> =
            headers.cells.iter().filter_map(|cell| Some((cell, Header::read(&cell.text)?))).collect();
        candidates.sort_by_key(|(_, header)| std::cmp::Reverse(header.sureness));
        let mut used = BTreeMap::<usize, Column>::new();
        for (cell, header) in candidates {
            let mut values = rows.iter().filter_map(|row| row.cell(cell.column)).map(|cell| &*cell.text);
            if header.meaning == (Meaning::Type { certain: false }) && !are_button_types(values.clone()) {
                continue;
            }
            if let Some(key) = header.key() {
                if let Some(first) = used.values().find(|first| first.header.key() == Some(key)) {
                    // Where money is at stake neither column wins, and each row must agree with itself.
                    let is_rival = header.sureness > Sureness::LastResort && decides_payment(key);
                    if is_rival || header.sureness == first.header.sureness {
                        findings.add_about(&COLUMN_REPEATED, &first.title, &cell.text, &[&key.name()]);
                    }
                    if !is_rival && (header.sureness < first.header.sureness || !decides_payment(key)) {
                        continue;
                    }
                }
                if key.var == Var::Quantity && values.any(|count| count != "1") {
                    findings.add_about(&QUANTITY_IS_NOT_STOCK, &cell.text, "", &[]);
                }
            }
            used.insert(cell.column, Column { title: cell.text.clone(), header });
        }
        Self { headers, used }
    }

    /// The row's filled cells that are used.
    pub(super) fn cells<'r>(&self, row: &'r Row) -> impl Iterator<Item = (&Column, &'r Cell)> {
        row.cells.iter().filter_map(|cell| Some((self.used.get(&cell.column)?, cell)))
    }

    pub(super) fn has_price(&self) -> bool {
        self.used.values().any(|column| column.header.is_price())
    }

    /// The header, or else the letter, of each column that has values and no use.
    pub(super) fn unused(&self, rows: &[Row]) -> Vec<String> {
        let mut columns = BTreeSet::new();
        let cells = self.headers.cells.iter().chain(rows.iter().flat_map(|row| &row.cells));
        for cell in cells.filter(|cell| !self.used.contains_key(&cell.column)) {
            if columns.len() < ROW_CELLS.most {
                columns.insert(cell.column);
            }
        }
        let name = |column| match self.headers.cell(column) {
            Some(header) => format!("\"{}\"", excerpt(&header.text)),
            None => format!("{} (no header)", column_letters(column)),
        };
        columns.into_iter().map(name).collect()
    }

    /// Whether a separator inside a value has moved the cells after it.
    pub(super) fn is_shifted(&self, row: &Row) -> bool {
        let (Some((separator, width)), Some((_, header_width))) = (row.split, self.headers.split) else { return false };
        // The spare cell may be an empty last one, or lie under an empty header.
        let is_split = |(column, cell): (&Column, &Cell)| {
            let is_rest = |next: &Cell| {
                let digits = next.text.bytes().take_while(u8::is_ascii_digit).count();
                let after = &next.text[digits..];
                (1..=3).contains(&digits)
                    && (after.strip_prefix('.').map_or(after.is_empty(), is_digits) || headers::is_sign(after))
                    && (width > header_width || self.headers.cell(next.column).is_none())
            };
            column.header.key().is_some_and(|key| key.kind().is_money() || key.kind() == Kind::Rate)
                && cell.text.ends_with(|last: char| last.is_ascii_digit())
                && cell.text.split_once(['.', ',']).is_none_or(|(_, decimals)| decimals.len() == 3)
                && row.cell(cell.column + 1).is_some_and(is_rest)
        };
        row.cells.last().is_some_and(|last| last.column >= header_width)
            || separator == ',' && self.cells(row).any(is_split)
    }

    pub(super) fn is_totals(&self, row: &Row) -> bool {
        const LABELS: &str = "total totals subtotal grandtotal sum summe gesamt gesamtsumme totaal totale";
        let Some(first) = row.cells.first().filter(|first| first.text.len() < 20) else { return false };
        let is_product = |(column, cell): (&Column, &Cell)| {
            cell.column != first.column
                && column.header.key().is_some_and(|key| matches!(key.var, Var::ItemName | Var::ItemNumber))
        };
        find_word(LABELS, &first.text.replace([' ', '-', ':'], "")).is_some() && !self.cells(row).any(is_product)
    }
}

fn decides_payment(key: Key) -> bool {
    key.kind().is_money() || matches!(key.kind(), Kind::Currency | Kind::Payee | Kind::Rate | Kind::Count(..))
}

/// A shop may have the category Donation beside Mugs, but none has the category buy-now.
fn are_button_types<'a>(mut values: impl Iterator<Item = &'a str> + Clone) -> bool {
    use crate::ButtonType::{AddToCart, BuyNow};
    values.clone().all(|value| button_type(value).is_some())
        || values.any(|value| {
            button_type(value).is_some_and(|kind| matches!(kind, BuyNow | AddToCart) || kind.name() == value)
        })
}
