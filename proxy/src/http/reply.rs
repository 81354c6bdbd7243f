//! What every successful answer has in common.

use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use serde_json::Value;

use crate::error::Detail;
use crate::paypal::Answer;

/// Where to go next. `href` is relative to the proxy, unless it leads a person to PayPal.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Link {
    href: String,
    rel: &'static str,
    method: &'static str,
}

impl Link {
    pub(crate) fn new(method: &'static str, rel: &'static str, href: &str) -> Self {
        Self { href: href.into(), rel, method }
    }

    pub(crate) fn get(rel: &'static str, href: &str) -> Self {
        Self::new("GET", rel, href)
    }

    /// The links of something that can be read, replaced and deleted.
    pub(crate) fn editable(href: &str) -> Vec<Self> {
        vec![Self::get("self", href), Self::new("PUT", "replace", href), Self::new("DELETE", "delete", href)]
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Reply {
    #[serde(skip)]
    status: StatusCode,
    #[serde(flatten)]
    resource: Value,
    warnings: Vec<Detail>,
    #[serde(skip_serializing_if = "Option::is_none")]
    correlation_id: Option<String>,
    links: Vec<Link>,
}

impl Reply {
    pub(crate) fn new(resource: Value, links: Vec<Link>) -> Self {
        Self { status: StatusCode::OK, resource, warnings: Vec::new(), correlation_id: None, links }
    }

    pub(crate) fn with(mut self, key: &str, value: impl Serialize) -> Self {
        self.resource[key] = serde_json::json!(value);
        self
    }

    pub(crate) fn created(self) -> Self {
        Self { status: StatusCode::CREATED, ..self }
    }

    /// Passes on the warnings and the correlation id of PayPal's answer.
    pub(crate) fn after<T>(mut self, answer: Answer<T>) -> Self {
        self.correlation_id = answer.correlation_id;
        self.warn(answer.warnings)
    }

    pub(crate) fn warn(mut self, warnings: impl IntoIterator<Item = Detail>) -> Self {
        self.warnings.extend(warnings);
        self
    }
}

impl IntoResponse for Reply {
    fn into_response(self) -> Response {
        (self.status, Json(self)).into_response()
    }
}
