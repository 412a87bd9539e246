//! Reads and writes DOT, the language of Graphviz.

mod charset;
pub(crate) mod colors;
mod lexer;
pub(crate) mod model;
pub(crate) mod parse;
mod scopes;
