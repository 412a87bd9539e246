//! Stands in for Graphviz: reads DOT as its command line asks, and writes its formats `dot`, `plain` and `json`.
//!
//! ```
//! use tierline_formats::Defaults;
//! use tierline_formats::graphviz::{File, Request};
//! use tierline_graph::{Drawing, Size, Style};
//!
//! let mut request = Request::new();
//! request.set_node_attribute("shape", "box");
//! let measure = |text: &str, _: &Style| Size::new(7.0 * text.chars().count() as f64, 14.0);
//! let file = File::read(b"digraph { a [cost=3] }", &request, &Defaults::new(), &measure)?;
//!
//! let drawing = Drawing::new(file.graph()); // Normally the result of a layout.
//! assert!(file.write_dot(&drawing).contains("a [shape=box, cost=3, pos="));
//! # Ok::<(), tierline_formats::ReadError>(())
//! ```

mod json;
mod placed;
mod text;
mod xdot;

use tierline_graph::{Algorithm, Drawing, Graph, TextMeasure};

use self::placed::Placed;
use crate::dot::build::{Built, build};
use crate::dot::model::{Model, Presets, Value};
use crate::dot::parse::parse;
use crate::{Defaults, ReadError};

/// One of Graphviz's layout programs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Layers.
    #[default]
    Dot,
    /// Stress.
    Neato,
    /// Forces.
    Fdp,
    /// The same.
    Sfdp,
    /// Circles around a root.
    Twopi,
    /// Packed boxes.
    Osage,
}

impl Engine {
    /// Those that Tierline stands in for, with their names.
    pub const ALL: &[(&str, Self)] = &[
        ("dot", Self::Dot),
        ("fdp", Self::Fdp),
        ("neato", Self::Neato),
        ("osage", Self::Osage),
        ("sfdp", Self::Sfdp),
        ("twopi", Self::Twopi),
    ];

    /// The engine of this name, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().find(|known| known.0.eq_ignore_ascii_case(name)).map(|known| known.1)
    }

    /// What stands for it, unless that is left to the options.
    pub(crate) fn algorithm(self) -> Option<Algorithm> {
        match self {
            Self::Dot => None,
            Self::Neato => Some(Algorithm::Stress),
            Self::Fdp | Self::Sfdp => Some(Algorithm::Force),
            Self::Twopi => Some(Algorithm::Radial),
            Self::Osage => Some(Algorithm::Box),
        }
    }
}

/// What stays where the file's `pos` puts it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Positions {
    /// Only pinned nodes.
    #[default]
    Free,
    /// All nodes, as with `-n`.
    Nodes,
    /// All nodes, and the edges that have a `pos`, as with `-n2`.
    NodesAndEdges,
}

/// What Graphviz's command line says beside the file. The file's own statements win over it.
#[derive(Clone, Debug, Default)]
pub struct Request {
    presets: Presets,
    pub(crate) engine: Engine,
    pub(crate) positions: Positions,
}

impl Request {
    /// The engine `dot`, and nothing else.
    pub fn new() -> Self {
        Self::default()
    }

    /// As `-K`.
    pub fn set_engine(&mut self, engine: Engine) -> &mut Self {
        self.engine = engine;
        self
    }

    /// As `-n`.
    pub fn set_positions(&mut self, positions: Positions) -> &mut Self {
        self.positions = positions;
        self
    }

    /// As `-G`.
    pub fn set_graph_attribute(&mut self, name: &str, value: &str) -> &mut Self {
        self.presets.graph.set(name, plain(value));
        self
    }

    /// As `-N`.
    pub fn set_node_attribute(&mut self, name: &str, value: &str) -> &mut Self {
        self.presets.node.set(name, plain(value));
        self
    }

    /// As `-E`.
    pub fn set_edge_attribute(&mut self, name: &str, value: &str) -> &mut Self {
        self.presets.edge.set(name, plain(value));
        self
    }
}

fn plain(text: impl Into<String>) -> Value {
    Value { text: text.into(), html: false }
}

/// A DOT file with all its attributes, and its graph with Graphviz's default font and margins.
///
/// Its writers may panic if their `drawing` is not one of [`graph`](Self::graph).
#[derive(Clone, Debug)]
pub struct File {
    model: Model,
    built: Built,
}

impl File {
    /// Reads DOT, like [`Document::read`](crate::Document::read).
    ///
    /// # Errors
    /// The first fault found.
    pub fn read(
        bytes: &[u8],
        request: &Request,
        defaults: &Defaults,
        measure: &dyn TextMeasure,
    ) -> Result<Self, ReadError> {
        let (model, warnings) = parse(bytes, &request.presets).map_err(|error| error.located_in(bytes))?;
        let mut built = build(&model, Some(request), defaults, measure)?;
        built.warnings.splice(..0, warnings);
        Ok(Self { model, built })
    }

    /// The graph to lay out.
    pub fn graph(&self) -> &Graph {
        &self.built.graph
    }

    /// What the file asks for that has no effect, one sentence each.
    pub fn warnings(&self) -> &[String] {
        &self.built.warnings
    }

    /// As `-Tdot`: the file's subgraphs, nodes, edges and attributes, with positions.
    pub fn write_dot(&self, drawing: &Drawing) -> String {
        text::dot(&Placed::new(self, drawing))
    }

    /// As `-Tplain`.
    pub fn write_plain(&self, drawing: &Drawing) -> String {
        text::plain(&Placed::new(self, drawing))
    }

    /// As `-Tjson`.
    pub fn write_json(&self, drawing: &Drawing) -> String {
        json::write(&Placed::new(self, drawing))
    }
}
