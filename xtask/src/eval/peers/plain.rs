//! A graph reduced to what dagre and dot both take: nested boxes, and edges between leaves.

use serde_json::{Value, json};
use tierline::{Direction, Drawing, EdgeRouting, Graph, NodeId, Point, Rect};

use super::Outcome;

pub(crate) struct Plain {
    pub graph: Graph,
}

impl Plain {
    pub(crate) fn new(full: &Graph) -> Outcome<Self> {
        let mut graph = Graph::new();
        graph.options_mut().set_direction(full.options().direction()).set_edge_routing(EdgeRouting::Polyline);
        for (node, parent) in full.nodes().filter_map(|node| Some((node, full[node].parent()?))) {
            graph.add_node(parent, full[node].name(), full[node].size());
        }
        for (edge, (source, target)) in full.edges().flat_map(|edge| full[edge].routes().map(move |ends| (edge, ends)))
        {
            let [source, target] = [source, target].map(|end| full.node_of(end));
            if !full[source].children().is_empty() || !full[target].children().is_empty() {
                return Err(format!("{} ends at a group, which this engine cannot draw", full.describe(edge)));
            }
            graph.add_edge(full[edge].name(), source, target);
        }
        Ok(Self { graph })
    }

    pub(super) fn rankdir(&self) -> &'static str {
        match self.graph.options().direction() {
            Direction::Right => "LR",
            Direction::Down => "TB",
            Direction::Left => "RL",
            Direction::Up => "BT",
        }
    }

    /// The index of the source and of the target of each edge.
    pub(super) fn edges(&self) -> impl Iterator<Item = [usize; 2]> {
        let graph = &self.graph;
        graph
            .edges()
            .flat_map(|edge| graph[edge].routes())
            .map(|(source, target)| [source, target].map(|end| graph.node_of(end).index()))
    }

    pub(super) fn to_json(&self) -> Value {
        let node = |node: NodeId| {
            let own = &self.graph[node];
            json!({ "parent": own.parent().map(NodeId::index), "width": own.size().width, "height": own.size().height })
        };
        json!({ "rankdir": self.rankdir(), "nodes": self.graph.nodes().map(node).collect::<Value>(), "edges": self.edges().collect::<Vec<_>>() })
    }

    /// Reads `[boxes, routes]`: x, y, width and height for each node, and a list of x and y for each edge.
    pub(super) fn drawing(&self, result: Value, is_curved: bool) -> Outcome<Drawing> {
        let (boxes, routes): (Vec<[f64; 4]>, Vec<Vec<[f64; 2]>>) =
            serde_json::from_value(result).map_err(|error| format!("its answer lacks a coordinate: {error}"))?;
        let mut drawing = Drawing::new(&self.graph);
        for (node, [x, y, width, height]) in self.graph.nodes().zip(boxes) {
            drawing.set_node(node, Rect::new(x, y, width, height));
        }
        for (edge, route) in self.graph.edges().zip(routes) {
            let route = [route.into_iter().map(|[x, y]| Point::new(x, y))];
            if is_curved { drawing.set_curves(edge, route) } else { drawing.set_routes(edge, route) }
        }
        Ok(drawing)
    }
}
