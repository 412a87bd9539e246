//! Widens the spacings along one axis until a layered drawing has its aspect ratio.

use tierline_graph::{Algorithm, Direction, Drawing, Graph, Size};
use tierline_pipeline::Error;

/// How many further layouts are made at most. The length grows almost linearly with the spacing.
const ROUNDS: usize = 4;

/// The share by which the length may miss.
const TOLERANCE: f64 = 0.02;

/// The most that is added to a spacing.
const MOST_EXTRA: f64 = 5000.0;

/// Lays out `graph` by `draw`, several times if it asks to be stretched.
pub(crate) fn layout(graph: &Graph, draw: &dyn Fn(&Graph) -> Result<Drawing, Error>) -> Result<Drawing, Error> {
    let (mut best, options) = (draw(graph)?, graph.options());
    if !options.stretch() {
        return Ok(best);
    }
    if options.algorithm() != Algorithm::Layered {
        best.warn("the drawing is not stretched to its aspect ratio, because it is not layered");
        return Ok(best);
    }
    let ratio = options.aspect_ratio();
    let is_widened = best.size().width < ratio * best.size().height;
    let lack = |Size { width, height }: Size| if is_widened { ratio * height - width } else { width / ratio - height };
    let slack = TOLERANCE * if is_widened { ratio * best.size().height } else { best.size().width / ratio };
    let is_along = is_widened == matches!(options.direction(), Direction::Right | Direction::Left);
    // The secant method. Its first step assumes √n gaps along the axis, as in a square grid of the n nodes.
    let mut last = (0.0, lack(best.size()));
    let mut extra = last.1 / (graph.nodes().len() as f64).sqrt();
    for _ in 0..ROUNDS {
        if lack(best.size()).abs() <= slack || !extra.is_finite() {
            break;
        }
        extra = extra.clamp(0.0, MOST_EXTRA);
        let drawing = draw(&spaced(graph, is_along, extra))?;
        let missing = lack(drawing.size());
        if missing.abs() < lack(best.size()).abs() {
            best = drawing;
        }
        (last, extra) = ((extra, missing), extra + missing * (extra - last.0) / (last.1 - missing));
    }
    Ok(best)
}

/// `graph` with `extra` room between its layers, or between the nodes of each.
fn spaced(graph: &Graph, is_between_layers: bool, extra: f64) -> Graph {
    let mut spaced = graph.clone();
    for group in graph.nodes().filter(|&node| !graph[node].children().is_empty()) {
        let (own, spacing) = (graph[group].layout().spacing(), spaced[group].layout_mut().spacing_mut());
        if is_between_layers {
            spacing.set_node_node_between_layers(own.node_node_between_layers() + extra);
        } else {
            spacing.set_node_node(own.node_node() + extra).set_component_component(own.component_component() + extra);
        }
    }
    spaced
}
