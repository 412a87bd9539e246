//! The stored form of a document: which names and which text stand for each part of it.
//!
//! What is spelled here must stay readable for ever, so every name is written out and none is taken from the Rust
//! source. Real numbers within JSON are strings, which read back to the last bit. Whatever has no spelling is `None`,
//! so that it is refused and never dropped.

pub(super) mod layout;
pub(super) mod model;
mod names;
mod options;
mod values;

use serde_json::Value;

trait Stored: Sized {
    fn write(&self) -> Option<Value>;
    fn read(value: &Value) -> Option<Self>;
}

/// `text` for a column. PostgreSQL's text cannot hold the character 0.
pub(super) fn escape(text: &str) -> String {
    text.replace('\\', r"\\").replace('\0', r"\0")
}

pub(super) fn unescape(text: &str) -> String {
    text.split(r"\\").map(|piece| piece.replace(r"\0", "\0")).collect::<Vec<_>>().join("\\")
}
