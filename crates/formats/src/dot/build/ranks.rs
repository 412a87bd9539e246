//! Turns `rank` and `ordering` into constraints on layers and order that do not contradict each other.

use tierline_graph::{Constraint, LayerConstraint, LayoutOptions, NodeId};

use super::Builder;
use super::values::Element;

/// Sets of nodes that share a layer.
struct Classes {
    /// By node of the graph: another of its set, or itself if it stands for the set.
    links: Vec<usize>,
    /// By the node that stands for a set.
    bands: Vec<LayerConstraint>,
}

impl Classes {
    fn find(&mut self, node: NodeId) -> usize {
        let mut index = node.index();
        while self.links[index] != index {
            self.links[index] = self.links[self.links[index]];
            index = self.links[index];
        }
        index
    }

    /// Puts `nodes` into one set within `band`, unless they are bound to another band. Returns whether it did.
    fn join(&mut self, nodes: &[NodeId], band: LayerConstraint) -> bool {
        let sets: Vec<usize> = nodes.iter().map(|&node| self.find(node)).collect();
        let mut bands = sets.iter().map(|&set| self.bands[set]).chain([band]).filter(|&b| b != LayerConstraint::None);
        let band = bands.next().unwrap_or(band);
        if bands.any(|other| other != band) {
            return false;
        }
        for &set in &sets {
            self.links[set] = sets[0];
        }
        self.bands[sets[0]] = band;
        true
    }
}

/// A subgraph that has a `rank`.
struct RankSet {
    subgraph: usize,
    /// The first or the last layer, or none for `rank=same`.
    band: LayerConstraint,
    /// The nodes within it at any depth.
    nodes: Vec<NodeId>,
}

/// Which edges of a node keep their written order.
#[derive(Clone, Copy, PartialEq)]
enum Ordering {
    Outgoing,
    Incoming,
}

impl Ordering {
    fn parse(text: &str) -> Option<Self> {
        match text {
            "out" => Some(Self::Outgoing),
            "in" => Some(Self::Incoming),
            _ => None,
        }
    }
}

