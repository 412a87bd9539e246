//! Listens on both ports, and bounds the connections.

use std::io::{self, Write};
use std::net::{SocketAddr, TcpListener, ToSocketAddrs};
use std::sync::Arc;
use std::time::Duration;

use tokio::net::TcpStream;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use crate::access::{Token, is_loopback};
use crate::error::{Code, Error};
use crate::service::Service;
use crate::session::Session;
use crate::{http, limits, reply, tcp};

/// The pause after a failure to accept, such as a lack of file descriptors.
const ACCEPT_PAUSE: Duration = Duration::from_millis(50);

/// How long requests that are being written may take to finish when the server stops.
const STOP_TIME: Duration = Duration::from_secs(2);

/// Where a [`Server`] listens and stores.
#[derive(Clone)]
pub struct Settings {
    http: String,
    tcp: String,
    database: String,
    token: Option<String>,
    layout_time: Duration,
}

impl Settings {
    /// The addresses for HTTP and for the editing language, such as `127.0.0.1:7070`, where port 0 means any free one,
    /// and the path of an SQLite file or a PostgreSQL address: a `postgres://` URL or `KEY=VALUE` pairs, which the
    /// `PG*` variables complete.
    pub fn new(http: &str, tcp: &str, database: &str) -> Self {
        Self {
            http: http.into(),
            tcp: tcp.into(),
            database: database.into(),
            token: None,
            layout_time: limits::LAYOUT_TIME,
        }
    }

    /// Makes clients state `token`. Any address other than loopback needs one.
    #[must_use]
    pub fn token(self, token: &str) -> Self {
        Self { token: Some(token.into()), ..self }
    }

    /// Cancels a layout that takes longer than this. The default is a minute.
    #[must_use]
    pub fn layout_time(self, layout_time: Duration) -> Self {
        Self { layout_time, ..self }
    }
}

/// A server that has its ports and its database.
pub struct Server {
    http: (TcpListener, SocketAddr),
    tcp: (TcpListener, SocketAddr),
    token: Option<Token>,
    service: Arc<Service>,
}

impl Server {
    /// Takes the ports, and then opens the database and creates or migrates its tables.
    ///
    /// # Errors
    /// If an address is in use or needs a token, or the database cannot be opened or is from a newer release.
    pub fn bind(settings: &Settings) -> Result<Self, Error> {
        let token = settings.token.as_deref().map(Token::new).transpose()?;
        let (http, tcp) = (listen(&settings.http, token.is_some())?, listen(&settings.tcp, token.is_some())?);
        Ok(Self { http, tcp, token, service: Arc::new(Service::open(&settings.database, settings.layout_time)?) })
    }

    /// Where HTTP and the viewer are served.
    pub fn http_address(&self) -> SocketAddr {
        self.http.1
    }

    /// Where the editing language is served.
    pub fn tcp_address(&self) -> SocketAddr {
        self.tcp.1
    }

    /// Serves until the process is interrupted or asked to terminate.
    ///
    /// # Errors
    /// If threads or signals cannot be set up.
    pub fn run(self) -> Result<(), Error> {
        let failure = |error: io::Error| Code::Unavailable.because(format!("cannot serve: {error}"));
        let mut builder = tokio::runtime::Builder::new_multi_thread();
        // A write keeps its thread after its connection has closed.
        let runtime =
            builder.max_blocking_threads(limits::CONNECTIONS + limits::WRITES).enable_all().build().map_err(failure)?;
        // A PostgreSQL connection cannot be closed within the runtime, so the service has to outlive that.
        let service = self.service.clone();
        let outcome = runtime.block_on(self.serve());
        runtime.shutdown_timeout(STOP_TIME);
        // All that was acknowledged is durable even if this fails.
        let _ = service.store.settle();
        outcome.map_err(failure)
    }

    async fn serve(self) -> io::Result<()> {
        let full = Code::Unavailable
            .because(format!("the server has {} connections, which is the limit", limits::CONNECTIONS));
        let router = http::router(self.service.clone(), self.token.clone());
        let serve_http = |stream, permit| {
            let conversation = http::converse(stream, router.clone());
            tokio::spawn(async move { drop((conversation.await, permit)) });
        };
        let serve_tcp = |stream: TcpStream, permit| {
            let (session, stream) = (Session::new(self.service.clone(), self.token.clone()), stream.into_std());
            // A connection that fails concerns only its client, which sees it close.
            let converse = move || drop((stream.and_then(|stream| tcp::converse(&stream, session)), permit));
            let _ = std::thread::Builder::new().spawn(converse);
        };
        tokio::select! {
            outcome = accept(self.http.0, http::refusal(&full), serve_http) => outcome,
            outcome = accept(self.tcp.0, reply::encode(&Err(full.clone())), serve_tcp) => outcome,
            outcome = stop_signal() => outcome,
        }
    }
}

fn listen(address: &str, has_token: bool) -> Result<(TcpListener, SocketAddr), Error> {
    let failure = |error: io::Error| Code::Unavailable.because(format!("cannot listen on {address}: {error}"));
    let resolved = address.to_socket_addrs();
    let resolved: Vec<_> =
        resolved.map_err(|error| Code::Invalid.because(format!("{address} is no HOST:PORT: {error}")))?.collect();
    if !has_token && !resolved.iter().all(|address| is_loopback(address.ip())) {
        return Err(Code::Invalid.because(format!("{address} is not a loopback address, so it needs a token")));
    }
    let listener = TcpListener::bind(&resolved[..]).map_err(failure)?;
    let bound = listener.set_nonblocking(true).and_then(|()| listener.local_addr()).map_err(failure)?;
    Ok((listener, bound))
}

/// Hands each connection to `serve`, or sends it the `refusal` if there are too many.
async fn accept(
    listener: TcpListener,
    refusal: String,
    serve: impl Fn(TcpStream, OwnedSemaphorePermit),
) -> io::Result<()> {
    let (listener, permits) =
        (tokio::net::TcpListener::from_std(listener)?, Arc::new(Semaphore::new(limits::CONNECTIONS)));
    loop {
        let Ok((stream, _)) = listener.accept().await else {
            tokio::time::sleep(ACCEPT_PAUSE).await;
            continue;
        };
        let _ = stream.set_nodelay(true);
        match permits.clone().try_acquire_owned() {
            Ok(permit) => serve(stream, permit),
            // The buffer of a new connection has room, so this does not wait.
            Err(_) => _ = stream.into_std().and_then(|mut stream| stream.write_all(refusal.as_bytes())),
        }
    }
}

#[cfg(unix)]
async fn stop_signal() -> io::Result<()> {
    let mut terminate = tokio::signal::unix::signal(tokio::signal::unix::SignalKind::terminate())?;
    tokio::select! {
        outcome = tokio::signal::ctrl_c() => outcome,
        _ = terminate.recv() => Ok(()),
    }
}

#[cfg(not(unix))]
async fn stop_signal() -> io::Result<()> {
    tokio::signal::ctrl_c().await
}
