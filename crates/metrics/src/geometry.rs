//! Segments, axes, and the tests between them and rectangles.

use tierline_graph::{Direction, Point, Rect, Side, Size};

/// Differences up to this are not faults: a drawing whose coordinates are rounded to whole units stays valid.
pub(crate) const TOLERANCE: f64 = 0.51;

/// A segment whose ends differ by less than this on one axis runs along the other.
const STRAIGHT: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Axis {
    X,
    Y,
}

impl Axis {
    pub(crate) fn of_direction(direction: Direction) -> Self {
        if matches!(direction, Direction::Right | Direction::Left) { Self::X } else { Self::Y }
    }

    /// The axis that `side` runs along.
    pub(crate) fn of_side(side: Side) -> Self {
        if side.is_horizontal() { Self::X } else { Self::Y }
    }

    pub(crate) fn other(self) -> Self {
        if self == Self::X { Self::Y } else { Self::X }
    }

    pub(crate) fn of(self, point: Point) -> f64 {
        if self == Self::X { point.x } else { point.y }
    }

    pub(crate) fn length(self, rect: &Rect) -> f64 {
        if self == Self::X { rect.width } else { rect.height }
    }

    /// Where `rect` starts and ends on this axis.
    pub(crate) fn extent(self, rect: &Rect) -> (f64, f64) {
        if self == Self::X { (rect.x, rect.right()) } else { (rect.y, rect.bottom()) }
    }

    /// The gap between two rectangles on this axis; negative when their extents overlap.
    pub(crate) fn gap(self, a: &Rect, b: &Rect) -> f64 {
        let (a, b) = (self.extent(a), self.extent(b));
        (a.0 - b.1).max(b.0 - a.1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Segment {
    pub(crate) from: Point,
    pub(crate) to: Point,
}

impl Segment {
    pub(crate) fn bounds(&self) -> Rect {
        Rect::spanning(self.from, self.to)
    }

    pub(crate) fn length(&self) -> f64 {
        self.from.distance(self.to)
    }

    /// The axis that the segment runs along, unless it is slanted.
    pub(crate) fn axis(&self) -> Option<Axis> {
        [Axis::X, Axis::Y].into_iter().find(|axis| axis.other().of(self.to - self.from).abs() < STRAIGHT)
    }

    /// The point that lies `share` of the way along.
    pub(crate) fn at(&self, share: f64) -> Point {
        self.from.toward(self.to, share)
    }

    /// The shares of the way at which the segment enters and leaves `rect`, by Liang and Barsky's method.
    pub(crate) fn clip(&self, rect: &Rect) -> Option<(f64, f64)> {
        let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
        for axis in [Axis::X, Axis::Y] {
            let (start, step, (low, high)) = (axis.of(self.from), axis.of(self.to - self.from), axis.extent(rect));
            if low >= high || (step == 0.0 && (start < low || start > high)) {
                return None;
            }
            if step != 0.0 {
                let (a, b) = ((low - start) / step, (high - start) / step);
                (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
            }
        }
        (enters < leaves).then_some((enters, leaves))
    }

    pub(crate) fn pierces(&self, rect: &Rect) -> bool {
        self.clip(rect).is_some()
    }

    /// Whether the ends of each lie on different sides of the other.
    pub(crate) fn crosses(&self, other: &Self) -> bool {
        let splits = |a: &Self, b: &Self| {
            (cross(a.to - a.from, b.from - a.from) > 0.0) != (cross(a.to - a.from, b.to - a.from) > 0.0)
        };
        splits(self, other) && splits(other, self)
    }
}

pub(crate) fn segments(points: &[Point]) -> impl ExactSizeIterator<Item = Segment> {
    points.windows(2).map(|pair| Segment { from: pair[0], to: pair[1] })
}

pub(crate) fn cross(a: Point, b: Point) -> f64 {
    a.x * b.y - a.y * b.x
}

/// The rectangle that holds only `point`.
pub(crate) fn dot(point: Point) -> Rect {
    Rect::at(point, Size::default())
}

pub(crate) fn is_finite(rect: &Rect) -> bool {
    rect.right().is_finite() && rect.bottom().is_finite()
}

/// How far `rect` reaches beyond `side` of `frame`; negative if it stays short of it.
pub(crate) fn overhang(rect: &Rect, frame: &Rect, side: Side) -> f64 {
    match side {
        Side::North => frame.y - rect.y,
        Side::East => rect.right() - frame.right(),
        Side::South => rect.bottom() - frame.bottom(),
        Side::West => frame.x - rect.x,
    }
}

pub(crate) fn encloses(frame: &Rect, rect: &Rect) -> bool {
    Side::ALL.into_iter().all(|side| overhang(rect, frame, side) <= TOLERANCE)
}

pub(crate) fn overlap(a: &Rect, b: &Rect) -> bool {
    a.gap(b) < -TOLERANCE
}
