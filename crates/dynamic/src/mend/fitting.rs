//! Shrinks the groups of a mended drawing to their content, and fits the root around all of it.

use tierline_graph::{EdgeRouting, Point, Rect};

use super::mender::Mender;
use super::push_aside::{Pusher, Window};
use crate::excerpt::translate;
use crate::frame::{EPSILON, Frame, rounded};
use crate::levels::{has_border, has_scaled_ports, is_pinned};

impl Mender<'_> {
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
            let has_slanted_edges = self
                .edges_meeting(before)
                .any(|edge| self.drawing.is_curved(edge) || level.options.edge_routing() != EdgeRouting::Orthogonal);
            if has_slanted_edges {
                continue;
            }
            let mut window = None;
            for (axis, end) in [(0, 0), (1, 0), (0, 1), (1, 1)] {
                let spare = [content.min[axis] - before.min[axis], before.max[axis] - content.max[axis]][end]
                    - level.padding[end][axis];
                let is_held = end == 0 && (level.has_pinned_nodes || is_pinned(graph, group) || group == graph.root());
                if spare > 1.0 && !is_held {
                    let window = window.get_or_insert_with(|| Window::new(self, before.grown([self.widest_gap(); 2])));
                    let pusher = Pusher::new(self, axis, [1.0, -1.0][end], window.clone());
                    pusher.apply(&pusher.narrow(group, spare), self);
                }
            }
            if let Some(parent) = graph[group].parent().filter(|_| self.frame(group) != before)
                && let Err(at) = groups.binary_search(&parent)
            {
                groups.insert(at, parent);
            }
        }
    }

    /// Fits the root's box around everything, and moves the drawing so that this box starts at the origin.
    pub(super) fn fit_root(&mut self) {
        let (graph, root) = (self.graph, self.graph.root());
        let (level, mut frame) = (self.levels.of(root), self.frame(root));
        if !has_border(graph, root) {
            let (drawing, nodes) = (&self.drawing, graph.nodes().skip(1));
            let unpinned = nodes.clone().filter(|&node| !level.has_pinned_nodes || !is_pinned(graph, node));
            let boxes = nodes.map(|node| drawing.node(node)).chain(graph.ports().map(|port| drawing.port(port)));
            let boxes = boxes.chain(graph.labels().map(|label| drawing.label(label))).map(Frame::from);
            let points = graph.edges().flat_map(|edge| drawing.routes(edge)).flatten();
            let all = boxes.chain(points.map(|&point| Frame::spanning(point, point))).fold(Frame::EMPTY, Frame::union);
            let nodes = unpinned.map(|node| self.frame(node)).fold(Frame::EMPTY, Frame::union);
            for axis in 0..2 {
                // The drawing shifts only for nodes in the padding, or for anything at negative coordinates. Edges and
                // labels may stay in the padding.
                let start = (nodes.min[axis] - level.padding[0][axis])
                    .min(all.min[axis] - if all.min[axis] < 0.0 { level.padding[0][axis] } else { 0.0 });
                frame.min[axis] = if start < -EPSILON && !level.has_pinned_nodes { rounded(start) } else { 0.0 };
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
