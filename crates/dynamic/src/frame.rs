//! Rectangles whose coordinates are indexed by axis, since mending treats both axes alike.

use tierline_graph::{Point, Rect};

/// Coordinates that have been through a file differ by less than this.
pub(crate) const EPSILON: f64 = 0.02;

/// A point or an offset. Axis 0 is x.
pub(crate) type Pair = [f64; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Frame {
    pub min: Pair,
    pub max: Pair,
}

pub(crate) fn pair(point: Point) -> Pair {
    [point.x, point.y]
}

/// The offset of `distance` along `axis`.
pub(crate) fn along(axis: usize, distance: f64) -> Point {
    if axis == 0 { Point::new(distance, 0.0) } else { Point::new(0.0, distance) }
}

/// The nearest hundredth, in which the phases count too.
pub(crate) fn rounded(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

/// Like [`f64::min`], but faster because it ignores NaN. Coordinates are finite.
fn least(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

fn greatest(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

impl From<Rect> for Frame {
    fn from(rect: Rect) -> Self {
        Self { min: [rect.x, rect.y], max: [rect.right(), rect.bottom()] }
    }
}

impl From<Frame> for Rect {
    fn from(Frame { min, max }: Frame) -> Self {
        Self::new(min[0], min[1], max[0] - min[0], max[1] - min[1])
    }
}

impl Frame {
    /// The bounding box of nothing.
    pub(crate) const EMPTY: Self = Self { min: [f64::MAX; 2], max: [f64::MIN; 2] };
    pub(crate) const EVERYWHERE: Self = Self { min: [f64::MIN; 2], max: [f64::MAX; 2] };

    pub(crate) fn at(min: Pair, size: Pair) -> Self {
        Self { min, max: [min[0] + size[0], min[1] + size[1]] }
    }

    pub(crate) fn spanning(a: Point, b: Point) -> Self {
        Self { min: [least(a.x, b.x), least(a.y, b.y)], max: [greatest(a.x, b.x), greatest(a.y, b.y)] }
    }

    pub(crate) fn size(self) -> Pair {
        [self.max[0] - self.min[0], self.max[1] - self.min[1]]
    }

    pub(crate) fn center(self) -> Pair {
        [0, 1].map(|axis| f64::midpoint(self.min[axis], self.max[axis]))
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            min: [least(self.min[0], other.min[0]), least(self.min[1], other.min[1])],
            max: [greatest(self.max[0], other.max[0]), greatest(self.max[1], other.max[1])],
        }
    }

    pub(crate) fn grown(self, by: Pair) -> Self {
        Self { min: [self.min[0] - by[0], self.min[1] - by[1]], max: [self.max[0] + by[0], self.max[1] + by[1]] }
    }

    /// Whether the two do more than touch.
    pub(crate) fn meets(self, other: Self) -> bool {
        (0..2).all(|axis| self.min[axis] < other.max[axis] - EPSILON && other.min[axis] < self.max[axis] - EPSILON)
    }

    /// Its start and end along `axis`, in coordinates that are multiplied by `sign`.
    pub(crate) fn range(self, axis: usize, sign: f64) -> Pair {
        if sign > 0.0 { [self.min[axis], self.max[axis]] } else { [-self.max[axis], -self.min[axis]] }
    }
}
