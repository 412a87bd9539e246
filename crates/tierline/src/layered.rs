//! Entry points that link only the layered algorithm, or only ELK's algorithms, for programs whose size matters.

use tierline_graph::{Algorithm, Drawing, Graph, LayoutOptions};
use tierline_pipeline::fixed::FixedRouter;
use tierline_pipeline::{
    CycleBreaker, Error, LabelPlacer, Layerer, LayoutAlgorithm, Orderer, Phase, Placer, Router, Strategies, Unobserved,
};

use crate::{stock, stretch};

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
    refuse_pins(graph)?;
    stretch::layout(graph, &|graph| tierline_pipeline::layout_layered(graph, &Stock::<false>, &Unobserved))
}

/// Like [`layout_layered`], with the other algorithms that ELK has. It serves the npm package.
#[doc(hidden)]
pub fn layout_like_elk(graph: &Graph) -> Result<Drawing, Error> {
    refuse_pins(graph)?;
    stretch::layout(graph, &|graph| tierline_pipeline::layout_like_elk(graph, &Stock::<true>, &Unobserved))
}

fn refuse_pins(graph: &Graph) -> Result<(), Error> {
    let pinned = graph.nodes().find(|&node| graph[node].options().pinned());
    pinned.map_or(Ok(()), |node| Err(Error::NotLayered(format!("{} is pinned", graph.describe(node)))))
}

/// The stock strategies of the layered phases, and if `ARRANGES`, those for the algorithms that only arrange.
struct Stock<const ARRANGES: bool>;

macro_rules! stock_phases {
    ($($phase:ident: $kind:ident),*) => {$(
        fn $phase(&self, options: &LayoutOptions) -> Box<dyn $kind + '_> {
            stock::$phase(options)
        }
    )*};
}

impl<const ARRANGES: bool> Strategies for Stock<ARRANGES> {
    stock_phases!(cycle_breaker: CycleBreaker, layerer: Layerer, orderer: Orderer, placer: Placer, router: Router);

    fn stock_algorithm(&self, algorithm: Algorithm) -> Option<&dyn LayoutAlgorithm> {
        if ARRANGES { stock::algorithm(algorithm) } else { None }
    }

    fn fixed_router(&self, options: &LayoutOptions) -> Option<Box<dyn FixedRouter + '_>> {
        if ARRANGES { Some(stock::fixed_router(options)) } else { None }
    }

    fn is_left_to_engine(&self, _: Phase) -> bool {
        true
    }

    fn label_placer(&self) -> &dyn LabelPlacer {
        &tierline_labels::Reserving
    }
}
