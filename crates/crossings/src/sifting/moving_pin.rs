//! The change in crossings as a pin of the sifted block passes the pins of another net, where either net branches or
//! stays within its layer.

use std::ops::RangeInclusive;

use smallvec::SmallVec;
use tierline_stages::{Face, PinId};

use super::changes::Changes;
use crate::arrangement::Arrangement;

/// One pin of the moving block. A pin's *place* on the circle around the channel is its key if it is on the same side as
/// this pin, and else the complement of that.
pub(super) struct MovingPin<'a> {
    state: &'a Arrangement<'a>,
    face: Face,
    key: u64,
    /// The ranks of the moving block, or of all blocks of the moving cluster.
    own: &'a RangeInclusive<u32>,
    /// The other pins of its net.
    net: Pins,
}

#[derive(Default)]
struct Pins {
    /// Of those that stay.
    places: SmallVec<[u64; 8]>,
    /// Whether one that moves along comes before the moving pin, and whether one comes after it.
    moving: [bool; 2],
}

impl<'a> MovingPin<'a> {
    pub(super) fn new(state: &'a Arrangement<'a>, pin: PinId, own: &'a RangeInclusive<u32>) -> Self {
        let graph = state.tables.graph;
        let mut moving =
            Self { state, face: graph.pins()[pin].face, key: state.key_of(pin), own, net: Pins::default() };
        let mut net = Pins::default();
        for &other in graph.net(graph.net_of(pin)).iter().filter(|&&other| other != pin) {
            moving.add(&mut net, other);
        }
        moving.net = net;
        moving
    }

    #[inline]
    fn add(&self, pins: &mut Pins, pin: PinId) {
        let key = self.state.key_of(pin);
        if self.state.tables.graph.pins()[pin].face != self.face {
            pins.places.push(!key);
        } else if self.own.contains(&((key >> 32) as u32)) {
            pins.moving[usize::from(key > self.key)] = true;
        } else {
            pins.places.push(key);
        }
    }

    /// Notes the change as this pin passes each of `others`, the pins of another net. Going around the channel, the two
    /// nets alternate once more if this pin's net comes just before the passed pin and the other net just after it, and
    /// once less if it is the reverse.
    pub(super) fn note(&self, others: &[PinId], changes: &mut Changes) {
        let mut net = Pins::default();
        for &other in others {
            self.add(&mut net, other);
        }
        // Complements have their highest bit set.
        for (index, &origin) in net.places.iter().enumerate().filter(|(_, place)| **place >> 63 == 0) {
            let (mine, theirs) = (self.net.extremes(origin, usize::MAX), net.extremes(origin, index));
            if mine.0 > 0 && theirs.0 > 0 && mine.0 <= mine.1 {
                changes.add((origin >> 32) as u32, (mine.0.cmp(&theirs.0) as i32 + mine.1.cmp(&theirs.1) as i32) / 2);
            }
        }
    }
}

impl Pins {
    /// The distances from `origin` of the nearest and the farthest pin but the one at the index `except`, going around
    /// the channel in the direction of the move.
    #[inline]
    fn extremes(&self, origin: u64, except: usize) -> (u64, u64) {
        let mut nearest = if self.moving[1] { 1 } else { u64::MAX };
        let mut farthest = if self.moving[0] { u64::MAX } else { u64::from(self.moving[1]) };
        for (index, place) in self.places.iter().enumerate() {
            let (distance, is_counted) = (place.wrapping_sub(origin), index != except);
            nearest = nearest.min(if is_counted { distance } else { u64::MAX });
            farthest = farthest.max(distance);
        }
        (nearest, farthest)
    }
}
