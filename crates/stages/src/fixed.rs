//! Routing among nodes that have their places: the [`FixedRouter`] trait, what it is given and what it must return.

use smallvec::SmallVec;
use tierline_graph::{EdgeLabelPlacement, NodeId, Side};

use crate::phases::check_count;
#[doc(hidden)]
pub use crate::polyline::simplify;
use crate::{Area, Error, Observer, Spot, Unit};

/// Draws wires among things that do not move. It works in the drawing's own orientation.
pub trait FixedRouter: Send + Sync {
    /// One course for each wire of `field`. If `observer` cancels, the result is not read.
    fn route(&self, field: &Field, observer: &dyn Observer) -> Vec<Course>;

    /// What routing alone calls in place of [`route`](Self::route). A strategy overrides it to refuse a field that
    /// would take too long.
    ///
    /// # Errors
    /// If the field is [too dense](Error::TooDense).
    fn try_route(&self, field: &Field, observer: &dyn Observer) -> Result<Vec<Course>, Error> {
        Ok(self.route(field, observer))
    }
}

/// The wires to draw, and all that lies within their [bounds](Wire::bounds).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Field {
    /// Nodes, ports and labels.
    pub obstacles: Vec<Obstacle>,
    /// The routes that stay as they are.
    pub lines: Vec<Line>,
    /// The routes to find.
    pub wires: Vec<Wire>,
}

/// A box that wires and their labels avoid.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Obstacle {
    /// The box itself.
    pub area: Area,
    /// What it is.
    pub kind: ObstacleKind,
}

/// What an [`Obstacle`] is.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum ObstacleKind {
    /// A leaf, a group or the root.
    #[non_exhaustive]
    Node {
        /// Which.
        node: NodeId,
        /// The zone that wires must not enter, unless they end at or inside the node.
        keep: Area,
        /// The zone that they should not enter. It holds `keep`.
        wish: Area,
        /// The distance that the other wires should keep from the border when they run along it.
        berth: Unit,
        /// The same for the node's self-loops.
        loop_berth: Unit,
    },
    /// A port of this node.
    Port(NodeId),
    /// A label.
    #[non_exhaustive]
    Label {
        /// The net of its edge, whose wires may pass through it.
        net: Option<u32>,
        /// Whether the layout placed it. One that the user placed is avoided where possible.
        is_binding: bool,
    },
}

/// What fixed lines and wires have in common: their net and their spacing.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Strand {
    /// Strands of one net may overlap; others may only cross.
    pub net: u32,
    /// A number each for the point at its source and at its target. Strands with the same number share that point, and
    /// branch off each other.
    pub joints: [u32; 2],
    /// The nodes of the source and the target, if they have ports or many edges. Strands with a common one may run
    /// as a close bundle.
    #[doc(hidden)]
    pub hubs: [Option<NodeId>; 2],
    /// The distance to keep between horizontal segments, and between vertical ones. Of two strands, the lesser holds.
    /// It is required of segments that have a bend at both ends, and only preferred for the others.
    pub spacing: [Unit; 2],
    /// Whether the segments may be slanted. All spacings are then only preferred.
    pub is_slanted: bool,
}

/// A route that is already drawn.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Line {
    /// Its net and spacing.
    pub strand: Strand,
    /// Its ends and bends, from the source.
    pub points: Vec<Spot>,
}

/// A route to find.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Wire {
    /// Its net and spacing.
    pub strand: Strand,
    /// The source and the target.
    pub ends: [Terminal; 2],
    /// The group that it runs inside of, and then all around that.
    pub containers: SmallVec<[NodeId; 4]>,
    /// What its bends and tags must stay within.
    pub bounds: Area,
    /// Its blocks of labels.
    pub tags: Vec<Tag>,
    /// The distance between the wires around one of its nodes, if that has too many for the spacing. It is then no
    /// fault if the wire runs closer to others.
    #[doc(hidden)]
    pub pitch: Option<Unit>,
}

/// An end of a wire.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Terminal {
    /// The node that it is on.
    pub node: NodeId,
    /// The groups around that node whose borders the wire crosses, each once.
    pub groups: SmallVec<[NodeId; 4]>,
    /// The places to choose among; at least one.
    pub doors: SmallVec<[Door; 4]>,
}

/// A point or a stretch of a border at which a wire may end.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Door {
    /// Where the wire's end point may be. The area has no extent along `heading`.
    pub tips: Area,
    /// The way that leads away from the tip.
    pub heading: Side,
    /// The length of the straight start along `heading`, which ignores obstacles. It takes the wire a pixel clear of
    /// its node and port.
    pub stub: Unit,
    /// How well the door suits the drawing.
    pub favor: Favor,
}

/// How well a [`Door`] suits the drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Favor {
    /// It is where a reader expects it.
    Preferred,
    /// It is worth using to save a bend.
    Allowed,
    /// It is better than a fault.
    LastResort,
}

/// A box for labels by a wire.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Tag {
    /// Its size.
    pub size: Spot,
    /// The part of the wire that it belongs by.
    pub placement: EdgeLabelPlacement,
    /// Where it is best, in quarters of the way from the source.
    pub quarters: u8,
    /// Its distance from the wire; `None` if it sits on it.
    pub gap: Option<Unit>,
    /// The side that it prefers of a horizontal segment, and of a vertical one.
    pub sides: [Side; 2],
}

/// A drawn wire.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Course {
    /// Its ends and bends, from the source; at least two.
    pub points: Vec<Spot>,
    /// The top left corner of each tag.
    pub tags: Vec<Spot>,
    /// How often it crosses other nets.
    pub crossings: u32,
    /// Whether it or one of its tags breaks a rule, for lack of room.
    pub is_faulty: bool,
    /// Whether it runs closer to others than its spacing, as its [pitch](Wire::pitch) allows.
    #[doc(hidden)]
    pub is_closed_up: bool,
}

impl Course {
    /// The course through `points` with its `tags`, without crossings or faults.
    pub fn new(points: Vec<Spot>, tags: Vec<Spot>) -> Self {
        Self { points, tags, ..Self::default() }
    }
}

impl Field {
    #[doc(hidden)]
    pub fn check(&self, courses: &[Course]) -> Result<(), String> {
        check_count("courses", courses.len(), self.wires.len())?;
        for (index, (wire, course)) in self.wires.iter().zip(courses).enumerate() {
            check_count("tags", course.tags.len(), wire.tags.len())?;
            if course.points.len() < 2 {
                return Err(format!("wire {index} has fewer than two points"));
            }
            let is_slanted = |pair: &[Spot]| pair[0].x != pair[1].x && pair[0].y != pair[1].y;
            if !wire.strand.is_slanted && course.points.windows(2).any(is_slanted) {
                return Err(format!("wire {index} has a slanted segment"));
            }
        }
        Ok(())
    }
}
