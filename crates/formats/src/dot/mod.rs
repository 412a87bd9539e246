//! Reads and writes DOT, the language of Graphviz.

pub(crate) mod build;
pub(crate) mod cells;
mod charset;
pub(crate) mod colors;
mod escapes;
mod fonts;
pub(crate) mod html;
pub(crate) mod images;
pub(crate) mod lexer;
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
    let (model, mut warnings) = parse::parse(bytes, &model::Presets::default())?;
    let built = build::build(&model, None, defaults, measure)?;
    warnings.extend(built.warnings);
    Ok((built.graph, warnings))
}
