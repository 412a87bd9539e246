//! Packs unconnected parts as they lay in an earlier drawing, with the gaps closed that edits have left.
//!
//! Parts are placed in the order in which they were read, each as far up and left as those before it allow. Takes
//! quadratic time, so many parts are packed afresh.

use tierline_stages::{Area, LeanSort, Spot, Unit};

use super::{cost, pack};

/// Nobody remembers where each of more parts than this was.
const MOST_PARTS: usize = 1000;

/// Returns the top left corner of each box, and the size of all together. `former` tells where each was, if anywhere.
pub(crate) fn repack(sizes: &[Spot], former: &[Option<Area>], gap: Unit, aspect_ratio: f64) -> (Vec<Spot>, Spot) {
    if sizes.len() > MOST_PARTS {
        return pack(sizes, gap, aspect_ratio, false);
    }
    let padded = |index: usize| sizes[index] + Spot::new(gap, gap);
    let mut known: Vec<(usize, Area)> =
        former.iter().enumerate().filter_map(|(at, area)| Some((at, (*area)?))).collect();
    let mut corners = vec![Spot::default(); sizes.len()];
    // Two parts that were level with each other stay side by side. Of two others, the upper stays above.
    let are_level = |a: Area, b: Area| a.min.y <= b.max.y && b.min.y <= a.max.y;
    known.lean_sort_by_key(|&(index, area)| (area.center().x, index));
    for (place, &(index, area)) in known.iter().enumerate() {
        let before = known[..place].iter().filter(|other| are_level(other.1, area));
        corners[index].x = before.map(|&(other, _)| corners[other].x + padded(other).x).max().unwrap_or(0);
    }
    known.lean_sort_by_key(|&(index, area)| (area.min.y, index));
    for (place, &(index, area)) in known.iter().enumerate() {
        let above = known[..place].iter().filter(|other| !are_level(other.1, area));
        corners[index].y = above.map(|&(other, _)| corners[other].y + padded(other).y).max().unwrap_or(0);
    }

    let mut placed: Vec<Area> = known.iter().map(|&(index, _)| Area::at(corners[index], padded(index))).collect();
    let mut whole = placed.iter().copied().fold(Area::default(), Area::union);
    for index in (0..sizes.len()).filter(|&index| former[index].is_none()) {
        // A new part goes to the end of the last row, or starts a row.
        let top = placed.iter().map(|area| area.min.y).max().unwrap_or(0);
        let row_end = placed.iter().filter(|area| area.max.y > top).map(|area| area.max.x).max().unwrap_or(0);
        let [in_row, below] =
            [Spot::new(row_end, top), Spot::new(0, whole.max.y)].map(|at| Area::at(at, padded(index)));
        let cost = |area: Area| cost(whole.union(area).max, aspect_ratio);
        let area = if cost(in_row) <= cost(below) { in_row } else { below };
        (corners[index], whole) = (area.min, whole.union(area));
        placed.push(area);
    }
    (corners, whole.max - Spot::new(gap, gap))
}
