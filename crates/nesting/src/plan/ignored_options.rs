//! Names what the user asked for that has no meaning to the chosen algorithm or strategy.

use tierline_graph::{FixedAlignment, Graph, LayoutOptions, PlacementStrategy};

use super::{Levels, Rules};
use crate::method::Choice;

pub(crate) fn report(
    graph: &Graph,
    levels: &Levels,
    choices: &[Choice<'_>],
    rules: &Rules,
    warnings: &mut Vec<String>,
) {
    if let Some(level) = levels.all().iter().find(|level| level.method.has_layers && ignores_favor(&level.options)) {
        let group = graph.describe(level.group);
        warnings.push(format!("favorStraightEdges has no effect under the node placement strategy of {group}"));
    }
    let mut has_named_options = false;
    for (level, choice) in levels.all().iter().zip(choices).filter(|(level, _)| !level.method.has_layers) {
        let (name, mut plain) = (choice.algorithm.name(), LayoutOptions::default());
        let mut ignored = "direction, wrapping";
        if !level.method.is_rectilinear {
            plain.set_direction(level.options.direction()).set_edge_routing(level.options.edge_routing());
            ignored = "wrapping";
        }
        if asks_beyond(&level.options, plain) && !std::mem::replace(&mut has_named_options, true) {
            let group = graph.describe(level.group);
            warnings.push(format!("{group} is {name}, so its {ignored} and layered strategies have no effect"));
        }
        let has_rules = |child: &&_| rules.has_rules(**child);
        warnings.extend(graph[level.group].children().iter().filter(has_rules).map(|&child| {
            format!(
                "the layer, order or partition constraint on {} is not kept: the {name} algorithm has no layers",
                graph.describe(child)
            )
        }));
    }
}

/// Whether `options` ask the layered phases for anything but `plain` does. Effort and seed count in every algorithm.
pub(crate) fn asks_beyond(options: &LayoutOptions, mut plain: LayoutOptions) -> bool {
    plain.set_effort(options.effort()).set_thoroughness(options.thoroughness()).set_random_seed(options.random_seed());
    !options.runs_like(&plain) || options.wrapping()
}

/// Whether `favorStraightEdges` asks for the opposite of what the placement strategy always does.
fn ignores_favor(options: &LayoutOptions) -> bool {
    let always_straightens = match options.placement_strategy() {
        PlacementStrategy::LinearSegments | PlacementStrategy::Simple => false,
        PlacementStrategy::NetworkSimplex => true,
        PlacementStrategy::BrandesKoepf
            if !matches!(options.fixed_alignment(), FixedAlignment::Smallest | FixedAlignment::Balanced) =>
        {
            true
        }
        _ => return false,
    };
    options.favor_straight_edges() == Some(!always_straightens)
}
