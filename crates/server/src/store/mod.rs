//! Graphs and all their versions in a relational database, which several processes may share.

mod claims;
mod database;
mod delta;
mod form;
mod location;
mod pool;
mod postgresql;
mod schema;
mod snapshot;
#[cfg(test)]
mod tests;

use std::time::{SystemTime, UNIX_EPOCH};

use serde_json::{Value, json};

use crate::error::{Code, Error, Result};
use crate::limits;
use database::Cell::{self, Integer, Text};
use database::{Connection, Row};
use delta::{Delta, TableDelta};
use location::Location;
pub(crate) use location::shown;
use pool::{Pool, Purpose};
use schema::{OPEN_ENDED, TABLES, Table};
pub(crate) use snapshot::Snapshot;

/// Saves round trips, and stays far below either database's limit on parameters.
const ROWS_PER_STATEMENT: usize = 100;

pub(crate) struct Store(Pool);

/// A graph at one of its versions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Head {
    pub(crate) graph: i64,
    pub(crate) version: i64,
}

/// What is known of a version besides its content.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Version {
    pub(crate) number: i64,
    /// In milliseconds since 1970.
    time: i64,
    edits: String,
    pub(crate) warnings: Vec<String>,
    changes: Value,
}

impl Version {
    pub(crate) fn into_json(self) -> Value {
        let Self { number, time, edits, warnings, changes } = self;
        json!({ "version": number, "time": time, "edits": edits, "warnings": warnings, "changes": changes })
    }

    fn from_row(row: &Row) -> Option<Self> {
        let [Integer(number), Integer(time), Text(edits), Text(warnings), Text(changes)] = &row[..] else {
            return None;
        };
        let (warnings, changes) = (serde_json::from_str(warnings).ok()?, serde_json::from_str(changes).ok()?);
        Some(Self { number: *number, time: *time, edits: form::unescape(edits), warnings, changes })
    }
}

/// A version that is ready to be written.
pub(crate) struct Draft {
    delta: Delta,
    edits: String,
    warnings: Vec<String>,
}

impl Draft {
    pub(crate) fn new(before: Option<&Snapshot>, after: &Snapshot, edits: &str) -> Result<Self> {
        let warnings = after.document().drawing().warnings().to_vec();
        Ok(Self { delta: Delta::new(before, after)?, edits: edits.into(), warnings })
    }
}

impl Store {
    /// Opens the SQLite file or the PostgreSQL database at `location`, and creates or migrates its tables.
    pub(crate) fn open(location: &str) -> Result<Self> {
        let location = Location::parse(location)?;
        let mut connection = location.open()?;
        schema::migrate(&mut connection)?;
        connection.use_log()?;
        Ok(Self(Pool::new(location)))
    }

    /// Leaves an SQLite file complete without its log, unless another process is using that.
    pub(crate) fn settle(&self) -> Result<()> {
        self.0.lend(Purpose::Read, |connection| match connection.is_sqlite() {
            true => connection.query("PRAGMA wal_checkpoint(PASSIVE)", &[]).map(drop),
            false => Ok(()),
        })
    }

    /// Waits for no writer.
    pub(crate) fn read<T>(&self, query: impl FnOnce(&mut Tables) -> Result<T>) -> Result<T> {
        self.0.lend(Purpose::Read, |connection| query(&mut Tables(connection)))
    }

    /// Like [`read`](Self::read), within the writers' share of the connections.
    pub(crate) fn read_for_write<T>(&self, query: impl FnOnce(&mut Tables) -> Result<T>) -> Result<T> {
        self.0.lend(Purpose::Preparation, |connection| query(&mut Tables(connection)))
    }

    /// Makes all that `work` writes durable, or none of it. Other writers may wait for it, so it lays nothing out.
    pub(crate) fn write<T>(&self, work: impl FnOnce(&mut Tables) -> Result<T>) -> Result<T> {
        self.0.lend(Purpose::Transaction, |connection| {
            connection.transaction(|connection| {
                // A newer release may have migrated the database since it was opened.
                schema::check(connection)?;
                work(&mut Tables(connection))
            })
        })
    }
}

/// The queries. Those that change something belong in [`Store::write`].
pub(crate) struct Tables<'a>(&'a mut Connection);

