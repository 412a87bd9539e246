//! `tierline_routing` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::Debug;
use tierline_graph::Compaction;
use tierline_pipeline::Router;
use tierline_pipeline::fixed::FixedRouter;
use tierline_routing::{BeamSearch, Orthogonal, Polyline, Splines};
use super::Plain;

implements! { BeamSearch: Clone + Copy + Debug + PartialEq + Default + FixedRouter + Plain }
functions! { const BeamSearch:
    fn new() -> BeamSearch;
    fn with_effort(this: BeamSearch, effort: f64) -> BeamSearch;
    fn with_seed(this: BeamSearch, seed: u64) -> BeamSearch;
}

implements! { Orthogonal: Clone + Copy + Debug + Default + Router + Plain }
functions! { const Orthogonal:
    fn new(compaction: Compaction) -> Orthogonal;
    fn with_effort(this: Orthogonal, effort: f64) -> Orthogonal;
}

const _: Polyline = Polyline;
implements! { Polyline: Clone + Copy + Debug + Default + Router + Plain }

const _: Splines = Splines;
implements! { Splines: Clone + Copy + Debug + Default + Router + Plain }
