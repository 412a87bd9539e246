//! Joins neighbours within a layer by one straight line, with its labels beside it. Linear.
//!
//! The orderer sees such an edge as in-layer links, which draw its ends together. Where they did end up next to each
//! other, the links are taken out again. A labelled edge keeps its wire, between the two nodes, as room for the labels.

use smallvec::SmallVec;
use tierline_graph::Side;
use tierline_nesting::{Run, Turn};
use tierline_stages::{
    Block, BlockId, BlockKind, Buckets, Cluster, LabelPlacer, Layered, LeanSort, LinkId, NodeScene, Order, PIXEL,
    PinId, Spot, Unit,
};

use crate::normalization::Mapping;

/// Edges between the same two nodes lie this far apart, where the nodes have the room.
const PITCH: Unit = 12 * PIXEL;

/// Closer than this, straight lines are no easier to follow than links around the side.
const LEAST_PITCH: Unit = 5 * PIXEL;

pub(crate) struct SameLayerEdge {
    pub part: usize,
    /// The upper and the lower member.
    pub members: [usize; 2],
    /// The block that keeps room for its labels.
    pub wire: Option<BlockId>,
    /// How far right of the middle of both nodes it lies.
    pub offset: Unit,
}

/// Finds the edges to draw straight, and takes their links out of `graph`.
pub(crate) fn extract(run: &Run<'_>, mapping: &mut Mapping, graph: Layered, mut order: Order) -> (Layered, Order) {
    let mut same_layer_edges: Vec<SameLayerEdge> =
        (0..run.parts.len()).filter_map(|part| candidate(run, mapping, &graph, part)).collect();
    if same_layer_edges.is_empty() {
        return (graph, order);
    }
    let ranks = order.ranks();
    for edge in &mut same_layer_edges {
        edge.members.lean_sort_by_key(|&member| ranks[mapping.blocks[member]]);
    }
    same_layer_edges.lean_sort_by_key(|edge| edge.members);
    let rows = graph.rows(&order.sequence);
    let mut is_kept = Vec::with_capacity(same_layer_edges.len());
    for parallel in same_layer_edges.chunk_by_mut(|a, b| a.members == b.members) {
        let [upper, lower] = parallel[0].members.map(|member| mapping.blocks[member]);
        let row = &rows[graph.blocks()[upper].first as usize];
        let after = &row[row.partition_point(|&block| ranks[block] <= ranks[upper])..];
        // The line may pass the side of a group around one of its ends, unless that has labels.
        let is_passed = |block: BlockId| {
            let Block { kind, cluster, .. } = graph.blocks()[block];
            let Cluster { top, bottom, .. } = graph.clusters()[cluster];
            matches!(kind, BlockKind::Top | BlockKind::Bottom)
                && (ranks[top] < ranks[upper] || ranks[bottom] > ranks[lower])
                && [Side::North, Side::South].iter().all(|&side| mapping.border(cluster).clear[side as usize] == 0)
        };
        let is_in_the_way = |&&block: &&BlockId| {
            !graph.is_lane_border(block) && !is_passed(block) && parallel.iter().all(|edge| edge.wire != Some(block))
        };
        let is_next = after.iter().find(is_in_the_way) == Some(&lower);
        let fits = is_next && spread(run, mapping, parallel);
        is_kept.extend(std::iter::repeat_n(fits, parallel.len()));
    }
    mapping.same_layer_edges =
        same_layer_edges.into_iter().zip(is_kept).filter_map(|(edge, is_kept)| is_kept.then_some(edge)).collect();
    if mapping.same_layer_edges.is_empty() {
        return (graph, order);
    }
    let mut places: Vec<(u32, i8)> = ranks.iter().map(|&rank| (rank, 0)).collect();
    for edge in &mapping.same_layer_edges {
        if let Some(wire) = edge.wire {
            let [upper, lower] = edge.members.map(|member| mapping.blocks[member]);
            let cluster = |block: BlockId| graph.blocks()[block].cluster;
            let is_with_lower = cluster(wire) == cluster(lower) && cluster(wire) != cluster(upper);
            places[wire] = if is_with_lower { (ranks[lower], -1) } else { (ranks[upper], 1) };
        }
        for id in run.part(edge.part).endpoints {
            let is_upper = run.member_at(id) == edge.members[0];
            let terminal = &mut mapping.terminals[run.terminal_of(id)];
            terminal.side = if is_upper { Side::South } else { Side::North };
            terminal.attachment.side = run.flow.side_to_drawing(terminal.side);
            (terminal.uses, terminal.turn, terminal.from_middle) = ([0; 2], Turn::Never, Some(edge.offset));
        }
    }
    order.sequence.lean_sort_by_key(|&block| places[block]);
    unlink(mapping, graph, order)
}

