//! Reads and writes DOT, the language of Graphviz.

mod build;
pub(crate) mod cells;
mod charset;
pub(crate) mod colors;
mod escapes;
mod fonts;
pub(crate) mod html;
mod lexer;
pub(crate) mod model;
pub(crate) mod parse;
pub(crate) mod records;
mod respace;
mod scopes;
#[cfg(test)]
mod tests;
pub(crate) mod write;

use tierline_graph::{Graph, TextMeasure};

use crate::{Defaults, ReadError};

/// The graph of a DOT file, and the warnings about it.
pub(crate) fn read(
    bytes: &[u8],
    defaults: &Defaults,
    measure: &dyn TextMeasure,
) -> Result<(Graph, Vec<String>), ReadError> {
    let (model, mut warnings) = parse::parse(bytes)?;
    let (graph, more) = build::build(&model, defaults, measure)?;
    warnings.extend(more);
    Ok((graph, warnings))
}
