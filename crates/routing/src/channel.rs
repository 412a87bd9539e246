//! The nets of one channel as *trunks*: vertical segments, each with horizontal *taps* to the left and right wall.

use std::ops::Range;

use tierline_pipeline::{Face, NetId, PinId, Placed, Unit};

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

#[derive(Default)]
pub(crate) struct Channel {
    pub index: usize,
    pub trunks: Vec<Trunk>,
    pub taps: Vec<Tap>,
    /// The nets that are one horizontal line, by their left and right pin.
    pub straight: Vec<[PinId; 2]>,
}

impl Channel {
    /// Reads the nets of channel `index`, whose pins lie at `heights`.
    pub(crate) fn load(&mut self, placed: &Placed<'_>, heights: &[Unit], index: usize) {
        let graph = placed.ordered().graph();
        self.index = index;
        self.trunks.clear();
        self.taps.clear();
        self.straight.clear();
        for &net in graph.nets_in(index) {
            let start = self.taps.len();
            // An east pin lies on the left wall.
            let taps = [Face::East, Face::West].map(|face| {
                let start = self.taps.len();
                let pins = graph.net(net).iter().filter(|&&pin| graph.pins()[pin].face == face);
                self.taps.extend(pins.map(|&pin| Tap { y: heights[pin], pin: Some(pin) }));
                self.taps[start..].sort_unstable_by_key(|tap| (tap.y, tap.pin));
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
