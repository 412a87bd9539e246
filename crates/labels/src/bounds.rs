//! A box that is indexed by side, so that one piece of code serves all four sides of a node.

use std::ops::{Index, IndexMut};

use tierline_graph::{Align, Point, Rect, Side, Size};

/// Overlaps smaller than this are rounding errors.
pub(crate) const EPSILON: f64 = 1e-6;

/// For each side, how far the box reaches from the origin toward that side. It may reach infinitely far.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds([f64; 4]);

impl Bounds {
    pub(crate) const ORIGIN: Self = Self([0.0; 4]);
    pub(crate) const EVERYWHERE: Self = Self([f64::INFINITY; 4]);

    /// The box of `size` with its top left corner at the origin.
    pub(crate) fn of(size: Size) -> Self {
        Self([0.0, size.width, size.height, 0.0])
    }

    /// The top left corner.
    pub(crate) fn origin(self) -> Point {
        // A plain negation would put -0 into the drawing.
        Point::new(0.0 - self[Side::West], 0.0 - self[Side::North])
    }

    /// The extent in the direction of `side`.
    pub(crate) fn span(self, side: Side) -> f64 {
        self[side] + self[side.opposite()]
    }

    pub(crate) fn translated(self, by: Point) -> Self {
        self.moved(Side::East, by.x).moved(Side::South, by.y)
    }

    pub(crate) fn moved(mut self, toward: Side, distance: f64) -> Self {
        self[toward] += distance;
        self[toward.opposite()] -= distance;
        self
    }

    /// This box moved so that it reaches exactly `reach` toward `side`.
    pub(crate) fn reaching(self, side: Side, reach: f64) -> Self {
        self.moved(side, reach - self[side])
    }

    /// This box moved so that it lies just beyond something that reaches `reach` toward `side`.
    pub(crate) fn beyond(self, side: Side, reach: f64) -> Self {
        self.reaching(side.opposite(), -reach)
    }

    /// This box moved parallel to `side`, to the start, the middle or the end of `frame`.
    pub(crate) fn aligned(self, side: Side, align: Align, frame: Self) -> Self {
        let (start, end) = ends(side);
        self.reaching(start, frame[start] - share(align) * (frame.span(end) - self.span(end)))
    }

    /// This box moved into `frame`, on each axis where it fits.
    pub(crate) fn clamped(self, frame: Self) -> Self {
        Side::ALL.into_iter().fold(self, |bounds, side| {
            let can_return = bounds[side] > frame[side] && bounds.span(side) <= frame.span(side) + EPSILON;
            if can_return { bounds.reaching(side, frame[side]) } else { bounds }
        })
    }

    pub(crate) fn grown(self, distance: f64) -> Self {
        Self(self.0.map(|reach| reach + distance))
    }

    /// This box grown at both ends of `side`.
    pub(crate) fn lengthened(mut self, side: Side, distance: f64) -> Self {
        let (start, end) = ends(side);
        self[start] += distance;
        self[end] += distance;
        self
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index].max(other.0[index])))
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        Side::ALL.into_iter().all(|side| self[side] + other[side.opposite()] > EPSILON)
    }

    /// Whether this box reaches past neither end of `side` of `frame`.
    pub(crate) fn is_between_ends(self, side: Side, frame: Self) -> bool {
        let (start, end) = ends(side);
        self[start] <= frame[start] + EPSILON && self[end] <= frame[end] + EPSILON
    }

    pub(crate) fn contains(self, other: Self) -> bool {
        Side::ALL.into_iter().all(|side| other[side] <= self[side] + EPSILON)
    }
}

impl From<Rect> for Bounds {
    fn from(rect: Rect) -> Self {
        Self([-rect.y, rect.right(), rect.bottom(), -rect.x])
    }
}

impl Index<Side> for Bounds {
    type Output = f64;
    fn index(&self, side: Side) -> &f64 {
        &self.0[side as usize]
    }
}

impl IndexMut<Side> for Bounds {
    fn index_mut(&mut self, side: Side) -> &mut f64 {
        &mut self.0[side as usize]
    }
}

/// The sides at which `side` starts and ends.
pub(crate) fn ends(side: Side) -> (Side, Side) {
    if side.is_horizontal() { (Side::West, Side::East) } else { (Side::North, Side::South) }
}

/// The extent of `size` along `side`.
pub(crate) fn length(size: Size, side: Side) -> f64 {
    if side.is_horizontal() { size.width } else { size.height }
}

/// The extent of `size` at right angles to `side`.
pub(crate) fn depth(size: Size, side: Side) -> f64 {
    length(size, ends(side).0)
}

/// Grows `size` until `side` is at least `least` long.
pub(crate) fn lengthen(size: &mut Size, side: Side, least: f64) {
    let length = if side.is_horizontal() { &mut size.width } else { &mut size.height };
    *length = length.max(least);
}

/// The share of the spare room that lies before something with this alignment.
pub(crate) fn share(align: Align) -> f64 {
    match align {
        Align::Start => 0.0,
        Align::Center => 0.5,
        Align::End => 1.0,
    }
}
