//! Why a file cannot be read.

use serde_json::error::Category;
use tierline_graph::GraphError;

use crate::MAX_INPUT_BYTES;
use crate::blanks::reveal;
use crate::excerpt::excerpt;
use crate::fence::FENCES;
use crate::source::Source;

/// Why a file cannot be read. The message names the element, or the line and column.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The input is longer than [`MAX_INPUT_BYTES`].
    #[error("the input is larger than {} MiB, which is the limit", MAX_INPUT_BYTES >> 20)]
    TooLarge,
    /// The text is not well formed, or does not have the structure of a graph.
    #[error("line {line}, column {column}: {message}")]
    #[non_exhaustive]
    Syntax {
        /// What is wrong.
        message: String,
        /// The line, counted from 1.
        line: usize,
        /// The character within the line, counted from 1.
        column: usize,
        /// See [`ReadError::excerpt`].
        excerpt: Option<String>,
    },
    /// A field of an element is missing or has a value of the wrong type.
    #[error("{element}: {problem}")]
    #[non_exhaustive]
    Field {
        /// The element's kind and id.
        element: String,
        /// What is wrong.
        problem: String,
    },
    /// Two elements have one id.
    #[error("duplicate id: {element} has the id of another {other}")]
    #[non_exhaustive]
    DuplicateId {
        /// The kind and id of one of them.
        element: String,
        /// The kind of the other.
        other: &'static str,
    },
    /// An element names another that does not exist, such as the end of an edge or the parent of a node.
    #[error("{element}: its {role} \"{}\" does not exist", reveal(id))]
    #[non_exhaustive]
    Dangling {
        /// The kind and id of the element that names it.
        element: String,
        /// What it is named as, such as `target`, `source port` or `parent`.
        role: &'static str,
        /// The id that nothing has.
        id: String,
    },
    /// The graph asks for an algorithm that Tierline lacks.
    #[error("there is no algorithm \"{}\"; Tierline has: {}", reveal(name), available.join(", "))]
    #[non_exhaustive]
    UnknownAlgorithm {
        /// The name as given.
        name: String,
        /// The algorithms that Tierline has.
        available: &'static [&'static str],
    },
    /// The positions of a DOT file are to be kept, and this node states none.
    #[error("{0} has no usable pos, which -n needs")]
    NoPosition(String),
    /// The graph was read, but a size or a limit rules it out.
    #[error(transparent)]
    Graph(#[from] GraphError),
}

impl ReadError {
    /// A syntax error at the end of `before`, which is the input up to the fault.
    pub(crate) fn after(before: &[u8], message: impl Into<String>) -> Self {
        let line = before.iter().filter(|&&byte| byte == b'\n').count() + 1;
        let column = before.iter().rev().take_while(|&&byte| byte != b'\n').count() + 1;
        Self::Syntax { message: message.into(), line, column, excerpt: None }
    }

    /// The `error` that serde_json found in `source`.
    pub(crate) fn in_json(error: &serde_json::Error, source: &str) -> Self {
        let (line, column, full) = (error.line(), error.column(), error.to_string());
        let message = full.strip_suffix(&format!(" at line {line} column {column}")).unwrap_or(&full);
        let message = match error.classify() {
            Category::Data => message.into(),
            Category::Eof => "malformed JSON: the input ends too early".into(),
            _ => format!("malformed JSON: {}", likely_cause(source, line, column).unwrap_or(message)),
        };
        Self::Syntax { message, line, column: column.max(1), excerpt: None }
    }

    /// For a syntax error, two lines that are safe to print: the faulty one, clipped if long, and a pointer.
    pub fn excerpt(&self) -> Option<&str> {
        if let Self::Syntax { excerpt, .. } = self { excerpt.as_deref() } else { None }
    }

    /// Adds the excerpt from the file's `bytes`. Readers count columns in bytes of UTF-8; here they become characters.
    pub(crate) fn located_in(mut self, bytes: &[u8]) -> Self {
        if let Self::Syntax { message, line, column, excerpt: shown @ None } = &mut self
            && let Ok(Source { text, is_guessed, .. }) = Source::new(bytes)
            && let Some(source) = text.split('\n').nth(line.saturating_sub(1))
            && !text.trim().is_empty()
        {
            let offset = (0..*column).rev().find(|&offset| source.is_char_boundary(offset));
            let (before, after) = source.split_at(offset.unwrap_or(0));
            (*column, *shown) = (before.chars().count() + 1, Some(excerpt(*line, before, after)));
            // In Shift JIS, GBK and Big5, the second byte of a character can be a backslash or a bracket.
            if is_guessed && !before.is_ascii() {
                message.push_str("; the file is not UTF-8, which may be the cause");
            }
        }
        self
    }
}

/// Names what JavaScript, Python and Markdown allow but JSON does not, if that is where the parser stopped.
fn likely_cause(source: &str, line: usize, column: usize) -> Option<&'static str> {
    let rest = source.lines().nth(line.checked_sub(1)?)?.get(column.checked_sub(1)?..)?;
    let causes = [
        (["NaN", "Infinity"], "numbers must be finite"),
        (FENCES, "this is the fence of a Markdown code block; remove it"),
        (["'", "`"], "strings and keys take double quotes"),
    ];
    causes.iter().find(|(starts, _)| starts.iter().any(|start| rest.starts_with(start))).map(|&(_, cause)| cause)
}
