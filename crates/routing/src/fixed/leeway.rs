//! How close to others each wire may be routed, and which wires are spread evenly afterwards.

use tierline_graph::NodeId;
use tierline_stages::fixed::{Field, Strand, Wire};
use tierline_stages::{Buckets, PIXEL, Unit};

/// Lines that are closer than this overlap.
pub(super) const APART: Unit = 3 * PIXEL / 5;

/// Lines that are closer than this look like one, unless a common hub tells the reader that they are a bundle.
pub(super) const CLEARANCE: Unit = 2 * PIXEL;

/// Up to this many wires, none is thin. So few hardly meet, and spreading them afterwards would gain nothing.
pub(super) const FEW_WIRES: usize = 8;

/// A new wire fits between two others only if they are twice its least distance apart. With a least distance of a third
/// of the pitch around its node, there is room for all wires, and they still use all sides of the node.
const PITCH_DIVISOR: Unit = 3;

/// Only the wires of a node around which they are closer than this may overlap.
const OVERLAPPING_PITCH: Unit = 4 * PIXEL;

/// What holds between a wire or line and the others.
#[derive(Clone, Copy)]
pub(super) struct Leeway {
    hubs: [Option<NodeId>; 2],
    /// What takes the place of its spacing once it is closed up for lack of room.
    pub least: Option<Unit>,
    /// Whether `spread` may move it: it is orthogonal, and has no labels and no branches.
    pub is_movable: bool,
    /// Whether one of its ends has only one door, as at a port.
    pub is_held: bool,
    /// Whether its search ignores the preferred distance from other thin wires; `spread` restores that afterwards. Such
    /// a search is several times as fast, and no wire makes a detour where moving others would give it room.
    pub is_thin: bool,
}

impl Leeway {
    /// For each wire of `field`, and then each line.
    pub(super) fn all(field: &Field, at_joint: &Buckets<(u32, u8)>) -> Vec<Self> {
        let fixed = |strand: &Strand| Self {
            hubs: strand.hubs,
            least: None,
            is_movable: false,
            is_held: false,
            is_thin: false,
        };
        let of_wire = |wire: &Wire| {
            let Strand { joints, is_slanted, .. } = wire.strand;
            let is_single = joints.iter().all(|&joint| at_joint[joint as usize].len() == 1);
            let is_movable = is_single && !is_slanted && wire.tags.is_empty();
            let is_held = wire.ends.iter().any(|end| end.doors.len() == 1);
            let is_thin =
                is_movable && !is_held && wire.ends[0].node != wire.ends[1].node && field.wires.len() > FEW_WIRES;
            Self { is_movable, is_held, is_thin, ..fixed(&wire.strand) }
        };
        field.wires.iter().map(of_wire).chain(field.lines.iter().map(|line| fixed(&line.strand))).collect()
    }

    /// Lets `wire` run closer to others than its spacing, or closer yet.
    pub(super) fn close_up(&mut self, wire: &Wire) {
        let first = wire.pitch.map_or(CLEARANCE, |pitch| pitch / PITCH_DIVISOR);
        // In a bundle the distance is halved once more.
        let floor = if wire.pitch.is_some_and(|pitch| pitch >= OVERLAPPING_PITCH) { 2 * APART } else { 1 };
        self.least = Some(self.least.map_or(first, |least| least / 2).max(floor));
    }

    pub(super) fn is_spread(&self) -> bool {
        self.is_thin || (self.is_movable && self.least.is_some())
    }

    pub(super) fn shares_hub(&self, other: &Self) -> bool {
        let ([a, b], [c, d]) = (self.hubs, other.hubs);
        (a.is_some() && (a == c || a == d)) || (b.is_some() && (b == c || b == d))
    }

    /// The distances that parallel segments of the two must keep, where `spacing` is asked for.
    #[inline]
    pub(super) fn distances(&self, other: &Self, spacing: Unit) -> Distances {
        let is_bundle = self.shares_hub(other);
        // Wires that share a hub must all pass the same few places, so they keep half the distance.
        let wanted = |of: &Self| of.least.map_or(spacing, |least| (least >> u8::from(is_bundle)).max(1).min(spacing));
        let (own, others) = (wanted(self), wanted(other));
        if is_bundle {
            let apart = APART.min(own.max(others));
            Distances { apart, clear: apart, inner: own.min(others).max(apart) }
        } else {
            let inner = own.min(others).max(APART);
            Distances { apart: APART, clear: CLEARANCE.min(inner), inner }
        }
    }
}

/// The least distances between parallel segments of two nets, in rising order.
#[derive(Clone, Copy)]
pub(super) struct Distances {
    /// For any two.
    pub apart: Unit,
    /// For two that are side by side for long, unless ports hold both.
    pub clear: Unit,
    /// For two that have a bend at both ends.
    pub inner: Unit,
}
