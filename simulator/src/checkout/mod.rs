//! The checkout: what a submitted button would charge, or why PayPal would refuse it.

mod form;
mod page;
mod purchase;
mod quote;
mod recurring;

use crate::{
    fields::Fields,
    state::{Simulator, is_payee},
    text::or,
};
use axum::{
    Json, Router,
    body::Bytes,
    extract::State,
    http::{HeaderMap, StatusCode, Uri, header},
    response::{Html, IntoResponse, Response},
    routing::get,
};
use form::Form;
use quote::{Charge, Quote};
use serde_json::json;

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

pub(crate) fn routes() -> Router<Simulator> {
    Router::new()
        .route("/", get(|| async { Html(page::home()) }))
        .route("/cgi-bin/webscr", get(checkout).post(checkout))
        .route("/donate", get(checkout).post(checkout))
        .route("/donate/", get(checkout).post(checkout))
}

async fn checkout(State(simulator): State<Simulator>, uri: Uri, headers: HeaderMap, body: Bytes) -> Response {
    let mut fields = Fields::decode(&[uri.query().unwrap_or_default().as_bytes(), b"&", &body].concat());
    if uri.path().starts_with("/donate") {
        fields.set_default("cmd", if fields.has("hosted_button_id") { "_s-xclick" } else { "_donations" });
    }
    let outcome = open(&simulator, fields).and_then(|fields| quote(&fields));
    let status = if outcome.is_ok() { StatusCode::OK } else { StatusCode::BAD_REQUEST };
    let accept = headers.get(header::ACCEPT).and_then(|value| value.to_str().ok()).unwrap_or_default();
    let body = match (outcome, accept.contains("application/json")) {
        (Ok(quote), true) => Json(quote).into_response(),
        (Err(why), true) => Json(json!({ "refused": why })).into_response(),
        (Ok(quote), false) => Html(page::quote(&quote)).into_response(),
        (Err(why), false) => Html(page::refusal(&why)).into_response(),
    };
    (status, [(header::CONTENT_SECURITY_POLICY, POLICY)], body).into_response()
}

/// The variables that count, once any wrapping is taken off.
fn open(simulator: &Simulator, mut fields: Fields) -> Result<Fields, String> {
    if fields.get("cmd") == "_ext-enter" {
        fields.set("cmd", fields.get("redirect_cmd").to_owned());
    }
    if fields.get("cmd") == "_s-xclick" { simulator.world().buttons.open(&fields) } else { Ok(fields) }
}

fn quote(fields: &Fields) -> Result<Quote, String> {
    let form = Form::new(fields)?;
    let (kind, charge) = match fields.get("cmd") {
        "_xclick" => ("buy-now", purchase::single(form)?),
        "_cart" if fields.has("display") => ("view-cart", Charge::note("The simulator keeps no cart.")),
        "_cart" if fields.has("upload") => ("cart-upload", purchase::upload(form)?),
        "_cart" if fields.has("add") => ("add-to-cart", purchase::add_to_cart(form)?),
        "_cart" => return Err("A cart button needs add, display or upload.".into()),
        "_donations" => ("donate", purchase::plain(form, "Donation")?),
        "_oe-gift-certificate" => ("gift-certificate", purchase::gift_certificate(form)?),
        "_hosted-payment" => ("payment", purchase::hosted_payment(form)?),
        "_xclick-subscriptions" => ("subscribe", recurring::subscription(form)?),
        "_xclick-payment-plan" => ("installment-plan", recurring::installments(form)?),
        "_xclick-auto-billing" => ("auto-billing", recurring::automatic(form)?),
        "_subscr-find" => ("unsubscribe", Charge::note("PayPal would list the buyer's subscriptions to cancel.")),
        "" => return Err("The button has no cmd.".into()),
        other => return Err(format!("PayPal has no command {other}.")),
    };
    let business = or(fields.get("business"), fields.get("alias"));
    if !is_payee(business) {
        return Err("business must be an e-mail address or a merchant id.".into());
    }
    Ok(Quote { kind, business: business.into(), currency: form.currency.0, charge })
}
