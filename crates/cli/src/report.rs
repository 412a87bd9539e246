//! Warnings and errors on standard error, and the exit status.

use std::io::{self, Write};

use tierline::formats::ReadError;

use crate::files::Source;
use crate::progress;

/// What went wrong with one file.
#[derive(Debug, PartialEq)]
pub(crate) struct Problem {
    pub(crate) message: String,
    /// Lines of the file that show the place.
    excerpt: Option<String>,
}

impl Problem {
    pub(crate) fn unreadable(source: &Source, error: &ReadError) -> Self {
        Self { message: format!("{source}: {error}"), excerpt: error.excerpt().map(Into::into) }
    }

    pub(crate) fn report(&self) {
        let excerpt = self.excerpt.iter().flat_map(|excerpt| excerpt.lines()).map(|shown| line(&format!("  {shown}")));
        print(&(line(&format!("error: {}", self.message)) + &excerpt.collect::<String>()));
    }
}

impl From<String> for Problem {
    fn from(message: String) -> Self {
        Self { message, excerpt: None }
    }
}

/// Why a command fails.
pub(crate) enum Failure {
    /// The arguments make no sense, and nothing was done.
    Usage(String),
    /// Something could not be read, laid out or written, or a drawing has faults.
    Run(String),
    /// The only file failed.
    File(Problem),
}

impl Failure {
    /// Prints the failure and returns the exit status.
    pub(crate) fn report(self) -> u8 {
        let (problem, status) = match self {
            Self::Usage(message) => (message.into(), 2),
            Self::Run(message) => (message.into(), 1),
            Self::File(problem) => (problem, 1),
        };
        problem.report();
        status
    }
}

pub(crate) fn warnings(origin: impl std::fmt::Display, messages: &[String]) {
    for message in messages {
        print(&line(&format!("warning: {origin}: {message}")));
    }
}

pub(crate) fn note(origin: impl std::fmt::Display, message: &str) {
    print(&line(&format!("note: {origin}: {message}")));
}

/// Prints in one write, so that threads do not mix their lines.
fn print(lines: &str) {
    // If standard error is closed, there is nobody left to tell.
    let _ = progress::suspend(|| io::stderr().write_all(lines.as_bytes()));
}

/// `message` as one line. Messages quote the input, whose control characters must not reach a terminal.
pub(crate) fn line(message: &str) -> String {
    let mut line = String::with_capacity(message.len() + 1);
    for character in message.chars() {
        if character.is_control() { line.extend(character.escape_default()) } else { line.push(character) }
    }
    line + "\n"
}
