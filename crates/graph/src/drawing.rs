//! The result of a layout.

use std::borrow::Cow;
use std::ops::Range;

use crate::{EdgeId, Graph, LabelId, NodeId, Point, PortId, Rect, Size};

/// A place for every element of one graph. All coordinates are absolute: the root's top left corner is the origin.
#[derive(Clone, Debug)]
pub struct Drawing {
    nodes: Vec<Rect>,
    ports: Vec<Rect>,
    labels: Vec<Rect>,
    edges: Vec<EdgeRanges>,
    routes: Vec<Range<usize>>,
    points: Vec<Point>,
    warnings: Vec<String>,
    derivation: Derivation,
}

/// How a drawing came from the previous one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Derivation {
    /// It was laid out without regard to a previous drawing.
    #[default]
    Fresh,
    /// Nothing had to be placed or routed.
    Unchanged,
    /// Only what had changed was placed and routed, and others made room for it.
    Mended,
    /// It was laid out again in the previous order, with new coordinates.
    Tidied,
    /// It was laid out again, with all phases held to the previous coordinates.
    Guided,
}

impl Derivation {
    /// The name in lower case, for reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fresh => "fresh",
            Self::Unchanged => "unchanged",
            Self::Mended => "mended",
            Self::Tidied => "tidied",
            Self::Guided => "guided",
        }
    }
}

/// Compares what is drawn, in whichever order it was set and however it was derived.
impl PartialEq for Drawing {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |edge: EdgeId| {
            self.routes(edge).eq(other.routes(edge))
                && self.junctions(edge) == other.junctions(edge)
                && self.is_curved(edge) == other.is_curved(edge)
        };
        (&self.nodes, &self.ports, &self.labels) == (&other.nodes, &other.ports, &other.labels)
            && self.warnings == other.warnings
            && self.edges.len() == other.edges.len()
            && (0..self.edges.len()).map(EdgeId::from_index).all(is_same)
    }
}

#[derive(Clone, Debug, Default)]
struct EdgeRanges {
    routes: Range<usize>,
    junctions: Range<usize>,
    is_curved: bool,
}

impl Drawing {
    /// A drawing of `graph` in which every box has its given size and lies at the origin, and no edge is routed.
    pub fn new(graph: &Graph) -> Self {
        let unplaced = |size: Size| Rect::at(Point::default(), size);
        Self {
            nodes: graph.nodes().map(|node| unplaced(graph[node].size())).collect(),
            ports: graph.ports().map(|port| unplaced(graph[port].size())).collect(),
            labels: graph.labels().map(|label| unplaced(graph[label].size())).collect(),
            edges: vec![EdgeRanges::default(); graph.edges().len()],
            routes: Vec::with_capacity(graph.edges().len()),
            points: Vec::with_capacity(4 * graph.edges().len()),
            warnings: Vec::new(),
            derivation: Derivation::Fresh,
        }
    }

    /// The size of the canvas, which is the root's.
    pub fn size(&self) -> Size {
        self.nodes[0].size()
    }

    /// Where a node is.
    #[inline]
    pub fn node(&self, node: NodeId) -> Rect {
        self.nodes[node.index()]
    }

    /// Where a port is.
    #[inline]
    pub fn port(&self, port: PortId) -> Rect {
        self.ports[port.index()]
    }

    /// Where a label is.
    #[inline]
    pub fn label(&self, label: LabelId) -> Rect {
        self.labels[label.index()]
    }

    /// The polylines or [splines](Self::is_curved) that draw an edge,
    /// each from source to target, in the order of [`Edge::routes`](crate::Edge::routes).
    #[inline]
    pub fn routes(&self, edge: EdgeId) -> impl ExactSizeIterator<Item = &[Point]> {
        self.routes[self.edges[edge.index()].routes.clone()].iter().map(|range| &self.points[range.clone()])
    }

    /// Whether the routes of an edge are cubic Bézier splines: a first point, then two control points and an end for
    /// each piece.
    #[inline]
    pub fn is_curved(&self, edge: EdgeId) -> bool {
        self.edges[edge.index()].is_curved
    }

