//! What a place for a piece costs, and which free one costs least.

use tierline_graph::{EdgeId, End, Graph, NodeId, Point, Rect};

use super::free_places::{Shape, Surroundings};
use crate::frame::{EPSILON, Frame, Pair, along, pair};
use crate::mend::pieces::Piece;

/// What a crossing, a bend and standing out of line with other nodes cost, in units of an edge's length. A crossing is
/// worth a detour of several nodes, and the other two only decide among near places.
const CROSSING: f64 = 300.0;
const BEND: f64 = 15.0;
const OUT_OF_LINE: f64 = 15.0;

/// What it costs to lead an edge around a node: some bends, and some length.
const DETOUR: f64 = 100.0;

/// How many of the cheapest places by length have their crossings counted, which is the slow part.
const MAX_TRIED: usize = 96;

/// The thickness of the slit from which a place is opened up: thin enough for any gap, and well above [`EPSILON`].
pub(super) const SLIT: f64 = 0.5;

/// An edge from the piece to a node that has its place, by the boxes of its two ends.
pub(super) struct Connection {
    pub own: Rect,
    pub other: Rect,
    pub other_end: End,
    pub is_incoming: bool,
}

impl Connection {
    /// Whether `edge` is at the same port, and so joins this line instead of crossing it.
    fn joins(&self, graph: &Graph, edge: EdgeId) -> bool {
        let mut ends = graph[edge].sources().iter().chain(graph[edge].targets());
        matches!(self.other_end, End::Port(_)) && ends.any(|&end| end == self.other_end)
    }
}

/// The search for the place of one piece. Offsets are from its preferred place.
pub(super) struct Search<'a> {
    pub graph: &'a Graph,
    pub group: NodeId,
    pub shape: Shape,
    pub connections: Vec<Connection>,
    /// The offsets at which its edges point forward.
    pub range: Frame,
    pub axis: usize,
    /// What each unit of distance from the preferred place costs.
    pub inertia: f64,
    pub near: Surroundings,
    pub piece: &'a Piece,
}

impl Search<'_> {
    pub(super) fn without_connections(&self) -> Self {
        Self { connections: Vec::new(), near: Surroundings::default(), ..*self }
    }

    /// The shape squeezed to a slit along each of `axes`.
    pub(super) fn seed(&self, axes: &[usize]) -> Shape {
        let mut seed = self.shape;
        for &axis in axes {
            let middle = self.shape.core.center()[axis];
            for frame in [&mut seed.core, &mut seed.whole] {
                (frame.min[axis], frame.max[axis]) = (middle - SLIT / 2.0, middle + SLIT / 2.0);
            }
            for gaps in &mut seed.gaps {
                gaps[axis] = 4.0 * EPSILON;
            }
        }
        seed
    }

    /// The cheapest free offset for `shape` within `range`, with its cost.
    pub(super) fn best(&self, shape: &Shape, range: Frame) -> Option<(f64, Pair)> {
        let offsets = self.near.free_offsets(shape, range, self.axis).into_iter();
        let mut rough: Vec<(f64, Pair)> = offsets.map(|offset| (self.cost(offset, false), offset)).collect();
        rough.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut best: Option<(f64, Pair)> = None;
        for &(least, offset) in rough.iter().take(MAX_TRIED) {
            if best.is_some_and(|best| best.0 <= least) {
                break;
            }
            let cost = self.cost(offset, true);
            best = best.filter(|best| best.0 <= cost).or(Some((cost, offset)));
        }
        best
    }

    /// The cost of the place at `offset`. Unless `is_thorough` it counts only length and bends, and is a lower bound.
    pub(super) fn cost(&self, offset: Pair, is_thorough: bool) -> f64 {
        let (step, mut cost) = (Point::new(offset[0], offset[1]), self.inertia * (offset[0].abs() + offset[1].abs()));
        for connection in &self.connections {
            let own = connection.own.translated(step);
            let apart = pair(own.center() - connection.other.center()).map(f64::abs);
            cost += apart[0] + apart[1] + if apart[0].min(apart[1]) > EPSILON { BEND } else { 0.0 };
            // The line aims slightly off centre, so as not to run along the other edges of either end.
            let ends = [
                own.center(),
                connection.other.center() + along(1 - self.axis, if connection.is_incoming { 0.1 } else { -0.1 }),
            ];
            if is_thorough {
                let crossings = self.near.crossed(ends).filter(|&edge| !connection.joins(self.graph, edge)).count();
                cost += CROSSING * crossings as f64 + DETOUR * self.near.in_the_way(ends) as f64;
            }
        }
        let is_in_line =
            || self.near.alignments(&self.shape, self.axis).any(|line| (line - offset[self.axis]).abs() <= EPSILON);
        cost + if is_thorough && !self.piece.has_former_place && !is_in_line() { OUT_OF_LINE } else { 0.0 }
    }
}
