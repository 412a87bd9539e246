//! How much of a node's box lies within its outline, and so can hold labels.

use tierline_graph::{Point, Rect, Shape};

/// The greatest factor by which the box can shrink about its middle, so that its corners are within `shape`.
pub(crate) fn inscribed_share(shape: &Shape) -> f64 {
    /// An outline that leaves less is no container for text.
    const LEAST_SHARE: f64 = 0.2;
    if !matches!(shape, Shape::Ellipse | Shape::Polygon(_)) {
        return 1.0;
    }
    let (frame, middle) = (Rect::new(-1.0, -1.0, 2.0, 2.0), Point::default());
    let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|(x, y)| Point::new(x, y));
    let entries = corners.into_iter().filter_map(|corner| shape.entry(frame, corner, middle));
    entries.map(|entry| entry.x.abs()).fold(1.0, f64::min).max(LEAST_SHARE)
}
