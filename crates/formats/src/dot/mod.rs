//! Reads and writes DOT, the language of Graphviz.

pub(crate) mod cells;
mod charset;
pub(crate) mod colors;
pub(crate) mod html;
mod lexer;
pub(crate) mod model;
pub(crate) mod parse;
pub(crate) mod records;
mod scopes;
