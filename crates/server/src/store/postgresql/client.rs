//! A connection to PostgreSQL whose calls block.

use std::error::Error as _;
use std::time::Duration;

use tokio::runtime::Runtime;
use tokio::task::JoinHandle;
use tokio_postgres::types::{ToSql, Type};
use tokio_postgres::{Config, Row};
use tokio_postgres_rustls::MakeRustlsConnect;

use crate::error::{Code, Error, Result};

/// For telling the server that a connection ends. It logs one that just breaks off.
const CLOSE_TIME: Duration = Duration::from_secs(1);

pub(in crate::store) struct Client {
    /// Dropped before the `link`, which ends only then.
    client: tokio_postgres::Client,
    link: Link,
}

/// The task that serves the socket. It runs only while a call blocks on the runtime.
struct Link {
    task: JoinHandle<Result<(), tokio_postgres::Error>>,
    runtime: Runtime,
}

/// Why there is no connection.
pub(super) struct Failure {
    pub(super) reason: String,
    /// Whether a server answered, which may then agree to another kind of connection.
    pub(super) is_refusal: bool,
}

impl Client {
    /// The `time` covers TLS and authentication too, unlike the driver's own limit.
    pub(super) fn connect(config: &Config, tls: MakeRustlsConnect, time: Duration) -> Result<Self, Failure> {
        let unreachable = |reason: String| Failure { reason, is_refusal: false };
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        let runtime = runtime.map_err(|error| unreachable(error.to_string()))?;
        match runtime.block_on(async { tokio::time::timeout(time, config.connect(tls)).await }) {
            Ok(Ok((client, connection))) => {
                Ok(Self { client, link: Link { task: runtime.spawn(connection), runtime } })
            }
            // The driver tells the kinds of its errors only in words.
            Ok(Err(error)) => {
                Err(Failure { reason: describe(&error), is_refusal: error.to_string() != "error connecting to server" })
            }
            Err(_) => Err(unreachable(format!("no answer within {} s", time.as_secs()))),
        }
    }

    pub(in crate::store) fn script(&self, sql: &str) -> Result<()> {
        Ok(self.link.runtime.block_on(self.client.batch_execute(sql))?)
    }

    pub(in crate::store) fn query(&self, sql: &str, parameters: &[(&(dyn ToSql + Sync), Type)]) -> Result<Vec<Row>> {
        Ok(self.link.runtime.block_on(self.client.query_typed(sql, parameters))?)
    }

    /// Fails unless the server answers within `time`.
    pub(in crate::store) fn check(&self, time: Duration) -> Result<()> {
        let answer =
            self.link.runtime.block_on(async { tokio::time::timeout(time, self.client.batch_execute("")).await });
        Ok(answer.map_err(|_| Code::Unavailable.because("PostgreSQL does not answer"))??)
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        let _ = self.runtime.block_on(async { tokio::time::timeout(CLOSE_TIME, &mut self.task).await });
    }
}

fn describe(error: &tokio_postgres::Error) -> String {
    let tls_error = error.source().and_then(|cause| cause.downcast_ref::<std::io::Error>()?.get_ref()?.downcast_ref());
    match (tls_error, error.source()) {
        (Some(rustls::Error::General(reason)), _) => reason.clone(),
        (_, Some(cause)) if error.as_db_error().is_some() => cause.to_string(),
        (_, Some(cause)) if cause.to_string() == "password missing" => {
            "the server wants a password; give it in the address, in PGPASSWORD or in a password file".into()
        }
        (_, Some(cause)) => format!("{error}: {cause}"),
        (_, None) => error.to_string(),
    }
}

impl From<tokio_postgres::Error> for Error {
    fn from(error: tokio_postgres::Error) -> Self {
        Code::Unavailable.because(format!("PostgreSQL: {}", describe(&error)))
    }
}
