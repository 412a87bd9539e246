//! The state of a drawing while it is mended: which nodes have their place, and which edges their route. A query by
//! area takes a pass over the drawing.

use std::cell::OnceCell;
use std::collections::VecDeque;

use tierline_graph::{Drawing, EdgeId, End, Graph, NodeId, Point, PortConstraints};

use super::GiveUp;
use super::junctions::{self, RemovedRoute};
use super::pieces::Piece;
use crate::Drafter;
use crate::excerpt::{end_nodes, labels_at};
use crate::frame::Frame;
use crate::levels::Levels;
use crate::matching::Matching;

pub(super) struct Mender<'a> {
    pub graph: &'a Graph,
    pub matching: &'a Matching<'a>,
    pub levels: &'a Levels,
    pub drafter: &'a dyn Drafter,
    pub give_up: GiveUp,
    /// An edge that still needs a route has none here. The coordinates of a node that is not placed mean nothing yet.
    pub drawing: Drawing,
    /// By node: whether it has its place.
    pub placed: Vec<bool>,
    /// The nodes that wait for a place.
    pub pieces: VecDeque<Piece>,
    /// The groups that have lost something, and may be too large now.
    pub shrinking: Vec<NodeId>,
    /// The bounding box of all that has been drawn anew, moved or removed.
    pub changed: Option<Frame>,
    /// Whether some edge found no valid route, even after room was made for it.
    pub is_cramped: bool,
    /// How far any port or label reaches beyond its node, once that has been asked for.
    overhang: OnceCell<f64>,
}

impl<'a> Mender<'a> {
    /// Copies from the earlier drawing every node and edge that has not changed.
    pub(super) fn new(
        matching: &'a Matching<'a>,
        levels: &'a Levels,
        drafter: &'a dyn Drafter,
        give_up: GiveUp,
    ) -> Self {
        let (graph, old) = (matching.graph, matching.old);
        let (drawing, placed) = (Drawing::new(graph), vec![false; graph.nodes().len()]);
        let (pieces, shrinking, changed, is_cramped, overhang) = Default::default();
        let mut mender = Self {
            graph,
            matching,
            levels,
            drafter,
            give_up,
            drawing,
            placed,
            pieces,
            shrinking,
            changed,
            is_cramped,
            overhang,
        };
        let has_new_port_use = mender.ports_newly_used();
        for node in graph.nodes() {
            let is_kept = graph[node].parent().is_none_or(|parent| mender.placed[parent.index()])
                && !has_new_port_use.contains(&node)
                && matching.is_unchanged(node)
                && mender.runs_as_before(node);
            if let Some(earlier) = matching.nodes[node.index()].filter(|_| is_kept) {
                old.copy_node(earlier, graph, node, &mut mender.drawing);
                mender.placed[node.index()] = true;
            }
        }
        let has_curves = levels.all().iter().any(|level| level.is_curved());
        let mut is_kept = vec![false; old.graph.edges().len()];
        for edge in graph.edges().filter(|&edge| end_nodes(graph, edge).all(|node| mender.placed[node.index()])) {
            let is_alike = |&earlier: &EdgeId| {
                old.drawing.is_curved(earlier) == (has_curves && levels.of(graph.container(edge)).is_curved())
            };
            if let Some(earlier) = matching.unchanged_edge(edge).filter(is_alike) {
                old.copy_edge(earlier, graph, edge, &mut mender.drawing);
                is_kept[earlier.index()] = true;
            }
        }
        mender.note_losses(&is_kept);
        mender
    }

    /// The leaves with a free port that has its first edge, and may be on the wrong side for it.
    fn ports_newly_used(&self) -> Vec<NodeId> {
        let graph = self.graph;
        let ports = |edge: EdgeId| graph[edge].sources().iter().chain(graph[edge].targets()).copied();
        let is_free = |end: &End| {
            let node = &graph[graph.node_of(*end)];
            matches!(end, End::Port(_))
                && node.options().port_constraints() == PortConstraints::Free
                && node.children().is_empty()
        };
        let is_new = |edge: &EdgeId| self.matching.edges[edge.index()].is_none();
        let mut ends: Vec<End> = graph.edges().filter(is_new).flat_map(ports).filter(is_free).collect();
        if !ends.is_empty() {
            let used: std::collections::HashSet<End> =
                graph.edges().filter(|edge| !is_new(edge)).flat_map(ports).collect();
            ends.retain(|end| !used.contains(end));
        }
        ends.into_iter().map(|end| graph.node_of(end)).collect()
    }

    /// Whether a group has the direction and the algorithm that it had.
    fn runs_as_before(&self, node: NodeId) -> bool {
        let (Some(earlier), Some(parent)) = (self.matching.nodes[node.index()], self.graph[node].parent()) else {
            return true;
        };
        if self.graph[node].children().is_empty() {
            return true;
        }
        let (old, new) =
            (self.matching.old.graph[earlier].layout().inherit(&self.levels.of(parent).options), self.levels.of(node));
        old.direction() == new.options.direction() && old.algorithm() == new.options.algorithm()
    }

