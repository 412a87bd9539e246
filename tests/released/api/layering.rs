//! `tierline_layering` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::Debug;
use tierline_layering::{
    CoffmanGraham, Interactive, LongestPath, LongestPathSource, ModifiedCoffmanGraham, NetworkSimplex,
};
use tierline_pipeline::Layerer;
use super::Plain;

implements! { CoffmanGraham: Clone + Copy + Debug + Layerer + Plain }
functions! { CoffmanGraham:
    fn new(bound: u32) -> CoffmanGraham;
}

const _: Interactive = Interactive;
implements! { Interactive: Clone + Copy + Debug + Default + Layerer + Plain }

const _: LongestPath = LongestPath;
implements! { LongestPath: Clone + Copy + Debug + Default + Layerer + Plain }

const _: LongestPathSource = LongestPathSource;
implements! { LongestPathSource: Clone + Copy + Debug + Default + Layerer + Plain }

implements! { ModifiedCoffmanGraham: Clone + Copy + Debug + Layerer + Plain }
functions! { ModifiedCoffmanGraham:
    fn new(bound: u32) -> ModifiedCoffmanGraham;
}

const _: NetworkSimplex = NetworkSimplex;
implements! { NetworkSimplex: Clone + Copy + Debug + Default + Layerer + Plain }

same_items! { tierline_layering = tierline_pipeline: Dag, Layerer }
