//! Checks that lanes are touching bands of one length, and that their headers hold nothing but their titles.

use tierline_graph::{LaneOrder, NodeId, Owner, Rect};

use super::labels::placed_labels;
use super::routes::GRAZE;
use crate::fault::{FaultKind, Report};
use crate::geometry::{Axis, TOLERANCE, encloses, overhang, overlap, segments};
use crate::index::Index;
use crate::scene::Scene;

pub(super) fn check(scene: &Scene<'_>, report: &mut Report) {
    if scene.lanes.is_empty() {
        return;
    }
    for pool in scene.graph.nodes().filter(|&node| scene.lanes.is_pool(node)) {
        check_bands(scene, pool, report);
    }
    check_headers(scene, report);
}

fn check_bands(scene: &Scene<'_>, pool: NodeId, report: &mut Report) {
    let (along, rect) = (Axis::of_direction(scene.layout(pool).direction()), |node: NodeId| scene.drawing.node(node));
    let mut lanes: Vec<NodeId> = scene.graph[pool].children().to_vec();
    lanes.retain(|&child| scene.lanes.is_lane(child));
    if scene.layout(pool).lane_order() != LaneOrder::Model {
        lanes.sort_by(|&a, &b| along.other().of(rect(a).center()).total_cmp(&along.other().of(rect(b).center())));
    }
    let is_near = |a: f64, b: f64| (a - b).abs() <= TOLERANCE;
    for pair in lanes.windows(2) {
        let ([a, b], across) = ([pair[0], pair[1]].map(|lane| along.extent(&rect(lane))), along.other());
        let touch = is_near(across.extent(&rect(pair[0])).1, across.extent(&rect(pair[1])).0);
        if !touch || !is_near(a.0, b.0) || !is_near(a.1, b.1) {
            report.add_pair(FaultKind::LaneAstray, pair[1], pair[0]);
        }
    }
    let all = rect(lanes[0]).union(&rect(lanes[lanes.len() - 1]));
    let inset = |side| if side == scene.lanes.start(pool) { scene.lanes.header_depth(pool) } else { 0.0 };
    let fills = tierline_graph::Side::ALL.iter().all(|&side| is_near(overhang(&all, &rect(pool), side), -inset(side)));
    if scene.lanes.is_filled(pool) && !fills {
        report.add_pair(FaultKind::LaneAstray, lanes[0], pool);
    }
}

fn check_headers(scene: &Scene<'_>, report: &mut Report) {
    let Scene { graph, drawing, ref lanes, .. } = *scene;
    let titled = graph.nodes().filter(|&node| lanes.header_depth(node) > 0.0);
    let headers = Index::new(titled.map(|node| (lanes.header(node, drawing.node(node)), node)));
    let meeting = |rect: Rect| {
        let mut met = Vec::new();
        headers.search_area(&rect, |header, &node| met.extend(overlap(header, &rect).then_some(node)));
        met
    };
    for node in graph.nodes() {
        for band in meeting(drawing.node(node)).into_iter().filter(|&band| !scene.is_within(band, node)) {
            report.add_pair(FaultKind::InHeader, node, band);
        }
    }
    for label in placed_labels(scene) {
        match graph[label].owner() {
            Owner::Node(node) if lanes.has_header(node) => {
                if !encloses(&lanes.header(node, drawing.node(node)), &drawing.label(label)) {
                    report.add(FaultKind::LabelAstray, label);
                }
            }
            _ => {
                for band in meeting(drawing.label(label)) {
                    report.add_pair(FaultKind::InHeader, label, band);
                }
            }
        }
    }
    for (route, segment) in scene.routes.iter().flat_map(|route| segments(route.points).map(move |line| (route, line)))
    {
        headers.search_area(&segment.bounds(), |header, &band| {
            if segment.pierces(&header.grown(-GRAZE)) {
                report.add_pair(FaultKind::InHeader, route.edge, band);
            }
        });
    }
}
