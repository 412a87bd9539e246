//! Graphs of extreme shape, which show where time or memory grows faster than the graph and its drawing.

use std::fmt;

use tierline::pipeline::Random;
use tierline::{Graph, NodeId, Size};

use crate::building::{add_node, connect, recent};

const NODE_SIZE: Size = Size::new(40.0, 30.0);

/// How far back in the model an edge of a local family starts at most.
const REACH: usize = 16;

/// A shape of graph that strains one part of the engine. Each has a size *n*.
///
/// ```
/// assert_eq!(tierline_samples::Extreme::Complete.generate(5).edges().len(), 10);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extreme {
    /// One node with *n* leaves.
    Star,
    /// An edge between any two of *n* nodes.
    Complete,
    /// An edge from each of *n* nodes to each of *n* others.
    Bipartite,
    /// *n* edges between two nodes.
    Parallel,
    /// *n* self-loops on one node.
    Loops,
    /// One node with *n* ports, each with an edge to or from a leaf.
    Ports,
    /// *n* nodes without edges.
    Isolated,
    /// A tree of *n* groups, each with a chain of three nodes.
    Groups,
    /// *n* nodes with ten times as many edges between random pairs.
    Dag,
    /// *n* nodes with a long label on every edge.
    Labels,
    /// A square grid of up to *n* nodes.
    Grid,
}

impl Extreme {
    /// Every shape.
    pub const ALL: [Self; 11] = {
        use Extreme::{Bipartite, Complete, Dag, Grid, Groups, Isolated, Labels, Loops, Parallel, Ports, Star};
        [Star, Complete, Bipartite, Parallel, Loops, Ports, Isolated, Groups, Dag, Labels, Grid]
    };

    /// A short name for reports and command lines.
    pub fn name(self) -> &'static str {
        ["star", "complete", "bipartite", "parallel", "loops", "ports", "isolated", "groups", "dag", "labels", "grid"]
            [self as usize]
    }

    /// A size that is far beyond any everyday diagram of this shape.
    pub fn large_size(self) -> usize {
        match self {
            Self::Complete => 15,
            Self::Bipartite | Self::Dag => 20,
            Self::Groups | Self::Labels => 200,
            _ => 2000,
        }
    }

    /// The graph of `size`. Its nodes have positions on a grid, for routing alone.
    pub fn generate(self, size: usize) -> Graph {
        let mut generator = Generator { graph: Graph::new(), random: Random::new(1) };
        let Generator { graph, random } = &mut generator;
        let all = 0..size;
        let (nodes, pairs): (usize, Vec<(usize, usize)>) = match self {
            Self::Star => (size + 1, all.map(|leaf| (0, leaf + 1)).collect()),
            Self::Complete => (size, all.flat_map(|a| (a + 1..size).map(move |b| (a, b))).collect()),
            Self::Bipartite => (2 * size, all.flat_map(|a| (size..2 * size).map(move |b| (a, b))).collect()),
            Self::Parallel => (2, vec![(0, 1); size]),
            Self::Loops => (1, vec![(0, 0); size]),
            Self::Ports | Self::Isolated => (size, Vec::new()),
            Self::Groups => (0, Vec::new()),
            Self::Dag => (size, (0..10 * size).filter_map(|_| rising_pair(random, size)).collect()),
            Self::Labels => {
                let targets = (1..size).flat_map(|node| std::iter::repeat_n(node, 1 + node % 2));
                (size, targets.map(|node| (recent(random, node, REACH), node)).collect())
            }
            Self::Grid => {
                let (side, count) = (size.isqrt(), size.isqrt().pow(2));
                let across = (0..count).filter(|node| node % side + 1 < side).map(|node| (node, node + 1));
                (count, across.chain((side..count).map(|node| (node - side, node))).collect())
            }
        };
        let nodes: Vec<NodeId> = (0..nodes).map(|_| add_node(graph, graph.root(), NODE_SIZE)).collect();
        for (source, target) in pairs {
            connect(graph, nodes[source], nodes[target]);
        }
        match self {
            Self::Ports => generator.add_hub(&nodes),
            Self::Groups => generator.add_groups(size),
            Self::Labels => generator.label_edges(),
            _ => {}
        }
        generator.place_on_grid(self, size);
        generator.graph
    }
}

impl fmt::Display for Extreme {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

struct Generator {
    graph: Graph,
    random: Random,
}

impl Generator {
    fn add_hub(&mut self, leaves: &[NodeId]) {
        let graph = &mut self.graph;
        let hub = add_node(graph, graph.root(), NODE_SIZE);
        graph[hub].set_position((100.0, 100.0));
        graph[hub].options_mut().set_fit_ports(true);
        for (index, &leaf) in leaves.iter().enumerate() {
            let port = graph.add_port(hub, format!("p{index}"), (6.0, 6.0));
            if index % 2 == 0 {
                connect(graph, leaf, port);
            } else {
                connect(graph, port, leaf);
            }
        }
    }

    fn add_groups(&mut self, count: usize) {
        let (graph, mut last_nodes) = (&mut self.graph, Vec::new());
        for index in 0..count {
            let group = add_node(graph, graph.root(), NODE_SIZE);
            let chain = [15.0, 85.0, 155.0].map(|x| {
                let node = add_node(graph, group, NODE_SIZE);
                graph[node].set_position((x, 15.0));
                node
            });
            connect(graph, chain[0], chain[1]);
            connect(graph, chain[1], chain[2]);
            if index > 0 {
                connect(graph, last_nodes[recent(&mut self.random, index, REACH)], chain[0]);
            }
            last_nodes.push(chain[2]);
        }
    }

    fn label_edges(&mut self) {
        for edge in self.graph.edges() {
            let text = format!("as soon as the parcel has left the warehouse in week {}", edge.index());
            let width = 6.0 * text.len() as f64;
            self.graph.add_label(edge, text, (width, 14.0));
        }
    }

    /// Places the children of the root that have no position yet, clear of the hub or the self-loops.
    fn place_on_grid(&mut self, shape: Extreme, size: usize) {
        let (margin, pitch) = match shape {
            Extreme::Ports => (300.0 + 10.0 * size as f64, (120.0, 120.0)),
            Extreme::Loops => (100.0 + 12.0 * size as f64, (120.0, 120.0)),
            Extreme::Groups => (100.0, (300.0, 150.0)),
            Extreme::Labels => (100.0, (450.0, 150.0)),
            _ => (100.0, (120.0, 120.0)),
        };
        let graph = &mut self.graph;
        let children = graph[graph.root()].children().iter().copied();
        let nodes: Vec<NodeId> = children.filter(|&node| graph[node].position().is_none()).collect();
        let columns = (nodes.len() as f64).sqrt().ceil() as usize;
        for (index, node) in nodes.into_iter().enumerate() {
            let (column, row) = ((index % columns) as f64, (index / columns) as f64);
            graph[node].set_position((margin + pitch.0 * column, margin + pitch.1 * row));
        }
    }
}

/// Two different numbers below `limit`, the smaller first, if there are two.
fn rising_pair(random: &mut Random, limit: usize) -> Option<(usize, usize)> {
    let first = (limit > 1).then(|| random.below(limit))?;
    let second = (first + 1 + random.below(limit - 1)) % limit;
    Some((first.min(second), first.max(second)))
}
