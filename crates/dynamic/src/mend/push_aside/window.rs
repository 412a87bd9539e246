//! The part of the drawing that a push is confined to.

use std::rc::Rc;

use tierline_graph::{EdgeId, NodeId};

use crate::frame::Frame;
use crate::mend::mender::Mender;

/// Most pushes end within this distance.
const NEAR: f64 = 600.0;

/// The nodes and edges that meet a frame. Pushes move nothing across the frame, so a window stays valid through
/// several.
pub(in crate::mend) struct Window {
    pub(super) frame: Frame,
    /// Sorted.
    pub(super) nodes: Vec<NodeId>,
    pub(super) edges: Vec<EdgeId>,
    /// By node: its index in `nodes`, or `nodes.len()` if it is outside the window.
    ranks: Vec<u32>,
}

impl Window {
    /// Takes a pass over the drawing.
    pub(in crate::mend) fn new(mender: &Mender<'_>, frame: Frame) -> Rc<Self> {
        let nodes: Vec<NodeId> = mender.nodes_meeting(frame).collect();
        let mut ranks = vec![nodes.len() as u32; mender.graph.nodes().len()];
        for (node, rank) in nodes.iter().zip(0..) {
            ranks[node.index()] = rank;
        }
        Rc::new(Self { frame, nodes, edges: mender.edges_meeting(frame).collect(), ranks })
    }

    /// The window around `area` within which most pushes that start there end.
    pub(in crate::mend) fn near(area: Frame) -> Frame {
        area.grown([NEAR; 2])
    }

    /// A number for the side of `node` with the lower or the higher coordinate. All nodes outside the window share the
    /// same two numbers.
    pub(super) fn side(&self, node: NodeId, is_max: bool) -> u32 {
        2 * self.ranks[node.index()] + u32::from(is_max)
    }

    /// The numbers of the sides of the nodes outside, which are the last.
    pub(super) fn outer_sides(&self) -> [u32; 2] {
        [0, 1].map(|end| 2 * self.nodes.len() as u32 + end)
    }
}
