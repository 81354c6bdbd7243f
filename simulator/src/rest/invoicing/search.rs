//! Searching invoices over v2.

use super::{merchant, reply};
use crate::{
    invoices::{Filter, Invoice, MONEY, Range, Status, day},
    rest::{
        Call, Outcome, Problem,
        Shape::{self, Date, Flag, List, Object, Text, Time, Word},
        Store, amount, api_link, list, text,
    },
    text::or,
};
use axum::http::StatusCode;
use serde_json::{Value, json};

const STATUS: Shape = Word(
    "DRAFT SENT SCHEDULED PAID MARKED_AS_PAID CANCELLED REFUNDED PARTIALLY_PAID PARTIALLY_REFUNDED \
     MARKED_AS_REFUNDED UNPAID PAYMENT_PENDING",
);
const DATES: Shape = Object(&[("start!", Date), ("end!", Date)]);
const TIMES: Shape = Object(&[("start!", Time), ("end!", Time)]);
const CRITERIA: Shape = Object(&[
    ("recipient_email", Text(254)),
    ("recipient_first_name", Text(140)),
    ("recipient_last_name", Text(140)),
    ("recipient_business_name", Text(300)),
    ("invoice_number", Text(25)),
    ("status", List(&STATUS, 0, 5)),
    ("reference", Text(120)),
    ("currency_code", Text(3)),
    ("memo", Text(500)),
    ("total_amount_range", Object(&[("lower_amount!", MONEY), ("upper_amount!", MONEY)])),
    ("invoice_date_range", DATES),
    ("due_date_range", DATES),
    ("payment_date_range", TIMES),
    ("creation_date_range", TIMES),
    ("archived", Flag),
    ("fields", List(&Text(40), 0, 100)),
]);
const TEXTS: [(&str, &str); 9] = [
    ("/primary_recipients/0/billing_info/email_address", "/recipient_email"),
    ("/primary_recipients/0/billing_info/name/given_name", "/recipient_first_name"),
    ("/primary_recipients/0/billing_info/name/surname", "/recipient_last_name"),
    ("/primary_recipients/0/billing_info/business_name", "/recipient_business_name"),
    ("/detail/invoice_number", "/invoice_number"),
    ("/detail/reference", "/reference"),
    ("/detail/memo", "/memo"),
    ("/detail/currency_code", "/currency_code"),
    ("/detail/currency_code", "/total_amount_range/lower_amount/currency_code"),
];

fn filter(criteria: &Value) -> Filter<'_> {
    let days = |name: &str| Range(criteria[name]["start"].as_str().map(day), criteria[name]["end"].as_str().map(day));
    let created = |end: &str| text(&criteria["creation_date_range"][end]).parse().ok();
    let total = |end: &str| criteria["total_amount_range"].get(end).map(amount);
    Filter {
        texts: TEXTS.map(|(field, name)| (field, criteria.pointer(name).map_or("", text))).into(),
        total: Range(total("lower_amount"), total("upper_amount")),
        invoice_date: days("invoice_date_range"),
        due_date: days("due_date_range"),
        payment_date: days("payment_date_range"),
        created: Range(created("start"), created("end")),
    }
}

fn has_status(invoice: &Invoice, wanted: &[Value]) -> bool {
    let status = invoice.status();
    let fits =
        |name: &Value| name == status.names().1 || (name == "MARKED_AS_REFUNDED" && status == Status::MarkedAsRefunded);
    wanted.is_empty() || wanted.iter().any(fits)
}

pub(in crate::rest) fn search(store: &mut Store, call: &Call) -> Outcome {
    let (criteria, merchant) = (call.json(&CRITERIA)?, merchant(call)?);
    let query = call.query();
    let count = |name, default, most: usize| {
        let count = or(query.get(name), default).parse().ok().filter(|count| (1..=most).contains(count));
        count.ok_or_else(|| Problem::invalid(name, "INVALID_INTEGER_VALUE", format!("It must be from 1 to {most}.")))
    };
    let (page, size, filter) = (count("page", "1", 1000)?, count("page_size", "20", 100)?, filter(&criteria));
    let found: Vec<_> = (store.invoices.of(&merchant))
        .filter(|invoice| criteria["archived"] != true && has_status(invoice, list(&criteria["status"])))
        .filter(|invoice| filter.admits(invoice))
        .collect();

    let with_total = query.get("total_required") == "true";
    let link = |rel, page| {
        api_link(rel, "POST", &format!("{}?page={page}&page_size={size}&total_required={with_total}", call.path()))
    };
    let mut links = vec![link("self", page)];
    links.extend((page * size < found.len()).then(|| link("next", page + 1)));
    let mut reply = json!({ "links": links });
    if let Some(rows) = found.chunks(size).nth(page - 1) {
        reply["items"] = rows.iter().map(|invoice| reply::invoice(invoice, call.site)).collect();
    }
    if with_total {
        reply["total_items"] = found.len().into();
        reply["total_pages"] = found.len().div_ceil(size).into();
    }
    Ok((StatusCode::OK, reply))
}
