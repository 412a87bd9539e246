//! The fixed-point geometry of the phases, in which equal means equal on every platform.

use std::ops::{Add, Sub};

use tierline_graph::{Point, Rect, Side, Size};

/// A length in hundredths of the graph's own unit.
pub type Unit = i64;

/// One of the graph's own units, usually a pixel.
pub const PIXEL: Unit = 100;

/// The nearest [`Unit`] to a length.
#[inline]
pub fn unit(length: f64) -> Unit {
    (length * PIXEL as f64 + 0.5_f64.copysign(length)) as Unit
}

/// The length that `units` stand for.
#[inline]
pub fn length(units: Unit) -> f64 {
    units as f64 / PIXEL as f64
}

/// A position or an extent in [`Unit`]s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spot {
    /// Along the direction of the layout.
    pub x: Unit,
    /// Across it.
    pub y: Unit,
}

impl Spot {
    /// The spot at `x`, `y`.
    #[inline]
    pub const fn new(x: Unit, y: Unit) -> Self {
        Self { x, y }
    }

    /// The coordinate that changes along `side`.
    #[doc(hidden)]
    #[inline]
    pub fn along(self, side: Side) -> Unit {
        if side.is_horizontal() { self.x } else { self.y }
    }

    /// The size of a block of this size with one of `size` below it, `gap` apart.
    #[doc(hidden)]
    #[inline]
    pub fn stacked(self, gap: Unit, size: Self) -> Self {
        Self::new(self.x.max(size.x), self.y + gap + size.y)
    }

    #[doc(hidden)]
    #[inline]
    pub fn of_point(point: Point) -> Self {
        Self::new(unit(point.x), unit(point.y))
    }

    #[doc(hidden)]
    #[inline]
    pub fn of_size(size: Size) -> Self {
        Self::new(unit(size.width), unit(size.height))
    }

    #[doc(hidden)]
    #[inline]
    pub fn to_point(self) -> Point {
        Point::new(length(self.x), length(self.y))
    }

    #[doc(hidden)]
    #[inline]
    pub fn to_size(self) -> Size {
        Size::new(length(self.x), length(self.y))
    }
}

impl Add for Spot {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Spot {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

/// A rectangle in [`Unit`]s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Area {
    /// The top left corner.
    pub min: Spot,
    /// The bottom right corner.
    pub max: Spot,
}

impl Area {
    /// The area of `size` whose top left corner is `origin`.
    #[inline]
    pub fn at(origin: Spot, size: Spot) -> Self {
        Self { min: origin, max: origin + size }
    }

    /// The area with these two opposite corners.
    #[inline]
    pub fn spanning(a: Spot, b: Spot) -> Self {
        Self { min: Spot::new(a.x.min(b.x), a.y.min(b.y)), max: Spot::new(a.x.max(b.x), a.y.max(b.y)) }
    }

    /// Width and height.
    #[inline]
    pub fn size(self) -> Spot {
        self.max - self.min
    }

    #[doc(hidden)]
    #[inline]
    pub fn of_rect(rect: Rect) -> Self {
        Self { min: Spot::of_point(rect.origin()), max: Spot::new(unit(rect.right()), unit(rect.bottom())) }
    }

    #[doc(hidden)]
    #[inline]
    pub fn to_rect(self) -> Rect {
        Rect::at(self.min.to_point(), self.size().to_size())
    }

    /// The middle.
    #[inline]
    pub fn center(self) -> Spot {
        Spot::new(self.min.x.midpoint(self.max.x), self.min.y.midpoint(self.max.y))
    }

    /// This area with every side moved outward by `distance`.
    #[inline]
    pub fn grown(self, distance: Unit) -> Self {
        Self { min: self.min - Spot::new(distance, distance), max: self.max + Spot::new(distance, distance) }
    }

    /// The point of this area that is nearest to `spot`.
    #[inline]
    pub fn nearest(self, spot: Spot) -> Spot {
        Spot::new(spot.x.max(self.min.x).min(self.max.x), spot.y.max(self.min.y).min(self.max.y))
    }

    /// The part of this area that lies in `other`; if there is none, the nearest part of that one's border.
    #[inline]
    pub fn within(self, other: Self) -> Self {
        Self { min: other.nearest(self.min), max: other.nearest(self.max) }
    }

    #[doc(hidden)]
    #[inline]
    pub fn shifted(self, offset: Spot) -> Self {
        Self { min: self.min + offset, max: self.max + offset }
    }

    /// The smallest area around both.
    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self { min: Self::spanning(self.min, other.min).min, max: Self::spanning(self.max, other.max).max }
    }

    /// Whether the two are less than `clearance` apart.
    #[inline]
    pub fn is_near(self, other: Self, clearance: Unit) -> bool {
        (self.min.x - other.max.x).max(other.min.x - self.max.x) < clearance
            && (self.min.y - other.max.y).max(other.min.y - self.max.y) < clearance
    }
}
