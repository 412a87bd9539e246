//! The nets of one channel, each as a *trunk*, which is its vertical segment, with horizontal *branches* to the layers
//! on the left and right. Linear after sorting each net's pins.

use std::ops::Range;

use tierline_stages::{Face, LeanSort, NetId, PinId, Placed, Unit};

/// One of the two sides of a channel. As an index it selects from a pair `[left, right]`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wall {
    Left,
    Right,
}

impl Wall {
    pub(crate) const BOTH: [Self; 2] = [Self::Left, Self::Right];
}

/// A horizontal segment from a trunk to a side of the channel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Branch {
    pub y: Unit,
    /// `None` where the two trunks of a split net are joined.
    pub pin: Option<PinId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Trunk {
    pub net: NetId,
    pub top: Unit,
    pub bottom: Unit,
    /// Its branches to the left and to the right, each top to bottom, as ranges of [`Channel::branches`].
    pub branches: [Range<usize>; 2],
}

pub(crate) struct Channel {
    pub index: usize,
    pub trunks: Vec<Trunk>,
    pub branches: Vec<Branch>,
    /// The nets that are one horizontal line, by their left and right pin.
    pub straight: Vec<[PinId; 2]>,
    /// The pins that were slid aside, with their new heights. A later entry overrides an earlier one.
    pub nudges: Vec<(PinId, Unit)>,
}

impl Channel {
    pub(crate) fn new(placed: &Placed<'_>, index: usize) -> Self {
        let nets = placed.ordered().graph().nets_in(index).len();
        let (trunks, branches) = (Vec::with_capacity(nets), Vec::with_capacity(2 * nets));
        let mut channel = Self { index, trunks, branches, straight: Vec::with_capacity(nets), nudges: Vec::new() };
        channel.read_nets(placed);
        channel
    }

    /// The height of a pin of this channel.
    pub(crate) fn height(&self, placed: &Placed<'_>, pin: PinId) -> Unit {
        self.nudges.iter().rfind(|nudge| nudge.0 == pin).map_or_else(|| placed.pin_y(pin), |nudge| nudge.1)
    }

    fn read_nets(&mut self, placed: &Placed<'_>) {
        let (graph, index) = (placed.ordered().graph(), self.index);
        for &net in graph.nets_in(index) {
            let start = self.branches.len();
            // An east pin lies on the left wall.
            let branches = [Face::East, Face::West].map(|face| {
                let start = self.branches.len();
                let pins = graph.net(net).iter().filter(|&&pin| graph.pins()[pin].face == face);
                self.branches.extend(pins.map(|&pin| Branch { y: placed.pin_y(pin), pin: Some(pin) }));
                self.branches[start..].lean_sort_unstable_by_key(|branch| (branch.y, branch.pin));
                start..self.branches.len()
            });
            match self.branches[start..] {
                [Branch { y, pin: Some(left) }, Branch { y: other, pin: Some(right) }]
                    if y == other && branches[0].len() == 1 =>
                {
                    self.straight.push([left, right]);
                    self.branches.truncate(start);
                }
                _ => self.add_trunk(net, branches),
            }
        }
    }

    pub(crate) fn add_trunk(&mut self, net: NetId, branches: [Range<usize>; 2]) {
        self.trunks.push(Trunk { net, top: 0, bottom: 0, branches });
        self.measure(self.trunks.len() - 1);
    }

    /// Brings the extent of a trunk up to date with its branches.
    pub(crate) fn measure(&mut self, trunk: usize) {
        let heights =
            self.trunks[trunk].branches.iter().flat_map(|range| &self.branches[range.clone()]).map(|branch| branch.y);
        let (top, bottom) = heights.fold((Unit::MAX, Unit::MIN), |(top, bottom), y| (top.min(y), bottom.max(y)));
        (self.trunks[trunk].top, self.trunks[trunk].bottom) = (top, bottom);
    }

    /// The branches of a trunk to one side.
    #[inline]
    pub(crate) fn branches_of(&self, trunk: usize, wall: Wall) -> &[Branch] {
        &self.branches[self.trunks[trunk].branches[wall as usize].clone()]
    }
}
