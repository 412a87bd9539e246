//! Families of graphs that look alike at every size, for benchmarks of how time and memory grow.

use std::fmt;

use tierline::pipeline::Random;
use tierline::{Align, End, Graph, NodeId, NodeLabelPlacement, PortConstraints, PortId, Side};

use crate::building::{add_node, connect, recent};

/// How far back in the model an edge starts at most. It does not grow with the graph, as in real programs and
/// circuits, so that the size of a good drawing grows only with the number of nodes.
const REACH: usize = 24;

/// The fewest and the most children of a group: about what a person puts into one.
const GROUP_SIZES: (usize, usize) = (4, 12);

/// One actor in this many feeds a result back to an earlier one, so that there are cycles to break.
const FEEDBACK_RARITY: usize = 25;

const ACTOR_NAMES: [&str; 6] = ["Add", "Gain", "Delay", "Filter", "Multiplex", "Accumulator"];

/// A kind of graph that can be generated at any size.
///
/// ```
/// let graph = tierline_samples::Family::Tree.generate(100, 1);
/// assert_eq!(graph.edges().len(), 99);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// A random recursive tree: few layers, each very wide.
    Tree,
    /// A connected acyclic graph with about 1.5 edges a node, all between nodes that are close in the model.
    LocalDag,
    /// Groups within groups, logarithmically deep, with edges among siblings and into neighbouring groups.
    Nested,
    /// A dataflow diagram: labelled actors, ports in a fixed order, outputs that feed several inputs, some feedback.
    Ports,
}

impl Family {
    /// Every family.
    pub const ALL: [Self; 4] = [Self::Tree, Self::LocalDag, Self::Nested, Self::Ports];

    /// A short name for reports and command lines, such as `local-dag`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tree => "tree",
            Self::LocalDag => "local-dag",
            Self::Nested => "nested",
            Self::Ports => "ports",
        }
    }

    /// The graph for `seed` with exactly `nodes` nodes, counting groups but not the root. Takes linear time.
    pub fn generate(self, nodes: usize, seed: u64) -> Graph {
        let mut generator = Generator { graph: Graph::new(), random: Random::new(seed) };
        match self {
            Self::Tree => generator.tree(nodes),
            Self::LocalDag => generator.local_dag(nodes),
            Self::Nested => generator.nested(nodes),
            Self::Ports => generator.ports(nodes),
        }
        generator.graph
    }
}

impl fmt::Display for Family {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

struct Generator {
    graph: Graph,
    random: Random,
}

impl Generator {
    fn tree(&mut self, count: usize) {
        let nodes = self.add_nodes(self.graph.root(), count);
        for index in 1..count {
            let parent = nodes[self.random.below(index)];
            self.connect(parent, nodes[index]);
        }
    }

    fn local_dag(&mut self, count: usize) {
        let nodes = self.add_nodes(self.graph.root(), count);
        for index in 1..count {
            let first = self.recent(&nodes[..index], REACH);
            self.connect(first, nodes[index]);
            self.maybe_connect_another(&nodes[..index], first, nodes[index]);
        }
    }

    /// Fills nodes with children breadth first, so that leaves that are close in the model are close in the tree.
    fn nested(&mut self, count: usize) {
        let (mut groups, mut left) = (0, count);
        while left > 0 {
            let size = (GROUP_SIZES.0 + self.random.below(GROUP_SIZES.1 - GROUP_SIZES.0 + 1)).min(left);
            self.add_nodes(NodeId::from_index(groups), size);
            (groups, left) = (groups + 1, left - size);
        }
        let leaves: Vec<NodeId> = self.graph.nodes().skip(groups).collect();
        let mut siblings = 0;
        for index in 1..leaves.len() {
            let is_first = self.graph[leaves[index]].parent() != self.graph[leaves[index - 1]].parent();
            siblings = if is_first { 0 } else { siblings + 1 };
            let first = self.recent(&leaves[..index], if is_first { REACH } else { siblings });
            self.connect(first, leaves[index]);
            if !is_first {
                // One more than the siblings, so that some of these edges enter from the group before.
                self.maybe_connect_another(&leaves[index.saturating_sub(siblings + 1)..index], first, leaves[index]);
            }
        }
    }

