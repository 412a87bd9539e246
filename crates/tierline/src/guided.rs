//! The stock strategies that follow a guide. `None` leaves the choice to the options.

use tierline_dynamic::Guidance;
use tierline_graph::{CrossingStrategy, IncrementalStrategy, LayeringStrategy, LayoutOptions, ModelOrder};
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
    let is_searched = matches!(options.crossing_strategy(), CrossingStrategy::Barycenter | CrossingStrategy::Median);
    // Sweeps move what no constraint holds, which the greatest stability forbids.
    let is_mai = options.incremental_strategy() == IncrementalStrategy::Mai || options.stability() == 1.0;
    (guidance == Guidance::Previous && is_searched).then(|| {
        if is_mai {
            Box::new(tierline_crossings::ConstrainedBarycenter)
        } else {
            stock::orderer(options.clone().set_model_order(ModelOrder::Nodes))
        }
    })
}

pub(crate) fn placer(_: &LayoutOptions, guidance: Guidance) -> Option<Box<dyn Placer>> {
    (guidance != Guidance::Arrangement).then(|| Box::new(tierline_placement::NetworkSimplex) as _)
}

pub(crate) fn planarizer(options: &LayoutOptions, _: Guidance) -> Option<Box<dyn Planarizer>> {
    Some(Box::new(tierline_orthogonal::FromDrawing::new().with_seed(options.random_seed().into())))
}
