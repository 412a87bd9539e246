//! Tells the blocks and bodies of a run where they were in the earlier drawing.

use tierline_nesting::{Guide, Run};
use tierline_stages::Buckets;
use tierline_stages::literal;
use tierline_stages::{Anchor, Area, BodyId, Layered, Unit};

use crate::normalization::Mapping;
use crate::routing::bodies::Ends;

/// An edge holds its place this share as firmly as its ends do, since the eye follows nodes (North 1995).
const WIRE_HOLD: f64 = 0.7;

pub(crate) fn attach(run: &Run<'_>, guide: &Guide, mapping: &Mapping, graph: &mut Layered) {
    let mut anchors = vec![None; graph.blocks().len()];
    for (member, &node) in run.members.iter().enumerate().skip(1) {
        anchors[mapping.blocks[member]] = guide.anchor(node, run.flow, |area| area.min.y);
        if run.is_bordered(member) {
            anchors[graph.clusters()[mapping.clusters[member]].bottom] =
                guide.anchor(node, run.flow, |area| area.max.y);
        }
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
    let Some(guide) = run.plan.guide else { return Vec::new() };
    let mut anchors = Vec::new();
    for (&node, &([left, right], reference)) in run.members.iter().zip(ends).skip(1) {
        anchors.extend(guide.anchor(node, run.flow, |area| area.min.x + reference).map(|anchor| (left, anchor)));
        if left != right {
            anchors.extend(guide.anchor(node, run.flow, |area| area.max.x).map(|anchor| (right, anchor)));
        }
    }
    anchors
}

/// The middle of each member across the flow, and the height of each part. What the guide does not know goes to the mean of its
/// neighbours. `ends` gives the members of a part.
pub(crate) fn heights(run: &Run<'_>, guide: &Guide, ends: impl Fn(usize) -> [usize; 2]) -> (Vec<f64>, Vec<f64>) {
    let middle = |area: Area| Unit::midpoint(area.min.y, area.max.y) as f64;
    let mut members: Vec<Option<f64>> =
        run.members.iter().map(|&node| guide.area(node, run.flow).map(middle)).collect();
    members[0] = None;
    let pairs = (0..run.parts.len()).map(&ends).chain((1..members.len()).map(|child| [child, run.parent_of(child)]));
    let pairs: Vec<[usize; 2]> = pairs.filter(|pair| !pair.contains(&0)).collect();
    let neighbors = Buckets::new(members.len(), pairs.iter().flat_map(|&[a, b]| [(a, b), (b, a)]));
    let mut reached: Vec<usize> = (0..members.len()).filter(|&member| members[member].is_some()).collect();
    let mut next = 0;
    while let Some(&member) = reached.get(next) {
        for &other in &neighbors[member] {
            if members[other].is_none() {
                let known = neighbors[other].iter().filter_map(|&neighbor| members[neighbor]);
                members[other] = Some(known.clone().sum::<f64>() / known.count() as f64);
                reached.push(other);
            }
        }
        next += 1;
    }
    let below = members.iter().flatten().copied().fold(0.0, f64::max) + 1.0;
    let members: Vec<f64> = members.into_iter().map(|height| height.unwrap_or(below)).collect();
    let part = |index: usize| {
        let known = guide.height(run.plan.route_of(run.part(index)).edge, run.flow);
        let [a, b] = ends(index).map(|member| (member > 0).then(|| members[member]));
        known.map_or(f64::midpoint(a.or(b).unwrap_or(below), b.or(a).unwrap_or(below)), |height| height as f64)
    };
    let parts = (0..run.parts.len()).map(part).collect();
    (members, parts)
}
