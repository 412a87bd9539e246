//! A graph and its drawing, with what checks and figures derive from them: inherited options, routes and nets.

use std::collections::HashMap;
use std::ops::Range;

use tierline_graph::{
    Algorithm, Drawing, EdgeId, End, Graph, LabelId, Lanes, LayoutOptions, NodeId, Owner, Point, Shape, Spacing,
};

use crate::geometry::{dot, is_finite};
use crate::sets::Sets;

/// One polyline of an edge. It has at least two points, and all are finite.
pub(crate) struct Route<'a> {
    pub(crate) edge: EdgeId,
    pub(crate) ends: [End; 2],
    /// The nodes of those ends.
    pub(crate) nodes: [NodeId; 2],
    /// The deepest node that the route runs inside of.
    pub(crate) container: NodeId,
    pub(crate) points: &'a [Point],
}

impl Route<'_> {
    pub(crate) fn portless_ends(&self) -> impl Iterator<Item = NodeId> + use<> {
        self.ends.into_iter().filter_map(|end| if let End::Node(node) = end { Some(node) } else { None })
    }

    /// The first point and the last.
    pub(crate) fn tips(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }
}

/// Where at one end the routes of a net meet.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Meeting {
    Port,
    /// At this point of a node whose edges are merged.
    Tip((i64, i64)),
    /// Within such a node, as its sources (0) or its targets (1). Lines that aim at one point meet an outline at many.
    Aim(usize),
}

pub(crate) struct Scene<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) drawing: &'a Drawing,
    /// The routes that are properly drawn.
    pub(crate) routes: Vec<Route<'a>>,
    /// By how much the thickest edge is thicker than usual.
    pub(crate) thickest: f64,
    pub(crate) lanes: Lanes,
    /// For each edge, the lowest edge of its net.
    nets: Vec<usize>,
    /// The options that hold inside the root and each group.
    layouts: Vec<Option<Box<LayoutOptions>>>,
    /// For each node, the numbers that it and its descendants have in a depth-first order.
    subtrees: Vec<Range<usize>>,
}

impl<'a> Scene<'a> {
    pub(crate) fn new(graph: &'a Graph, drawing: &'a Drawing) -> Self {
        let (routes, layouts, subtrees) = (routes(graph, drawing), layouts(graph), subtrees(graph));
        let thickest = graph.edges().map(|edge| graph[edge].options().thickness() - 1.0).fold(0.0, f64::max);
        let mut scene =
            Self { graph, drawing, routes, thickest, lanes: Lanes::new(graph), nets: Vec::new(), layouts, subtrees };
        scene.nets = scene.find_nets();
        scene
    }

    pub(crate) fn net(&self, edge: EdgeId) -> usize {
        self.nets[edge.index()]
    }

    /// The options that hold inside `node`.
    pub(crate) fn layout(&self, node: NodeId) -> &LayoutOptions {
        let around = || self.layouts[self.parent(node).index()].as_deref();
        self.layouts[node.index()].as_deref().or_else(around).unwrap_or(self.graph.options())
    }

    /// The spacings that hold around `node`: its own, then its parent's.
    pub(crate) fn spacing_around(&self, node: NodeId) -> Spacing {
        let mut spacing = self.graph[node].options().individual_spacing().unwrap_or_default();
        spacing.fill_from(&self.layout(self.parent(node)).spacing());
        spacing
    }

    /// The parent of `node`, or the root itself.
    pub(crate) fn parent(&self, node: NodeId) -> NodeId {
        self.graph[node].parent().unwrap_or(node)
    }

    pub(crate) fn is_group(&self, node: NodeId) -> bool {
        self.layouts[node.index()].is_some()
    }

    /// Whether `node` is drawn in a shape that leaves parts of its box empty.
    pub(crate) fn has_own_outline(&self, node: NodeId) -> bool {
        matches!(self.graph[node].style().shape(), Shape::Ellipse | Shape::Polygon(_)) && !self.is_group(node)
    }

    /// By node: how many routes end at it without a port.
    pub(crate) fn degrees(&self) -> Vec<f64> {
        let mut degrees = vec![0.0; self.graph.nodes().len()];
        for node in self.routes.iter().flat_map(Route::portless_ends) {
            degrees[node.index()] += 1.0;
        }
        degrees
    }

    /// Whether `node` has more edges than its shorter side has units, so that some have to run together.
    pub(crate) fn is_crowded(&self, node: NodeId, degrees: &[f64]) -> bool {
        let rect = self.drawing.node(node);
        degrees[node.index()] > rect.width.min(rect.height)
    }

    /// Whether the graph dictates where `node` is.
    pub(crate) fn is_fixed(&self, node: NodeId) -> bool {
        let (options, algorithm) = (self.graph[node].options(), self.layout(self.parent(node)).algorithm());
        let is_pinned = options.pinned() || (options.held() && algorithm.is_force_directed());
        (is_pinned && self.graph[node].position().is_some()) || algorithm == Algorithm::Fixed || self.is_only_routed()
    }

