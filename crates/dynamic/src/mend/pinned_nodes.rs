//! Puts pinned nodes exactly at their given positions. What is in their way must find another place. Each takes a pass
//! over the drawing.

use tierline_graph::{EdgeId, NodeId, Point};

use super::mender::Mender;
use super::pieces::Piece;
use super::push_aside::Pusher;
use crate::frame::{EPSILON, Frame};
use crate::levels::{has_border, is_pinned};

/// A pinned node is in place if it is off by no more than the rounding of a file.
const EXACT: f64 = 1e-5;

impl Mender<'_> {
    /// The offset from a pinned `node` to its given position.
    fn offset_to_given(&self, node: NodeId) -> Option<Point> {
        let own = &self.graph[node];
        let home = self.drawing.node(own.parent().filter(|_| own.options().pinned())?).origin() + own.position()?;
        Some(home - self.drawing.node(node).origin())
    }

    fn is_misplaced(&self, node: NodeId) -> bool {
        self.placed[node.index()]
            && self.offset_to_given(node).is_some_and(|step| step.x.abs().max(step.y.abs()) > EXACT)
    }

    pub(super) fn has_misplaced_pinned_nodes(&self) -> bool {
        self.levels.has_pinned_nodes() && self.graph.nodes().any(|node| self.is_misplaced(node))
    }

    fn unplace_misplaced_nodes(&mut self) {
        for node in self.graph.nodes().rev() {
            if self.is_misplaced(node) {
                self.unplace(node);
            }
        }
    }

    /// Places every pinned node whose group has its place. Returns whether other pieces still wait.
    pub(super) fn place_pinned_pieces(&mut self) -> bool {
        while self.levels.has_pinned_nodes() {
            self.unplace_misplaced_nodes();
            let is_due = |piece: &Piece| {
                is_pinned(self.graph, piece.tops[0])
                    && self.graph[piece.tops[0]].parent().is_some_and(|parent| self.placed[parent.index()])
            };
            let Some(piece) = self.pieces.iter().position(is_due).and_then(|index| self.pieces.remove(index)) else {
                break;
            };
            self.place_pinned(&piece);
        }
        // A piece must wait for its group.
        let (graph, placed) = (self.graph, &self.placed);
        let is_ready = |piece: &Piece| graph[piece.tops[0]].parent().is_some_and(|parent| placed[parent.index()]);
        if let Some(index) = self.pieces.iter().position(is_ready) {
            self.pieces.rotate_left(index);
        }
        !self.pieces.is_empty()
    }

    fn place_pinned(&mut self, piece: &Piece) {
        let (graph, node) = (self.graph, piece.tops[0]);
        let (group, level) = (graph[node].parent().unwrap_or(node), self.levels.around(graph, node));
        self.shift(piece, self.offset_to_given(node).unwrap_or_default());
        let is_forced = self.grow_to_hold(group, self.extent(piece)[1]);
        self.shift(piece, self.offset_to_given(node).unwrap_or_default());
        let [core, whole] = self.extent(piece);
        let is_in_the_way = |other: &&NodeId| {
            self.placed[other.index()]
                && !is_pinned(graph, **other)
                && (self.frame(**other).meets(core.grown(level.node_gap))
                    || self.footprint(**other).meets(whole.grown(level.line_gap)))
        };
        let evicted: Vec<NodeId> = graph[group].children().iter().filter(is_in_the_way).copied().collect();
        for other in evicted {
            self.unplace(other);
        }
        let crossing: Vec<EdgeId> = self.edges_meeting(whole.grown(level.line_gap)).collect();
        self.unroute(&crossing);
        self.place_at(piece, Point::default());
        self.unplace_peers(node);
        if is_forced {
            self.unplace(group);
        }
    }

    /// Queues for a new place the nodes that must share the layer of `node`, and do not.
    fn unplace_peers(&mut self, node: NodeId) {
        let Some((axis, _)) = self.levels.around(self.graph, node).flow else { return };
        for peer in self.peers(node).collect::<Vec<_>>() {
            let [own, other] = [node, peer].map(|node| self.frame(node).range(axis, 1.0));
            if self.placed[peer.index()] && !is_pinned(self.graph, peer) && (own[1] <= other[0] || other[1] <= own[0]) {
                self.unplace(peer);
            }
        }
    }

    /// Moves the right and the bottom side of `group` out until `area` fits. Returns whether pinned nodes around it did
    /// not give way, so that it has grown over them and needs a new place.
    pub(super) fn grow_to_hold(&mut self, group: NodeId, area: Frame) -> bool {
        let (graph, mut is_forced) = (self.graph, false);
        for axis in (0..2).filter(|_| has_border(graph, group)) {
            let distance = area.max[axis] + self.levels.of(group).padding[1][axis] - self.frame(group).max[axis];
            if distance <= EPSILON {
                continue;
            }
            match Pusher::find(self, (axis, 1.0), self.frame(group), |pusher| pusher.widen(group, distance)) {
                Some((pusher, push)) => pusher.apply(&push, self),
                None => {
                    self.move_sides(group, axis, [0.0, distance]);
                    self.unroute_at(|end| graph.node_of(end) == group);
                    is_forced = group != graph.root();
                }
            }
        }
        is_forced
    }

    pub(super) fn warn_of_pinned_nodes(&mut self) {
        let graph = self.graph;
        let mut pinned: Vec<NodeId> = graph.nodes().filter(|&node| graph[node].options().pinned()).collect();
        for &node in &pinned {
            let problem = match graph[node].position() {
                _ if node == graph.root() => continue,
                None => "but has no position, so it is placed like any other",
                Some(at) if at.x < 0.0 || at.y < 0.0 => "at a negative coordinate, which is outside its parent",
                _ => continue,
            };
            self.drawing.warn(format!("{} is pinned, {problem}", graph.describe(node)));
        }
        pinned.retain(|&node| is_pinned(graph, node));
        pinned.sort_by(|&a, &b| {
            graph[a].parent().cmp(&graph[b].parent()).then(self.frame(a).min[0].total_cmp(&self.frame(b).min[0]))
        });
        for (index, &node) in pinned.iter().enumerate() {
            let frame = self.frame(node);
            let mut later = pinned[index + 1..].iter().take_while(|&&other| {
                graph[other].parent() == graph[node].parent() && self.frame(other).min[0] < frame.max[0]
            });
            if let Some(&other) = later.find(|&&other| self.frame(other).meets(frame)) {
                self.drawing.warn(format!(
                    "{} and {} are pinned where they overlap",
                    graph.describe(node),
                    graph.describe(other)
                ));
            }
        }
    }
}
