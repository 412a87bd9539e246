//! ELK JSON, the format of elkjs.
//!
//! One pass of serde_json (`scan`) copies the input into a compact *template* and notes where each element's fields
//! lie in it. `build` makes the graph from those notes, and `write` copies the template with coordinates filled in.
//! Whatever Tierline does not know is never decoded, and so comes back as it was spelled.

mod build;
mod drawing;
mod ends;
mod outline;
mod scan;
mod write;

use tierline_graph::{Drawing, Graph};

use crate::warnings::Warnings;
use crate::{Defaults, ReadError, encoding, json};
use build::Purpose;
use outline::Outline;

/// A graph read from ELK JSON, with all else that the file held.
#[derive(Clone, Debug)]
pub struct Document {
    graph: Graph,
    template: write::Template,
    warnings: Warnings,
}

impl Document {
    /// Reads a file's bytes. The `defaults` hold for each element that does not set the option itself.
    ///
    /// # Errors
    /// The first fault found. A graph that is returned has passed [`Graph::validate`].
    pub fn read(bytes: &[u8], defaults: &Defaults) -> Result<Self, ReadError> {
        let outline = outline(bytes)?;
        let build::Built { graph, warnings, .. } = build::build(&outline, defaults, Purpose::Layout)?;
        Ok(Self { graph, template: write::Template::new(outline), warnings })
    }

    /// The graph to lay out.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// What the file asked for in vain, one sentence each.
    pub fn warnings(&self) -> &[String] {
        self.warnings.messages()
    }

    /// The file with the coordinates of `drawing`, on one line.
    ///
    /// # Panics
    /// May panic if `drawing` is not a drawing of [`graph`](Self::graph).
    pub fn write(&self, drawing: &Drawing) -> String {
        self.template.fill(&self.graph, drawing)
    }

    /// Like [`write`](Self::write), but indented.
    pub fn write_pretty(&self, drawing: &Drawing) -> String {
        json::indent(&self.write(drawing))
    }
}

/// Reads the result of any engine's layout. The graph has the sizes that the result has.
///
/// The `defaults` are those that the engine was given beside the file. An edge without sections has no route.
/// [`Drawing::warnings`] holds the warnings of reading.
///
/// # Errors
/// Those of [`Document::read`], except that the file may name any algorithm.
pub fn read_drawing(bytes: &[u8], defaults: &Defaults) -> Result<(Graph, Drawing), ReadError> {
    let outline = outline(bytes)?;
    let built = build::build(&outline, defaults, Purpose::Inspection)?;
    let drawing = drawing::read(&built)?;
    Ok((built.graph, drawing))
}

fn outline(bytes: &[u8]) -> Result<Outline, ReadError> {
    scan::scan(&encoding::decode(bytes)?)
}
