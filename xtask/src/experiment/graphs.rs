//! Random graphs as the theses describe theirs.

use tierline::pipeline::Random;
use tierline::{End, Graph, NodeId, PortConstraints, Side};

const SIZE: (f64, f64) = (30.0, 30.0);

/// One port in this many is on the top or the bottom.
const CROSSWISE_RARITY: usize = 5;

pub(super) struct Builder {
    pub graph: Graph,
    pub random: Random,
    /// Whether each end of an edge is a port of its own, on a fixed side.
    has_ports: bool,
}

impl Builder {
    pub(super) fn new(seed: u64, has_ports: bool) -> Self {
        Self { graph: Graph::new(), random: Random::new(seed), has_ports }
    }

    pub(super) fn node(&mut self, parent: NodeId) -> NodeId {
        self.graph.add_node(parent, format!("n{}", self.graph.nodes().len()), SIZE)
    }

    pub(super) fn nodes(&mut self, parent: NodeId, count: usize) -> Vec<NodeId> {
        (0..count).map(|_| self.node(parent)).collect()
    }

    /// Adds `count` nodes, of which about one in `rarity` becomes a group, and returns the leaves.
    pub(super) fn nested_nodes(&mut self, count: usize, rarity: usize) -> Vec<NodeId> {
        let mut groups = vec![self.graph.root()];
        for _ in 0..count {
            let parent = self.pick(&groups);
            let node = self.node(parent);
            groups.extend((self.random.below(rarity) == 0).then_some(node));
        }
        self.graph.nodes().filter(|&node| self.graph[node].children().is_empty()).collect()
    }

    pub(super) fn pick(&mut self, nodes: &[NodeId]) -> NodeId {
        nodes[self.random.below(nodes.len())]
    }

    /// Adds an edge from `source` to another of `nodes`.
    pub(super) fn edge_from(&mut self, source: NodeId, nodes: &[NodeId]) {
        let others: Vec<NodeId> = nodes.iter().copied().filter(|&node| node != source).collect();
        if !others.is_empty() {
            let target = self.pick(&others);
            self.edge(source, target);
        }
    }

    pub(super) fn random_edges(&mut self, nodes: &[NodeId], count: usize) {
        for _ in 0..count {
            let source = self.pick(nodes);
            self.edge_from(source, nodes);
        }
    }

    pub(super) fn edge(&mut self, source: NodeId, target: NodeId) {
        let ends = [(source, Side::East), (target, Side::West)].map(|(node, side)| self.end(node, side));
        self.graph.add_edge(format!("e{}", self.graph.edges().len()), ends[0], ends[1]);
    }

    fn end(&mut self, node: NodeId, usual: Side) -> End {
        if !self.has_ports {
            return node.into();
        }
        let is_crosswise = self.random.below(CROSSWISE_RARITY) == 0;
        let side = if is_crosswise { [Side::North, Side::South][self.random.below(2)] } else { usual };
        let port = self.graph.add_port(node, format!("p{}", self.graph.ports().len()), (4.0, 4.0));
        self.graph[port].options_mut().set_side(side);
        self.graph[node].options_mut().set_port_constraints(PortConstraints::FixedSide);
        port.into()
    }
}
