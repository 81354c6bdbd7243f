//! Invoices and searches in the names of Invoicing v2.

use buttonsmith::tools::{Contact, Invoice, InvoiceItem, split_phone};
use jiff::civil::date;
use serde_json::{Value, json};

use crate::error::Result;
use crate::invoices::back_end::unsupported;
use crate::invoices::search::{Days, Search};
use crate::invoices::values::pruned;

/// The guide's payment terms, and those of v2.
pub(super) const TERMS: [(&str, &str); 9] = [
    ("DueOnReceipt", "DUE_ON_RECEIPT"),
    ("DueOnDateSpecified", "DUE_ON_DATE_SPECIFIED"),
    ("NoDueDate", "NO_DUE_DATE"),
    ("Net10", "NET_10"),
    ("Net15", "NET_15"),
    ("Net30", "NET_30"),
    ("Net45", "NET_45"),
    ("Net60", "NET_60"),
    ("Net90", "NET_90"),
];
const MOST_STATUSES: usize = 5;

pub(super) fn money(invoice: &Invoice, value: Option<&str>) -> Option<Value> {
    value.map(|value| json!({ "currency_code": invoice.currency_code, "value": value }))
}

pub(super) fn invoice(invoice: &Invoice) -> Value {
    let money = |value| money(invoice, value);
    let item = |item: &InvoiceItem| {
        json!({
            "name": item.name, "description": item.description, "item_date": item.date, "quantity": item.quantity,
            "unit_amount": self::money(invoice, item.unit_price.as_deref()),
            "tax": { "name": item.tax_name, "percent": item.tax_rate },
        })
    };
    let mut invoicer = contact(&invoice.merchant_info, "additional_notes");
    invoicer["email_address"] = json!(invoice.merchant_email);
    invoicer["logo_url"] = json!(invoice.logo_url);
    let mut billing = contact(&invoice.billing_info, "additional_info");
    billing["email_address"] = json!(invoice.payer_email);
    let terms = TERMS.iter().find(|terms| terms.0 == invoice.effective_terms()).map(|terms| terms.1);
    pruned(json!({
        "detail": {
            "invoice_number": invoice.number, "currency_code": invoice.currency_code, "invoice_date": invoice.invoice_date,
            "payment_term": { "term_type": terms, "due_date": invoice.effective_due_date() },
            "note": invoice.note, "terms_and_conditions": invoice.terms, "memo": invoice.merchant_memo,
        },
        "invoicer": invoicer,
        "primary_recipients": [{ "billing_info": billing, "shipping_info": contact(&invoice.shipping_info, "additional_info") }],
        "items": invoice.items.iter().map(item).collect::<Value>(),
        "configuration": { "tax_calculated_after_discount": invoice.tax_calculated_after_discount, "tax_inclusive": false },
        "amount": { "breakdown": {
            "discount": { "invoice_discount": {
                "percent": invoice.discount_percent, "amount": money(invoice.effective_discount_amount()),
            } },
            "shipping": {
                "amount": money(invoice.shipping_amount.as_deref()),
                "tax": { "name": invoice.shipping_tax_name, "percent": invoice.shipping_tax_rate },
            },
            "custom": { "label": invoice.custom_amount_label, "amount": money(invoice.custom_amount_value.as_deref()) },
        } },
    }))
}

fn contact(contact: &Option<Contact>, custom_key: &str) -> Value {
    let Some(contact) = contact else { return json!({}) };
    let phone = |number: &Option<String>, kind| {
        let (country, national) = split_phone(number.as_deref()?)?;
        Some(json!({ "country_code": country, "national_number": national, "phone_type": kind }))
    };
    let address = contact.address.as_ref().map(|address| {
        json!({
            "address_line_1": address.line1, "address_line_2": address.line2, "admin_area_2": address.city,
            "admin_area_1": address.state, "postal_code": address.postal_code, "country_code": address.country_code,
        })
    });
    json!({
        "name": { "given_name": contact.first_name, "surname": contact.last_name },
        "business_name": contact.business_name, "address": address, "website": contact.website,
        "phones": [phone(&contact.phone, "OTHER"), phone(&contact.fax, "FAX")], custom_key: contact.custom_value,
    })
}

pub(super) fn search(search: &Search) -> Result<Value> {
    if search.origin.is_some() {
        return Err(unsupported("origin", "Invoicing v2 cannot search by origin."));
    }
    let mut statuses: Vec<_> = search.statuses.iter().flat_map(|status| status.v2_words()).collect();
    statuses.sort();
    statuses.dedup();
    if statuses.len() > MOST_STATUSES {
        let message = "Invoicing v2 searches for five statuses at most, and sent and refunded each count as two.";
        return Err(unsupported("status", message));
    }
    let words: Vec<_> = search.recipient_name.iter().flat_map(|name| name.split_whitespace()).collect();
    let (first_name, last_name) = match words[..] {
        [] => (search.first_name.as_deref(), search.last_name.as_deref()),
        [first, last] => (Some(first), Some(last)),
        _ => {
            let message = "Invoicing v2 searches a name by its parts. Give recipientFirstName or recipientLastName.";
            return Err(unsupported("recipientName", message));
        }
    };
    // Every range needs both ends, so an open one gets an end that nothing lies beyond.
    let amounts = search.lower_amount.as_ref().or(search.upper_amount.as_ref()).map(|_| {
        let end = |value: &Option<String>, open| {
            json!({ "currency_code": search.currency_code, "value": value.as_deref().unwrap_or(open) })
        };
        json!({ "lower_amount": end(&search.lower_amount, "0"), "upper_amount": end(&search.upper_amount, "999999999999") })
    });
    let range = |[start, end]: Days, [opening, closing]: [&str; 2]| {
        start.or(end)?;
        let (start, end) = (start.unwrap_or(date(1970, 1, 1)), end.unwrap_or(date(2999, 12, 31)));
        Some(json!({ "start": format!("{start}{opening}"), "end": format!("{end}{closing}") }))
    };
    let (days, times) = (["", ""], ["T00:00:00Z", "T23:59:59Z"]);
    let filters = pruned(json!({
        "recipient_email": search.email, "recipient_first_name": first_name, "recipient_last_name": last_name,
        "recipient_business_name": search.business_name, "invoice_number": search.number, "status": statuses,
        "currency_code": search.currency_code, "memo": search.memo, "total_amount_range": amounts,
        "invoice_date_range": range(search.invoice_date, days), "due_date_range": range(search.due_date, days),
        "payment_date_range": range(search.payment_date, times), "creation_date_range": range(search.creation_date, times),
    }));
    Ok(if filters.is_null() { json!({}) } else { filters })
}
