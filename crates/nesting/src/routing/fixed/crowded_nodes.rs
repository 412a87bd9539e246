//! Finds the nodes that have too many edges to keep them apart.

use tierline_graph::{Algorithm, Drawing, End, Graph, NodeId};
use tierline_stages::{Unit, unit};

use crate::routing::fixed::settings::Route;

/// The edges of a node may form a bundle if they would be closer than this on its shorter side.
const HUB_PITCH: f64 = 4.0;

pub(crate) struct CrowdedNodes<'a> {
    graph: &'a Graph,
    drawing: &'a Drawing,
    /// By node: how many routes end at it without a port.
    degrees: Vec<u32>,
}

impl<'a> CrowdedNodes<'a> {
    pub(crate) fn new(graph: &'a Graph, drawing: &'a Drawing) -> Self {
        let mut degrees = vec![0; graph.nodes().len()];
        for (source, target) in graph.edges().flat_map(|edge| graph[edge].routes()) {
            for end in [source, target] {
                if let End::Node(node) = end {
                    degrees[node.index()] += 1;
                }
            }
        }
        Self { graph, drawing, degrees }
    }

    /// Whether the edges of `node` may run as a close bundle: it has ports, or many edges for its size. A port without
    /// a name does not count, since it only fixes the place of a bare end.
    pub(crate) fn is_hub(&self, node: NodeId) -> bool {
        let rect = self.drawing.node(node);
        self.graph[node].ports().iter().any(|&port| !self.graph[port].name().is_empty())
            || f64::from(self.degrees[node.index()]) * HUB_PITCH > rect.width.min(rect.height)
    }

    /// The distance between the edges around the more crowded end of `route`, if that is less than its `spacing` and
    /// nothing can make room, because the user placed the nodes.
    pub(crate) fn pitch(&self, route: &Route, spacing: [Unit; 2]) -> Option<Unit> {
        let pitches = route.ends.into_iter().filter_map(|end| {
            let End::Node(node) = end else { return None };
            let rect = self.drawing.node(node);
            Some(unit(2.0 * (rect.width + rect.height)) / Unit::from(self.degrees[node.index()]))
        });
        let is_placed = self.graph.options().algorithm() == Algorithm::Route;
        pitches.min().filter(|&pitch| is_placed && pitch < spacing[0].min(spacing[1]))
    }
}
