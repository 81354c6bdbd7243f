//! What a merchant's own tools need: reading pages and catalogues, and QR codes.

mod qr;
mod source;

pub use qr::to_qr_svg;
pub use source::Source;
