//! Routes the edges that have no route, and makes room where they find none. It calls the router a constant number of
//! times.

use tierline_graph::{EdgeId, NodeId};

use super::Stop;
use super::mender::Mender;
use super::push_aside::{Opening, Pusher};
use crate::excerpt::end_nodes;
use crate::frame::{EPSILON, Frame};
use crate::levels::has_border;

/// How often room is made before an edge is left as it could be drawn.
const ROUNDS: u32 = 2;

/// In each round, room is made for this many edges at most. Others often find theirs in what those leave.
const MAX_CRAMPED: usize = 8;

/// How many lines may pass around the outside of the drawing.
const OUTER_TRACKS: f64 = 12.0;

impl Mender<'_> {
    pub(super) fn route_open_edges(&mut self) -> Result<(), Stop> {
        let (graph, mut fewest) = (self.graph, usize::MAX);
        for round in 0..=ROUNDS {
            let open: Vec<EdgeId> = graph.edges().filter(|&edge| !self.is_routed(edge)).collect();
            if open.is_empty() {
                break;
            }
            self.enlarge_root(round > 0, &open);
            let cramped = self.drafter.route(graph, &mut self.drawing, &open)?;
            let drawn = open.iter().flat_map(|&edge| self.edge_frames(edge)).fold(Frame::EMPTY, Frame::union);
            self.note_change(drawn);
            self.is_cramped = !cramped.is_empty();
            if round < ROUNDS && self.is_cramped {
                let routed = self.drawing.clone();
                self.unroute(&cramped);
                let edges = cramped.iter().take(MAX_CRAMPED);
                let has_room = edges.fold(round == 0, |has_room, &edge| self.make_room(edge, round) || has_room);
                if !has_room || cramped.len() > std::mem::replace(&mut fewest, cramped.len()) {
                    self.drawing = routed;
                    break;
                }
            }
        }
        Ok(())
    }

    /// Gives routes room to pass around the drawing: a root without a border grows well beyond its content, and if
    /// `may_shift`, beyond its origin.
    fn enlarge_root(&mut self, may_shift: bool, open: &[EdgeId]) {
        let (graph, root) = (self.graph, self.graph.root());
        if !has_border(graph, root) {
            let (level, content) = (self.levels.of(root), self.changed.unwrap_or(Frame::EMPTY).union(self.frame(root)));
            let labels = open.iter().flat_map(|&edge| graph[edge].labels()).map(|&label| graph[label].size());
            let label = labels.map(|size| size.width.max(size.height)).fold(0.0, f64::max);
            let mut frame = content.grown(level.line_gap.map(|gap| OUTER_TRACKS * gap + label));
            for axis in (0..2).filter(|&axis| level.has_pinned_nodes || (!may_shift && content.min[axis] >= 0.0)) {
                frame.min[axis] = 0.0;
            }
            self.drawing.set_node(root, frame.into());
        }
    }

    /// Clears a strip along each side of the ends of `edge`, wider in each round, and in later ones around their
    /// groups. Returns whether that has moved anything.
    fn make_room(&mut self, edge: EdgeId, round: u32) -> bool {
        let (graph, mut has_moved) = (self.graph, false);
        let container = graph.container(edge);
        let climb = |node: NodeId| {
            std::iter::successors(Some(node), |&node| graph[node].parent()).take_while(|&node| node != container)
        };
        let mut nodes: Vec<NodeId> =
            end_nodes(graph, edge).flat_map(|node| climb(node).take(1 + 2 * round as usize)).collect();
        nodes.sort_unstable();
        nodes.dedup();
        let labels = graph[edge].labels().iter().map(|&label| graph[label].size());
        let labels =
            labels.fold([0.0, 0.0], |[width, height], size| [f64::max(width, size.width), height + size.height]);
        for (node, (axis, sign)) in
            nodes.into_iter().flat_map(|node| [(0, 1.0), (0, -1.0), (1, 1.0), (1, -1.0)].map(|way| (node, way)))
        {
            let (gap, mut strip) = (self.levels.around(graph, node).line_gap, self.footprint(node));
            let line = if sign > 0.0 { strip.max[axis] } else { strip.min[axis] } + sign * 2.0 * EPSILON;
            let end = line + sign * (f64::from(1 + 2 * round) * gap[axis] + labels[axis]);
            strip = strip.grown(gap.map(|gap| gap * f64::from(round)));
            (strip.min[axis], strip.max[axis]) = (line.min(end), line.max(end));
            let opening = Opening { line, core: strip, whole: strip, gaps: [gap; 2] };
            if let Some((pusher, push)) =
                Pusher::find(self, (axis, sign), strip, |pusher| Some(pusher.open(&opening, f64::MAX)?.0))
            {
                has_moved |= !push.is_empty();
                pusher.apply(&push, self);
            }
        }
        has_moved
    }
}
