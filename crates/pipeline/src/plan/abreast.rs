//! Lets groups stand abreast: where edges may pass their long sides, a group need not lie wholly before another.

use tierline_graph::{Align, Direction, EdgeId, EdgeLabelPlacement, Graph, LabelId, Nesting, NodeId};

use super::nesting::Components;
use super::routes::climb;
use super::{Level, Levels, RouteKind, Routes};
use crate::error::blame;
use crate::{Digraph, Error, Guide, Phase, Strategies};

/// Whether no label of the group of `level` lies along a side that is parallel to the direction.
pub(crate) fn has_bare_long_sides(graph: &Graph, level: &Level) -> bool {
    let group = &graph[level.group];
    let is_on_short_side = |&label: &LabelId| {
        let placement = graph[label].options().node_placement().or(group.options().label_placement());
        matches!(level.options.direction(), Direction::Down | Direction::Up)
            && placement
                .is_some_and(|placement| placement.outer_side().is_none() && placement.vertical() != Align::Center)
    };
    group.labels().iter().all(is_on_short_side)
}

/// Breaks cycles anew among all leaves at once, if every edge can take the stairs. Two groups with edges both ways
/// then need no edge to point backward.
pub(super) fn reorient(
    graph: &Graph,
    guide: Option<&Guide>,
    levels: &Levels,
    components: &Components,
    open: &[bool],
    routes: &mut Routes,
    strategies: &dyn Strategies,
) -> Result<(), Error> {
    let has_stairs = |level: &Level| {
        level.options.stairs() && level.options.nesting() == Nesting::Global && !level.ruled && !level.is_orthogonal()
    };
    if levels.all().len() == 1 || !levels.all().iter().all(has_stairs) {
        return Ok(());
    }
    let mut is_passable = vec![false; open.len()];
    for level in levels.all().iter().filter(|level| open[level.group.index()]) {
        is_passable[level.group.index()] = has_bare_long_sides(graph, level)
            && graph[level.group].children().iter().all(|&child| components.is_tied(child));
    }
    let mut digraph = Digraph::new(open.len());
    for route in routes.ordinary() {
        let is_reached = |&node: &NodeId| {
            !levels.is_group(node) && climb(graph, node, route.group).skip(1).all(|group| is_passable[group.index()])
        };
        if !route.nodes.iter().all(is_reached) || has_end_labels(graph, route.edge) {
            return Ok(());
        }
        let [source, target] = route.nodes.map(|node| node.index() as u32);
        if guide.is_some_and(|guide| guide.knows(route.edge)) {
            digraph.add_kept_arc(source, target);
        } else {
            digraph.add_arc(source, target, graph[route.edge].options().direction_priority());
        }
    }
    for node in graph.nodes() {
        let span = |node: NodeId| levels.of(graph.root()).former_span(graph, guide, node);
        if let Some((start, end)) = span(node) {
            // Given positions are relative to their parents.
            let around = climb(graph, node, graph.root()).skip(1).filter(|_| guide.is_none());
            let offset: f64 = around.filter_map(span).map(|span| span.0).sum();
            digraph.set_position(node.index() as u32, offset + f64::midpoint(start, end));
        }
    }
    let sequence = strategies.cycle_breaker(graph.options()).sequence(&digraph);
    blame(Phase::Cycles, digraph.check(&sequence))?;
    let mut ranks = vec![0; sequence.len()];
    sequence.iter().enumerate().for_each(|(rank, &node)| ranks[node as usize] = rank);
    for route in routes.all.iter_mut().filter(|route| route.kind == RouteKind::Ordinary) {
        route.reversed = ranks[route.nodes[0].index()] > ranks[route.nodes[1].index()];
    }
    Ok(())
}

fn has_end_labels(graph: &Graph, edge: EdgeId) -> bool {
    graph[edge].labels().iter().any(|&label| graph[label].options().edge_placement() != EdgeLabelPlacement::Center)
}
