//! The graph that owns all elements, and the questions asked of its tree.

use std::ops::{Index, IndexMut};

use smallvec::{SmallVec, smallvec};

use crate::{
    Constraint, Edge, EdgeId, End, Label, LabelId, LabelOptions, LayoutOptions, Node, NodeId, Owner, Port, PortId,
    PortOptions, Size,
};

/// Nested nodes with ports, edges and labels. Index it with an id to get the element.
///
/// The order in which elements are added is the *model order*; a parent always precedes its children. Like a
/// slice, the graph panics when it is indexed with an id that it did not issue.
#[derive(Clone, Debug)]
pub struct Graph {
    nodes: Vec<Node>,
    ports: Vec<Port>,
    edges: Vec<Edge>,
    labels: Vec<Label>,
    constraints: Vec<Constraint>,
}

impl Default for Graph {
    fn default() -> Self {
        Self::new()
    }
}

impl Graph {
    /// A graph that has only its root.
    pub fn new() -> Self {
        let root = Node { name: "root".into(), ..Node::default() };
        Self { nodes: vec![root], ports: Vec::new(), edges: Vec::new(), labels: Vec::new(), constraints: Vec::new() }
    }

    /// The node that holds all others. It stands for the canvas.
    pub const fn root(&self) -> NodeId {
        NodeId(0)
    }

    /// The root's layout options.
    pub fn options(&self) -> &LayoutOptions {
        self.nodes[0].layout()
    }

    /// The root's layout options, for setting.
    pub fn options_mut(&mut self) -> &mut LayoutOptions {
        self.nodes[0].layout_mut()
    }

    /// Adds a node inside `parent`.
    pub fn add_node(&mut self, parent: NodeId, name: impl Into<String>, size: impl Into<Size>) -> NodeId {
        let id = NodeId::from_index(self.nodes.len());
        self[parent].children.push(id);
        let depth = self[parent].depth + 1;
        self.nodes.push(Node {
            name: name.into().into(),
            parent: Some(parent),
            depth,
            size: size.into(),
            ..Node::default()
        });
        id
    }

    /// Adds a port to `node`.
    pub fn add_port(&mut self, node: NodeId, name: impl Into<String>, size: impl Into<Size>) -> PortId {
        let id = PortId::from_index(self.ports.len());
        self[node].ports.push(id);
        let (name, size) = (name.into().into(), size.into());
        self.ports.push(Port {
            name,
            node,
            size,
            position: None,
            labels: SmallVec::new(),
            options: PortOptions::UNSET,
        });
        id
    }

    /// Adds an edge between any two nodes or ports.
    pub fn add_edge(&mut self, name: impl Into<String>, source: impl Into<End>, target: impl Into<End>) -> EdgeId {
        let (sources, targets) = (smallvec![source.into()], smallvec![target.into()]);
        self.edges.push(Edge {
            name: name.into().into(),
            sources,
            targets,
            labels: SmallVec::new(),
            options: None,
            route: None,
            style: None,
        });
        EdgeId::from_index(self.edges.len() - 1)
    }

    /// Adds a label to a node, a port or an edge.
    pub fn add_label(&mut self, owner: impl Into<Owner>, text: impl Into<String>, size: impl Into<Size>) -> LabelId {
        let (id, owner) = (LabelId::from_index(self.labels.len()), owner.into());
        match owner {
            Owner::Node(node) => self[node].labels.push(id),
            Owner::Port(port) => self[port].labels.push(id),
            Owner::Edge(edge) => self[edge].labels.push(id),
        }
        let (text, size) = (text.into().into(), size.into());
        self.labels.push(Label { text, owner, size, position: None, options: LabelOptions::UNSET, style: None });
        id
    }

    /// Adds a copy of a `node` of `other` inside `parent`, with its ports and labels but without its children. Without
    /// a `parent`, the copy replaces the root of this graph, which must be new.
    pub fn copy_node(&mut self, other: &Self, node: NodeId, parent: Option<NodeId>) -> NodeId {
        let Node { name, size, position, ports, labels, options, layout, style, .. } = &other[node];
        let id = parent.map_or(self.root(), |parent| self.add_node(parent, "", *size));
        let copy = &mut self[id];
        (copy.name, copy.size, copy.position) = (name.clone(), *size, *position);
        (copy.options, copy.layout, copy.style) = (options.clone(), layout.clone(), style.clone());
        self.copy_labels(other, labels, id.into());
        for port in ports.iter().map(|&port| &other[port]) {
            let copy = self.add_port(id, "", port.size);
            self[copy] = Port { node: id, labels: SmallVec::new(), ..port.clone() };
            self.copy_labels(other, &port.labels, copy.into());
        }
        id
    }

