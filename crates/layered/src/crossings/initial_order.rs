//! The order that the model suggests, and the order constraints that it imposes.

use std::collections::HashMap;

use tierline_graph::{CrossingStrategy, ModelOrder};
use tierline_nesting::{EndpointId, Run};
use tierline_stages::{Buckets, ClusterId, LayeredBuilder, LeanSort, Spot};

use crate::crossings::former_order;
use crate::layering::Layers;
use crate::layering::forks::ends_in_flow;
use crate::normalization::Mapping;

/// Where blocks start out among their siblings: smaller is higher.
pub(crate) struct Keys {
    pub members: Vec<f64>,
    /// By part, for its wires.
    pub parts: Vec<f64>,
    gates: HashMap<EndpointId, f64>,
}

impl Keys {
    pub(crate) fn new(run: &Run<'_>) -> Self {
        let ends = |index: usize| ends_in_flow(run, run.part(index));
        let options = &run.level.options;
        let (members, parts) = if let Some(guide) = run.plan.guide {
            former_order::heights(run, guide)
        } else if options.crossing_strategy() == CrossingStrategy::Interactive {
            let members = given_heights(run);
            let parts = (0..run.parts.len()).map(ends).map(|[a, b]| f64::midpoint(members[a], members[b])).collect();
            (members, parts)
        } else if options.model_order() == ModelOrder::Edges || is_read_by_edges(run) {
            number_by_edges(run, ends)
        } else {
            let parts = (0..run.parts.len()).map(ends).map(|[a, b]| if b == 0 { a as f64 } else { b as f64 - 0.5 });
            ((0..run.members.len()).map(|member| member as f64).collect(), parts.collect())
        };
        let mut gates = HashMap::new();
        for (index, &key) in parts.iter().enumerate() {
            let part = run.part(index);
            for end in (0..2).filter(|&end| run.plan.endpoints.is_inner(part, end)) {
                gates.entry(part.endpoints[end]).or_insert(key);
            }
        }
        Self { members, parts, gates }
    }

    pub(crate) fn of_gate(&self, id: EndpointId) -> f64 {
        self.gates.get(&id).copied().unwrap_or(f64::MAX)
    }
}

/// Whether the initial order follows the order of the edges rather than of the nodes. It does if no option asks for an
/// order and no edge has a port.
fn is_read_by_edges(run: &Run<'_>) -> bool {
    let options = &run.level.options;
    options.model_order() == ModelOrder::None && !run.level.has_rules && run.is_portless()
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
    let (count, forward) = (run.members.len(), (0..run.parts.len()).filter(|&part| !run.part(part).reversed));
    let outgoing = Buckets::new(count, forward.clone().map(|part| (ends(part)[0], part)));
    let mut is_source = vec![true; count];
    for part in forward {
        is_source[ends(part)[1]] = false;
    }
    let (mut members, mut parts, mut next) = (vec![f64::MAX; count], vec![0.0; run.parts.len()], 0.0);
    // The members as the search meets them, each with the one that it came from.
    let mut visited: Vec<(usize, Option<usize>)> = Vec::with_capacity(count);
    for start in (0..count).filter(|&member| is_source[member]).chain(0..count) {
        let mut pending = vec![(None, start)];
        while let Some((part, member)) = pending.pop() {
            next += 1.0;
            if let Some(part) = part {
                parts[part] = next - 0.5;
            }
            if members[member] == f64::MAX {
                members[member] = next;
                visited.push((member, part.map(|part| ends(part)[0])));
                pending.extend(outgoing[member].iter().rev().map(|&part| (Some(part), ends(part)[1])));
            }
        }
    }
    // By member: the greatest number of those that the search reached through it.
    let mut lasts = members.clone();
    for &(member, from) in visited.iter().rev() {
        if let Some(from) = from {
            lasts[from] = lasts[from].max(lasts[member]);
        }
    }
    // An edge that closes a loop goes beside the branch that it returns from. It goes before that branch if it is the
    // first of several, so that the branch ends up in the middle of the fork, and otherwise after it. A longer loop
    // goes around a shorter one.
    for part in (0..run.parts.len()).filter(|&part| run.part(part).reversed) {
        let [head, tail] = ends(part);
        let later = outgoing[head].partition_point(|&branch| parts[branch] < members[tail]);
        let offset = 0.4 * (members[tail] - members[head]).abs() / next;
        parts[part] = match outgoing[head].get(later) {
            Some(_) if later <= 1 => members[head] + 0.4 - offset,
            Some(&branch) => parts[branch] - 0.4 + offset,
            None => lasts[head] + offset,
        };
    }
    for member in (1..count).rev() {
        members[run.parent_of(member)] = members[run.parent_of(member)].min(members[member]);
    }
    (members, parts)
}

/// What puts some members into a fixed order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reason {
    /// Forced model order, or the positions of a semi-interactive layout, within this cluster.
    Options { cluster: ClusterId },
    /// The constraint of the graph with this index.
    Constraint { index: usize },
    /// The earlier drawing, among the members of a cluster that end in one layer.
    Guide { last_layer: u32, cluster: ClusterId },
}

/// A member in a fixed order. Those of one reason and layer keep the order of their positions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    reason: Reason,
    layer: u32,
    position: i64,
    member: usize,
}

/// Adds the constraints for forced model order, semi-interactive order, the guide, and the graph's own order
/// constraints.
pub(crate) fn constrain(run: &Run<'_>, layers: &Layers, mapping: &Mapping, builder: &mut LayeredBuilder) {
    let rules = &run.plan.rules;
    let mut entries: Vec<Entry> = Vec::new();
    for (member, &node) in run.members.iter().enumerate().skip(1) {
        let (cluster, layer) = (mapping.cluster_around(run, member), layers.of_member[member].0);
        let level = run.level_of(run.parent_of(member));
        let is_free =
            !rules.named[node.index()] && !level.options.force_node_model_order() && !level.options.semi_interactive();
        let guide = run.plan.guide.filter(|guide| guide.keeps_order && is_free);
        let former = guide.and_then(|guide| guide.anchor(node, run.flow, |area| area.min.y + area.max.y));
        if let Some(former) = former.filter(|former| former.hold >= 0.5) {
            let reason = Reason::Guide { last_layer: layers.of_member[member].1, cluster };
            entries.push(Entry { reason, layer, position: former.position, member });
        }
        if !level.has_rules {
            continue;
        }
        let hint = run.graph[node].options().order_position().filter(|_| !rules.named[node.index()]);
        if level.options.force_node_model_order() {
            let position = rules.precedence.get(node.index()).map_or(member as i64, |&number| number.into());
            entries.push(Entry { reason: Reason::Options { cluster }, layer, position, member });
        } else if let Some(hint) = hint.filter(|_| level.options.semi_interactive()) {
            let position = run.flow.to_flow(Spot::of_point(hint), 0).y;
            entries.push(Entry { reason: Reason::Options { cluster }, layer, position, member });
        }
        for &index in &rules.orders[node.index()] {
            let members = run.graph.constraints()[index].nodes().iter().map(|&node| run.member_of(node)).zip(0..);
            entries.extend(members.map(|(member, position)| Entry {
                reason: Reason::Constraint { index },
                layer: layers.of_member[member].0,
                position,
                member,
            }));
        }
    }
    entries.lean_sort_unstable();
    for pair in entries.windows(2).filter(|pair| (pair[0].reason, pair[0].layer) == (pair[1].reason, pair[1].layer)) {
        builder.add_constraint(mapping.blocks[pair[0].member], mapping.blocks[pair[1].member]);
    }
}
