//! Beams, which are the states of the search, and its closed set: the beams that it has expanded. A later beam keeps
//! only the lines that no expanded one reached as cheaply.

use tierline_graph::Side;
use tierline_stages::Unit;

use super::view::Strip;

/// Which segment of its wire a beam is. Each variant is less restricted than those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum SegmentRole {
    /// It runs closer to another wire than an inner segment may, so it cannot turn again.
    Last,
    Inner,
    First,
}

/// A rectangle of parallel lines that meet the same penalties. A *line* is given by its coordinate across the heading.
#[derive(Clone, Copy)]
pub(super) struct Beam {
    pub heading: Side,
    pub strip: Strip,
    pub role: SegmentRole,
    /// The cost of reaching the start of `line`. Each other line costs more by its distance from that one.
    pub cost: Unit,
    pub line: Unit,
    /// Whether all lines cost the same, since the wire has not turned yet.
    pub is_unturned: bool,
    /// The beam that it comes from; if `is_first`, the index of its access.
    pub parent: u32,
    pub is_first: bool,
}

impl Beam {
    /// The price of reaching `to` along the heading, at the nearest line from `low` to `high`, and that line.
    #[inline]
    pub(super) fn reach(&self, to: Unit, low: Unit, high: Unit) -> (Unit, Unit) {
        let line = self.line.max(low).min(high);
        (self.cost + to - self.strip.from + if self.is_unturned { 0 } else { (line - self.line).abs() }, line)
    }
}

/// The expanded beams by tile and heading.
#[derive(Default)]
pub(super) struct ClosedSet {
    /// By tile and heading: 0, or one more than the index of its list.
    slots: Vec<u32>,
    used: Vec<usize>,
    lists: Vec<Vec<Beam>>,
}

impl ClosedSet {
    pub(super) fn reset(&mut self, tiles: usize) {
        self.slots.resize(4 * tiles, 0);
        for (slot, list) in self.used.drain(..).zip(&mut self.lists) {
            self.slots[slot] = 0;
            list.clear();
        }
    }

    /// Narrows `beam` to the lines that no earlier one reached for at most `slack` more. Returns whether any are left.
    pub(super) fn narrow(&self, tile: usize, beam: &mut Beam, slack: Unit) -> bool {
        let Some(list) = self.slots[4 * tile + beam.heading as usize].checked_sub(1) else { return true };
        for old in self.lists[list as usize].iter().rev() {
            let (Strip { from, low, high, .. }, other) = (beam.strip, old.strip);
            let meets = (other.from <= from) & (from <= other.to) & (other.low <= high) & (low <= other.high);
            if !meets || old.role < beam.role || (beam.is_unturned && !old.is_unturned) {
                continue;
            }
            let (cost, line) = beam.reach(from, low.max(other.low), high.min(other.high));
            if old.reach(from, line, line).0 > cost + slack {
                continue;
            }
            match (other.low <= low, high <= other.high) {
                (true, true) => return false,
                (true, false) => beam.strip.low = other.high + 1,
                (false, true) => beam.strip.high = other.low - 1,
                (false, false) => {}
            }
            (beam.cost, beam.line) = beam.reach(from, beam.strip.low, beam.strip.high);
        }
        true
    }

    pub(super) fn add(&mut self, tile: usize, beam: Beam) {
        let slot = 4 * tile + beam.heading as usize;
        if self.slots[slot] == 0 {
            self.used.push(slot);
            self.slots[slot] = self.used.len() as u32;
            self.lists.resize_with(self.lists.len().max(self.used.len()), Vec::new);
        }
        self.lists[self.slots[slot] as usize - 1].push(beam);
    }
}
