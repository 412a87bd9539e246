//! Phase five: giving each body its horizontal position, and each link its course.

use std::ops::Range;

use tierline_graph::{Align, Spacing};

use crate::units::unit;
use crate::{Anchor, BlockId, BodyId, Buckets, Error, LinkId, Observer, Ordered, PinId, Placement, Spot, Unit};

/// What a body stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BodyKind {
    /// A node with its ports, labels and self-loops.
    Node,
    /// Labels above or below a node. They share its position.
    Caption,
    /// Labels on a wire, which belong at the start, in the middle or at the end of the room they have.
    Label(Align),
    /// The vertical line from a port on the top or bottom of the surrounding group.
    Stem,
    /// The left side of a cluster. It includes the padding, so what lies inside may touch it.
    Opening,
    /// The right side of a cluster, likewise.
    Closing,
    /// A vertical line between two columns of nodes. It takes no room, and only [`Span`]s refer to it.
    Divider,
}

/// Something that takes horizontal room in a layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Body {
    /// What it stands for.
    pub kind: BodyKind,
    /// The layer it is in.
    pub layer: u32,
    /// Its position among the bodies of its layer. Bodies with the same step do not overlap vertically. Of two that do,
    /// the one with the lower step lies to the left.
    pub step: u32,
    /// Its upper end.
    pub top: Unit,
    /// Its lower end.
    pub bottom: Unit,
    /// How far it reaches left of its position.
    pub before: Unit,
    /// How far it reaches right of its position.
    pub after: Unit,
    /// The first of the bodies, all of its layer and step, that must share its position. Often the body itself.
    pub column: BodyId,
    /// Its index into [`Placed::clearances`].
    pub clearance: u32,
}

/// The distances to keep, as in [`Spacing`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clearance {
    /// Vertically between nodes.
    pub node_node: Unit,
    /// Vertically between a node and an edge.
    pub edge_node: Unit,
    /// Vertically between edges.
    pub edge_edge: Unit,
    /// Horizontally between nodes.
    pub node_node_between_layers: Unit,
    /// Horizontally between a node and an edge.
    pub edge_node_between_layers: Unit,
    /// Horizontally between edges.
    pub edge_edge_between_layers: Unit,
}

impl Clearance {
    #[doc(hidden)]
    pub fn of(spacing: &Spacing) -> Self {
        // Lines that are closer than this merge to the eye, whatever the user asks for.
        let visible = |distance: f64| unit(distance.max(1.0));
        Self {
            node_node: unit(spacing.node_node()),
            edge_node: visible(spacing.edge_node()),
            edge_edge: visible(spacing.edge_edge()),
            node_node_between_layers: visible(spacing.node_node_between_layers()),
            edge_node_between_layers: visible(spacing.edge_node_between_layers()),
            edge_edge_between_layers: visible(spacing.edge_edge_between_layers()),
        }
    }
}

/// The least horizontal distance between the positions of two bodies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span {
    /// The body in the earlier layer or step.
    pub left: BodyId,
    /// The other one.
    pub right: BodyId,
    /// The distance.
    pub distance: Unit,
    /// Whether the two are the sides of a cluster, which should be no wider than it must.
    pub tight: bool,
}

/// The middle of a node, at which the line from a pin may aim in place of meeting the node's side squarely.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Aim {
    /// The node's body.
    pub body: BodyId,
    /// How far right of the body's position the middle lies. Its height is the pin's.
    pub offset: Unit,
    /// Between which heights the line must stay within the node's layer, to keep clear of its labels and loops.
    pub heights: [Unit; 2],
}

/// A graph whose vertical positions are known, ready to be routed.
#[derive(Clone, Debug)]
pub struct Placed<'a> {
    pub(crate) ordered: &'a Ordered,
    pub(crate) placement: &'a Placement,
    pub(crate) bodies: Vec<Body>,
    pub(crate) bodies_of: Vec<Range<u32>>,
    pub(crate) spans: Vec<Span>,
    pub(crate) clearances: Vec<Clearance>,
    pub(crate) passes_on: Vec<bool>,
    pub(crate) aims: Vec<Option<Aim>>,
    pub(crate) former: Vec<(BodyId, Anchor)>,
}

