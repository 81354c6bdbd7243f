//! The checkout: what a button, a payment link, a plan or an order would charge, or why PayPal would refuse it.

mod form;
mod invoice;
mod link;
mod order;
mod page;
mod payment;
mod plan;
mod purchase;
mod quote;
mod recurring;

use crate::{
    fields::Fields,
    ipn,
    money::Currency,
    rest,
    state::{Simulator, World, is_payee},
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
use payment::{PAY, Receipt};
use quote::{Charge, Quote};
use serde::Serialize;
use serde_json::{Value, json};

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

/// A quote, and the HTML with which the buyer acts on it.
#[derive(Serialize)]
struct Offer {
    #[serde(flatten)]
    quote: Quote,
    #[serde(skip)]
    controls: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    receipt: Option<Receipt>,
}

impl Offer {
    /// Pays, if the buyer has pressed Pay.
    fn settle(mut self, world: &mut World, visit: &Visit, variables: &Fields) -> Result<Self, String> {
        if visit.presses(PAY) {
            self.receipt = Some(payment::pay(world, &self.quote, variables)?);
        }
        Ok(self)
    }

    fn payable(quote: Quote, submitted: &Fields) -> Self {
        Self { controls: payment::form(&quote, submitted), ..quote.into() }
    }
}

/// A request for a page, with the fields of its query and its body.
struct Visit {
    method: Method,
    fields: Fields,
}

impl Visit {
    fn new(method: Method, uri: &Uri, body: &[u8]) -> Self {
        Self { method, fields: Fields::decode(&[uri.query().unwrap_or_default().as_bytes(), b"&", body].concat()) }
    }

    fn presses(&self, button: &str) -> bool {
        self.method == Method::POST && self.fields.has(button)
    }
}

impl From<Quote> for Offer {
    fn from(quote: Quote) -> Self {
        Self { quote, controls: String::new(), receipt: None }
    }
}

pub(crate) fn routes() -> Router<Simulator> {
    Router::new()
        .route("/", get(|| async { Html(page::home()) }))
        .route("/cgi-bin/webscr", get(checkout).post(checkout))
        .route("/donate", get(checkout).post(checkout))
        .route("/donate/", get(checkout).post(checkout))
        .route("/ncp/payment/{id}", get(payment_link).post(payment_link))
        .route("/webapps/billing/plans/subscribe", get(subscribe).post(subscribe))
        .route("/us/cgi-bin/", get(invoice_page).post(invoice_page))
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
    method: Method,
    uri: Uri,
    headers: HeaderMap,
    body: Bytes,
) -> Response {
    let (mut world, visit) = (simulator.world(), Visit::new(method, &uri, &body));
    let Some(link) = world.rest.links.get(&id) else {
        return respond(Err(format!("There is no payment link {id}.")), &headers);
    };
    let variables = Fields::from_iter([("return".into(), rest::text(&link["return_url"]).into())]);
    respond(link::offer(link, &visit.fields).and_then(|offer| offer.settle(&mut world, &visit, &variables)), &headers)
}

async fn subscribe(
    State(simulator): State<Simulator>,
    method: Method,
    uri: Uri,
    headers: HeaderMap,
    body: Bytes,
) -> Response {
    let (mut world, visit) = (simulator.world(), Visit::new(method, &uri, &body));
    let plan = world.rest.plans.get(visit.fields.get("plan_id")).ok_or_else(|| "plan_id names no plan.".into());
    let offer = plan.and_then(plan::quote).map(|quote| Offer::payable(quote, &visit.fields));
    respond(offer.and_then(|offer| offer.settle(&mut world, &visit, &Fields::default())), &headers)
}

async fn invoice_page(
    State(simulator): State<Simulator>,
    method: Method,
    uri: Uri,
    headers: HeaderMap,
    body: Bytes,
) -> Response {
    respond(invoice::visit(&mut simulator.world(), &Visit::new(method, &uri, &body)), &headers)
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

async fn checkout(
    State(simulator): State<Simulator>,
    method: Method,
    uri: Uri,
    headers: HeaderMap,
    body: Bytes,
) -> Response {
    if let Some(message) = ipn::posted_back(uri.path(), &body) {
        return simulator.world().issued.verdict(message).into_response();
    }
    let mut visit = Visit::new(method, &uri, &body);
    let fields = &mut visit.fields;
    if uri.path().starts_with("/donate") {
        fields.set_default("cmd", if fields.has("hosted_button_id") { "_s-xclick" } else { "_donations" });
    }
    if fields.get("cmd") == "_ext-enter" {
        fields.set("cmd", fields.get("redirect_cmd").to_owned());
    }
    button(&mut simulator.world(), &visit, &headers).unwrap_or_else(|why| respond(Err(why), &headers))
}

fn button(world: &mut World, visit: &Visit, headers: &HeaderMap) -> Result<Response, String> {
    let submitted = &visit.fields;
    let (id, variables) = match submitted.get("cmd") {
        "_s-xclick" => (submitted.get("hosted_button_id"), &world.buttons.open(submitted)?),
        _ => ("", submitted),
    };
    if let Some(url) = world.buttons.sold_out_url(id, variables) {
        return match header::HeaderValue::from_str(url) {
            Ok(url) if !wants_json(headers) => Ok((StatusCode::SEE_OTHER, [(header::LOCATION, url)]).into_response()),
            _ => Err(format!("Sold out. PayPal would send the buyer to {url}")),
        };
    }
    let offer = Offer::payable(quote(variables)?, submitted).settle(world, visit, variables)?;
    if offer.receipt.is_some() {
        world.buttons.sell(id, variables, offer.quote.charge.lines.first().map_or(1, |line| line.quantity));
    }
    Ok(respond(Ok(offer), headers))
}

fn wants_json(headers: &HeaderMap) -> bool {
    headers
        .get(header::ACCEPT)
        .and_then(|value| value.to_str().ok())
        .is_some_and(|types| types.contains("application/json"))
}

fn respond(outcome: Result<Offer, String>, headers: &HeaderMap) -> Response {
    let status = if outcome.is_ok() { StatusCode::OK } else { StatusCode::BAD_REQUEST };
    let body = match (outcome, wants_json(headers)) {
        (Ok(offer), true) => Json(offer).into_response(),
        (Err(why), true) => Json(json!({ "refused": why })).into_response(),
        (Ok(offer), false) => Html(page::offer(&offer)).into_response(),
        (Err(why), false) => Html(page::refusal(&why)).into_response(),
    };
    (status, [(header::CONTENT_SECURITY_POLICY, POLICY)], body).into_response()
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
