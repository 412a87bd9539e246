//! The stream of a graph's versions, as server-sent events.
//!
//! Events are read from the database, so none is lost or out of order, and a slow listener holds nothing up.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use axum::extract::State;
use axum::http::HeaderMap;
use axum::response::sse::{Event, KeepAlive, Sse};
use axum::response::{IntoResponse, Response};
use futures_util::{StreamExt, stream};
use tokio::sync::broadcast::Receiver;

use super::graphs::Shared;
use super::request::{Parameters, version_number};
use super::{blocking, error_json};
use crate::error::{Code, Result};
use crate::service::Service;
use crate::store::{Head, Tables, Version};

/// How soon a listener learns what another process has written.
const POLL_TIME: Duration = Duration::from_millis(200);

pub(super) async fn stream(State(service): Shared, parameters: Parameters, headers: HeaderMap) -> Result<Response> {
    parameters.allow(&["after"])?;
    let resumed =
        headers.get("last-event-id").map(|id| version_number("Last-Event-ID", id.to_str().unwrap_or_default()));
    let (after, notices) = (resumed.transpose()?.or(parameters.number("after")?), service.notices.subscribe());
    let latest = blocking(service.clone(), move |service| service.find(parameters.part("name"))).await?;
    let seen = Head { version: after.unwrap_or(latest.version), ..latest };
    if seen.version > latest.version {
        return Err(
            Code::Conflict.because(format!("the graph is at version {}, not yet at {}", latest.version, seen.version))
        );
    }
    let pages = stream::unfold(Some(Listener { service, notices, seen }), |listener| async move {
        let mut listener = listener?;
        Some(match listener.next().await {
            Ok(versions) => (versions.into_iter().map(event).collect(), Some(listener)),
            Err(error) => (vec![Event::default().event("end").data(error_json(&error).to_string())], None),
        })
    });
    // The comment makes clients and proxies pass on the start of the response.
    let events = stream::iter([Event::default().comment("")]).chain(pages.flat_map(stream::iter));
    Ok(Sse::new(events.map(Ok::<_, Infallible>)).keep_alive(KeepAlive::new()).into_response())
}

fn event(version: Version) -> Event {
    Event::default().id(version.number.to_string()).data(version.into_json().to_string())
}

struct Listener {
    service: Arc<Service>,
    notices: Receiver<i64>,
    seen: Head,
}

impl Listener {
    /// Waits for one version or more.
    async fn next(&mut self) -> Result<Vec<Version>> {
        let seen = self.seen;
        let news = move |tables: &mut Tables| match tables.versions(seen)? {
            versions if versions.is_empty() => tables.latest(seen.graph).map(|_| versions),
            versions => Ok(versions),
        };
        loop {
            // What was announced so far is in the database by now.
            self.notices = self.notices.resubscribe();
            let versions = blocking(self.service.clone(), move |service| service.read(news)).await?;
            if let Some(last) = versions.last() {
                self.seen.version = last.number;
                return Ok(versions);
            }
            let notice = async { while self.notices.recv().await.is_ok_and(|graph| graph != seen.graph) {} };
            let _ = tokio::time::timeout(POLL_TIME, notice).await;
        }
    }
}
