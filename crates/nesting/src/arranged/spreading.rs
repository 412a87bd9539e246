//! Scales an arrangement up until its straight edges meet few enough boxes to be led round them.
//!
//! The boxes keep their sizes, so at twice the scale a line meets about half as many. The count is taken from a sample.

use tierline_graph::{Point, Rect};
use tierline_stages::{Arrangement, BoxGrid, Children};

use super::direct_routes::{estimate_sum, most_hits};

/// The share of the limit that scaling aims at. Few edges may be near the limit, as most of those need a second detour.
const AIM: f64 = 0.25;

/// Lines along a row of boxes meet them at any scale, so scaling ends here.
const LARGEST_SCALE: f64 = 100.0;

/// `arrangement` on a larger scale and without its routes, if it is a tangle.
pub(super) fn spread(children: &Children<'_>, arrangement: &Arrangement) -> Option<Arrangement> {
    let open: Vec<usize> = (0..children.edges.len()).filter(|&edge| arrangement.route(edge).is_none()).collect();
    let aim = AIM * most_hits(open.len()) as f64;
    if open.len() as f64 * children.boxes.len() as f64 <= aim {
        return None;
    }
    let corners = arrangement.positions().iter().zip(&children.boxes).enumerate();
    let boxes: Vec<Rect> =
        corners.map(|(index, (&at, child))| Rect::at(at, arrangement.size(index).unwrap_or(child.size))).collect();
    let grid = BoxGrid::new(boxes.iter().copied().zip(0..).collect());
    let hits = |&edge: &usize| {
        let ends = children.edges[edge].ends;
        let line = ends.map(|end| boxes[end].center());
        grid.along(&line).filter(|(rect, child)| !ends.contains(child) && rect.is_crossed(line[0], line[1])).count()
    };
    let scale = (estimate_sum(&open, hits) / aim).min(LARGEST_SCALE);
    (scale > 1.0).then(|| {
        let moved = |rect: &Rect| rect.origin() + Point::default().toward(rect.center(), scale - 1.0);
        let mut spread = Arrangement::new(boxes.iter().map(moved).collect());
        for (child, rect) in boxes.iter().enumerate().filter(|&(child, _)| arrangement.size(child).is_some()) {
            spread.set_size(child, rect.size());
        }
        spread
    })
}
