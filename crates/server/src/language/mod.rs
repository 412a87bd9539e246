//! The editing language: one edit or command to a line.

mod batch;
mod parse;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use batch::Batch;
pub(crate) use parse::{Command, Statement, parse};

use crate::error::Error;

/// Every form of the language, as `help` prints it.
pub(crate) const HELP: &str = include_str!("help.txt");

/// The lines of a script in UTF-8 or UTF-16, with any kind of line ending.
///
/// # Errors
/// If the script is in another encoding.
pub fn script_lines(script: &[u8]) -> Result<Vec<String>, Error> {
    let text = tierline::formats::decode_text(script)?;
    Ok(text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r')).map(Into::into).collect())
}
