//! A drawing as a list of numbers, which the npm package copies into the caller's objects. That takes a quarter less
//! time for a typical graph than a detour through JSON.

use tierline_graph::{Drawing, End, Graph, Point};

use super::outline::Kind;
use super::write::Template;

impl Template {
    /// First come the indices in the file of the nodes, ports, edges and labels that are left out, as four lists. All
    /// else counts only those that remain. Next are the boxes of all nodes, ports and labels, as `x`, `y`, `width` and
    /// `height`. Then each edge has its container, the number of its routes, for each route its source, its target and
    /// its points, and its junctions.
    ///
    /// A node is its index, and a port is -1 less its index. A container that is not named is NaN. A list opens with
    /// the number of its items. Positions count from what they do in ELK JSON.
    pub(crate) fn numbers(&self, graph: &Graph, drawing: &Drawing) -> Vec<f64> {
        let mut numbers = Vec::new();
        for indices in &self.left_out {
            numbers.push(indices.len() as f64);
            numbers.extend(indices.iter().map(|&index| f64::from(index)));
        }
        for (kind, count) in
            [(Kind::Node, graph.nodes().len()), (Kind::Port, graph.ports().len()), (Kind::Label, graph.labels().len())]
        {
            for index in 0..count {
                numbers.extend_from_slice(&self.frames.fields(graph, drawing, kind, index));
            }
        }
        for edge in graph.edges() {
            let container =
                if self.frames.stated(edge).is_none() { number(graph.container(edge).into()) } else { f64::NAN };
            let origin = self.frames.origin(graph, drawing, edge.into());
            let routes = || drawing.routes(edge).zip(graph[edge].routes());
            numbers.extend_from_slice(&[container, routes().count() as f64]);
            for (points, (source, target)) in routes() {
                numbers.extend_from_slice(&[number(source), number(target)]);
                push_points(&mut numbers, points, origin);
            }
            push_points(&mut numbers, drawing.junctions(edge), origin);
        }
        numbers
    }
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
