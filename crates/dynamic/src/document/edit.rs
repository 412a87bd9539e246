//! The edits that a document takes, and why one may be rejected.

use tierline_graph::{LayoutOptions, Point, Side, Size};
use tierline_pipeline::Error;

/// One change to a [`Document`](crate::Document). Elements are named by their ids.
#[derive(Clone, Debug, PartialEq)]
pub struct Edit(pub(super) Action);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Action {
    AddNode { id: String, parent: Option<String>, size: Size },
    RemoveNode(String),
    AddPort { id: String, node: String, size: Size, side: Option<Side> },
    AddEdge { id: String, ends: [String; 2] },
    RemoveEdge(String),
    LabelNode { id: String, text: String, size: Size },
    LabelEdge { id: String, text: String, size: Size },
    Resize(String, Size),
    Regroup(String, Option<String>),
    Collapse(String),
    Expand(String),
    AddConstraint(Rule, Vec<String>),
    RemoveConstraint(Rule, Vec<String>),
    PinNode(String, Option<Point>),
    UnpinNode(String),
    SetMovementConstraint(String, f64),
    SetOptions(Option<String>, Box<LayoutOptions>),
}

/// The kind of a [`Constraint`](tierline_graph::Constraint).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// The nodes share a layer.
    SameLayer,
    /// Those of the nodes that share a layer stand in the order given.
    Order,
}

fn ids<S: Into<String>>(nodes: impl IntoIterator<Item = S>) -> Vec<String> {
    nodes.into_iter().map(Into::into).collect()
}

impl Edit {
    /// Adds a node to the node `parent`, or to the root.
    pub fn add_node(id: impl Into<String>, parent: Option<&str>, size: impl Into<Size>) -> Self {
        Self(Action::AddNode { id: id.into(), parent: parent.map(Into::into), size: size.into() })
    }

    /// Removes a node with all inside it and all their edges, and takes them out of their constraints.
    pub fn remove_node(id: impl Into<String>) -> Self {
        Self(Action::RemoveNode(id.into()))
    }

    /// Adds a port to `node`. With a `side`, the node's ports keep their sides from then on.
    pub fn add_port(id: impl Into<String>, node: impl Into<String>, size: impl Into<Size>, side: Option<Side>) -> Self {
        Self(Action::AddPort { id: id.into(), node: node.into(), size: size.into(), side })
    }

    /// Adds an edge, whose `id` may also be that of a node or a port. An end is the id of a node, or else of a port,
    /// which may be written `node:port`.
    pub fn add_edge(id: impl Into<String>, source: impl Into<String>, target: impl Into<String>) -> Self {
        Self(Action::AddEdge { id: id.into(), ends: [source.into(), target.into()] })
    }

    /// Removes an edge.
    pub fn remove_edge(id: impl Into<String>) -> Self {
        Self(Action::RemoveEdge(id.into()))
    }

    /// Sets the first label of a node, whose `text` takes `size`. A node without one gets it in its middle, or at the
    /// top if it is a group. A leaf grows if the label inside it needs that.
    pub fn label_node(id: impl Into<String>, text: impl Into<String>, size: impl Into<Size>) -> Self {
        Self(Action::LabelNode { id: id.into(), text: text.into(), size: size.into() })
    }

    /// Sets the first label of an edge, whose `text` takes `size`.
    pub fn label_edge(id: impl Into<String>, text: impl Into<String>, size: impl Into<Size>) -> Self {
        Self(Action::LabelEdge { id: id.into(), text: text.into(), size: size.into() })
    }

    /// Sets the size of a leaf. For a group, or a node that is sized to fit its content, it sets the least size.
    pub fn resize(id: impl Into<String>, size: impl Into<Size>) -> Self {
        Self(Action::Resize(id.into(), size.into()))
    }

    /// Moves a node, with all inside it, into the node `parent` or to the root. It is no longer pinned then.
    pub fn regroup(id: impl Into<String>, parent: Option<&str>) -> Self {
        Self(Action::Regroup(id.into(), parent.map(Into::into)))
    }

    /// Hides the inside of a group.
    pub fn collapse(id: impl Into<String>) -> Self {
        Self(Action::Collapse(id.into()))
    }

    /// Shows the inside of a collapsed group again.
    pub fn expand(id: impl Into<String>) -> Self {
        Self(Action::Expand(id.into()))
    }

    /// Adds a constraint on two or more `nodes` that have one parent.
    pub fn add_constraint<S: Into<String>>(rule: Rule, nodes: impl IntoIterator<Item = S>) -> Self {
        Self(Action::AddConstraint(rule, ids(nodes)))
    }

    /// Removes the constraint on just these `nodes`.
    pub fn remove_constraint<S: Into<String>>(rule: Rule, nodes: impl IntoIterator<Item = S>) -> Self {
        Self(Action::RemoveConstraint(rule, ids(nodes)))
    }

    /// Pins a node with its top left corner at `position` in its parent, or else where it is.
    pub fn pin(id: impl Into<String>, position: Option<Point>) -> Self {
        Self(Action::PinNode(id.into(), position))
    }

    /// Lets the layout move a pinned node again.
    pub fn unpin(id: impl Into<String>) -> Self {
        Self(Action::UnpinNode(id.into()))
    }

    /// Sets a node's [movement constraint](tierline_graph::NodeOptions::movement_constraint).
    pub fn set_movement_constraint(id: impl Into<String>, constraint: f64) -> Self {
        Self(Action::SetMovementConstraint(id.into(), constraint))
    }

    /// Sets the values that `options` states for the inside of `group`, or of the root.
    pub fn set_options(group: Option<&str>, options: LayoutOptions) -> Self {
        Self(Action::SetOptions(group.map(Into::into), Box::new(options)))
    }
}

/// Why edits were rejected. It reads as the reason alone.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{reason}")]
pub struct EditError {
    index: Option<usize>,
    reason: String,
    layout: Option<Error>,
}

impl EditError {
    pub(super) fn new(index: Option<usize>, reason: String) -> Self {
        Self { index, reason, layout: None }
    }

    /// Which edit of the batch is at fault, unless it is the batch as a whole.
    pub fn index(&self) -> Option<usize> {
        self.index
    }

    /// The error of the layout, if each edit could be made but their result could not be drawn.
    pub fn layout(&self) -> Option<&Error> {
        self.layout.as_ref()
    }
}

impl From<Error> for EditError {
    fn from(error: Error) -> Self {
        Self { index: None, reason: error.to_string(), layout: Some(error) }
    }
}
