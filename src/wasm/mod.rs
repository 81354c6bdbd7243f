//! The JavaScript bindings. They only convert values.

#[cfg(feature = "tools")]
pub mod catalog;
#[cfg(feature = "tools")]
pub mod client;
mod dom;
mod input;
#[cfg(feature = "tools")]
pub mod invoice;
#[cfg(feature = "tools")]
pub mod reference;
#[cfg(feature = "tools")]
pub mod rewrite;
#[cfg(feature = "tools")]
pub mod tools;

use js_sys::{Array, Object};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlFormElement};

use crate::{Button, ButtonError, Validation};

/// Everything that is wrong with a button. Never throws.
#[wasm_bindgen]
pub fn validate(button: &JsValue) -> JsValue {
    verdict(read(button).map(|button| crate::validate(&button)))
}

/// The button as a form.
#[wasm_bindgen(js_name = toHtml)]
pub fn to_html(button: &JsValue) -> Result<String, JsValue> {
    Ok(crate::to_html(&read(button)?)?)
}

/// The button as a link.
#[wasm_bindgen(js_name = toLink)]
pub fn to_link(button: &JsValue) -> Result<String, JsValue> {
    Ok(crate::to_link(&read(button)?)?)
}

/// What the button's form submits by default.
#[wasm_bindgen(js_name = toVariables)]
pub fn to_variables(button: &JsValue) -> Result<Object, JsValue> {
    // From entries, so that a variable named `__proto__` stays a variable.
    let entries = Array::new();
    for (name, value) in crate::to_variables(&read(button)?)?.iter() {
        entries.push(&Array::of2(&name.into(), &value.into()));
    }
    Object::from_entries(&entries)
}

/// Appends the button's form to `parent`.
#[wasm_bindgen]
pub fn mount(parent: &Element, button: &JsValue) -> Result<HtmlFormElement, JsValue> {
    let button = read(button)?;
    dom::mount(parent, &crate::payable(&button)?, &button.appearance)
}

/// Shows a developer why a button is not on the page.
#[wasm_bindgen(js_name = logFindings)]
pub fn log_findings(findings: JsValue) {
    gloo::console::error!("This PayPal button is invalid, so it is not shown.", findings);
}

fn read(button: &JsValue) -> Result<Button, ButtonError> {
    Button::from_input(input::take(button))
}

/// What could not even be read is invalid like anything else.
fn verdict(judged: Result<Validation, ButtonError>) -> JsValue {
    to_js(&judged.unwrap_or_else(|error| Validation { valid: false, findings: error.into_findings() }))
}

fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or_else(Into::into)
}

/// A plain `{ message, findings }`, which the package turns into its one `ButtonError` class.
impl From<ButtonError> for JsValue {
    fn from(error: ButtonError) -> Self {
        to_js(&error)
    }
}
