//! What a merchant's own tools need: reading pages and catalogues, and QR codes.

mod catalog;
mod import;
mod qr;
mod source;

pub use catalog::{Catalog, CatalogRow, read_catalog};
#[cfg(target_arch = "wasm32")]
pub(crate) use import::LARGEST_PAGE;
pub use import::{FindOptions, FoundButton, find_buttons};
pub use qr::to_qr_svg;
pub use source::Source;