    /// The points at which an edge branches off others that share its port. Each point is listed for one edge only.
    #[inline]
    pub fn junctions(&self, edge: EdgeId) -> &[Point] {
        &self.points[self.edges[edge.index()].junctions.clone()]
    }

    /// What the layout could not do as asked, one sentence each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// How it came from a previous drawing: unchanged, mended, or laid out again.
    pub fn derivation(&self) -> Derivation {
        self.derivation
    }

    /// Records how it came from a previous drawing.
    pub fn set_derivation(&mut self, derivation: Derivation) {
        self.derivation = derivation;
    }

    /// Places a node.
    #[inline]
    pub fn set_node(&mut self, node: NodeId, rect: Rect) {
        self.nodes[node.index()] = rect;
    }

    /// Places a port.
    #[inline]
    pub fn set_port(&mut self, port: PortId, rect: Rect) {
        self.ports[port.index()] = rect;
    }

    /// Places a label.
    #[inline]
    pub fn set_label(&mut self, label: LabelId, rect: Rect) {
        self.labels[label.index()] = rect;
    }

    /// Replaces the polylines of an edge.
    pub fn set_routes<R: IntoIterator<Item = Point>>(&mut self, edge: EdgeId, routes: impl IntoIterator<Item = R>) {
        let first = self.routes.len();
        for route in routes {
            let range = self.store(route);
            self.routes.push(range);
        }
        (self.edges[edge.index()].routes, self.edges[edge.index()].is_curved) = (first..self.routes.len(), false);
    }

    /// Replaces the routes of an edge by [splines](Self::is_curved).
    pub fn set_curves<R: IntoIterator<Item = Point>>(&mut self, edge: EdgeId, curves: impl IntoIterator<Item = R>) {
        self.set_routes(edge, curves);
        self.edges[edge.index()].is_curved = true;
    }

    /// This drawing with every spline replaced by a polyline that follows it closely.
    pub fn flattened(&self) -> Cow<'_, Self> {
        let mut flat = Cow::Borrowed(self);
        for edge in (0..self.edges.len()).map(EdgeId::from_index).filter(|&edge| self.is_curved(edge)) {
            flat.to_mut().set_routes(edge, self.routes(edge).map(flatten));
        }
        flat
    }

    /// Replaces the junction points of an edge.
    pub fn set_junctions(&mut self, edge: EdgeId, junctions: impl IntoIterator<Item = Point>) {
        self.edges[edge.index()].junctions = self.store(junctions);
    }

    /// Records something that the layout could not do as asked.
    pub fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    fn store(&mut self, points: impl IntoIterator<Item = Point>) -> Range<usize> {
        let start = self.points.len();
        self.points.extend(points);
        start..self.points.len()
    }
}

/// A polyline that follows a spline. Four chords follow the short pieces of an edge to within a fraction of a unit; a
/// straight piece needs one.
fn flatten(curve: &[Point]) -> Vec<Point> {
    let mut line: Vec<Point> = curve.first().copied().into_iter().collect();
    for piece in curve.windows(4).step_by(3) {
        let (chord, [first, second]) = (piece[3] - piece[0], [piece[1] - piece[0], piece[2] - piece[0]]);
        let bulge = (chord.x * first.y - chord.y * first.x).abs().max((chord.x * second.y - chord.y * second.x).abs());
        let steps = if bulge * bulge <= 0.01 * (chord.x * chord.x + chord.y * chord.y) { 1 } else { 4 };
        line.extend((1..=steps).map(|step| {
            let (t, rest) = (f64::from(step) / f64::from(steps), f64::from(steps - step) / f64::from(steps));
            let weights = [rest * rest * rest, 3.0 * rest * rest * t, 3.0 * rest * t * t, t * t * t];
            piece
                .iter()
                .zip(weights)
                .fold(Point::default(), |sum, (point, weight)| sum + Point::new(point.x * weight, point.y * weight))
        }));
    }
    line
}
