//! The options that hold in each group, worked out only for the groups that are asked about.

use std::collections::BTreeMap;
use std::rc::Rc;

use tierline_graph::{Algorithm, Direction, EdgeId, EdgeRouting, End, Graph, LayoutOptions, NodeId, Spacing};
use tierline_stages::{PIXEL, Unit, unit};

use crate::direction::Flow;

pub(crate) struct Settings<'a> {
    pub graph: &'a Graph,
    known: BTreeMap<NodeId, Rc<LayoutOptions>>,
}

/// One route of an edge. Arrays hold the source, then the target.
#[derive(Clone, Copy)]
pub(crate) struct Route {
    pub edge: EdgeId,
    pub ends: [End; 2],
    pub nodes: [NodeId; 2],
    /// The deepest node that it runs inside of.
    pub container: NodeId,
}

impl Route {
    pub(crate) fn all(graph: &Graph, edge: EdgeId) -> impl Iterator<Item = Self> {
        graph[edge].routes().map(move |(source, target)| {
            let nodes = [graph.node_of(source), graph.node_of(target)];
            let ancestor = graph.common_ancestor(nodes[0], nodes[1]);
            let is_outside_loop = nodes[0] == nodes[1] && !graph.is_inside_loop(edge);
            let container = graph[ancestor].parent().filter(|_| is_outside_loop).unwrap_or(ancestor);
            Self { edge, ends: [source, target], nodes, container }
        })
    }

    pub(crate) fn is_loop(&self) -> bool {
        self.nodes[0] == self.nodes[1]
    }

    /// The groups around an end whose borders the route crosses.
    pub(crate) fn groups(&self, graph: &Graph, end: usize) -> impl Iterator<Item = NodeId> {
        crate::plan::climb(graph, self.nodes[end], self.container).skip(1)
    }
}

impl<'a> Settings<'a> {
    pub(crate) fn new(graph: &'a Graph) -> Self {
        Self { graph, known: BTreeMap::from([(graph.root(), Rc::new(graph.options().clone()))]) }
    }

    /// The options inside `node`; for a leaf, those around it.
    pub(crate) fn inside(&mut self, node: NodeId) -> Rc<LayoutOptions> {
        let graph = self.graph;
        let mut group = graph[node].parent().filter(|_| graph[node].children().is_empty()).unwrap_or(node);
        let mut missing = Vec::new();
        while !self.known.contains_key(&group) {
            missing.push(group);
            group = graph[group].parent().unwrap_or(graph.root());
        }
        missing.into_iter().rev().fold(Rc::clone(&self.known[&group]), |around, group| {
            Rc::clone(self.known.entry(group).or_insert(Rc::new(graph[group].layout().inherit(&around))))
        })
    }

    pub(crate) fn around(&mut self, node: NodeId) -> Rc<LayoutOptions> {
        self.inside(self.graph[node].parent().unwrap_or(node))
    }

    /// The spacings that hold for `node` itself.
    pub(crate) fn spacing_for(&mut self, node: NodeId) -> Spacing {
        let shared = self.around(node).spacing();
        self.graph[node].options().individual_spacing().map_or(shared, |mut own| {
            own.fill_from(&shared);
            own
        })
    }

    /// The least spacing, over the groups that `route` runs in, between horizontal and between vertical segments.
    pub(crate) fn edge_spacing(&mut self, route: &Route) -> [Unit; 2] {
        let graph = self.graph;
        let distances = if route.is_loop() {
            let own = self.spacing_for(route.nodes[0]);
            [own.edge_edge().min(own.edge_edge_between_layers()).min(own.node_self_loop()); 2]
        } else {
            let groups = route.groups(graph, 0).chain(route.groups(graph, 1)).chain([route.container]);
            groups.fold([f64::INFINITY; 2], |least, group| {
                let options = self.inside(group);
                let spacing = options.spacing();
                let [x, y] = by_axis(options.direction(), [spacing.edge_edge(), spacing.edge_edge_between_layers()]);
                [least[0].min(x), least[1].min(y)]
            })
        };
        distances.map(|distance| unit(distance).max(PIXEL))
    }

    /// The shape of the routes that run inside `container`.
    pub(crate) fn edge_routing(&mut self, container: NodeId) -> EdgeRouting {
        let options = self.inside(container);
        if options.algorithm() == Algorithm::Orthogonal { EdgeRouting::Orthogonal } else { options.edge_routing() }
    }

    /// Whether the portless edges of `node` share one point on each side.
    pub(crate) fn merges_at(&mut self, node: NodeId) -> bool {
        self.around(node).merge_edges() || self.inside(node).merge_edges()
    }
}

/// Turns values for along and across `direction` into values for the x and the y axis.
pub(crate) fn by_axis<T>(direction: Direction, [along, across]: [T; 2]) -> [T; 2] {
    if Flow(direction).is_vertical() { [across, along] } else { [along, across] }
}
