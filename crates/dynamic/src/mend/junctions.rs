//! Keeps junction points true when edges lose their routes. Takes a pass over all segments for each point in doubt.

use tierline_graph::{Drawing, EdgeId, Graph, Point};

use crate::frame::{EPSILON, Frame};

/// A point this near to a segment lies on it.
const ON_LINE: f64 = 3.0 * EPSILON;

/// The segments and junctions of a route that is removed.
pub(super) struct RemovedRoute {
    segments: Vec<Frame>,
    junctions: Vec<Point>,
}

impl RemovedRoute {
    pub(super) fn of(drawing: &Drawing, edge: EdgeId) -> Self {
        Self { segments: segments(drawing, edge).collect(), junctions: drawing.junctions(edge).to_vec() }
    }
}

fn holds(segment: Frame, point: Point) -> bool {
    segment.grown([ON_LINE; 2]).meets(Frame::spanning(point, point))
}

fn segments(drawing: &Drawing, edge: EdgeId) -> impl Iterator<Item = Frame> {
    drawing.routes(edge).flat_map(|route| route.windows(2)).map(|ends| Frame::spanning(ends[0], ends[1]))
}

/// Removes the routes of `edges`.
pub(super) fn unroute(graph: &Graph, drawing: &mut Drawing, edges: &[EdgeId]) {
    let removed: Vec<RemovedRoute> = edges.iter().map(|&edge| RemovedRoute::of(drawing, edge)).collect();
    for &edge in edges {
        drawing.set_routes(edge, std::iter::empty::<[Point; 0]>());
        drawing.set_junctions(edge, []);
    }
    recheck(graph, drawing, &removed);
}

/// Checks each junction that lay on one of the `lost` routes, and keeps it only if lines still leave it in three
/// directions.
pub(super) fn recheck(graph: &Graph, drawing: &mut Drawing, lost: &[RemovedRoute]) {
    let is_in_doubt = |point: &Point| lost.iter().flat_map(|route| &route.segments).any(|&line| holds(line, *point));
    let mut doubtful: Vec<Point> = lost.iter().flat_map(|route| &route.junctions).copied().collect();
    for edge in graph.edges().filter(|_| !lost.is_empty()) {
        if drawing.junctions(edge).iter().any(is_in_doubt) {
            let (own, sure): (Vec<Point>, Vec<Point>) = drawing.junctions(edge).iter().copied().partition(is_in_doubt);
            doubtful.extend(own);
            drawing.set_junctions(edge, sure);
        }
    }
    for point in doubtful {
        let (mut ways, mut holder) = ([false; 4], None);
        for edge in graph.edges() {
            for line in segments(drawing, edge).filter(|&line| holds(line, point)) {
                let reach =
                    [point.x - line.min[0], line.max[0] - point.x, point.y - line.min[1], line.max[1] - point.y];
                for (way, reach) in ways.iter_mut().zip(reach) {
                    *way |= reach > ON_LINE;
                }
                holder.get_or_insert(edge);
            }
        }
        if let Some(edge) = holder.filter(|_| ways.iter().filter(|&&way| way).count() > 2) {
            let junctions = [drawing.junctions(edge), &[point]].concat();
            drawing.set_junctions(edge, junctions);
        }
    }
}
