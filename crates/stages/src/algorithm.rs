//! A whole layout algorithm: the sized children of a group and their edges go in; boxes, and optionally routes, come
//! out. Lengths are in the graph's own unit, in the drawing's orientation.

use std::any::Any;

use tierline_graph::{LayoutOptions, NodeId, Point, Rect, Size};

use crate::phases::check_count;
use crate::{Error, LeanSort, Observer, Strategies};

/// Lengths that differ by less than this differ by rounding.
const TOLERANCE: f64 = 0.05;

/// Beyond this, a coordinate is taken for an error of the algorithm. All arithmetic on it stays exact.
const LARGEST_COORDINATE: f64 = 1e12;

/// Positions the children of a group.
///
/// All else is done for it. Groups inside are laid out first, and nodes are sized and given their ports, labels and
/// self-loops. Afterwards the edges that it left open are routed, among them all that cross the group's border; edge
/// labels are placed; unconnected parts are packed; and the border is drawn around the result.
pub trait LayoutAlgorithm: Send + Sync {
    /// One word for messages, such as `circular`.
    fn name(&self) -> &str;

    /// A position for each child, at which no two [boxes](Child::size) overlap. Edges need room between the boxes; one
    /// that finds none is named in a warning.
    ///
    /// # Errors
    /// [`Error::Cancelled`] if `observer` asks to stop, or that of another algorithm which this one calls.
    fn arrange(&self, children: &Children<'_>, observer: &dyn Observer) -> Result<Arrangement, Error>;

    /// Whether it wants all children at once. If not, parts that nothing connects, not even the group's border, are
    /// arranged one by one and packed.
    fn takes_unconnected_parts(&self) -> bool {
        false
    }

    /// For the stock algorithms that also lay out the inside of groups together with their surroundings: how they do
    /// that, as a `tierline_nesting::Method`.
    #[doc(hidden)]
    fn method(&self) -> Option<&'static dyn Any> {
        None
    }
}

/// A box to position.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Child {
    /// The node. `None` stands for the group's unconnected parts, which are packed already.
    pub node: Option<NodeId>,
    /// The size of the box around the node with its ports, labels and self-loops.
    pub size: Size,
    /// The node itself, from the top left corner of that box.
    pub body: Rect,
    /// Where an earlier drawing, or else the user, put the top left corner of the box.
    pub position: Option<Point>,
}

impl Child {
    /// A node of `size` from which nothing stands out.
    pub fn new(size: Size) -> Self {
        Self { node: None, size, body: Rect::at(Point::default(), size), position: None }
    }
}

/// An edge between two different children. Arrays hold the source, then the target.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Connection {
    /// The indices of the children.
    pub ends: [usize; 2],
    /// For an end at a port or inside a group: the point at which it must attach, from the top left corner of the
    /// child's box. Any other end may attach anywhere on the child's body.
    pub anchors: [Option<Point>; 2],
    /// The size of its largest block of labels, or zero.
    pub label: Size,
}

impl Connection {
    /// An edge without ports or labels.
    pub fn new(source: usize, target: usize) -> Self {
        Self { ends: [source, target], anchors: [None; 2], label: Size::default() }
    }
}

/// What a [`LayoutAlgorithm`] is given. It need not be connected.
#[derive(Clone)]
#[non_exhaustive]
pub struct Children<'a> {
    /// The options that hold in the group, with all that it inherits.
    pub options: &'a LayoutOptions,
    /// The boxes, in model order.
    pub boxes: Vec<Child>,
    /// The edges, in model order.
    pub edges: Vec<Connection>,
    /// The strategies of the phases, which the layered and the orthogonal algorithm need.
    pub strategies: Option<&'a dyn Strategies>,
}

impl<'a> Children<'a> {
    /// No children yet.
    pub fn new(options: &'a LayoutOptions) -> Self {
        Self { options, boxes: Vec::new(), edges: Vec::new(), strategies: None }
    }

    /// Checks the postcondition of [`LayoutAlgorithm::arrange`].
    ///
    /// # Errors
    /// What is wrong, in a sentence.
    pub fn check(&self, arrangement: &Arrangement) -> Result<(), String> {
        let Arrangement { positions, routes } = arrangement;
        check_count("positions", positions.len(), self.boxes.len())?;
        if let Some(child) = positions.iter().position(|&at| !is_in_range(at)) {
            return Err(format!("the position of child {child} is not finite, or too large"));
        }
        self.check_overlaps(positions)?;
        for (edge, route) in routes.iter().enumerate().filter(|(_, route)| !route.is_empty()) {
            let connection = self.edges.get(edge).ok_or(format!("there is no edge {edge} to route"))?;
            if route.len() < 2 || !route.iter().all(|&at| is_in_range(at)) {
                return Err(format!("the route of edge {edge} has only one point, or one that is not finite"));
            }
            for (end, point) in [route[0], route[route.len() - 1]].into_iter().enumerate() {
                let child = connection.ends[end];
                let allowed =
                    connection.anchors[end].map_or(self.boxes[child].body, |at| Rect::at(at, Size::default()));
                if allowed.translated(positions[child]).gap(&Rect::at(point, Size::default())) > TOLERANCE {
                    return Err(format!("the route of edge {edge} does not end where it attaches to child {child}"));
                }
            }
        }
        Ok(())
    }

    /// Sweeps from left to right over the boxes that the sweep line meets.
    fn check_overlaps(&self, positions: &[Point]) -> Result<(), String> {
        let rect = |child: usize| Rect::at(positions[child], self.boxes[child].size);
        let mut sorted: Vec<usize> = (0..positions.len()).collect();
        sorted.lean_sort_by(|&a, &b| positions[a].x.total_cmp(&positions[b].x));
        let mut met: Vec<usize> = Vec::new();
        for child in sorted {
            met.retain(|&other| rect(other).right() > positions[child].x + TOLERANCE);
            if let Some(other) = met.iter().find(|&&other| rect(other).gap(&rect(child)) < -TOLERANCE) {
                return Err(format!("child {child} overlaps child {other}"));
            }
            met.push(child);
        }
        Ok(())
    }
}

fn is_in_range(point: Point) -> bool {
    point.x.abs() <= LARGEST_COORDINATE && point.y.abs() <= LARGEST_COORDINATE
}

/// What a [`LayoutAlgorithm`] returns. The origin is arbitrary.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Arrangement {
    positions: Vec<Point>,
    routes: Vec<Vec<Point>>,
}

impl Arrangement {
    /// The top left corner of each box, with all routes left open.
    pub fn new(positions: Vec<Point>) -> Self {
        Self { positions, routes: Vec::new() }
    }

    /// Draws `edge` as the line through `points`, from its source. An end lies at its [anchor](Connection::anchors), or
    /// without one on or in the child's body; the line is then cut off at the node's outline.
    pub fn set_route(&mut self, edge: usize, points: Vec<Point>) {
        if self.routes.len() <= edge {
            self.routes.resize(edge + 1, Vec::new());
        }
        self.routes[edge] = points;
    }

    /// The top left corner of each box.
    pub fn positions(&self) -> &[Point] {
        &self.positions
    }

    /// The route of `edge`, unless it is left open.
    pub fn route(&self, edge: usize) -> Option<&[Point]> {
        self.routes.get(edge).map(Vec::as_slice).filter(|route| !route.is_empty())
    }
}
