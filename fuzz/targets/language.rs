//! Scripts in the server's editing language.
//!
//! The parser is private to its crate, so its files are compiled into this target.

#![no_main]
#![allow(dead_code, unused_imports, reason = "the rest of the server, which uses these files, is not here")]

#[path = "../../crates/server/src/error.rs"]
mod error;
#[path = "../../crates/server/src/language/mod.rs"]
mod language;
#[path = "../../crates/server/src/limits.rs"]
mod limits;

use language::Batch;

libfuzzer_sys::fuzz_target!(|script: &[u8]| {
    // A batch stops at the first command or fault, and a session goes on.
    for line in language::script_lines(script).unwrap_or_default() {
        let _ = language::parse(&line);
    }
    if let Ok(batch) = Batch::read(script) {
        // This text is what the history shows as the edits of a version.
        let again = Batch::read(batch.text().as_bytes()).unwrap_or_else(|error| panic!("{error}\n{}", batch.text()));
        assert_eq!(again.len(), batch.len());
    }
});
