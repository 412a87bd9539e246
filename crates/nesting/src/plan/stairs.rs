//! Finds out whether edges may pass the sides of groups that are parallel to the direction. A group then need not lie
//! wholly before the next, but may stand beside it: Fuhrmann's *stair effect*.

use tierline_graph::{Align, Direction, EdgeId, EdgeLabelPlacement, Graph, LabelId, Nesting, NodeId};

use super::open_groups::Components;
use super::routes::climb;
use super::{Level, Levels, Routes};

/// Whether no label of the group of `level` lies along a side that is parallel to the direction.
pub fn has_bare_long_sides(graph: &Graph, level: &Level) -> bool {
    let group = &graph[level.group];
    let is_on_short_side = |&label: &LabelId| {
        let placement = graph[label].options().node_placement().or(group.options().label_placement());
        matches!(level.options.direction(), Direction::Down | Direction::Up)
            && placement
                .is_some_and(|placement| placement.outer_side().is_none() && placement.vertical() != Align::Center)
    };
    group.labels().iter().all(is_on_short_side)
}

/// Whether the graph has groups, and every edge joins two leaves and may pass the long sides of all groups between.
pub(crate) fn all_take_stairs(
    graph: &Graph,
    levels: &Levels,
    components: &Components,
    open: &[bool],
    routes: &Routes,
) -> bool {
    let has_stairs = |level: &Level| {
        level.options.stairs()
            && level.options.nesting() == Nesting::Global
            && !level.has_rules
            && level.method.has_layers
    };
    if levels.all().len() == 1 || !levels.all().iter().all(has_stairs) {
        return false;
    }
    let mut is_passable = vec![false; open.len()];
    for level in levels.all().iter().filter(|level| open[level.group.index()]) {
        is_passable[level.group.index()] = has_bare_long_sides(graph, level)
            && graph[level.group].children().iter().all(|&child| components.is_tied(child));
    }
    routes.ordinary().all(|route| {
        let is_reached = |&node: &NodeId| {
            !levels.is_group(node) && climb(graph, node, route.group).skip(1).all(|group| is_passable[group.index()])
        };
        route.nodes.iter().all(is_reached) && !has_end_labels(graph, route.edge)
    })
}

fn has_end_labels(graph: &Graph, edge: EdgeId) -> bool {
    graph[edge].labels().iter().any(|&label| graph[label].options().edge_placement() != EdgeLabelPlacement::Center)
}
