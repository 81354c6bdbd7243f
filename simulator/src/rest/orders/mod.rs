//! Orders: created, approved by the buyer, then captured or authorized.

mod request;

use super::{
    Call, Outcome, Store, api_link, new_id,
    problem::Problem,
    set_default,
    shape::{Shape, text},
};
use crate::{
    ipn::BUYER,
    merchant::{Merchant, is_payee},
    text::or,
    time::now,
};
use axum::http::StatusCode;
use serde_json::{Value, json};

const PAYER_ID: &str = "SMBUYER234567";

pub(crate) fn payee(unit: &Value) -> &str {
    or(text(&unit["payee"]["email_address"]), text(&unit["payee"]["merchant_id"]))
}

/// PayPal takes longer texts than it keeps.
fn shorten(object: &mut Value, name: &str, limit: usize) {
    if let Some(Value::String(text)) = object.get_mut(name) {
        *text = text.chars().take(limit).collect();
    }
}

pub(super) fn create(store: &mut Store, call: &Call) -> Outcome {
    let mut order = call.json(&request::ORDER)?;
    let unit = &mut order["purchase_units"][0];
    request::check_sums(unit)?;
    set_default(unit, "payee", json!({ "email_address": Merchant::own().email }));
    if !is_payee(payee(unit)) {
        return Err(Problem::unprocessable("/purchase_units/0/payee", "PAYEE_ACCOUNT_INVALID", "It names no account."));
    }
    set_default(unit, "reference_id", "default");
    shorten(unit, "description", 127);
    for item in unit.get_mut("items").and_then(Value::as_array_mut).into_iter().flatten() {
        shorten(item, "name", 127);
        shorten(item, "description", 2048);
    }
    let id = new_id("", 17);
    order["id"] = id.as_str().into();
    order["status"] = if order["payment_source"].is_null() { "CREATED" } else { "PAYER_ACTION_REQUIRED" }.into();
    order["create_time"] = now().into();
    let reply = shown(call, &order);
    store.orders.insert(id, order);
    call.created(reply)
}

fn shown(call: &Call, order: &Value) -> Value {
    let id = text(&order["id"]);
    let path = format!("/v2/checkout/orders/{id}");
    let buyer = |rel| json!({ "href": format!("{}/checkoutnow?token={id}", call.site), "rel": rel, "method": "GET" });
    let action = text(&order["intent"]).to_lowercase();
    let finish = api_link(&action, "POST", &format!("{path}/{action}"));
    let mut links = vec![api_link("self", "GET", &path)];
    match text(&order["status"]) {
        "CREATED" => links.extend([buyer("approve"), finish]),
        "PAYER_ACTION_REQUIRED" => links.push(buyer("payer-action")),
        "APPROVED" => links.push(finish),
        _ => {}
    }
    let mut shown = json!({ "links": links });
    for name in ["id", "intent", "status", "purchase_units", "payer", "create_time", "update_time"] {
        if let Some(member) = order.get(name) {
            shown[name] = member.clone();
        }
    }
    shown
}

pub(super) fn read(store: &mut Store, call: &Call) -> Outcome {
    Ok((StatusCode::OK, shown(call, store.orders.get(call.id).ok_or(Problem::NotFound)?)))
}

/// What the buyer does. It changes nothing in an order that is paid.
pub(crate) fn approve(order: &mut Value) {
    if order["status"] != "COMPLETED" {
        order["status"] = "APPROVED".into();
        order["payer"] = json!({ "payer_id": PAYER_ID, "email_address": BUYER });
    }
}

pub(super) fn capture(store: &mut Store, call: &Call) -> Outcome {
    let payment = json!({ "status": "COMPLETED", "final_capture": true });
    complete(store, call, "CAPTURE", "ORDER_ALREADY_CAPTURED", ("captures", payment))
}

pub(super) fn authorize(store: &mut Store, call: &Call) -> Outcome {
    complete(store, call, "AUTHORIZE", "ORDER_ALREADY_AUTHORIZED", ("authorizations", json!({ "status": "CREATED" })))
}

fn complete(
    store: &mut Store,
    call: &Call,
    intent: &str,
    repeated: &str,
    (kind, mut payment): (&str, Value),
) -> Outcome {
    call.json(&Shape::Object(&[]))?;
    let order = store.orders.get_mut(call.id).ok_or(Problem::NotFound)?;
    if order["intent"] != intent {
        return Err(Problem::state("ACTION_DOES_NOT_MATCH_INTENT", "The order was created with the other intent."));
    }
    match text(&order["status"]) {
        "APPROVED" => {}
        "COMPLETED" => return Err(Problem::state(repeated, "The order is complete already.")),
        _ => return Err(Problem::state("ORDER_NOT_APPROVED", "The buyer has not approved the order.")),
    }
    let unit = &mut order["purchase_units"][0];
    payment["id"] = new_id("", 17).into();
    payment["amount"] = json!({ "currency_code": unit["amount"]["currency_code"], "value": unit["amount"]["value"] });
    payment["create_time"] = now().into();
    for name in ["custom_id", "invoice_id"] {
        if let Some(member) = unit.get(name) {
            payment[name] = member.clone();
        }
    }
    unit["payments"] = json!({ kind: [payment] });
    order["status"] = "COMPLETED".into();
    order["update_time"] = now().into();
    call.created(shown(call, order))
}
