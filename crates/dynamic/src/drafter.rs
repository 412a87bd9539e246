//! What incremental layout needs from an engine.

use tierline_graph::{Drawing, EdgeId, Graph};
use tierline_pipeline::{Error, Guide};

/// The engine as this crate sees it: it runs the phases, routes edges, and checks and measures drawings.
pub trait Drafter {
    /// Runs all phases on `graph`, paying no heed to which nodes are pinned.
    ///
    /// # Errors
    /// Those of [`tierline_pipeline::layout`].
    fn run_phases(&self, graph: &Graph, guide: Option<(&Guide, Guidance)>) -> Result<Drawing, Error>;

    /// Routes `edges` around all else in `drawing`, and returns those that found no room.
    ///
    /// # Errors
    /// Those of [`tierline_pipeline::route_edges`].
    fn route(&self, graph: &Graph, drawing: &mut Drawing, edges: &[EdgeId]) -> Result<Vec<EdgeId>, Error>;

    /// The rules that `drawing` breaks.
    fn flaws(&self, graph: &Graph, drawing: &Drawing) -> Vec<Flaw>;

    /// How hard `drawing` is to read. Mostly only the ratio between two drawings matters. The choice between a tidied
    /// and a mended drawing also weighs it against the movement of nodes, and reads it as a length.
    fn clutter(&self, graph: &Graph, drawing: &Drawing) -> f64;

    /// How many crossings `drawing` has. With the default of 0, tidying never reorders nodes to save crossings.
    fn crossings(&self, _graph: &Graph, _drawing: &Drawing) -> u64 {
        0
    }

    /// The places where `drawing` looks careless. Each has the same description in any drawing that has it.
    fn blemishes(&self, _graph: &Graph, _drawing: &Drawing) -> Vec<String> {
        Vec::new()
    }
}

/// What a guide stands for, which decides the strategies that suit it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Guidance {
    /// An earlier drawing of most of the graph.
    Previous,
    /// A few pinned nodes.
    Pins,
    /// The arrangement of an earlier drawing, without its coordinates.
    Arrangement,
    /// The same, and its order is kept even where another has fewer crossings.
    Order,
}

/// A rule that a drawing breaks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flaw {
    pub(crate) message: String,
    pub(crate) elements: Vec<String>,
    pub(crate) is_tolerable: bool,
}

impl Flaw {
    /// A flaw of the named `elements`, which `message` describes. One that `is_tolerable` becomes a warning, but is no
    /// reason to reject a drawing.
    pub fn new(message: String, elements: Vec<String>, is_tolerable: bool) -> Self {
        Self { message, elements, is_tolerable }
    }
}
