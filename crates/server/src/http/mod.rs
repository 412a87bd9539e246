//! The HTTP interface: its routes, and what holds for all of them.

mod changes;
mod graphs;
mod request;
mod viewer;

use std::io;
use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::{Next, from_fn_with_state};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use serde_json::{Value, json};
use tokio::net::TcpStream;

use crate::access::{self, Token};
use crate::error::{Code, Error, Result};
use crate::limits;
use crate::service::Service;

const JSON: &str = "application/json";

/// Nothing that a graph holds may run as a script, and no other page may frame or embed an answer.
const SAFEGUARDS: [(&str, &str); 5] = [
    (
        "content-security-policy",
        "default-src 'self'; style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    ("cross-origin-resource-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
    ("referrer-policy", "same-origin"),
    ("cache-control", "no-store"),
];

pub(crate) fn router(service: Arc<Service>, token: Option<Token>) -> Router {
    Router::new()
        .route("/health", get(graphs::health))
        .route("/layout", post(graphs::layout))
        .route("/graphs", get(graphs::list))
        .route("/graphs/{name}", get(graphs::describe).put(graphs::create).delete(graphs::delete))
        .route("/graphs/{name}/edits", post(graphs::edit))
        .route("/graphs/{name}/revert", post(graphs::revert))
        .route("/graphs/{name}/versions", get(graphs::versions))
        .route("/graphs/{name}/versions/{version}", get(graphs::drawing))
        .route("/graphs/{name}/changes", get(changes::stream))
        .route("/viewer/scene/{name}/{version}", get(viewer::scene).post(viewer::preview))
        .merge(viewer::files())
        .fallback(async || Code::NotFound.because("there is no such route"))
        .method_not_allowed_fallback(async || Code::WrongMethod.because("the route does not take this method"))
        .layer(from_fn_with_state(token, guard))
        .with_state(service)
}

pub(crate) async fn converse(mut stream: TcpStream, router: Router) -> io::Result<()> {
    let mut builder = http1::Builder::new();
    builder.timer(TokioTimer::new()).header_read_timeout(limits::GREETING_TIME).max_buf_size(limits::LINE_BYTES);
    let connection = builder.serve_connection(TokioIo::new(&mut stream), TowerToHyperService::new(router));
    connection.await.map_err(io::Error::other)?;
    tokio::time::timeout(limits::LINGER_TIME, tokio::io::copy(&mut stream, &mut tokio::io::sink())).await?.map(drop)
}

async fn guard(State(token): State<Option<Token>>, request: Request, next: Next) -> Response {
    let mut response = match admit(token.as_ref(), &request) {
        Ok(()) => next.run(request).await,
        Err(error) => error.into_response(),
    };
    for (name, value) in SAFEGUARDS {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

/// The viewer's own files hold no data. A link may lead to them, and they are what asks for the token.
fn admit(token: Option<&Token>, request: &Request) -> Result<()> {
    let headers = request.headers();
    if token.is_none() {
        access::check_host(headers)?;
    }
    if viewer::is_file(request.uri().path()) {
        return Ok(());
    }
    access::check_origin(headers)?;
    token.map_or(Ok(()), |token| token.check(access::bearer(headers)))
}

/// Runs `work` where it may block.
async fn blocking<T: Send + 'static>(
    service: Arc<Service>,
    work: impl FnOnce(&Service) -> Result<T> + Send + 'static,
) -> Result<T> {
    let outcome = tokio::task::spawn_blocking(move || work(&service)).await;
    outcome.unwrap_or_else(|_| Err(Code::Internal.because("a bug in Tierline stopped this request")))
}

fn typed(content_type: &'static str, body: impl IntoResponse) -> Response {
    ([(header::CONTENT_TYPE, content_type)], body).into_response()
}

fn json_response(value: &Value) -> Response {
    typed(JSON, format!("{value}\n"))
}

fn error_json(error: &Error) -> Value {
    let mut object = json!({ "code": error.code(), "error": error.message });
    if let Some(line) = error.line {
        object["line"] = line.into();
    }
    object
}

impl IntoResponse for Error {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.code.spelling().1).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        let challenge = (self.code == Code::Unauthorized).then_some([(header::WWW_AUTHENTICATE, "Bearer")]);
        // Clients that a full server turns away must not keep its connections.
        let closing = (self.code == Code::Unavailable).then_some([(header::CONNECTION, "close")]);
        (status, challenge, closing, json_response(&error_json(&self))).into_response()
    }
}

/// A whole response, for a connection whose request is not even read.
pub(crate) fn refusal(error: &Error) -> String {
    let body = error_json(error).to_string();
    let length = body.len();
    format!(
        "HTTP/1.1 503 Service Unavailable\r\ncontent-type: {JSON}\r\ncontent-length: {length}\r\nconnection: close\r\n\r\n{body}"
    )
}
