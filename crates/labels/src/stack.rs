//! Several labels one below the other, which are measured and moved as one block.

use tierline_graph::{Align, LabelId, Point, Side, Size};
use tierline_stages::NodeScene;

use crate::bounds::{Bounds, share};

/// The size of the block that `labels` form; `None` if there are none.
pub(crate) fn measure(scene: &NodeScene<'_>, labels: impl Iterator<Item = LabelId>) -> Option<Size> {
    labels.map(|label| scene.graph[label].size()).reduce(|block, label| extended(scene, block, label))
}

/// The size of `block` with one more label below it.
pub(crate) fn extended(scene: &NodeScene<'_>, block: Size, label: Size) -> Size {
    Size::new(block.width.max(label.width), block.height + scene.spacing.label_label() + label.height)
}

/// The top left corner of each of `labels` when their block stands at `block`.
pub(crate) fn arrange(
    scene: &NodeScene<'_>,
    labels: impl Iterator<Item = LabelId>,
    block: Bounds,
    align: Align,
) -> impl Iterator<Item = (LabelId, Point)> {
    let Point { x, mut y } = block.origin();
    labels.map(move |label| {
        let size = scene.graph[label].size();
        let corner = Point::new(x + share(align) * (block.span(Side::East) - size.width), y);
        y += size.height + scene.spacing.label_label();
        (label, corner)
    })
}
