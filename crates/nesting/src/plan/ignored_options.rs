//! Names what the user asked for that has no meaning to the chosen algorithm or strategy.

use tierline_graph::{Graph, LayoutOptions, PlacementStrategy};

use super::{Level, Levels, Rules};
use crate::method::Choice;

pub(crate) fn report(
    graph: &Graph,
    levels: &Levels,
    choices: &[Choice<'_>],
    rules: &Rules,
    warnings: &mut Vec<String>,
) {
    // Directions and strategies have nothing to act on in a group with a single child.
    let arranges = |level: &Level| graph[level.group].children().len() > 1;
    let mut layered = levels.all().iter().filter(|level| level.method.has_layers && arranges(level));
    if let Some(level) = layered.find(|level| graph.edges().len() > 0 && ignores_favor(&level.options)) {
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
        // ELK's other algorithms pass over the layered options too, and its clients send them along.
        let is_told = arranges(level) && !level.options.algorithm().only_arranges();
        if is_told && asks_beyond(&level.options, plain) && !std::mem::replace(&mut has_named_options, true) {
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

/// Whether forks are to be centred by the one strategy that follows `favorStraightEdges` in ELK and cannot here.
fn ignores_favor(options: &LayoutOptions) -> bool {
    options.placement_strategy() == PlacementStrategy::NetworkSimplex && options.favor_straight_edges() == Some(false)
}
