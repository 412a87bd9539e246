//! The two packings of single children, which differ in their order.

use std::cmp::Reverse;

use tierline_graph::{LayoutOptions, Point, Rect, Size};
use tierline_stages::{Arrangement, Children, Error, Hold, LayoutAlgorithm, LeanSort, Observer};

use crate::rows::{Item, Packing};

/// An earlier drawing's width is kept unless that makes the page this many times as high, since rows would break anew.
const KEPT_WIDTH_COST: f64 = 1.25;

/// Packs the children in model order: in rows, with low ones stacked beside high ones. The time is linear.
///
/// It follows the options `aspect_ratio`, `target_width`, `order_by_size`, `interactive` and `expand_nodes`, the
/// spacing between nodes, and each child's index and whether it starts a row.
#[derive(Clone, Copy, Debug, Default)]
pub struct RectPacking;

/// Like [`RectPacking`], with the children by falling priority, and then by falling height.
#[derive(Clone, Copy, Debug, Default)]
pub struct BoxPacking;

impl LayoutAlgorithm for RectPacking {
    fn name(&self) -> &str {
        "rectpacking"
    }

    fn takes_unconnected_parts(&self) -> bool {
        true
    }

    fn arrange(&self, children: &Children<'_>, _: &dyn Observer) -> Result<Arrangement, Error> {
        Ok(pack(children, &order(children, children.options.order_by_size())))
    }
}

impl LayoutAlgorithm for BoxPacking {
    fn name(&self) -> &str {
        "box"
    }

    fn takes_unconnected_parts(&self) -> bool {
        true
    }

    fn arrange(&self, children: &Children<'_>, _: &dyn Observer) -> Result<Arrangement, Error> {
        let mut order = order(children, true);
        order.lean_sort_by_key(|&child| Reverse(children.boxes[child].priority));
        Ok(pack(children, &order))
    }
}

/// The packing order. Positions count only under `interactive`. Those of an earlier drawing are not needed, since it
/// had the order that is computed here.
fn order(children: &Children<'_>, is_by_size: bool) -> Vec<usize> {
    let (mut order, is_interactive) = ((0..children.boxes.len()).collect::<Vec<_>>(), children.options.interactive());
    if is_by_size {
        order.lean_sort_by(|&a, &b| children.boxes[b].size.height.total_cmp(&children.boxes[a].size.height));
    }
    let rows = if is_interactive { row_tops(children) } else { Vec::new() };
    let row = |rect: Rect| rows.partition_point(|&top| top <= rect.y) as f64;
    children.reorder(&mut order, &|rect| if is_interactive { [row(rect), rect.x] } else { [0.0; 2] });
    order
}

/// The y coordinates at which rows start among the given positions. A child starts a row if its middle is below all
/// children before it.
fn row_tops(children: &Children<'_>) -> Vec<f64> {
    let mut rects: Vec<Rect> =
        children.boxes.iter().filter_map(|child| Some(Rect::at(child.start()?, child.size))).collect();
    rects.lean_sort_by(|a, b| a.y.total_cmp(&b.y));
    let (mut tops, mut bottom) = (Vec::new(), f64::MIN);
    for rect in rects {
        if rect.center().y > bottom {
            tops.push(rect.y);
        }
        bottom = bottom.max(rect.bottom());
    }
    tops
}

/// What the padding adds to a packing whose items include the spacing `gap`.
pub(crate) fn border(options: &LayoutOptions, gap: f64) -> Size {
    let padding = options.padding();
    Size::new(padding.left + padding.right - gap, padding.top + padding.bottom - gap)
}

fn pack(children: &Children<'_>, order: &[usize]) -> Arrangement {
    let (options, gap) = (children.options, children.options.spacing().node_node());
    let grown = |size: Size, by: f64| Size::new(size.width + by, size.height + by);
    let boxes = order.iter().map(|&child| &children.boxes[child]);
    let items: Vec<Item> =
        boxes.map(|child| Item { size: grown(child.size, gap), starts_row: child.starts_row }).collect();
    let (ratio, border) = (options.aspect_ratio(), border(options, gap));
    let packing = match options.target_width() {
        Some(width) => Packing::new(&items, width + gap),
        None => {
            let best = Packing::best(&items, ratio, border);
            let kept = former_width(children).map(|width| Packing::new(&items, width + gap));
            kept.filter(|kept| kept.page(ratio, border) <= KEPT_WIDTH_COST * best.page(ratio, border)).unwrap_or(best)
        }
    };
    let least =
        Size::new(children.least_size.width.max(options.target_width().unwrap_or(0.0)), children.least_size.height);
    let places = packing.places(options.expand_nodes().then(|| grown(least, gap)));
    let mut corners = vec![Point::default(); order.len()];
    for (&child, place) in order.iter().zip(&places) {
        corners[child] = place.origin();
    }
    let mut arrangement = Arrangement::new(corners);
    for (&child, place) in order.iter().zip(&places).filter(|_| options.expand_nodes()) {
        arrangement.set_size(child, grown(place.size(), -gap));
    }
    if let Some(width) = options.target_width() {
        arrangement.set_extent(Rect::new(0.0, 0.0, width, 0.0));
    }
    arrangement
}

/// The width that the children took in an earlier drawing.
fn former_width(children: &Children<'_>) -> Option<f64> {
    /// Coordinates of a drawing are rounded.
    const ROUNDING: f64 = 0.05;
    let former = children.boxes.iter().filter(|child| child.hold == Hold::Firm);
    let all =
        former.filter_map(|child| Some(Rect::at(child.position?, child.size))).reduce(|all, rect| all.union(&rect));
    all.map(|all| all.width + ROUNDING)
}
