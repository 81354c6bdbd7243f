//! The bindings for invoices.

use wasm_bindgen::prelude::*;

use super::{input, to_js, verdict};
use crate::tools::{self, Invoice, InvoiceOptions};

/// Everything that is wrong with an invoice. Never throws.
#[wasm_bindgen(js_name = validateInvoice)]
pub fn validate_invoice(invoice: &JsValue, options: &JsValue) -> JsValue {
    verdict(
        Invoice::from_input(input::take(invoice)).and_then(|invoice| {
            Ok(tools::validate_invoice(&invoice, &InvoiceOptions::from_input(input::take(options))?))
        }),
    )
}

/// What an invoice comes to.
#[wasm_bindgen(js_name = invoiceTotals)]
pub fn invoice_totals(invoice: &JsValue) -> Result<JsValue, JsValue> {
    Ok(to_js(&tools::invoice_totals(&Invoice::from_input(input::take(invoice))?)?))
}
