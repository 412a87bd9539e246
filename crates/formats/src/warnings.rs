//! Collects the warnings of one file, one per subject.

use crate::blanks::reveal;

/// Past this many, further warnings help nobody, and finding the nearest option name for each would take long.
const MAX_WARNINGS: usize = 100;

/// How much of a value from the input a message repeats.
const MAX_QUOTED_CHARS: usize = 80;

#[derive(Clone, Debug, Default)]
pub(crate) struct Warnings {
    subjects: Vec<String>,
    messages: Vec<String>,
}

impl Warnings {
    /// Records warnings that each have a subject of their own.
    pub(crate) fn extend(&mut self, messages: Vec<String>) {
        for message in messages {
            self.once(&message, || message.clone());
        }
    }

    /// Records a warning unless there is one about `subject` already.
    pub(crate) fn once(&mut self, subject: &str, message: impl FnOnce() -> String) {
        if self.has(subject) {
            return;
        }
        self.subjects.push(subject.into());
        let is_full = self.messages.len() == MAX_WARNINGS;
        self.messages.push(if is_full { "further warnings are left out".into() } else { message() });
    }

    pub(crate) fn has(&self, subject: &str) -> bool {
        self.messages.len() > MAX_WARNINGS || self.subjects.iter().any(|known| known == subject)
    }

    pub(crate) fn messages(&self) -> &[String] {
        &self.messages
    }
}

/// `text`, cut to a length that suits a message, and with odd blanks spelled out.
pub(crate) fn shorten(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED_CHARS) {
        Some((end, _)) => format!("{}...", reveal(&text[..end])),
        None => reveal(text),
    }
}
