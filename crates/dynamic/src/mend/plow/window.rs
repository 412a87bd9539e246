//! The part of the drawing that a plow works in.

use std::rc::Rc;

use tierline_graph::{EdgeId, NodeId};

use crate::frame::Frame;
use crate::mend::canvas::Canvas;

/// Most pushes end within this distance.
const NEAR: f64 = 600.0;

/// What meets a frame. Pushes move nothing across the frame, so this holds for one after another.
pub(in crate::mend) struct Window {
    pub(super) frame: Frame,
    /// Sorted.
    pub(super) nodes: Vec<NodeId>,
    pub(super) edges: Vec<EdgeId>,
    /// By node: its place in `nodes`, or else the length of that.
    ranks: Vec<u32>,
}

impl Window {
    /// Takes a pass over the drawing.
    pub(in crate::mend) fn new(canvas: &Canvas<'_>, frame: Frame) -> Rc<Self> {
        let nodes: Vec<NodeId> = canvas.nodes_meeting(frame).collect();
        let mut ranks = vec![nodes.len() as u32; canvas.graph.nodes().len()];
        nodes.iter().zip(0..).for_each(|(node, rank)| ranks[node.index()] = rank);
        Rc::new(Self { frame, nodes, edges: canvas.edges_meeting(frame).collect(), ranks })
    }

    /// As far as most pushes get that start at `area`.
    pub(in crate::mend) fn near(area: Frame) -> Frame {
        area.grown([NEAR; 2])
    }

    /// The number of the least or the greatest side of `node`. All nodes outside share theirs.
    pub(super) fn side(&self, node: NodeId, is_max: bool) -> u32 {
        2 * self.ranks[node.index()] + u32::from(is_max)
    }

    /// The numbers of the sides of the nodes outside, which are the last.
    pub(super) fn outer_sides(&self) -> [u32; 2] {
        [0, 1].map(|end| 2 * self.nodes.len() as u32 + end)
    }
}
