//! Copies parts of graphs and of drawings.

use tierline_graph::{Constraint, Drawing, EdgeId, End, Graph, LabelId, NodeId, Point, Rect};

/// A graph made of copies, and where each came from.
pub(crate) struct Excerpt {
    pub graph: Graph,
    /// By original: its copy.
    pub copies: Vec<Option<NodeId>>,
    /// By copy: its original.
    pub nodes: Vec<NodeId>,
    pub edges: Vec<EdgeId>,
}

impl Excerpt {
    /// A copy of the root of `source` alone.
    pub(crate) fn new(source: &Graph) -> Self {
        let (mut graph, mut copies) = (Graph::new(), vec![None; source.nodes().len()]);
        copies[source.root().index()] = Some(graph.copy_node(source, source.root(), None));
        Self { graph, copies, nodes: vec![source.root()], edges: Vec::new() }
    }

    /// The `nodes` and `edges` of `source`, with the ends of those edges and all groups around them.
    pub(crate) fn of(source: &Graph, nodes: impl IntoIterator<Item = NodeId>, edges: &[EdgeId]) -> Self {
        let mut is_wanted = vec![false; source.nodes().len()];
        for node in nodes.into_iter().chain(edges.iter().flat_map(|&edge| end_nodes(source, edge))) {
            let mut next = Some(node);
            while let Some(node) = next.filter(|node| !std::mem::replace(&mut is_wanted[node.index()], true)) {
                next = source[node].parent();
            }
        }
        let mut excerpt = Self::new(source);
        for node in source.nodes().filter(|node| is_wanted[node.index()]) {
            if let Some(parent) = source[node].parent() {
                excerpt.add_node(source, node, parent);
            }
        }
        for &edge in edges {
            excerpt.add_edge(source, edge, |end| end);
        }
        excerpt.add_constraints(source);
        excerpt
    }

    /// Copies `node` into the copy of `parent`, if that has one.
    pub(crate) fn add_node(&mut self, source: &Graph, node: NodeId, parent: NodeId) {
        if let Some(parent) = self.copies[parent.index()] {
            self.copies[node.index()] = Some(self.graph.copy_node(source, node, Some(parent)));
            self.nodes.push(node);
        }
    }

    /// Copies `edge`, with its ends moved by `divert` to nodes that have copies.
    pub(crate) fn add_edge(&mut self, source: &Graph, edge: EdgeId, divert: impl Fn(End) -> End) {
        let copy_of = |end: End| {
            let (end, root) = (divert(end), self.graph.root());
            let node = source.node_of(end);
            let copy = self.copies[node.index()].unwrap_or(root);
            let End::Port(port) = end else { return End::Node(copy) };
            End::Port(self.graph[copy].ports()[source[node].ports().partition_point(|&other| other < port)])
        };
        match (source[edge].sources(), source[edge].targets()) {
            (&[from], &[to]) => {
                let copies = [copy_of(from), copy_of(to)];
                self.graph.copy_edge(source, edge, |end| copies[usize::from(end != from)]);
            }
            (sources, targets) => {
                let mut ends: Vec<(End, End)> = sources.iter().chain(targets).map(|&end| (end, copy_of(end))).collect();
                ends.sort_unstable();
                self.graph.copy_edge(source, edge, |end| ends[ends.partition_point(|entry| entry.0 < end)].1);
            }
        }
        self.edges.push(edge);
    }

    /// Copies the constraints, as far as they are about two or more nodes that have copies.
    pub(crate) fn add_constraints(&mut self, source: &Graph) {
        for constraint in source.constraints() {
            let nodes: Vec<NodeId> = constraint.nodes().iter().filter_map(|node| self.copies[node.index()]).collect();
            match constraint {
                _ if nodes.len() < 2 => {}
                Constraint::Order(_) => self.graph.add_constraint(Constraint::Order(nodes)),
                _ => self.graph.add_constraint(Constraint::SameLayer(nodes)),
            }
        }
    }

    /// The places that the originals have in `drawing`.
    pub(crate) fn drawing(&self, source: &Graph, drawing: &Drawing) -> Drawing {
        let (mut copy, from) = (Drawing::new(&self.graph), Drawn { graph: source, drawing });
        for (to, &node) in self.graph.nodes().zip(&self.nodes) {
            from.copy_node(node, &self.graph, to, &mut copy);
        }
        for (to, &edge) in self.graph.edges().zip(&self.edges) {
            from.copy_edge(edge, &self.graph, to, &mut copy);
        }
        copy
    }
}

