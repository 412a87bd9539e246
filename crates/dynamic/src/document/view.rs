//! The graph that is drawn while groups are collapsed.

use std::collections::{BTreeSet, HashSet};

use tierline_graph::{End, Graph, NodeId, PortConstraints, Rect, Size};

use crate::excerpt::{Excerpt, end_nodes};
use crate::memory::Memory;

/// The size of a group without one of its own, once it is a leaf.
const LEAF_SIZE: Size = Size::new(60.0, 40.0);

/// `model` with each of the `collapsed` groups as a leaf. The edges inside one are left out.
pub(super) fn collapse(model: &Graph, collapsed: &BTreeSet<String>) -> Graph {
    let mut view = Excerpt::new(model);
    // By node: the collapsed group that hides it.
    let mut hiders: Vec<Option<NodeId>> = vec![None; model.nodes().len()];
    for (node, parent) in model.nodes().filter_map(|node| Some((node, model[node].parent()?))) {
        let is_collapsed = parent != model.root() && collapsed.contains(model[parent].name());
        hiders[node.index()] = hiders[parent.index()].or(is_collapsed.then_some(parent));
        if hiders[node.index()].is_none() {
            view.add_node(model, node, parent);
        }
    }
    for edge in model.edges() {
        let hider = end_nodes(model, edge).find_map(|node| hiders[node.index()]);
        if hider.is_none() || end_nodes(model, edge).any(|node| hiders[node.index()].or(Some(node)) != hider) {
            view.add_edge(model, edge, |end| hiders[model.node_of(end).index()].map_or(end, End::Node));
        }
    }
    view.add_constraints(model);
    for (node, &original) in view.graph.nodes().zip(&view.nodes).skip(1) {
        if collapsed.contains(model[original].name()) {
            make_leaf(&mut view.graph, node);
        }
    }
    view.graph
}

/// Gives a group that has lost its children a size that holds its labels and ports.
pub(super) fn make_leaf(graph: &mut Graph, node: NodeId) {
    let own = &mut graph[node];
    if own.ports().is_empty()
        || own.options().port_constraints() < PortConstraints::FixedRatio
        || own.size() == Size::default()
    {
        own.set_size(LEAF_SIZE)
            .options_mut()
            .set_minimum_size(LEAF_SIZE)
            .set_fit_minimum(true)
            .set_fit_labels(true)
            .set_fit_ports(true);
    }
}

/// Tells `memory` where the nodes that come to light stood in their groups before those were collapsed.
pub(super) fn recall_hidden(memory: &mut Memory<'_>, old_model: &Graph) {
    let graph = memory.graph;
    let existed: HashSet<&str> = old_model.nodes().skip(1).map(|node| old_model[node].name()).collect();
    for node in
        graph.nodes().filter(|&node| memory.nodes[node.index()].is_none() && existed.contains(graph[node].name()))
    {
        let around = graph[node].parent().and_then(|parent| memory.former[parent.index()]);
        memory.former[node.index()] =
            around.zip(graph[node].position()).map(|(around, at)| Rect::at(around.origin() + at, graph[node].size()));
    }
}
