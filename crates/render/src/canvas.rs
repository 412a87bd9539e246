//! Finds the part of the plane that a picture shows.

use tierline_graph::{Drawing, Graph, Point, Rect, Size};

use crate::path::rest_of_curve;
use crate::route;
use crate::text::Block;

/// Keeps strokes on the outermost boxes from being cut off.
const MARGIN: f64 = 1.0;
/// The points taken from each piece of a curve. Its control points may lie far outside it.
const SAMPLES: u8 = 12;

/// The root and whatever sticks out of it.
pub(crate) fn canvas(graph: &Graph, drawing: &Drawing) -> Rect {
    let nodes = graph.nodes().map(|node| {
        drawing.node(node).grown(graph[node].style().stroke_width().map_or(0.0, |width| width.max(0.0) / 2.0))
    });
    let ports = graph.ports().map(|port| drawing.port(port));
    let labels = graph.labels().map(|label| Block::of_label(graph, drawing, label).rect);
    let mut bounds = nodes.chain(ports).chain(labels).fold(drawing.node(graph.root()), |all, rect| all.union(&rect));
    for edge in graph.edges() {
        let reach = route::reach(graph[edge].style());
        let mut cover = |point: Point| bounds = bounds.union(&Rect::new(point.x, point.y, 0.0, 0.0).grown(reach));
        for route in drawing.routes(edge) {
            if drawing.is_curved(edge) {
                for piece in route.windows(4).step_by(3) {
                    for step in 0..=SAMPLES {
                        cover(rest_of_curve(piece, f64::from(step) / f64::from(SAMPLES))[0]);
                    }
                }
            } else {
                for &point in route {
                    cover(point);
                }
            }
        }
    }
    bounds.grown(MARGIN)
}

/// The size at which a `canvas` of `graph` is shown.
pub(crate) fn shown_size(graph: &Graph, canvas: Rect) -> Size {
    let style = graph[graph.root()].style();
    let fitting = style.picture_size().map(|room| (room.width / canvas.width).min(room.height / canvas.height));
    let applies = |&scale: &f64| scale > 0.0 && scale.is_finite() && (scale < 1.0 || *style.picture_grows());
    let scale = fitting.filter(applies).unwrap_or(1.0);
    Size::new(canvas.width * scale, canvas.height * scale)
}
