//! Runs all checks of a drawing's validity.

mod constraints;
mod labels;
mod lanes;
mod nodes;
mod obstacles;
mod parallels;
mod ports;
mod routes;

use tierline_graph::{Drawing, Graph};

use crate::fault::{Fault, FaultKind, Report};
use crate::geometry::is_finite;
use crate::scene::{Scene, is_drawn};

/// Lists the rules that `drawing` breaks, by kind. An empty list means that it is valid.
///
/// Distances may be off by half a unit. At most [`MAX_FAULTS_PER_KIND`](crate::MAX_FAULTS_PER_KIND) faults of a kind
/// are listed, and a search that reaches that many may stop before it has found all other kinds. If an element is
/// [missing](FaultKind::Missing), nothing else is checked.
///
/// What the graph itself demands is not a fault: labels that keep their given position, labels inside a node whose size
/// does not follow them, edges that run together from a node with more edges than its side has units, and the distances
/// of pinned or [only routed](tierline_graph::Algorithm::Route) nodes from each other and from their parent's top and
/// left. Nor is the spacing of an edge that is routed after its nodes were placed, if one of its nodes has more edges
/// than fit around it at that spacing.
///
/// # Panics
/// If the drawing is not one of `graph`, or the graph has a dangling edge or constraint.
pub fn check(graph: &Graph, drawing: &Drawing) -> Vec<Fault> {
    let (curves, drawing, mut report) = (drawing, &*drawing.flattened(), Report::default());
    check_complete(graph, drawing, &mut report);
    if report.is_empty() {
        let scene = Scene::new(graph, drawing);
        let parts = nodes::Parts::new(&scene);
        nodes::check(&scene, &parts, &mut report);
        ports::check(&scene, &mut report);
        routes::check(&scene, &mut report);
        parallels::check(&scene, curves, &parts, &mut report);
        labels::check(&scene, &mut report);
        obstacles::check(&scene, &mut report);
        constraints::check(&scene, &mut report);
        lanes::check(&scene, &mut report);
    }
    report.into_faults(graph)
}

fn check_complete(graph: &Graph, drawing: &Drawing, report: &mut Report) {
    let kind = FaultKind::Missing;
    for node in graph.nodes().filter(|&node| !is_finite(&drawing.node(node))) {
        report.add(kind, node);
    }
    for port in graph.ports().filter(|&port| !is_finite(&drawing.port(port))) {
        report.add(kind, port);
    }
    for label in graph.labels().filter(|&label| !is_finite(&drawing.label(label))) {
        report.add(kind, label);
    }
    for edge in graph.edges() {
        if drawing.routes(edge).len() != graph[edge].routes().count() || !drawing.routes(edge).all(is_drawn) {
            report.add(kind, edge);
        }
    }
}
