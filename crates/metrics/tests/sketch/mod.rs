//! Builds a graph and its drawing together.

#![allow(dead_code, reason = "each test file uses a part")]

use tierline_graph::{Drawing, EdgeId, End, Graph, LabelId, NodeId, Owner, Point, PortId, Rect};
use tierline_metrics::{FaultKind, Figures, check, measure};

pub(crate) const ROOT: NodeId = NodeId::from_index(0);

/// The places of all elements, in model order.
pub(crate) struct Sketch {
    pub(crate) graph: Graph,
    pub(crate) nodes: Vec<Rect>,
    pub(crate) ports: Vec<Rect>,
    pub(crate) labels: Vec<Rect>,
    pub(crate) routes: Vec<Vec<Vec<Point>>>,
}

pub(crate) fn rect([x, y, width, height]: [i32; 4]) -> Rect {
    Rect::new(x.into(), y.into(), width.into(), height.into())
}

pub(crate) fn line(points: &[(i32, i32)]) -> Vec<Point> {
    points.iter().map(|&(x, y)| Point::new(x.into(), y.into())).collect()
}

impl Sketch {
    /// An empty canvas of 1000 by 1000.
    pub(crate) fn new() -> Self {
        let nodes = vec![rect([0, 0, 1000, 1000])];
        Self { graph: Graph::new(), nodes, ports: Vec::new(), labels: Vec::new(), routes: Vec::new() }
    }

    pub(crate) fn node(&mut self, parent: NodeId, place: [i32; 4]) -> NodeId {
        self.nodes.push(rect(place));
        self.graph.add_node(parent, format!("n{}", self.nodes.len() - 1), rect(place).size())
    }

    pub(crate) fn port(&mut self, node: NodeId, place: [i32; 4]) -> PortId {
        self.ports.push(rect(place));
        self.graph.add_port(node, format!("p{}", self.ports.len()), rect(place).size())
    }

    pub(crate) fn label(&mut self, owner: impl Into<Owner>, place: [i32; 4]) -> LabelId {
        self.labels.push(rect(place));
        self.graph.add_label(owner, "text", rect(place).size())
    }

    pub(crate) fn edge(&mut self, source: impl Into<End>, target: impl Into<End>, points: &[(i32, i32)]) -> EdgeId {
        self.routes.push(vec![line(points)]);
        self.graph.add_edge(format!("e{}", self.routes.len()), source, target)
    }

    pub(crate) fn drawing(&self) -> Drawing {
        let mut drawing = Drawing::new(&self.graph);
        self.graph.nodes().for_each(|node| drawing.set_node(node, self.nodes[node.index()]));
        self.graph.ports().for_each(|port| drawing.set_port(port, self.ports[port.index()]));
        self.graph.labels().for_each(|label| drawing.set_label(label, self.labels[label.index()]));
        self.graph.edges().for_each(|edge| drawing.set_routes(edge, self.routes[edge.index()].clone()));
        drawing
    }

    pub(crate) fn figures(&self) -> Figures {
        measure(&self.graph, &self.drawing())
    }

    /// Asserts that the drawing has faults of just these kinds.
    #[track_caller]
    pub(crate) fn expect(&self, kinds: &[FaultKind]) {
        let faults = check(&self.graph, &self.drawing());
        let mut found: Vec<_> = faults.iter().map(|fault| fault.kind()).collect();
        found.dedup();
        assert_eq!(found, kinds, "{faults:#?}");
    }
}
