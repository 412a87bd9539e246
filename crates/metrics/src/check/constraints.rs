//! Checks the graph's layer and order constraints. Nodes share a layer when their extents along the direction overlap.
//! Only a layered drawing has layers.

use std::collections::BTreeSet;

use tierline_graph::{Algorithm, Constraint, NodeId};

use crate::fault::{FaultKind, Report};
use crate::geometry::{Axis, TOLERANCE};
use crate::scene::Scene;
use crate::sweep::{Bound, Event, events};

pub(super) fn check(scene: &Scene<'_>, report: &mut Report) {
    for constraint in scene.graph.constraints() {
        let Some(&first) = constraint.nodes().first() else { continue };
        let layout = scene.layout(scene.parent(first));
        if layout.algorithm() != Algorithm::Layered || scene.is_only_routed() {
            continue;
        }
        let along = Axis::of_direction(layout.direction());
        match constraint {
            Constraint::SameLayer(nodes) => check_same_layer(scene, nodes, along, report),
            // In a wrapped drawing, nodes of different rows are level without sharing a layer.
            Constraint::Order(nodes) if !layout.wrapping() => check_order(scene, nodes, along, report),
            _ => {}
        }
    }
}

fn check_same_layer(scene: &Scene<'_>, nodes: &[NodeId], along: Axis, report: &mut Report) {
    let extent = |node: NodeId| along.extent(&scene.drawing.node(node));
    let ends_first = nodes.iter().copied().min_by(|&a, &b| extent(a).1.total_cmp(&extent(b).1));
    let starts_last = nodes.iter().copied().max_by(|&a, &b| extent(a).0.total_cmp(&extent(b).0));
    if let Some((early, late)) = ends_first.zip(starts_last).filter(|&(a, b)| extent(b).0 > extent(a).1 + TOLERANCE) {
        report.add_pair(FaultKind::LayerSplit, early, late);
    }
}

/// Sweeps along the direction. While the open nodes are in order, a new one need only fit between its neighbours.
fn check_order(scene: &Scene<'_>, nodes: &[NodeId], along: Axis, report: &mut Report) {
    let intervals = nodes.iter().map(|&node| {
        // Nodes that only touch share no layer, but one without any extent shares that of its surroundings.
        let (start, end) = along.extent(&scene.drawing.node(node));
        let margin = TOLERANCE.min(end - start).max(0.0) / 2.0;
        (start + margin, (end - margin).max(start + margin))
    });
    let across = |rank: usize| along.other().of(scene.drawing.node(nodes[rank]).center());
    let mut open = BTreeSet::new();
    for Event { bound, rank, .. } in events(intervals, Bound::Start) {
        if bound == Bound::End {
            open.remove(&rank);
            continue;
        }
        let before = open.range(..rank).next_back().map(|&before| (before, rank));
        let after = open.range(rank..).next().map(|&after| (rank, after));
        for (first, second) in before.into_iter().chain(after).filter(|&(a, b)| across(a) > across(b) + TOLERANCE) {
            report.add_pair(FaultKind::NodeOrder, nodes[first], nodes[second]);
        }
        open.insert(rank);
    }
}
