//! A whole layout algorithm: the sized children of a group and their edges go in; boxes, and optionally routes, come
//! out. Lengths are in the graph's own unit, in the drawing's orientation.

use std::any::Any;

use tierline_graph::{Algorithm, LayoutOptions, NodeId, Point, Rect, Size};

use crate::{Arrangement, Error, LeanSort, Observer, Phase, Strategies};

/// Positions the children of a group.
///
/// The engine does the rest. It lays out inner groups first, and gives nodes their sizes, ports, labels and self-loops.
/// Afterwards it routes the edges that have no route, among them all that cross the group's border, places edge labels,
/// packs unconnected parts, and draws the border around the result.
pub trait LayoutAlgorithm: Send + Sync {
    /// One word for messages, such as `circular`.
    fn name(&self) -> &str;

    /// A position for each child, at which no two [boxes](Child::size) overlap. Edges need room between the boxes. If
    /// one finds none, the algorithm is asked again with a wider spacing between nodes, and at last a warning names the
    /// edge.
    ///
    /// # Errors
    /// [`Error::Cancelled`] if `observer` asks to stop, or that of another algorithm which this one calls.
    fn arrange(&self, children: &Children<'_>, observer: &dyn Observer) -> Result<Arrangement, Error>;

    /// Whether it wants all children at once. If not, parts that nothing connects, not even the group's border, are
    /// arranged one by one and packed.
    fn takes_unconnected_parts(&self) -> bool {
        false
    }

    /// Whether its positions count from the group's top left corner, and are to be kept even where boxes overlap.
    fn keeps_coordinates(&self) -> bool {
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
    /// Where an earlier drawing, or else the user, put the top left corner of the box, from that of the group.
    pub position: Option<Point>,
    /// What that position asks of the algorithm.
    pub hold: Hold,
    /// Its [priority](tierline_graph::NodeOptions::priority).
    pub priority: i32,
    /// Its [place among its siblings](tierline_graph::NodeOptions::sibling_index).
    pub index: Option<u32>,
    /// Whether it [starts a row](tierline_graph::NodeOptions::starts_row).
    pub starts_row: bool,
    /// Whether it is to be the [root of a tree](tierline_graph::NodeOptions::tree_root).
    pub is_root: bool,
}

/// How closely a child is to keep its [position](Child::position). An algorithm may ignore this.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Hold {
    /// Not at all.
    Free,
    /// It is where a search starts, and gives the order.
    Loose,
    /// The child leaves it only to make room.
    Firm,
    /// Exactly. Two such children may overlap.
    Fixed,
}

impl Child {
    /// A node of `size` from which nothing stands out.
    pub fn new(size: Size) -> Self {
        let (node, position, priority, index, starts_row, is_root) = Default::default();
        let body = Rect::at(Point::default(), size);
        Self { node, size, body, position, hold: Hold::Free, priority, index, starts_row, is_root }
    }

    /// The position, if it is to be followed.
    pub fn start(&self) -> Option<Point> {
        self.position.filter(|_| self.hold > Hold::Free)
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
    /// Whether its labels sit on the line rather than beside it.
    pub is_label_inline: bool,
    /// Its [wanted length](tierline_graph::EdgeOptions::length).
    pub length: Option<f64>,
}

impl Connection {
    /// An edge without ports or labels.
    pub fn new(source: usize, target: usize) -> Self {
        Self {
            ends: [source, target],
            anchors: [None; 2],
            label: Size::default(),
            is_label_inline: false,
            length: None,
        }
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
    /// The room for the boxes that the group has in any case, by its minimum size.
    pub least_size: Size,
    /// If a child is pinned: the least coordinates at which the others are inside the group.
    pub least_corner: Option<Point>,
    /// The strategies of the phases, which the layered and the orthogonal algorithm need, and the stock algorithms.
    pub strategies: Option<&'a dyn Strategies>,
}

impl<'a> Children<'a> {
    /// No children yet.
    pub fn new(options: &'a LayoutOptions) -> Self {
        let (boxes, edges, least_size, least_corner, strategies) = Default::default();
        Self { options, boxes, edges, least_size, least_corner, strategies }
    }

    /// The children in `members` with the `edges` among them. `places` gives each child's index in `members`.
    #[doc(hidden)]
    pub fn subset(&self, members: &[usize], places: &[usize], edges: &[usize]) -> Self {
        let renumbered =
            |&edge: &usize| Connection { ends: self.edges[edge].ends.map(|end| places[end]), ..self.edges[edge] };
        Self {
            boxes: members.iter().map(|&child| self.boxes[child]).collect(),
            edges: edges.iter().map(renumbered).collect(),
            strategies: self.strategies,
            ..Self::new(self.options)
        }
    }

    /// Has `algorithm` arrange the same children with the same spacings, as the first step of another one.
    ///
    /// # Errors
    /// Those of that algorithm, and [`Error::NoStrategy`] if the [`strategies`](Self::strategies) lack it.
    pub fn arrange_by(&self, algorithm: Algorithm, observer: &dyn Observer) -> Result<Arrangement, Error> {
        let stock = self.strategies.and_then(|strategies| strategies.stock_algorithm(algorithm));
        let mut options = self.options.clone();
        options.set_spacing(self.options.spacing()).set_algorithm(algorithm).set_underlying_algorithm(None);
        let children = Children { options: &options, ..self.clone() };
        stock.ok_or(Error::no_strategy(Phase::Arrangement))?.arrange(&children, observer)
    }

    /// Puts `siblings` in the order that the user asks for. Those that start from a position change places among
    /// themselves by its `key`, and then those with an [index](Child::index) go there.
    pub fn reorder(&self, siblings: &mut [usize], key: &dyn Fn(Rect) -> [f64; 2]) {
        let start = |child: usize| Some(key(Rect::at(self.boxes[child].start()?, self.boxes[child].size)));
        let mut placed: Vec<(usize, [f64; 2])> = siblings.iter().filter_map(|&at| Some((at, start(at)?))).collect();
        placed.lean_sort_by(|(_, a), (_, b)| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
        for (slot, (child, _)) in siblings.iter_mut().filter(|child| start(**child).is_some()).zip(placed) {
            *slot = child;
        }
        if siblings.iter().all(|&child| self.boxes[child].index.is_none()) {
            return;
        }
        let (mut indexed, others): (Vec<usize>, Vec<usize>) =
            siblings.iter().partition(|&&child| self.boxes[child].index.is_some());
        indexed.lean_sort_by_key(|&child| self.boxes[child].index);
        let (mut indexed, mut others) = (indexed.into_iter().peekable(), others.into_iter());
        for (place, slot) in (0..).zip(siblings) {
            let due = indexed.next_if(|&child| self.boxes[child].index <= Some(place));
            *slot = due.or_else(|| others.next()).or_else(|| indexed.next()).unwrap_or(*slot);
        }
    }
}

/// A placeholder for the stock algorithm of that name, for use where the real one is not needed, as when a graph is
/// only checked.
#[doc(hidden)]
impl LayoutAlgorithm for Algorithm {
    fn name(&self) -> &str {
        Self::name(*self)
    }

    fn arrange(&self, _: &Children<'_>, _: &dyn Observer) -> Result<Arrangement, Error> {
        Err(Error::no_strategy(Phase::Arrangement))
    }
}