impl Placed<'_> {
    /// The blocks, pins and links, with their order.
    pub fn ordered(&self) -> &Ordered {
        self.ordered
    }

    /// The vertical positions.
    pub fn placement(&self) -> &Placement {
        self.placement
    }

    /// The height at which `pin` lies.
    #[inline]
    pub fn pin_y(&self, pin: PinId) -> Unit {
        self.placement.lines[self.ordered.graph.pins()[pin].block] + self.placement.offsets[pin]
    }

    /// Whether the edges at `pin` go on beyond it rather than end there.
    #[inline]
    pub fn passes_on(&self, pin: PinId) -> bool {
        self.passes_on[pin]
    }

    /// Where the line from `pin` may aim. Only the bare ends of splines have such a place.
    pub fn aim(&self, pin: PinId) -> Option<Aim> {
        self.aims.get(pin.index()).copied().flatten()
    }

    /// The bodies that were in an earlier drawing, each with the position that it had.
    pub fn anchors(&self) -> &[(BodyId, Anchor)] {
        &self.former
    }

    /// All bodies.
    pub fn bodies(&self) -> &[Body] {
        &self.bodies
    }

    /// The bodies that the line of `block` meets, left to right. A wire without labels meets none.
    pub fn bodies_of(&self, block: BlockId) -> impl DoubleEndedIterator<Item = BodyId> + use<> {
        self.bodies_of[block].clone().map(|body| BodyId::new(body as usize))
    }

    /// The distances to keep between bodies, whether or not they overlap vertically.
    pub fn spans(&self) -> &[Span] {
        &self.spans
    }

    /// The distances to keep: first those within each cluster, then those of single nodes.
    pub fn clearances(&self) -> &[Clearance] {
        &self.clearances
    }

    /// Checks that the result of [`Router::route`] is complete.
    ///
    /// # Errors
    /// What is wrong, in a sentence.
    pub fn check(&self, routing: &Routing) -> Result<(), String> {
        super::check_count("body positions", routing.positions.len(), self.bodies.len())?;
        super::check_count("courses", routing.bends.keys(), self.ordered.graph.links().len())?;
        let known = |&(link, _): &(LinkId, Spot)| link.index() < routing.bends.keys();
        if routing.junctions.iter().all(known) { Ok(()) } else { Err("a junction names an unknown link".into()) }
    }
}

/// The horizontal position of everything, and the course of each link.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Routing {
    /// The position of each body. The origin is arbitrary.
    pub positions: Vec<Unit>,
    /// The corners of each link, from its first pin to its second. Horizontal lines join them to the pins.
    pub bends: Buckets<Spot>,
    /// The points where a net branches, each with a link that passes it.
    pub junctions: Vec<(LinkId, Spot)>,
    /// Pins that were slid within their seats to keep lines apart, with their new offsets.
    pub nudges: Vec<(PinId, Unit)>,
    /// Pins whose line ends at their [`Aim`], as its first or last corner. The driver cuts it off at the outline.
    pub aimed: Vec<PinId>,
}

/// Positions bodies and draws links.
pub trait Router: Send + Sync {
    /// A routing in which bodies that overlap vertically keep the order of their layers and steps, and every span is
    /// kept, and no link runs through a body or along another net.
    fn route(&self, graph: &Placed<'_>) -> Routing;

    /// What the engine calls in place of [`route`](Self::route). A strategy with long loops overrides it, to ask
    /// `observer` whether to go on.
    ///
    /// # Errors
    /// If `observer` cancels.
    fn try_route(&self, graph: &Placed<'_>, _observer: &dyn Observer) -> Result<Routing, Error> {
        Ok(self.route(graph))
    }
}
