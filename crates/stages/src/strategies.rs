//! How the driver gets the strategy of each phase.

use tierline_graph::{Graph, LayoutOptions, NodeId};

use crate::fixed::{Course, Field, FixedRouter};
use crate::tsm::{Compactor, Dimensions, Embedding, Geometry, Network, Orthogonalizer, Planarizer, Shape};
use crate::{
    CycleBreaker, Dag, Digraph, LabelPlacer, Layered, Layerer, LayoutAlgorithm, Observer, Order, Ordered, Orderer,
    Phase, Placed, Placement, Placer, Router, Routing,
};

/// Chooses the strategy of each phase, from the options that hold in the group being laid out.
///
/// The phases of a layered layout are required. All others may be left out, and so may any that a later version adds.
/// A graph that needs a missing one gets [`Error::NoStrategy`](crate::Error::NoStrategy).
pub trait Strategies: Sync {
    /// The algorithm for the children of `group`, and for those of the groups inside that state none of their own.
    /// With `None`, the options choose among the stock ones.
    fn algorithm(&self, _graph: &Graph, _group: NodeId) -> Option<&dyn LayoutAlgorithm> {
        None
    }
    /// Whether the engine may vary the result of `phase` in search of a better drawing. If it may for both layering
    /// and crossing reduction, it also tries to split layers and to share wires in other ways. Otherwise each of the
    /// two is asked once, and its result is drawn.
    fn is_left_to_engine(&self, _phase: Phase) -> bool {
        false
    }
    /// Cycle breaking.
    fn cycle_breaker(&self, options: &LayoutOptions) -> Box<dyn CycleBreaker + '_>;
    /// Layering.
    fn layerer(&self, options: &LayoutOptions) -> Box<dyn Layerer + '_>;
    /// Crossing reduction.
    fn orderer(&self, options: &LayoutOptions) -> Box<dyn Orderer + '_>;
    /// The label phase, which runs between ordering and placement.
    fn label_placer(&self) -> &dyn LabelPlacer;
    /// Node placement.
    fn placer(&self, options: &LayoutOptions) -> Box<dyn Placer + '_>;
    /// Edge routing.
    fn router(&self, options: &LayoutOptions) -> Box<dyn Router + '_>;
    /// Routing among nodes that have their places.
    fn fixed_router(&self, _options: &LayoutOptions) -> Option<Box<dyn FixedRouter + '_>> {
        None
    }
    /// The topology phase of an orthogonal layout.
    fn planarizer(&self, _options: &LayoutOptions) -> Option<Box<dyn Planarizer + '_>> {
        None
    }
    /// Its shape phase.
    fn orthogonalizer(&self, _options: &LayoutOptions) -> Option<Box<dyn Orthogonalizer + '_>> {
        None
    }
    /// Its metrics phase.
    fn compactor(&self, _options: &LayoutOptions) -> Option<Box<dyn Compactor + '_>> {
        None
    }
}

/// Lets a borrowed strategy stand where an owned one is asked for.
macro_rules! forward {
    ($($phase:ident: fn $method:ident($($argument:ident: $kind:ty),*) -> $result:ty;)*) => {$(
        impl<T: $phase + ?Sized> $phase for &T {
            fn $method(&self, $($argument: $kind),*) -> $result {
                (**self).$method($($argument),*)
            }
        }
    )*};
}

forward! {
    CycleBreaker: fn sequence(graph: &Digraph) -> Vec<u32>;
    Layerer: fn layers(dag: &Dag) -> Vec<u32>;
    Orderer: fn order(graph: &Layered, observer: &dyn Observer) -> Order;
    Placer: fn place(graph: &Ordered) -> Placement;
    Router: fn route(graph: &Placed<'_>) -> Routing;
    FixedRouter: fn route(field: &Field, observer: &dyn Observer) -> Vec<Course>;
    Planarizer: fn planarize(network: &Network, observer: &dyn Observer) -> Embedding;
    Orthogonalizer: fn shape(network: &Network, embedding: &Embedding) -> Shape;
    Compactor: fn compact(network: &Network, embedding: &Embedding, shape: &Shape, dimensions: &Dimensions) -> Geometry;
}
