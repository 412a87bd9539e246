//! Phase one: choosing the edges that point against the direction.

/// A directed edge between two different nodes of a [`Digraph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arc {
    /// The node that the arc leaves.
    pub source: u32,
    /// The node that the arc enters.
    pub target: u32,
    /// One arc of a higher priority counts for more than any number of arcs of lower ones.
    pub priority: u32,
    /// Whether it was in an earlier drawing, and should point as the [positions](Digraph::position) of its ends do.
    pub is_kept: bool,
}

/// A directed graph without self-loops, whose nodes are numbered in model order.
#[derive(Clone, Debug, Default)]
pub struct Digraph {
    node_count: usize,
    arcs: Vec<Arc>,
    positions: Vec<Option<f64>>,
    entries: Option<Vec<u32>>,
}

impl Digraph {
    /// A graph of `node_count` nodes and no arcs.
    pub fn new(node_count: usize) -> Self {
        Self { node_count, ..Self::default() }
    }

    /// Adds an arc, unless it is a self-loop.
    ///
    /// # Panics
    /// If an end is not a node.
    pub fn add_arc(&mut self, source: u32, target: u32, priority: u32) {
        self.add(Arc { source, target, priority, is_kept: false });
    }

    /// Adds a [kept](Arc::is_kept) arc, unless it is a self-loop.
    ///
    /// # Panics
    /// If an end is not a node.
    pub fn add_kept_arc(&mut self, source: u32, target: u32) {
        self.add(Arc { source, target, priority: 0, is_kept: true });
    }

    fn add(&mut self, arc @ Arc { source, target, .. }: Arc) {
        assert!((source.max(target) as usize) < self.node_count, "arc {source} -> {target} names a missing node");
        if source != target {
            self.arcs.push(arc);
        }
    }

    /// Records where along the direction the user put the middle of `node`.
    pub fn set_position(&mut self, node: u32, position: f64) {
        self.positions.resize(self.node_count, None);
        self.positions[node as usize] = Some(position);
    }

    /// Says that the graph is read like a flowchart, by following its arcs from its sources and from `entries`.
    ///
    /// # Panics
    /// If an entry is not a node.
    pub fn set_entries(&mut self, entries: Vec<u32>) {
        assert!(entries.iter().all(|&node| (node as usize) < self.node_count), "an entry is not a node");
        self.entries = Some(entries);
    }

    /// For a graph that is read like a flowchart: the nodes that are entered from outside it. `None` for one that has
    /// no reading order, such as a circuit.
    pub fn entries(&self) -> Option<&[u32]> {
        self.entries.as_deref()
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.node_count
    }

    /// The arcs, in model order. Parallel ones are listed one by one.
    pub fn arcs(&self) -> &[Arc] {
        &self.arcs
    }

    /// Where along the direction the user put the middle of `node`, if anywhere.
    pub fn position(&self, node: u32) -> Option<f64> {
        self.positions.get(node as usize).copied().flatten()
    }
}

/// Breaks the cycles of a graph.
pub trait CycleBreaker: Send + Sync {
    /// Lists every node once. The arcs that lead to an earlier node of the list are reversed.
    fn sequence(&self, graph: &Digraph) -> Vec<u32>;
}

impl Digraph {
    /// Checks the postcondition of [`CycleBreaker::sequence`].
    ///
    /// # Errors
    /// What is wrong, in a sentence.
    pub fn check(&self, sequence: &[u32]) -> Result<(), String> {
        super::check_permutation("node", sequence.iter().map(|&node| node as usize), self.node_count)
    }
}
