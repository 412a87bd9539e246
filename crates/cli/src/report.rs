//! Warnings and errors on standard error, and the exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use crate::progress;

/// Why a command fails.
pub(crate) enum Failure {
    /// The arguments make no sense, and nothing was done.
    Usage(String),
    /// Something could not be read, laid out or written, or a drawing has faults.
    Run(String),
}

impl Failure {
    pub(crate) fn report(self) -> ExitCode {
        let (Self::Usage(message) | Self::Run(message)) = &self;
        error(message);
        ExitCode::from(if matches!(self, Self::Usage(_)) { 2 } else { 1 })
    }
}

pub(crate) fn error(message: &str) {
    print(&format!("error: {message}"));
}

pub(crate) fn warnings(origin: impl std::fmt::Display, messages: &[String]) {
    messages.iter().for_each(|message| print(&format!("warning: {origin}: {message}")));
}

/// Prints one line in one write, so that threads do not mix their lines.
fn print(message: &str) {
    // If standard error is closed, there is nobody left to tell.
    let _ = progress::suspend(|| io::stderr().write_all(line(message).as_bytes()));
}

/// `message` as one line. Messages quote the input, whose control characters must not reach a terminal.
pub(crate) fn line(message: &str) -> String {
    let mut line = String::with_capacity(message.len() + 1);
    for character in message.chars() {
        if character.is_control() { line.extend(character.escape_default()) } else { line.push(character) }
    }
    line + "\n"
}
