//! Forms *pieces*: siblings that get their place together, with all that is inside them and the edges among them.
//!
//! What is new or has changed gets its size, ports, labels and inner drawing from the phases, which lay it out with
//! only its neighbours. Each piece takes a pass over the edges.

use tierline_graph::{EdgeId, NodeId, Point};
use tierline_pipeline::{Buckets, UnionFind};

use super::mender::Mender;
use super::{Stop, junctions};
use crate::Guidance;
use crate::excerpt::{Drawn, Excerpt, end_nodes, subtree, translate};
use crate::frame::Frame;
use crate::levels::is_pinned;

pub(super) struct Piece {
    /// The siblings.
    pub tops: Vec<NodeId>,
    /// The siblings and all inside them, sorted.
    pub nodes: Vec<NodeId>,
    /// The edges that have all their ends in it.
    pub inner: Vec<EdgeId>,
    /// The edges that have only some of their ends in it.
    pub outer: Vec<EdgeId>,
    /// Whether it was in the earlier drawing, and its coordinates are now those that it had there.
    pub has_former_place: bool,
}

impl Piece {
    pub(super) fn holds(&self, node: NodeId) -> bool {
        self.nodes.binary_search(&node).is_ok()
    }
}

impl Mender<'_> {
    fn piece(&self, tops: Vec<NodeId>, mut nodes: Vec<NodeId>) -> Piece {
        let graph = self.graph;
        nodes.sort_unstable();
        let mut piece = Piece { tops, nodes, inner: Vec::new(), outer: Vec::new(), has_former_place: true };
        let is_own = |node: NodeId| !self.placed[node.index()] && piece.holds(node);
        let touching = graph.edges().filter(|&edge| end_nodes(graph, edge).any(is_own));
        (piece.inner, piece.outer) = touching.partition(|&edge| end_nodes(graph, edge).all(is_own));
        piece
    }

    /// Marks `node` as not placed, and queues it for a new place. It keeps its size and inner drawing.
    pub(super) fn unplace(&mut self, node: NodeId) {
        let mut nodes = subtree(self.graph, node);
        nodes.retain(|node| std::mem::take(&mut self.placed[node.index()]));
        let piece = self.piece(vec![node], nodes);
        self.unroute(&piece.outer);
        self.shrinking.extend(self.graph[node].parent());
        self.pieces.push_back(piece);
    }

    /// Lays out the new and changed nodes as pieces, and queues those. New nodes that edges join form one piece.
    pub(super) fn lay_out_pieces(&mut self) -> Result<(), Stop> {
        let graph = self.graph;
        let tops: Vec<NodeId> = graph.nodes().filter(|&node| self.is_unplaced_top(node)).collect();
        let is_new = |node: NodeId| self.matching.former[node.index()].is_none() && !is_pinned(graph, node);
        let slot = |node: NodeId| tops.binary_search(&node).ok().filter(|_| is_new(node));
        let mut sets = UnionFind::new(tops.len());
        for (source, target) in graph.edges().filter(|_| tops.len() > 1).flat_map(|edge| graph[edge].routes()) {
            let [source, target] = [source, target].map(|end| graph.node_of(end));
            if let Some((a, b)) =
                slot(source).zip(slot(target)).filter(|_| graph[source].parent() == graph[target].parent())
            {
                sets.join(a, b);
            }
        }
        let (numbers, count) = sets.number();
        self.give_up_if(count > super::MAX_PIECES)?;
        for tops in Buckets::new(count, numbers.iter().zip(&tops).map(|(&set, &top)| (set as usize, top))).iter() {
            let mut piece = self.piece(tops.to_vec(), tops.iter().flat_map(|&top| subtree(graph, top)).collect());
            self.lay_out_piece(&mut piece)?;
            self.pieces.push_back(piece);
        }
        // Pieces that had a place go first, so that no new one takes it.
        self.pieces.make_contiguous().sort_by_key(|piece| !piece.has_former_place);
        Ok(())
    }

    fn lay_out_piece(&mut self, piece: &mut Piece) -> Result<(), Stop> {
        let (graph, matching) = (self.graph, self.matching);
        let mut edges = [&piece.inner[..], &piece.outer].concat();
        edges.sort_unstable();
        let mut excerpt = Excerpt::of(graph, piece.nodes.iter().copied(), &edges);
        for (copy, &node) in excerpt.graph.nodes().zip(&excerpt.nodes).filter(|(_, node)| self.placed[node.index()]) {
            excerpt.graph[copy].set_size(self.drawing.node(node).size());
        }
        // The piece is laid out with its direct neighbours only, to give its ports their sides. That small layout must
        // not wrap.
        excerpt.graph.options_mut().set_wrapping(false);
        let known = piece.nodes.iter().filter(|node| matching.former[node.index()].is_some()).count();
        let is_turned = piece.nodes.len() > 1 && matching.is_unchanged(piece.tops[0]);
        let is_guided = !is_turned && (piece.nodes.len() == 1 || 2 * known > piece.nodes.len());
        let mut guide = matching.guide(&excerpt.graph, &excerpt.nodes, &excerpt.edges);
        guide.keep_order();
        let mut drawing = self.drafter.run_phases(&excerpt.graph, is_guided.then_some((&guide, Guidance::Previous)))?;
        let outer =
            excerpt.graph.edges().filter(|copy| piece.outer.binary_search(&excerpt.edges[copy.index()]).is_ok());
        junctions::unroute(&excerpt.graph, &mut drawing, &outer.collect::<Vec<_>>());
        let drawn = Drawn { graph: &excerpt.graph, drawing: &drawing };
        for (copy, &node) in excerpt.graph.nodes().zip(&excerpt.nodes).filter(|(_, node)| piece.holds(**node)) {
            drawn.copy_node(copy, graph, node, &mut self.drawing);
        }
        for (copy, &edge) in excerpt.graph.edges().zip(&excerpt.edges) {
            if piece.inner.binary_search(&edge).is_ok() {
                drawn.copy_edge(copy, graph, edge, &mut self.drawing);
            }
        }
        self.move_to_former_place(piece);
        Ok(())
    }

    /// Moves `piece` to where the first of its nodes with a former place in this group was.
    fn move_to_former_place(&mut self, piece: &mut Piece) {
        let parent = self.frame(self.graph[piece.tops[0]].parent().unwrap_or(self.graph.root()));
        let is_near = |former: Frame| self.graph[piece.tops[0]].depth() == 1 || former.meets(parent);
        let step = |&node: &NodeId| {
            let former = self.matching.former[node.index()].filter(|&former| is_near(former.into()))?;
            let now = self.drawing.node(node);
            // A leaf keeps its centre, since edges meet it there. A group keeps its top left corner.
            Some(if self.graph[node].children().is_empty() {
                former.center() - now.center()
            } else {
                former.origin() - now.origin()
            })
        };
        let step = piece.nodes.iter().find_map(step);
        piece.has_former_place = step.is_some();
        self.shift(piece, step.unwrap_or_default());
    }

    pub(super) fn shift(&mut self, piece: &Piece, offset: Point) {
        translate(self.graph, &mut self.drawing, piece.nodes.iter().copied(), piece.inner.iter().copied(), offset);
    }

    /// The bounding box of the piece's siblings alone, and that of all of it, with ports, labels and routes.
    pub(super) fn extent(&self, piece: &Piece) -> [Frame; 2] {
        let core = piece.tops.iter().map(|&top| self.frame(top)).fold(Frame::EMPTY, Frame::union);
        let routes = piece.inner.iter().filter(|&&edge| self.is_routed(edge)).flat_map(|&edge| self.edge_frames(edge));
        [core, piece.tops.iter().map(|&top| self.footprint(top)).chain(routes).fold(core, Frame::union)]
    }

    /// Moves `piece` by `offset`, and marks it as placed.
    pub(super) fn place_at(&mut self, piece: &Piece, offset: Point) {
        self.shift(piece, offset);
        for node in &piece.nodes {
            self.placed[node.index()] = true;
        }
        self.note_change(self.extent(piece)[1]);
    }
}
