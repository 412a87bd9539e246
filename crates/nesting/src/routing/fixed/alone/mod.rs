//! Routing alone: leaves every node where it is, gives it its ports and labels, and routes all edges.

pub(crate) mod boxes;
pub(crate) mod kept;
pub(crate) mod ports;
pub(crate) mod warnings;

use tierline_graph::{Drawing, Graph, Point, Rect, Size};
use tierline_stages::{Error, Observer, Strategies};

use crate::labels::checked::CheckedLabels;
use crate::routing::fixed::alone::kept::{Earlier, Remainder};
use crate::routing::fixed::settings::Settings;
use crate::routing::fixed::{Shortfall, junctions, route, route_edges};

/// How many edge spacings the canvas may grow by on a side, beyond one for each edge and room for the largest label.
const SPARE_TRACKS: f64 = 4.0;

/// With more edges than this the canvas is offered no more room.
const MOST_TRACKS: usize = 64;

/// Leaves every node at its given position, and draws all else that cannot stay as it was `earlier`.
pub fn route_alone(
    graph: &Graph,
    earlier: Option<&Earlier>,
    strategies: &dyn Strategies,
    observer: &dyn Observer,
) -> Result<Drawing, Error> {
    if let Some(node) = graph.first_unplaced() {
        return Err(Error::unplaced(graph.describe(node)));
    }
    let (drawing, cramped) = draw(graph, earlier, 0.0, strategies, observer)?;
    if cramped == 0 || !has_bound_root(graph) || graph[graph.root()].size() != Size::default() {
        return Ok(drawing);
    }
    // A root with ports or edges on its border cannot grow after routing, so a larger one is tried from the start.
    let (roomy, left) = draw(graph, earlier, spare_room(graph), strategies, observer)?;
    Ok(if left < cramped { roomy } else { drawing })
}

/// Whether ports or edges on the border of the root hold it in place.
fn has_bound_root(graph: &Graph) -> bool {
    let mut ends = graph.edges().flat_map(|edge| graph[edge].sources().iter().chain(graph[edge].targets()));
    !graph[graph.root()].ports().is_empty() || ends.any(|&end| end == graph.root().into())
}

/// The drawing with a root that has a `margin` beyond its padding, and how many edges found no room.
fn draw(
    graph: &Graph,
    earlier: Option<&Earlier>,
    margin: f64,
    strategies: &dyn Strategies,
    observer: &dyn Observer,
) -> Result<(Drawing, usize), Error> {
    let (root, placer, is_bound) = (graph.root(), CheckedLabels::new(strategies), has_bound_root(graph));
    let mut settings = Settings::new(graph);
    let mut drawing = boxes::place(&mut settings, &placer, margin);
    placer.verdict()?;

    let mut remainder = match earlier {
        Some(earlier) => kept::take_over(&mut settings, earlier, is_bound, &mut drawing),
        None => Remainder { stale: graph.edges().collect(), cramped: Vec::new() },
    };
    if earlier.is_some() {
        junctions::renew(&mut settings, &remainder.stale, &mut drawing);
    }
    warnings::report_options(graph, &mut drawing);
    warnings::report_places(graph, &mut drawing);
    let canvas = drawing.node(root);
    let spare = if is_bound { 0.0 } else { spare_room(graph) };
    let nodes = graph.nodes().map(|node| drawing.node(node));
    let ports = graph.ports().map(|port| drawing.port(port).grown(1.0));
    let content = nodes.chain(ports).fold(canvas, |all, rect| all.union(&rect));
    // Edges stay at positive coordinates, unless what they end at does not.
    let [left, top] = [content.x, content.y].map(|start| if start < 0.0 { start - spare } else { 0.0 });
    let roomy = Rect::new(left, top, canvas.width + spare - left, canvas.height + spare - top);
    drawing.set_node(root, if is_bound { canvas } else { roomy });
    let Shortfall { mut cramped, is_closed_up } = route(graph, &mut drawing, &remainder.stale, strategies, observer)?;
    if !is_bound && (1..=MOST_TRACKS).contains(&cramped.len()) {
        // An edge that is off the canvas is still better than one through a node.
        let mut trial = drawing.clone();
        trial.set_node(root, content.grown(spare).union(&roomy));
        let left = route_edges(graph, &mut trial, &cramped, strategies, observer)?;
        if left.len() < cramped.len() {
            (drawing, cramped) = (trial, left);
        }
    }
    drawing.set_node(root, if is_bound { canvas } else { grown_to_hold_edges(graph, &drawing, canvas) });
    remainder.cramped.extend(cramped);
    remainder.cramped.sort_unstable();
    if is_closed_up || earlier.is_some_and(|earlier| warnings::is_still_closed_up(&mut settings, earlier, &drawing)) {
        drawing.warn(warnings::CLOSED_UP);
    }
    warnings::report_edges(graph, &remainder.cramped, &mut drawing);
    Ok((drawing, remainder.cramped.len()))
}

fn spare_room(graph: &Graph) -> f64 {
    let spacing = graph.options().spacing();
    let track = spacing.edge_edge().max(spacing.edge_node()).max(spacing.node_self_loop()).max(1.0);
    let labels = graph.edges().flat_map(|edge| graph[edge].labels()).map(|&label| graph[label].size());
    let label = labels.map(|size| size.width.max(size.height)).fold(0.0, f64::max);
    track * (SPARE_TRACKS + graph.edges().len().min(MOST_TRACKS) as f64) + label
}

/// `canvas`, grown to the right and downward to hold the edges and their labels with the root's padding.
fn grown_to_hold_edges(graph: &Graph, drawing: &Drawing, canvas: Rect) -> Rect {
    let padding = graph.options().padding();
    let points = graph.edges().flat_map(|edge| drawing.routes(edge).flatten().copied());
    let labels = graph.edges().flat_map(|edge| graph[edge].labels()).map(|&label| drawing.label(label));
    points.chain(labels.map(|rect| Point::new(rect.right(), rect.bottom()))).fold(canvas, |canvas, at| {
        Rect::new(0.0, 0.0, canvas.width.max(at.x + padding.right), canvas.height.max(at.y + padding.bottom))
    })
}
