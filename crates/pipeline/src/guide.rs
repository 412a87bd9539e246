//! What an earlier drawing asks of the phases.

use tierline_graph::{EdgeId, Graph, NodeId, Point, Rect};

use crate::Unit;
use crate::direction::Flow;
use crate::units::{Area, Spot};

/// The weight of an anchor that holds for certain. No sum of the weights of a node's links comes near it.
const FIRMEST: f64 = 1000.0;

/// Where the nodes and edges of a graph were, and how firmly each node holds its place. Coordinates are absolute.
///
/// The driver hands this on to the phases in their own terms: [kept arcs](crate::Arc::is_kept),
/// [spans](crate::Dag::span) with [holds](crate::Dag::hold), and [`Anchor`]s. A strategy may ignore those.
#[derive(Clone, Debug)]
pub struct Guide {
    marks: Vec<Option<Mark>>,
    routes: Vec<Vec<Point>>,
    pub(crate) keeps_order: bool,
}

#[derive(Clone, Copy, Debug)]
struct Mark {
    rect: Rect,
    hold: f64,
    is_changed: bool,
}

/// Where something was along one axis of the flow.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Anchor {
    /// The position. All anchors of a stage share an arbitrary origin.
    pub position: Unit,
    /// How firmly it holds: from 0, not at all, to 1, unless it must give way.
    pub hold: f64,
    /// Whether it has gained or lost an edge since.
    pub is_changed: bool,
}

impl Anchor {
    /// What each unit of distance from the anchor costs, where a unit of an edge's length costs `edge_weight`.
    pub fn weight(&self, edge_weight: Unit) -> Unit {
        (edge_weight as f64 * (self.hold / (1.0 - self.hold)).min(FIRMEST)).ceil() as Unit
    }
}

impl Guide {
    /// A guide for `graph` that knows nothing yet.
    pub fn new(graph: &Graph) -> Self {
        Self {
            marks: vec![None; graph.nodes().len()],
            routes: vec![Vec::new(); graph.edges().len()],
            keeps_order: false,
        }
    }

    /// Records where `node` was, and how firmly it holds that place, from 0 to 1.
    pub fn set_node(&mut self, node: NodeId, rect: Rect, hold: f64) {
        self.marks[node.index()] = Some(Mark { rect, hold: hold.clamp(0.0, 1.0), is_changed: false });
    }

    /// Records that a known `node` has gained or lost an edge.
    pub fn set_changed(&mut self, node: NodeId) {
        self.marks[node.index()].iter_mut().for_each(|mark| mark.is_changed = true);
    }

    /// Records the line that `edge` took. It will point the way that it did.
    pub fn set_route(&mut self, edge: EdgeId, route: &[Point]) {
        self.routes[edge.index()] = route.to_vec();
    }

    /// Turns the order of the nodes that share a layer and hold at least by half into order constraints.
    pub fn keep_order(&mut self) {
        self.keeps_order = true;
    }

    pub(crate) fn fits(&self, graph: &Graph) -> bool {
        (self.marks.len(), self.routes.len()) == (graph.nodes().len(), graph.edges().len())
    }

    pub(crate) fn knows(&self, edge: EdgeId) -> bool {
        !self.routes[edge.index()].is_empty()
    }

    /// Where `node` was, in `flow`.
    pub(crate) fn area(&self, node: NodeId, flow: Flow) -> Option<Area> {
        let rect = self.marks[node.index()]?.rect;
        Some(flow.area_to_flow(Area::at(Spot::of_point(rect.origin()), Spot::of_size(rect.size())), 0))
    }

    /// An anchor for `node` at the coordinate that `pick` takes from its area.
    pub(crate) fn anchor(&self, node: NodeId, flow: Flow, pick: impl Fn(Area) -> Unit) -> Option<Anchor> {
        let Mark { hold, is_changed, .. } = self.marks[node.index()]?;
        Some(Anchor { position: pick(self.area(node, flow)?), hold, is_changed })
    }

    /// The height at which `edge` made most of its way along `flow`.
    pub(crate) fn height(&self, edge: EdgeId, flow: Flow) -> Option<Unit> {
        let spot = |point: Point| flow.to_flow(Spot::of_point(point), 0);
        let segments = self.routes[edge.index()].windows(2).map(|pair| [spot(pair[0]), spot(pair[1])]);
        segments.max_by_key(|[a, b]| (a.x - b.x).abs()).map(|[a, b]| Unit::midpoint(a.y, b.y))
    }
}
