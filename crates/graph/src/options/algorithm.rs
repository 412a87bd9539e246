//! The algorithms, and the defaults in which they differ.

use super::{Direction, EdgeRouting};

/// The kind of drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// In layers, with edges pointing one way.
    Layered,
    /// Without a direction, with few crossings and bends, by topology, shape and metrics.
    Orthogonal,
    /// Every node stays at its [given position](crate::Node::position), and only ports, labels and edges are placed.
    /// It holds for the whole graph, so only the root can state it.
    Route,
    /// A tidy tree.
    Tree,
    /// A tree on circles around its root.
    Radial,
    /// With distances between nodes that come as near as possible to their distances in the graph.
    Stress,
    /// Like [`Stress`](Self::Stress), with the length of edges following from the spacing between nodes.
    Force,
    /// Packed in rows, in model order.
    RectPacking,
    /// Packed in rows, by priority and then by size.
    Box,
    /// Each unconnected part keeps its arrangement, and the parts are packed.
    Disco,
    /// The children stay at their given positions.
    Fixed,
    /// Scattered, without overlaps.
    Random,
    /// The children move from their given positions until none overlap.
    OverlapRemoval,
    /// Like [`OverlapRemoval`](Self::OverlapRemoval), and then they close up.
    Compaction,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Self] = &[
        Self::Layered,
        Self::Orthogonal,
        Self::Route,
        Self::Tree,
        Self::Radial,
        Self::Stress,
        Self::Force,
        Self::RectPacking,
        Self::Box,
        Self::Disco,
        Self::Fixed,
        Self::Random,
        Self::OverlapRemoval,
        Self::Compaction,
    ];

    /// Its name in files and messages, which is ELK's if ELK has it.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Layered => "layered",
            Self::Orthogonal => "orthogonal",
            Self::Route => "route",
            Self::Tree => "mrtree",
            Self::Radial => "radial",
            Self::Stress => "stress",
            Self::Force => "force",
            Self::RectPacking => "rectpacking",
            Self::Box => "box",
            Self::Disco => "disco",
            Self::Fixed => "fixed",
            Self::Random => "random",
            Self::OverlapRemoval => "sporeOverlap",
            Self::Compaction => "sporeCompaction",
        }
    }

    /// Whether it only arranges boxes, and leaves ports, labels and most edges to what all algorithms share. As in
    /// ELK, such an algorithm holds for one group, and is not handed down to the groups inside.
    pub const fn only_arranges(self) -> bool {
        !matches!(self, Self::Layered | Self::Orthogonal | Self::Route)
    }

    /// Whether it is [`Stress`](Self::Stress) or [`Force`](Self::Force).
    pub const fn is_force_directed(self) -> bool {
        matches!(self, Self::Stress | Self::Force)
    }

    pub(super) fn usual_direction(self) -> Direction {
        if self == Self::Tree { Direction::Down } else { Direction::Right }
    }

    pub(super) fn usual_edge_routing(self) -> EdgeRouting {
        if self.only_arranges() { EdgeRouting::Polyline } else { EdgeRouting::Orthogonal }
    }

    pub(super) fn usual_aspect_ratio(self) -> f64 {
        if matches!(self, Self::RectPacking | Self::Box) { 1.3 } else { 1.6 }
    }

    pub(super) fn usual_padding(self) -> f64 {
        match self {
            Self::Stress | Self::Force => 50.0,
            Self::Tree => 20.0,
            Self::RectPacking | Self::Box | Self::Fixed | Self::Random => 15.0,
            Self::OverlapRemoval | Self::Compaction => 8.0,
            _ => 12.0,
        }
    }

    pub(super) fn usual_node_spacing(self) -> f64 {
        match self {
            Self::Force => 80.0,
            Self::RectPacking | Self::Box | Self::Random => 15.0,
            Self::OverlapRemoval | Self::Compaction => 8.0,
            _ => 20.0,
        }
    }
}
