//! What a layered graph is made of.

use crate::{BlockId, ClusterId, PinId};

/// What a block stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BlockKind {
    /// A node, or a group whose inside is already laid out.
    Node,
    /// A horizontal stretch of an edge, or of several that share a port.
    Wire,
    /// A point on a group's border where edges end or pass.
    Gate,
    /// The top side of the block's cluster.
    Top,
    /// The bottom side of the block's cluster.
    Bottom,
}

impl BlockKind {
    /// Whether it is a box or the side of one, rather than a line.
    pub const fn is_solid(self) -> bool {
        matches!(self, Self::Node | Self::Top | Self::Bottom)
    }
}

/// Among siblings, or among the pins of a side, all of an upper tier precede all of a lower one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tier {
    /// Above the rest.
    Upper,
    /// The usual tier.
    Middle,
    /// Below the rest.
    Lower,
}

/// Something that has one vertical position in a range of layers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Block {
    /// The first layer it is in.
    pub first: u32,
    /// The last layer it is in.
    pub last: u32,
    /// The cluster it lies in, or bounds.
    pub cluster: ClusterId,
    /// What it stands for.
    pub kind: BlockKind,
    /// Its tier among its siblings.
    pub tier: Tier,
}

impl Block {
    /// The layer in which the body of a node that spans several stands.
    #[doc(hidden)]
    pub fn middle(&self) -> u32 {
        u32::midpoint(self.first, self.last)
    }
}

/// The left or the right side of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Face {
    /// The left side, in the block's first layer.
    West,
    /// The right side, in its last layer.
    East,
}

impl Face {
    /// Left, then right.
    pub const BOTH: [Self; 2] = [Self::West, Self::East];

    /// The other one.
    pub const fn opposite(self) -> Self {
        Self::BOTH[1 - self as usize]
    }

    /// The key of this side of `block` in [`Order::sides`](crate::Order::sides).
    #[inline]
    pub const fn of(self, block: BlockId) -> usize {
        2 * block.index() + self as usize
    }
}

/// A point on a block's side where links attach. Ports on the top and bottom of a node appear as pins of the upper
/// and lower tier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pin {
    /// The block it is on.
    pub block: BlockId,
    /// The side it is on.
    pub face: Face,
    /// Its tier on that side.
    pub tier: Tier,
    /// Whether it keeps its order relative to the other fixed pins of the side.
    pub fixed: bool,
}

/// A connection within one channel. If both pins have the same face, it is an in-layer link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The two ends.
    pub pins: [PinId; 2],
    /// A link of higher priority is straightened first.
    pub priority: u32,
}

/// A group that is laid out together with what is around it. Cluster 0 is everything, and has no entry of its own
/// in the order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cluster {
    /// The cluster around it, which has a smaller id.
    pub parent: ClusterId,
    /// The block of its top side. All that the cluster holds stands between this and `bottom`.
    pub top: BlockId,
    /// The block of its bottom side.
    pub bottom: BlockId,
    /// Whether it is a lane, which spans all layers and which links pass through at no cost.
    pub is_lane: bool,
}
