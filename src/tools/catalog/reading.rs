//! Goes through the rows, and accounts for each: it is a product, or a finding says why it is not.

use super::CatalogRow;
use super::headers;
use super::layout::Layout;
use super::product::{Basis, Product};
use super::table::{BUTTON_BYTES, Refusal, Row};
use crate::defects::*;
use crate::finding::Findings;
use crate::money::Currency;
use crate::text::holds;
use crate::{Button, Finding, Severity};

pub(super) fn products(rows: &[Row], defaults: &Button, findings: &mut Findings) -> Result<Vec<CatalogRow>, Refusal> {
    let Some(start) = headers::find(rows) else {
        match rows.first() {
            Some(row) => findings.add_about(&HEADER_MISSING, "", &row.cells[0].text, &[]),
            None => findings.add(&CATALOG_EMPTY, &[]),
        };
        return Ok(Vec::new());
    };
    let (titles, rows) = rows.split_at(start);
    let mut reading = Reading::default();
    // Each further row of headers starts a table of its own, whose columns may differ.
    for table in rows.chunk_by(|_, next| !is_headers(next)) {
        reading.table(&table[0], &table[1..], defaults, findings)?;
    }
    reading.check_currencies(titles, findings);
    reading.report(titles, findings);
    let Reading { products, mut size, .. } = reading;
    let finish = |product: Product| {
        let row = product.finish();
        size.add(findings_size(&row.findings)).map(|()| row)
    };
    products.into_iter().map(finish).collect()
}

fn is_headers(row: &Row) -> bool {
    // The first test is quick, and rules out nearly every product.
    !row.cells
        .iter()
        .any(|cell| cell.text.trim_start_matches(|c: char| !c.is_alphanumeric()).starts_with(char::is_numeric))
        && headers::is_full(row)
}

#[derive(Default)]
struct Reading {
    products: Vec<Product>,
    header_rows: Vec<usize>,
    totals_rows: Vec<usize>,
    unused: Vec<String>,
    size: Size,
}

impl Reading {
    fn table(
        &mut self,
        headers: &Row,
        rows: &[Row],
        defaults: &Button,
        findings: &mut Findings,
    ) -> Result<(), Refusal> {
        let mut about_columns = Findings::default();
        let layout = Layout::new(headers, rows, &mut about_columns);
        self.header_rows.push(headers.number);
        let mut lacks_prices = !rows.is_empty();
        for row in rows {
            if layout.is_totals(row) {
                self.totals_rows.push(row.number);
                continue;
            }
            let product = Product::read(row, &layout, defaults);
            lacks_prices &= product.findings.0.iter().any(|finding| finding.code == PRICE_MISSING.code);
            self.size.add(button_size(&product.button))?;
            self.products.push(product);
        }
        if lacks_prices && !layout.has_price() {
            about_columns.add(&PRICE_COLUMN_MISSING, &[&layout.headers.number.to_string()]);
        }
        add_new(&mut findings.0, about_columns.0);
        add_new(&mut self.unused, layout.unused(rows));
        Ok(())
    }

    /// Finds the rows that fall to PayPal's USD in a file that speaks of another currency.
    fn check_currencies(&mut self, titles: &[Row], findings: &mut Findings) {
        let foreign = self.products.iter().find(|product| product.currency != Currency::DEFAULT);
        if let Some(&Product { number, currency, basis, .. }) = foreign {
            for product in self.products.iter_mut().filter(|product| product.basis == Basis::Assumed) {
                let finding = product.findings.add(&CURRENCY_UNSTATED, &[&number.to_string(), currency.code()]);
                // A Currency column may well be filled in for the exceptions alone.
                finding.tolerated_if(basis == Basis::Stated).blame("currency_code");
            }
        }
        let mentioned = titles.iter().find_map(|row| {
            let words = row.cells.iter().flat_map(|cell| cell.text.split([' ', '(', ')', ',', '.', ':', ';']));
            let is_marked = |word: &&str| word.len() == 3 && !word.contains(char::is_lowercase) || *word == "£";
            Some((row.number, words.filter(is_marked).find_map(Currency::meant_by)?))
        });
        if let Some((number, currency)) = mentioned
            && self.products.iter().all(|product| product.currency != currency)
        {
            findings.add(&TITLE_NAMES_CURRENCY, &[&number.to_string(), currency.code()]);
        }
    }

    fn report(&self, titles: &[Row], findings: &mut Findings) {
        if self.products.is_empty() {
            findings.add(&CATALOG_EMPTY, &[]);
        }
        let titles: Vec<usize> = titles.iter().map(|row| row.number).collect();
        for (numbers, reason) in [(&titles[..], "text above the headers"), (&self.header_rows[1..], "more headers")] {
            if !numbers.is_empty() {
                findings.add(&ROWS_SKIPPED, &[&row_list(numbers), reason]);
            }
        }
        if !self.totals_rows.is_empty() {
            findings.add(&TOTALS_SKIPPED, &[&row_list(&self.totals_rows)]);
        }
        if !self.unused.is_empty() {
            let columns = self.unused.join(", ");
            let finding = findings.add(&COLUMNS_UNUSED, &[&columns]);
            if ["price", "discount", "shipping", "tax", "currency"].iter().any(|word| holds(&columns, word)) {
                finding.severity = Severity::Warning;
            }
        }
    }
}

/// Adds what the list lacks, so that headers repeated on every page are reported once.
fn add_new<T: PartialEq>(list: &mut Vec<T>, items: Vec<T>) {
    const MOST_LISTED: usize = 200;
    for item in items {
        if list.len() < MOST_LISTED && !list.contains(&item) {
            list.push(item);
        }
    }
}

fn row_list(numbers: &[usize]) -> String {
    let list = numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
    format!("{} {list}", if numbers.len() == 1 { "row" } else { "rows" })
}

/// Roughly the bytes that the result takes so far.
#[derive(Default)]
struct Size(usize);

impl Size {
    fn add(&mut self, bytes: usize) -> Result<(), Refusal> {
        self.0 = self.0.saturating_add(bytes);
        BUTTON_BYTES.check(self.0)
    }
}

fn button_size(button: &Button) -> usize {
    let variables = button.variables.iter().map(|(name, value)| name.len() + value.len());
    let choices = button.menus.iter().flat_map(|menu| &menu.choices).map(|choice| choice.value.len() + 64);
    let items = button.items.iter().map(|item| item.name.len() + 64);
    let texts = button.text_boxes.iter().chain(&button.editable).chain(&button.appearance.label).map(String::len);
    variables.chain(choices).chain(items).chain(texts).map(|bytes| bytes + 48).sum()
}

fn findings_size(findings: &[Finding]) -> usize {
    findings.iter().map(|finding| size_of::<Finding>() + finding.message.len()).sum()
}
