//! The order that the model suggests, and the order constraints that it imposes.

use std::collections::HashMap;

use tierline_graph::{CrossingStrategy, ModelOrder};

use super::layers::Layers;
use super::wiring::Wiring;
use super::{Run, anchors};
use crate::index::SocketId;
use crate::units::Spot;
use crate::{Buckets, LayeredBuilder, LeanSort};

/// Where blocks start out among their siblings: smaller is higher.
pub(super) struct Keys {
    pub members: Vec<f64>,
    /// By part, for its wires.
    pub parts: Vec<f64>,
    gates: HashMap<SocketId, f64>,
}

impl Keys {
    pub(super) fn new(run: &Run<'_>) -> Self {
        // The earlier and the later member of each part.
        let ends = |index: usize| {
            let part = run.part(index);
            let members = part.sockets.map(|id| run.member_at(id));
            if part.reversed { [members[1], members[0]] } else { members }
        };
        let options = &run.level.options;
        let (members, parts) = if let Some(guide) = run.plan.guide {
            anchors::heights(run, guide, ends)
        } else if options.crossing_strategy() == CrossingStrategy::Interactive {
            let members = given_heights(run);
            let parts = (0..run.parts.len()).map(ends).map(|[a, b]| f64::midpoint(members[a], members[b])).collect();
            (members, parts)
        } else if options.model_order() == ModelOrder::Edges {
            number_by_edges(run, ends)
        } else {
            let parts = (0..run.parts.len()).map(ends).map(|[a, b]| if b == 0 { a as f64 } else { b as f64 - 0.5 });
            ((0..run.members.len()).map(|member| member as f64).collect(), parts.collect())
        };
        let mut gates = HashMap::new();
        for (index, &key) in parts.iter().enumerate() {
            let part = run.part(index);
            for end in (0..2).filter(|&end| run.plan.sockets.is_inner(part, end)) {
                gates.entry(part.sockets[end]).or_insert(key);
            }
        }
        Self { members, parts, gates }
    }

    pub(super) fn of_gate(&self, id: SocketId) -> f64 {
        self.gates.get(&id).copied().unwrap_or(f64::MAX)
    }
}

/// The middle of each member across the direction, in the coordinates of the scope. One without a position follows
/// the member before it.
fn given_heights(run: &Run<'_>) -> Vec<f64> {
    let (mut tops, mut middles) = (vec![0; run.members.len()], vec![0.0; run.members.len()]);
    for (member, &node) in run.members.iter().enumerate().skip(1) {
        let area = run.level.given_area(run.graph, node);
        tops[member] = tops[run.parent_of(member)] + area.map_or(0, |area| area.min.y);
        middles[member] = area.map_or(middles[member - 1], |area| (tops[member] + area.size().y / 2) as f64);
    }
    middles
}

/// Numbers members and parts as a depth-first search meets them that follows edges in model order.
fn number_by_edges(run: &Run<'_>, ends: impl Fn(usize) -> [usize; 2] + Clone) -> (Vec<f64>, Vec<f64>) {
    let count = run.members.len();
    let outgoing = Buckets::new(count, (0..run.parts.len()).map(|part| (ends(part)[0], part)));
    let mut is_source = vec![true; count];
    (0..run.parts.len()).for_each(|part| is_source[ends(part)[1]] = false);
    let (mut members, mut parts, mut next) = (vec![f64::MAX; count], vec![0.0; run.parts.len()], 0.0);
    for start in (0..count).filter(|&member| is_source[member]).chain(0..count) {
        let mut pending = vec![(None, start)];
        while let Some((part, member)) = pending.pop() {
            next += 1.0;
            part.into_iter().for_each(|part: usize| parts[part] = next - 0.5);
            if members[member] == f64::MAX {
                members[member] = next;
                pending.extend(outgoing[member].iter().rev().map(|&part| (Some(part), ends(part)[1])));
            }
        }
    }
    for member in (1..count).rev() {
        members[run.parent_of(member)] = members[run.parent_of(member)].min(members[member]);
    }
    (members, parts)
}

/// Adds the constraints for forced model order, semi-interactive order, the guide, and the graph's own order constraints.
pub(super) fn constrain(run: &Run<'_>, layers: &Layers, wiring: &Wiring, builder: &mut LayeredBuilder) {
    let rules = &run.plan.rules;
    // Each entry is a list that it belongs to, a layer, a position and a member.
    let mut entries: Vec<((usize, usize), u32, i64, usize)> = Vec::new();
    for (member, &node) in run.members.iter().enumerate().skip(1) {
        let (parent, layer) = (run.parent_of(member), layers.of_member[member].0);
        let level = run.level_of(parent);
        let is_free =
            !rules.named[node.index()] && !level.options.force_node_model_order() && !level.options.semi_interactive();
        let guide = run.plan.guide.filter(|guide| guide.keeps_order && is_free);
        let former = guide.and_then(|guide| guide.anchor(node, run.flow, |area| area.min.y + area.max.y));
        if let Some(former) = former.filter(|former| former.hold >= 0.5) {
            entries.push(((2 + layers.of_member[member].1 as usize, parent), layer, former.position, member));
        }
        if !level.ruled {
            continue;
        }
        let hint = run.graph[node].options().order_position().filter(|_| !rules.named[node.index()]);
        if level.options.force_node_model_order() {
            let position = rules.precedence.get(node.index()).map_or(member as i64, |&number| number.into());
            entries.push(((0, parent), layer, position, member));
        } else if let Some(hint) = hint.filter(|_| level.options.semi_interactive()) {
            entries.push(((0, parent), layer, run.flow.to_flow(Spot::of_point(hint), 0).y, member));
        }
        for &index in &rules.orders[node.index()] {
            let members = run.graph.constraints()[index].nodes().iter().map(|&node| run.member_of(node)).zip(0..);
            entries
                .extend(members.map(|(member, position)| ((1, index), layers.of_member[member].0, position, member)));
        }
    }
    entries.lean_sort_unstable();
    for pair in entries.windows(2).filter(|pair| (pair[0].0, pair[0].1) == (pair[1].0, pair[1].1)) {
        builder.add_constraint(wiring.blocks[pair[0].3], wiring.blocks[pair[1].3]);
    }
}
