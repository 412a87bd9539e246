//! Geometry as seen along a heading, so that one piece of code serves all four.

use tierline_graph::Side;
use tierline_stages::{Area, Spot, Unit};

/// A rectangle that runs `from` and `to` along a heading, and from `low` to `high` across it. All four are part of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Strip {
    pub from: Unit,
    pub to: Unit,
    pub low: Unit,
    pub high: Unit,
}

impl Strip {
    #[inline]
    pub(super) fn of(heading: Side, area: Area) -> Self {
        let (a, b) = (along(heading, area.min), along(heading, area.max));
        Self { from: a.min(b), to: a.max(b), low: across(heading, area.min), high: across(heading, area.max) }
    }

    #[inline]
    pub(super) fn area(self, heading: Side) -> Area {
        Area::spanning(spot(heading, self.from, self.low), spot(heading, self.to, self.high))
    }

    #[inline]
    pub(super) fn grown(self, along: Unit, across: Unit) -> Self {
        Self { from: self.from - along, to: self.to + along, low: self.low - across, high: self.high + across }
    }

    #[inline]
    pub(super) fn meets(self, other: Self) -> bool {
        self.from <= other.to && other.from <= self.to && self.overlaps_across(other)
    }

    /// Whether one straight line along the heading passes through both.
    #[inline]
    pub(super) fn overlaps_across(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }
}

/// How far `spot` lies along `heading`.
#[inline]
pub(super) fn along(heading: Side, spot: Spot) -> Unit {
    sign(heading) * if axis(heading) == 1 { spot.y } else { spot.x }
}

/// The coordinate of `spot` that does not change along `heading`.
#[inline]
pub(super) fn across(heading: Side, spot: Spot) -> Unit {
    if axis(heading) == 1 { spot.x } else { spot.y }
}

/// The inverse of [`along`] and [`across`].
#[inline]
pub(super) fn spot(heading: Side, along: Unit, across: Unit) -> Spot {
    let along = sign(heading) * along;
    if axis(heading) == 1 { Spot::new(across, along) } else { Spot::new(along, across) }
}

/// Whether coordinates rise (1) or fall (-1) along `heading`.
#[inline]
pub(super) fn sign(heading: Side) -> Unit {
    if matches!(heading, Side::East | Side::South) { 1 } else { -1 }
}

/// 0 for a heading along the x axis, 1 for one along the y axis.
#[inline]
pub(super) fn axis(heading: Side) -> usize {
    usize::from(matches!(heading, Side::North | Side::South))
}

/// The two headings at right angles to `heading`: that of falling coordinates, then that of rising ones.
pub(super) fn turns(heading: Side) -> [Side; 2] {
    if axis(heading) == 1 { [Side::West, Side::East] } else { [Side::North, Side::South] }
}

/// The heading from `a` to `b`, unless the way is slanted or has no length.
pub(super) fn heading(a: Spot, b: Spot) -> Option<Side> {
    match ((b.x - a.x).signum(), (b.y - a.y).signum()) {
        (1, 0) => Some(Side::East),
        (-1, 0) => Some(Side::West),
        (0, 1) => Some(Side::South),
        (0, -1) => Some(Side::North),
        _ => None,
    }
}
