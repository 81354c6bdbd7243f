//! One row, made into a button.

use super::CatalogRow;
use super::headers::Meaning;
use super::layout::{Column, Layout};
use super::table::{Cell, Content, Row, column_letters};
use super::values;
use crate::defects::*;
use crate::finding::Findings;
use crate::money::Currency;
use crate::text::{excerpt, words};
use crate::variables::{Key, Kind, Var};
use crate::{Button, ButtonType, Menu, Variables};

/// Where a row's currency came from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Basis {
    /// A cell or the defaults.
    Stated,
    Sign,
    /// Nowhere, so PayPal would charge USD.
    Assumed,
}

pub(super) struct Product {
    pub(super) number: usize,
    pub(super) button: Button,
    pub(super) currency: Currency,
    pub(super) basis: Basis,
    /// Only what the rules cannot see in the button.
    pub(super) findings: Findings,
}

type Cells<'a> = [(&'a Column, &'a Cell)];

impl Product {
    pub(super) fn read(row: &Row, layout: &Layout, defaults: &Button) -> Self {
        let mut product = Self {
            number: row.number,
            button: defaults.clone(),
            currency: Currency::DEFAULT,
            basis: Basis::Assumed,
            findings: Findings::default(),
        };
        let cells: Vec<_> = layout.cells(row).collect();
        product.check_cells(row, layout, &cells);
        let kind = product.settle_type(&cells);
        let mut menus = product.menus(&cells);
        product.settle_currency(&cells, &menus);
        for price in menus.iter_mut().flat_map(|menu| &mut menu.choices).filter_map(|choice| choice.price.as_mut()) {
            if let Some(spelt) = values::amount(price, product.currency) {
                *price = spelt;
            }
        }
        product.add_menus(menus);
        product.add_values(&cells, kind);
        product.check_complete(kind);
        product
    }

    /// Adds the rules' findings, and names the row in all.
    pub(super) fn finish(mut self) -> CatalogRow {
        let verdict = crate::validate(&self.button);
        if self.findings.has_error() {
            // The button may look sound. With this for its cmd, it cannot be emitted, saved or converted by oversight.
            self.button.variables.set("cmd", format!("row {} has an error", self.number));
        }
        let mut findings = self.findings.0;
        let lacks_price = findings.iter().any(|finding| finding.code == PRICE_MISSING.code);
        findings
            .extend(verdict.findings.into_iter().filter(|found| !lacks_price || found.code != BUYER_SETS_PRICE.code));
        for finding in &mut findings {
            finding.message = format!("Row {}: {}", self.number, finding.message);
        }
        CatalogRow { row: self.number, button: self.button, findings }
    }

    fn check_cells(&mut self, row: &Row, layout: &Layout, cells: &Cells) {
        // A second stray quote, rows further on, closes the first and makes one cell of all between.
        let holds_row = |cell: &&Cell| {
            let (Some((separator, width)), Some((line, _))) = (row.split, cell.text.split_once(['\r', '\n'])) else {
                return false;
            };
            let mut later_cells = line.split(separator).skip(1);
            cell.text.matches(separator).count() + 1 >= width && later_cells.any(|text| text.starts_with(|c| c != ' '))
        };
        let mut texts = cells.iter().filter(|(column, _)| column.header.key().is_some()).map(|&(_, cell)| cell);
        let unclosed = row.cells.iter().find(|cell| cell.content == Content::UnclosedQuote);
        if let Some(cell) = unclosed.or_else(|| texts.find(holds_row)) {
            self.findings.add_about(&QUOTE_UNCLOSED, "", cell.text.trim_start_matches('"'), &[]);
        } else if layout.is_shifted(row) {
            self.findings.add(&CELLS_SHIFTED, &[]);
        }
        for (column, cell) in cells {
            let problem = match cell.content {
                Content::Error => format!("the error {}", excerpt(&cell.text)),
                Content::Date => "a date or a time, which a spreadsheet may have made of what was typed".into(),
                Content::FormulaWithoutResult => "a formula whose result was not saved".into(),
                _ => continue,
            };
            let place = format!("{}{}", column_letters(cell.column), row.number);
            self.findings.add_about(&CELL_UNREADABLE, &column.title, "", &[&place, &problem]).variable =
                column.header.key().map(Key::name);
        }
    }

