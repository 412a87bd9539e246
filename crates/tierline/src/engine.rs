//! The stock pipeline, with room for the caller's own strategies and observer.

use tierline_graph::{Drawing, EdgeId, Graph, LayoutOptions};
use tierline_pipeline::{
    CycleBreaker, Error, LabelPlacer, Layerer, Observer, Orderer, Placer, Router, Strategies, Unobserved,
};

use tierline_pipeline::fixed::FixedRouter;
use tierline_pipeline::tsm::{Compactor, Orthogonalizer, Planarizer};

use crate::stock;

/// A layout with some phases replaced, or with an observer.
///
/// A phase that is not replaced uses the stock strategy that the graph's options choose.
///
/// ```
/// use std::ops::ControlFlow;
/// use tierline::{Engine, Error, Graph, Phase};
///
/// let mut graph = Graph::new();
/// graph.add_node(graph.root(), "a", (30.0, 30.0));
/// let stop_at_routing = |phase, _| if phase == Phase::Routing { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
/// assert_eq!(Engine::new().observer(&stop_at_routing).layout(&graph), Err(Error::Cancelled));
/// ```
#[derive(Clone, Copy, Default)]
pub struct Engine<'a> {
    cycle_breaker: Option<&'a dyn CycleBreaker>,
    layerer: Option<&'a dyn Layerer>,
    orderer: Option<&'a dyn Orderer>,
    label_placer: Option<&'a dyn LabelPlacer>,
    placer: Option<&'a dyn Placer>,
    router: Option<&'a dyn Router>,
    fixed_router: Option<&'a dyn FixedRouter>,
    planarizer: Option<&'a dyn Planarizer>,
    orthogonalizer: Option<&'a dyn Orthogonalizer>,
    compactor: Option<&'a dyn Compactor>,
    observer: Option<&'a dyn Observer>,
}

macro_rules! setters {
    ($($field:ident: $kind:ident, $doc:literal;)*) => {$(
        #[doc = $doc]
        #[must_use]
        pub fn $field(self, $field: &'a dyn $kind) -> Self {
            Self { $field: Some($field), ..self }
        }
    )*};
}

impl<'a> Engine<'a> {
    /// The stock pipeline.
    pub fn new() -> Self {
        Self::default()
    }

    setters! {
        cycle_breaker: CycleBreaker, "Replaces cycle breaking.";
        layerer: Layerer, "Replaces layering.";
        orderer: Orderer, "Replaces crossing reduction.";
        label_placer: LabelPlacer, "Replaces node sizing and label placement.";
        placer: Placer, "Replaces node placement.";
        router: Router, "Replaces edge routing.";
        fixed_router: FixedRouter, "Replaces the routing among nodes that have their places.";
        planarizer: Planarizer, "Replaces the topology phase of orthogonal layouts.";
        orthogonalizer: Orthogonalizer, "Replaces their shape phase.";
        compactor: Compactor, "Replaces their metrics phase.";
        observer: Observer, "Reports progress to `observer`, which may cancel.";
    }

    /// Lays out `graph`.
    ///
    /// # Errors
    /// Those of [`layout`](crate::layout); also if a strategy breaks its postcondition or the observer cancels.
    pub fn layout(&self, graph: &Graph) -> Result<Drawing, Error> {
        tierline_pipeline::layout(graph, &Chosen(self), self.observer.unwrap_or(&Unobserved))
    }

    /// Draws `edges` again, with their labels, and leaves all else in `drawing` as it is. Returns those for which
    /// there was no room; they get the best route there is.
    ///
    /// # Errors
    /// If the graph is invalid, the router breaks its postcondition, or the observer cancels.
    ///
    /// # Panics
    /// If the drawing or an edge is not one of `graph`.
    pub fn route_edges(&self, graph: &Graph, drawing: &mut Drawing, edges: &[EdgeId]) -> Result<Vec<EdgeId>, Error> {
        graph.validate()?;
        tierline_pipeline::route_edges(graph, drawing, edges, &Chosen(self), self.observer.unwrap_or(&Unobserved))
    }
}

struct Chosen<'a>(&'a Engine<'a>);

macro_rules! own_or_stock {
    ($($field:ident: $kind:ident),*) => {$(
        fn $field(&self, options: &LayoutOptions) -> Box<dyn $kind + '_> {
            match self.0.$field {
                Some(own) => Box::new(own),
                None => stock::$field(options),
            }
        }
    )*};
}

impl Strategies for Chosen<'_> {
    own_or_stock!(cycle_breaker: CycleBreaker, layerer: Layerer, orderer: Orderer, placer: Placer, router: Router);
    own_or_stock!(planarizer: Planarizer, orthogonalizer: Orthogonalizer, compactor: Compactor);
    own_or_stock!(fixed_router: FixedRouter);

    fn label_placer(&self) -> &dyn LabelPlacer {
        self.0.label_placer.unwrap_or(&tierline_labels::Reserving)
    }
}