    /// Updates the junctions, and notes the groups that may shrink, for what the earlier drawing had and this one has
    /// not. `is_kept` is indexed by earlier edge.
    fn note_losses(&mut self, is_kept: &[bool]) {
        let (old, new_nodes) = (self.matching.old, &self.matching.new_nodes);
        let lost: Vec<EdgeId> = old.graph.edges().filter(|edge| !is_kept[edge.index()]).collect();
        junctions::recheck(
            self.graph,
            &mut self.drawing,
            &lost.iter().map(|&edge| RemovedRoute::of(old.drawing, edge)).collect::<Vec<_>>(),
        );
        let is_gone = |node: &NodeId| new_nodes[node.index()].is_none_or(|new| !self.placed[new.index()]);
        let holders = old.graph.nodes().filter(is_gone).filter_map(|node| old.graph[node].parent());
        let holders: Vec<NodeId> = holders.chain(lost.iter().map(|&edge| old.graph.container(edge))).collect();
        self.shrinking = holders.into_iter().filter_map(|group| new_nodes[group.index()]).collect();
    }

    pub(super) fn is_complete(&self) -> bool {
        !self.placed.contains(&false) && self.graph.edges().all(|edge| self.is_routed(edge))
    }

    /// Whether `node` has no place yet, but its group has.
    pub(super) fn is_unplaced_top(&self, node: NodeId) -> bool {
        !self.placed[node.index()] && self.graph[node].parent().is_some_and(|parent| self.placed[parent.index()])
    }

    pub(super) fn is_routed(&self, edge: EdgeId) -> bool {
        self.drawing.routes(edge).len() > 0
    }

    /// Whether `edge` has a route, and is not within a piece that waits.
    fn is_live(&self, edge: EdgeId) -> bool {
        self.is_routed(edge) && self.placed[self.graph.node_of(self.graph[edge].sources()[0]).index()]
    }

    /// The edges in place whose route or label meets `area`.
    pub(super) fn edges_meeting(&self, area: Frame) -> impl Iterator<Item = EdgeId> {
        let has_labels = self.graph.labels().len() > 0;
        let is_near = move |&edge: &EdgeId| {
            self.segments(edge).any(|[from, to]| Frame::spanning(from, to).meets(area))
                || (has_labels
                    && self.graph[edge].labels().iter().any(|&label| area.meets(self.drawing.label(label).into())))
        };
        self.graph.edges().filter(is_near).filter(|&edge| self.is_live(edge))
    }

    /// The segments of `edge`. For a curve, those of its control polygon, which it stays close to.
    pub(super) fn segments(&self, edge: EdgeId) -> impl Iterator<Item = [Point; 2]> {
        self.drawing.routes(edge).flat_map(|route| route.windows(2).map(|ends| [ends[0], ends[1]]))
    }

    /// The boxes around the segments and the labels of `edge`.
    pub(super) fn edge_frames(&self, edge: EdgeId) -> impl Iterator<Item = Frame> {
        let labels = self.graph[edge].labels().iter().map(|&label| self.drawing.label(label).into());
        self.segments(edge).map(|[from, to]| Frame::spanning(from, to)).chain(labels)
    }

    pub(super) fn frame(&self, node: NodeId) -> Frame {
        self.drawing.node(node).into()
    }

    /// The boxes of the ports and the labels of `node`.
    pub(super) fn port_and_label_boxes(&self, node: NodeId) -> impl Iterator<Item = Frame> {
        let ports = self.graph[node].ports().iter().map(|&port| self.drawing.port(port));
        ports.chain(labels_at(self.graph, node).map(|label| self.drawing.label(label))).map(Frame::from)
    }

    /// The bounding box of `node` with its ports and labels.
    pub(super) fn footprint(&self, node: NodeId) -> Frame {
        self.port_and_label_boxes(node).fold(self.frame(node), Frame::union)
    }

    /// The placed nodes whose footprint meets `area`.
    pub(super) fn nodes_meeting(&self, area: Frame) -> impl Iterator<Item = NodeId> {
        let overhang = self.overhang.get_or_init(|| {
            let overhang = |node: NodeId| {
                let [own, whole] = [self.frame(node), self.footprint(node)].map(Frame::size);
                (whole[0] - own[0]).max(whole[1] - own[1])
            };
            self.graph.nodes().map(overhang).fold(0.0, f64::max)
        });
        let near = area.grown([*overhang; 2]);
        let is_near = move |node: &NodeId| self.frame(*node).meets(near) && self.placed[node.index()];
        self.graph.nodes().filter(is_near).filter(move |&node| self.footprint(node).meets(area))
    }

    pub(super) fn widest_gap(&self) -> f64 {
        let gaps = self.levels.all().iter().flat_map(|level| level.node_gap.into_iter().chain(level.line_gap));
        gaps.fold(1.0, f64::max)
    }

    /// Notes that something in `area` has changed.
    pub(super) fn note_change(&mut self, area: Frame) {
        self.changed = Some(self.changed.map_or(area, |changed| changed.union(area)));
    }

    /// Removes the routes of `edges`.
    pub(super) fn unroute(&mut self, edges: &[EdgeId]) {
        junctions::unroute(self.graph, &mut self.drawing, edges);
    }

    /// Removes the routes of the edges that have an end that `is_loose`.
    pub(super) fn unroute_at(&mut self, is_loose: impl Fn(End) -> bool) {
        let graph = self.graph;
        let has_loose_end =
            |edge: &EdgeId| graph[*edge].sources().iter().chain(graph[*edge].targets()).any(|&end| is_loose(end));
        self.unroute(&graph.edges().filter(has_loose_end).collect::<Vec<_>>());
    }
}
