//! Keeps needless points out of polylines.

use crate::Spot;

/// Appends `point` to the line that starts at `start`, dropping a corner that is none. A point where the line turns
/// back stays: a self-loop or a label may need it.
#[inline]
pub fn extend_line(points: &mut Vec<Spot>, start: usize, point: Spot) {
    match points[start..] {
        [.., last] if last == point => {}
        [.., before, ref mut last] if is_on_axis_between(before, *last, point) => *last = point,
        _ => points.push(point),
    }
}

fn is_on_axis_between(a: Spot, middle: Spot, b: Spot) -> bool {
    (a.y == middle.y && middle.y == b.y && (a.x < middle.x) == (middle.x < b.x))
        || (a.x == middle.x && middle.x == b.x && (a.y < middle.y) == (middle.y < b.y))
}

/// Drops the points of a polyline that repeat or lie in a straight horizontal or vertical run, even where it turns
/// back.
pub fn simplify(points: &mut Vec<Spot>) {
    let mut kept: usize = 0;
    for index in 0..points.len() {
        let next = points[index];
        while let [.., a, b] = points[..kept] {
            if !((a.x == b.x && b.x == next.x) || (a.y == b.y && b.y == next.y)) {
                break;
            }
            kept -= 1;
        }
        if kept == 0 || points[kept - 1] != next {
            points[kept] = next;
            kept += 1;
        }
    }
    points.truncate(kept);
    if let [only] = points[..] {
        points.push(only);
    }
}
