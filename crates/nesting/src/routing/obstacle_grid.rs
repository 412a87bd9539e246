//! Finds the leaves, ports and labels near a place in a drawing, through a grid with about one cell for each.

use std::ops::RangeInclusive;

use tierline_graph::{Drawing, Graph, Point, Rect};
use tierline_stages::Buckets;

/// A curve stays this far from an obstacle.
const MARGIN: f64 = 0.5;

/// Boxes, each with a value.
pub(crate) struct Obstacles<T = ()> {
    grid: Grid,
    cells: Buckets<(Rect, T)>,
}

struct Grid {
    bounds: Rect,
    pitch: f64,
    columns: usize,
}

impl Obstacles {
    pub(crate) fn new(graph: &Graph, drawing: &Drawing) -> Self {
        let leaves = graph.nodes().filter(|&node| graph[node].children().is_empty()).map(|node| drawing.node(node));
        let others = graph.ports().map(|port| drawing.port(port)).chain(graph.labels().map(|id| drawing.label(id)));
        Self::among(leaves.chain(others))
    }

    pub(crate) fn among(rects: impl Iterator<Item = Rect>) -> Self {
        Self::with_values(rects.filter(|rect| rect.width > 0.0 && rect.height > 0.0).map(|rect| (rect, ())).collect())
    }

    /// Whether `curve` comes nearer to an obstacle than the `corner` that it rounds, and too near. It lies within
    /// the triangle of that corner.
    pub(crate) fn block(&self, corner: [Point; 3], curve: &[Point]) -> bool {
        self.at_triangle(corner).any(|rect| meets(curve, rect.grown(MARGIN)) && !meets(&corner, rect.grown(-MARGIN)))
    }

    /// Whether a `segment` may be led through `corner` without touching or entering anything that it did not.
    pub(crate) fn admit(&self, segment: [Point; 2], corner: Point) -> bool {
        let bent = [segment[0], corner, segment[1]];
        let mut zones = self.at_triangle(bent).flat_map(|rect| [MARGIN, -MARGIN].map(|margin| rect.grown(margin)));
        !zones.any(|zone| meets(&bent, zone) && !meets(&segment, zone))
    }

    /// The obstacles at the box around a triangle.
    fn at_triangle(&self, triangle: [Point; 3]) -> impl Iterator<Item = &Rect> {
        let [a, b, c] = triangle.map(|point| Rect::new(point.x, point.y, 0.0, 0.0));
        self.near(a.union(&b).union(&c)).map(|entry| &entry.0)
    }
}

impl<T: Copy + Default> Obstacles<T> {
    pub(crate) fn with_values(boxes: Vec<(Rect, T)>) -> Self {
        let bounds = boxes.iter().map(|entry| entry.0).reduce(|all, rect| all.union(&rect));
        let (bounds, count) = (bounds.unwrap_or_default().grown(1.0), boxes.len().max(1) as f64);
        let pitch = (bounds.width * bounds.height / count).sqrt().max(bounds.width.max(bounds.height) / count);
        let grid = Grid { bounds, pitch, columns: (bounds.width / pitch) as usize + 1 };
        let in_cells = |&entry: &(Rect, T)| grid.cells(entry.0.grown(MARGIN)).map(move |cell| (cell, entry));
        let entries: Vec<(usize, (Rect, T))> = boxes.iter().flat_map(in_cells).collect();
        let cells = Buckets::new(grid.columns * ((bounds.height / pitch) as usize + 1), entries.into_iter());
        Self { grid, cells }
    }

    /// The obstacles at `area`, some of them more than once.
    pub(crate) fn near(&self, area: Rect) -> impl Iterator<Item = &(Rect, T)> {
        self.grid.cells(area).flat_map(|cell| &self.cells[cell]).filter(move |entry| entry.0.gap(&area) <= 2.0 * MARGIN)
    }

    /// The same for the boxes around the segments of `line`.
    pub(crate) fn along(&self, line: &[Point]) -> impl Iterator<Item = &(Rect, T)> {
        let dot = |point: Point| Rect::new(point.x, point.y, 0.0, 0.0);
        line.windows(2).flat_map(move |pair| self.near(dot(pair[0]).union(&dot(pair[1]))))
    }
}

impl Grid {
    fn cells(&self, rect: Rect) -> impl Iterator<Item = usize> + use<> {
        let range = |start: f64, length: f64, whole: f64| -> RangeInclusive<usize> {
            let cell = |at: f64| (at.clamp(0.0, whole) / self.pitch) as usize;
            cell(start)..=cell(start + length)
        };
        let (columns, stride) = (range(rect.x - self.bounds.x, rect.width, self.bounds.width), self.columns);
        let rows = range(rect.y - self.bounds.y, rect.height, self.bounds.height);
        rows.flat_map(move |row| columns.clone().map(move |column| row * stride + column))
    }
}

/// Whether a polyline passes through `rect`.
pub(crate) fn meets(line: &[Point], rect: Rect) -> bool {
    line.windows(2).any(|pair| {
        let (a, b, center) = (pair[0], pair[1], rect.center());
        let overlaps = a.x.min(b.x) < rect.right()
            && a.x.max(b.x) > rect.x
            && a.y.min(b.y) < rect.bottom()
            && a.y.max(b.y) > rect.y;
        let offset = (b.x - a.x) * (center.y - a.y) - (b.y - a.y) * (center.x - a.x);
        overlaps && 2.0 * offset.abs() <= (b.x - a.x).abs() * rect.height + (b.y - a.y).abs() * rect.width
    })
}
