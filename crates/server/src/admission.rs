//! Bounds the requests under way, so that writes which wait for the database hold nothing that reads need.

use std::sync::Arc;

use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use crate::error::{Code, Result};
use crate::limits;

pub(crate) struct Admission {
    writes: Arc<Semaphore>,
    large_writes: Arc<Semaphore>,
    large_reads: Arc<Semaphore>,
}

/// Held for as long as a write waits or works, even if its client has gone.
pub(crate) struct WritePermit {
    _permit: OwnedSemaphorePermit,
}

impl Admission {
    pub(crate) fn new() -> Self {
        let permits = |count| Arc::new(Semaphore::new(count));
        Self {
            writes: permits(limits::WRITES),
            large_writes: permits(limits::LARGE_BODIES),
            large_reads: permits(limits::LARGE_BODIES),
        }
    }

    /// Refuses at once if there are too many: a write that waited here would keep its connection.
    pub(crate) fn write(&self) -> Result<WritePermit> {
        self.writes.clone().try_acquire_owned().map(|_permit| WritePermit { _permit }).map_err(|_| {
            Code::Unavailable
                .because(format!("{} writes are under way, which is the limit; try again later", limits::WRITES))
        })
    }

    /// Waits for a turn to work on a large body.
    pub(crate) async fn large_body(&self, is_write: bool) -> Option<OwnedSemaphorePermit> {
        let turns = if is_write { &self.large_writes } else { &self.large_reads };
        turns.clone().acquire_owned().await.ok()
    }
}
