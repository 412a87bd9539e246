//! The nets of one channel as *trunks*: vertical segments, each with horizontal *taps* to the left and right wall.

use std::ops::Range;

use tierline_pipeline::{Face, LeanSort, NetId, PinId, Placed, Unit};

/// A horizontal line from a trunk to a wall.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tap {
    pub y: Unit,
    /// `None` where the two trunks of a split net are joined.
    pub pin: Option<PinId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Trunk {
    pub net: NetId,
    pub top: Unit,
    pub bottom: Unit,
    /// Its taps to the left and to the right, each top to bottom, as ranges of [`Channel::taps`].
    pub taps: [Range<usize>; 2],
}

pub(crate) struct Channel {
    pub index: usize,
    pub trunks: Vec<Trunk>,
    pub taps: Vec<Tap>,
    /// The nets that are one horizontal line, by their left and right pin.
    pub straight: Vec<[PinId; 2]>,
    /// The pins that were slid aside, with their new heights. A later entry overrides an earlier one.
    pub nudges: Vec<(PinId, Unit)>,
}

impl Channel {
    pub(crate) fn new(placed: &Placed<'_>, index: usize) -> Self {
        let nets = placed.ordered().graph().nets_in(index).len();
        let (trunks, taps) = (Vec::with_capacity(nets), Vec::with_capacity(2 * nets));
        let mut channel = Self { index, trunks, taps, straight: Vec::with_capacity(nets), nudges: Vec::new() };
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
            let start = self.taps.len();
            // An east pin lies on the left wall.
            let taps = [Face::East, Face::West].map(|face| {
                let start = self.taps.len();
                let pins = graph.net(net).iter().filter(|&&pin| graph.pins()[pin].face == face);
                self.taps.extend(pins.map(|&pin| Tap { y: placed.pin_y(pin), pin: Some(pin) }));
                self.taps[start..].lean_sort_unstable_by_key(|tap| (tap.y, tap.pin));
                start..self.taps.len()
            });
            match self.taps[start..] {
                [Tap { y, pin: Some(left) }, Tap { y: other, pin: Some(right) }]
                    if y == other && taps[0].len() == 1 =>
                {
                    self.straight.push([left, right]);
                    self.taps.truncate(start);
                }
                _ => self.add_trunk(net, taps),
            }
        }
    }

    pub(crate) fn add_trunk(&mut self, net: NetId, taps: [Range<usize>; 2]) {
        self.trunks.push(Trunk { net, top: 0, bottom: 0, taps });
        self.measure(self.trunks.len() - 1);
    }

    /// Brings the extent of a trunk up to date with its taps.
    pub(crate) fn measure(&mut self, trunk: usize) {
        let heights = self.trunks[trunk].taps.iter().flat_map(|range| &self.taps[range.clone()]).map(|tap| tap.y);
        let (top, bottom) = heights.fold((Unit::MAX, Unit::MIN), |(top, bottom), y| (top.min(y), bottom.max(y)));
        (self.trunks[trunk].top, self.trunks[trunk].bottom) = (top, bottom);
    }

    /// The taps of a trunk to the left (`wall` 0) or to the right (1).
    #[inline]
    pub(crate) fn taps_of(&self, trunk: usize, wall: usize) -> &[Tap] {
        &self.taps[self.trunks[trunk].taps[wall].clone()]
    }
}
