//! Where a port or a bare end lies on its node. Coordinates are relative to the node's top left corner.

use tierline_graph::{Graph, Point, PortConstraints, PortId, Rect, Side, Size};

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

    /// The point at `along` where an edge passes a group's border without a port.
    #[doc(hidden)]
    pub fn passage(side: Side, along: f64) -> Self {
        Self { side, port: None, along: Some(along), outer_edge: true, inner_edge: true }
    }

    /// Where edges from inside a group of `size` attach.
    #[doc(hidden)]
    pub fn inner_anchor(&self, graph: &Graph, size: Size) -> Point {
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

/// The port's stated border offset, or else the one that its fixed position implies. That is ignored if it lies in the
/// far half of a leaf, which contradicts the side, or off the border of a group, whose size has changed.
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
    let across = if side.is_horizontal() { node.size().height } else { node.size().width };
    let allowed = if node.children().is_empty() { -depth - across / 2.0..=f64::MAX } else { -depth..=0.0 };
    if allowed.contains(&implied) { implied } else { 0.0 }
}
