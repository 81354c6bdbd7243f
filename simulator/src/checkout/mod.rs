//! The checkout: what a button, a payment link, a plan or an order would charge, or why PayPal would refuse it.

mod form;
mod link;
mod order;
mod page;
mod plan;
mod purchase;
mod quote;
mod recurring;

use crate::{
    fields::Fields,
    money::Currency,
    rest,
    state::{Simulator, is_payee},
    text::or,
};
use axum::{
    Json, Router,
    body::Bytes,
    extract::{Path, State},
    http::{HeaderMap, Method, StatusCode, Uri, header},
    response::{Html, IntoResponse, Response},
    routing::get,
};
use form::Form;
use quote::{Charge, Quote};
use serde_json::{Value, json};

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

/// A quote, and the HTML with which the buyer acts on it.
struct Offer {
    quote: Quote,
    controls: String,
}

impl From<Quote> for Offer {
    fn from(quote: Quote) -> Self {
        Self { quote, controls: String::new() }
    }
}

pub(crate) fn routes() -> Router<Simulator> {
    Router::new()
        .route("/", get(|| async { Html(page::home()) }))
        .route("/cgi-bin/webscr", get(checkout).post(checkout))
        .route("/donate", get(checkout).post(checkout))
        .route("/donate/", get(checkout).post(checkout))
        .route("/ncp/payment/{id}", get(payment_link))
        .route("/webapps/billing/plans/subscribe", get(subscribe))
        .route("/checkoutnow", get(approval).post(approval))
}

fn query(uri: &Uri) -> Fields {
    Fields::decode(uri.query().unwrap_or_default().as_bytes())
}

/// The currency of an amount that a REST call accepted.
fn currency_of(money: &Value) -> Currency {
    Currency::parse(rest::text(&money["currency_code"])).unwrap_or(Currency::USD)
}

async fn payment_link(
    State(simulator): State<Simulator>,
    Path(id): Path<String>,
    uri: Uri,
    headers: HeaderMap,
) -> Response {
    let world = simulator.world();
    let link = world.rest.links.get(&id).ok_or_else(|| format!("There is no payment link {id}."));
    respond(link.and_then(|link| link::offer(link, &query(&uri))), &headers)
}

async fn subscribe(State(simulator): State<Simulator>, uri: Uri, headers: HeaderMap) -> Response {
    let world = simulator.world();
    let plan = world.rest.plans.get(query(&uri).get("plan_id"));
    respond(plan.ok_or_else(|| "plan_id names no plan.".into()).and_then(plan::offer), &headers)
}

async fn approval(State(simulator): State<Simulator>, method: Method, uri: Uri, headers: HeaderMap) -> Response {
    let mut world = simulator.world();
    let Some(order) = world.rest.orders.get_mut(query(&uri).get("token")) else {
        return respond(Err("token names no order.".into()), &headers);
    };
    if method == Method::POST {
        rest::approve(order);
    }
    respond(order::offer(order), &headers)
}

async fn checkout(State(simulator): State<Simulator>, uri: Uri, headers: HeaderMap, body: Bytes) -> Response {
    let mut fields = Fields::decode(&[uri.query().unwrap_or_default().as_bytes(), b"&", &body].concat());
    if uri.path().starts_with("/donate") {
        fields.set_default("cmd", if fields.has("hosted_button_id") { "_s-xclick" } else { "_donations" });
    }
    respond(open(&simulator, fields).and_then(|fields| quote(&fields)).map(Offer::from), &headers)
}

fn respond(outcome: Result<Offer, String>, headers: &HeaderMap) -> Response {
    let status = if outcome.is_ok() { StatusCode::OK } else { StatusCode::BAD_REQUEST };
    let accept = headers.get(header::ACCEPT).and_then(|value| value.to_str().ok()).unwrap_or_default();
    let body = match (outcome, accept.contains("application/json")) {
        (Ok(offer), true) => Json(offer.quote).into_response(),
        (Err(why), true) => Json(json!({ "refused": why })).into_response(),
        (Ok(offer), false) => Html(page::quote(&offer.quote, &offer.controls)).into_response(),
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
