//! A graph file of any format.

use tierline_graph::{Drawing, Graph, TextMeasure};

use crate::{Defaults, Format, ReadError, cytoscape, dot, elk, graphml, json};

/// A graph read from a file, with what is needed to write its drawing.
#[derive(Clone, Debug)]
pub struct Document {
    pub(crate) graph: Graph,
    pub(crate) warnings: Vec<String>,
    /// The text of a file in ELK JSON, which the output repeats.
    pub(crate) template: Option<elk::Template>,
}

impl Document {
    /// Reads a file's bytes. Without a `format`, it is [detected](Format::detect).
    ///
    /// The `defaults` hold for each element that does not set the option itself. Text that the file gives no size is
    /// sized by `measure`.
    ///
    /// # Errors
    /// The first fault found. A graph that is returned has passed [`Graph::validate`].
    pub fn read(
        bytes: &[u8],
        format: Option<Format>,
        defaults: &Defaults,
        measure: &dyn TextMeasure,
    ) -> Result<Self, ReadError> {
        let plain = |(graph, warnings)| Self { graph, warnings, template: None };
        let document = match format.unwrap_or_else(|| Format::detect(bytes)) {
            Format::Dot => dot::read(bytes, defaults, measure).map(plain),
            Format::GraphMl => graphml::read(bytes, defaults, measure).map(plain),
            Format::Cytoscape => cytoscape::read(bytes, defaults, measure).map(plain),
            Format::Elk => elk::read(bytes, defaults, measure),
        };
        document.map_err(|error| error.located_in(bytes))
    }

    /// Like [`read`](Self::read), for strict ELK JSON that is text already. A program that calls only this links
    /// neither the other readers nor their tables of encodings.
    ///
    /// # Errors
    /// Those of [`read`](Self::read). A syntax error has no excerpt.
    pub fn from_elk_json(text: &str, defaults: &Defaults, measure: &dyn TextMeasure) -> Result<Self, ReadError> {
        elk::read_text(text, defaults, measure)
    }

    /// The graph to lay out.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// What the file asks for that has no effect, one sentence each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// ELK JSON with the coordinates of `drawing`, on one line. A file that was ELK JSON keeps all else that it held.
    ///
    /// # Panics
    /// May panic if `drawing` is not a drawing of [`graph`](Self::graph).
    pub fn write_json(&self, drawing: &Drawing) -> String {
        match &self.template {
            Some(template) => template.fill(&self.graph, drawing),
            None => elk::export(&self.graph, drawing),
        }
    }

    /// The coordinates that [`write_json`](Self::write_json) would add to ELK JSON, for the npm package.
    #[doc(hidden)]
    pub fn numbers(&self, drawing: &Drawing) -> Vec<f64> {
        self.template.as_ref().map_or(Vec::new(), |template| template.numbers(&self.graph, drawing))
    }

    /// Like [`write_json`](Self::write_json), but indented.
    pub fn write_json_pretty(&self, drawing: &Drawing) -> String {
        json::indent(&self.write_json(drawing))
    }

    /// DOT with the positions of `drawing`, which `neato -n2` renders.
    ///
    /// # Panics
    /// May panic if `drawing` is not a drawing of [`graph`](Self::graph).
    pub fn write_dot(&self, drawing: &Drawing) -> String {
        dot::write::write(&self.graph, drawing)
    }
}
