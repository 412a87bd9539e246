//! Closes the gaps that removed nodes leave. Where nothing else of a group stands in the row or column of such a node,
//! all that lies beyond moves up together. Each removed node takes a pass over its siblings, and each gap that is
//! closed one over the drawing.

use tierline_graph::{IncrementalStrategy, NodeId};

use super::mender::Mender;
use super::push_aside::{Pusher, Window};
use crate::frame::{Frame, Pair};
use crate::levels::has_border;

/// Each gap takes a pass over the drawing, so only those of this many removed nodes are closed.
const MOST_GAPS: usize = 32;

/// Edges and labels in a gap need room too. So if closing all of it fails, less is tried, in this many equal steps.
const STEPS: u32 = 8;

impl Mender<'_> {
    pub(super) fn close_gaps(&mut self) {
        let (graph, old, new_nodes) = (self.graph, self.matching.old, &self.matching.new_nodes);
        if graph.options().incremental_strategy() == IncrementalStrategy::Mend || graph.options().stability() == 1.0 {
            return;
        }
        let gone = old.graph.nodes().filter(|node| new_nodes[node.index()].is_none());
        let hole =
            |node: NodeId| Some((new_nodes[old.graph[node].parent()?.index()]?, Frame::from(old.drawing.node(node))));
        let mut holes: Vec<(NodeId, Frame)> = gone.filter_map(hole).take(MOST_GAPS).collect();
        for axis in 0..2 {
            // Closing a gap moves only those beyond it.
            holes.sort_by(|a, b| b.1.center()[axis].total_cmp(&a.1.center()[axis]));
            for &(group, hole) in &holes {
                if let Some(gap) = self.gap_at(group, axis, hole.center()[axis]) {
                    self.close_gap(group, axis, gap);
                }
            }
        }
    }

    /// The range around `at` that no child of `group` takes, if there are children on both sides of it.
    fn gap_at(&self, group: NodeId, axis: usize, at: f64) -> Option<Pair> {
        let (mut start, mut end) = (f64::MIN, f64::MAX);
        for frame in self.graph[group].children().iter().map(|&child| self.frame(child)) {
            match (frame.max[axis] <= at, frame.min[axis] >= at) {
                (true, _) => start = start.max(frame.max[axis]),
                (_, true) => end = end.min(frame.min[axis]),
                _ => return None,
            }
        }
        (start > f64::MIN && end < f64::MAX).then_some([start, end])
    }

    fn close_gap(&mut self, group: NodeId, axis: usize, [start, end]: Pair) {
        let spare = end - start - self.levels.of(group).node_gap[axis];
        if spare < 1.0 {
            return;
        }
        let within = if has_border(self.graph, group) { self.frame(group) } else { Frame::EVERYWHERE };
        let pusher = Pusher::new(self, axis, -1.0, Window::new(self, Window::near(within.grown([spare; 2]))));
        let mut distances = (1..=STEPS).rev().map(|step| spare * f64::from(step) / f64::from(STEPS));
        if let Some(push) = distances.find_map(|distance| pusher.close_up(within, [start, end], distance)) {
            pusher.apply(&push, self);
        }
    }
}
