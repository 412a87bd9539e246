//! Fixes where edges meet a side of a node, so that the metrics phase moves nodes into line and does not slide ends.

use tierline_stages::{PIXEL, Seat, Unit};

/// Arrowheads that stand closer than this overlap.
pub(crate) const ARROWHEAD_PITCH: Unit = 6 * PIXEL;

/// Fixes the `seats` of a side of this `length`. They lie evenly about its middle, unless the one at index `main` can
/// have the middle itself, which puts the nodes of a straight edge on one centre line.
pub(crate) fn fix(seats: &mut [Seat], length: Unit, main: Option<usize>) {
    let around_main = main.and_then(|main| around(seats, length, main));
    for (index, seat) in seats.iter_mut().enumerate() {
        *seat = Seat::fixed(around_main.as_ref().map_or(seat.offset, |offsets| offsets[index]));
    }
}

/// Offsets at one pitch with `main` in the middle, if the seats allow them and they keep arrowheads apart.
fn around(seats: &[Seat], length: Unit, main: usize) -> Option<Vec<Unit>> {
    let fuller_half = main.max(seats.len() - 1 - main) as Unit;
    let pitch = length / 2 / (fuller_half + 1);
    let offsets: Vec<Unit> =
        (0..seats.len()).map(|index| length / 2 + (index as Unit - main as Unit) * pitch).collect();
    let are_seated = seats.iter().zip(&offsets).all(|(seat, offset)| (seat.min..=seat.max).contains(offset));
    (are_seated && pitch >= ARROWHEAD_PITCH).then_some(offsets)
}
