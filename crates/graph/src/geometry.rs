//! Plane geometry. The x axis points right and the y axis down.

use std::ops::{Add, Sub};

/// A position or an offset.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Distance to the right.
    pub x: f64,
    /// Distance downward.
    pub y: f64,
}

impl Point {
    /// The point at `x`, `y`.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The length of the straight line to `other`.
    pub fn distance(self, other: Self) -> f64 {
        let step = other - self;
        (step.x * step.x + step.y * step.y).sqrt()
    }

    /// The point at `share` of the way to `other`.
    pub fn toward(self, other: Self, share: f64) -> Self {
        Self::new(self.x + share * (other.x - self.x), self.y + share * (other.y - self.y))
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl From<(f64, f64)> for Point {
    fn from((x, y): (f64, f64)) -> Self {
        Self { x, y }
    }
}

/// A width and a height.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    /// Extent along the x axis.
    pub width: f64,
    /// Extent along the y axis.
    pub height: f64,
}

impl Size {
    /// The size `width` by `height`.
    pub const fn new(width: f64, height: f64) -> Self {
        Self { width, height }
    }
}

impl From<(f64, f64)> for Size {
    fn from((width, height): (f64, f64)) -> Self {
        Self { width, height }
    }
}

/// An axis-parallel rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    /// The left side.
    pub x: f64,
    /// The top side.
    pub y: f64,
    /// Extent along the x axis.
    pub width: f64,
    /// Extent along the y axis.
    pub height: f64,
}

impl Rect {
    /// The rectangle whose top left corner is at `x`, `y`.
    pub const fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self { x, y, width, height }
    }

    /// The rectangle of `size` whose top left corner is `origin`.
    pub const fn at(origin: Point, size: Size) -> Self {
        Self::new(origin.x, origin.y, size.width, size.height)
    }

    /// The rectangle that has `a` and `b` as opposite corners.
    #[inline]
    pub fn spanning(a: Point, b: Point) -> Self {
        Self::new(a.x.min(b.x), a.y.min(b.y), (a.x - b.x).abs(), (a.y - b.y).abs())
    }

    /// Whether the segment from `a` to `b` passes through the inside.
    #[inline]
    pub fn is_crossed(&self, a: Point, b: Point) -> bool {
        let overlaps = a.x.min(b.x) < self.right()
            && a.x.max(b.x) > self.x
            && a.y.min(b.y) < self.bottom()
            && a.y.max(b.y) > self.y;
        let offset = (b.x - a.x) * (self.center().y - a.y) - (b.y - a.y) * (self.center().x - a.x);
        overlaps && 2.0 * offset.abs() <= (b.x - a.x).abs() * self.height + (b.y - a.y).abs() * self.width
    }

    /// The top left corner.
    pub const fn origin(&self) -> Point {
        Point::new(self.x, self.y)
    }

    /// Width and height.
    pub const fn size(&self) -> Size {
        Size::new(self.width, self.height)
    }

    /// The right side.
    pub fn right(&self) -> f64 {
        self.x + self.width
    }

    /// The bottom side.
    pub fn bottom(&self) -> f64 {
        self.y + self.height
    }

    /// The middle.
    pub fn center(&self) -> Point {
        Point::new(self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    /// This rectangle moved by `offset`.
    pub fn translated(&self, offset: Point) -> Self {
        Self::at(self.origin() + offset, self.size())
    }

    /// This rectangle with every side moved outward by `distance`, or inward if that is negative.
    pub fn grown(&self, distance: f64) -> Self {
        Self::new(self.x - distance, self.y - distance, self.width + 2.0 * distance, self.height + 2.0 * distance)
    }

    /// The smallest rectangle around both.
    pub fn union(&self, other: &Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        Self::new(x, y, self.right().max(other.right()) - x, self.bottom().max(other.bottom()) - y)
    }

    /// The larger of the horizontal and the vertical gap to `other`; negative when the two overlap.
    pub fn gap(&self, other: &Self) -> f64 {
        (self.x - other.right()).max(other.x - self.right()).max(self.y - other.bottom()).max(other.y - self.bottom())
    }
}

/// A side of a rectangle. The order is clockwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The top.
    North,
    /// The right.
    East,
    /// The bottom.
    South,
    /// The left.
    West,
}

impl Side {
    /// All four, clockwise from the top; `side as usize` is the index.
    pub const ALL: [Self; 4] = [Self::North, Self::East, Self::South, Self::West];

    /// The side across the rectangle.
    pub const fn opposite(self) -> Self {
        Self::ALL[(self as usize + 2) % 4]
    }

    /// Whether the side itself runs along the x axis, as the top and the bottom do.
    pub const fn is_horizontal(self) -> bool {
        matches!(self, Self::North | Self::South)
    }
}

/// A distance for each side of a rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Insets {
    /// At the top.
    pub top: f64,
    /// At the right.
    pub right: f64,
    /// At the bottom.
    pub bottom: f64,
    /// At the left.
    pub left: f64,
}

impl Insets {
    /// The same distance on all sides.
    pub const fn uniform(distance: f64) -> Self {
        Self { top: distance, right: distance, bottom: distance, left: distance }
    }

    /// The distance at `side`.
    pub const fn at(&self, side: Side) -> f64 {
        match side {
            Side::North => self.top,
            Side::East => self.right,
            Side::South => self.bottom,
            Side::West => self.left,
        }
    }
}
