//! The transport of `ProxyClient`: one call, repeated safely where that can help.

use gloo::net::http::{Method, RequestBuilder, Response};
use gloo::timers::future::TimeoutFuture;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{AbortSignal, RequestRedirect};

const ATTEMPTS: u32 = 3;
/// Past this, waiting out a rate limit is the caller's decision.
const LONGEST_WAIT_SECONDS: u32 = 10;

#[wasm_bindgen]
extern "C" {
    // Unlike `randomUUID`, this also exists on a page that is served over plain http.
    #[wasm_bindgen(js_namespace = crypto, js_name = getRandomValues)]
    fn fill_randomly(bytes: &Uint8Array);
}

/// Calls the proxy, and gives `[status, body]`. It throws only if no attempt got an answer.
///
/// Every write carries one `Idempotency-Key` through all its attempts, so it happens at most once.
#[wasm_bindgen(js_name = callProxy)]
pub async fn call_proxy(
    method: String,
    url: String,
    token: String,
    body: Option<String>,
    key: String,
    timeout_ms: u32,
) -> Result<Array, JsValue> {
    let method = Method::from_bytes(method.as_bytes()).map_err(JsError::from)?;
    let mut attempt = 1;
    loop {
        let mut request = RequestBuilder::new(&url)
            .method(method.clone())
            .header("Authorization", &format!("Bearer {token}"))
            .redirect(RequestRedirect::Error)
            .abort_signal(Some(&AbortSignal::timeout_with_u32(timeout_ms)));
        if method != Method::GET {
            request = request.header("Idempotency-Key", &key);
        }
        let answer = send(request, body.as_deref()).await;
        let wait_ms = match &answer {
            Err(_) => Some(250 << attempt),
            Ok((response, _)) => wait_before_retry(response),
        };
        match wait_ms.filter(|_| attempt < ATTEMPTS) {
            Some(wait_ms) => TimeoutFuture::new(wait_ms).await,
            None => {
                let (response, text) = answer.map_err(JsError::from)?;
                return Ok(Array::of2(&response.status().into(), &text.into()));
            }
        }
        attempt += 1;
    }
}

/// A fresh `Idempotency-Key`.
#[wasm_bindgen(js_name = newIdempotencyKey)]
pub fn new_idempotency_key() -> String {
    let bytes = Uint8Array::new_with_length(16);
    fill_randomly(&bytes);
    bytes.to_vec().iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Whether the rules refuse this variable when it is `undefined`, which JSON cannot carry to the proxy.
#[wasm_bindgen(js_name = decidesCharge)]
pub fn decides_charge(name: &str) -> bool {
    crate::variables::decides_charge(name)
}

async fn send(request: RequestBuilder, body: Option<&str>) -> Result<(Response, String), gloo::net::Error> {
    let response = match body {
        Some(body) => request.header("Content-Type", "application/json").body(body)?.send().await?,
        None => request.send().await?,
    };
    let text = response.text().await?;
    Ok((response, text))
}

fn wait_before_retry(response: &Response) -> Option<u32> {
    match response.status() {
        429 => {
            let seconds = response.headers().get("Retry-After").and_then(|seconds| seconds.parse().ok()).unwrap_or(1);
            (seconds <= LONGEST_WAIT_SECONDS).then(|| seconds * 1000)
        }
        // These come from a gateway in front of the proxy. The proxy has already retried its own failures.
        502 | 504 => Some(1000),
        _ => None,
    }
}
