//! Makes edits on a copy of a document's model.

mod lookup;
mod rules;
mod sizes;
mod structure;

use std::borrow::Cow;
use std::collections::BTreeSet;

use tierline_graph::{Graph, MAX_LENGTH, NodeId, Size};

use super::edit::Action;
use super::{Content, Document, Edit};
use crate::levels::Levels;

/// A batch of edits in progress. The model is copied only when the first edit changes it.
pub(super) struct Editor<'a> {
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

impl<'a> Editor<'a> {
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
            Action::Expand(id) => self.expand(self.node(id)?)?,
            Action::AddConstraint(rule, ids) => self.add_constraint(self.constraint(*rule, ids)?)?,
            Action::RemoveConstraint(rule, ids) => self.remove_constraint(&self.constraint(*rule, ids)?)?,
            Action::PinNode(id, position) => self.pin_node(self.node(id)?, *position)?,
            Action::UnpinNode(id) => self.unpin_node(self.node(id)?)?,
            Action::SetMovementConstraint(_, value) if !(0.0..=1.0).contains(value) => {
                return Err(format!("the movement constraint {value} is not from 0 to 1"));
            }
            Action::SetMovementConstraint(id, value) => {
                let node = self.node(id)?;
                self.model.to_mut()[node].options_mut().set_movement_constraint(*value);
            }
            Action::SetOptions(group, options) => {
                let (group, mut options) = (self.group(group.as_deref())?, (**options).clone());
                let (mut spacing, own) = (options.stated_spacing(), self.model.to_mut()[group].layout_mut());
                spacing.fill_from(&own.stated_spacing());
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

    /// When a group switches to routing alone, gives its nodes the positions at which they are drawn.
    fn hand_over_positions(&mut self) {
        if Levels::new(&self.model).is_only_routed() && !Levels::new(self.before.model()).is_only_routed() {
            self.note_places(self.model.nodes().skip(1).collect());
        }
    }

    /// Makes the drawn position of each of `nodes` its given position, unless it is pinned. A group also gets its drawn
    /// size.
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
}
