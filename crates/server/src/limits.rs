//! The bounds on what clients may ask for. `docs/server.md` lists them.

use std::time::Duration;

/// Of a request's body, and of the lines of one batch together.
pub(crate) const BODY_BYTES: usize = 16 << 20;

/// A graph takes many times the memory of its file, so only a few bodies above this size are worked on at once: that
/// many for writes, and as many for requests that store nothing.
pub(crate) const LARGE_BODY_BYTES: usize = 1 << 20;
pub(crate) const LARGE_BODIES: usize = 8;

pub(crate) const LINE_BYTES: usize = 64 << 10;
pub(crate) const NAME_CHARACTERS: usize = 100;

/// The nodes and edges of one stored graph.
pub(crate) const ELEMENTS: usize = 250_000;
pub(crate) const BATCH_EDITS: usize = 10_000;

/// The most for a batch's edits times its graph's elements. Each edit takes a pass over the graph, and that work comes
/// before the layout, so the time limit cannot cancel it.
pub(crate) const BATCH_WORK: usize = 200_000_000;

/// On each of the two protocols.
pub(crate) const CONNECTIONS: usize = 256;

/// Those that wait or work, on both protocols together. That leaves each port connections for reads.
pub(crate) const WRITES: usize = CONNECTIONS - 32;

/// For a request's head, and for the token on a TCP connection.
pub(crate) const GREETING_TIME: Duration = Duration::from_secs(10);

/// For a request's body, and for a TCP client to take a reply.
pub(crate) const TRANSFER_TIME: Duration = Duration::from_secs(60);

/// For the next line on a TCP connection, where a person may sit at a prompt.
pub(crate) const IDLE_TIME: Duration = Duration::from_secs(3600);

/// How long what a client still sends is read before closing. Closing over unread data would reset the connection, and
/// the client could lose the last reply.
pub(crate) const LINGER_TIME: Duration = Duration::from_secs(2);

pub(crate) const LAYOUT_TIME: Duration = Duration::from_secs(60);

/// The versions in one answer.
pub(crate) const PAGE: i64 = 1000;