impl Builder<'_> {
    pub(super) fn add_ranks(&mut self) {
        let count = self.graph.nodes().len();
        let mut classes = Classes { links: (0..count).collect(), bands: vec![LayerConstraint::None; count] };
        for RankSet { subgraph, band, mut nodes } in self.rank_sets() {
            let (element, graph) = (self.subgraph(subgraph), &self.graph);
            nodes.sort_unstable_by_key(|&node| (graph[node].parent(), node));
            nodes.dedup();
            let sibling_sets: Vec<_> = nodes.chunk_by(|&a, &b| graph[a].parent() == graph[b].parent()).collect();
            let rank = element.text("rank").unwrap_or_default();
            if sibling_sets.len() > 1 && band == LayerConstraint::None {
                // Sets that have a node in common are one.
                let mut earlier: Vec<u32> =
                    nodes.iter().filter_map(|&node| graph[node].options().layer_set()).collect();
                earlier.dedup();
                let is_joined =
                    |&node: &NodeId| graph[node].options().layer_set().is_some_and(|set| earlier.contains(&set));
                let joined = if earlier.is_empty() { Vec::new() } else { graph.nodes().filter(is_joined).collect() };
                for &node in nodes.iter().chain(&joined) {
                    self.graph[node].options_mut().set_layer_set(subgraph as u32);
                }
            } else if sibling_sets.len() > 1 {
                self.complain(element, "rank", rank, "spans clusters, and holds only within each");
            }
            for siblings in sibling_sets {
                if !classes.join(siblings, band) {
                    self.complain(element, "rank", rank, "contradicts an earlier rank, and is ignored");
                } else if band != LayerConstraint::None {
                    for &node in siblings {
                        self.graph[node].options_mut().set_layer_constraint(band);
                    }
                    // `rank=min` and `rank=max` refer to the whole group, so its unconnected parts must share one set
                    // of layers.
                    let group = self.graph[siblings[0]].parent().unwrap_or(siblings[0]);
                    self.graph[group].layout_mut().fill_from(LayoutOptions::default().set_separate_components(false));
                } else if siblings.len() > 1 {
                    self.graph.add_constraint(Constraint::SameLayer(siblings.to_vec()));
                }
            }
        }
        let mut pairs = self.ordered_neighbours();
        // An edge within a rank points from left to right.
        for edge in self.graph.edges().map(|edge| &self.graph[edge]).filter(|edge| edge.options().weight() > 0) {
            let [tail, head] = [edge.sources()[0], edge.targets()[0]].map(|end| self.graph.node_of(end));
            if classes.find(tail) == classes.find(head) {
                pairs.push([tail, head]);
            }
        }
        pairs.retain(|&[a, b]| a != b && self.graph[a].parent() == self.graph[b].parent());
        for pair in without_cycles(pairs, count) {
            self.graph.add_constraint(Constraint::Order(pair.to_vec()));
        }
    }

    /// The outermost subgraphs that have a `rank`.
    fn rank_sets(&mut self) -> Vec<RankSet> {
        let subgraphs = &self.model.subgraphs;
        // As in Graphviz, `min` and `source` name one layer, and so do `max` and `sink`.
        let is_used = |rank: &str| (1..subgraphs.len()).any(|index| self.subgraph(index).is("rank", rank));
        let first = if is_used("source") { LayerConstraint::FirstSeparate } else { LayerConstraint::First };
        let last = if is_used("sink") { LayerConstraint::LastSeparate } else { LayerConstraint::Last };
        let (mut sets, mut set_of) = (Vec::new(), vec![None; subgraphs.len()]);
        for (index, subgraph) in subgraphs.iter().enumerate().skip(1) {
            set_of[index] = subgraph.parent.and_then(|parent| set_of[parent]).or_else(|| {
                let band = self.parsed(self.subgraph(index), "rank", |text| match text {
                    "same" => Some(LayerConstraint::None),
                    "min" | "source" => Some(first),
                    "max" | "sink" => Some(last),
                    _ => None,
                })?;
                sets.push(RankSet { subgraph: index, band, nodes: Vec::new() });
                Some(sets.len() - 1)
            });
            if let Some(set) = set_of[index] {
                sets[set].nodes.extend(subgraph.nodes.iter().map(|&node| self.nodes[node]));
            }
        }
        sets
    }

    /// The pairs of nodes that `ordering` puts in order: the far ends of each two consecutive edges of a node that has
    /// it.
    fn ordered_neighbours(&mut self) -> Vec<[NodeId; 2]> {
        let model = self.model;
        let mut orderings = vec![None; model.nodes.len()];
        for ((name, attributes), ordering) in model.nodes.iter().zip(&mut orderings) {
            let element = Element { kind: "node", name, attributes };
            *ordering = self.parsed(element, "ordering", Ordering::parse);
        }
        for (index, subgraph) in model.subgraphs.iter().enumerate() {
            match self.parsed(self.subgraph(index), "ordering", Ordering::parse) {
                Some(ordering) if index == 0 => orderings.fill(Some(ordering)),
                Some(ordering) => {
                    for &node in &subgraph.nodes {
                        orderings[node] = Some(ordering);
                    }
                }
                None => {}
            }
        }
        let (mut pairs, mut latest) = (Vec::new(), vec![None; model.nodes.len()]);
        for edge in model.edges.iter().filter(|edge| edge.tail != edge.head) {
            for (ordering, [own, far]) in
                [(Ordering::Outgoing, [edge.tail, edge.head]), (Ordering::Incoming, [edge.head, edge.tail])]
            {
                if orderings[own] == Some(ordering) {
                    pairs.extend(latest[own].replace(self.nodes[far]).map(|before| [before, self.nodes[far]]));
                }
            }
        }
        pairs
    }
}

/// The `pairs` over `count` nodes, less the back edges of a depth-first search.
fn without_cycles(mut pairs: Vec<[NodeId; 2]>, count: usize) -> Vec<[NodeId; 2]> {
    pairs.sort_unstable();
    pairs.dedup();
    let first_of = |node: NodeId| pairs.partition_point(|pair| pair[0] < node);
    let (mut seen, mut open, mut kept) = (vec![false; count], vec![false; count], Vec::new());
    for &[start, _] in &pairs {
        if std::mem::replace(&mut seen[start.index()], true) {
            continue;
        }
        let mut stack = vec![(start, first_of(start))];
        while let Some((node, next)) = stack.pop() {
            let pair = pairs.get(next).filter(|pair| pair[0] == node);
            open[node.index()] = pair.is_some();
            let Some(&[_, later]) = pair else { continue };
            stack.push((node, next + 1));
            if !open[later.index()] {
                kept.push([node, later]);
            }
            if !std::mem::replace(&mut seen[later.index()], true) {
                stack.push((later, first_of(later)));
            }
        }
    }
    kept
}
