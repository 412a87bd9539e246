//! A drawing as a list of numbers, which `npm/src/merge.js` copies into the caller's objects. That takes a quarter
//! less time for a typical graph than a detour through JSON.

use tierline::{Drawing, End, Graph, Owner, Point, Rect};

/// First come the boxes of all nodes, ports and labels, as `x`, `y`, `width` and `height`. Then each edge has its
/// container, the number of its routes, for each route its source, its target and its points, and its junctions.
///
/// A node is its index, and a port is -1 less its index. A list of points opens with their number. Positions are
/// relative to what they are relative to in ELK JSON.
pub(crate) fn coordinates(graph: &Graph, drawing: &Drawing) -> Vec<f64> {
    let origin = |holder: Owner| match holder {
        Owner::Node(node) => drawing.node(node).origin(),
        Owner::Port(port) => drawing.port(port).origin(),
        Owner::Edge(edge) => drawing.node(graph.container(edge)).origin(),
    };
    let mut numbers = Vec::new();
    let mut push_box = |rect: Rect, holder: Owner| {
        let Point { x, y } = rect.origin() - origin(holder);
        numbers.extend_from_slice(&[x, y, rect.width, rect.height]);
    };
    for node in graph.nodes() {
        push_box(drawing.node(node), graph[node].parent().unwrap_or(node).into());
    }
    for port in graph.ports() {
        push_box(drawing.port(port), graph[port].node().into());
    }
    for label in graph.labels() {
        push_box(drawing.label(label), graph[label].owner());
    }
    for edge in graph.edges() {
        let container = graph.container(edge);
        let (origin, routes) = (origin(container.into()), || drawing.routes(edge).zip(graph[edge].routes()));
        numbers.extend_from_slice(&[number(container.into()), routes().count() as f64]);
        for (points, (source, target)) in routes() {
            numbers.extend_from_slice(&[number(source), number(target)]);
            push_points(&mut numbers, points, origin);
        }
        push_points(&mut numbers, drawing.junctions(edge), origin);
    }
    numbers
}

fn number(end: End) -> f64 {
    match end {
        End::Node(node) => node.index() as f64,
        End::Port(port) => -1.0 - port.index() as f64,
    }
}

fn push_points(numbers: &mut Vec<f64>, points: &[Point], origin: Point) {
    numbers.push(points.len() as f64);
    for point in points {
        numbers.extend_from_slice(&[point.x - origin.x, point.y - origin.y]);
    }
}
