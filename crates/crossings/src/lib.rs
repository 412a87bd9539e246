#![doc = include_str!("../README.md")]
#![doc = concat!("```\n", include_str!("../examples/order_layers.rs"), "```")]

mod arrangement;
mod constrained;
mod count;
mod forster;
mod lower_bound;
mod merge;
mod mirror;
mod one_sided;
mod pins;
#[cfg(test)]
mod random_graphs;
mod search;
mod sifting;
mod start;
mod sweep;
mod tables;
mod written_order;

use arrangement::Arrangement;
pub use constrained::ConstrainedBarycenter;
pub use one_sided::{UnknownVertex, order_free_layer};
pub use search::LayerSweep;
use tables::Tables;
use tierline_stages::Observer;
pub use tierline_stages::{Layered, LayeredBuilder, Order, Orderer, Unobserved};

/// Keeps the blocks in their initial order, and sorts only the free pins.
#[derive(Clone, Copy, Debug, Default)]
pub struct InitialOrder;

impl Orderer for InitialOrder {
    fn order(&self, graph: &Layered, _: &dyn Observer) -> Order {
        with_sorted_pins(&Tables::new(graph), graph.initial_order())
    }
}

/// `order` with its free pins sorted and its crossings counted.
fn with_sorted_pins(tables: &Tables<'_>, order: Order) -> Order {
    let mut state = Arrangement::new(tables, order);
    state.sort_pins();
    let crossings = count::Counter::new(tables).count(&mut state);
    state.finish(crossings)
}

/// The crossings of `graph` in `order`, with the free pins of a side taken to be in their best order. A net counts
/// as the one branching line that it is drawn as, and passing a cluster's border counts as several crossings.
pub fn count_crossings(graph: &Layered, order: &Order) -> u64 {
    let tables = Tables::new(graph);
    count::Counter::new(&tables).count(&mut Arrangement::new(&tables, order.clone()))
}
