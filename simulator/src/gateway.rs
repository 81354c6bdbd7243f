//! What stands in front of every simulated service: the request log and the scripted faults.

use crate::{buttons, classic, ipn, rest, state::Simulator};
use axum::{
    body::{Body, Bytes, to_bytes},
    extract::{Request, State},
    http::{HeaderMap, StatusCode, header},
    middleware::Next,
    response::{IntoResponse, Response},
};
use futures_util::{StreamExt, stream};
use serde::{Deserialize, Serialize};
use std::{
    collections::{BTreeMap, HashMap, VecDeque},
    io,
    time::Duration,
};
use tokio::time::sleep;

/// Room for 1,000 download keys of 1,000 characters, all escaped.
pub(crate) const MAX_BODY: usize = 4 << 20;
const MAX_LOG_ENTRIES: usize = 2000;
const MAX_LOG_BYTES: usize = 64 << 20;

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Fault {
    #[serde(rename = "match")]
    pattern: String,
    fault: Kind,
    #[serde(default)]
    when: When,
    #[serde(default = "once")]
    times: u32,
    ms: Option<u64>,
    status: Option<u16>,
    #[serde(default)]
    headers: HashMap<String, String>,
    body: Option<String>,
}

fn once() -> u32 {
    1
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    Delay,
    Cut,
    CutBody,
    Status,
    Reply,
    Warning,
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum When {
    #[default]
    Before,
    After,
}

/// Put on a request to ask its service for a warning in the reply.
#[derive(Clone)]
pub(crate) struct AddWarning;

impl Fault {
    pub(crate) fn check(&self) -> Result<(), &'static str> {
        match self.fault {
            _ if self.times == 0 => Err("times must be at least 1"),
            _ if self.status.is_some_and(|status| !(200..600).contains(&status)) => Err("status must be 200 to 599"),
            _ if self.headers.len() > 100 => Err("a fault has at most 100 headers"),
            _ if self.headers.keys().any(|name| name.eq_ignore_ascii_case("content-length")) => {
                Err("content-length follows from the body; for a short reply use cut-body")
            }
            _ if HeaderMap::<header::HeaderValue>::try_from(&self.headers).is_err() => Err("a header is not valid"),
            Kind::Delay if self.ms.is_none() => Err("a delay needs ms"),
            _ => Ok(()),
        }
    }

    fn lets_the_call_through(&self) -> bool {
        self.when == When::After || matches!(self.fault, Kind::Delay | Kind::Warning)
    }

    async fn delay_at(&self, moment: When) {
        if self.fault == Kind::Delay && self.when == moment {
            sleep(Duration::from_millis(self.ms.unwrap_or(0))).await;
        }
    }

    fn scripted_reply(&self) -> Response<Bytes> {
        let status = self.status.unwrap_or(if self.fault == Kind::Status { 500 } else { 200 });
        let page = "<html><body>A scripted fault of the simulator</body></html>";
        let body = self.body.as_deref().unwrap_or(if self.fault == Kind::Reply { "" } else { page });
        let mut reply = Response::new(Bytes::from(body.to_owned()));
        *reply.status_mut() = StatusCode::from_u16(status).unwrap_or_default();
        *reply.headers_mut() = HeaderMap::try_from(&self.headers).unwrap_or_default();
        reply
    }

    fn spoil(&self, reply: Response<Bytes>) -> Response {
        let cut = || Err::<Bytes, _>(io::Error::other("scripted cut"));
        match self.fault {
            Kind::Delay | Kind::Warning => reply.map(Body::from),
            Kind::Status | Kind::Reply => self.scripted_reply().map(Body::from),
            // A body that fails at once makes the server hang up before it has sent the head.
            Kind::Cut => Response::new(Body::from_stream(stream::iter([cut()]))),
            Kind::CutBody => {
                let (mut head, body) = reply.into_parts();
                head.headers.insert(header::CONTENT_LENGTH, body.len().max(1).into());
                let after_a_flush = stream::once(async move {
                    sleep(Duration::from_millis(20)).await;
                    cut()
                });
                let half = stream::iter([Ok(body.slice(..body.len() / 2))]);
                Response::from_parts(head, Body::from_stream(half.chain(after_a_flush)))
            }
        }
    }
}

fn take_fault(faults: &mut Vec<Fault>, path: &str, operation: Option<&str>) -> Option<Fault> {
    let fault = faults
        .iter_mut()
        .find(|fault| path.contains(&fault.pattern) || operation.is_some_and(|name| name.contains(&fault.pattern)))?;
    fault.times -= 1;
    let taken = fault.clone();
    faults.retain(|fault| fault.times > 0);
    Some(taken)
}

#[derive(Default, Serialize)]
pub(crate) struct Log(VecDeque<Entry>);

#[derive(Serialize)]
struct Entry {
    #[serde(skip)]
    id: u64,
    path: String,
    operation: Option<String>,
    headers: BTreeMap<String, String>,
    body: String,
    reply: Option<String>,
}

impl Log {
    fn open(&mut self, entry: Entry) {
        self.0.push_back(entry);
        let size = |entry: &Entry| entry.body.len() + entry.reply.as_ref().map_or(0, String::len);
        while self.0.len() > MAX_LOG_ENTRIES || self.0.iter().map(size).sum::<usize>() > MAX_LOG_BYTES {
            self.0.pop_front();
        }
    }

    fn close(&mut self, id: u64, reply: &[u8]) {
        if let Some(entry) = self.0.iter_mut().rfind(|entry| entry.id == id) {
            entry.reply = Some(lossy(reply));
        }
    }
}

fn lossy(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

pub(crate) async fn intercept(State(simulator): State<Simulator>, request: Request, next: Next) -> Response {
    let (mut head, body) = request.into_parts();
    let Ok(body) = to_bytes(body, MAX_BODY).await else {
        return (StatusCode::PAYLOAD_TOO_LARGE, "The simulator reads bodies of up to 4 MiB.").into_response();
    };
    let id = fastrand::u64(..);
    let operation = rest::operation_name(&head.method, head.uri.path())
        .or_else(|| buttons::operation_name(head.uri.path(), &body))
        .or_else(|| classic::operation_name(head.uri.path(), &body))
        .or_else(|| ipn::posted_back(head.uri.path(), &body).map(|_| "notify-validate".into()));
    let fault = take_fault(&mut simulator.world().faults, head.uri.path(), operation.as_deref());
    let headers = head.headers.iter().map(|(name, value)| (name.to_string(), lossy(value.as_bytes()))).collect();
    let path = head.uri.to_string();
    simulator.world().log.open(Entry { id, path, operation, headers, body: lossy(&body), reply: None });

    if let Some(fault) = &fault {
        if !fault.lets_the_call_through() {
            return fault.spoil(fault.scripted_reply());
        }
        if fault.fault == Kind::Warning {
            head.extensions.insert(AddWarning);
        }
        fault.delay_at(When::Before).await;
    }
    let (head, reply) = next.run(Request::from_parts(head, body.into())).await.into_parts();
    let reply = Response::from_parts(head, to_bytes(reply, usize::MAX).await.unwrap_or_default());
    simulator.world().log.close(id, reply.body());

    let Some(fault) = fault else { return reply.map(Body::from) };
    fault.delay_at(When::After).await;
    fault.spoil(reply)
}
