//! The label phase: sizing a node, spreading its ports, and placing the labels in and around it.
//!
//! Text never rotates, so unlike the other phases this one works in the drawing's own orientation. Coordinates are
//! relative to the node's top left corner.

use tierline_graph::{
    Graph, Insets, LabelId, LabelSideSelection, NodeId, Point, PortConstraints, PortId, Rect, Side, Size, Spacing,
};

/// A port, or the end of an edge that has none, on a side of a node.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Attachment {
    /// The side it is on.
    pub side: Side,
    /// The port, if it is one.
    pub port: Option<PortId>,
    /// How far from the top or left end of the side its edges attach, once that is known.
    pub along: Option<f64>,
    /// Whether an edge runs from it straight away from the node.
    pub outer_edge: bool,
    /// Whether an edge runs from it straight into the node, which is then a group.
    pub inner_edge: bool,
}

impl Attachment {
    /// An attachment without a position or edges.
    pub fn new(side: Side, port: Option<PortId>) -> Self {
        Self { side, port, along: None, outer_edge: false, inner_edge: false }
    }

    /// How far the port reaches along the side before and after the line of its edges.
    pub fn reach(&self, graph: &Graph) -> (f64, f64) {
        let Some(port) = self.port else { return (0.0, 0.0) };
        let (size, anchor) = (graph[port].size(), graph[port].options().anchor());
        let (length, anchor) = if self.side.is_horizontal() {
            (size.width, anchor.map(|anchor| anchor.x))
        } else {
            (size.height, anchor.map(|anchor| anchor.y))
        };
        let before = anchor.unwrap_or(length / 2.0);
        (before, length - before)
    }

    /// The port's box on a node of `size`; a point on the border if there is no port.
    pub fn rect(&self, graph: &Graph, size: Size) -> Rect {
        let own = self.port.map_or(Size::default(), |port| graph[port].size());
        let offset = self.port.map_or(0.0, |port| border_offset(graph, port, self.side));
        let start = self.along.unwrap_or(0.0) - self.reach(graph).0;
        let origin = match self.side {
            Side::North => Point::new(start, -own.height - offset),
            Side::East => Point::new(size.width + offset, start),
            Side::South => Point::new(start, size.height + offset),
            Side::West => Point::new(-own.width - offset, start),
        };
        Rect::at(origin, own)
    }

    /// Where edges from beyond the side attach, on a node of `size`.
    pub fn anchor(&self, graph: &Graph, size: Size) -> Point {
        let rect = self.rect(graph, size);
        if let Some(anchor) = self.port.and_then(|port| graph[port].options().anchor()) {
            return rect.origin() + anchor;
        }
        let along = self.along.unwrap_or(0.0);
        match self.side {
            Side::North => Point::new(along, rect.y),
            Side::East => Point::new(rect.right(), along),
            Side::South => Point::new(along, rect.bottom()),
            Side::West => Point::new(rect.x, along),
        }
    }
}

impl Attachment {
    /// Where edges from inside a group of `size` attach.
    pub(crate) fn inner_anchor(&self, graph: &Graph, size: Size) -> Point {
        let (rect, outer) = (self.rect(graph, size), self.anchor(graph, size));
        match self.side {
            _ if self.port.is_some_and(|port| graph[port].options().anchor().is_some()) => outer,
            Side::North => Point::new(outer.x, rect.bottom()),
            Side::East => Point::new(rect.x, outer.y),
            Side::South => Point::new(outer.x, rect.y),
            Side::West => Point::new(rect.right(), outer.y),
        }
    }
}

/// The stated offset, or the one that a fixed position implies if that leaves the port touching the border.
fn border_offset(graph: &Graph, id: PortId, side: Side) -> f64 {
    let (port, node) = (&graph[id], &graph[graph[id].node()]);
    let stated = port.options().border_offset();
    let is_fixed = node.options().port_constraints() == PortConstraints::FixedPosition;
    let Some(position) = port.position().filter(|&at| is_fixed && stated == 0.0 && at != Point::default()) else {
        return stated;
    };
    let (implied, depth) = match side {
        Side::North => (-position.y - port.size().height, port.size().height),
        Side::East => (position.x - node.size().width, port.size().width),
        Side::South => (position.y - node.size().height, port.size().height),
        Side::West => (-position.x - port.size().width, port.size().width),
    };
    if implied >= -depth && (implied <= 0.0 || node.children().is_empty()) { implied } else { 0.0 }
}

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

/// What the labels of a group and of its ports need. Arrays are indexed by [`Side`].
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
