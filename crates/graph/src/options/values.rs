//! The values that options choose among.

use crate::Side;

/// Where an orthogonal layout takes its crossings and the order of edges from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Topology {
    /// From a planarisation with few crossings.
    Planarization,
    /// From the given positions of the nodes, or else from a force-directed sketch.
    Drawing,
}

/// In which order the lanes of a pool lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LaneOrder {
    /// As they were added.
    Model,
    /// So that edges cross each other least, and then so that they cross the fewest lanes.
    FewestCrossings,
}

/// How a layout follows a previous drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IncrementalStrategy {
    /// [`Tidy`](Self::Tidy) for a small layered drawing, unless mending looks as good. Otherwise as
    /// [`Mend`](Self::Mend), and the gaps that removed nodes leave are closed.
    Auto,
    /// Keeps the directions of edges, the order of nodes and the arrangement of unconnected parts, and computes the
    /// coordinates as a fresh layout does. So rows open and close, and forks are centred again.
    Tidy,
    /// Keeps the drawing, finds room for what is new, and routes only the edges that need it. Where that cannot
    /// work, as after a large change, it does as [`Relayout`](Self::Relayout).
    Mend,
    /// Runs all phases again, each held to the previous drawing.
    Relayout,
    /// Like [`Relayout`](Self::Relayout), with the order from Mai's constrained barycenter in place of full sweeps.
    Mai,
}

/// The axes along which a stress layout may move nodes from their given positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dimension {
    /// Both.
    Both,
    /// Only left and right.
    X,
    /// Only up and down.
    Y,
}

/// Where edges point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Left to right.
    Right,
    /// Top to bottom.
    Down,
    /// Right to left.
    Left,
    /// Bottom to top.
    Up,
}

/// How much work is spent on a better drawing. The result is deterministic at each level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// A few sweeps and no search.
    Fast,
    /// A balance of quality and time.
    Default,
    /// Many times the search of the default.
    Best,
}

/// How the edges are chosen that point against the direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CycleStrategy {
    /// As few as the heuristic of Eades, Lin and Smyth and a local search find.
    Greedy,
    /// Like `Greedy`, with ties decided by model order.
    GreedyModelOrder,
    /// The back edges of a depth-first search in model order.
    DepthFirst,
    /// Every edge that leads to an earlier node.
    ModelOrder,
    /// Every edge that points backward by the given positions.
    Interactive,
}

/// How nodes are put into layers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LayeringStrategy {
    /// With the least total weighted edge length.
    NetworkSimplex,
    /// Each node as late as possible, so that all sinks share the last layer.
    LongestPath,
    /// Each node as early as possible, so that all sources share the first layer.
    LongestPathSource,
    /// With a bound on the nodes per layer.
    CoffmanGraham,
    /// By the given positions.
    Interactive,
}

/// How the nodes of each layer are ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CrossingStrategy {
    /// Layer sweeps by the mean position of neighbours.
    Barycenter,
    /// Layer sweeps by the median position of neighbours.
    Median,
    /// By the given positions.
    Interactive,
    /// In model order.
    None,
}

/// What improves an order after the sweeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Refinement {
    /// Each node and long edge moves to its best position.
    Sifting,
    /// Neighbours swap while that removes crossings.
    GreedySwitch,
    /// Nothing.
    Off,
}

/// Which model order is kept where that costs no crossings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ModelOrder {
    /// Neither.
    None,
    /// That of the nodes; edges follow their order where nodes do not decide.
    Nodes,
    /// That of the edges; nodes follow their order where edges do not decide.
    Edges,
}

/// How nodes are positioned within their layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PlacementStrategy {
    /// As many straight edges as fit a compact height, then the shortest edges.
    Straightening,
    /// Blocks of median neighbours, after Brandes and Köpf.
    BrandesKoepf,
    /// Straight long edges balanced like pendulums, after Sander.
    LinearSegments,
    /// The least total weighted edge length, after Gansner and others.
    NetworkSimplex,
    /// Each layer packed and centred.
    Simple,
}

/// Which of the Brandes-Köpf results is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FixedAlignment {
    /// The smallest of the four candidates.
    Smallest,
    /// Aligned with predecessors, packed toward the bottom.
    LeftUp,
    /// Aligned with predecessors, packed toward the top.
    LeftDown,
    /// Aligned with successors, packed toward the bottom.
    RightUp,
    /// Aligned with successors, packed toward the top.
    RightDown,
    /// The average median of all four.
    Balanced,
}

/// The shape of edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EdgeRouting {
    /// Horizontal and vertical segments.
    Orthogonal,
    /// Straight lines from layer to layer.
    Polyline,
    /// Smooth curves.
    Splines,
}

