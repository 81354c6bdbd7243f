//! Classic Invoicing. `wire` turns each format into one tree and back; the rest knows no format.

mod mapping;
mod operations;
mod reply;
mod search;
mod wire;

use crate::{
    gateway::AddWarning,
    invoices::{Refusal, refuse},
    merchant::Merchant,
    state::Simulator,
    text::{or, trace_id},
    time::pacific_now,
};
use axum::{
    Extension, Router,
    body::Bytes,
    extract::State,
    http::{HeaderMap, StatusCode, Uri},
    response::{IntoResponse, Response},
    routing::post,
};
use serde_json::{Value, json};
use wire::Format;

pub(crate) fn routes() -> Router<Simulator> {
    Router::new().route("/Invoice", post(serve)).route("/Invoice/", post(serve)).route("/Invoice/{name}", post(serve))
}

/// The operation in the path or, failing that, in the SOAP body.
pub(crate) fn operation_name(path: &str, body: &[u8]) -> Option<String> {
    match path.strip_prefix("/Invoice")? {
        "" | "/" => Format::Soap.read(body).ok()?.0,
        name => name.strip_prefix('/').map(String::from),
    }
}

fn bad_parameter<T>(why: &str) -> Result<T, Refusal> {
    refuse(580_022, "", why)
}

fn header<'a>(headers: &'a HeaderMap, name: &str) -> &'a str {
    headers.get(format!("x-paypal-{name}")).and_then(|value| value.to_str().ok()).unwrap_or_default()
}

fn formats(headers: &HeaderMap) -> (Option<Format>, Option<Format>) {
    if header(headers, "message-protocol") == "SOAP11" {
        return (Some(Format::Soap), Some(Format::Soap));
    }
    let request = header(headers, "request-data-format");
    (Format::named(request), Format::named(or(header(headers, "response-data-format"), request)))
}

fn answer(simulator: &Simulator, name: &str, headers: &HeaderMap, body: &[u8]) -> Result<Value, Refusal> {
    let missing =
        ["security-userid", "security-password", "application-id"].iter().any(|name| header(headers, name).is_empty());
    if missing || header(headers, "security-password") == "wrong" {
        return refuse(520_003, "", "The user, the password or the application id is missing or wrong.");
    }
    let (Some(format), Some(_)) = formats(headers) else {
        return bad_parameter("The data formats must be NV, JSON or XML.");
    };
    let (root, request) = format.read(body).or_else(|why| bad_parameter(&why))?;
    if root.is_some_and(|root| root != name) {
        return bad_parameter("The body is a request for another operation.");
    }
    mapping::required(&request, "/requestEnvelope/errorLanguage")?;
    let merchant = Merchant::for_subject(header(headers, "security-subject"));
    operations::carry_out(name, &request, &mut simulator.world().rest.invoices, &merchant, &simulator.url)
}

fn error(code: u32, severity: &str, message: &str) -> Value {
    json!([{
        "errorId": code, "domain": "PLATFORM", "subdomain": "Application",
        "severity": severity, "category": "Application", "message": message,
    }])
}

async fn serve(
    State(simulator): State<Simulator>,
    warn: Option<Extension<AddWarning>>,
    uri: Uri,
    headers: HeaderMap,
    body: Bytes,
) -> Response {
    let name = operation_name(uri.path(), &body).unwrap_or_default();
    let outcome = answer(&simulator, &name, &headers, &body);
    let (format, failed) = (formats(&headers).1.unwrap_or(Format::Nv), outcome.is_err());
    let (ack, content) = match outcome {
        Err(refusal) => ("Failure", json!({ "error": error(refusal.code, "Error", &refusal.problem.describe()) })),
        Ok(mut content) if warn.is_some() => {
            content["error"] = error(99_999, "Warning", "A scripted warning of the simulator.");
            ("SuccessWithWarning", content)
        }
        Ok(content) => ("Success", content),
    };
    let mut reply = json!({ "responseEnvelope": {
        "timestamp": pacific_now().strftime(reply::TIME).to_string(),
        "ack": ack, "correlationId": trace_id(), "build": "1",
    } });
    for (name, value) in content.as_object().into_iter().flatten() {
        reply[name] = value.clone();
    }
    let status = if failed && format == Format::Soap { StatusCode::INTERNAL_SERVER_ERROR } else { StatusCode::OK };
    (status, [("content-type", format.content_type())], format.write((!failed).then_some(&name), reply)).into_response()
}
