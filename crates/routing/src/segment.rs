//! Exact geometry of segments in any direction.

use tierline_stages::{Area, Spot, Unit};

/// The Manhattan distance.
pub(crate) fn distance(a: Spot, b: Spot) -> Unit {
    (a.x - b.x).abs() + (a.y - b.y).abs()
}

/// The point at `part` of `whole` of the way from `a` to `b`.
pub(crate) fn between(a: Spot, b: Spot, part: Unit, whole: Unit) -> Spot {
    let share = |step: Unit| (i128::from(step) * i128::from(part) / i128::from(whole.max(1))) as Unit;
    a + Spot::new(share(b.x - a.x), share(b.y - a.y))
}

/// On which side of the line through `a` and `b` a point lies; 0 if on it.
pub(crate) fn turn([a, b]: [Spot; 2], point: Spot) -> i128 {
    (i128::from(b.x - a.x) * i128::from(point.y - a.y) - i128::from(b.y - a.y) * i128::from(point.x - a.x)).signum()
}

/// Whether a segment passes through the inside of `area`.
pub(crate) fn pierces(segment: [Spot; 2], area: Area) -> bool {
    let corners = [area.min, area.max, Spot::new(area.min.x, area.max.y), Spot::new(area.max.x, area.min.y)];
    let has_corner = |side: i128| corners.iter().any(|&corner| turn(segment, corner) == side);
    Area::spanning(segment[0], segment[1]).is_near(area, 0) && has_corner(1) && has_corner(-1)
}

/// Whether two segments cross. An end that lies on the other segment counts as being to one side of it.
pub(crate) fn crosses(a: [Spot; 2], b: [Spot; 2]) -> bool {
    let parts = |line: [Spot; 2], ends: [Spot; 2]| (turn(line, ends[0]) > 0) != (turn(line, ends[1]) > 0);
    parts(a, b) && parts(b, a)
}
