//! A button's link as a QR code.

use std::fmt::Write;

use qrcodegen::{QrCode, QrCodeEcc};

use crate::defects::LINK_TOO_LONG;
use crate::{Button, ButtonError};

/// The blank border that the QR standard asks for, in modules.
const QUIET_ZONE: i32 = 4;

/// The QR code of the button's link, as an SVG that scales to any size.
pub fn to_qr_svg(button: &Button) -> Result<String, ButtonError> {
    let link = crate::to_link(button)?;
    let code = QrCode::encode_text(&link, QrCodeEcc::Medium)
        .map_err(|_| ButtonError::of(&LINK_TOO_LONG, &[&link.len().to_string()]))?;
    let mut path = String::new();
    for y in 0..code.size() {
        let mut x = 0;
        while x < code.size() {
            let run = (x..code.size()).take_while(|&x| code.get_module(x, y)).count() as i32;
            if run > 0 {
                let _ = write!(path, "M{} {}h{run}v1h-{run}z", x + QUIET_ZONE, y + QUIET_ZONE);
            }
            x += run + 1;
        }
    }
    let side = code.size() + 2 * QUIET_ZONE;
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {side} {side}\" role=\"img\" \
         aria-label=\"QR code to pay with PayPal\" shape-rendering=\"crispEdges\">\
         <rect width=\"{side}\" height=\"{side}\" fill=\"#fff\"/><path d=\"{path}\" fill=\"#000\"/></svg>"
    ))
}
