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
mod frames;
mod given_routes;
mod left_out;
mod numbers;
mod outline;
mod scan;
mod sizes;
mod spell;
mod write;

use tierline_graph::{Drawing, Graph, TextMeasure};

use crate::source::Source;
use crate::{Defaults, Document, MAX_INPUT_BYTES, ReadError, jsonc};
use build::{Built, Purpose};
pub(crate) use export::export;
use left_out::LeftOut;
use outline::Outline;
pub(crate) use write::Template;

pub(crate) fn read(bytes: &[u8], defaults: &Defaults, measure: &dyn TextMeasure) -> Result<Document, ReadError> {
    let (outline, warnings) = outline(bytes)?;
    for_layout(outline, warnings, defaults, measure)
}

pub(crate) fn read_text(text: &str, defaults: &Defaults, measure: &dyn TextMeasure) -> Result<Document, ReadError> {
    for_layout(strict_outline(text)?, Vec::new(), defaults, measure)
}

fn for_layout(
    mut outline: Outline,
    mut warnings: Vec<String>,
    defaults: &Defaults,
    measure: &dyn TextMeasure,
) -> Result<Document, ReadError> {
    let parts = |built: Built<'_>| Ok((built.graph, built.warnings, built.frames));
    let (graph, more, frames) = with_graph(&mut outline, defaults, Purpose::Layout(measure), &parts)?;
    warnings.extend_from_slice(more.messages());
    Ok(Document { graph, warnings, template: Some(Template::new(outline, frames)) })
}

/// Builds the graph and passes it to `then`. If options leave elements out, it is built again without them.
fn with_graph<T>(
    outline: &mut Outline,
    defaults: &Defaults,
    purpose: Purpose<'_>,
    then: &dyn Fn(Built<'_>) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let built = build::build(outline, defaults, purpose, Vec::new())?;
    let Some((left_out, warning)) = LeftOut::find(&built) else { return then(built) };
    let ports = left_out.ports(&built);
    left_out.remove_from(outline);
    let mut built = build::build(outline, defaults, purpose, ports)?;
    built.warnings.extend(Vec::from_iter(warning));
    then(built)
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
    let (outline, warnings) = outline(bytes).map_err(|error| error.located_in(bytes))?;
    let (graph, mut drawing) = for_inspection(outline, defaults)?;
    for warning in warnings {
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
    for_inspection(strict_outline(text)?, defaults)
}

fn for_inspection(mut outline: Outline, defaults: &Defaults) -> Result<(Graph, Drawing), ReadError> {
    with_graph(&mut outline, defaults, Purpose::Inspection, &|mut built| {
        drawing::make_positions_relative(&mut built);
        let drawing = drawing::read(&built)?;
        Ok((built.graph, drawing))
    })
}

fn strict_outline(text: &str) -> Result<Outline, ReadError> {
    if text.len() > MAX_INPUT_BYTES { Err(ReadError::TooLarge) } else { scan::scan(text) }
}

/// The outline, and the warnings about the text. Only a file that fails as it is pays for the search for comments.
fn outline(bytes: &[u8]) -> Result<(Outline, Vec<String>), ReadError> {
    let Source { text, warnings, .. } = Source::new(bytes)?;
    let outline = scan::scan(&text).or_else(|error| scan::scan(&jsonc::blank_extras(&text).ok_or(error)?))?;
    Ok((outline, warnings))
}
