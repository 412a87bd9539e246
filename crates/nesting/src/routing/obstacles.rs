//! Finds the leaves, ports, labels and borders near a place in a drawing.

use tierline_graph::{Drawing, Point, Rect, Size};
use tierline_stages::BoxGrid;

use crate::plan::Plan;

/// A curve stays this far from an obstacle.
const MARGIN: f64 = 0.5;

/// The thickness of a group's border.
const BORDER: f64 = 0.01;

pub(crate) struct Obstacles(BoxGrid);

impl Obstacles {
    pub(crate) fn new(plan: &Plan<'_>, drawing: &Drawing) -> Self {
        let graph = plan.graph;
        let leaves = graph.nodes().filter(|&node| graph[node].children().is_empty() && !plan.pools.is_lane(node));
        let leaves = leaves.map(|node| drawing.node(node));
        let others = graph.ports().map(|port| drawing.port(port)).chain(graph.labels().map(|id| drawing.label(id)));
        let groups = graph.nodes().skip(1).filter(|&node| !graph[node].children().is_empty());
        let borders = groups.map(|group| drawing.node(group)).flat_map(|rect| {
            let (across, upright) = (Size::new(rect.width, BORDER), Size::new(BORDER, rect.height));
            let [below, right] = [Point::new(rect.x, rect.bottom()), Point::new(rect.right(), rect.y)];
            [(rect.origin(), across), (below, across), (rect.origin(), upright), (right, upright)]
        });
        Self::among(leaves.chain(others).chain(borders.map(|(corner, size)| Rect::at(corner, size))))
    }

    pub(crate) fn among(rects: impl Iterator<Item = Rect>) -> Self {
        Self(BoxGrid::new(rects.filter(|rect| rect.width > 0.0 && rect.height > 0.0).map(|rect| (rect, ())).collect()))
    }

    /// Whether `curve` comes too near to an obstacle that the `corner` which it rounds does not enter.
    pub(crate) fn block(&self, corner: [Point; 3], curve: &[Point]) -> bool {
        self.along(curve).any(|&(rect, ())| meets(curve, rect.grown(MARGIN)) && !meets(&corner, core(rect)))
    }

    /// Whether a `segment` may be led through `corner` without touching or entering anything that it did not.
    pub(crate) fn admit(&self, segment: [Point; 2], corner: Point) -> bool {
        let bent = [segment[0], corner, segment[1]];
        let mut zones = self.along(&bent).flat_map(|&(rect, ())| [rect.grown(MARGIN), core(rect)]);
        !zones.any(|zone| meets(&bent, zone) && !meets(&segment, zone))
    }

    /// The obstacles at the segments of `line`.
    pub(crate) fn along<'a>(&'a self, line: &'a [Point]) -> impl Iterator<Item = &'a (Rect, ())> {
        self.0.along(line)
    }
}

/// What a line must pass through to have entered `rect`, and not only touched it.
fn core(rect: Rect) -> Rect {
    rect.grown(-MARGIN.min(rect.width.min(rect.height) / 4.0))
}

/// Whether a polyline passes through `rect`.
pub(crate) fn meets(line: &[Point], rect: Rect) -> bool {
    line.windows(2).any(|pair| rect.is_crossed(pair[0], pair[1]))
}
