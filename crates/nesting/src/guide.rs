//! What an earlier drawing asks of the phases.

use tierline_graph::{EdgeId, Graph, NodeId, Point, Rect};
use tierline_stages::Anchor;
use tierline_stages::literal;
use tierline_stages::{Area, Spot, Unit};

use crate::Earlier;
use crate::direction::Flow;

/// Where the nodes and edges of a graph were, and how firmly each node holds its place. Coordinates are absolute.
///
/// The driver hands this on to the phases in their own terms: [kept arcs](tierline_stages::Arc::is_kept),
/// [spans](tierline_stages::Dag::span) with [holds](tierline_stages::Dag::hold), and [`Anchor`]s. A strategy may ignore
/// those.
#[derive(Clone, Debug)]
pub struct Guide {
    marks: Vec<Option<Mark>>,
    routes: Vec<Vec<Point>>,
    #[doc(hidden)]
    pub keeps_order: bool,
    #[doc(hidden)]
    pub keeps_coordinates: bool,
    /// What routing alone follows.
    #[doc(hidden)]
    pub earlier: Option<Earlier>,
}

#[derive(Clone, Copy, Debug)]
struct Mark {
    rect: Rect,
    hold: f64,
    is_changed: bool,
}

impl Guide {
    /// A guide for `graph` that knows nothing yet.
    pub fn new(graph: &Graph) -> Self {
        Self {
            marks: vec![None; graph.nodes().len()],
            routes: vec![Vec::new(); graph.edges().len()],
            keeps_order: false,
            keeps_coordinates: true,
            earlier: None,
        }
    }

    /// Records where `node` was, and how firmly it holds that place, from 0 to 1.
    pub fn set_node(&mut self, node: NodeId, rect: Rect, hold: f64) {
        self.marks[node.index()] = Some(Mark { rect, hold: hold.clamp(0.0, 1.0), is_changed: false });
    }

    /// Records that a known `node` has gained or lost an edge.
    pub fn set_changed(&mut self, node: NodeId) {
        if let Some(mark) = &mut self.marks[node.index()] {
            mark.is_changed = true;
        }
    }

    /// Records the line that `edge` took. It will point the way that it did.
    pub fn set_route(&mut self, edge: EdgeId, route: &[Point]) {
        self.routes[edge.index()] = route.to_vec();
    }

    /// Turns the earlier order of the nodes that share a layer into order constraints, for nodes whose hold is at least
    /// 0.5.
    pub fn keep_order(&mut self) {
        self.keeps_order = true;
    }

    /// Asks only for the arrangement: the directions of edges, the order to start from, and where unconnected parts lie
    /// beside each other. The phases get no kept arcs and no anchors, so coordinates come out as in a fresh layout.
    pub fn release_coordinates(&mut self) {
        self.keeps_coordinates = false;
    }

    #[doc(hidden)]
    pub fn fits(&self, graph: &Graph) -> bool {
        (self.marks.len(), self.routes.len()) == (graph.nodes().len(), graph.edges().len())
    }

    #[doc(hidden)]
    pub fn knows(&self, edge: EdgeId) -> bool {
        !self.routes[edge.index()].is_empty()
    }

    /// Whether `edge`, between these two `nodes`, pointed along `flow`.
    pub(crate) fn pointed_forward(&self, edge: EdgeId, nodes: [NodeId; 2], flow: Flow) -> Option<bool> {
        let [source, target] = nodes.map(|node| self.area(node, flow).filter(|_| self.knows(edge)));
        Some(source?.center().x <= target?.center().x)
    }

    /// The box around those of `nodes` and `edges` that are known.
    pub(crate) fn bounds(&self, nodes: &[NodeId], edges: impl Iterator<Item = EdgeId>) -> Option<Area> {
        let marks = nodes.iter().filter_map(|node| self.marks[node.index()]);
        let boxes = marks.map(|mark| Area::at(Spot::of_point(mark.rect.origin()), Spot::of_size(mark.rect.size())));
        let points = edges.flat_map(|edge| &self.routes[edge.index()]);
        boxes.chain(points.map(|&point| Area::at(Spot::of_point(point), Spot::default()))).reduce(Area::union)
    }

    /// Where `node` was, in `flow`.
    #[doc(hidden)]
    pub fn area(&self, node: NodeId, flow: Flow) -> Option<Area> {
        let rect = self.marks[node.index()]?.rect;
        Some(flow.area_to_flow(Area::at(Spot::of_point(rect.origin()), Spot::of_size(rect.size())), 0))
    }

    /// An anchor for `node` at the coordinate that `pick` takes from its area.
    #[doc(hidden)]
    pub fn anchor(&self, node: NodeId, flow: Flow, pick: impl Fn(Area) -> Unit) -> Option<Anchor> {
        let Mark { hold, is_changed, .. } = self.marks[node.index()]?;
        Some(literal::Anchor { position: pick(self.area(node, flow)?), hold, is_changed }.into())
    }

    /// The height at which `edge` made most of its way along `flow`, or if it slanted there, at which it strayed
    /// furthest from the line between its ends.
    #[doc(hidden)]
    pub fn height(&self, edge: EdgeId, flow: Flow) -> Option<Unit> {
        let (route, spot) = (&self.routes[edge.index()], |point: Point| flow.to_flow(Spot::of_point(point), 0));
        let segments = route.windows(2).map(|pair| [spot(pair[0]), spot(pair[1])]);
        let [a, b] = segments.max_by_key(|[a, b]| (a.x - b.x).abs())?;
        let (start, chord) = (route[0], route[route.len() - 1] - route[0]);
        let distance = |point: &Point| ((point.x - start.x) * chord.y - (point.y - start.y) * chord.x).abs();
        let furthest = route[1..route.len() - 1].iter().max_by(|p, q| distance(p).total_cmp(&distance(q)));
        Some(furthest.filter(|_| a.y != b.y).map_or(Unit::midpoint(a.y, b.y), |&point| spot(point).y))
    }
}
