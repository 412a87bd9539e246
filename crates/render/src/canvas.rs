//! Finds the part of the plane that a picture shows, and how large and which way round.

use tierline_graph::{Drawing, Graph, Point, Rect, Size, bezier};

use crate::arrows;
use crate::route::SAMPLES;
use crate::sheet::Dialect;
use crate::text::Block;

/// Keeps strokes on the outermost boxes from being cut off.
const MARGIN: f64 = 1.0;

/// Graphviz's `pad`.
const GRAPHVIZ_MARGIN: f64 = 4.0;
const POINTS_PER_INCH: f64 = 72.0;

/// 128 MB of memory, at four bytes each.
const MAX_PIXELS: f64 = 32e6;
/// Many viewers open nothing wider or higher.
const MAX_SIDE: f64 = 32_000.0;

/// The length of all lines together. Drawing takes about a second for every ten million.
const MAX_LINE_PIXELS: f64 = 20e6;

/// What a picture shows of a drawing.
#[derive(Clone, Copy)]
pub(crate) struct View {
    pub(crate) canvas: Rect,
    /// The units of the picture for one of the drawing.
    pub(crate) scale: f64,
    pub(crate) is_rotated: bool,
    /// The pixels of a PNG for a unit of the picture.
    pub(crate) density: f64,
}

impl View {
    pub(crate) fn new(graph: &Graph, drawing: &Drawing, dialect: Dialect) -> Self {
        let (style, content) = (graph[graph.root()].style(), content(graph, drawing, dialect));
        let (margin, density) = match dialect {
            // Sharp on a dense screen.
            Dialect::Tierline => (MARGIN, 2.0),
            Dialect::Graphviz => (GRAPHVIZ_MARGIN, 96.0 / POINTS_PER_INCH),
        };
        let Size { width: x, height: y } = style.picture_margin().unwrap_or(Size::new(margin, margin));
        let (x, y) = (x.max(MARGIN), y.max(MARGIN));
        let canvas = Rect::new(content.x - x, content.y - y, content.width + 2.0 * x, content.height + 2.0 * y);
        let stated = style.picture_resolution().filter(|pixels| *pixels > 0.0 && pixels.is_finite());
        let density = stated.map_or(density, |pixels| pixels / POINTS_PER_INCH);
        let whole = Self { canvas, scale: 1.0, is_rotated: *style.picture_rotated(), density };
        let size = whole.size();
        let fitting = style.picture_size().map(|room| (room.width / size.width).min(room.height / size.height));
        let applies = |&scale: &f64| scale > 0.0 && scale.is_finite() && (scale < 1.0 || *style.picture_grows());
        whole.scaled(fitting.filter(applies).unwrap_or(1.0))
    }

    pub(crate) fn scaled(self, factor: f64) -> Self {
        Self { scale: self.scale * factor, ..self }
    }

    pub(crate) fn size(&self) -> Size {
        let (width, height) = (self.canvas.width * self.scale, self.canvas.height * self.scale);
        if self.is_rotated { Size::new(height, width) } else { Size::new(width, height) }
    }

    /// Where a point of the drawing is in the picture.
    pub(crate) fn place(&self, point: Point) -> Point {
        let Point { x, y } = point - self.canvas.origin();
        let (x, y) = if self.is_rotated { (y, self.canvas.width - x) } else { (x, y) };
        Point::new(x * self.scale, y * self.scale)
    }
}

/// The root and whatever sticks out of it.
fn content(graph: &Graph, drawing: &Drawing, dialect: Dialect) -> Rect {
    let nodes = graph.nodes().map(|node| {
        drawing.node(node).grown(graph[node].style().stroke_width().map_or(0.0, |width| width.max(0.0) / 2.0))
    });
    let ports = graph.ports().map(|port| drawing.port(port));
    let labels = graph.labels().map(|label| Block::of_label(graph, drawing, label).rect);
    let mut bounds = nodes.chain(ports).chain(labels).fold(drawing.node(graph.root()), |all, rect| all.union(&rect));
    for edge in graph.edges() {
        let reach = arrows::reach(graph[edge].style(), dialect);
        let mut cover = |point: Point| bounds = bounds.union(&Rect::new(point.x, point.y, 0.0, 0.0).grown(reach));
        for route in drawing.routes(edge) {
            if drawing.is_curved(edge) {
                // The control points may lie far outside the curve.
                for point in bezier::samples(route, SAMPLES) {
                    cover(point);
                }
            } else {
                for &point in route {
                    cover(point);
                }
            }
        }
    }
    bounds
}

/// The density of `view`, or less where the limits on a PNG ask for that.
pub(crate) fn pixels_per_unit(graph: &Graph, drawing: &Drawing, view: View) -> f64 {
    let Size { width, height } = view.size();
    let segments = graph.edges().flat_map(|edge| drawing.routes(edge)).flat_map(|route| route.windows(2));
    let lines = view.scale * segments.fold(0.0, |length, pair| length + pair[0].distance(pair[1]));
    let limits = [MAX_SIDE / width.max(height), (MAX_PIXELS / (width * height)).sqrt(), MAX_LINE_PIXELS / lines];
    limits.into_iter().fold(view.density, f64::min)
}