    pub(crate) fn is_only_routed(&self) -> bool {
        self.graph.options().algorithm() == Algorithm::Route
    }

    /// Whether `node` is `ancestor` or lies inside it.
    pub(crate) fn is_within(&self, node: NodeId, ancestor: NodeId) -> bool {
        self.subtrees[ancestor.index()].contains(&self.subtrees[node.index()].start)
    }

    /// The groups whose borders `route` has to cross.
    pub(crate) fn crossed_groups(&self, route: &Route<'_>) -> impl Iterator<Item = NodeId> {
        let (graph, depth) = (self.graph, self.graph[route.container].depth());
        route.nodes.into_iter().flat_map(move |node| {
            let ancestors = std::iter::successors(graph[node].parent(), |&group| graph[group].parent());
            ancestors.take_while(move |&group| graph[group].depth() > depth)
        })
    }

    /// The labels that have text and an area.
    pub(crate) fn visible_labels(&self) -> impl Iterator<Item = LabelId> {
        self.graph.labels().filter(|&label| {
            let rect = self.drawing.label(label);
            !self.graph[label].text().is_empty() && rect.width > 0.0 && rect.height > 0.0
        })
    }

    /// By edge: the lowest edge of its net. Merged edges form a net only if they end in the same point; otherwise a
    /// connected graph would be a single net.
    fn find_nets(&self) -> Vec<usize> {
        let mut sets = Sets::new(self.graph.edges().len());
        let mut first_at = HashMap::new();
        for route in &self.routes {
            for ((end, tip), which) in route.ends.into_iter().zip(route.tips()).zip(0..) {
                // The leaves of a folded fan share their lines.
                let is_merged = |group: NodeId| self.layout(group).merge_edges() || self.layout(group).wrapping();
                let is_own_tip = matches!(end, End::Node(node) if !is_merged(node) && !is_merged(self.parent(node)));
                let meetings = match end {
                    _ if is_own_tip => continue,
                    End::Port(_) => [Some(Meeting::Port), None],
                    End::Node(node) => {
                        [Some(Meeting::Tip(rounded(tip))), self.has_own_outline(node).then_some(Meeting::Aim(which))]
                    }
                };
                for meeting in meetings.into_iter().flatten() {
                    sets.join(route.edge.index(), *first_at.entry((end, meeting)).or_insert(route.edge.index()));
                }
            }
        }
        sets.into_lowest_members()
    }
}

pub(crate) fn name_of(graph: &Graph, element: Owner) -> &str {
    match element {
        Owner::Node(node) => graph[node].name(),
        Owner::Port(port) => graph[port].name(),
        Owner::Edge(edge) => graph[edge].name(),
    }
}

pub(crate) fn rounded(point: Point) -> (i64, i64) {
    (point.x.round() as i64, point.y.round() as i64)
}

pub(crate) fn is_drawn(points: &[Point]) -> bool {
    points.len() > 1 && points.iter().all(|&point| is_finite(&dot(point)))
}

fn routes<'a>(graph: &'a Graph, drawing: &'a Drawing) -> Vec<Route<'a>> {
    let mut routes = Vec::with_capacity(graph.edges().len());
    for edge in graph.edges() {
        let is_inside_loop = graph.is_inside_loop(edge);
        for ((source, target), points) in graph[edge].routes().zip(drawing.routes(edge)) {
            let nodes = [graph.node_of(source), graph.node_of(target)];
            let ancestor = graph.common_ancestor(nodes[0], nodes[1]);
            let is_outside_loop = nodes[0] == nodes[1] && !is_inside_loop;
            let container = graph[ancestor].parent().filter(|_| is_outside_loop).unwrap_or(ancestor);
            routes.extend(is_drawn(points).then_some(Route { edge, ends: [source, target], nodes, container, points }));
        }
    }
    routes
}

fn layouts(graph: &Graph) -> Vec<Option<Box<LayoutOptions>>> {
    let mut layouts = vec![Some(Box::new(graph.options().clone()))];
    for node in graph.nodes().skip(1).map(|node| &graph[node]) {
        let around = node.parent().and_then(|parent| layouts[parent.index()].as_deref());
        let own = around.filter(|_| !node.children().is_empty()).map(|around| node.layout().inherit(around));
        layouts.push(own.map(Box::new));
    }
    layouts
}

fn subtrees(graph: &Graph) -> Vec<Range<usize>> {
    let mut sizes = vec![1; graph.nodes().len()];
    for node in graph.nodes().rev() {
        sizes[node.index()] += graph[node].children().iter().map(|child| sizes[child.index()]).sum::<usize>();
    }
    let mut subtrees = vec![0..sizes[0]; sizes.len()];
    for node in graph.nodes() {
        let mut start = subtrees[node.index()].start + 1;
        for child in graph[node].children() {
            subtrees[child.index()] = start..start + sizes[child.index()];
            start += sizes[child.index()];
        }
    }
    subtrees
}
