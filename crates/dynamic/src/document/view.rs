//! Builds the graph that is drawn while groups are collapsed. Linear.

use std::collections::{BTreeSet, HashSet};

use tierline_graph::{End, Graph, NodeId, PortConstraints, Rect, Size};

use crate::excerpt::{Excerpt, end_nodes};
use crate::matching::Matching;

/// The size of a group without one of its own, once it is a leaf.
const LEAF_SIZE: Size = Size::new(60.0, 40.0);

/// `model` with each of the `collapsed` groups as a leaf. The edges inside one are left out.
pub(super) fn collapse(model: &Graph, collapsed: &BTreeSet<String>) -> Graph {
    let mut view = Excerpt::new(model);
    // By node: the collapsed group that hides it.
    let mut hidden_by: Vec<Option<NodeId>> = vec![None; model.nodes().len()];
    for (node, parent) in model.nodes().filter_map(|node| Some((node, model[node].parent()?))) {
        let is_collapsed = parent != model.root() && collapsed.contains(model[parent].name());
        hidden_by[node.index()] = hidden_by[parent.index()].or(is_collapsed.then_some(parent));
        if hidden_by[node.index()].is_none() {
            view.add_node(model, node, parent);
        }
    }
    for edge in model.edges() {
        let collapsed_group = end_nodes(model, edge).find_map(|node| hidden_by[node.index()]);
        if collapsed_group.is_none()
            || end_nodes(model, edge).any(|node| hidden_by[node.index()].or(Some(node)) != collapsed_group)
        {
            view.add_edge(model, edge, |end| hidden_by[model.node_of(end).index()].map_or(end, End::Node));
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

/// Tells `matching` where the nodes that an expansion shows again stood in their groups before those were collapsed.
pub(super) fn recall_hidden(matching: &mut Matching<'_>, old_model: &Graph) {
    let graph = matching.graph;
    let existed: HashSet<&str> = old_model.nodes().skip(1).map(|node| old_model[node].name()).collect();
    for node in
        graph.nodes().filter(|&node| matching.nodes[node.index()].is_none() && existed.contains(graph[node].name()))
    {
        let around = graph[node].parent().and_then(|parent| matching.former[parent.index()]);
        matching.former[node.index()] =
            around.zip(graph[node].position()).map(|(around, at)| Rect::at(around.origin() + at, graph[node].size()));
    }
}
