//! Makes edits on a copy of a document's model. Finding an element takes one pass over its kind, and so does removing.

use std::borrow::Cow;
use std::collections::BTreeSet;

use tierline_graph::{
    Algorithm, Align, Constraint, EdgeId, End, Graph, MAX_DEPTH, MAX_LENGTH, NodeId, NodeLabelPlacement, Owner, Point,
    PortConstraints, Side, Size,
};

use super::edit::Action;
use super::{Content, Document, Edit, Rule};
use crate::excerpt::{Excerpt, end_nodes, subtree};
use crate::levels::Levels;

/// The size of a group without one of its own, once it is a leaf.
pub(super) const LEAF_SIZE: Size = Size::new(60.0, 40.0);

pub(super) struct Draft<'a> {
    before: &'a Document,
    model: Cow<'a, Graph>,
    collapsed: BTreeSet<String>,
    pub has_new_options: bool,
}

fn check_size(size: Size) -> Result<Size, String> {
    let is_valid = [size.width, size.height].iter().all(|length| (0.0..=MAX_LENGTH).contains(length));
    is_valid
        .then_some(size)
        .ok_or_else(|| format!("the size {} by {} is not from 0 to {MAX_LENGTH}", size.width, size.height))
}

impl<'a> Draft<'a> {
    pub(super) fn new(before: &'a Document) -> Self {
        Self {
            before,
            model: Cow::Borrowed(before.model()),
            collapsed: before.content.collapsed.clone(),
            has_new_options: false,
        }
    }

