//! The rules that a drawing can break, and the list that collects what it does break.

use std::collections::BTreeSet;
use std::fmt;

use tierline_graph::{EdgeId, Graph, LabelId, NodeId, Owner, PortId};

use crate::scene::name_of;

/// How many faults of one kind [`check`](crate::check) lists at most.
pub const MAX_FAULTS_PER_KIND: usize = 100;

/// Declares each kind with its name, and the words that follow the first element in a message.
macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident, $name:literal, $words:literal;)*) => {
        /// A rule that a drawing breaks.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum FaultKind {
            $($(#[$doc])* $kind,)*
        }

        impl FaultKind {
            const COUNT: usize = [$($name),*].len();

            /// A short name for reports, such as `node-overlap`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$kind => $name,)* }
            }

            fn words(self) -> &'static str {
                match self { $(Self::$kind => $words,)* }
            }
        }
    };
}

kinds! {
    /// A box has no finite place, or an edge lacks one of its routes.
    Missing, "missing", "is not drawn";
    /// A box of fixed size has another size, or a node is smaller than its minimum.
    Resized, "resized", "has the wrong size";
    /// A node is not inside its parent's padding, or an edge or a label leaves the canvas.
    OutsideParent, "outside-parent", "is not within the room inside";
    /// Two children of one parent overlap.
    NodeOverlap, "node-overlap", "overlaps";
    /// Two children of one parent are closer than the spacings allow.
    NodeSpacing, "node-spacing", "stands too close to";
    /// A port is not on its node's border, or not at its border offset.
    PortOffBorder, "port-off-border", "is not on the border of";
    /// A port is not on its fixed side.
    PortSide, "port-side", "is on the wrong side of";
    /// Two ports are not in their fixed order.
    PortOrder, "port-order", "should come, clockwise, before";
    /// A port is not at its fixed position or ratio.
    PortMoved, "port-moved", "has left its fixed place on";
    /// Two movable ports overlap on a side that has room for all its ports.
    PortOverlap, "port-overlap", "overlaps";
    /// A route does not end on its node's border, its port or its port's anchor.
    Detached, "detached", "does not end at";
    /// An edge that passes only orthogonally routed groups has a slanted segment.
    Slanted, "slanted", "has a slanted segment";
    /// A junction point is not on its edge.
    JunctionAstray, "junction-astray", "has a junction point beside it";
    /// An edge runs through a node that it has no business in.
    EdgeThroughNode, "edge-through-node", "runs through";
    /// An edge runs through a port of a node that it does not end at.
    EdgeThroughPort, "edge-through-port", "runs through";
    /// An edge runs through a label that is not of its net.
    EdgeThroughLabel, "edge-through-label", "runs through";
    /// An edge crosses a group's border more often than its ends demand.
    GroupReentered, "group-reentered", "needlessly leaves";
    /// An edge runs along a group's border.
    EdgeOnBorder, "edge-on-border", "runs along the border of";
    /// An orthogonal edge passes a node more closely than the spacings allow.
    EdgeNodeSpacing, "edge-node-spacing", "passes too close to";
    /// Two nets share a stretch. The fault names an edge of each.
    EdgeOverlap, "edge-overlap", "runs on top of";
    /// Two orthogonal nets run side by side, between bends, more closely than the spacings allow.
    EdgeSpacing, "edge-spacing", "runs too close to";
    /// Two labels overlap.
    LabelOverlap, "label-overlap", "overlaps";
    /// A label lies on a node that it does not belong in, or across a group's border.
    LabelOnNode, "label-on-node", "lies on";
    /// A label is far from its edge, outside the node it belongs in, or away from the position it should keep.
    LabelAstray, "label-astray", "is out of place";
    /// Two nodes that must share a layer do not overlap along the direction.
    LayerSplit, "layer-split", "should share a layer with";
    /// Two nodes of one layer are not in the order that a constraint demands.
    NodeOrder, "node-order", "should come before";
    /// Two orthogonal edges run side by side less than 2 units apart, on any of their segments. It is no fault where
    /// ports or crowded nodes hold both there, they share a node with ports or many edges, or the spacings ask no more.
    EdgeClearance, "edge-clearance", "can hardly be told from";
    /// Two lanes do not touch, differ in length or are not in their written order, or a lane does not fill its pool.
    LaneAstray, "lane-astray", "is out of line with";
    /// A node, an edge or a label lies in the header of a pool or a lane, and is not its title.
    InHeader, "in-header", "lies in the header of";
}

impl fmt::Display for FaultKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// One breach of one rule. It displays as a sentence that names the elements.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    kind: FaultKind,
    elements: Vec<String>,
    message: String,
}

impl Fault {
    /// The rule that is broken.
    pub fn kind(&self) -> FaultKind {
        self.kind
    }

    /// The names of the one or two elements that break it. A label goes by its owner's name.
    pub fn elements(&self) -> &[String] {
        &self.elements
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.message)
    }
}

/// Anything that a fault can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Element {
    Owner(Owner),
    Label(LabelId),
}

macro_rules! element_from {
    ($($id:ident),*) => {$(
        impl From<$id> for Element {
            fn from(id: $id) -> Self {
                Self::Owner(id.into())
            }
        }
    )*};
}

element_from!(NodeId, PortId, EdgeId);

impl From<LabelId> for Element {
    fn from(label: LabelId) -> Self {
        Self::Label(label)
    }
}

impl Element {
    fn name(self, graph: &Graph) -> &str {
        match self {
            Self::Owner(owner) => name_of(graph, owner),
            Self::Label(label) => name_of(graph, graph[label].owner()),
        }
    }

    fn describe(self, graph: &Graph) -> String {
        match self {
            Self::Owner(owner) => graph.describe(owner),
            Self::Label(label) => {
                format!("label {:?} of {}", graph[label].text(), graph.describe(graph[label].owner()))
            }
        }
    }
}

/// A fault before it is put into words. Faults are listed in the order of these fields.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Finding {
    kind: FaultKind,
    first: Element,
    second: Option<Element>,
}

/// The faults found so far, each once.
#[derive(Default)]
pub(crate) struct Report {
    found: BTreeSet<Finding>,
    counts: [usize; FaultKind::COUNT],
}

impl Report {
    pub(crate) fn add(&mut self, kind: FaultKind, element: impl Into<Element>) {
        self.insert(kind, element.into(), None);
    }

    pub(crate) fn add_pair(&mut self, kind: FaultKind, first: impl Into<Element>, second: impl Into<Element>) {
        self.insert(kind, first.into(), Some(second.into()));
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    /// Whether no more faults of `kind` are listed. A search for pairs stops then, as it may have turned quadratic.
    pub(crate) fn is_full(&self, kind: FaultKind) -> bool {
        self.counts[kind as usize] >= MAX_FAULTS_PER_KIND
    }

    pub(crate) fn into_faults(self, graph: &Graph) -> Vec<Fault> {
        let fault = |Finding { kind, first, second }| {
            let object = second.map_or(String::new(), |second| format!(" {}", second.describe(graph)));
            let elements = [first].into_iter().chain(second).map(|element| element.name(graph).to_owned()).collect();
            Fault { kind, elements, message: format!("{} {}{object}", first.describe(graph), kind.words()) }
        };
        self.found.into_iter().map(fault).collect()
    }

    fn insert(&mut self, kind: FaultKind, first: Element, second: Option<Element>) {
        if !self.is_full(kind) && self.found.insert(Finding { kind, first, second }) {
            self.counts[kind as usize] += 1;
        }
    }
}
