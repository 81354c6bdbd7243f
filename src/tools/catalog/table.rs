//! Rows of cells, whatever file they came from, and the limits on them.

use std::rc::Rc;

/// Why a file gives no rows at all.
pub(super) enum Refusal {
    TooLarge(&'static str),
    Unreadable(&'static str),
}

pub(super) struct Limit {
    pub(super) most: usize,
    words: &'static str,
}

pub(super) const FILE_BYTES: Limit = Limit { most: 50 << 20, words: "50 MB" };
pub(super) const UNPACKED_BYTES: Limit = Limit { most: 200 << 20, words: "200 MB unpacked" };
/// Defaults and a workbook's shared strings are copied to each row, so a small file can grow large.
pub(super) const BUTTON_BYTES: Limit = Limit { most: 400 << 20, words: "400 MB of buttons and findings" };
pub(super) const CELLS: Limit = Limit { most: 5_000_000, words: "5,000,000 filled cells" };
pub(super) const ROW_CELLS: Limit = Limit { most: 1_000, words: "1,000 filled cells in a row" };
const ROWS: Limit = Limit { most: 250_000, words: "250,000 filled rows" };

impl Limit {
    pub(super) fn check(&self, count: usize) -> Result<(), Refusal> {
        if count > self.most { Err(Refusal::TooLarge(self.words)) } else { Ok(()) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Text,
    /// Stored as a number, so its point is a decimal point.
    Number,
    Date,
    /// `#N/A` and its like.
    Error,
    FormulaWithoutResult,
    UnclosedQuote,
}

pub(super) struct Cell {
    /// From 0.
    pub(super) column: usize,
    pub(super) text: Rc<str>,
    pub(super) content: Content,
    /// The currency sign that the cell's number format shows.
    pub(super) sign: Option<Rc<str>>,
}

impl Cell {
    pub(super) fn text(column: usize, text: Rc<str>) -> Self {
        const ERRORS: [&str; 8] = ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#ERROR!"];
        let content = if ERRORS.contains(&&*text) { Content::Error } else { Content::Text };
        Self { column, text, content, sign: None }
    }
}

/// Only filled cells are kept, so that a cell far from the others costs nothing.
#[derive(Default)]
pub(super) struct Row {
    pub(super) number: usize,
    pub(super) cells: Vec<Cell>,
    /// In a text file, what parts the cells, and how many there are with the empty ones.
    pub(super) split: Option<(char, usize)>,
}

impl Row {
    pub(super) fn cell(&self, column: usize) -> Option<&Cell> {
        self.cells.binary_search_by_key(&column, |cell| cell.column).ok().map(|at| &self.cells[at])
    }

    pub(super) fn push(&mut self, cell: Cell) -> Result<(), Refusal> {
        if !cell.text.is_empty() {
            self.cells.push(cell);
        }
        ROW_CELLS.check(self.cells.len())
    }
}

/// Collects the rows that have something in them.
#[derive(Default)]
pub(super) struct Table {
    pub(super) rows: Vec<Row>,
    cells: usize,
    bytes: usize,
}

impl Table {
    pub(super) fn push(&mut self, row: Row) -> Result<(), Refusal> {
        for cell in &row.cells {
            self.bytes += cell.text.len();
            UNPACKED_BYTES.check(self.bytes)?;
        }
        self.cells += row.cells.len();
        if !row.cells.is_empty() {
            self.rows.push(row);
        }
        CELLS.check(self.cells).and(ROWS.check(self.rows.len()))
    }
}

/// Without the spaces and invisible marks that pasting leaves around a value.
pub(super) fn tidy(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}'))
}

/// `A` for column 0, `AA` for column 26.
pub(super) fn column_letters(column: usize) -> String {
    let mut letters = if column < 26 { String::new() } else { column_letters(column / 26 - 1) };
    letters.push(char::from(b'A' + (column % 26) as u8));
    letters
}