    pub(super) fn make(&mut self, Edit(action): &Edit) -> Result<(), String> {
        match action {
            Action::AddNode { id, parent, size } => {
                self.add_node(id, self.group(parent.as_deref())?, check_size(*size)?)?
            }
            Action::RemoveNode(id) => self.remove_node(self.node(id)?),
            Action::AddPort { id, node, size, side } => {
                self.add_port(id, self.node(node)?, check_size(*size)?, *side)?
            }
            Action::AddEdge { id, ends } => self.add_edge(id, [self.end(&ends[0])?, self.end(&ends[1])?])?,
            Action::RemoveEdge(id) => self.rebuild(|graph| graph.nodes().collect(), None, Some(self.edge(id)?)),
            Action::LabelNode { id, text, size } => self.label_node(self.node(id)?, text, check_size(*size)?),
            Action::LabelEdge { id, text, size } => self.label(self.edge(id)?.into(), text, check_size(*size)?),
            Action::Resize(id, size) => self.resize(self.node(id)?, check_size(*size)?),
            Action::Regroup(id, parent) => self.regroup(self.node(id)?, self.group(parent.as_deref())?)?,
            Action::Collapse(id) => self.collapse(self.node(id)?)?,
            Action::Expand(id) if !self.collapsed.remove(self.model[self.node(id)?].name()) => {
                return Err(format!("node {id:?} is not collapsed"));
            }
            Action::Expand(_) => {}
            Action::AddConstraint(rule, ids) => self.add_constraint(self.constraint(*rule, ids)?)?,
            Action::RemoveConstraint(rule, ids) => self.remove_constraint(&self.constraint(*rule, ids)?)?,
            Action::Pin(id, position) => self.pin(self.node(id)?, *position)?,
            Action::Unpin(id) => self.unpin(self.node(id)?)?,
            Action::SetMovementConstraint(_, value) if !(0.0..=1.0).contains(value) => {
                return Err(format!("the movement constraint {value} is not from 0 to 1"));
            }
            Action::SetMovementConstraint(id, value) => {
                let node = self.node(id)?;
                self.model.to_mut()[node].options_mut().set_movement_constraint(*value);
            }
            Action::SetOptions(group, options) => {
                let (group, mut options) = (self.group(group.as_deref())?, (**options).clone());
                let (mut spacing, own) = (options.spacing(), self.model.to_mut()[group].layout_mut());
                spacing.fill_from(&own.spacing());
                options.fill_from(own);
                *own = options.set_spacing(spacing).clone();
                self.has_new_options = true;
                self.model.validate().map_err(|error| error.to_string())?;
            }
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Content {
        if self.has_new_options {
            self.hand_over_positions();
        }
        if !self.collapsed.is_empty() {
            let groups = self.model.nodes().skip(1).filter(|&node| !self.model[node].children().is_empty());
            self.collapsed = groups
                .map(|node| self.model[node].name())
                .filter(|&id| self.collapsed.contains(id))
                .map(Into::into)
                .collect();
        }
        Content::new(self.model.into_owned(), self.collapsed)
    }

    /// Nodes that come under [`Algorithm::Route`] stay where they are drawn.
    fn hand_over_positions(&mut self) {
        let is_routed =
            |levels: &Levels| levels.all().iter().any(|level| level.options.algorithm() == Algorithm::Route);
        if is_routed(&Levels::new(&self.model)) && !is_routed(&Levels::new(self.before.model())) {
            self.note_places(self.model.nodes().skip(1).collect());
        }
    }

    /// Makes where `nodes` are drawn their given position, unless they are pinned, and for groups also their size.
    fn note_places(&mut self, nodes: Vec<NodeId>) {
        let (graph, drawing) = (self.before.graph(), self.before.drawing());
        let drawn: std::collections::HashMap<&str, NodeId> =
            graph.nodes().skip(1).map(|node| (graph[node].name(), node)).collect();
        for node in nodes {
            let own = &mut self.model.to_mut()[node];
            let Some((old, parent)) = drawn.get(own.name()).and_then(|&old| Some((old, graph[old].parent()?))) else {
                continue;
            };
            if !own.options().pinned() {
                own.set_position(drawing.node(old).origin() - drawing.node(parent).origin());
            }
            if !graph[old].children().is_empty() {
                own.set_size(drawing.node(old).size());
            }
        }
    }

    fn node(&self, id: &str) -> Result<NodeId, String> {
        self.model
            .nodes()
            .skip(1)
            .find(|&node| self.model[node].name() == id)
            .ok_or_else(|| format!("there is no node {id:?}"))
    }

    fn group(&self, id: Option<&str>) -> Result<NodeId, String> {
        id.map_or(Ok(self.model.root()), |id| self.node(id))
    }

    fn edge(&self, id: &str) -> Result<EdgeId, String> {
        self.model.edges().find(|&edge| self.model[edge].name() == id).ok_or_else(|| format!("there is no edge {id:?}"))
    }

    fn end(&self, id: &str) -> Result<End, String> {
        let graph = &*self.model;
        let is_named = |port: &tierline_graph::PortId| {
            let (name, node) = (graph[*port].name(), graph[graph[*port].node()].name());
            name == id || id.strip_prefix(node).and_then(|rest| rest.strip_prefix(':')) == Some(name)
        };
        self.node(id).map(End::Node).or_else(|_| match graph.ports().filter(is_named).take(2).collect::<Vec<_>>()[..] {
            [] => Err(format!("there is no node or port {id:?}")),
            [port] => Ok(End::Port(port)),
            _ => Err(format!("several nodes have a port {id:?}; write it as node:port")),
        })
    }

    /// Nodes, ports and edges share their ids when they are written to a file.
    fn check_free(&self, id: &str) -> Result<(), String> {
        let graph = &*self.model;
        let is_taken = graph.nodes().any(|node| graph[node].name() == id)
            || graph.ports().any(|port| graph[port].name() == id)
            || graph.edges().any(|edge| graph[edge].name() == id);
        match id {
            "" => Err("an id cannot be empty".into()),
            _ if is_taken => Err(format!("the id {id:?} is taken")),
            _ => Ok(()),
        }
    }

    fn add_node(&mut self, id: &str, parent: NodeId, size: Size) -> Result<(), String> {
        self.check_free(id)?;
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

    fn add_port(&mut self, id: &str, node: NodeId, size: Size, side: Option<Side>) -> Result<(), String> {
        self.check_free(id)?;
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

    fn add_edge(&mut self, id: &str, [source, target]: [End; 2]) -> Result<(), String> {
        self.check_free(id)?;
        self.model.to_mut().add_edge(id, source, target);
        Ok(())
    }

    /// Builds the model anew from the nodes that `order` lists, parents first, and their edges but for `removed`.
    /// `moved` is a node with its new parent.
    fn rebuild(&mut self, order: impl Fn(&Graph) -> Vec<NodeId>, moved: Option<[NodeId; 2]>, removed: Option<EdgeId>) {
        let graph = &*self.model;
        let mut copy = Excerpt::new(graph);
        for node in order(graph) {
            let parent = moved.filter(|moved| moved[0] == node).map(|moved| moved[1]).or(graph[node].parent());
            parent.into_iter().for_each(|parent| copy.add_node(graph, node, parent));
        }
        for edge in graph.edges().filter(|&edge| Some(edge) != removed) {
            if end_nodes(graph, edge).all(|node| copy.copies[node.index()].is_some()) {
                copy.add_edge(graph, edge, |end| end);
            }
        }
        copy.add_constraints(graph);
        for (node, &original) in copy.graph.nodes().zip(&copy.nodes).skip(1) {
            if copy.graph[node].children().is_empty() && !graph[original].children().is_empty() {
                super::view::make_leaf(&mut copy.graph, node);
            }
        }
        self.model = Cow::Owned(copy.graph);
    }

    fn remove_node(&mut self, node: NodeId) {
        self.rebuild(|graph| graph.nodes().filter(|&other| other != node).collect(), None, None);
    }

    fn regroup(&mut self, node: NodeId, parent: NodeId) -> Result<(), String> {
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

    fn label(&mut self, owner: Owner, text: &str, size: Size) {
        let graph = self.model.to_mut();
        let labels = match owner {
            Owner::Node(node) => graph[node].labels(),
            Owner::Port(port) => graph[port].labels(),
            Owner::Edge(edge) => graph[edge].labels(),
        };
        let label = labels.first().copied().unwrap_or_else(|| graph.add_label(owner, text, size));
        graph[label].set_text(text).set_size(size);
    }

    fn label_node(&mut self, node: NodeId, text: &str, size: Size) {
        let is_new = self.model[node].labels().is_empty();
        self.label(node.into(), text, size);
        let (label, graph) = (self.model[node].labels()[0], self.model.to_mut());
        let is_leaf = graph[node].children().is_empty();
        if is_new && graph[node].options().label_placement().is_none() {
            let placement =
                NodeLabelPlacement::inside(Align::Center, if is_leaf { Align::Center } else { Align::Start });
            graph[label].options_mut().set_node_placement(placement);
        }
        let placement = graph[label].options().node_placement().or(graph[node].options().label_placement());
        if is_leaf && placement.is_some_and(|placement| placement.outer_side().is_none()) {
            // The corners of a box are missing from any other shape.
            let slack = if *graph[node].style().shape() == tierline_graph::Shape::Rectangle {
                1.0
            } else {
                std::f64::consts::SQRT_2
            };
            let (own, padding) = (graph[node].size(), graph[node].options().label_padding());
            let needed = [size.width + padding.left + padding.right, size.height + padding.top + padding.bottom]
                .map(|length| (length * slack).ceil());
            graph[node].set_size((own.width.max(needed[0]), own.height.max(needed[1])));
        }
    }

    fn resize(&mut self, node: NodeId, size: Size) {
        let own = &mut self.model.to_mut()[node];
        if own.set_size(size).options().is_resizable() || !own.children().is_empty() {
            own.options_mut().set_fit_minimum(true).set_minimum_size(size);
        }
    }

    fn collapse(&mut self, group: NodeId) -> Result<(), String> {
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

    fn constraint(&self, rule: Rule, ids: &[String]) -> Result<Constraint, String> {
        let nodes = ids.iter().map(|id| self.node(id)).collect::<Result<Vec<_>, _>>()?;
        if nodes.len() < 2 || nodes.iter().collect::<BTreeSet<_>>().len() < nodes.len() {
            return Err("a constraint needs two or more nodes, each named once".into());
        }
        Ok(if rule == Rule::Order { Constraint::Order(nodes) } else { Constraint::SameLayer(nodes) })
    }

    fn add_constraint(&mut self, constraint: Constraint) -> Result<(), String> {
        self.model.to_mut().add_constraint(constraint);
        tierline_pipeline::vet(&self.model).map(drop).map_err(|error| error.to_string())
    }

    fn remove_constraint(&mut self, constraint: &Constraint) -> Result<(), String> {
        let is_same = |other: &Constraint| match (constraint, other) {
            (Constraint::SameLayer(a), Constraint::SameLayer(b)) => BTreeSet::from_iter(a) == BTreeSet::from_iter(b),
            _ => constraint == other,
        };
        if !self.model.constraints().iter().any(is_same) {
            return Err("there is no such constraint on just these nodes".into());
        }
        self.model.to_mut().retain_constraints(|other| !is_same(other));
        Ok(())
    }

    fn pin(&mut self, node: NodeId, position: Option<Point>) -> Result<(), String> {
        let (graph, drawing, name) = (self.before.graph(), self.before.drawing(), self.model.describe(node));
        let drawn = || {
            let old = graph.nodes().skip(1).find(|&old| graph[old].name() == self.model[node].name())?;
            Some(drawing.node(old).origin() - drawing.node(graph[old].parent()?).origin())
        };
        let at =
            position.or_else(drawn).ok_or_else(|| format!("{name} is not drawn yet, so its pin needs a position"))?;
        if ![at.x, at.y].iter().all(|value| (0.0..=MAX_LENGTH).contains(value)) {
            return Err(format!("{name} cannot be pinned at {}, {}: both must be from 0 to {MAX_LENGTH}", at.x, at.y));
        }
        self.model.to_mut()[node].set_position(at).options_mut().set_pinned(true);
        Ok(())
    }

    fn unpin(&mut self, node: NodeId) -> Result<(), String> {
        if !self.model[node].options().pinned() {
            return Err(format!("{} is not pinned", self.model.describe(node)));
        }
        self.model.to_mut()[node].options_mut().set_pinned(false);
        Ok(())
    }
}
