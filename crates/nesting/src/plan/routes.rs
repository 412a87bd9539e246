//! The lines to draw, one per pair of ends, and where each lies in the tree of groups.

use tierline_graph::{EdgeId, End, Graph, LabelId, NodeId, Side};
use tierline_stages::Buckets;

use super::Levels;
use super::sides::stated_side;
use crate::pools::Pools;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RouteKind {
    /// Laid out by the phases.
    Ordinary,
    /// Drawn around its node.
    Loop,
    /// Joins a node to a comment that stands at `side` of it, in the flow. `end` is the comment's.
    Comment { end: usize, side: Side },
}

/// One line of an edge. Arrays hold the source, then the target.
#[derive(Clone, Copy, Debug)]
pub struct Route {
    pub edge: EdgeId,
    pub ends: [End; 2],
    pub nodes: [NodeId; 2],
    /// The deepest group that the line runs inside.
    pub group: NodeId,
    /// The children of `group` that hold the ends; `None` for an end on `group` itself.
    pub tops: [Option<NodeId>; 2],
    pub kind: RouteKind,
    pub reversed: bool,
    /// Whether it bears the edge's labels.
    pub is_first: bool,
}

pub struct Routes {
    /// By edge.
    pub all: Vec<Route>,
    /// By node: whether no run places it, as it is a comment that is drawn as part of another node, or a lane.
    pub attached: Vec<bool>,
    /// The ordinary routes, by the level of their group.
    pub by_level: Buckets<u32>,
}

impl Routes {
    pub fn new(graph: &Graph, pools: &Pools<'_>, levels: &Levels) -> Self {
        let mut all = Vec::with_capacity(graph.edges().len());
        for edge in graph.edges() {
            let lines = graph[edge].routes().enumerate();
            all.extend(lines.map(|(index, (source, target))| Route::new(graph, edge, [source, target], index == 0)));
        }
        let mut attached = attach_comments(graph, pools, levels, &mut all);
        for node in graph.nodes().filter(|&node| pools.is_absent(node)) {
            attached[node.index()] = true;
        }
        let ordinary = all.iter().enumerate().filter(|(_, route)| route.kind == RouteKind::Ordinary);
        let by_level = ordinary.map(|(index, route)| (levels.index(route.group), index as u32));
        let by_level = Buckets::new(levels.all().len(), by_level);
        Self { all, attached, by_level }
    }

    /// Leaves the self-loops of open groups to the phases. Only an orthogonal layout has such.
    pub fn release_loops(&mut self, graph: &Graph, open: &[bool]) {
        for route in self.all.iter_mut().filter(|route| route.kind == RouteKind::Loop && open[route.group.index()]) {
            (route.kind, route.tops) = (RouteKind::Ordinary, route.nodes.map(Some));
            route.group = graph[route.group].parent().unwrap_or(route.group);
        }
    }

    pub fn ordinary(&self) -> impl Iterator<Item = &Route> {
        self.all.iter().filter(|route| route.kind == RouteKind::Ordinary)
    }
}

impl Route {
    /// Whether it asks nothing of the layers of its ends.
    pub fn is_free(&self, graph: &Graph) -> bool {
        let options = graph[self.edge].options();
        (options.min_layers(), options.weight()) == (0, 0)
    }

    /// Whether the phases draw it.
    pub fn is_ordinary(&self) -> bool {
        self.kind == RouteKind::Ordinary
    }

    fn new(graph: &Graph, edge: EdgeId, ends: [End; 2], is_first: bool) -> Self {
        let nodes = ends.map(|end| graph.node_of(end));
        let group = graph.common_ancestor(nodes[0], nodes[1]);
        let is_loop = nodes[0] == nodes[1] && group != graph.root() && !graph.is_inside_loop(edge);
        let kind = if is_loop { RouteKind::Loop } else { RouteKind::Ordinary };
        let tops = nodes.map(|node| climb(graph, node, group).last());
        Self { edge, ends, nodes, group, tops, kind, reversed: false, is_first }
    }
}

/// `node` and its ancestors, up to but without `group`.
pub fn climb(graph: &Graph, node: NodeId, group: NodeId) -> impl Iterator<Item = NodeId> + Clone {
    std::iter::successors(Some(node), |&node| graph[node].parent()).take_while(move |&node| node != group)
}

/// Turns each comment with one plain edge into a part of the node at its other end, where that has a side to spare.
fn attach_comments(graph: &Graph, pools: &Pools<'_>, levels: &Levels, routes: &mut [Route]) -> Vec<bool> {
    let mut attached = vec![false; graph.nodes().len()];
    if !graph.nodes().any(|node| graph[node].options().comment()) {
        return attached;
    }
    let (mut degree, mut hosted) = (vec![0_u32; attached.len()], vec![0_usize; attached.len()]);
    for node in routes.iter().flat_map(|route| route.nodes) {
        degree[node.index()] += 1;
    }
    for node in graph.constraints().iter().flat_map(|rule| rule.nodes()) {
        degree[node.index()] += 2;
    }
    for route in routes.iter_mut().filter(|route| route.kind == RouteKind::Ordinary) {
        let Some(end) = (0..2).find(|&end| graph[route.nodes[end]].options().comment()) else { continue };
        let (comment, host) = (route.nodes[end], route.nodes[1 - end]);
        let edge = &graph[route.edge];
        let is_plain = degree[comment.index()] == 1
            && graph[comment].ports().is_empty()
            && !has_outside_labels(graph, comment)
            && edge.labels().is_empty()
            && edge.routes().count() == 1
            && route.ends == route.nodes.map(End::Node)
            && route.tops == route.nodes.map(Some)
            && !route.nodes.iter().any(|&node| levels.is_group(node))
            && !graph[host].options().comment()
            && !pools.is_lane(host)
            && pools.lane_of(host) == pools.lane_of(comment)
            && levels.around(graph, host).method.has_layers;
        let flow = levels.around(graph, host).flow;
        let is_spare = |side: &Side| {
            graph[host].ports().iter().all(|&port| stated_side(graph, port) != Some(flow.side_to_drawing(*side)))
        };
        let mut sides = [Side::North, Side::South];
        sides.rotate_left(hosted[host.index()] % 2);
        if let Some(side) = sides.into_iter().find(is_spare).filter(|_| is_plain) {
            route.kind = RouteKind::Comment { end, side };
            attached[comment.index()] = true;
            hosted[host.index()] += 1;
        }
    }
    attached
}

fn has_outside_labels(graph: &Graph, node: NodeId) -> bool {
    let placement =
        |&label: &LabelId| graph[label].options().node_placement().or(graph[node].options().label_placement());
    graph[node].labels().iter().filter_map(placement).any(|placement| placement.outer_side().is_some())
}
