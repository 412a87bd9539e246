//! The endpoints of a run's members.

use smallvec::SmallVec;
use tierline_graph::Side;
use tierline_stages::{Attachment, BlockId, LinkId, PinId, Spot, Unit};

use crate::ids::EndpointId;
use crate::run::Run;

/// A few endpoints of one side.
pub type Row = SmallVec<[EndpointId; 8]>;

/// An endpoint, as one run sees it. Arrays are indexed by `Face`, and only layered runs fill them.
#[derive(Clone, Copy, Debug)]
pub struct Terminal {
    /// In the flow.
    pub side: Side,
    /// How many parts meet it.
    pub uses: [u32; 2],
    pub pins: [Option<PinId>; 2],
    /// A gate's own block, or the port wire by which edges leave the top or bottom of a node.
    pub block: Option<BlockId>,
    /// In the drawing's orientation.
    pub attachment: Attachment,
    /// Where edges attach from outside, from the node's top left corner in the flow.
    pub anchor: Spot,
    pub turn: Turn,
    /// For the end of a straight line within a layer: how far right of the middle of its node it lies, in the flow.
    pub from_middle: Option<Unit>,
}

/// Where the line from an endpoint meets its links.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    /// At its pin, which is on its block if it has one.
    AtPin,
    /// At this height: it leaves the top or bottom of its node.
    At(Unit),
    /// Nowhere: it leads straight to the node above or below.
    Never,
    /// Nowhere: it is a gate at the end of the trunk of this link.
    Trunk(LinkId),
    /// Nowhere: it is a gate right above or below this member and its terminal.
    Opposite { member: usize, terminal: usize },
}

impl Terminal {
    pub fn is_used(&self) -> bool {
        self.uses != [0, 0]
    }
}

impl Run<'_> {
    /// A terminal for each endpoint, on the side that the plan gave it.
    pub fn terminals(&self) -> Vec<Terminal> {
        let mut terminals = Vec::with_capacity(self.endpoint_starts[self.members.len()]);
        for &id in self.members[usize::from(!self.scope.framed)..].iter().flat_map(|&node| self.plan.endpoints.of(node))
        {
            let attachment = self.plan.endpoints.all[id].attachment();
            let (uses, pins, block, anchor) = Default::default();
            terminals.push(Terminal {
                side: self.flow.side_to_flow(attachment.side),
                uses,
                pins,
                block,
                attachment,
                anchor,
                turn: Turn::AtPin,
                from_middle: None,
            });
        }
        terminals
    }
}
