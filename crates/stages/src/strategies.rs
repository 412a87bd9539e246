//! How the driver gets the strategy of each phase.

use tierline_graph::{Algorithm, Graph, LayoutOptions, NodeId};

use crate::fixed::{Course, Field, FixedRouter};
use crate::tsm::{Compactor, Dimensions, Embedding, Geometry, Network, Orthogonalizer, Planarizer, Shape};
use crate::{
    CycleBreaker, Dag, Digraph, Error, LabelPlacer, Layered, Layerer, LayoutAlgorithm, Observer, Order, Ordered,
    Orderer, Phase, Placed, Placement, Placer, Router, Routing,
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
    /// The algorithm that an option names. The pipeline has the layered and the orthogonal one itself, and asks for
    /// those only when another algorithm builds on them.
    fn stock_algorithm(&self, _algorithm: Algorithm) -> Option<&dyn LayoutAlgorithm> {
        None
    }
    /// Whether the engine may vary the result of `phase` in search of a better drawing. If it may for both layering
    /// and crossing reduction, it also tries other layers and other ways to share wires, and if it may for cycle
    /// breaking too, other edges to reverse. Otherwise each strategy is asked once, and its result is drawn.
    fn is_left_to_engine(&self, _phase: Phase) -> bool {
        false
    }
    /// Whether the strategies for topology and shape keep the side and the rank of every gate. Only then does an
    /// orthogonal layout draw a group apart from its surroundings while edges meet its border from inside, as ports at
    /// fixed positions need.
    fn keeps_gates(&self) -> bool {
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
    ($($phase:ident { $(fn $method:ident($($argument:ident: $kind:ty),*) -> $result:ty;)* })*) => {$(
        impl<T: $phase + ?Sized> $phase for &T {$(
            fn $method(&self, $($argument: $kind),*) -> $result {
                (**self).$method($($argument),*)
            }
        )*}
    )*};
}

forward! {
    CycleBreaker { fn sequence(graph: &Digraph) -> Vec<u32>; }
    Layerer {
        fn layers(dag: &Dag) -> Vec<u32>;
        fn try_layers(dag: &Dag, observer: &dyn Observer) -> Result<Vec<u32>, Error>;
    }
    Orderer {
        fn order(graph: &Layered, observer: &dyn Observer) -> Order;
        fn order_below(graph: &Layered, limit: u64, observer: &dyn Observer) -> Option<Order>;
    }
    Placer {
        fn place(graph: &Ordered) -> Placement;
        fn try_place(graph: &Ordered, observer: &dyn Observer) -> Result<Placement, Error>;
    }
    Router {
        fn route(graph: &Placed<'_>) -> Routing;
        fn try_route(graph: &Placed<'_>, observer: &dyn Observer) -> Result<Routing, Error>;
    }
    FixedRouter {
        fn route(field: &Field, observer: &dyn Observer) -> Vec<Course>;
        fn try_route(field: &Field, observer: &dyn Observer) -> Result<Vec<Course>, Error>;
    }
    Planarizer {
        fn planarize(network: &Network, observer: &dyn Observer) -> Embedding;
        fn try_planarize(network: &Network, observer: &dyn Observer) -> Result<Embedding, Error>;
    }
    Orthogonalizer {
        fn shape(network: &Network, embedding: &Embedding) -> Shape;
        fn try_shape(network: &Network, embedding: &Embedding, observer: &dyn Observer) -> Result<Shape, Error>;
    }
    Compactor {
        fn compact(network: &Network, embedding: &Embedding, shape: &Shape, dimensions: &Dimensions) -> Geometry;
        fn try_compact(
            network: &Network, embedding: &Embedding, shape: &Shape, dimensions: &Dimensions, observer: &dyn Observer
        ) -> Result<Geometry, Error>;
    }
}
