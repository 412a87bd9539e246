//! Tierline's live layout server, after the framework of Mai (2009): clients edit a graph, the server updates its
//! drawing and stores each version in SQLite or PostgreSQL, and viewers watch it move.
//!
//! A [`Server`] speaks HTTP, and the editing language over TCP. An [`Editor`] speaks that language to a server, or
//! directly to a database. `docs/server.md` describes both protocols and the tables.
//!
//! ```
//! # let folder = tempfile::tempdir().unwrap();
//! # let path = folder.path().join("graphs.db");
//! let mut editor = tierline_server::Editor::open(path.to_str().unwrap())?;
//! for line in ["create plant", "node pump", "node tank"] {
//!     editor.send(line)?;
//! }
//! assert_eq!(editor.send("edge pump -> tank")?.version(), Some(4));
//! # Ok::<(), tierline_server::Error>(())
//! ```

mod access;
mod admission;
mod editor;
mod error;
mod http;
mod language;
mod limits;
mod reply;
mod server;
mod service;
mod session;
mod store;
mod tcp;
mod workers;

pub use editor::Editor;
pub use error::Error;
pub use language::script_lines;
pub use reply::Reply;
pub use server::{Server, Settings};