    fn ports(&mut self, count: usize) {
        let mut outputs = Vec::new();
        for _ in 0..count {
            let actor = self.add_actor();
            let inputs = if outputs.is_empty() { 0 } else { 1 + self.random.below(2) };
            let sources: Vec<PortId> = (0..inputs).map(|_| self.recent(&outputs, REACH)).collect();
            for &source in &sources {
                let input = self.add_port(actor, Side::West);
                self.connect(source, input);
            }
            let output = self.add_port(actor, Side::East);
            outputs.push(output);
            if self.random.below(3) == 0 {
                outputs.push(self.add_port(actor, Side::East));
            }
            if let Some(&source) = sources.first()
                && self.random.below(FEEDBACK_RARITY) == 0
            {
                let control = self.add_port(self.graph[source].node(), Side::South);
                self.connect(output, control);
            }
        }
    }

    fn add_nodes(&mut self, parent: NodeId, count: usize) -> Vec<NodeId> {
        let add = |_| {
            let width = 30.0 + 10.0 * self.random.below(4) as f64;
            add_node(&mut self.graph, parent, (width, 30.0))
        };
        (0..count).map(add).collect()
    }

    fn add_actor(&mut self) -> NodeId {
        let actor = self.graph.add_node(self.graph.root(), format!("n{}", self.graph.nodes().len()), (60.0, 40.0));
        self.graph[actor].options_mut().set_port_constraints(PortConstraints::FixedOrder);
        let text = ACTOR_NAMES[self.random.below(ACTOR_NAMES.len())];
        let label = self.graph.add_label(actor, text, (7.0 * text.len() as f64, 14.0));
        self.graph[label].options_mut().set_node_placement(NodeLabelPlacement::outside(Align::Center, Align::Start));
        actor
    }

    fn add_port(&mut self, node: NodeId, side: Side) -> PortId {
        let index = self.graph[node].ports().len();
        let port = self.graph.add_port(node, format!("{}.p{index}", self.graph[node].name()), (8.0, 8.0));
        self.graph[port].options_mut().set_side(side).set_index(index as i32);
        port
    }

    /// One of the last `reach` of `items`.
    fn recent<T: Copy>(&mut self, items: &[T], reach: usize) -> T {
        items[recent(&mut self.random, items.len(), reach)]
    }

    /// Half of the time, gives `target` a second edge from one of the `earlier` nodes other than `first`.
    fn maybe_connect_another(&mut self, earlier: &[NodeId], first: NodeId, target: NodeId) {
        let second = self.recent(earlier, REACH);
        if second != first && self.random.below(2) == 0 {
            self.connect(second, target);
        }
    }

    fn connect(&mut self, source: impl Into<End>, target: impl Into<End>) {
        connect(&mut self.graph, source, target);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn every_size_gives_a_valid_graph_of_that_size() {
        for family in Family::ALL {
            for nodes in (0..40).chain([1000]) {
                let graph = family.generate(nodes, nodes as u64);
                assert_eq!(graph.nodes().len(), nodes + 1, "{family}");
                assert!(graph.validate().is_ok(), "{family} of {nodes}");
            }
        }
    }

    #[test]
    fn the_seed_decides_the_graph() {
        for family in Family::ALL {
            let [first, again, other] = [1, 1, 2].map(|seed| format!("{:?}", family.generate(30, seed)));
            assert!(first == again && first != other, "{family}");
        }
    }

    #[test]
    fn nested_graphs_are_deep_and_have_edges_across_borders() {
        let graph = Family::Nested.generate(1000, 1);
        assert!(graph.nodes().any(|node| graph[node].depth() >= 3));
        let group = |end: &[End]| graph[graph.node_of(end[0])].parent();
        let across = graph.edges().filter(|&edge| group(graph[edge].sources()) != group(graph[edge].targets())).count();
        assert!((100..500).contains(&across), "{across}");
    }

    #[test]
    fn port_graphs_share_ports_and_label_every_node() {
        let graph = Family::Ports.generate(200, 1);
        let sources: HashSet<_> = graph.edges().map(|edge| graph[edge].sources()[0]).collect();
        assert!(sources.len() < graph.edges().len());
        assert_eq!(graph.labels().len(), 200);
    }
}
