//! What lanes ask of placement: the steps of each stand in line, whichever lanes their edges lead to.

use tierline_nesting::Run;
use tierline_stages::{BlockId, ClusterId, Layered, LeanSort, PinId, Unit};

use crate::labels::node_boxes::NodeBoxes;
use crate::normalization::Mapping;

/// By link: whether it changes lanes. It cannot be straight, and should pull no node out of line.
pub(super) fn links_between(graph: &Layered) -> Vec<bool> {
    let lane = |pin: PinId| {
        let start = graph.blocks()[graph.pins()[pin].block].cluster;
        let outward = |&id: &ClusterId| (id.index() > 0).then(|| graph.clusters()[id].parent);
        std::iter::successors(Some(start), outward).find(|&id| graph.clusters()[id].is_lane)
    };
    graph.links().iter().map(|link| matches!(link.pins.map(lane), [Some(a), Some(b)] if a != b)).collect()
}

/// The pairs of node centres to align within each lane: those of consecutive nodes that are alone in their layer of the
/// lane.
pub(super) fn level_pairs(
    run: &Run<'_>,
    mapping: &Mapping,
    graph: &Layered,
    boxes: &NodeBoxes,
) -> Vec<[(BlockId, Unit); 2]> {
    if !run.level.has_lanes {
        return Vec::new();
    }
    let place = |member: usize| {
        let block = graph.blocks()[mapping.blocks[member]];
        (block.cluster, block.first)
    };
    let mut members: Vec<usize> = run.leaves().filter(|&member| run.parent_of(member) == 0).collect();
    members.lean_sort_by_key(|&member| place(member));
    let alone = members.chunk_by(|&a, &b| place(a) == place(b)).filter(|row| row.len() == 1).map(|row| row[0]);
    let pairs = alone.clone().zip(alone.skip(1)).filter(|&(a, b)| place(a).0 == place(b).0);
    pairs.map(|(a, b)| [a, b].map(|member| (mapping.blocks[member], boxes.all[member].size.y / 2))).collect()
}
