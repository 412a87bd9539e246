//! Tells the blocks and bodies of a run where they were in the earlier drawing.

use tierline_nesting::{Guide, Run};
use tierline_stages::literal;
use tierline_stages::{Anchor, BodyId, Layered};

use crate::normalization::Mapping;
use crate::routing::bodies::Ends;

/// An edge holds its place this share as firmly as its ends do, since the eye follows nodes (North 1995).
const WIRE_HOLD: f64 = 0.7;

pub(crate) fn attach(run: &Run<'_>, guide: &Guide, mapping: &Mapping, graph: &mut Layered) {
    let mut anchors = vec![None; graph.blocks().len()];
    for (member, &node) in run.members.iter().enumerate().skip(1).filter(|(_, node)| !run.plan.pools.is_lane(**node)) {
        anchors[mapping.blocks[member]] = guide.anchor(node, run.flow, |area| area.min.y);
        if run.is_bordered(member) {
            anchors[graph.clusters()[mapping.clusters[member]].bottom] =
                guide.anchor(node, run.flow, |area| area.max.y);
        }
    }
    for (lane, &cluster) in run.lanes().iter().zip(&mapping.lanes) {
        let (Some(node), cluster) = (lane.node, graph.clusters()[cluster]) else { continue };
        anchors[cluster.top] = guide.anchor(node, run.flow, |area| area.min.y);
        anchors[cluster.bottom] = guide.anchor(node, run.flow, |area| area.max.y);
    }
    for part in 0..run.parts.len() {
        let route = run.plan.route_of(run.part(part));
        let Some(position) = guide.height(route.edge, run.flow) else { continue };
        let holds = route.nodes.map(|node| guide.anchor(node, run.flow, |_| 0).map_or(0.0, |anchor| anchor.hold));
        let anchor = literal::Anchor { position, hold: WIRE_HOLD * holds[0].min(holds[1]), is_changed: false }.into();
        for wire in mapping.wires(graph, part) {
            anchors[wire].get_or_insert(anchor);
        }
    }
    graph.builder_mut().anchors = anchors;
}

/// Where the bodies at the `ends` of each member were.
pub(crate) fn of_bodies(run: &Run<'_>, ends: &Ends) -> Vec<(BodyId, Anchor)> {
    let Some(guide) = run.plan.guide.filter(|guide| guide.keeps_coordinates) else { return Vec::new() };
    let mut anchors = Vec::new();
    for (&node, &([left, right], reference)) in run.members.iter().zip(ends).skip(1) {
        if run.plan.pools.is_lane(node) {
            continue;
        }
        anchors.extend(guide.anchor(node, run.flow, |area| area.min.x + reference).map(|anchor| (left, anchor)));
        if left != right {
            anchors.extend(guide.anchor(node, run.flow, |area| area.max.x).map(|anchor| (right, anchor)));
        }
    }
    anchors
}
