//! What makes a graph acceptable for layout.

use std::ops::RangeInclusive;

use crate::{Constraint, End, Graph, Lanes, NodeId, Owner, Point, Size};

/// How deeply groups may nest.
pub const MAX_DEPTH: usize = 500;

/// The largest size, offset or spacing that a graph may state. A position may be as large as its square.
pub const MAX_LENGTH: f64 = 1e7;

/// The most layers that an edge may ask to span.
pub const MAX_MIN_LAYERS: u32 = 1000;

/// Why a graph cannot be laid out.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GraphError {
    /// A number is negative where it may not be, is not finite, or is too large.
    #[error("{element}: {quantity} is {value}, but must be from {low} to {high}")]
    #[non_exhaustive]
    OutOfRange {
        /// The element's kind and name.
        element: String,
        /// Which of its numbers is wrong.
        quantity: &'static str,
        /// The number.
        value: f64,
        /// The least value allowed.
        low: f64,
        /// The greatest value allowed.
        high: f64,
    },
    /// Groups nest deeper than [`MAX_DEPTH`].
    #[error("node \"{node}\" is nested more than {MAX_DEPTH} levels deep, which is the limit")]
    #[non_exhaustive]
    TooDeep {
        /// The node's name.
        node: String,
    },
    /// An edge or a constraint holds an id from another graph.
    #[error("{element} refers to a node or port that is not in the graph")]
    #[non_exhaustive]
    Dangling {
        /// The element's kind and name.
        element: String,
    },
    /// An edge leads from the root to the root, around which there is no room.
    #[error("edge \"{edge}\" is a self-loop on the root, which has no outside to draw it in")]
    #[non_exhaustive]
    RootLoop {
        /// The edge's name.
        edge: String,
    },
    /// A constraint relates nodes in different groups.
    #[error("a layer or order constraint names \"{first}\" and \"{second}\", which are not children of one parent")]
    #[non_exhaustive]
    NotSiblings {
        /// One node's name.
        first: String,
        /// The other's.
        second: String,
    },
    /// A pool or a lane has a port, or an edge that cannot be drawn to it.
    #[error("{element} is at the pool or lane \"{node}\", {problem}")]
    #[non_exhaustive]
    OnLane {
        /// The port or the edge.
        element: String,
        /// The name of the pool or lane.
        node: String,
        /// What stands in the way.
        problem: &'static str,
    },
}

/// A number with its name and its bounds.
pub(crate) struct Bounded {
    quantity: &'static str,
    value: f64,
    low: f64,
    high: f64,
}

impl Bounded {
    pub(crate) fn new(quantity: &'static str, value: f64, range: RangeInclusive<f64>) -> Self {
        Self { quantity, value, low: *range.start(), high: *range.end() }
    }
}

impl Graph {
    /// Checks sizes, references and limits.
    ///
    /// # Errors
    /// The first fault found, naming the element.
    pub fn validate(&self) -> Result<(), GraphError> {
        for id in self.nodes() {
            let node = &self[id];
            if node.depth() > MAX_DEPTH {
                return Err(GraphError::TooDeep { node: node.name.to_string() });
            }
            self.check_box(id.into(), node.size, node.position)?;
            node.options.as_ref().map_or(Ok(()), |options| options.visit_numbers(&mut |n| self.check(id.into(), n)))?;
            node.layout.as_ref().map_or(Ok(()), |options| options.visit_numbers(&mut |n| self.check(id.into(), n)))?;
        }
        for id in self.ports() {
            self.check_box(id.into(), self[id].size, self[id].position)?;
            self[id].options.visit_numbers(&mut |number| self.check(id.into(), number))?;
        }
        for id in self.labels() {
            let label = &self[id];
            self.check_box(label.owner, label.size, label.position).map_err(|mut error| {
                if let GraphError::OutOfRange { element, .. } = &mut error {
                    *element = format!("label \"{}\" of {element}", label.text);
                }
                error
            })?;
        }
        self.check_edges()?;
        let lanes = Lanes::new(self);
        if !lanes.is_empty() {
            lanes.validate(self)?;
        }
        self.constraints().iter().try_for_each(|constraint| self.check_constraint(constraint, &lanes))
    }

    /// The kind and the quoted name of an element, for messages. A root without a name is "the graph".
    pub fn describe(&self, element: impl Into<Owner>) -> String {
        match element.into() {
            Owner::Node(node) if node == self.root() && self[node].name.is_empty() => "the graph".into(),
            Owner::Node(node) => format!("node \"{}\"", self[node].name),
            Owner::Port(port) => format!("port \"{}\"", self[port].name),
            Owner::Edge(edge) => format!("edge \"{}\"", self[edge].name),
        }
    }

    #[inline]
    fn check(&self, element: Owner, number: Bounded) -> Result<(), GraphError> {
        if (number.low..=number.high).contains(&number.value) {
            Ok(())
        } else {
            Err(self.out_of_range(element, number))
        }
    }

    #[cold]
    fn out_of_range(&self, element: Owner, Bounded { quantity, value, low, high }: Bounded) -> GraphError {
        GraphError::OutOfRange { element: self.describe(element), quantity, value, low, high }
    }

    fn check_box(&self, element: Owner, size: Size, position: Option<Point>) -> Result<(), GraphError> {
        let position = position.unwrap_or_default();
        self.check(element, Bounded::new("width", size.width, 0.0..=MAX_LENGTH))?;
        self.check(element, Bounded::new("height", size.height, 0.0..=MAX_LENGTH))?;
        // A drawing may be far larger than any one size, and its positions may come back as input.
        let reach = MAX_LENGTH * MAX_LENGTH;
        self.check(element, Bounded::new("x", position.x, -reach..=reach))?;
        self.check(element, Bounded::new("y", position.y, -reach..=reach))
    }

    fn check_edges(&self) -> Result<(), GraphError> {
        let exists = |end: &End| match *end {
            End::Node(node) => node.index() < self.nodes().len(),
            End::Port(port) => port.index() < self.ports().len(),
        };
        for id in self.edges() {
            let edge = &self[id];
            if !edge.sources.iter().chain(&edge.targets).all(exists) {
                return Err(GraphError::Dangling { element: self.describe(id) });
            }
            let at_root = |end: End| self.node_of(end) == self.root();
            if edge.routes().any(|(source, target)| source == target && at_root(source)) {
                return Err(GraphError::RootLoop { edge: edge.name.to_string() });
            }
            edge.options.as_ref().map_or(Ok(()), |options| options.visit_numbers(&mut |n| self.check(id.into(), n)))?;
            edge.route().iter().try_for_each(|&point| self.check_box(id.into(), Size::default(), Some(point)))?;
        }
        Ok(())
    }

    fn check_constraint(&self, constraint: &Constraint, lanes: &Lanes) -> Result<(), GraphError> {
        let nodes: &[NodeId] = constraint.nodes();
        if nodes.iter().any(|node| node.index() >= self.nodes().len()) {
            return Err(GraphError::Dangling { element: "a constraint".into() });
        }
        // The lanes of a pool share their layers.
        let is_on_layers = matches!(constraint, Constraint::SameLayer(_));
        let parent = |node: NodeId| if is_on_layers { lanes.host(self, node) } else { self[node].parent };
        match nodes.windows(2).find(|pair| parent(pair[0]) != parent(pair[1])) {
            Some(pair) => Err(GraphError::NotSiblings {
                first: self[pair[0]].name.to_string(),
                second: self[pair[1]].name.to_string(),
            }),
            None => Ok(()),
        }
    }
}
