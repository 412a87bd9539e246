//! Shares out the connections so that writers, however many wait, leave some to readers.

use std::collections::VecDeque;
use std::time::Instant;

use parking_lot::{Condvar, Mutex};

use super::database::{CONNECT_TIME, Connection, LOCK_TIME};
use super::location::Location;
use crate::error::{Code, Result};

/// Few enough that several servers fit into PostgreSQL's default of 100.
const CONNECTIONS: usize = 16;

/// Those that may be in a transaction, or waiting for its locks. SQLite runs only one at a time anyway.
const POSTGRES_TRANSACTIONS: usize = 6;
const SQLITE_TRANSACTIONS: usize = 1;

/// Those on which writers may read what they build on, which can be a whole graph.
const PREPARATIONS: usize = 4;

const _: () = assert!(POSTGRES_TRANSACTIONS + PREPARATIONS < CONNECTIONS);

pub(super) struct Pool {
    connections: r2d2::Pool<Location>,
    transactions: Queue,
    preparations: Queue,
}

/// What a connection is wanted for.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Read,
    Preparation,
    Transaction,
}

impl Pool {
    pub(super) fn new(location: Location) -> Self {
        let transactions = match location {
            Location::Sqlite(_) => SQLITE_TRANSACTIONS,
            Location::Postgres(_) => POSTGRES_TRANSACTIONS,
        };
        let pool = r2d2::Pool::builder().max_size(CONNECTIONS as u32).min_idle(Some(0));
        Self {
            connections: pool.connection_timeout(CONNECT_TIME).build_unchecked(location),
            transactions: Queue::new(transactions),
            preparations: Queue::new(PREPARATIONS),
        }
    }

    pub(super) fn lend<T>(&self, purpose: Purpose, work: impl FnOnce(&mut Connection) -> Result<T>) -> Result<T> {
        let _place = match purpose {
            Purpose::Read => None,
            Purpose::Preparation => Some(self.preparations.enter()?),
            Purpose::Transaction => Some(self.transactions.enter()?),
        };
        work(&mut *self.connections.get()?)
    }
}

/// Lets a few threads go on at a time, in the order in which they came.
struct Queue {
    width: usize,
    line: Mutex<Line>,
    moved: Condvar,
}

#[derive(Default)]
struct Line {
    /// Ascending. The first `width` may go on.
    tickets: VecDeque<u64>,
    last: u64,
}

struct Place<'a> {
    queue: &'a Queue,
    ticket: u64,
}

impl Queue {
    fn new(width: usize) -> Self {
        Self { width, line: Mutex::default(), moved: Condvar::new() }
    }

    fn enter(&self) -> Result<Place<'_>> {
        let mut line = self.line.lock();
        line.last += 1;
        let ticket = line.last;
        line.tickets.push_back(ticket);
        let must_wait = |line: &mut Line| line.tickets.get(self.width).is_some_and(|&first_out| first_out <= ticket);
        self.moved.wait_while_until(&mut line, must_wait, Instant::now() + LOCK_TIME);
        let is_late = must_wait(&mut line);
        drop(line);
        let place = Place { queue: self, ticket };
        if is_late {
            return Err(Code::Unavailable.because("the database is busy with other writers; nothing was changed"));
        }
        Ok(place)
    }
}

impl Drop for Place<'_> {
    fn drop(&mut self) {
        self.queue.line.lock().tickets.retain(|&ticket| ticket != self.ticket);
        self.queue.moved.notify_all();
    }
}
