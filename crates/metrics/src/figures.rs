//! The figures that say how readable a drawing is.

use tierline_graph::{Direction, Drawing, Graph, Owner, Rect, Size};

use crate::crossings::count_crossings;
use crate::geometry::{cross, dot, is_finite, segments};
use crate::scene::{Route, Scene, rounded};

/// A turn whose sine is below this, about one degree, does not show as a bend.
const MIN_TURN: f64 = 0.02;

/// Points of a route that are closer than this are one point.
const MIN_STEP: f64 = 0.01;

/// How readable a drawing is. For all but the aspect ratio, less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Figures {
    crossings: u64,
    bends: u64,
    backward: u64,
    length: f64,
    extent: Size,
}

impl Figures {
    /// The number of points at which two nets cross. Lines that a net's edges share count once.
    pub fn crossings(&self) -> u64 {
        self.crossings
    }

    /// The number of corners. One that a net's edges share counts once.
    pub fn bends(&self) -> u64 {
        self.bends
    }

    /// The number of edges that do not advance in the direction of the group they run in. Self-loops and edges
    /// between a group and its own content are not counted.
    pub fn backward(&self) -> u64 {
        self.backward
    }

    /// The summed length of all routes.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The area of the smallest rectangle around all that is drawn, which leaves out the root's padding.
    pub fn area(&self) -> f64 {
        self.extent.width * self.extent.height
    }

    /// The width of that rectangle over its height; 1 if it has no area.
    pub fn aspect_ratio(&self) -> f64 {
        if self.area() > 0.0 { self.extent.width / self.extent.height } else { 1.0 }
    }
}

/// Measures `drawing`, leaving out whatever has no finite place.
///
/// For an orthogonal drawing of n segments this takes O(n log n). Slanted segments take about O(n^1.5 log n), and are
/// also compared with each vertical line that meets their bounding box.
///
/// # Panics
/// If the drawing is not one of `graph`, or an edge of the graph is dangling.
pub fn measure(graph: &Graph, drawing: &Drawing) -> Figures {
    let drawing = &*drawing.flattened();
    let scene = Scene::new(graph, drawing);
    let edges = scene.routes.chunk_by(|a, b| a.edge == b.edge);
    let all_segments = scene.routes.iter().flat_map(|route| segments(route.points));
    Figures {
        crossings: count_crossings(&scene),
        bends: count_bends(&scene),
        backward: edges.filter(|routes| routes.iter().any(|route| is_backward(&scene, route))).count() as u64,
        length: all_segments.fold(0.0, |sum, segment| sum + segment.length()),
        extent: bounds(&scene).unwrap_or_default().size(),
    }
}

fn count_bends(scene: &Scene<'_>) -> u64 {
    let (mut corners, mut points) = (Vec::new(), Vec::new());
    for route in &scene.routes {
        route.points.clone_into(&mut points);
        points.dedup_by(|a, b| a.distance(*b) <= MIN_STEP);
        for (before, after) in segments(&points).zip(segments(&points).skip(1)) {
            let turn = cross(before.to - before.from, after.to - after.from).abs();
            if turn > MIN_TURN * before.length() * after.length() {
                corners.push((scene.net(route.edge), rounded(before.to)));
            }
        }
    }
    corners.sort_unstable();
    corners.dedup();
    corners.len() as u64
}

fn is_backward(scene: &Scene<'_>, route: &Route<'_>) -> bool {
    let ([source, target], [start, end]) = (route.nodes, route.tips());
    let advance = match scene.layout(route.container).direction() {
        Direction::Right => end.x - start.x,
        Direction::Down => end.y - start.y,
        Direction::Left => start.x - end.x,
        Direction::Up => start.y - end.y,
    };
    advance <= 0.0 && !scene.is_within(source, target) && !scene.is_within(target, source)
}

fn bounds(scene: &Scene<'_>) -> Option<Rect> {
    let Scene { graph, drawing, .. } = *scene;
    let nodes = graph.nodes().skip(1).map(|node| drawing.node(node));
    let ports = graph.ports().map(|port| drawing.port(port));
    let labels = scene.visible_labels().filter(|&label| graph[label].owner() != Owner::Node(graph.root()));
    let points = scene.routes.iter().flat_map(|route| route.points).map(|&point| dot(point));
    let all = nodes.chain(ports).chain(labels.map(|label| drawing.label(label))).chain(points);
    all.filter(is_finite).reduce(|a, b| a.union(&b))
}
