//! The children as boxes that move by their middles, each with half the spacing around it.

use tierline_graph::{Point, Rect, Size};
use tierline_stages::{Arrangement, BoxGrid, Children, Hold};

/// How far a firmly held box gives way, relative to a free one.
const FIRM_MOBILITY: f64 = 0.05;

#[derive(Clone)]
pub(crate) struct Boxes {
    pub middles: Vec<Point>,
    /// With the spacing.
    pub sizes: Vec<Size>,
    /// How readily each moves: from 0, not at all, to 1.
    pub mobilities: Vec<f64>,
    /// The axes along which they may move: x, then y.
    pub axes: [bool; 2],
    /// The least coordinates of the corner of a box that moves.
    pub least: Point,
}

impl Boxes {
    /// Each at its position, or else at the origin.
    pub(crate) fn new(children: &Children<'_>) -> Self {
        let gap = children.options.spacing().node_node();
        let all = children.boxes.iter();
        let mobility = |hold: Hold| match hold {
            Hold::Fixed => 0.0,
            Hold::Firm => FIRM_MOBILITY,
            _ => 1.0,
        };
        let least = children.least_corner.map(|corner| corner - Point::new(gap / 2.0, gap / 2.0));
        Self {
            middles: all.clone().map(|child| child.position.unwrap_or_default() + half(child.size)).collect(),
            sizes: all.clone().map(|child| Size::new(child.size.width + gap, child.size.height + gap)).collect(),
            mobilities: all.map(|child| mobility(child.hold)).collect(),
            axes: [true; 2],
            least: least.unwrap_or(Point::new(f64::MIN, f64::MIN)),
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.middles.len()
    }

    pub(crate) fn rect(&self, index: usize) -> Rect {
        Rect::at(self.middles[index] - half(self.sizes[index]), self.sizes[index])
    }

    pub(crate) fn grid(&self) -> BoxGrid<usize> {
        BoxGrid::new((0..self.count()).map(|index| (self.rect(index), index)).collect())
    }

    pub(crate) fn area(&self, index: usize) -> f64 {
        self.sizes[index].width * self.sizes[index].height
    }

    /// Whether the drawing may be turned and scaled as a whole.
    pub(crate) fn is_free(&self) -> bool {
        self.axes == [true; 2] && self.mobilities.iter().all(|&mobility| mobility == 1.0)
    }

    /// Moves a box that is not fixed by as much of `offset` as the axes and the least coordinates allow.
    pub(crate) fn shift(&mut self, index: usize, offset: Point) {
        if self.mobilities[index] > 0.0 {
            let (middle, least) = (&mut self.middles[index], self.least + half(self.sizes[index]));
            middle.x = least.x.max(middle.x + if self.axes[0] { offset.x } else { 0.0 });
            middle.y = least.y.max(middle.y + if self.axes[1] { offset.y } else { 0.0 });
        }
    }

    pub(crate) fn centroid(&self) -> Point {
        let sum = self.middles.iter().fold(Point::default(), |sum, &middle| sum + middle);
        Point::default().toward(sum, 1.0 / self.count().max(1) as f64)
    }

    /// Multiplies all distances by `factor`.
    pub(crate) fn scale(&mut self, factor: f64) {
        let centroid = self.centroid();
        for middle in &mut self.middles {
            *middle = centroid.toward(*middle, factor);
        }
    }

    pub(crate) fn arrangement(&self, children: &Children<'_>) -> Arrangement {
        let corners = self.middles.iter().zip(&children.boxes).map(|(&middle, child)| middle - half(child.size));
        Arrangement::new(corners.collect())
    }
}

pub(crate) fn half(size: Size) -> Point {
    Point::new(size.width / 2.0, size.height / 2.0)
}

/// The coordinate of `point` on the x axis (0) or the y axis (1).
pub(crate) fn along(point: Point, axis: usize) -> f64 {
    [point.x, point.y][axis]
}

/// The vector of that `length` on the x axis (0) or the y axis (1).
pub(crate) fn on_axis(axis: usize, length: f64) -> Point {
    if axis == 0 { Point::new(length, 0.0) } else { Point::new(0.0, length) }
}