/// `part` as a straight line, if it joins bare ends of two leaves that are sure to stay one above the other.
fn candidate(run: &Run<'_>, mapping: &Mapping, graph: &Layered, index: usize) -> Option<SameLayerEdge> {
    let part = run.part(index);
    let level = run.plan.levels.of(part.group);
    let may_be_level = level.has_rules
        || !run.plan.rules.layer_sets.across.is_empty()
        || run.graph[run.plan.route_of(part).edge].options().min_layers() == 0;
    if !may_be_level || !level.columns {
        return None;
    }
    let endpoints = part.endpoints.map(|id| &run.plan.endpoints.all[id]);
    let members = endpoints.map(|endpoint| run.member_of(endpoint.node));
    let is_plain = |end: usize| {
        let (endpoint, node) = (endpoints[end], &run.graph[endpoints[end].node]);
        (endpoint.port.is_none() && endpoint.outer == 1 && !endpoint.inner && !endpoint.has_loop_or_comment)
            && (!run.is_bordered(members[end]) && endpoint.node != part.group)
            && node.options().alignment().is_none()
            // A stack shifts its nodes off the middle of their layer.
            && (run.plan.stacks.is_empty() || run.plan.stacks.joints(endpoint.node).iter().all(Option::is_none))
    };
    let [a, b] = members.map(|member| graph.blocks()[mapping.blocks[member]]);
    let has_labels = run.labels_of(part).contains(&true);
    let is_level = (a.first, a.last) == (b.first, b.last) && members[0] != members[1];
    if !is_level || !is_plain(0) || !is_plain(1) {
        return None;
    }
    let wires: SmallVec<[BlockId; 2]> = mapping.wires(graph, index).collect();
    let is_beside = |&wire: &BlockId| (graph.blocks()[wire].first, graph.blocks()[wire].last) == (a.first, a.last);
    (a.first == a.last && wires.len() == usize::from(has_labels) && wires.iter().all(is_beside))
        .then(|| SameLayerEdge { part: index, members, wire: wires.first().copied(), offset: 0 })
}

/// Gives the same layer edges between two members their offsets. Returns whether the facing sides are free and wide
/// enough, and every label has a free side.
fn spread(run: &Run<'_>, mapping: &Mapping, parallel: &mut [SameLayerEdge]) -> bool {
    let (members, count) = (parallel[0].members, parallel.len() as Unit);
    let is_free = |member: usize, side: Side| {
        let endpoints = run.plan.endpoints.of(run.members[member]).iter();
        endpoints
            .map(|&id| (run.plan.endpoints.all[id].has_loop_or_comment, mapping.terminals[run.terminal_of(id)].side))
            .all(
                // A self-loop from another side may lead around this one.
                |(has_loop, own)| own != side && (!has_loop || own == side.opposite()),
            )
    };
    let width = |member: usize| {
        let node = run.members[member];
        let size = if run.plan.levels.is_group(node) {
            run.interiors.sizes[run.plan.levels.index(node)]
        } else {
            // The node's size without attachments is a lower bound, since edge ends can only make it larger.
            run.plan
                .labels
                .node_size(&NodeScene::new(run.graph, node, &run.plan.levels.spacing_for(run.graph, node)), &[])
        };
        run.flow.size(Spot::of_size(size)).x
    };
    let pitch = PITCH.min(width(members[0]).min(width(members[1])) / (count + 1));
    for (edge, index) in parallel.iter_mut().zip(0..) {
        edge.offset = pitch * (2 * index + 1 - count) / 2;
    }
    let mut inner = parallel.iter().skip(1).rev().skip(1);
    (count == 1 || pitch >= LEAST_PITCH)
        && inner.all(|edge| edge.wire.is_none())
        && is_free(members[0], Side::South)
        && is_free(members[1], Side::North)
}

/// Removes the links and pins of the same layer edges, and numbers the others anew.
fn unlink(mapping: &mut Mapping, graph: Layered, mut order: Order) -> (Layered, Order) {
    let mut parts = graph.into_builder();
    let (mut link_stays, mut pin_stays) = (vec![true; parts.links.len()], vec![true; parts.pins.len()]);
    for &link in mapping.same_layer_edges.iter().flat_map(|edge| &mapping.chains[edge.part]) {
        link_stays[link] = false;
        for pin in parts.links[link].pins {
            pin_stays[pin] = false;
        }
    }
    let (links, pins) = (renumber(&link_stays, LinkId::new), renumber(&pin_stays, PinId::new));
    retain(&mut parts.links, &link_stays);
    retain(&mut parts.pins, &pin_stays);
    retain(&mut mapping.endpoints, &pin_stays);
    for link in &mut parts.links {
        link.pins = link.pins.map(|pin| pins[pin].unwrap_or(pin));
    }
    let known = mapping.terminals.iter_mut().flat_map(|terminal| &mut terminal.pins).chain(&mut mapping.common_pins);
    for pin in known {
        *pin = pin.and_then(|pin| pins[pin]);
    }
    let (mut chains, mut sides) = (Buckets::default(), Buckets::default());
    for chain in mapping.chains.iter() {
        chains.push(chain.iter().filter_map(|&link| links[link]));
    }
    for side in order.sides.iter() {
        sides.push(side.iter().filter_map(|&pin| pins[pin]));
    }
    mapping.chains = chains;
    order.sides = sides;
    (parts.build(), order)
}

fn renumber<T>(stays: &[bool], id: impl Fn(usize) -> T) -> Vec<Option<T>> {
    let mut numbers = 0..;
    stays.iter().map(|&stays| stays.then(|| numbers.next()).flatten().map(&id)).collect()
}

fn retain<T>(items: &mut Vec<T>, stays: &[bool]) {
    let mut stays = stays.iter();
    items.retain(|_| stays.next() == Some(&true));
}
