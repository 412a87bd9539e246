//! Which stock strategy each option chooses.

use tierline_crossings::{InitialOrder, LayerSweep};
use tierline_graph::{
    Algorithm, CrossingStrategy, CycleStrategy, EdgeRouting, Effort, LayeringStrategy, LayoutOptions, ModelOrder,
    PlacementStrategy, Refinement, Topology,
};
use tierline_orthogonal::{FlowCompaction, FromDrawing, MinimumBends, Planarization};
use tierline_pipeline::fixed::FixedRouter;
use tierline_pipeline::tsm::{Compactor, Orthogonalizer, Planarizer};
use tierline_pipeline::{CycleBreaker, LayeredAlgorithm, Layerer, LayoutAlgorithm, Orderer, Placer, Router};
use {
    tierline_cycles as cycles, tierline_layering as layering, tierline_packing as packing,
    tierline_placement as placement, tierline_routing as routing, tierline_stress as stress, tierline_trees as trees,
};

/// The thoroughness that leaves the effort as it is.
const USUAL_THOROUGHNESS: f64 = 7.0;

fn effort(options: &LayoutOptions) -> f64 {
    match options.effort() {
        Effort::Fast => 0.2,
        Effort::Best => 10.0,
        _ => 1.0,
    }
}

fn crossing_effort(options: &LayoutOptions) -> f64 {
    effort(options) * f64::from(options.thoroughness()) / USUAL_THOROUGHNESS
}

pub(crate) fn cycle_breaker(options: &LayoutOptions) -> Box<dyn CycleBreaker> {
    match options.cycle_strategy() {
        CycleStrategy::GreedyModelOrder => Box::new(cycles::GreedyModelOrder),
        CycleStrategy::DepthFirst => Box::new(cycles::DepthFirst),
        CycleStrategy::ModelOrder => Box::new(cycles::ModelOrder),
        CycleStrategy::Interactive => Box::new(cycles::Interactive),
        _ => Box::new(cycles::Greedy),
    }
}

pub(crate) fn layerer(options: &LayoutOptions) -> Box<dyn Layerer> {
    match options.layering_strategy() {
        LayeringStrategy::LongestPath => Box::new(layering::LongestPath),
        LayeringStrategy::LongestPathSource => Box::new(layering::LongestPathSource),
        LayeringStrategy::CoffmanGraham => Box::new(layering::CoffmanGraham::new(options.layer_bound())),
        LayeringStrategy::Interactive => Box::new(layering::Interactive),
        _ => Box::new(layering::NetworkSimplex),
    }
}

pub(crate) fn orderer(options: &LayoutOptions) -> Box<dyn Orderer> {
    let sweep = LayerSweep::new().with_effort(crossing_effort(options)).with_seed(options.random_seed().into());
    let sweep = match options.crossing_strategy() {
        CrossingStrategy::Interactive | CrossingStrategy::None => return Box::new(InitialOrder),
        CrossingStrategy::Median => sweep.by_median(),
        _ => sweep,
    };
    let sweep = match options.refinement() {
        Refinement::GreedySwitch => sweep.with_greedy_switch(),
        Refinement::Off => sweep.unrefined(),
        _ => sweep,
    };
    Box::new(if options.model_order() == ModelOrder::None { sweep } else { sweep.keeping_initial_order() })
}

pub(crate) fn placer(options: &LayoutOptions) -> Box<dyn Placer> {
    match options.placement_strategy() {
        PlacementStrategy::BrandesKoepf => {
            let placer = placement::BrandesKoepf::new(options.fixed_alignment());
            Box::new(
                options.favor_straight_edges().map_or(placer, |is_favored| placer.favoring_straight_edges(is_favored)),
            )
        }
        PlacementStrategy::LinearSegments => Box::new(placement::LinearSegments),
        PlacementStrategy::NetworkSimplex => Box::new(placement::NetworkSimplex),
        PlacementStrategy::Simple => Box::new(placement::Simple),
        _ => {
            let placer = placement::Straightening::new().with_effort(effort(options));
            let placer =
                options.favor_straight_edges().map_or(placer, |is_favored| placer.favoring_straight_edges(is_favored));
            Box::new(if options.edge_routing() == EdgeRouting::Orthogonal { placer } else { placer.centering() })
        }
    }
}

pub(crate) fn router(options: &LayoutOptions) -> Box<dyn Router> {
    match options.edge_routing() {
        EdgeRouting::Polyline => Box::new(routing::Polyline),
        EdgeRouting::Splines => Box::new(routing::Splines),
        _ => Box::new(routing::Orthogonal::new(options.compaction()).with_effort(effort(options))),
    }
}

pub(crate) fn fixed_router(options: &LayoutOptions) -> Box<dyn FixedRouter> {
    Box::new(routing::BeamSearch::new().with_effort(crossing_effort(options)).with_seed(options.random_seed().into()))
}

pub(crate) fn planarizer(options: &LayoutOptions) -> Box<dyn Planarizer> {
    let seed = options.random_seed().into();
    match options.topology() {
        Topology::Drawing => Box::new(FromDrawing::new().with_seed(seed)),
        _ => Box::new(Planarization::new().with_effort(crossing_effort(options)).with_seed(seed)),
    }
}

pub(crate) fn orthogonalizer(options: &LayoutOptions) -> Box<dyn Orthogonalizer> {
    Box::new(MinimumBends::new().with_effort(effort(options)))
}

pub(crate) fn compactor(options: &LayoutOptions) -> Box<dyn Compactor> {
    Box::new(FlowCompaction::new().with_effort(effort(options)))
}

/// ELK's algorithms. The others are left out, so that a program that lacks them need not link them.
pub(crate) fn algorithm(algorithm: Algorithm) -> Option<&'static dyn LayoutAlgorithm> {
    Some(match algorithm {
        Algorithm::Layered => &LayeredAlgorithm,
        Algorithm::Tree => &trees::TidyTree,
        Algorithm::Radial => &trees::Radial,
        Algorithm::Stress | Algorithm::Force => &stress::Stress,
        Algorithm::Random => &stress::Scatter,
        Algorithm::OverlapRemoval => &const { stress::OverlapRemoval::new() },
        Algorithm::Compaction => &const { stress::OverlapRemoval::new().compacting() },
        Algorithm::RectPacking => &packing::RectPacking,
        Algorithm::Box => &packing::BoxPacking,
        Algorithm::Disco => &const { packing::PartPacking::new() },
        Algorithm::Fixed => &packing::Fixed,
        _ => return None,
    })
}
