//! Button Manager. `nvp` and `soap` turn bytes into a `Call` and a `Reply` into bytes; the rest knows no protocol.

mod inventory;
mod markup;
mod model;
mod nvp;
mod operations;
mod problems;
mod rules;
mod soap;
mod store;

pub(crate) use store::Store;

use crate::{
    gateway::AddWarning,
    state::{Simulator, World},
    text,
};
use axum::{
    Extension, Router,
    body::Bytes,
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Response},
    routing::{get, post},
};
use model::{Call, Reply};

pub(crate) fn routes() -> Router<Simulator> {
    Router::new()
        .route("/nvp", post(over_nvp))
        .route("/2.0/", post(over_soap))
        .route("/en_US/i/btn/{file}", get(|| async { ([("content-type", "image/svg+xml")], markup::IMAGE) }))
}

/// The operation that a request asks for, if it is one for Button Manager.
pub(crate) fn operation_name(path: &str, body: &[u8]) -> Option<String> {
    let call = match path {
        "/nvp" => nvp::read(body),
        "/2.0/" => soap::read(body).ok()?,
        _ => return None,
    };
    Some(call.name).filter(|name| !name.is_empty())
}

async fn over_nvp(State(simulator): State<Simulator>, warn: Option<Extension<AddWarning>>, body: Bytes) -> Response {
    let reply = answer(&simulator, nvp::read(&body), warn.is_some());
    respond("text/plain; charset=utf-8", &reply, nvp::write(&reply))
}

async fn over_soap(State(simulator): State<Simulator>, warn: Option<Extension<AddWarning>>, body: Bytes) -> Response {
    const XML: &str = "text/xml; charset=utf-8";
    match soap::read(&body) {
        Ok(call) => {
            let reply = answer(&simulator, call, warn.is_some());
            respond(XML, &reply, soap::write(&reply))
        }
        Err(why) => (StatusCode::INTERNAL_SERVER_ERROR, [("content-type", XML)], soap::fault(&why)).into_response(),
    }
}

fn respond(content_type: &str, reply: &Reply, body: String) -> Response {
    ([("content-type", content_type), ("paypal-debug-id", &reply.correlation_id)], body).into_response()
}

fn answer(simulator: &Simulator, call: Call, warn: bool) -> Reply {
    let World { buttons, clock, .. } = &mut *simulator.world();
    let (name, version) = (call.name.clone(), call.version.clone());
    let (answer, mut problems) = match operations::carry_out(call, buttons, clock, &simulator.url) {
        Ok(answer) => {
            let warnings = answer.warnings();
            (Some(answer), warnings)
        }
        Err(errors) => (None, errors),
    };
    if warn {
        problems.push(problems::SCRIPTED_WARNING);
    }
    let correlation_id = text::trace_id();
    Reply { name, version, timestamp: clock.now(), correlation_id, problems, answer }
}