impl Tables<'_> {
    pub(crate) fn check(&mut self) -> Result<()> {
        schema::check(self.0).map(drop)
    }

    /// The name and the latest version of each graph, sorted.
    pub(crate) fn list(&mut self) -> Result<Vec<(String, i64)>> {
        let rows = self.0.query("SELECT name, version FROM graphs", &[])?;
        let mut graphs: Vec<_> =
            rows.iter().filter_map(|row| Some((row[0].text()?.to_owned(), row[1].integer()?))).collect();
        graphs.sort();
        Ok(graphs)
    }

    pub(crate) fn find(&mut self, name: &str) -> Result<Head> {
        self.head("SELECT id, version FROM graphs WHERE name = $1", Text(name.into()))?.ok_or_else(|| missing(name))
    }

    pub(crate) fn latest(&mut self, graph: i64) -> Result<Head> {
        self.head("SELECT id, version FROM graphs WHERE id = $1", Integer(graph))?.ok_or_else(deleted)
    }

    /// Like [`latest`](Self::latest), and keeps other writers from the graph until the transaction ends.
    fn lock(&mut self, graph: i64) -> Result<Head> {
        let sql = "UPDATE graphs SET version = version WHERE id = $1 RETURNING id, version";
        self.head(sql, Integer(graph))?.ok_or_else(deleted)
    }

    fn head(&mut self, sql: &str, key: Cell) -> Result<Option<Head>> {
        let rows = self.0.query(sql, &[key])?;
        Ok(rows.first().and_then(|row| Some(Head { graph: row[0].integer()?, version: row[1].integer()? })))
    }

    pub(crate) fn delete(&mut self, name: &str) -> Result<Head> {
        let sql = "DELETE FROM graphs WHERE name = $1 RETURNING id, version";
        self.head(sql, Text(name.into()))?.ok_or_else(|| missing(name))
    }

    /// Adds a graph that has no version yet.
    pub(crate) fn create(&mut self, name: &str) -> Result<Head> {
        let sql = "INSERT INTO graphs (name, version) VALUES ($1, 0) ON CONFLICT DO NOTHING RETURNING id, version";
        self.head(sql, Text(name.into()))?
            .ok_or_else(|| Code::Exists.because(format!("there is a graph {name:?} already")))
    }

    /// Adds the version after `head`. `None` if that is no longer the latest.
    pub(crate) fn append(&mut self, head: Head, draft: Draft) -> Result<Option<Version>> {
        let number = head.version + 1;
        let key = [Integer(head.graph), Integer(number)];
        let advance = "UPDATE graphs SET version = $2 WHERE id = $1 AND version = $2 - 1 RETURNING id";
        if self.0.query(advance, &key)?.is_empty() {
            return Ok(None);
        }
        let Draft { delta: Delta { tables, changes }, edits, warnings } = draft;
        for (table, TableDelta { ended, started }) in TABLES.iter().zip(tables) {
            self.end_rows(table, &key, &ended)?;
            self.start_rows(table, &key, &started)?;
        }
        let time = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_millis() as i64);
        let rest =
            [Integer(time), Text(form::escape(&edits)), Text(json!(warnings).to_string()), Text(changes.to_string())];
        let sql =
            "INSERT INTO snapshots (graph, version, time, edits, warnings, changes) VALUES ($1, $2, $3, $4, $5, $6)";
        self.0.query(sql, &[&key[..], &rest].concat())?;
        Ok(Some(Version { number, time, edits, warnings, changes }))
    }

    fn end_rows(&mut self, table: &Table, key: &[Cell; 2], serials: &[i64]) -> Result<()> {
        serials.chunks(ROWS_PER_STATEMENT).try_for_each(|serials| {
            let (name, list) = (table.name, placeholders(3, serials.len()));
            let sql = format!(
                "UPDATE {name} SET until = $2 WHERE graph = $1 AND until = {OPEN_ENDED} AND serial IN ({list})"
            );
            let parameters: Row = key.iter().cloned().chain(serials.iter().copied().map(Integer)).collect();
            self.0.query(&sql, &parameters).map(drop)
        })
    }

    fn start_rows(&mut self, Table { name, columns }: &Table, key: &[Cell; 2], rows: &[Row]) -> Result<()> {
        rows.chunks(ROWS_PER_STATEMENT).try_for_each(|rows| {
            let width = rows[0].len();
            let tuple = |index| format!("($1, $2, {OPEN_ENDED}, {})", placeholders(3 + index * width, width));
            let tuples = (0..rows.len()).map(tuple).collect::<Vec<_>>().join(", ");
            let parameters: Row = key.iter().chain(rows.iter().flatten()).cloned().collect();
            self.0
                .query(&format!("INSERT INTO {name} (graph, since, until, {columns}) VALUES {tuples}"), &parameters)
                .map(drop)
        })
    }

    /// A page of the versions that follow `after`.
    pub(crate) fn versions(&mut self, after: Head) -> Result<Vec<Version>> {
        self.versions_to(after, after.version.saturating_add(limits::PAGE))
    }

    fn versions_to(&mut self, after: Head, last: i64) -> Result<Vec<Version>> {
        let sql = "SELECT version, time, edits, warnings, changes FROM snapshots
                   WHERE graph = $1 AND version > $2 AND version <= $3 ORDER BY version";
        let rows = self.0.query(sql, &[after.graph, after.version, last].map(Integer))?;
        rows.iter().map(|row| Version::from_row(row).ok_or_else(damaged)).collect()
    }

    /// One version that exists. It needs no transaction: later versions do not change which rows hold in it.
    pub(crate) fn load(&mut self, head: Head) -> Result<Snapshot> {
        let select = |Table { name, columns }: &Table| {
            let sql = format!("SELECT {columns} FROM {name} WHERE graph = $1 AND until > $2 AND since <= $2");
            let mut rows = self.0.query(&sql, &[head.graph, head.version].map(Integer))?;
            rows.sort_by_key(|row| row[0].integer());
            Ok(rows)
        };
        let tables = TABLES.iter().map(select).collect::<Result<Vec<_>>>()?;
        // Read last, this also shows that the graph was not deleted halfway.
        let version =
            self.versions_to(Head { version: head.version - 1, ..head }, head.version)?.pop().ok_or_else(deleted)?;
        Snapshot::from_rows(&tables, &version.warnings).ok_or_else(damaged)
    }
}

fn placeholders(first: usize, count: usize) -> String {
    (first..first + count).map(|number| format!("${number}")).collect::<Vec<_>>().join(", ")
}

fn missing(name: &str) -> Error {
    Code::NotFound.because(format!("there is no graph {name:?}"))
}

fn deleted() -> Error {
    Code::NotFound.because("the graph has been deleted")
}

fn damaged() -> Error {
    Code::Internal.because("the stored rows of this version are damaged")
}
