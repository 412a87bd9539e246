//! One way of running SQL on both SQLite and PostgreSQL. Parameters are written `$1`, and all values are bound.

use std::time::{Duration, Instant};

use rusqlite::ErrorCode::DatabaseBusy;
use rusqlite::types::{Assign, ValueRef};
use tokio_postgres::types::{ToSql, Type};

use super::location::Location;
use super::postgresql::Client;
use crate::error::{Code, Error, Result};

/// How long a writer waits for others. Storing or deleting a large graph takes seconds, and a backup may take longer.
pub(super) const LOCK_TIME: Duration = Duration::from_secs(120);

/// SQLite has no queue for its lock. Its own pauses grow to 100 ms, and would miss the gaps that a busy process leaves.
const RETRY_PAUSE: Duration = Duration::from_millis(2);
pub(super) const CONNECT_TIME: Duration = Duration::from_secs(10);

/// A value in a row.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Cell {
    Null,
    Integer(i64),
    Real(f64),
    Text(String),
}

pub(super) type Row = Vec<Cell>;

impl Cell {
    pub(super) fn integer(&self) -> Option<i64> {
        if let Self::Integer(value) = self { Some(*value) } else { None }
    }

    pub(super) fn text(&self) -> Option<&str> {
        if let Self::Text(value) = self { Some(value) } else { None }
    }
}

impl Location {
    /// Connects so that a commit returns only once it is on disk.
    pub(super) fn open(&self) -> Result<Connection> {
        let driver = match self {
            Self::Sqlite(path) => {
                let mut sqlite = rusqlite::Connection::open(path)?;
                sqlite.busy_handler(Some(|retries: i32| {
                    std::thread::sleep(RETRY_PAUSE);
                    RETRY_PAUSE * retries.unsigned_abs() < LOCK_TIME
                }))?;
                sqlite.execute_batch("PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA foreign_keys = ON")?;
                Driver::Sqlite(sqlite)
            }
            Self::Postgres(connector) => {
                let client = connector.connect()?;
                // A `lock_timeout` in the address's `options` stands.
                client.script(&format!(
                    "SET default_transaction_isolation = 'read committed';
                     SELECT set_config(name, '{}', false) FROM pg_settings
                     WHERE name = 'lock_timeout' AND source <> 'client';
                     SELECT set_config('synchronous_commit', 'on', false)
                     WHERE current_setting('synchronous_commit') = 'off'",
                    LOCK_TIME.as_millis()
                ))?;
                Driver::Postgres(Box::new(client))
            }
        };
        Ok(Connection { driver, in_transaction: false })
    }
}

impl r2d2::ManageConnection for Location {
    type Connection = Connection;
    type Error = Error;

    fn connect(&self) -> Result<Connection> {
        self.open()
    }

    fn is_valid(&self, connection: &mut Connection) -> Result<()> {
        match &mut connection.driver {
            Driver::Sqlite(_) => Ok(()),
            Driver::Postgres(client) => client.check(CONNECT_TIME),
        }
    }

    fn has_broken(&self, connection: &mut Connection) -> bool {
        connection.in_transaction
    }
}

pub(super) struct Connection {
    driver: Driver,
    in_transaction: bool,
}

enum Driver {
    Sqlite(rusqlite::Connection),
    Postgres(Box<Client>),
}

impl Connection {
    pub(super) fn is_sqlite(&self) -> bool {
        matches!(self.driver, Driver::Sqlite(_))
    }

    /// Gives an SQLite file a write-ahead log, with which readers and a writer do not wait for each other.
    pub(super) fn use_log(&mut self) -> Result<()> {
        let (Driver::Sqlite(sqlite), start) = (&self.driver, Instant::now()) else { return Ok(()) };
        loop {
            match sqlite.pragma_update(None, "journal_mode", "WAL") {
                // SQLite does not wait here by itself.
                Err(error) if error.sqlite_error_code() == Some(DatabaseBusy) && start.elapsed() < LOCK_TIME => {
                    std::thread::sleep(RETRY_PAUSE)
                }
                outcome => return Ok(outcome?),
            }
        }
    }

    /// Runs statements that have no parameters.
    pub(super) fn script(&mut self, sql: &str) -> Result<()> {
        match &mut self.driver {
            Driver::Sqlite(sqlite) => Ok(sqlite.execute_batch(sql)?),
            Driver::Postgres(client) => client.script(sql),
        }
    }

    /// Runs one statement, and returns its rows if it has any.
    pub(super) fn query(&mut self, sql: &str, parameters: &[Cell]) -> Result<Vec<Row>> {
        match &mut self.driver {
            Driver::Sqlite(sqlite) => {
                let mut statement = sqlite.prepare_cached(&sql.replace('$', "?"))?;
                let rows = statement.query_map(rusqlite::params_from_iter(parameters), from_sqlite)?;
                Ok(rows.collect::<Result<_, _>>()?)
            }
            Driver::Postgres(client) => {
                let parameters: Vec<_> = parameters.iter().map(to_postgres).collect();
                client.query(sql, &parameters)?.iter().map(from_postgres).collect()
            }
        }
    }

    /// Commits what `work` writes if it succeeds, and else nothing.
    pub(super) fn transaction<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.script(if self.is_sqlite() { "BEGIN IMMEDIATE" } else { "BEGIN" })?;
        self.in_transaction = true;
        let outcome = work(self).and_then(|value| self.script("COMMIT").map(|()| value));
        self.in_transaction = outcome.is_err() && self.script("ROLLBACK").is_err();
        outcome
    }
}

impl rusqlite::ToSql for Cell {
    fn to_sql(&self, parameter: Assign<'_>) -> rusqlite::Result<()> {
        let value = match self {
            Self::Null => ValueRef::Null,
            Self::Integer(value) => ValueRef::Integer(*value),
            Self::Real(value) => ValueRef::Real(*value),
            Self::Text(value) => ValueRef::Text(value.as_bytes()),
        };
        rusqlite::ToSql::to_sql(&value, parameter)
    }
}

fn from_sqlite(row: &rusqlite::Row) -> rusqlite::Result<Row> {
    let cell = |index| {
        Ok(match row.get_ref(index)? {
            ValueRef::Null => Cell::Null,
            ValueRef::Integer(value) => Cell::Integer(value),
            ValueRef::Real(value) => Cell::Real(value),
            _ => Cell::Text(row.get(index)?),
        })
    };
    (0..row.as_ref().column_count()).map(cell).collect()
}

fn to_postgres(cell: &Cell) -> (&(dyn ToSql + Sync), Type) {
    match cell {
        Cell::Null => (&None::<i64>, Type::INT8),
        Cell::Integer(value) => (value, Type::INT8),
        Cell::Real(value) => (value, Type::FLOAT8),
        Cell::Text(value) => (value, Type::TEXT),
    }
}

fn from_postgres(row: &tokio_postgres::Row) -> Result<Row> {
    let cell = |(index, column): (usize, &tokio_postgres::Column)| {
        Ok(match *column.type_() {
            Type::INT8 => row.try_get::<_, Option<i64>>(index)?.map_or(Cell::Null, Cell::Integer),
            Type::FLOAT8 => Cell::Real(row.try_get(index)?),
            _ => Cell::Text(row.try_get(index)?),
        })
    };
    row.columns().iter().enumerate().map(cell).collect()
}

impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        Code::Unavailable.because(format!("SQLite: {error}"))
    }
}

impl From<r2d2::Error> for Error {
    fn from(error: r2d2::Error) -> Self {
        Code::Unavailable.because(format!("the database cannot be reached: {error}"))
    }
}
