//! The stock strategies that follow a guide. `None` leaves the choice to the options.

use tierline_dynamic::Guidance;
use tierline_graph::{
    Algorithm, CrossingStrategy, CycleStrategy, Drawing, Graph, IncrementalStrategy, LayeringStrategy, LayoutOptions,
    ModelOrder, NodeId, PlacementStrategy,
};
use tierline_pipeline::tsm::Planarizer;
use tierline_pipeline::{CycleBreaker, Layerer, Orderer, Placer};

use crate::stock;

pub(crate) fn cycle_breaker(_: &LayoutOptions, guidance: Guidance) -> Option<Box<dyn CycleBreaker>> {
    (guidance == Guidance::Previous).then(|| Box::new(tierline_cycles::KeepingDirections) as _)
}

pub(crate) fn layerer(options: &LayoutOptions, guidance: Guidance) -> Option<Box<dyn Layerer>> {
    let is_bounded = options.layering_strategy() == LayeringStrategy::CoffmanGraham;
    let layerer =
        tierline_layering::ModifiedCoffmanGraham::new(if is_bounded { options.layer_bound() } else { u32::MAX });
    (guidance == Guidance::Previous).then(|| Box::new(layerer) as _)
}

pub(crate) fn orderer(options: &LayoutOptions, guidance: Guidance) -> Option<Box<dyn Orderer>> {
    if guidance == Guidance::Order {
        return Some(Box::new(tierline_crossings::InitialOrder));
    }
    let is_searched = matches!(options.crossing_strategy(), CrossingStrategy::Barycenter | CrossingStrategy::Median);

    (guidance != Guidance::Pins && is_searched).then(|| {
        if is_mai(options) {
            Box::new(tierline_crossings::ConstrainedBarycenter)
        } else {
            stock::orderer(options.clone().set_model_order(ModelOrder::Nodes))
        }
    })
}

/// Whether to order by Mai's constrained barycenter. A stability of 1 asks for it too, because layer sweeps would move
/// any node that no constraint holds.
fn is_mai(options: &LayoutOptions) -> bool {
    options.incremental_strategy() == IncrementalStrategy::Mai || options.stability() == 1.0
}

pub(crate) fn placer(_: &LayoutOptions, guidance: Guidance) -> Option<Box<dyn Placer>> {
    matches!(guidance, Guidance::Previous | Guidance::Pins).then(|| Box::new(tierline_placement::NetworkSimplex) as _)
}

pub(crate) fn planarizer(options: &LayoutOptions, _: Guidance) -> Option<Box<dyn Planarizer>> {
    Some(Box::new(tierline_orthogonal::FromDrawing::new().with_seed(options.random_seed().into())))
}

/// Warns of each option of `graph` whose strategy is overridden by one that follows `guidance`.
pub(crate) fn warn_of_overridden_options(graph: &Graph, guidance: Guidance, drawing: &mut Drawing) {
    let reason = match guidance {
        Guidance::Previous => "the phases are held to the previous drawing; tierline.incremental=TIDY honours it",
        Guidance::Pins => "the phases are held to the pinned nodes",
        _ => return,
    };
    let (is_previous, is_mai) = (guidance == Guidance::Previous, is_mai(graph.options()));
    // Other algorithms warn of these options themselves.
    let is_layered = |group: NodeId| {
        let mut around = std::iter::successors(Some(group), |&node| graph[node].parent());
        around.find_map(|node| graph[node].layout().stated_algorithm()).is_none_or(|stated| {
            stated == Algorithm::Layered
                || (stated.only_arranges() && graph[group].layout().stated_algorithm().is_none())
        })
    };
    for group in graph.nodes().filter(|&node| !graph[node].children().is_empty() && is_layered(node)) {
        let options = graph[group].layout();
        let is_layered_alike = matches!(
            options.layering_strategy(),
            LayeringStrategy::NetworkSimplex | LayeringStrategy::CoffmanGraham | LayeringStrategy::Interactive
        );
        let is_placed_alike = matches!(
            options.placement_strategy(),
            PlacementStrategy::Straightening | PlacementStrategy::NetworkSimplex
        );
        let overridden = [
            (
                "cycleBreaking.strategy",
                is_previous && !matches!(options.cycle_strategy(), CycleStrategy::Greedy | CycleStrategy::Interactive),
            ),
            ("layering.strategy", is_previous && !is_layered_alike),
            (
                "crossingMinimization.strategy",
                is_previous && is_mai && options.crossing_strategy() == CrossingStrategy::Median,
            ),
            ("nodePlacement.strategy", !is_placed_alike),
            ("nodePlacement.favorStraightEdges", options.favor_straight_edges().is_some()),
        ];
        for (option, _) in overridden.into_iter().filter(|entry| entry.1) {
            drawing.warn(format!("elk.layered.{option} of {} has no effect: {reason}", graph.describe(group)));
        }
    }
}
