//! What each phase is given and what it must return.

mod cycles;
mod labels;
mod layered;
mod layering;
mod ordering;
mod placement;
mod plain;
mod routing;

pub use cycles::*;
pub use labels::*;
pub use layered::*;
pub use layering::*;
pub use ordering::*;
pub use placement::*;
pub use routing::*;
use tierline_graph::LayoutOptions;

use crate::fixed::{Course, Field, FixedRouter};
use crate::tsm::{Compactor, Dimensions, Embedding, Geometry, Network, Orthogonalizer, Planarizer, Shape};

/// Chooses the strategy of each phase, from the options that hold in the group being laid out.
pub trait Strategies: Sync {
    /// Phase one.
    fn cycle_breaker(&self, options: &LayoutOptions) -> Box<dyn CycleBreaker + '_>;
    /// Phase two.
    fn layerer(&self, options: &LayoutOptions) -> Box<dyn Layerer + '_>;
    /// Phase three.
    fn orderer(&self, options: &LayoutOptions) -> Box<dyn Orderer + '_>;
    /// The label phase, which runs between ordering and placement.
    fn label_placer(&self) -> &dyn LabelPlacer;
    /// Phase four.
    fn placer(&self, options: &LayoutOptions) -> Box<dyn Placer + '_>;
    /// Phase five.
    fn router(&self, options: &LayoutOptions) -> Box<dyn Router + '_>;
    /// Routing among nodes that have their places.
    fn fixed_router(&self, options: &LayoutOptions) -> Box<dyn FixedRouter + '_>;
    /// The topology phase of an orthogonal layout.
    fn planarizer(&self, options: &LayoutOptions) -> Box<dyn Planarizer + '_>;
    /// Its shape phase.
    fn orthogonalizer(&self, options: &LayoutOptions) -> Box<dyn Orthogonalizer + '_>;
    /// Its metrics phase.
    fn compactor(&self, options: &LayoutOptions) -> Box<dyn Compactor + '_>;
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
    Orderer: fn order(graph: &Layered, observer: &dyn crate::Observer) -> Order;
    Placer: fn place(graph: &Ordered) -> Placement;
    Router: fn route(graph: &Placed<'_>) -> Routing;
    FixedRouter: fn route(field: &Field, observer: &dyn crate::Observer) -> Vec<Course>;
    Planarizer: fn planarize(network: &Network, observer: &dyn crate::Observer) -> Embedding;
    Orthogonalizer: fn shape(network: &Network, embedding: &Embedding) -> Shape;
    Compactor: fn compact(network: &Network, embedding: &Embedding, shape: &Shape, dimensions: &Dimensions) -> Geometry;
}

pub(crate) fn check_count(what: &str, found: usize, expected: usize) -> Result<(), String> {
    if found == expected { Ok(()) } else { Err(format!("it returned {found} {what} where {expected} are needed")) }
}

pub(crate) fn check_permutation(
    what: &str,
    items: impl ExactSizeIterator<Item = usize>,
    count: usize,
) -> Result<(), String> {
    check_count("entries", items.len(), count)?;
    let mut seen = vec![false; count];
    for item in items {
        if seen.get_mut(item).is_none_or(|seen| std::mem::replace(seen, true)) {
            return Err(format!("{what} {item} is unknown or listed twice"));
        }
    }
    Ok(())
}
