//! Lets processes that edit one graph take turns, without a lock or a transaction that lasts through a layout.
//!
//! A writer lays out first, and then appends if the version that it built on is still the latest. That alone loses no
//! edit, but a slow layout could lose to quick ones for ever. So a writer that loses, or finds others waiting, adds a
//! *claim* to a table, and nobody appends while an earlier claim stands. A claim lapses unless its holder keeps
//! renewing it, so a process that dies holds up only that graph's writers, and only for seconds.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use super::database::Cell::Integer;
use super::{Draft, Head, Store, Tables, Version, damaged};
use crate::error::Result;

/// Several renewals may be late before a claim lapses.
const RENEWAL_PAUSE: Duration = Duration::from_secs(2);
const LAPSE_TIME: Duration = Duration::from_secs(10);

/// Between looks at the claims. Most turns are over in milliseconds, and the pause doubles for those that are not.
const FIRST_PAUSE: Duration = Duration::from_millis(1);
const LONGEST_PAUSE: Duration = Duration::from_millis(32);

/// The place of a writer without a claim: behind all who have one.
const NO_CLAIM: i64 = i64::MAX;

impl Store {
    /// Appends the draft that `prepare` makes for the latest version, and returns what else it made. It is called again
    /// if another process gets in first, and after that only if a claim has lapsed.
    pub(crate) fn append_in_turn<T>(
        &self,
        graph: i64,
        mut prepare: impl FnMut() -> Result<(Head, Draft, T)>,
    ) -> Result<(Version, T)> {
        let mut attempt = |claim: i64| {
            let (head, draft, made) = prepare()?;
            Ok(self.write(|tables| tables.append_if_first(claim, head, draft))?.map(|version| (version, made)))
        };
        if self.read_for_write(|tables| tables.is_first(graph, NO_CLAIM))?
            && let Some(done) = attempt(NO_CLAIM)?
        {
            return Ok(done);
        }
        loop {
            let claim = self.write(|tables| tables.claim(graph))?;
            match self.renewing(claim, || self.wait_for_turn(graph, claim).and_then(|()| attempt(claim))) {
                Ok(Some(done)) => return Ok(done),
                Ok(None) => {}
                Err(error) => {
                    // If this fails too, the claim lapses.
                    let _ = self.write(|tables| tables.release(claim));
                    return Err(error);
                }
            }
        }
    }

    fn wait_for_turn(&self, graph: i64, claim: i64) -> Result<()> {
        let mut pause = FIRST_PAUSE;
        while !self.read_for_write(|tables| tables.is_first(graph, claim))? {
            std::thread::sleep(pause);
            pause = LONGEST_PAUSE.min(pause * 2);
        }
        Ok(())
    }

    /// Keeps `claim` from lapsing during `work`. If that fails, the claim's holder may only lose its turn.
    fn renewing<T>(&self, claim: i64, work: impl FnOnce() -> T) -> T {
        std::thread::scope(|scope| {
            let (_working, end) = mpsc::channel::<()>();
            let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
                while end.recv_timeout(RENEWAL_PAUSE) == Err(RecvTimeoutError::Timeout) {
                    let _ = self.write(|tables| tables.renew(claim));
                }
            });
            work()
        })
    }
}

impl Tables<'_> {
    /// Uses up the claim, whether or not it adds a version.
    fn append_if_first(&mut self, claim: i64, head: Head, draft: Draft) -> Result<Option<Version>> {
        // Claims are made under the same lock, so none comes between the look at them and the commit.
        self.lock(head.graph)?;
        if claim != NO_CLAIM {
            self.release(claim)?;
        }
        if self.is_first(head.graph, claim)? { self.append(head, draft) } else { Ok(None) }
    }

    pub(super) fn claim(&mut self, graph: i64) -> Result<i64> {
        self.lock(graph)?;
        let lapsed = format!("DELETE FROM tierline_claims WHERE graph = $1 AND NOT {}", self.stands());
        self.0.query(&lapsed, &[Integer(graph)])?;
        let sql = format!("INSERT INTO tierline_claims (graph, renewed) VALUES ($1, {}) RETURNING id", self.now());
        self.0.query(&sql, &[Integer(graph)])?.first().and_then(|row| row[0].integer()).ok_or_else(damaged)
    }

    fn is_first(&mut self, graph: i64, claim: i64) -> Result<bool> {
        let sql = format!("SELECT id FROM tierline_claims WHERE graph = $1 AND id < $2 AND {}", self.stands());
        Ok(self.0.query(&sql, &[graph, claim].map(Integer))?.is_empty())
    }

    fn renew(&mut self, claim: i64) -> Result<()> {
        let sql = format!("UPDATE tierline_claims SET renewed = {} WHERE id = $1", self.now());
        self.0.query(&sql, &[Integer(claim)]).map(drop)
    }

    fn release(&mut self, claim: i64) -> Result<()> {
        self.0.query("DELETE FROM tierline_claims WHERE id = $1", &[Integer(claim)]).map(drop)
    }

    /// The condition that a claim has not lapsed. One from the future has: the clock was set back.
    fn stands(&self) -> String {
        format!("(abs({} - renewed) < {})", self.now(), LAPSE_TIME.as_millis())
    }

    /// In milliseconds, by the database's clock, which all processes share.
    fn now(&self) -> &'static str {
        match self.0.is_sqlite() {
            true => "CAST(unixepoch('subsec') * 1000 AS BIGINT)",
            false => "CAST(extract(epoch FROM clock_timestamp()) * 1000 AS BIGINT)",
        }
    }
}
