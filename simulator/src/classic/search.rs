//! SearchInvoices.

use super::{
    bad_parameter,
    mapping::{dated, required},
    operations::amount,
    reply,
};
use crate::{
    invoices::{Filter, Invoice, Range, Refusal, Store, day},
    merchant::Merchant,
    rest::{list, text},
};
use serde_json::{Value, json};

const STATUSES: &str =
    "Draft Sent Paid MarkedAsPaid Canceled Refunded PartiallyRefunded MarkedAsRefunded PaymentPending PartiallyPaid";
const TEXTS: [(&str, &str); 5] = [
    ("/primary_recipients/0/billing_info/email_address", "email"),
    ("/primary_recipients/0/billing_info/business_name", "businessName"),
    ("/detail/invoice_number", "invoiceNumber"),
    ("/detail/memo", "memo"),
    ("/detail/currency_code", "currencyCode"),
];

fn filter(wanted: &Value) -> Result<Filter<'_>, Refusal> {
    let end = |name: &str, end: &str| wanted[name][end].as_str().map(|date| dated(date).map(day)).transpose();
    let days = |name| Ok::<_, Refusal>(Range(end(name, "startDate")?, end(name, "endDate")?));
    let created = |end: &str| {
        let time = wanted["creationDate"][end].as_str().map(|time| reply::time(time).parse());
        time.transpose().or_else(|_| bad_parameter("creationDate needs times with their offsets."))
    };
    Ok(Filter {
        texts: TEXTS.map(|(field, name)| (field, text(&wanted[name]))).into(),
        total: Range(amount(&wanted["lowerAmount"])?, amount(&wanted["upperAmount"])?),
        invoice_date: days("invoiceDate")?,
        due_date: days("dueDate")?,
        payment_date: days("paymentDate")?,
        created: Range(created("startDate")?, created("endDate")?),
    })
}

/// The filters that only this service has.
fn fits(invoice: &Invoice, wanted: &Value) -> bool {
    let (statuses, name) = (list(&wanted["status"]), &invoice.billing()["name"]);
    let name = format!("{} {}", text(&name["given_name"]), text(&name["surname"])).to_lowercase();
    (statuses.is_empty() || statuses.iter().any(|status| status == invoice.status().names().0))
        && name.contains(&text(&wanted["recipientName"]).to_lowercase())
        && wanted["origin"] != "Web"
}

pub(super) fn search(request: &Value, store: &Store, merchant: &Merchant) -> Result<Value, Refusal> {
    required(request, "/merchantEmail")?;
    let (page, size) = (required(request, "/page")?.parse::<usize>(), required(request, "/pageSize")?.parse::<usize>());
    let (Ok(page @ 1..), Ok(size @ 1..=100)) = (page, size) else {
        return bad_parameter("page starts at 1, and pageSize is from 1 to 100.");
    };
    let wanted = &request["parameters"];
    let is_status = |status: &Value| STATUSES.split(' ').any(|known| status == known);
    if wanted["status"].is_string() || !list(&wanted["status"]).iter().all(is_status) {
        return bad_parameter(&format!("status is a list of: {STATUSES}."));
    }
    let filter = filter(wanted)?;
    let found: Vec<_> = store.of(merchant).filter(|invoice| fits(invoice, wanted) && filter.admits(invoice)).collect();
    let rows: Vec<_> = found.chunks(size).nth(page - 1).into_iter().flatten().map(|row| reply::summary(row)).collect();
    Ok(json!({
        "count": found.len(), "invoiceList": { "invoice": rows }, "page": page,
        "hasNextPage": page < found.len().div_ceil(size), "hasPreviousPage": page > 1,
    }))
}
