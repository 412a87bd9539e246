//! Chooses the side of every endpoint, and with it the direction of the parts that end on a group's border.

use std::cmp::Reverse;

use smallvec::SmallVec;
use tierline_graph::{
    Graph, NodeId, Point, PortConstraints, PortId, SelfLoopDistribution, SelfLoopOrdering, Side, Size,
};
use tierline_stages::{Attachment, LeanSort};

use super::routes::climb;
use super::{Endpoints, Levels, Part, RouteKind, Routes};
use crate::direction::Flow;
use crate::ids::{EndpointId, PartId};

/// The side that the user gave a port, if it binds.
pub fn stated_side(graph: &Graph, id: PortId) -> Option<Side> {
    let (port, node) = (&graph[id], &graph[graph[id].node()]);
    match node.options().port_constraints() {
        PortConstraints::Free => None,
        PortConstraints::FixedSide | PortConstraints::FixedOrder if port.position().is_none() => port.options().side(),
        _ => port.options().side().or_else(|| {
            let (at, own, size) = (port.position().unwrap_or_default(), port.size(), node.size());
            Some(facing(size, Point::new(at.x + own.width / 2.0, at.y + own.height / 2.0)))
        }),
    }
}

/// The side of a node of `size` that `aim` is furthest beyond, or least deep behind.
pub(crate) fn facing(size: Size, aim: Point) -> Side {
    let depths = [
        (aim.x, Side::West),
        (size.width - aim.x, Side::East),
        (aim.y, Side::North),
        (size.height - aim.y, Side::South),
    ];
    depths.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(Side::West, |(_, side)| side)
}

/// Where along `side` the edges of a port must attach on a node of `size`, if the user said so.
pub fn given_along(graph: &Graph, id: PortId, side: Side, size: Size) -> Option<f64> {
    let node = &graph[graph[id].node()];
    let constraints = node.options().port_constraints();
    if constraints < PortConstraints::FixedRatio {
        return None;
    }
    let at = graph[id].position().unwrap_or_default();
    let (start, given, length) = if side.is_horizontal() {
        (at.x, node.size().width, size.width)
    } else {
        (at.y, node.size().height, size.height)
    };
    let along = start + Attachment::new(side, Some(id)).reach(graph).0;
    Some(if constraints == PortConstraints::FixedRatio && given > 0.0 { along * length / given } else { along })
}

pub(crate) fn settle(graph: &Graph, levels: &Levels, routes: &Routes, ranks: &[u32], endpoints: &mut Endpoints) {
    for endpoint in &mut endpoints.all {
        if let Some(side) = endpoint.port.and_then(|port| stated_side(graph, port)) {
            (endpoint.side, endpoint.settled) = (side, true);
        }
    }
    let is_ordinary = |part: &Part| routes.all[part.route as usize].kind == RouteKind::Ordinary;
    if endpoints.all.iter().any(|endpoint| endpoint.inner) {
        // The side of a gate follows the original direction of its edges, so that one edge that is reversed outside the
        // group does not reverse the inside.
        vote(graph, levels, endpoints, true, |part| is_ordinary(part).then_some(false));
        rank_stems(graph, levels, ranks, endpoints);
        orient_inner_parts(graph, levels, ranks, endpoints);
    }
    let is_turned = |part: &Part| part.reversed && !levels.of(part.group).options.feedback_edges();
    vote(graph, levels, endpoints, false, |part| is_ordinary(part).then(|| is_turned(part)));
    for node in graph.nodes() {
        place_loop_ends(graph, levels, routes, node, endpoints);
    }
    for endpoint in endpoints.all.iter_mut().filter(|endpoint| !endpoint.settled) {
        endpoint.side = levels.around(graph, endpoint.node).course().side_to_drawing(Side::West);
    }
}

/// Chooses the side of each open endpoint that parts meet from inside (if `inner`) or only from outside. It goes east
/// if more of its parts flow out of the node than in, and else west. `turned` tells whether a part flows against its
/// arrow, or gives `None` if the part does not count.
fn vote(
    graph: &Graph,
    levels: &Levels,
    endpoints: &mut Endpoints,
    inner: bool,
    turned: impl Fn(&Part) -> Option<bool>,
) {
    let mut outflow = vec![0_i32; endpoints.all.len()];
    for part in &endpoints.parts {
        let Some(turned) = turned(part) else { continue };
        for end in 0..2 {
            let flows_out = ((end == 0) != turned) != endpoints.is_inner(part, end);
            outflow[part.endpoints[end]] += if flows_out { 1 } else { -1 };
        }
    }
    for (endpoint, outflow) in endpoints.all.iter_mut().zip(outflow) {
        if !endpoint.settled && endpoint.inner == inner && (inner || endpoint.outer > 0) {
            let level = if endpoint.outer > 0 { levels.around(graph, endpoint.node) } else { levels.of(endpoint.node) };
            endpoint.side = level.course().side_to_drawing(if outflow > 0 { Side::East } else { Side::West });
            endpoint.settled = true;
        }
    }
}

