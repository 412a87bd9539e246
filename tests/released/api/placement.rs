//! `tierline_placement` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::Debug;
use tierline_graph::FixedAlignment;
use tierline_pipeline::Placer;
use tierline_placement::{BrandesKoepf, LinearSegments, NetworkSimplex, Simple, Straightening};
use super::Plain;

implements! { BrandesKoepf: Clone + Copy + Debug + Default + Placer + Plain }
functions! { const BrandesKoepf:
    fn new(alignment: FixedAlignment) -> BrandesKoepf;
}

const _: LinearSegments = LinearSegments;
implements! { LinearSegments: Clone + Copy + Debug + Default + Placer + Plain }

const _: NetworkSimplex = NetworkSimplex;
implements! { NetworkSimplex: Clone + Copy + Debug + Default + Placer + Plain }

const _: Simple = Simple;
implements! { Simple: Clone + Copy + Debug + Default + Placer + Plain }

implements! { Straightening: Clone + Copy + Debug + Default + Placer + Plain }
functions! { const Straightening:
    fn new() -> Straightening;
    fn with_effort(this: Straightening, effort: f64) -> Straightening;
    fn centering(this: Straightening) -> Straightening;
}
