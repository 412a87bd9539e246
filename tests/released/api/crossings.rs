//! `tierline_crossings` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::{Debug, Display};
use tierline_crossings::{ConstrainedBarycenter, InitialOrder, LayerSweep, UnknownVertex};
use tierline_pipeline::{Layered, Order, Orderer};
use super::Plain;

functions! { mod tierline_crossings:
    fn count_crossings(graph: &Layered, order: &Order) -> u64;
    fn order_free_layer(fixed_count: u32, free_count: u32, edges: &[(u32, u32)]) -> Result<Vec<u32>, UnknownVertex>;
}

const _: ConstrainedBarycenter = ConstrainedBarycenter;
implements! { ConstrainedBarycenter: Clone + Copy + Debug + Default + Orderer + Plain }

const _: InitialOrder = InitialOrder;
implements! { InitialOrder: Clone + Copy + Debug + Default + Orderer + Plain }

implements! { LayerSweep: Clone + Copy + Debug + Default + Orderer + Plain }
functions! { const LayerSweep:
    fn new() -> LayerSweep;
    fn by_median(this: LayerSweep) -> LayerSweep;
    fn with_greedy_switch(this: LayerSweep) -> LayerSweep;
    fn unrefined(this: LayerSweep) -> LayerSweep;
    fn keeping_initial_order(this: LayerSweep) -> LayerSweep;
    fn with_effort(this: LayerSweep, effort: f64) -> LayerSweep;
    fn with_seed(this: LayerSweep, seed: u64) -> LayerSweep;
}

fields! { UnknownVertex: edge: usize }
implements! { UnknownVertex: Clone + Copy + Debug + PartialEq + Eq + Display + std::error::Error + Plain }

same_items! { tierline_crossings = tierline_pipeline: Layered, LayeredBuilder, Order, Orderer, Unobserved }
