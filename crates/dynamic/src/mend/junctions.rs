//! Keeps junction points true when edges lose their routes. Takes a pass over all segments for each point in doubt.

use tierline_graph::{Drawing, EdgeId, Graph, Point};

use crate::frame::{EPSILON, Frame};

/// What an edge leaves behind.
pub(super) struct Trace {
    segments: Vec<Frame>,
    junctions: Vec<Point>,
}

impl Trace {
    pub(super) fn of(drawing: &Drawing, edge: EdgeId) -> Self {
        Self { segments: segments(drawing, edge).collect(), junctions: drawing.junctions(edge).to_vec() }
    }
}

fn holds(segment: Frame, point: Point) -> bool {
    segment.grown([3.0 * EPSILON; 2]).meets(Frame::spanning(point, point))
}

fn segments(drawing: &Drawing, edge: EdgeId) -> impl Iterator<Item = Frame> {
    drawing.routes(edge).flat_map(|route| route.windows(2)).map(|ends| Frame::spanning(ends[0], ends[1]))
}

/// Takes their routes from `edges`.
pub(super) fn unroute(graph: &Graph, drawing: &mut Drawing, edges: &[EdgeId]) {
    let traces: Vec<Trace> = edges.iter().map(|&edge| Trace::of(drawing, edge)).collect();
    for &edge in edges {
        drawing.set_routes(edge, std::iter::empty::<[Point; 0]>());
        drawing.set_junctions(edge, []);
    }
    settle(graph, drawing, &traces);
}

/// Looks again at each junction that lay on one of the lost edges: it stays where three lines still meet.
pub(super) fn settle(graph: &Graph, drawing: &mut Drawing, lost: &[Trace]) {
    let is_in_doubt = |point: &Point| lost.iter().flat_map(|trace| &trace.segments).any(|&line| holds(line, *point));
    let mut doubtful: Vec<Point> = lost.iter().flat_map(|trace| &trace.junctions).copied().collect();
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
                ways.iter_mut().zip(reach).for_each(|(way, reach)| *way |= reach > 3.0 * EPSILON);
                holder.get_or_insert(edge);
            }
        }
        if let Some(edge) = holder.filter(|_| ways.iter().filter(|&&way| way).count() > 2) {
            let junctions = [drawing.junctions(edge), &[point]].concat();
            drawing.set_junctions(edge, junctions);
        }
    }
}
