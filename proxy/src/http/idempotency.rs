//! Makes a write with an `Idempotency-Key` happen at most once.
//!
//! The key is on disk before PayPal is called. Afterwards it holds the answer, to be replayed; or it
//! is freed, if nothing happened; or it stays started, if nobody knows.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use axum::body::{Body, Bytes};
use axum::extract::{Request, State};
use axum::http::{Method, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use jiff::Timestamp;
use rusqlite::{OptionalExtension, params};

use super::Attempt;
use super::extract::{LARGEST_BODY, read_body};
use crate::app::{App, Shared};
use crate::checkout::successor_requests;
use crate::digest::digest;
use crate::error::{ApiError, OutcomeUnknown, Result};

pub(super) const HEADER: &str = "idempotency-key";

/// Makes calls with the same key wait for one another.
#[derive(Default)]
pub(crate) struct KeyLocks(Mutex<HashMap<String, Weak<tokio::sync::Mutex<()>>>>);

impl KeyLocks {
    pub(crate) async fn lock(&self, key: &str) -> tokio::sync::OwnedMutexGuard<()> {
        let lock = {
            let mut locks = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            locks.retain(|_, lock| lock.strong_count() > 0);
            let lock = locks.get(key).and_then(Weak::upgrade).unwrap_or_default();
            locks.insert(key.into(), Arc::downgrade(&lock));
            lock
        };
        lock.lock_owned().await
    }
}

struct Record {
    fingerprint: String,
    started_at: i64,
    progress: Option<String>,
    answer: Option<(u16, Vec<u8>)>,
}

pub(super) async fn at_most_once(State(app): Shared, request: Request, next: Next) -> Response {
    if matches!(*request.method(), Method::GET | Method::HEAD) {
        return next.run(request).await;
    }
    // In a task of its own, so that a caller who hangs up cannot stop it halfway.
    let write = app.writes.spawn(write(app.clone(), request, next));
    write.await.unwrap_or_else(|_| Err(ApiError::outcome_unknown("The proxy failed during this call."))).into_response()
}

async fn write(app: Arc<App>, request: Request, next: Next) -> Result<Response> {
    let (parts, body) = request.into_parts();
    let body = read_body(body, LARGEST_BODY).await?;
    let fingerprint = fingerprint(&app, &parts, &body)?;
    let key = parts.headers.get(HEADER).map(|key| {
        let key = key.to_str().ok().filter(|key| matches!(key.len(), 1..=255));
        key.map(String::from)
            .ok_or_else(|| ApiError::invalid("An Idempotency-Key must have from 1 to 255 ASCII characters."))
    });
    let mut request = Request::from_parts(parts, Body::from(body));
    let Some(key) = key.transpose()? else {
        request.extensions_mut().insert(Attempt::without_key());
        return Ok(next.run(request).await);
    };

    let _turn = app.key_locks.lock(&key).await;
    let earlier = match claim(&app, key.clone(), fingerprint.clone()).await? {
        None => None,
        Some(record) if record.fingerprint != fingerprint => {
            return Err(ApiError::new(
                StatusCode::CONFLICT,
                "RESOURCE_CONFLICT",
                "This Idempotency-Key was used for a different call. Use a new key.",
            ));
        }
        Some(Record { answer: Some((status, body)), .. }) => {
            let headers = [(header::CONTENT_TYPE.as_str(), "application/json"), ("idempotent-replayed", "true")];
            return Ok((StatusCode::from_u16(status).unwrap_or_default(), headers, body).into_response());
        }
        Some(record) => Some((Timestamp::from_second(record.started_at).unwrap_or_default(), record.progress)),
    };
    let is_first = earlier.is_none();
    request.extensions_mut().insert(Attempt::with_key(&key, &fingerprint, earlier));
    let (parts, body) = next.run(request).await.into_parts();
    let body = axum::body::to_bytes(body, usize::MAX).await.unwrap_or_default();
    let did_nothing = is_first && parts.extensions.get::<OutcomeUnknown>().is_none();
    // The caller must have the answer even if it cannot be stored. The key then stays started.
    if let Err(error) = settle(&app, key, parts.status, body.clone(), did_nothing).await {
        tracing::error!("{}", error.message);
    }
    Ok(Response::from_parts(parts, Body::from(body)))
}

/// What makes two calls the same, whatever the spacing and key order of their JSON. The environment
/// counts, so that a database once used with the sandbox never answers for live. Of a button that
/// becomes a link or plans only the result counts, so that another spelling of it finds the same successor.
fn fingerprint(app: &App, parts: &axum::http::request::Parts, body: &[u8]) -> Result<String> {
    let meaning = successor_requests(app, parts, body)?.or_else(|| serde_json::from_slice(body).ok());
    let canonical = meaning.map(|mut json| {
        json.sort_all_objects();
        json.to_string()
    });
    let body = canonical.as_ref().map_or(body, |json| json.as_bytes());
    let target = parts.uri.path_and_query().map_or("", |target| target.as_str());
    Ok(digest(&[app.settings.upstream().as_bytes(), parts.method.as_str().as_bytes(), target.as_bytes(), body]))
}

/// Records the key as started, or gives what is already known of it.
async fn claim(app: &App, key: String, fingerprint: String) -> Result<Option<Record>> {
    app.store
        .run(move |database| {
            let known = database.query_row(
                "SELECT fingerprint, started_at, status, body, progress FROM idempotency WHERE key = ?",
                [&key],
                |row| {
                    Ok(Record {
                        fingerprint: row.get(0)?,
                        started_at: row.get(1)?,
                        progress: row.get(4)?,
                        answer: row.get::<_, Option<u16>>(2)?.zip(row.get(3)?),
                    })
                },
            );
            let known = known.optional()?;
            if known.is_none() {
                database.execute(
                    "INSERT INTO idempotency (key, fingerprint, started_at) VALUES (?, ?, unixepoch())",
                    [key, fingerprint],
                )?;
            }
            Ok(known)
        })
        .await
}

async fn settle(app: &App, key: String, status: StatusCode, body: Bytes, did_nothing: bool) -> Result<usize> {
    app.store
        .run(move |database| match status.is_success() {
            true => database.execute(
                "UPDATE idempotency SET status = ?, body = ? WHERE key = ?",
                params![status.as_u16(), &*body, key],
            ),
            false => database
                .execute("DELETE FROM idempotency WHERE key = ? AND progress IS NULL AND ?", params![key, did_nothing]),
        })
        .await
}