/// The nodes at all ends of `edge`.
pub(crate) fn end_nodes(graph: &Graph, edge: EdgeId) -> impl Iterator<Item = NodeId> + Clone {
    graph[edge].sources().iter().chain(graph[edge].targets()).map(|&end| graph.node_of(end))
}

/// The labels of `node` and of its ports.
pub(crate) fn labels_at(graph: &Graph, node: NodeId) -> impl Iterator<Item = LabelId> + Clone {
    graph[node].labels().iter().chain(graph[node].ports().iter().flat_map(|&port| graph[port].labels())).copied()
}

/// `top` and all inside it, parents first.
pub(crate) fn subtree(graph: &Graph, top: NodeId) -> Vec<NodeId> {
    let (mut nodes, mut next) = (vec![top], 0);
    while let Some(&node) = nodes.get(next) {
        nodes.extend(graph[node].children());
        next += 1;
    }
    nodes
}

/// A graph with its drawing.
#[derive(Clone, Copy)]
pub(crate) struct Drawn<'a> {
    pub graph: &'a Graph,
    pub drawing: &'a Drawing,
}

impl Drawn<'_> {
    /// Gives the node `to` of `graph`, which has the same ports and labels as `node`, the same places.
    pub(crate) fn copy_node(self, node: NodeId, graph: &Graph, to: NodeId, drawing: &mut Drawing) {
        drawing.set_node(to, self.drawing.node(node));
        for (&from, &to) in self.graph[node].ports().iter().zip(graph[to].ports()) {
            drawing.set_port(to, self.drawing.port(from));
        }
        // The backgrounds of a table's cells are labels without text. A result that was read from a file lacks them, so
        // they get their given positions.
        let mut known = labels_at(self.graph, node).peekable();
        for label in labels_at(graph, to) {
            let own = &graph[label];
            let given = Rect::at(drawing.node(to).origin() + own.position().unwrap_or_default(), own.size());
            let from = known.next_if(|&from| !own.text().is_empty() || self.graph[from].text().is_empty());
            drawing.set_label(label, from.map_or(given, |from| self.drawing.label(from)));
        }
    }

    /// The same for an edge.
    pub(crate) fn copy_edge(self, edge: EdgeId, graph: &Graph, to: EdgeId, drawing: &mut Drawing) {
        let routes = self.drawing.routes(edge).map(|route| route.iter().copied());
        if self.drawing.is_curved(edge) {
            drawing.set_curves(to, routes)
        } else {
            drawing.set_routes(to, routes)
        }
        drawing.set_junctions(to, self.drawing.junctions(edge).iter().copied());
        for (&from, &to) in self.graph[edge].labels().iter().zip(graph[to].labels()) {
            drawing.set_label(to, self.drawing.label(from));
        }
    }
}

/// Moves `nodes` with their ports and labels, and `edges` with theirs.
pub(crate) fn translate(
    graph: &Graph,
    drawing: &mut Drawing,
    nodes: impl IntoIterator<Item = NodeId>,
    edges: impl IntoIterator<Item = EdgeId>,
    offset: Point,
) {
    let move_label = |drawing: &mut Drawing, label| drawing.set_label(label, drawing.label(label).translated(offset));
    for node in nodes {
        drawing.set_node(node, drawing.node(node).translated(offset));
        for &port in graph[node].ports() {
            drawing.set_port(port, drawing.port(port).translated(offset));
        }
        for label in labels_at(graph, node) {
            move_label(drawing, label);
        }
    }
    for edge in edges {
        let moved = |points: &[Point]| points.iter().map(|&point| point + offset).collect::<Vec<_>>();
        let (routes, junctions) = (drawing.routes(edge).map(moved).collect::<Vec<_>>(), moved(drawing.junctions(edge)));
        if drawing.is_curved(edge) {
            drawing.set_curves(edge, routes)
        } else {
            drawing.set_routes(edge, routes)
        }
        drawing.set_junctions(edge, junctions);
        for &label in graph[edge].labels() {
            move_label(drawing, label);
        }
    }
}
