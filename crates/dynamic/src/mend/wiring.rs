//! Routes the edges that have no route, makes room where they find none, and fits groups and canvas to the result.

use tierline_graph::{EdgeId, NodeId, Point, Rect};

use super::Stop;
use super::canvas::Canvas;
use super::plow::{Opening, Plow};
use crate::excerpt::{end_nodes, translate};
use crate::frame::{EPSILON, Frame, rounded};
use crate::levels::{has_border, has_scaled_ports, is_pinned};

/// How often room is made before an edge is left as it could be drawn.
const ROUNDS: u32 = 2;

/// In each round, room is made for this many edges at most. Others often find theirs in what those leave.
const MOST_CRAMPED: usize = 8;

/// How many lines may pass around the outside of the drawing.
const OUTER_LANES: f64 = 12.0;

impl Canvas<'_> {
    pub(super) fn wire(&mut self) -> Result<(), Stop> {
        let (graph, mut fewest) = (self.graph, usize::MAX);
        for round in 0..=ROUNDS {
            let open: Vec<EdgeId> = graph.edges().filter(|&edge| !self.is_routed(edge)).collect();
            if open.is_empty() {
                break;
            }
            self.surround(round > 0, &open);
            let cramped = self.drafter.route(graph, &mut self.drawing, &open)?;
            let drawn = open.iter().flat_map(|&edge| self.edge_frames(edge)).fold(Frame::EMPTY, Frame::union);
            self.touch(drawn);
            self.is_cramped = !cramped.is_empty();
            if round < ROUNDS && self.is_cramped {
                let routed = self.drawing.clone();
                self.unroute(&cramped);
                let edges = cramped.iter().take(MOST_CRAMPED);
                let has_room = edges.fold(round == 0, |has_room, &edge| self.make_room(edge, round) || has_room);
                if !has_room || cramped.len() > std::mem::replace(&mut fewest, cramped.len()) {
                    self.drawing = routed;
                    break;
                }
            }
        }
        Ok(())
    }

    /// Lets a root that is only a canvas reach well beyond its content, and where `may_shift`, beyond its origin.
    fn surround(&mut self, may_shift: bool, open: &[EdgeId]) {
        let (graph, root) = (self.graph, self.graph.root());
        if !has_border(graph, root) {
            let (level, content) = (self.levels.of(root), self.changed.unwrap_or(Frame::EMPTY).union(self.frame(root)));
            let labels = open.iter().flat_map(|&edge| graph[edge].labels()).map(|&label| graph[label].size());
            let label = labels.map(|size| size.width.max(size.height)).fold(0.0, f64::max);
            let mut frame = content.grown(level.line_gap.map(|gap| OUTER_LANES * gap + label));
            for axis in (0..2).filter(|&axis| level.has_pins || (!may_shift && content.min[axis] >= 0.0)) {
                frame.min[axis] = 0.0;
            }
            self.drawing.set_node(root, frame.into());
        }
    }

    /// Clears a strip along each side of the ends of `edge`, wider in each round, and in later ones around their groups.
    /// Returns whether that has moved anything.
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
        for (node, axis, sign) in
            nodes.into_iter().flat_map(|node| [(node, 0, 1.0), (node, 0, -1.0), (node, 1, 1.0), (node, 1, -1.0)])
        {
            let (gap, mut strip) = (self.levels.around(graph, node).line_gap, self.footprint(node));
            let line = if sign > 0.0 { strip.max[axis] } else { strip.min[axis] } + sign * 2.0 * EPSILON;
            let end = line + sign * (f64::from(1 + 2 * round) * gap[axis] + labels[axis]);
            strip = strip.grown(gap.map(|gap| gap * f64::from(round)));
            (strip.min[axis], strip.max[axis]) = (line.min(end), line.max(end));
            let opening = Opening { line, core: strip, whole: strip, gaps: [gap; 2] };
            if let Some((plow, push)) =
                Plow::find(self, (axis, sign), strip, |plow| Some(plow.open(&opening, f64::MAX)?.0))
            {
                has_moved |= !push.is_empty();
                plow.apply(&push, self);
            }
        }
        has_moved
    }

    /// Moves the sides of the groups that have lost something up to their content, from the innermost on.
    pub(super) fn shrink_groups(&mut self) {
        let graph = self.graph;
        let mut groups = std::mem::take(&mut self.shrinking);
        groups.sort_unstable();
        groups.dedup();
        while let Some(group) = groups.pop() {
            let (level, before) = (self.levels.of(group), self.frame(group));
            if graph[group].children().is_empty()
                || !has_border(graph, group)
                || graph[group].options().fit_minimum()
                || has_scaled_ports(graph, group)
            {
                continue;
            }
            let content =
                graph[group].children().iter().map(|&child| self.frame(child)).fold(Frame::EMPTY, Frame::union);
            let slanted = self.edges_meeting(before).filter(|&edge| {
                self.drawing.is_curved(edge) || level.options.edge_routing() != tierline_graph::EdgeRouting::Orthogonal
            });
            if slanted.count() > 0 {
                continue;
            }
            for (axis, end) in [(0, 0), (1, 0), (0, 1), (1, 1)] {
                let spare = [content.min[axis] - before.min[axis], before.max[axis] - content.max[axis]][end]
                    - level.padding[end][axis];
                let is_held = end == 0 && (level.has_pins || is_pinned(graph, group) || group == graph.root());
                if spare > 1.0 && !is_held {
                    let plow = Plow::new(self, axis, [1.0, -1.0][end], before.grown([self.widest_gap(); 2]));
                    plow.apply(&plow.narrow(group, spare), self);
                }
            }
            if let Some(parent) = graph[group].parent().filter(|_| self.frame(group) != before) {
                groups.binary_search(&parent).err().into_iter().for_each(|at| groups.insert(at, parent));
            }
        }
    }

    /// Brings everything onto the canvas, and the canvas up to it.
    pub(super) fn fit_root(&mut self) {
        let (graph, root) = (self.graph, self.graph.root());
        let (level, mut frame) = (self.levels.of(root), self.frame(root));
        if !has_border(graph, root) {
            let (drawing, nodes) = (&self.drawing, graph.nodes().skip(1));
            let unpinned = nodes.clone().filter(|&node| !level.has_pins || !is_pinned(graph, node));
            let boxes = nodes.map(|node| drawing.node(node)).chain(graph.ports().map(|port| drawing.port(port)));
            let boxes = boxes.chain(graph.labels().map(|label| drawing.label(label))).map(Frame::from);
            let points = graph.edges().flat_map(|edge| drawing.routes(edge)).flatten();
            let all = boxes.chain(points.map(|&point| Frame::spanning(point, point))).fold(Frame::EMPTY, Frame::union);
            let nodes = unpinned.map(|node| self.frame(node)).fold(Frame::EMPTY, Frame::union);
            for axis in 0..2 {
                // What was within the padding before need not leave it.
                let start = (nodes.min[axis] - level.padding[0][axis])
                    .min(all.min[axis] - if all.min[axis] < 0.0 { level.padding[0][axis] } else { 0.0 });
                frame.min[axis] = if start < -EPSILON && !level.has_pins { rounded(start) } else { 0.0 };
                frame.max[axis] = rounded(all.max[axis].max(level.padding[0][axis]) + level.padding[1][axis]);
            }
            self.drawing.set_node(root, frame.into());
        }
        let offset = Point::new(-frame.min[0], -frame.min[1]);
        if offset != Point::default() {
            translate(graph, &mut self.drawing, graph.nodes(), graph.edges(), offset);
            self.changed = self.changed.map(|changed| Rect::from(changed).translated(offset).into());
        }
    }
}
