//! The routes that have a direction to follow, and where boxes lie along and across it.

use tierline_graph::{Algorithm, Direction, End, NodeId, Rect};

use crate::geometry::Axis;
use crate::scene::{Route, Scene};

/// A route between two nodes of which neither holds the other, and neither is a comment.
pub(super) struct Link<'a> {
    pub(super) route: &'a Route<'a>,
    /// `None` unless the layered algorithm lays the route out.
    pub(super) flow: Option<Flow>,
}

impl Link<'_> {
    pub(super) fn has_port(&self) -> bool {
        self.route.ends.iter().any(|end| matches!(end, End::Port(_)))
    }
}

pub(super) fn links<'a>(scene: &'a Scene<'_>) -> Vec<Link<'a>> {
    let is_link = |route: &&Route<'_>| {
        route.nodes[0] != route.nodes[1]
            && route.nodes.iter().all(|&node| node != route.container && !scene.graph[node].options().comment())
    };
    scene
        .routes
        .iter()
        .filter(is_link)
        .map(|route| Link { route, flow: Flow::inside(scene, route.container) })
        .collect()
}

/// Reads boxes in terms of a direction.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Flow(Direction);

impl Flow {
    /// The flow among the children of `group`, if they are laid out in layers.
    pub(super) fn inside(scene: &Scene<'_>, group: NodeId) -> Option<Self> {
        let layout = scene.layout(group);
        (layout.algorithm() == Algorithm::Layered && !scene.is_only_routed()).then_some(Self(layout.direction()))
    }

    /// The axis that rows run along. It grows in the order of reading, whatever the direction.
    pub(super) fn across(self) -> Axis {
        Axis::of_direction(self.0).other()
    }

    /// Where the flow reaches `rect`. Like [`end`](Self::end) and [`middle`](Self::middle), it grows with the flow.
    pub(super) fn start(self, rect: &Rect) -> f64 {
        match self.0 {
            Direction::Right => rect.x,
            Direction::Down => rect.y,
            Direction::Left => -rect.right(),
            Direction::Up => -rect.bottom(),
        }
    }

    pub(super) fn end(self, rect: &Rect) -> f64 {
        self.start(rect) + Axis::of_direction(self.0).length(rect)
    }

    pub(super) fn middle(self, rect: &Rect) -> f64 {
        self.start(rect).midpoint(self.end(rect))
    }
}
