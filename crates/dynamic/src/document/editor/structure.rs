//! The edits that add, remove and move elements. Removing and moving build the model anew, in linear time.

use std::borrow::Cow;

use tierline_graph::{Align, EdgeId, End, Graph, MAX_DEPTH, NodeId, NodeLabelPlacement, PortConstraints, Side, Size};

use super::Editor;
use crate::excerpt::{Excerpt, end_nodes, subtree};

impl Editor<'_> {
    pub(super) fn add_node(&mut self, id: &str, parent: NodeId, size: Size) -> Result<(), String> {
        self.check_free_for_end(id)?;
        if self.model[parent].depth() >= MAX_DEPTH {
            return Err(format!("node {id:?} would be nested more than {MAX_DEPTH} levels deep, which is the limit"));
        }
        self.make_group(parent);
        self.model.to_mut().add_node(parent, id, size);
        Ok(())
    }

    /// The label in the middle of a leaf becomes the title of a group.
    fn make_group(&mut self, node: NodeId) {
        let middle = NodeLabelPlacement::inside(Align::Center, Align::Center);
        for label in self.model[node].labels().to_vec() {
            let placement =
                self.model[label].options().node_placement().or(self.model[node].options().label_placement());
            if self.model[node].children().is_empty() && placement == Some(middle) {
                self.model.to_mut()[label]
                    .options_mut()
                    .set_node_placement(NodeLabelPlacement::inside(Align::Center, Align::Start));
            }
        }
    }

    pub(super) fn add_port(&mut self, id: &str, node: NodeId, size: Size, side: Option<Side>) -> Result<(), String> {
        self.check_free_for_end(id)?;
        let (constraints, graph) = (self.model[node].options().port_constraints(), self.model.to_mut());
        if constraints >= PortConstraints::FixedRatio {
            return Err(format!("the ports of {} have fixed positions, which a new one lacks", graph.describe(node)));
        }
        let port = graph.add_port(node, id, size);
        if let Some(side) = side {
            graph[port].options_mut().set_side(side);
            graph[node].options_mut().set_port_constraints(constraints.max(PortConstraints::FixedSide));
        }
        Ok(())
    }

    pub(super) fn add_edge(&mut self, id: &str, [source, target]: [End; 2]) -> Result<(), String> {
        self.check_free_for_edge(id)?;
        self.model.to_mut().add_edge(id, source, target);
        Ok(())
    }

    /// Builds the model anew from the nodes that `order` lists, parents first, and their edges but for `removed`.
    /// `moved` is a node with its new parent.
    pub(super) fn rebuild(
        &mut self,
        order: impl Fn(&Graph) -> Vec<NodeId>,
        moved: Option<[NodeId; 2]>,
        removed: Option<EdgeId>,
    ) {
        let graph = &*self.model;
        let mut copy = Excerpt::new(graph);
        for node in order(graph) {
            let parent = moved.filter(|moved| moved[0] == node).map(|moved| moved[1]).or(graph[node].parent());
            if let Some(parent) = parent {
                copy.add_node(graph, node, parent);
            }
        }
        for edge in graph.edges().filter(|&edge| Some(edge) != removed) {
            if end_nodes(graph, edge).all(|node| copy.copies[node.index()].is_some()) {
                copy.add_edge(graph, edge, |end| end);
            }
        }
        copy.add_constraints(graph);
        for (node, &original) in copy.graph.nodes().zip(&copy.nodes).skip(1) {
            if copy.graph[node].children().is_empty() && !graph[original].children().is_empty() {
                crate::document::view::make_leaf(&mut copy.graph, node);
            }
        }
        self.model = Cow::Owned(copy.graph);
    }

    pub(super) fn remove_node(&mut self, node: NodeId) {
        self.rebuild(|graph| graph.nodes().filter(|&other| other != node).collect(), None, None);
    }

    pub(super) fn regroup(&mut self, node: NodeId, parent: NodeId) -> Result<(), String> {
        let graph = &*self.model;
        if graph.is_within(parent, node) {
            return Err(format!("{} cannot be moved into itself or into a node inside it", graph.describe(node)));
        }
        if graph[node].parent() == Some(parent) {
            return Ok(());
        }
        if graph.constraints().iter().any(|constraint| constraint.nodes().contains(&node)) {
            return Err(format!("{} is in a constraint with its siblings; remove that first", graph.describe(node)));
        }
        self.make_group(parent);
        self.model.to_mut()[node].options_mut().set_pinned(false);
        let order = |graph: &Graph| {
            graph.nodes().filter(|&other| !graph.is_within(other, node)).chain(subtree(graph, node)).collect()
        };
        self.rebuild(order, Some([node, parent]), None);
        self.model.validate().map_err(|error| error.to_string())
    }

    pub(super) fn collapse(&mut self, group: NodeId) -> Result<(), String> {
        let name = self.model.describe(group);
        if self.model[group].children().is_empty() {
            return Err(format!("{name} is not a group"));
        }
        if !self.collapsed.insert(self.model[group].name().into()) {
            return Err(format!("{name} is collapsed already"));
        }
        self.note_places(subtree(&self.model, group).split_off(1));
        Ok(())
    }

    pub(super) fn expand(&mut self, group: NodeId) -> Result<(), String> {
        let id = self.model[group].name();
        if !self.collapsed.remove(id) {
            return Err(format!("node {id:?} is not collapsed"));
        }
        Ok(())
    }
}
