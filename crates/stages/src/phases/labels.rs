//! The label phase: sizing a node, spreading its ports, and placing the labels in and around it.
//!
//! Text never rotates, so unlike the other phases this one works in the drawing's own orientation. Coordinates are
//! relative to the node's top left corner.

use tierline_graph::{Graph, Insets, LabelId, LabelSideSelection, NodeId, Point, Rect, Size, Spacing};

use crate::Attachment;

/// One node with everything that is attached to it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NodeScene<'a> {
    /// The graph that holds the node.
    pub graph: &'a Graph,
    /// The node.
    pub node: NodeId,
    /// The spacings that hold for it: its own, then its parent's.
    pub spacing: &'a Spacing,
    /// For a group whose inner edges may turn between the border and the content, the box that they head for.
    pub content: Option<Rect>,
}

impl<'a> NodeScene<'a> {
    /// The scene of `node`.
    pub fn new(graph: &'a Graph, node: NodeId, spacing: &'a Spacing) -> Self {
        Self { graph, node, spacing, content: None }
    }
}

/// What the labels of a group and of its ports need. Arrays are indexed by [`Side`](tierline_graph::Side).
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct GroupRoom {
    /// The depth of the band inside each side that holds labels. Padding and children come after it.
    pub inside: Insets,
    /// The depth of the band outside each side that holds labels and ports.
    pub outside: Insets,
    /// The length of a stretch of each side that edges and ports must leave free, for the group's own labels.
    pub clear: [f64; 4],
    /// The least size of the group, with which its own labels reach past no corner.
    pub minimum: Size,
}

/// What decides the side of an edge's labels. Here the layout runs left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EdgeLabelSite {
    /// The user's choice.
    pub selection: LabelSideSelection,
    /// Whether the edge points against the direction.
    pub reversed: bool,
    /// Whether another edge leaves one of its ends above it.
    pub neighbor_above: bool,
    /// Whether another edge leaves one of its ends below it.
    pub neighbor_below: bool,
}

impl EdgeLabelSite {
    /// The site of an edge that follows the direction and has no neighbours.
    pub fn new(selection: LabelSideSelection) -> Self {
        Self { selection, reversed: false, neighbor_above: false, neighbor_below: false }
    }
}

/// Sizes nodes and places labels. Attachments always come sorted by side, and within a side from the top or left.
pub trait LabelPlacer: Send + Sync {
    /// The size of a node without children: the given one, unless its options ask for a fit.
    fn node_size(&self, scene: &NodeScene<'_>, attachments: &[Attachment]) -> Size;

    /// The room to reserve in and around a group, before any position is known.
    fn group_room(&self, scene: &NodeScene<'_>, attachments: &[Attachment]) -> GroupRoom;

    /// How much of a group's side an attachment takes, labels included, before and after the line of its edges.
    fn footprint(&self, scene: &NodeScene<'_>, attachment: &Attachment) -> (f64, f64);

    /// Gives a position to each attachment that has none, keeping their order and the positions of the others.
    fn spread(&self, scene: &NodeScene<'_>, size: Size, attachments: &mut [Attachment]);

    /// Appends the top left corner of every label of the node and of its ports. No label may touch another label
    /// or the edge of an attachment.
    fn place(&self, scene: &NodeScene<'_>, size: Size, attachments: &[Attachment], out: &mut Vec<(LabelId, Point)>);

    /// Whether all labels of an edge go above it rather than below.
    fn is_above(&self, site: &EdgeLabelSite) -> bool;
}
