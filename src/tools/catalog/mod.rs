//! Turns a product list into one button a row.
//!
//! The file becomes rows of cells (`delimited`, `xlsx`), a row of headers gives each column a
//! meaning (`headers`, `layout`), and each row below it becomes a button (`product`).

mod decode;
mod delimited;
mod headers;
mod layout;
mod product;
mod reading;
mod table;
mod values;
mod xlsx;

use serde::Serialize;

use super::Source;
use crate::defects::{CATALOG_TOO_LARGE, CATALOG_UNREADABLE};
use crate::finding::Findings;
use crate::{Button, Finding};
use table::{FILE_BYTES, Refusal, Row};

/// The buttons of a product list.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Catalog {
    /// One for each product, whether valid or not.
    pub rows: Vec<CatalogRow>,
    /// What concerns the file as a whole.
    pub findings: Vec<Finding>,
}

/// One product of a [`Catalog`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct CatalogRow {
    /// The number that a spreadsheet program shows beside the row.
    pub row: usize,
    /// The defaults, with the row's cells laid over them. It cannot be emitted if a finding is an error.
    pub button: Button,
    /// What is wrong with the row or its button.
    pub findings: Vec<Finding>,
}

impl Catalog {
    /// The largest file that is read, in bytes.
    pub const MAX_BYTES: usize = FILE_BYTES.most;
}

/// Reads CSV, TSV or xlsx. A file that cannot be read gives no rows, and an error among the findings.
///
/// ```
/// use buttonsmith::{Button, tools::read_catalog};
///
/// let defaults = Button::default().variable("business", "shop@example.com");
/// let catalog = read_catalog("Name;Price\nMug;€12,50", &defaults);
/// let mug = &catalog.rows[0].button.variables;
/// assert_eq!((mug.get("amount"), mug.get("currency_code")), (Some("12.50"), Some("EUR")));
/// ```
pub fn read_catalog<'a>(file: impl Into<Source<'a>>, defaults: &Button) -> Catalog {
    let mut findings = Findings::default();
    let rows = read_rows(file.into(), &mut findings).and_then(|rows| reading::products(&rows, defaults, &mut findings));
    let rows = rows.unwrap_or_else(|refusal| {
        findings.0.clear();
        match refusal {
            Refusal::TooLarge(limit) => findings.add(&CATALOG_TOO_LARGE, &[limit]),
            Refusal::Unreadable(reason) => findings.add(&CATALOG_UNREADABLE, &[reason]),
        };
        Vec::new()
    });
    Catalog { rows, findings: findings.0 }
}

fn read_rows(file: Source, findings: &mut Findings) -> Result<Vec<Row>, Refusal> {
    FILE_BYTES.check(file.as_bytes().len())?;
    match file {
        Source::Bytes(bytes @ [b'P', b'K', 3, 4, ..]) => xlsx::read(bytes, findings),
        Source::Bytes([0xd0, 0xcf, 0x11, 0xe0, ..]) => {
            Err(Refusal::Unreadable("it is an old .xls workbook, or one with a password"))
        }
        Source::Bytes(bytes) => delimited::read(&decode::decode(bytes, findings)),
        Source::Text(text) if text.starts_with("PK\u{3}\u{4}") => {
            Err(Refusal::Unreadable("it is a workbook that was passed as text, and not as bytes"))
        }
        Source::Text(text) => delimited::read(text),
    }
}
