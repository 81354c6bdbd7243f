//! The page to which a button submits. IPN post-backs arrive at the same path.

use super::{
    Offer, Visit,
    form::Form,
    purchase,
    quote::{Charge, Quote},
    recurring,
};
use crate::{
    fields::Fields,
    ipn,
    merchant::is_payee,
    state::{Simulator, World},
    text::or,
};
use axum::{
    extract::State,
    http::{StatusCode, header},
    response::{IntoResponse, Response},
};

pub(super) async fn serve(State(simulator): State<Simulator>, mut visit: Visit) -> Response {
    if let Some(message) = ipn::posted_back(&visit.path, &visit.body) {
        return simulator.world().issued.verdict(message).into_response();
    }
    let fields = &mut visit.fields;
    if visit.path.starts_with("/donate") {
        fields.set_default("cmd", if fields.has("hosted_button_id") { "_s-xclick" } else { "_donations" });
    }
    if fields.get("cmd") == "_ext-enter" {
        fields.set("cmd", fields.get("redirect_cmd").to_owned());
    }
    check_out(&mut simulator.world(), &visit).unwrap_or_else(|why| visit.respond(Err(why)))
}

fn check_out(world: &mut World, visit: &Visit) -> Result<Response, String> {
    let submitted = &visit.fields;
    let (id, variables) = match submitted.get("cmd") {
        "_s-xclick" => (submitted.get("hosted_button_id"), &world.buttons.open(submitted)?),
        _ => ("", submitted),
    };
    if let Some(url) = world.buttons.sold_out_url(id, variables) {
        return match header::HeaderValue::from_str(url) {
            Ok(url) if !visit.wants_json => Ok((StatusCode::SEE_OTHER, [(header::LOCATION, url)]).into_response()),
            _ => Err(format!("Sold out. PayPal would send the buyer to {url}")),
        };
    }
    let offer = Offer::payable(quote(variables)?, submitted).settle(world, visit, variables)?;
    if offer.receipt.is_some() {
        world.buttons.sell(id, variables, offer.quote.charge.lines.first().map_or(1, |line| line.quantity));
    }
    Ok(visit.respond(Ok(offer)))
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
    Ok(Quote { kind, business: business.into(), currency: form.currency, charge })
}