    /// Adds a copy of an `edge` of `other`, with its labels. `end` gives the end in this graph for each of its own.
    pub fn copy_edge(&mut self, other: &Self, edge: EdgeId, end: impl Fn(End) -> End) -> EdgeId {
        let Edge { name, sources, targets, labels, options, route, style } = &other[edge];
        let [sources, targets] = [sources, targets].map(|ends| ends.iter().copied().map(&end).collect());
        let (name, options, route, style) = (name.clone(), options.clone(), route.clone(), style.clone());
        self.edges.push(Edge { name, sources, targets, labels: SmallVec::new(), options, route, style });
        let id = EdgeId::from_index(self.edges.len() - 1);
        self.copy_labels(other, labels, id.into());
        id
    }

    /// Moves the children of each node for which `is_dissolved` holds up to that node's parent. All ids stay valid.
    #[doc(hidden)]
    pub fn dissolve(&mut self, is_dissolved: impl Fn(NodeId) -> bool) {
        for node in self.nodes() {
            self[node].children.clear();
            let Some(former) = self[node].parent else { continue };
            let parent = self[former].parent.filter(|_| is_dissolved(former)).unwrap_or(former);
            if parent != former {
                let offset = self[former].position.unwrap_or_default();
                self[node].position = self[node].position.map(|position| position + offset);
            }
            (self[node].parent, self[node].depth) = (Some(parent), self[parent].depth + 1);
            self[parent].children.push(node);
        }
    }

    /// Empties the list of labels of `node`. The labels stay in the graph, and their ids stay valid.
    #[doc(hidden)]
    pub fn detach_labels(&mut self, node: NodeId) {
        self[node].labels.clear();
    }

    fn copy_labels(&mut self, other: &Self, labels: &[LabelId], owner: Owner) {
        for &label in labels {
            let copy = self.add_label(owner, "", Size::default());
            self[copy] = Label { owner, ..other[label].clone() };
        }
    }

    /// Removes the rules for which `keep` is false.
    pub fn retain_constraints(&mut self, keep: impl FnMut(&Constraint) -> bool) {
        self.constraints.retain(keep);
    }

    /// Adds a rule that the layout must keep.
    pub fn add_constraint(&mut self, constraint: Constraint) {
        self.constraints.push(constraint);
    }

    /// The rules that the layout must keep.
    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// The first node, other than the root, that has no position. This serves Tierline's other crates only.
    #[doc(hidden)]
    pub fn first_unplaced(&self) -> Option<NodeId> {
        self.nodes().skip(1).find(|&node| self[node].position().is_none())
    }

    /// The node itself, or the node that the port sits on.
    #[inline]
    pub fn node_of(&self, end: End) -> NodeId {
        match end {
            End::Node(node) => node,
            End::Port(port) => self[port].node,
        }
    }

    /// Whether `node` is `ancestor` or lies inside it.
    pub fn is_within(&self, node: NodeId, ancestor: NodeId) -> bool {
        self.common_ancestor(node, ancestor) == ancestor
    }

    /// The deepest node that is or holds both `a` and `b`.
    pub fn common_ancestor(&self, mut a: NodeId, mut b: NodeId) -> NodeId {
        while a != b {
            let deeper = if self[a].depth >= self[b].depth { &mut a } else { &mut b };
            *deeper = self[*deeper].parent.unwrap_or(self.root());
        }
        a
    }

    /// Whether `edge` is a self-loop that asks to run through the inside of a node that allows it.
    pub fn is_inside_loop(&self, edge: EdgeId) -> bool {
        let edge = &self[edge];
        let node = self.node_of(edge.sources[0]);
        edge.options().inside_self_loop()
            && self[node].options().inside_self_loops()
            && edge.sources.iter().chain(&edge.targets).all(|&end| self.node_of(end) == node)
    }

    /// The deepest node that `edge` runs inside of.
    pub fn container(&self, edge: EdgeId) -> NodeId {
        let mut ends = self[edge].sources.iter().chain(&self[edge].targets).map(|&end| self.node_of(end));
        let first = self.node_of(self[edge].sources[0]);
        let ancestor = ends.clone().fold(first, |a, b| self.common_ancestor(a, b));
        let is_outside_loop = ends.all(|node| node == first) && !self.is_inside_loop(edge);
        if is_outside_loop { self[first].parent.unwrap_or(first) } else { ancestor }
    }
}

macro_rules! element_access {
    ($($field:ident: $id:ident => $element:ident, $doc:literal;)*) => {$(
        impl Graph {
            #[doc = $doc]
            #[inline]
            pub fn $field(&self) -> impl DoubleEndedIterator<Item = $id> + ExactSizeIterator + Clone + use<> {
                (0..self.$field.len() as u32).map($id)
            }
        }

        impl Index<$id> for Graph {
            type Output = $element;
            #[inline]
            fn index(&self, id: $id) -> &$element {
                &self.$field[id.index()]
            }
        }

        impl IndexMut<$id> for Graph {
            #[inline]
            fn index_mut(&mut self, id: $id) -> &mut $element {
                &mut self.$field[id.index()]
            }
        }
    )*};
}

element_access! {
    nodes: NodeId => Node, "All nodes in model order, the root first.";
    ports: PortId => Port, "All ports in model order.";
    edges: EdgeId => Edge, "All edges in model order.";
    labels: LabelId => Label, "All labels in model order.";
}
