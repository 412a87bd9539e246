//! Forms *pieces*: siblings that get their place together, with all that is inside them and the edges among them.
//!
//! What is new or has changed gets its look from the phases, which lay it out with its neighbours alone.

use tierline_graph::{EdgeId, NodeId, Point};
use tierline_pipeline::{Buckets, UnionFind};

use super::canvas::Canvas;
use super::{Stop, junctions};
use crate::Guidance;
use crate::excerpt::{Drawn, Excerpt, end_nodes, subtree, translate};
use crate::frame::Frame;
use crate::levels::is_pinned;

pub(super) struct Piece {
    pub tops: Vec<NodeId>,
    /// The tops and all inside them, sorted.
    pub nodes: Vec<NodeId>,
    pub inner: Vec<EdgeId>,
    /// The edges that have only some of their ends in it.
    pub outer: Vec<EdgeId>,
    /// Whether its coordinates are where it would best stay.
    pub is_at_home: bool,
}

impl Piece {
    pub(super) fn holds(&self, node: NodeId) -> bool {
        self.nodes.binary_search(&node).is_ok()
    }
}

impl Canvas<'_> {
    fn piece(&self, tops: Vec<NodeId>, mut nodes: Vec<NodeId>) -> Piece {
        let graph = self.graph;
        nodes.sort_unstable();
        let mut piece = Piece { tops, nodes, inner: Vec::new(), outer: Vec::new(), is_at_home: true };
        let is_own = |node: NodeId| !self.placed[node.index()] && piece.holds(node);
        let touching = graph.edges().filter(|&edge| end_nodes(graph, edge).any(is_own));
        (piece.inner, piece.outer) = touching.partition(|&edge| end_nodes(graph, edge).all(is_own));
        piece
    }

    /// Takes its place from `node`, which keeps its look, and queues it.
    pub(super) fn lift(&mut self, node: NodeId) {
        let mut nodes = subtree(self.graph, node);
        nodes.retain(|node| std::mem::take(&mut self.placed[node.index()]));
        let piece = self.piece(vec![node], nodes);
        self.unroute(&piece.outer);
        self.shrinking.extend(self.graph[node].parent());
        self.pieces.push_back(piece);
    }

    /// Queues the nodes that have no look yet. New ones that edges join form one piece.
    pub(super) fn dress_pieces(&mut self) -> Result<(), Stop> {
        let graph = self.graph;
        let is_top = |node: &NodeId| {
            !self.placed[node.index()] && graph[*node].parent().is_some_and(|parent| self.placed[parent.index()])
        };
        let tops: Vec<NodeId> = graph.nodes().filter(is_top).collect();
        let is_new = |node: NodeId| self.memory.former[node.index()].is_none() && !is_pinned(graph, node);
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
        self.give_up_if(count > super::MOST_PIECES)?;
        for tops in Buckets::new(count, numbers.iter().zip(&tops).map(|(&set, &top)| (set as usize, top))).iter() {
            let mut piece = self.piece(tops.to_vec(), tops.iter().flat_map(|&top| subtree(graph, top)).collect());
            self.dress(&mut piece)?;
            self.pieces.push_back(piece);
        }
        // What had a place has the first claim to it.
        self.pieces.make_contiguous().sort_by_key(|piece| !piece.is_at_home);
        Ok(())
    }

    fn dress(&mut self, piece: &mut Piece) -> Result<(), Stop> {
        let (graph, memory) = (self.graph, self.memory);
        let mut edges = [&piece.inner[..], &piece.outer].concat();
        edges.sort_unstable();
        let mut excerpt = Excerpt::of(graph, piece.nodes.iter().copied(), &edges);
        for (copy, &node) in excerpt.graph.nodes().zip(&excerpt.nodes).filter(|(_, node)| self.placed[node.index()]) {
            excerpt.graph[copy].set_size(self.drawing.node(node).size());
        }
        // Around a piece, one row of neighbours is enough to give its ports their sides.
        excerpt.graph.options_mut().set_wrapping(false);
        let known = piece.nodes.iter().filter(|node| memory.former[node.index()].is_some()).count();
        let is_turned = piece.nodes.len() > 1 && memory.is_unchanged(piece.tops[0]);
        let is_guided = !is_turned && (piece.nodes.len() == 1 || 2 * known > piece.nodes.len());
        let mut guide = memory.guide(&excerpt.graph, &excerpt.nodes, &excerpt.edges);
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
        self.bring_home(piece);
        Ok(())
    }

    /// Moves `piece` to where the first of its nodes with a former place in this group was.
    fn bring_home(&mut self, piece: &mut Piece) {
        let parent = self.frame(self.graph[piece.tops[0]].parent().unwrap_or(self.graph.root()));
        let is_near = |former: Frame| self.graph[piece.tops[0]].depth() == 1 || former.meets(parent);
        let step = |&node: &NodeId| {
            let former = self.memory.former[node.index()].filter(|&former| is_near(former.into()))?;
            let now = self.drawing.node(node);
            // Edges meet a leaf around its middle.
            Some(if self.graph[node].children().is_empty() {
                former.center() - now.center()
            } else {
                former.origin() - now.origin()
            })
        };
        let step = piece.nodes.iter().find_map(step);
        piece.is_at_home = step.is_some();
        self.shift(piece, step.unwrap_or_default());
    }

    pub(super) fn shift(&mut self, piece: &Piece, offset: Point) {
        translate(self.graph, &mut self.drawing, piece.nodes.iter().copied(), piece.inner.iter().copied(), offset);
    }

    /// Around the tops of `piece`, and around all of it.
    pub(super) fn extent(&self, piece: &Piece) -> [Frame; 2] {
        let core = piece.tops.iter().map(|&top| self.frame(top)).fold(Frame::EMPTY, Frame::union);
        let routes = piece.inner.iter().filter(|&&edge| self.is_routed(edge)).flat_map(|&edge| self.edge_frames(edge));
        [core, piece.tops.iter().map(|&top| self.footprint(top)).chain(routes).fold(core, Frame::union)]
    }

    /// Moves `piece` by `offset`, and leaves it there.
    pub(super) fn put_down(&mut self, piece: &Piece, offset: Point) {
        self.shift(piece, offset);
        piece.nodes.iter().for_each(|node| self.placed[node.index()] = true);
        self.touch(self.extent(piece)[1]);
    }
}
