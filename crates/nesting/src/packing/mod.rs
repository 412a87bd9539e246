//! Packs the unconnected parts of a group into a box of about the wanted aspect ratio.
//!
//! Shelves are filled by falling height, and small parts stack up beside a tall one. A few widths are tried.

use tierline_stages::{LeanSort, Spot, Unit};

/// The widths tried, relative to that of a perfect packing.
const WIDTHS: [f64; 9] = [0.0, 0.7, 0.85, 1.0, 1.1, 1.2, 1.4, 1.7, 2.1];

/// Returns the top left corner of each box, and the size of all together.
pub(crate) fn pack(sizes: &[Spot], gap: Unit, aspect_ratio: f64, keep_order: bool) -> (Vec<Spot>, Spot) {
    if sizes.len() < 2 {
        return (vec![Spot::default(); sizes.len()], sizes.first().copied().unwrap_or_default());
    }
    let padded: Vec<Spot> = sizes.iter().map(|&size| size + Spot::new(gap, gap)).collect();
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    if !keep_order {
        order.lean_sort_by_key(|&index| (-padded[index].y, -padded[index].x));
    }
    let area: f64 = padded.iter().map(|size| size.x as f64 * size.y as f64).sum();
    let widest = padded.iter().map(|size| size.x).max().unwrap_or(0);
    // The area of the packing times that of the smallest page of the wanted shape that holds it.
    let cost = |size: Spot| {
        let (width, height) = (size.x as f64, size.y as f64);
        let page = width.max(height * aspect_ratio);
        width * height * page * page
    };
    let tries = WIDTHS.map(|factor| widest.max((factor * (area * aspect_ratio).sqrt()) as Unit));
    let packings = tries.into_iter().map(|width| fill_shelves(&padded, &order, width, !keep_order));
    let (corners, size) = packings.min_by(|a, b| cost(a.1).total_cmp(&cost(b.1))).unwrap_or_default();
    (corners, size - Spot::new(gap, gap))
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
