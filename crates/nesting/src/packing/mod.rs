//! Packs the unconnected parts of a group into a box of about the wanted aspect ratio.
//!
//! Shelves are filled in the written order. Where parts differ much in size and that wastes room, they are filled by
//! falling height, and small parts stack up beside a tall one. A few widths are tried.

mod repacking;

use std::cmp::Reverse;

pub(crate) use repacking::repack;

use tierline_stages::{LeanSort, Spot, Unit};

/// The widths tried, relative to that of a perfect packing.
const WIDTHS: [f64; 9] = [0.0, 0.7, 0.85, 1.0, 1.1, 1.2, 1.4, 1.7, 2.1];

/// Parts are of like size if the largest has at most this many times the area of the smallest.
const LIKE_AREA_RATIO: f64 = 4.0;

/// Other parts keep their written order if that costs at most this many times as much as sorting them.
const WRITTEN_ORDER_COST: f64 = 1.2;

/// Returns the top left corner of each box, and the size of all together.
pub(crate) fn pack(sizes: &[Spot], gap: Unit, aspect_ratio: f64, keep_order: bool) -> (Vec<Spot>, Spot) {
    if sizes.len() < 2 {
        return (vec![Spot::default(); sizes.len()], sizes.first().copied().unwrap_or_default());
    }
    let padded: Vec<Spot> = sizes.iter().map(|&size| size + Spot::new(gap, gap)).collect();

    let area: f64 = padded.iter().map(|size| size.x as f64 * size.y as f64).sum();
    let widest = padded.iter().map(|size| size.x).max().unwrap_or(0);
    let cost = |size: Spot| cost(size, aspect_ratio);
    let tries = WIDTHS.map(|factor| widest.max((factor * (area * aspect_ratio).sqrt()) as Unit));
    let best = |order: &[usize], may_stack: bool| {
        let packings = tries.into_iter().map(|width| fill_shelves(&padded, order, width, may_stack));
        packings.min_by(|a, b| cost(a.1).total_cmp(&cost(b.1))).unwrap_or_default()
    };
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    let (mut corners, mut size) = best(&order, false);
    if !keep_order && !are_alike(&padded) {
        order.lean_sort_by_key(|&index| Reverse(size_class(padded[index].y)));
        let sorted = best(&order, true);
        if cost(size) > WRITTEN_ORDER_COST * cost(sorted.1) {
            (corners, size) = sorted;
        }
    }
    (corners, size - Spot::new(gap, gap))
}

/// The area of a packing times that of the smallest page of the wanted shape that holds it.
fn cost(size: Spot, aspect_ratio: f64) -> f64 {
    let (width, height) = (size.x as f64, size.y as f64);
    let page = width.max(height * aspect_ratio);
    width * height * page * page
}

/// Whether the boxes are of like size, so that a reader takes them for a list.
fn are_alike(sizes: &[Spot]) -> bool {
    let areas = sizes.iter().map(|size| size.x as f64 * size.y as f64);
    areas.clone().fold(0.0, f64::max) <= LIKE_AREA_RATIO * areas.fold(f64::MAX, f64::min)
}

/// Heights of one class differ by less than a quarter, and keep their written order.
fn size_class(height: Unit) -> (u32, Unit) {
    let magnitude = height.max(4).ilog2();
    (magnitude, height >> (magnitude - 2))
}

fn fill_shelves(sizes: &[Spot], order: &[usize], width: Unit, stack: bool) -> (Vec<Spot>, Spot) {
    let mut corners = vec![Spot::default(); sizes.len()];
    // `next` is below the last box; `right` is the right side of its stack; `total.y` is the floor of the shelf.
    let (mut next, mut right, mut shelf_top, mut total) = (Spot::default(), 0, 0, Spot::default());
    for &index in order {
        let size = sizes[index];
        if !(stack && next.y + size.y <= total.y && next.x + size.x <= width) {
            if right + size.x > width {
                (right, shelf_top) = (0, total.y);
            }
            next = Spot::new(right, shelf_top);
        }
        corners[index] = next;
        right = right.max(next.x + size.x);
        next.y += size.y;
        total = Spot::new(total.x.max(right), total.y.max(next.y));
    }
    (corners, total)
}
