//! Guards two promises: a program written against release 0.1.0 keeps working, and stored format 1 keeps opening.
//!
//! The files that `frozen.txt` lists record that release. They must compile and pass unchanged for ever: if one
//! fails, mend the product. None of them asserts a coordinate that a layout computes. A later release adds files of
//! its own, and lines to `frozen.txt`.
//!
//! | What | Frozen in | Run by |
//! | --- | --- | --- |
//! | Documented Rust items, cargo features | `api/`, `Cargo.toml` | The compiler |
//! | Examples | `examples/`, `doc_examples.rs` | This crate |
//! | Option keys and values | `options.txt` | This crate |
//! | The editing language | `edits.txt` | This crate |
//! | Subcommands and flags, HTTP routes | `commands.txt`, `routes.txt` | `crates/cli/tests/server/released.rs` |
//! | npm entry points and exports | `crates/wasm/npm/tests/released.test.js` | `.ci/npm` |
//! | Stored format 1 | `crates/server/src/store/tests/version-1*.sql` | The store's tests |

// Frozen files cannot follow later formatters, lints and deprecations.
#[allow(warnings, clippy::all)]
#[rustfmt::skip]
mod api;
#[allow(warnings, clippy::all)]
#[rustfmt::skip]
mod doc_examples;
#[allow(warnings, clippy::all)]
#[rustfmt::skip]
mod examples;

use std::path::Path;

use tierline::formats::{Defaults, options_text};
use tierline_server::Editor;

/// The lines of a list, without comments and blank ones.
fn entries(list: &str) -> impl Iterator<Item = &str> {
    list.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// The 64-bit FNV-1a hash. It leaves out carriage returns, which a checkout on Windows may add.
fn checksum(bytes: &[u8]) -> u64 {
    let bytes = bytes.iter().filter(|&&byte| byte != b'\r');
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}

#[test]
fn frozen_files_are_unchanged() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    for line in entries(include_str!("frozen.txt")) {
        let (expected, path) = line.split_once(' ').unwrap();
        let bytes = std::fs::read(workspace.join(path)).unwrap_or_else(|error| panic!("{path}: {error}"));
        assert_eq!(format!("{:016x}", checksum(&bytes)), expected, "{path} records a release, and must not change");
    }
}

#[test]
fn options_keep_their_keys_and_values() {
    for line in entries(include_str!("options.txt")) {
        let (key, values) = line.split_once(" = ").unwrap();
        assert!(!options_text(key).starts_with(&format!("{key} (ignored")), "{key} has lost its effect");
        for value in values.split(" | ") {
            let mut defaults = Defaults::new();
            defaults.set(key, value.trim_start_matches('~')).unwrap_or_else(|error| panic!("{key}={value}: {error}"));
            let is_refusal = |warning: &String| warning.contains(" is not ") || warning.starts_with("unknown");
            let is_taken = match defaults.warnings() {
                [] => true,
                [warning] => value.starts_with('~') && !is_refusal(warning),
                _ => false,
            };
            assert!(is_taken, "{key}={value}: {:?}", defaults.warnings());
        }
    }
}

#[test]
fn the_editing_language_keeps_its_commands() {
    let folder = tempfile::tempdir().unwrap();
    let mut editor = Editor::open(folder.path().join("graphs.db").to_str().unwrap()).unwrap();
    for line in entries(include_str!("edits.txt")) {
        let (expected, command) = line.split_once(' ').unwrap();
        let outcome = editor.send(command.trim_start());
        let answer = match &outcome {
            Ok(reply) => reply.version().map_or("ok".to_owned(), |version| version.to_string()),
            Err(error) => error.code().to_owned(),
        };
        assert_eq!(answer, expected, "{command}: {outcome:?}");
    }
}
