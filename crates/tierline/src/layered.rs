//! The layered algorithm alone, for programs whose size matters.

use tierline_graph::{Drawing, Graph, LayoutOptions};
use tierline_pipeline::{
    CycleBreaker, Error, LabelPlacer, Layerer, Orderer, Phase, Placer, Router, Strategies, Unobserved,
};

use crate::stock;

/// Gives the drawing that [`layout`](crate::layout) gives, for a graph that asks for no other algorithm than the
/// layered one and has no pins. A program that calls only this links little more than half of the engine.
///
/// ```
/// let mut graph = tierline::Graph::new();
/// let [a, b] = ["a", "b"].map(|name| graph.add_node(graph.root(), name, (30.0, 30.0)));
/// graph.add_edge("ab", a, b);
/// assert_eq!(tierline::layout_layered(&graph)?, tierline::layout(&graph)?);
///
/// graph.options_mut().set_algorithm(tierline::Algorithm::Orthogonal);
/// assert!(matches!(tierline::layout_layered(&graph), Err(tierline::Error::NotLayered(_))));
/// # Ok::<(), tierline::Error>(())
/// ```
///
/// # Errors
/// Those of [`layout`](crate::layout), and [`Error::NotLayered`] for any other graph.
pub fn layout_layered(graph: &Graph) -> Result<Drawing, Error> {
    match graph.nodes().find(|&node| graph[node].options().pinned()) {
        Some(node) => Err(Error::NotLayered(format!("{} is pinned", graph.describe(node)))),
        None => tierline_pipeline::layout_layered(graph, &LayeredOnly, &Unobserved),
    }
}

struct LayeredOnly;

macro_rules! stock_phases {
    ($($phase:ident: $kind:ident),*) => {$(
        fn $phase(&self, options: &LayoutOptions) -> Box<dyn $kind + '_> {
            stock::$phase(options)
        }
    )*};
}

impl Strategies for LayeredOnly {
    stock_phases!(cycle_breaker: CycleBreaker, layerer: Layerer, orderer: Orderer, placer: Placer, router: Router);

    fn is_left_to_engine(&self, _: Phase) -> bool {
        true
    }

    fn label_placer(&self) -> &dyn LabelPlacer {
        &tierline_labels::Reserving
    }
}
