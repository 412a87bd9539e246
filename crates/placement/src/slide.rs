//! Straightens links by sliding free pins along their sides, while the blocks stay where they are. This is the last
//! step of every strategy. A link takes time linear in the pins on its two sides.

use tierline_stages::{LeanSort, LinkId, Ordered, PinId, Placement, Unit};

use crate::candidates::side_of;

struct Slider<'a> {
    graph: &'a Ordered,
    placement: Placement,
    /// By pin: whether a straight link holds it.
    held: Vec<bool>,
}

/// Straightens those of `links` that sliding alone can, the least steep first. Pins of straight links stay; the others
/// end up as near to their usual offset as those allow.
pub(crate) fn finish(graph: &Ordered, placement: Placement, links: &[(LinkId, [PinId; 2])]) -> Placement {
    if !graph.seats().iter().any(|seat| seat.slides()) {
        return placement;
    }
    let mut slider = Slider { graph, held: vec![false; placement.offsets.len()], placement };
    let mut bent: Vec<(Unit, [PinId; 2])> = Vec::new();
    for &(_, pins) in links {
        let [left, right] = pins.map(|pin| slider.line(pin) + slider.placement.offsets[pin]);
        if left == right && pins.iter().all(|&pin| slider.is_in_range(pin)) {
            for pin in pins {
                slider.held[pin] = true;
            }
        } else if pins.iter().any(|&pin| graph.seats()[pin].slides()) {
            bent.push(((left - right).abs(), pins));
        }
    }
    bent.lean_sort_unstable();
    for (_, pins) in bent {
        slider.straighten(pins);
    }
    for side in graph.order().sides.iter() {
        slider.space_out(side);
    }
    slider.placement
}

impl Slider<'_> {
    fn line(&self, pin: PinId) -> Unit {
        self.placement.lines[self.graph.graph().pins()[pin].block]
    }

    fn is_in_range(&self, pin: PinId) -> bool {
        let (least, most) = self.range(pin);
        (least..=most).contains(&self.placement.offsets[pin])
    }

    /// The offsets that `pin` can take without displacing a held pin.
    fn range(&self, pin: PinId) -> (Unit, Unit) {
        let (seats, offsets) = (self.graph.seats(), &self.placement.offsets);
        if self.held[pin] || !seats[pin].slides() {
            return (offsets[pin], offsets[pin]);
        }
        let side = &self.graph.order().sides[side_of(self.graph, pin)];
        let slot = side.partition_point(|&other| seats[other].offset < seats[pin].offset);
        let slot = slot + side[slot..].iter().position(|&other| other == pin).unwrap_or(0);
        let (mut least, mut most, mut distance) = (seats[pin].min, seats[pin].max, 0);
        for index in (1..=slot).rev() {
            let Some(pitch) = seats[side[index]].pitch else { break };
            distance += pitch;
            if self.held[side[index - 1]] {
                least = least.max(offsets[side[index - 1]] + distance);
                break;
            }
        }
        distance = 0;
        for &next in &side[slot + 1..] {
            let Some(pitch) = seats[next].pitch else { break };
            distance += pitch;
            if self.held[next] {
                most = most.min(offsets[next] - distance);
                break;
            }
        }
        (least, most)
    }

    fn straighten(&mut self, pins: [PinId; 2]) {
        let lines = pins.map(|pin| self.line(pin));
        let [left, right] = pins.map(|pin| self.range(pin));
        let (least, most) = ((lines[0] + left.0).max(lines[1] + right.0), (lines[0] + left.1).min(lines[1] + right.1));
        if least <= most {
            let usual = [0, 1].map(|end| lines[end] + self.graph.seats()[pins[end]].offset);
            let height = (usual[0] + usual[1]).div_euclid(2).clamp(least, most);
            for (pin, line) in pins.into_iter().zip(lines) {
                (self.placement.offsets[pin], self.held[pin]) = (height - line, true);
            }
        }
    }

    /// Returns the other pins of a side to their usual offsets, then pushes them clear of the held ones.
    fn space_out(&mut self, side: &[PinId]) {
        let (seats, offsets) = (self.graph.seats(), &mut self.placement.offsets);
        for &pin in side.iter().filter(|&&pin| !self.held[pin]) {
            offsets[pin] = seats[pin].offset;
        }
        for pair in side.windows(2).filter(|pair| !self.held[pair[1]]) {
            offsets[pair[1]] =
                seats[pair[1]].pitch.map_or(Unit::MIN, |pitch| offsets[pair[0]] + pitch).max(offsets[pair[1]]);
        }
        for pair in side.windows(2).rev().filter(|pair| !self.held[pair[0]]) {
            offsets[pair[0]] =
                seats[pair[1]].pitch.map_or(Unit::MAX, |pitch| offsets[pair[1]] - pitch).min(offsets[pair[0]]);
        }
    }
}
