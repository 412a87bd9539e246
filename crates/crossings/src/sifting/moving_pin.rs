//! The change in crossings as a pin of the sifted block passes the pins of another net, where either net branches or
//! stays within its layer.

use std::ops::RangeInclusive;

use tierline_stages::{Face, PinId};

use super::changes::Changes;
use crate::arrangement::Arrangement;

/// One pin of the moving block.
pub(super) struct MovingPin<'a> {
    pub state: &'a Arrangement<'a>,
    pub pin: PinId,
    pub face: Face,
    /// The ranks of the moving block, or of all blocks of the moving cluster.
    pub own: &'a RangeInclusive<u32>,
}

impl MovingPin<'_> {
    /// Notes the change as this pin passes each of `others`, the pins of another net. Going around the channel, the two
    /// nets alternate once more if this pin's net comes just before the passed pin and the other net just after it, and
    /// once less if it is the reverse.
    pub(super) fn note(&self, others: &[PinId], changes: &mut Changes) {
        let (state, graph) = (self.state, self.state.tables.graph);
        let is_moving = |key: u64| self.own.contains(&((key >> 32) as u32));
        let own_key = state.key_of(self.pin);
        for &passed in others.iter().filter(|&&other| graph.pins()[other].face == self.face) {
            let origin = state.key_of(passed);
            // The nearest and the farthest of some pins, going around the channel in the direction of the move.
            let extremes = |pins: &[PinId], except: PinId| {
                let distances = pins.iter().filter(|&&pin| pin != except).map(|&pin| match state.key_of(pin) {
                    key if graph.pins()[pin].face != self.face => (!key).wrapping_sub(origin),
                    key if is_moving(key) => {
                        if key > own_key {
                            1
                        } else {
                            u64::MAX
                        }
                    }
                    key => key.wrapping_sub(origin),
                });
                distances.fold((u64::MAX, 0), |(nearest, farthest), distance| {
                    (nearest.min(distance), farthest.max(distance))
                })
            };
            let (mine, theirs) = (extremes(graph.net(graph.net_of(self.pin)), self.pin), extremes(others, passed));
            if mine.0 > 0 && theirs.0 > 0 && mine.0 <= mine.1 {
                changes.add((origin >> 32) as u32, (mine.0.cmp(&theirs.0) as i32 + mine.1.cmp(&theirs.1) as i32) / 2);
            }
        }
    }
}