    fn settle_type(&mut self, cells: &Cells) -> Option<ButtonType> {
        let own_cmd = value_of(cells, Var::Cmd);
        if own_cmd.is_some() {
            self.button.kind = None;
        }
        if let Some((column, cell)) =
            cells.iter().find(|(column, _)| matches!(column.header.meaning, Meaning::Type { .. }))
        {
            self.button.variables.remove("cmd");
            self.button.kind = values::button_type(&cell.text);
            if self.button.kind.is_none() {
                let types = ButtonType::all().map(ButtonType::name).collect::<Vec<_>>().join(", ");
                self.findings.add_about(&VALUE_NOT_ALLOWED, &column.title, &cell.text, &[&types]).at("type");
            }
        }
        match own_cmd.or(self.button.variables.given("cmd")) {
            // Of the types that share a cmd, only add-to-cart needs a price.
            Some(cmd) => self.button.kind.or(ButtonType::of_cmd(cmd, &|switch| switch == "add")),
            None => Some(*self.button.kind.get_or_insert(ButtonType::BuyNow)),
        }
    }

    fn menus(&mut self, cells: &Cells) -> Vec<Menu> {
        let mut menus = Vec::new();
        for (column, cell) in cells {
            let Meaning::Menu(name) = &column.header.meaning else { continue };
            match values::menu(&cell.text, name.as_deref()) {
                Some(menu) => menus.push(menu),
                None => _ = self.findings.add_about(&MENU_NAME_MISSING, "", &cell.text, &[]),
            }
        }
        menus
    }

    fn settle_currency(&mut self, cells: &Cells, menus: &[Menu]) {
        if let Some(own) = value_of(cells, Var::CurrencyCode) {
            self.button.variables.set("currency_code", currency_code(own));
        }
        if let Some(code) = self.button.variables.given("currency_code") {
            self.currency = Currency::of_code(code.trim()).unwrap_or(Currency::DEFAULT);
            self.basis = Basis::Stated;
            return;
        }
        let amounts = cells.iter().filter(|(column, _)| column.header.key().is_some_and(|key| key.kind().is_money()));
        let prices = menus.iter().flat_map(|menu| &menu.choices).filter_map(|choice| choice.price.as_deref());
        let mut signs: Vec<String> = amounts
            .flat_map(|(column, cell)| [outer_signs(column, cell), values::signs(&cell.text)])
            .chain(prices.map(values::signs))
            .filter(|sign| !sign.is_empty())
            .collect();
        signs.dedup();
        let signs = signs.join(" ");
        let fitting: Vec<Currency> = Currency::all().filter(|currency| currency.has_sign(&signs)).collect();
        match fitting[..] {
            [only] => {
                (self.currency, self.basis) = (only, Basis::Sign);
                self.button.variables.set("currency_code", only.code());
            }
            _ if fitting.contains(&Currency::DEFAULT) => {}
            _ => {
                self.basis = Basis::Sign;
                self.findings.add_about(&CURRENCY_AMBIGUOUS, "", &signs, &[]).blame("currency_code");
            }
        }
    }

    fn add_menus(&mut self, menus: Vec<Menu>) {
        if menus.iter().any(Menu::is_priced) {
            self.button.variables.remove("amount");
            self.button.variables.remove("a3");
        }
        self.button.menus.retain(|default| menus.iter().all(|own| !own.name.eq_ignore_ascii_case(&default.name)));
        self.button.menus.extend(menus);
    }

