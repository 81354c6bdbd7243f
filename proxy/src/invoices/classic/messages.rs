//! Invoices and searches as the classic service takes them. XML needs the keys in this order.

use buttonsmith::tools::{Contact, Invoice, InvoiceItem};
use serde_json::{Value, json};

use crate::error::Result;
use crate::invoices::back_end::unsupported;
use crate::invoices::search::{Days, Search};
use crate::invoices::status::Status;
use crate::invoices::values::pruned;

/// Noon in UTC is the same day in nearly every time zone, PayPal's own included.
fn noon(day: Option<&str>) -> Option<String> {
    day.map(|day| format!("{day}T12:00:00Z"))
}

pub(super) fn invoice(invoice: &Invoice) -> Value {
    let item = |item: &InvoiceItem| {
        json!({
            "name": item.name, "description": item.description, "date": noon(item.date.as_deref()),
            "quantity": item.quantity, "unitPrice": item.unit_price, "taxName": item.tax_name, "taxRate": item.tax_rate,
        })
    };
    // The core's keys for a contact are the service's, and in its order.
    let contact = |contact: &Option<Contact>| json!(contact);
    pruned(json!({
        "merchantEmail": invoice.merchant_email, "payerEmail": invoice.payer_email, "number": invoice.number,
        "merchantInfo": contact(&invoice.merchant_info),
        "itemList": { "item": invoice.items.iter().map(item).collect::<Value>() },
        "taxCalculatedAfterDiscount": invoice.tax_calculated_after_discount, "currencyCode": invoice.currency_code,
        "invoiceDate": noon(invoice.invoice_date.as_deref()), "dueDate": noon(invoice.effective_due_date()),
        "paymentTerms": invoice.effective_terms(),
        "discountPercent": invoice.discount_percent, "discountAmount": invoice.effective_discount_amount(),
        "terms": invoice.terms, "note": invoice.note, "merchantMemo": invoice.merchant_memo,
        "billingInfo": contact(&invoice.billing_info), "shippingInfo": contact(&invoice.shipping_info),
        "shippingAmount": invoice.shipping_amount, "shippingTaxName": invoice.shipping_tax_name,
        "shippingTaxRate": invoice.shipping_tax_rate, "logoUrl": invoice.logo_url,
        "customAmountLabel": invoice.custom_amount_label, "customAmountValue": invoice.custom_amount_value,
    }))
}

pub(super) fn parameters(search: &Search) -> Result<Value> {
    if search.statuses.contains(&Status::Scheduled) {
        return Err(unsupported("status", "The classic service has no scheduled invoices."));
    }
    let statuses: Vec<_> = search.statuses.iter().flat_map(Status::classic_words).collect();
    let names = [&search.recipient_name, &search.first_name, &search.last_name];
    let name = names.into_iter().flatten().map(String::as_str).collect::<Vec<_>>().join(" ");
    let range = |[start, end]: Days| json!({ "startDate": start.map(|day| format!("{day}T00:00:00Z")), "endDate": end.map(|day| format!("{day}T23:59:59Z")) });
    let parameters = pruned(json!({
        "email": search.email, "recipientName": (!name.is_empty()).then_some(name),
        "businessName": search.business_name, "invoiceNumber": search.number, "status": statuses,
        "lowerAmount": search.lower_amount, "upperAmount": search.upper_amount, "currencyCode": search.currency_code,
        "memo": search.memo, "origin": search.origin,
        "invoiceDate": range(search.invoice_date), "dueDate": range(search.due_date),
        "paymentDate": range(search.payment_date), "creationDate": range(search.creation_date),
    }));
    // The parameters are required, and NV cannot write an empty object, so this one matches everything.
    Ok(if parameters.is_null() {
        json!({ "creationDate": { "startDate": "1970-01-01T00:00:00Z" } })
    } else {
        parameters
    })
}
