//! What a whole layout algorithm returns, and the check of that.

use tierline_graph::{Point, Rect, Size};

use crate::phases::check_count;
use crate::{BoxGrid, Children, Hold};

/// Lengths that differ by less than this differ by rounding.
const TOLERANCE: f64 = 0.05;

/// Beyond this, a coordinate is taken for an error of the algorithm. All arithmetic on it stays exact.
const LARGEST_COORDINATE: f64 = 1e12;

/// What a [`LayoutAlgorithm`](crate::LayoutAlgorithm) returns. The origin is arbitrary.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Arrangement {
    positions: Vec<Point>,
    sizes: Vec<Option<Size>>,
    routes: Vec<Vec<Point>>,
    label_places: Vec<Option<Point>>,
    extent: Option<Rect>,
}

impl Arrangement {
    /// The top left corner of each box, with all routes left open.
    pub fn new(positions: Vec<Point>) -> Self {
        Self { positions, ..Self::default() }
    }

    /// Draws `edge` as the line through `points`, from its source. An end lies at its
    /// [anchor](crate::Connection::anchors), or without one on or in the child's body; the line is then cut off at the
    /// node's outline.
    pub fn set_route(&mut self, edge: usize, points: Vec<Point>) {
        set(&mut self.routes, edge, points);
    }

    /// Suggests where the middle of the labels of `edge` goes.
    pub fn set_label_place(&mut self, edge: usize, middle: Point) {
        set(&mut self.label_places, edge, Some(middle));
    }

    /// Enlarges the box of `child` to `size`. The node grows with it, so its edges must be left open.
    pub fn set_size(&mut self, child: usize, size: Size) {
        set(&mut self.sizes, child, Some(size));
    }

    /// Has the drawing take up at least `extent`, even where that is empty.
    pub fn set_extent(&mut self, extent: Rect) {
        self.extent = Some(extent);
    }

    /// The top left corner of each box.
    pub fn positions(&self) -> &[Point] {
        &self.positions
    }

    /// The size of the box of `child`, if it is enlarged.
    pub fn size(&self, child: usize) -> Option<Size> {
        *self.sizes.get(child)?
    }

    /// The route of `edge`, unless it is left open.
    pub fn route(&self, edge: usize) -> Option<&[Point]> {
        self.routes.get(edge).map(Vec::as_slice).filter(|route| !route.is_empty())
    }

    /// Where the middle of the labels of `edge` should go, if that was suggested.
    pub fn label_place(&self, edge: usize) -> Option<Point> {
        *self.label_places.get(edge)?
    }

    /// What the drawing takes up at least, if that was set.
    pub fn extent(&self) -> Option<Rect> {
        self.extent
    }
}

fn set<T: Clone + Default>(values: &mut Vec<T>, index: usize, value: T) {
    if values.len() <= index {
        values.resize(index + 1, T::default());
    }
    values[index] = value;
}

impl Children<'_> {
    /// Checks the postcondition of [`LayoutAlgorithm::arrange`](crate::LayoutAlgorithm::arrange).
    ///
    /// # Errors
    /// What is wrong, in a sentence.
    pub fn check(&self, arrangement: &Arrangement) -> Result<(), String> {
        self.check_boxes(arrangement)?;
        for (edge, route) in arrangement.routes.iter().enumerate().filter(|(_, route)| !route.is_empty()) {
            let connection = self.edges.get(edge).ok_or_else(|| format!("there is no edge {edge} to route"))?;
            if route.len() < 2 || !route.iter().chain(&arrangement.label_place(edge)).all(|&at| is_in_range(at)) {
                return Err(format!("the route of edge {edge} has only one point, or one that is not finite"));
            }
            for (end, point) in [route[0], route[route.len() - 1]].into_iter().enumerate() {
                let child = connection.ends[end];
                let allowed =
                    connection.anchors[end].map_or(self.boxes[child].body, |at| Rect::at(at, Size::default()));
                let gap = allowed.translated(arrangement.positions[child]).gap(&Rect::at(point, Size::default()));
                if gap > TOLERANCE || arrangement.size(child).is_some() {
                    return Err(format!("the route of edge {edge} does not end where it attaches to child {child}"));
                }
            }
        }
        Ok(())
    }

    fn check_boxes(&self, arrangement: &Arrangement) -> Result<(), String> {
        check_count("positions", arrangement.positions.len(), self.boxes.len())?;
        let size = |child: usize| arrangement.size(child).unwrap_or(self.boxes[child].size);
        let rects: Vec<Rect> = (0..self.boxes.len()).map(|at| Rect::at(arrangement.positions[at], size(at))).collect();
        let is_finite = |rect: &Rect| is_in_range(rect.origin()) && is_in_range(Point::new(rect.width, rect.height));
        if let Some(child) = rects.iter().position(|rect| !is_finite(rect)) {
            return Err(format!("the position of child {child} is not finite, or too large"));
        }
        if !arrangement.extent.iter().all(is_finite) {
            return Err("the extent is not finite, or too large".into());
        }
        let grid = BoxGrid::new(rects.iter().copied().zip(0..).collect());
        for (child, (rect, own)) in rects.iter().zip(&self.boxes).enumerate() {
            if rect.width < own.size.width - TOLERANCE || rect.height < own.size.height - TOLERANCE {
                return Err(format!("child {child} has shrunk"));
            }
            // The search for overlaps starts only from children that may move, so that many overlapping fixed ones take
            // no time.
            let overlaps = |&&(other, index): &&(Rect, usize)| index != child && other.gap(rect) < -TOLERANCE;
            if own.hold != Hold::Fixed
                && let Some(&(_, other)) = grid.near(*rect).find(overlaps)
            {
                return Err(format!("child {} overlaps child {}", child.max(other), child.min(other)));
            }
        }
        Ok(())
    }
}

fn is_in_range(point: Point) -> bool {
    point.x.abs() <= LARGEST_COORDINATE && point.y.abs() <= LARGEST_COORDINATE
}
