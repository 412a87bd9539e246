//! ELK JSON, the format of elkjs.
//!
//! One pass of serde_json (`scan`) copies the input into a compact *template* and notes where each element's fields
//! lie in it. `build` makes the graph from those notes, and `write` copies the template with coordinates filled in.
//! Whatever Tierline does not know is never decoded, and so comes back as it was spelled. A graph from another format
//! has no template, and is written by `export`.

mod build;
mod drawing;
mod ends;
mod export;
mod outline;
mod scan;
mod sizes;
mod spell;
mod write;

use tierline_graph::{Drawing, Graph, TextMeasure};

use crate::{Defaults, Document, MAX_INPUT_BYTES, ReadError, encoding, jsonc};
use build::Purpose;
pub(crate) use export::export;
use outline::Outline;
pub(crate) use write::Template;

pub(crate) fn read(bytes: &[u8], defaults: &Defaults, measure: &dyn TextMeasure) -> Result<Document, ReadError> {
    let (outline, warning) = outline(bytes)?;
    for_layout(outline, warning, defaults, measure)
}

pub(crate) fn read_text(text: &str, defaults: &Defaults, measure: &dyn TextMeasure) -> Result<Document, ReadError> {
    for_layout(strict_outline(text)?, None, defaults, measure)
}

fn for_layout(
    outline: Outline,
    warning: Option<String>,
    defaults: &Defaults,
    measure: &dyn TextMeasure,
) -> Result<Document, ReadError> {
    let build::Built { graph, warnings, .. } = build::build(&outline, defaults, Purpose::Layout(measure))?;
    let warnings = warning.iter().chain(warnings.messages()).cloned().collect();
    Ok(Document { graph, warnings, template: Some(Template::new(outline)) })
}

/// ELK JSON for any graph, with the coordinates of `drawing` and the options that a drawing is judged by.
///
/// # Panics
/// May panic if `drawing` is not a drawing of `graph`.
pub fn write(graph: &Graph, drawing: &Drawing) -> String {
    export(graph, drawing)
}

/// Reads the result of any engine's layout. The graph has the sizes that the result has.
///
/// The `defaults` are those that the engine was given beside the file. An edge without sections has no route.
/// [`Drawing::warnings`] holds the warnings of reading.
///
/// # Errors
/// Those of [`Document::read`], except that the file may name any algorithm.
pub fn read_drawing(bytes: &[u8], defaults: &Defaults) -> Result<(Graph, Drawing), ReadError> {
    let (outline, warning) = outline(bytes).map_err(|error| error.located_in(bytes))?;
    let (graph, mut drawing) = for_inspection(&outline, defaults)?;
    if let Some(warning) = warning {
        drawing.warn(warning);
    }
    Ok((graph, drawing))
}

/// Like [`read_drawing`], for strict JSON that is text already, as in
/// [`Document::from_elk_json`](crate::Document::from_elk_json).
///
/// # Errors
/// Those of [`read_drawing`]. A syntax error has no excerpt.
pub fn drawing_from_json(text: &str, defaults: &Defaults) -> Result<(Graph, Drawing), ReadError> {
    for_inspection(&strict_outline(text)?, defaults)
}

fn for_inspection(outline: &Outline, defaults: &Defaults) -> Result<(Graph, Drawing), ReadError> {
    let built = build::build(outline, defaults, Purpose::Inspection)?;
    let drawing = drawing::read(&built)?;
    Ok((built.graph, drawing))
}

fn strict_outline(text: &str) -> Result<Outline, ReadError> {
    if text.len() > MAX_INPUT_BYTES { Err(ReadError::TooLarge) } else { scan::scan(text) }
}

/// The outline, and a warning about the encoding. Only a file that fails as it is pays for the search for comments.
fn outline(bytes: &[u8]) -> Result<(Outline, Option<String>), ReadError> {
    let (text, warning) = encoding::decode_any(bytes)?;
    let outline = scan::scan(&text).or_else(|error| scan::scan(&jsonc::blank_extras(&text).ok_or(error)?))?;
    Ok((outline, warning))
}
