//! Spreads boxes until every part of the drawing has the area that its boxes need, and keeps their order in doing so.
//!
//! The drawing is halved again and again at the median. A cut that leaves one half too little area moves, and takes the
//! boxes along. This is the look-ahead legalisation of chip placement (Kim, Lee and Markov, "SimPL", 2010), and takes
//! O(n log² n) time.

use tierline_graph::{Point, Rect};
use tierline_stages::LeanSort;

use crate::boxes::{Boxes, along, half, on_axis};

/// The share of an area that boxes may cover, so that small pushes can still part them.
const DENSITY: f64 = 0.65;

/// A part of the drawing, by its least and its greatest corner.
#[derive(Clone, Copy)]
struct Cell {
    corners: [Point; 2],
    /// Whether a cut around it has moved.
    is_tight: bool,
}

impl Boxes {
    pub(crate) fn spread(&mut self) {
        let mut all: Vec<usize> = (0..self.count()).collect();
        let bounds = all.iter().map(|&index| self.rect(index)).reduce(|all, rect| all.union(&rect)).unwrap_or_default();
        let lack = (self.needed_area(&all) / (bounds.width * bounds.height).max(f64::MIN_POSITIVE)).max(1.0);
        let [x, y] = match self.axes {
            [true, true] => [lack.sqrt(); 2],
            axes => axes.map(|is_free| if is_free { lack } else { 1.0 }),
        };
        let reach = Point::new(x * bounds.width / 2.0, y * bounds.height / 2.0);
        let corner = bounds.center() - reach;
        let corner = Point::new(corner.x.max(self.least.x), corner.y.max(self.least.y));
        for &index in &all {
            let offset = self.middles[index] - bounds.origin();
            self.shift(index, corner + Point::new(x * offset.x, y * offset.y) - self.middles[index]);
        }
        self.halve(&mut all, Cell { corners: [corner, corner + reach + reach], is_tight: false });
    }

    fn needed_area(&self, members: &[usize]) -> f64 {
        members.iter().map(|&index| self.area(index)).sum::<f64>() / DENSITY
    }

    /// The depth of the recursion is the logarithm of the number of `members`.
    fn halve(&mut self, members: &mut [usize], cell: Cell) {
        let extent = cell.corners[1] - cell.corners[0];
        if let [only] = *members {
            return self.move_into(only, cell);
        }
        let Some(&first) = members.first() else { return };
        let own = half(self.sizes[first]);
        let axis = usize::from(!self.axes[0] || (self.axes[1] && extent.y * own.x > extent.x * own.y));
        members.lean_sort_by(|&a, &b| along(self.middles[a], axis).total_cmp(&along(self.middles[b], axis)));
        let (first, second) = members.split_at_mut(members.len() / 2);
        let [low, high] = cell.corners.map(|corner| along(corner, axis));
        let median = along(self.middles[first[first.len() - 1]], axis).midpoint(along(self.middles[second[0]], axis));
        let [before, after] = [&*first, &*second].map(|half| self.needed_area(half) / along(extent, 1 - axis).max(1.0));
        let cut = median.max(low + before).min(high - after);
        for (part, side, corner) in [(first, low, 1), (second, high, 0)] {
            for &index in part.iter().filter(|_| cut != median) {
                let share = (along(self.middles[index], axis) - side) / (median - side);
                self.shift(index, on_axis(axis, if share.is_finite() { share * (cut - median) } else { 0.0 }));
            }
            let mut inner = Cell { corners: cell.corners, is_tight: cell.is_tight || cut != median };
            inner.corners[corner] = cell.corners[corner] + on_axis(axis, cut - along(cell.corners[corner], axis));
            self.halve(part, inner);
        }
    }

    fn move_into(&mut self, index: usize, cell: Cell) {
        let (cell, is_tight) = (Rect::spanning(cell.corners[0], cell.corners[1]), cell.is_tight);
        let (slack, offset) = (half(cell.size()) - half(self.sizes[index]), cell.center() - self.middles[index]);
        let beyond = |offset: f64, slack: f64| (offset.abs() - slack.max(0.0)).max(0.0).copysign(offset);
        if is_tight {
            self.shift(index, Point::new(beyond(offset.x, slack.x), beyond(offset.y, slack.y)));
        }
    }
}