/// The rank of an end in the topological order of the children of the part's group, doubled like `stem_ranks`.
fn rank_of_end(graph: &Graph, levels: &Levels, ranks: &[u32], endpoints: &Endpoints, part: &Part, end: usize) -> i64 {
    let id = part.endpoints[end];
    match climb(graph, endpoints.all[id].node, part.group).last() {
        Some(top) => 2 * i64::from(ranks[top.index()]),
        None => match levels.of(part.group).flow.side_to_flow(endpoints.all[id].side) {
            Side::West => i64::MIN,
            Side::East => i64::MAX,
            Side::North | Side::South => endpoints.stem_ranks.get(&id).copied().unwrap_or(-1),
        },
    }
}

/// Ranks each gate on a group's top or bottom before its first target, or else after its last source. Then raises
/// ranks so that they rise along a side whose order is fixed.
fn rank_stems(graph: &Graph, levels: &Levels, ranks: &[u32], endpoints: &mut Endpoints) {
    /// A rank that one part suggests for a gate. The least of a gate's suggestions is taken.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    enum Suggestion {
        BeforeTarget(i64),
        AfterSource(Reverse<i64>),
    }
    let mut suggestions: Vec<(EndpointId, Suggestion)> = Vec::new();
    for part in &endpoints.parts {
        for end in (0..2).filter(|&end| endpoints.is_inner(part, end) && !endpoints.is_inner(part, 1 - end)) {
            let other = rank_of_end(graph, levels, ranks, endpoints, part, 1 - end);
            let suggestion = if end == 0 {
                Suggestion::BeforeTarget(other - 1)
            } else {
                Suggestion::AfterSource(Reverse(other + 1))
            };
            suggestions.push((part.endpoints[end], suggestion));
        }
    }
    suggestions.lean_sort_unstable();
    suggestions.dedup_by_key(|entry| entry.0);
    for (id, Suggestion::BeforeTarget(rank) | Suggestion::AfterSource(Reverse(rank))) in suggestions {
        endpoints.stem_ranks.insert(id, rank);
    }
    for level in levels.all() {
        for side in [Side::North, Side::South].map(|side| level.flow.side_to_drawing(side)) {
            for [earlier, later] in endpoints.gate_order(graph, level.flow, level.group, side) {
                let least = endpoints.stem_ranks.get(&earlier).copied().unwrap_or(-1);
                endpoints.stem_ranks.entry(later).and_modify(|rank| *rank = least.max(*rank)).or_insert(least);
            }
        }
    }
}

fn orient_inner_parts(graph: &Graph, levels: &Levels, ranks: &[u32], endpoints: &mut Endpoints) {
    for id in PartId::range(endpoints.parts.len()) {
        let part = &endpoints.parts[id];
        if endpoints.is_inner(part, 0) || endpoints.is_inner(part, 1) {
            let [source, target] = [0, 1].map(|end| rank_of_end(graph, levels, ranks, endpoints, part, end));
            endpoints.parts[id].reversed = source > target;
        }
    }
}

/// Gives sides to the free ends of a node's self-loops and of the lines to its comments.
fn place_loop_ends(graph: &Graph, levels: &Levels, routes: &Routes, node: NodeId, endpoints: &mut Endpoints) {
    let count = endpoints.loops_and_comments(node).len();
    if count == 0 {
        return;
    }
    let (flow, options) = (levels.around(graph, node).course(), graph[node].options());
    let route_of = |endpoints: &Endpoints, part: PartId| routes.all[endpoints.parts[part].route as usize];
    let labelled = endpoints
        .loops_and_comments(node)
        .iter()
        .any(|&part| !graph[route_of(endpoints, part).edge].labels().is_empty());
    let mut loops = 0;
    for index in 0..count {
        let part = endpoints.loops_and_comments(node)[index];
        let ends = endpoints.parts[part].endpoints;
        let seats = if let RouteKind::Comment { side, .. } = route_of(endpoints, part).kind {
            [(side, (true, i32::MAX)); 2]
        } else {
            loops += 1;
            let given = ends
                .into_iter()
                .find(|&id| endpoints.all[id].settled)
                .map(|id| flow.side_to_flow(endpoints.all[id].side));
            loop_seats(loops - 1, given, labelled, options.self_loop_distribution(), options.self_loop_ordering())
        };
        for (id, (side, order)) in ends.into_iter().zip(seats) {
            let endpoint = &mut endpoints.all[id];
            if !endpoint.settled {
                (endpoint.side, endpoint.loop_order, endpoint.settled) = (flow.side_to_drawing(side), order, true);
            }
        }
    }
}

