//! Keeps edges from stretching the groups that they leave or enter.
//!
//! Such an edge is ordered inside its group, where it crosses least. Once placed, it may turn out to run beyond all the
//! group's nodes. It then moves outside and passes through the group's top or bottom; or, if a title is there, it bends
//! outside the group in place of running straight in. The run is then placed again.

use tierline_graph::Side;
use tierline_nesting::Run;
use tierline_stages::{BlockId, BlockKind, ClusterId, Layered, LeanSort, LinkId, Order, Ordered, Placement, Unit};

use crate::normalization::Mapping;
use crate::placement::groups::passing_wires;

/// The graph and order to place in place of the first.
pub(crate) struct Rearranged {
    pub graph: Layered,
    pub order: Order,
    /// The links that should bend rather than stretch a group.
    pub loose_links: Vec<LinkId>,
}

/// `None` if no wire strays.
pub(crate) fn rearrange(
    run: &Run<'_>,
    mapping: &Mapping,
    ordered: &Ordered,
    placement: &Placement,
) -> Option<Rearranged> {
    if mapping.borders.is_empty() || !run.plan.stairs.has_rows(run.plan.levels.index(run.scope.group)) {
        return None;
    }
    let (mut graph, mut rows, lines) = (ordered.graph().clone(), ordered.rows().clone(), &placement.lines);
    let mut part_of = vec![None; lines.len()];
    for part in
        (0..run.parts.len()).filter(|&part| !mapping.chains[part].is_empty() && mapping.common_pins[part].is_none())
    {
        for wire in mapping.wires(&graph, part) {
            part_of[wire] = Some(part);
        }
    }
    // By block: the rank that it sorts by, and its distance from the block of that rank.
    let mut keys: Vec<(u32, i32)> = ordered.ranks().iter().map(|&rank| (rank, 0)).collect();
    let (mut loose_links, mut moves, contents) = (Vec::new(), 0, contents(ordered, lines));
    for (id, border) in mapping.groups().rev().filter(|(_, border)| border.member > 0) {
        let group = run.members[border.member];
        let (cluster, [mut top, mut bottom]) = (graph.clusters()[id], contents[id]);
        // The title needs a free stretch beside the edges that enter the group, so the group will reach at least that
        // far from them.
        let entering = passing_wires(ordered, &cluster, graph.blocks()[cluster.top].first).map(|wire| lines[wire]);
        if let Some(line) = entering.filter(|line| (top..=bottom).contains(line)).reduce(Unit::midpoint) {
            let clear = border.clear[Side::West as usize].max(border.clear[Side::East as usize])
                - border.inner[Side::North as usize];
            (top, bottom) = (top.min(line - clear), bottom.max(line + clear));
        }
        let is_crossing = |part: usize| {
            let ends = run.part(part).endpoints.map(|end| run.plan.endpoints.all[end].node);
            run.graph.is_within(ends[0], group) != run.graph.is_within(ends[1], group) && !ends.contains(&group)
        };
        let mut strays: Vec<BlockId> = ordered.order().sequence
            [ordered.ranks()[cluster.top] as usize..ordered.ranks()[cluster.bottom] as usize]
            .to_vec();
        strays.retain(|&wire| {
            graph.blocks()[wire].cluster == id
                && part_of[wire].is_some_and(is_crossing)
                && !(top..=bottom).contains(&lines[wire])
        });
        strays.lean_sort_by_key(|&wire| std::cmp::Reverse((top - lines[wire]).max(lines[wire] - bottom)));
        let is_open = run.plan.stairs.is_passable(group)
            && [Side::North, Side::South].iter().all(|&side| border.clear[side as usize] == 0);
        for wire in strays {
            let (block, (side, sign)) =
                (graph.blocks()[wire], if lines[wire] < top { (cluster.top, -1) } else { (cluster.bottom, 1) });
            let layers = block.first as usize..=block.last as usize;
            let place = |row: &[BlockId]| row.iter().position(|&other| other == wire).unwrap_or(0);
            // The edge must go on outside the group, and not by a way that leads back through it.
            let goes_on_outside = |link: &LinkId| {
                let pins = graph.links()[*link].pins;
                let Some(end) = pins.iter().position(|&pin| graph.pins()[pin].block == wire) else { return false };
                let (far, frame) = (keys[graph.pins()[pins[1 - end]].block], graph.blocks()[cluster.top]);
                let (is_above, is_below) = (far < keys[cluster.top], far > keys[cluster.bottom]);
                let is_alongside = (frame.first + 1..=frame.last).contains(&(graph.channel(pins[0]) as u32));
                !is_alongside || if sign < 0 { is_above } else { is_below }
            };
            let may_leave =
                is_open && part_of[wire].is_some_and(|part| mapping.chains[part].iter().any(goes_on_outside));
            if may_leave
                && layers.clone().all(|layer| rows[layer][place(&rows[layer]).wrapping_add_signed(sign)] == side)
            {
                for layer in layers {
                    let at = place(&rows[layer]);
                    rows[layer].swap(at, at.wrapping_add_signed(sign));
                }
                moves += 1;
                keys[wire] = (ordered.ranks()[side], sign as i32 * (i32::MAX - moves));
                graph.builder_mut().blocks[wire].cluster = cluster.parent;
            } else if let Some(part) = part_of[wire] {
                loose_links.extend(outward_link(&graph, &mapping.chains[part], wire, id));
            }
        }
    }
    let mut order = ordered.order().clone();
    order.sequence.lean_sort_by_key(|&block| keys[block]);
    (moves > 0 || !loose_links.is_empty()).then_some(Rearranged { graph, order, loose_links })
}

/// By cluster: from where to where its nodes and the clusters inside it reach.
fn contents(ordered: &Ordered, lines: &[Unit]) -> Vec<[Unit; 2]> {
    let graph = ordered.graph();
    let mut contents = vec![[Unit::MAX, Unit::MIN]; graph.clusters().len()];
    for (id, block) in
        BlockId::range(lines.len()).zip(graph.blocks()).filter(|(_, block)| block.kind == BlockKind::Node)
    {
        let ([top, bottom], extent) = (contents[block.cluster], ordered.extents()[id]);
        contents[block.cluster] = [top.min(lines[id] - extent.above), bottom.max(lines[id] + extent.below)];
    }
    for (index, cluster) in graph.clusters().iter().enumerate().skip(1).rev() {
        let ([top, bottom], own) = (contents[cluster.parent], contents[index]);
        contents[cluster.parent] = [top.min(own[0]), bottom.max(own[1])];
    }
    // A cluster without nodes has no stray wires.
    contents
        .into_iter()
        .map(|[top, bottom]| if top > bottom { [Unit::MIN, Unit::MAX] } else { [top, bottom] })
        .collect()
}

/// The link of `chain` by which `wire` leaves `cluster`, if it does so through its left or right side.
fn outward_link(graph: &Layered, chain: &[LinkId], wire: BlockId, cluster: ClusterId) -> Option<LinkId> {
    let leaves = |&link: &LinkId| {
        graph.links()[link].pins.iter().any(|&pin| graph.pins()[pin].block == wire && graph.cluster_at(pin) != cluster)
    };
    chain.iter().copied().find(leaves)
}
