//! `tierline_cycles` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::Debug;
use tierline_cycles::{DepthFirst, Greedy, GreedyModelOrder, Interactive, KeepingDirections, ModelOrder};
use tierline_pipeline::CycleBreaker;
use super::Plain;

const _: DepthFirst = DepthFirst;
implements! { DepthFirst: Clone + Copy + Debug + Default + CycleBreaker + Plain }

const _: Greedy = Greedy;
implements! { Greedy: Clone + Copy + Debug + Default + CycleBreaker + Plain }

const _: GreedyModelOrder = GreedyModelOrder;
implements! { GreedyModelOrder: Clone + Copy + Debug + Default + CycleBreaker + Plain }

const _: Interactive = Interactive;
implements! { Interactive: Clone + Copy + Debug + Default + CycleBreaker + Plain }

const _: KeepingDirections = KeepingDirections;
implements! { KeepingDirections: Clone + Copy + Debug + Default + CycleBreaker + Plain }

const _: ModelOrder = ModelOrder;
implements! { ModelOrder: Clone + Copy + Debug + Default + CycleBreaker + Plain }

same_items! { tierline_cycles = tierline_pipeline: CycleBreaker, Digraph }