/// The sides in the flow, and the order along them, for the two ends of a node's self-loop number `index`.
fn loop_seats(
    index: i32,
    given: Option<Side>,
    labelled: bool,
    distribution: SelfLoopDistribution,
    ordering: SelfLoopOrdering,
) -> [(Side, (bool, i32)); 2] {
    let sides: &[Side] = match distribution {
        SelfLoopDistribution::Equally => &[Side::North, Side::South, Side::East, Side::West],
        SelfLoopDistribution::North if !labelled => &[Side::North],
        _ => &[Side::North, Side::South],
    };
    // A label is usually wider than its loop, so the next loop on that side has to go around the whole node.
    if labelled && given.is_none() && index as usize >= sides.len() && ordering != SelfLoopOrdering::Sequenced {
        let order = if index % 2 == 0 { (false, index) } else { (true, i32::MAX - 1 - index) };
        return [(Side::East, order), (Side::West, order)];
    }
    let side = given.unwrap_or(sides[index as usize % sides.len()]);
    let orders = match ordering {
        SelfLoopOrdering::Sequenced => [2 * index, 2 * index + 1],
        SelfLoopOrdering::ReverseStacked => [index - i32::MAX / 2, i32::MAX / 2 - index],
        _ => [-1 - index, 1 + index],
    };
    orders.map(|order| (side, (true, order)))
}

impl Endpoints {
    /// The ports of `node` on `side` whose order is fixed, from the top or left. Empty if the order is free.
    pub fn fixed_order(&self, graph: &Graph, node: NodeId, side: Side) -> SmallVec<[EndpointId; 8]> {
        let constraints = graph[node].options().port_constraints();
        if constraints < PortConstraints::FixedOrder {
            return SmallVec::new();
        }
        let all = graph[node].ports().iter().map(|port| EndpointId::new(port.index()));
        let mut row: SmallVec<[EndpointId; 8]> = all.filter(|&id| self.all[id].side == side).collect();
        let port = |id: EndpointId| PortId::from_index(id.index());
        if row.len() < 2 {
            return row;
        }
        if constraints > PortConstraints::FixedOrder {
            let along = |id: EndpointId| given_along(graph, port(id), side, graph[node].size()).unwrap_or(0.0);
            row.lean_sort_by(|&a, &b| along(a).total_cmp(&along(b)));
            return row;
        }
        row.lean_sort_by_key(|&id| graph[port(id)].options().index().unwrap_or(i32::MAX));
        // Indices run clockwise.
        if matches!(side, Side::South | Side::West) {
            row.reverse();
        }
        row
    }

    /// Pairs of gates on `side` of a group, of which the first must come earlier in the flow. Ports at given
    /// positions may leave no room between them, so other gates come after them in the drawing.
    pub fn gate_order(&self, graph: &Graph, flow: Flow, group: NodeId, side: Side) -> Vec<[EndpointId; 2]> {
        let fixed = self.fixed_order(graph, group, side);
        let mut pairs: Vec<[EndpointId; 2]> = fixed.windows(2).map(|pair| [pair[0], pair[1]]).collect();
        if let Some(&last) =
            fixed.last().filter(|_| graph[group].options().port_constraints() > PortConstraints::FixedOrder)
        {
            let is_free =
                |id: &&EndpointId| self.all[**id].side == side && self.all[**id].inner && self.all[**id].port.is_none();
            pairs.extend(self.of(group).iter().filter(is_free).map(|&free| [last, free]));
        }
        if flow.is_mirrored() && flow.side_to_flow(side).is_horizontal() {
            pairs.reverse();
            for pair in &mut pairs {
                pair.reverse();
            }
        }
        pairs
    }

    /// The ports of [`fixed_order`](Self::fixed_order), from the top or left of the flow.
    pub fn fixed_in_flow_order(
        &self,
        graph: &Graph,
        flow: Flow,
        node: NodeId,
        side: Side,
    ) -> SmallVec<[EndpointId; 8]> {
        let mut row = self.fixed_order(graph, node, side);
        if flow.is_mirrored() && flow.side_to_flow(side).is_horizontal() {
            row.reverse();
        }
        row
    }
}
