//! Calls Button Manager. Messages have the shape of PayPal's schema, and NVP is one encoding of it.

use axum::http::StatusCode;
use buttonsmith::ButtonType;
use reqwest::header::CONTENT_TYPE;

use super::{nvp, soap};
use crate::app::App;
use crate::error::{ApiError, Detail, Result};
use crate::http::Attempt;
use crate::paypal::{Answer, Call, Effect, Element, Fault, Received, xml};
use crate::settings::{ButtonProtocol, ClassicCredentials};

/// The newest version of the API that is known: that of PayPal's WSDL.
pub(super) const VERSION: &str = "204.0";

#[derive(Clone, Copy)]
pub(super) struct Api<'a> {
    app: &'a App,
    credentials: &'a ClassicCredentials,
    pub(super) protocol: ButtonProtocol,
}

impl<'a> Api<'a> {
    pub(super) fn of(app: &'a App) -> Result<Self> {
        Ok(Self {
            app,
            credentials: app.settings.classic()?,
            protocol: app.settings.button_protocol.unwrap_or(ButtonProtocol::Nvp),
        })
    }

    /// How NVP numbers an installment plan's parts is not documented, so SOAP is preferred for those.
    pub(super) fn for_type(self, kind: Option<ButtonType>) -> Self {
        let prefers_soap = kind == Some(ButtonType::InstallmentPlan) && self.app.settings.button_protocol.is_none();
        if prefers_soap { Self { protocol: ButtonProtocol::Soap, ..self } } else { self }
    }

    pub(super) async fn write(self, attempt: &Attempt, message: Element) -> Result<Answer<Element>> {
        attempt.must_be_first()?;
        self.call(Effect::Write, message).await
    }

    pub(super) async fn call(self, effect: Effect, message: Element) -> Result<Answer<Element>> {
        let host = if self.credentials.signature.is_some() { "api-3t" } else { "api" };
        let post = |path| self.app.transport.classic_client.post(self.app.settings.url(host, path));
        let request = match self.protocol {
            ButtonProtocol::Nvp => post("/nvp")
                .header(CONTENT_TYPE, "application/x-www-form-urlencoded")
                .body(nvp::encode(&message, self.credentials)),
            ButtonProtocol::Soap => post("/2.0/")
                .header(CONTENT_TYPE, "text/xml; charset=utf-8")
                .header("SOAPAction", "\"\"")
                .body(soap::encode(&message, self.credentials)),
        };
        let read = |received: &mut Received| {
            judge(decode(self.protocol, &received.body).ok_or_else(|| received.unreadable())?, received)
        };
        self.app.transport.call(Call { operation: &message.name, effect, request }, read).await
    }
}

pub(super) fn decode(protocol: ButtonProtocol, body: &[u8]) -> Option<Element> {
    match protocol {
        ButtonProtocol::Nvp => nvp::decode(body),
        ButtonProtocol::Soap => xml::read(body).and_then(soap::body),
    }
}

fn judge(reply: Element, received: &mut Received) -> Result<Element, Fault> {
    if reply.name == "Fault" {
        let detail =
            Detail::new(reply.get("faultcode").unwrap_or("Fault"), reply.get("faultstring").unwrap_or_default());
        return Err(Fault::Uncertain(
            ApiError::unavailable(format!("PayPal answered with a SOAP Fault: {}", detail.description))
                .with_details(vec![detail]),
        ));
    }
    received.correlation_id = reply.get("CorrelationID").map(String::from).or(received.correlation_id.take());
    received.timestamp = reply.get("Timestamp").map(String::from).or(received.timestamp.take());
    let detail = |error: &Element| {
        Detail::numbered(
            error.get("ErrorCode").unwrap_or_default(),
            error.get("LongMessage").or(error.get("ShortMessage")).unwrap_or_default(),
        )
    };
    let details: Vec<_> = reply.all("Errors").map(detail).collect();
    match reply.get("Ack") {
        Some("Success" | "SuccessWithWarning" | "Warning") => {
            received.warnings = details;
            Ok(reply)
        }
        Some("Failure" | "FailureWithWarning") => Err(refusal(details)),
        Some(other) => Err(Fault::Uncertain(
            ApiError::unavailable(format!("PayPal answered with the acknowledgement {other:?}.")).with_details(details),
        )),
        None => Err(received.unreadable()),
    }
}

fn refusal(details: Vec<Detail>) -> Fault {
    let has = |codes: &[u32]| details.iter().any(|detail| detail.paypal_code.is_some_and(|code| codes.contains(&code)));
    let said =
        details.iter().map(|detail| format!("{} ({})", detail.description, detail.issue)).collect::<Vec<_>>().join(" ");
    let message = if said.is_empty() {
        "PayPal refused the call, and gave no reason.".into()
    } else {
        format!("PayPal answered: {said}")
    };
    if has(&[10001]) {
        return Fault::Uncertain(ApiError::unavailable(message).with_details(details));
    }
    let error = match () {
        () if has(&[10002]) => ApiError::credentials_refused(
            "PAYPAL_USER, PAYPAL_PASSWORD, the signature or certificate, and PAYPAL_SUBJECT",
        ),
        () if has(&[11951, 11991]) => ApiError::not_found(message),
        () if has(&[11992]) => ApiError::new(StatusCode::FORBIDDEN, "NOT_AUTHORIZED", message),
        () => ApiError::unprocessable(message),
    };
    Fault::Refused(error.with_details(details))
}
