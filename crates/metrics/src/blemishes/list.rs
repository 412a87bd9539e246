//! The kinds of blemish, and the list that collects those of a drawing.

use std::fmt;

use tierline_graph::{Graph, Owner};

use crate::scene::name_of;

/// Declares each kind with its name, and the words that follow the first element in a message.
macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident, $name:literal, $words:literal;)*) => {
        /// A way in which a valid drawing looks careless.
        ///
        /// A *fork* is a node whose edges without ports lead forward to two or more *branches*, which are nodes that
        /// no other node leads forward to. A *join* is the same against the direction.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum BlemishKind {
            $($(#[$doc])* $kind,)*
        }

        impl BlemishKind {
            /// Every kind, in the order of the list.
            pub const ALL: &'static [Self] = &[$(Self::$kind),*];

            /// A short name for reports, such as `lopsided-fork`.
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
    /// An edge's target lies wholly behind its source, though the edge closes no loop. In a loop with one way in,
    /// only an edge back to that way in closes it. In other loops, and at ports, any edge of the loop does.
    NeedlessBackward, "needless-backward", "points backward though it closes no loop";
    /// A node leads forward to just one node, which no other leads forward to, and their centres are not in line.
    /// At a port, the end of the edge stands for the centre.
    ChainStep, "chain-step", "is off the centre line of";
    /// A fork is neither in the middle of its outer branches nor in line with the main path, which has the highest
    /// straightness priority, or else the most steps. Where the options favour straight edges any branch may be in
    /// line, and where they refuse to, none.
    LopsidedFork, "lopsided-fork", "is not in the middle of its branches";
    /// As for a fork, against the direction.
    LopsidedJoin, "lopsided-join", "is not in the middle of the branches that it joins";
    /// Branches of a fork, with one parent and one least edge length, share neither their near sides nor their centres
    /// along the direction.
    UnevenRow, "uneven-row", "has branches that do not start in one row:";
    /// Such branches do not stand from left to right, or from the top down, in the order of their edges; or of their
    /// nodes, if the options ask for that. This counts even where the written order would cost a crossing.
    BranchOrder, "branch-order", "has branches against the written order:";
    /// An edge without a port meets a box within 8 units of a corner, though the side has room to keep it further off.
    EndByCorner, "end-by-corner", "ends by a corner of";
    /// An edge without a port is alone on a side, and neither meets its middle nor points at the node's centre. A
    /// straight edge may be off by less than a short jog.
    EndOffMiddle, "end-off-middle", "ends off the middle of a side of";
    /// An edge without a port misses the tips of a diamond that has at most four ends, or a tip to spare.
    EndOffTip, "end-off-tip", "ends off the tips of";
    /// Two arrowheads on one side of a node are closer than they are wide. Those of one net may coincide.
    MergedArrowheads, "merged-arrowheads", "has an arrowhead that runs into that of";
    /// An edge steps aside by less than 8 units and goes on as before.
    ShortJog, "short-jog", "has a short jog";
    /// An edge follows a group's border for more than 20 units, closer than 8 and than the spacing of edges and nodes.
    AlongBorder, "along-border", "runs along the border of";
    /// A group is over 30 units wider or higher than its content, title, ports, padding and minimum size need, or an
    /// empty band runs through it that would hold its smallest child, and 30 units, with the spacing on both sides.
    HollowGroup, "hollow-group", "is hollow";
    /// A group's content is more than 4 units left or right of its middle, and no alignment that it states asks for it.
    ContentOffCenter, "content-off-center", "has its content off centre";
}

impl fmt::Display for BlemishKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// One place where a drawing looks careless. It displays as a sentence that names the elements.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Blemish {
    kind: BlemishKind,
    elements: Vec<String>,
    message: String,
}

impl Blemish {
    /// What is amiss.
    pub fn kind(&self) -> BlemishKind {
        self.kind
    }

    /// The names of the one to three nodes and edges concerned, in the order of the sentence.
    pub fn elements(&self) -> &[String] {
        &self.elements
    }
}

impl fmt::Display for Blemish {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.message)
    }
}

/// A blemish before it is put into words. Blemishes are listed in the order of these fields.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Finding {
    kind: BlemishKind,
    subject: Owner,
    objects: Vec<Owner>,
}

/// The blemishes found so far. One that is added twice is listed once.
#[derive(Default)]
pub(super) struct Findings(Vec<Finding>);

impl Findings {
    pub(super) fn add(&mut self, kind: BlemishKind, subject: impl Into<Owner>, objects: &[Owner]) {
        self.0.push(Finding { kind, subject: subject.into(), objects: objects.to_vec() });
    }

    pub(super) fn into_blemishes(mut self, graph: &Graph) -> Vec<Blemish> {
        self.0.sort_unstable();
        self.0.dedup();
        self.0.iter().map(|finding| finding.to_blemish(graph)).collect()
    }
}

impl Finding {
    fn to_blemish(&self, graph: &Graph) -> Blemish {
        let mut message = format!("{} {}", graph.describe(self.subject), self.kind.words());
        for (index, &object) in self.objects.iter().enumerate() {
            message += if index == 0 { " " } else { " and " };
            message += &graph.describe(object);
        }
        let names = [&self.subject].into_iter().chain(&self.objects).map(|&element| name_of(graph, element));
        Blemish { kind: self.kind, elements: names.map(String::from).collect(), message }
    }
}