    fn add_values(&mut self, cells: &Cells, kind: Option<ButtonType>) {
        let mut own = Variables::default();
        for &(column, cell) in cells {
            let key = match column.header.meaning {
                Meaning::Variable(key) => key,
                Meaning::TextBox => {
                    self.button.text_boxes.push(cell.text.to_string());
                    continue;
                }
                Meaning::Label => {
                    self.button.appearance.label = Some(cell.text.to_string());
                    continue;
                }
                Meaning::Type { .. } | Meaning::Menu(_) => continue,
            };
            let key = match key.var {
                Var::Amount if kind == Some(ButtonType::Subscribe) => Var::A3.into(),
                Var::Tax if column.header.unit == "%" || cell.text.ends_with('%') => Var::TaxRate.into(),
                _ => key,
            };
            let (name, value) = (key.name(), self.spell(key, column, cell));
            match own.get(&name) {
                Some(first) if first != value => {
                    self.findings.add_about(&CELLS_DISAGREE, &name, first, &[&excerpt(&value)]).blame(&name);
                }
                _ => own.set(&name, value),
            }
        }
        for (name, value) in own.0 {
            self.button.variables.set(&name, value);
        }
    }

    /// A value in PayPal's spelling. One with no certain reading stays as it is, for the rules to refuse.
    fn spell(&mut self, key: Key, column: &Column, cell: &Cell) -> String {
        let text = &*cell.text;
        let spelt = match key.kind() {
            Kind::Price | Kind::Amount => self.amount(column, cell),
            Kind::Rate => values::rate(text),
            Kind::Currency => Some(currency_code(text).into()),
            Kind::Weight => {
                if !column.header.unit.is_empty() {
                    self.button.variables.set("weight_unit", &column.header.unit);
                }
                values::weight(text)
            }
            _ => None,
        };
        if key.var == Var::ItemNumber && values::is_scientific(text) {
            self.findings.add_about(&SKU_ROUNDED, "", text, &[]).blame(&key.name());
        }
        spelt.unwrap_or_else(|| text.into())
    }

    fn amount(&self, column: &Column, cell: &Cell) -> Option<String> {
        let signs = outer_signs(column, cell);
        if !self.currency.has_sign(&signs) {
            return Some(format!("{} {signs}", cell.text));
        }
        // A stored 1.125 is not ambiguous but too precise, which a fourth decimal tells the rules.
        let is_stored_fraction = cell.content == Content::Number
            && cell.text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3);
        if is_stored_fraction { Some(format!("{}0", cell.text)) } else { values::amount(&cell.text, self.currency) }
    }

    fn check_complete(&mut self, kind: Option<ButtonType>) {
        if !matches!(kind, Some(ButtonType::BuyNow | ButtonType::AddToCart)) {
            return;
        }
        let Button { variables, menus, editable, .. } = &self.button;
        let has_any = |names| words(names).any(|name| variables.given(name).is_some());
        let is_priced = has_any("amount option_amount0")
            || menus.iter().any(|menu| menu.is_priced() || menu.variable.as_deref() == Some("amount"));
        if !is_priced && !editable.iter().any(|name| name == "amount") {
            self.findings.add(&PRICE_MISSING, &[]).blame("amount");
        }
        if !has_any("item_name item_number") {
            self.findings.add(&NAME_MISSING, &[]).blame("item_name");
        }
    }
}

fn value_of<'a>(cells: &Cells<'a>, var: Var) -> Option<&'a str> {
    cells.iter().find(|(column, _)| column.header.key() == Some(var.into())).map(|(_, cell)| &*cell.text)
}

fn currency_code(text: &str) -> &str {
    Currency::of_code(text).or_else(|| Currency::meant_by(text)).map_or(text, |currency| currency.code())
}

/// The currency signs that an amount has from its header and its number format.
fn outer_signs(column: &Column, cell: &Cell) -> String {
    let header = column.header.unit.trim_matches('%').to_ascii_uppercase();
    format!("{header} {}", cell.sign.as_deref().unwrap_or_default()).trim().into()
}
