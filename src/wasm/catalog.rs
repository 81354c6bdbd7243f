//! The binding of `readCatalog`.

use wasm_bindgen::prelude::*;

use super::tools::with_source;
use super::{read, to_js};
use crate::defects::{INPUT_TOO_LARGE, KEY_MISSING, KEY_UNKNOWN, VALUE_NOT_ALLOWED, WRONG_TYPE};
use crate::tools::{self, Catalog};
use crate::{Button, ButtonError, Finding};

/// One button for each row of a product list.
#[wasm_bindgen(js_name = readCatalog)]
pub fn read_catalog(file: &JsValue, defaults: &JsValue) -> Result<JsValue, JsValue> {
    let defaults = if defaults.is_undefined() || defaults.is_null() { Ok(Button::default()) } else { read(defaults) };
    let catalog = match defaults {
        Ok(defaults) => with_source(file, Catalog::MAX_BYTES, |file| tools::read_catalog(file, &defaults))?,
        Err(error) => Catalog { rows: Vec::new(), findings: about_shape(error) },
    };
    Ok(to_js(&catalog))
}

/// Defaults are only part of a button, so what they lack is no fault of theirs.
fn about_shape(error: ButtonError) -> Vec<Finding> {
    let codes = [INPUT_TOO_LARGE, WRONG_TYPE, KEY_MISSING, KEY_UNKNOWN, VALUE_NOT_ALLOWED].map(|defect| defect.code);
    let mut findings = error.into_findings();
    findings.retain(|finding| codes.contains(&finding.code));
    for finding in &mut findings {
        finding.message.insert_str(0, "In the defaults: ");
    }
    findings
}