/// How orthogonally connected nodes close up along the direction of the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Compaction {
    /// As tight as possible, with the shortest edges.
    EdgeLength,
    /// As tight as possible, each node toward the start.
    Left,
    /// As tight as possible, each node toward the end.
    Right,
    /// Not at all: the nodes of a layer stay in one column.
    Columns,
}

/// How groups whose borders are crossed by edges are layered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Nesting {
    /// Whichever of the two gives this graph the better drawing.
    Auto,
    /// One set of layers for all levels, after Fuhrmann.
    Global,
    /// A set of layers per group, ordered by Schelten's hierarchy-aware sweep.
    Local,
}

/// Which side of its edge a label is put on. In a vertical layout, up is right and down is left, as in ELK.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LabelSideSelection {
    /// Above.
    AlwaysUp,
    /// Below.
    AlwaysDown,
    /// Above edges that follow the direction, below the others.
    DirectionUp,
    /// Below edges that follow the direction, above the others.
    DirectionDown,
    /// Away from a neighbouring edge; above where either side serves.
    SmartUp,
    /// Away from a neighbouring edge; below where either side serves.
    SmartDown,
}

/// Where along a long edge its centre labels go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CenterLabelLayer {
    /// In the middle.
    Median,
    /// Next to the source.
    Tail,
    /// Next to the target.
    Head,
    /// In the widest layer that the edge passes.
    Widest,
}

/// A position along one axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Align {
    /// Left, or top.
    Start,
    /// In the middle.
    Center,
    /// Right, or bottom.
    End,
}

/// Which layer a node must be in, among its siblings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LayerConstraint {
    /// Any.
    None,
    /// The first.
    First,
    /// One of its own, before the first.
    FirstSeparate,
    /// The last.
    Last,
    /// One of its own, after the last.
    LastSeparate,
}

/// How much of the placement of a node's ports is given. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum PortConstraints {
    /// Nothing.
    Free,
    /// The side.
    FixedSide,
    /// The order along the side.
    FixedOrder,
    /// The position as a share of the side's length.
    FixedRatio,
    /// The position.
    FixedPosition,
}

/// How ports are spread along a side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PortAlignment {
    /// With equal gaps between them and at both ends.
    Distributed,
    /// With equal gaps between them and none at the ends.
    Justified,
    /// Close together at the top or left.
    Begin,
    /// Close together in the middle.
    Center,
    /// Close together at the bottom or right.
    End,
}

/// Where the labels of ports go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PortLabelPlacement {
    /// Outside the node.
    Outside,
    /// Inside the node.
    Inside,
    /// At their given positions.
    Fixed,
}

/// Which sides self-loops without fixed ports use. North is the top in a horizontal layout, else the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SelfLoopDistribution {
    /// The north side.
    North,
    /// North and south in turn.
    NorthSouth,
    /// All four in turn.
    Equally,
}

/// How the self-loops of one side are arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SelfLoopOrdering {
    /// Each around the one before.
    Stacked,
    /// Each inside the one before.
    ReverseStacked,
    /// Side by side.
    Sequenced,
}

/// Which part of its edge a label stands by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum EdgeLabelPlacement {
    /// The source.
    Tail,
    /// The middle.
    Center,
    /// The target.
    Head,
}

/// Where a node's label goes: one of nine cells inside the node, or a cell around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeLabelPlacement {
    horizontal: Align,
    vertical: Align,
    inside: bool,
    beside: bool,
}

impl NodeLabelPlacement {
    /// Inside the node.
    pub const fn inside(horizontal: Align, vertical: Align) -> Self {
        Self { horizontal, vertical, inside: true, beside: false }
    }

    /// Above or below the node; left or right of it when `vertical` is the centre.
    pub const fn outside(horizontal: Align, vertical: Align) -> Self {
        Self { horizontal, vertical, inside: false, beside: false }
    }

    /// Left or right of the node; above or below it when `horizontal` is the centre.
    pub const fn beside(horizontal: Align, vertical: Align) -> Self {
        Self { horizontal, vertical, inside: false, beside: true }
    }

    /// The position along the x axis.
    pub const fn horizontal(self) -> Align {
        self.horizontal
    }

    /// The position along the y axis.
    pub const fn vertical(self) -> Align {
        self.vertical
    }

    /// The side of the node that the label lies beyond; `None` when it lies inside.
    pub const fn outer_side(self) -> Option<Side> {
        match (self.horizontal, self.vertical, self.beside) {
            _ if self.inside => None,
            (Align::Center, Align::Center, _) => None,
            (Align::Start, Align::Center, _) | (Align::Start, _, true) => Some(Side::West),
            (Align::End, Align::Center, _) | (Align::End, _, true) => Some(Side::East),
            (_, Align::Start, _) => Some(Side::North),
            (_, Align::End, _) => Some(Side::South),
        }
    }
}
