//! Makes a cluster of each lane, which spans all layers and keeps its place among its siblings, and chooses the lane in
//! which a long edge runs.

use tierline_graph::Side;
use tierline_nesting::Run;
use tierline_stages::{Buckets, ClusterId, LayeredBuilder, LeanSort};

use crate::layering::Layers;
use crate::layering::forks::ends_in_flow;
use crate::normalization::Mapping;
use crate::normalization::borders::Border;

impl Mapping {
    pub(super) fn add_lanes(&mut self, run: &Run<'_>, layers: &Layers, builder: &mut LayeredBuilder) {
        let (lanes, ranks, (first, last)) = (run.lanes(), &layers.lane_ranks, layers.of_member[0]);
        let last_of_members = || layers.of_member.iter().map(|span| span.1).max().unwrap_or(0);
        let span = if run.scope.framed { (first + 1, last) } else { (0, last_of_members()) };
        for (lane, &rank) in lanes.iter().zip(ranks) {
            let around = lane.around.map_or(self.clusters[0], |around| self.lanes[around]);
            let cluster = builder.add_cluster(around, span, rank.into());
            builder.clusters[cluster].is_lane = true;
            self.lanes.push(cluster);
            self.borders.push(Border::of_lane(lane));
        }
        // An edge that leaves the pool at its end does so from its own lane.
        for (part, end) in (0..run.parts.len()).flat_map(|index| [0, 1].map(|end| (run.part(index), end))) {
            let terminal = &self.terminals[run.terminal_of(part.endpoints[end])];
            let gate = terminal.block.filter(|_| terminal.side == Side::East);
            if let Some((gate, lane)) = gate.zip(run.lane_of(run.member_at(part.endpoints[1 - end]))) {
                builder.blocks[gate].cluster = self.lanes[lane];
            }
        }
        let mut sorted: Vec<usize> = (0..lanes.len()).collect();
        sorted.lean_sort_by_key(|&lane| (lanes[lane].around, ranks[lane]));
        for pair in sorted.windows(2).filter(|pair| lanes[pair[0]].around == lanes[pair[1]].around) {
            let [upper, lower] = [pair[0], pair[1]].map(|lane| builder.clusters[self.lanes[lane]].top);
            builder.add_constraint(upper, lower);
        }
    }

    /// The cluster that holds `member`: its lane, or else its parent's.
    pub(crate) fn cluster_around(&self, run: &Run<'_>, member: usize) -> ClusterId {
        let parent = run.parent_of(member);
        let lane = run.lane_of(member).filter(|_| parent == 0);
        lane.map_or(self.clusters[parent], |lane| self.lanes[lane])
    }
}

/// By part: the lane of its wires, which is that of one of its ends. It takes the lane in which it passes fewer nodes
/// and then, under `spreads_wires`, the end at which fewer other wires end. In a tie, a branch of a fork changes lanes
/// right after the fork, so that it is clear where it leads, and any other edge just before its target.
pub(super) fn of_wires(run: &Run<'_>, layers: &Layers) -> Vec<Option<usize>> {
    if run.lanes().is_empty() {
        return Vec::new();
    }
    let taken = run.leaves().filter_map(|member| Some((run.lane_of(member)?, layers.of_member[member].0)));
    let mut taken = Buckets::new(run.lanes().len(), taken);
    for lane in 0..taken.keys() {
        taken[lane].lean_sort_unstable();
    }
    // By member: how many edges lead from it, and how many wires so far end at its right and its left side.
    let (mut branches, mut wires) = (vec![0_u32; run.members.len()], vec![[0_u32; 2]; run.members.len()]);
    for index in 0..run.parts.len() {
        branches[run.member_at(run.part(index).endpoints[0])] += 1;
    }
    // Parts within one lane have no choice and go first. Among the others, those with labels go first, as they need the
    // room.
    let (mut order, mut lanes) = (Vec::from_iter(0..run.parts.len()), vec![None; run.parts.len()]);
    order.lean_sort_by_key(|&index| {
        let [a, b] = run.part(index).endpoints.map(|id| run.lane_of(run.member_at(id)));
        (a != b, !run.labels_of(run.part(index)).contains(&true))
    });
    for index in order {
        let (part, ends) = (run.part(index), ends_in_flow(run, run.part(index)));
        let (after, before) = (layers.of_member[ends[0]].1, layers.of_member[ends[1]].0);
        let changes_at_once = (branches[run.member_at(part.endpoints[0])] > 1) != part.reversed;
        let cost = |&(end, lane): &(usize, usize)| {
            let passed = |limit: u32| taken[lane].partition_point(|&layer| layer < limit);
            // An edge is cut off where it meets a lane that it ends at.
            let is_cut_off = run.plan.pools.is_lane(run.members[ends[end]]);
            let others = if layers.spreads_wires { wires[ends[end]][end] } else { 0 };
            (is_cut_off, passed(before).saturating_sub(passed(after + 1)), others, (end == 0) == changes_at_once)
        };
        lanes[index] =
            (0..2).filter_map(|end| Some((end, run.lane_of(ends[end])?))).min_by_key(cost).map(|best| best.1);
        for end in (0..2).filter(|&end| run.lane_of(ends[end]) == lanes[index]) {
            wires[ends[end]][end] += 1;
        }
    }
    lanes
}
