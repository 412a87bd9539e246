//! One run of the phases, on the members of one [`Scope`].

mod attempts;
mod bodies;
mod borders;
mod bundles;
mod cell;
mod corners;
mod detours;
mod initial_order;
mod layers;
mod paths;
mod stacking;
mod staggering;
mod tags;
mod terminals;
mod tracing;
mod wiring;

use std::ops::ControlFlow;

use attempts::Attempt;
pub use layers::MAX_LAYER_STEPS;
use tierline_graph::{EdgeRouting, Graph, NodeId, PortConstraints, Rect, Side, Size};

use crate::direction::Flow;
use crate::error::blame;
use crate::index::{PartId, SocketId};
use crate::plan::{Level, Part, Plan, Scope};
use crate::sheet::Sheet;
use crate::units::Spot;
use crate::{Error, Observer, Phase, Strategies};

/// What earlier runs found out about the groups further inside, in the drawing's orientation.
pub(crate) struct Interiors {
    /// By level: the size of the packed parts, if there are any.
    pub packs: Vec<Option<Spot>>,
    /// By level: the size of a closed group.
    pub sizes: Vec<Size>,
    /// By level: where the content of a closed group lies.
    pub contents: Vec<Rect>,
    /// By socket: where along its side a gate of a closed group lies.
    pub gates: Vec<Option<f64>>,
}

/// What a run draws, with the top left corner of its bounds at the origin.
pub(crate) struct Outcome {
    pub sheet: Sheet,
    /// For a framed scope: where each gate lies on the bounds.
    pub gates: Vec<(SocketId, Spot)>,
}

/// The input of one run. Its *members* are numbered as in the scope: 0 is the scope's group.
pub(crate) struct Run<'a> {
    plan: &'a Plan<'a>,
    graph: &'a Graph,
    strategies: &'a dyn Strategies,
    interiors: &'a Interiors,
    scope: Scope,
    level: &'a Level,
    flow: Flow,
    members: &'a [NodeId],
    parts: &'a [PartId],
    /// By member: the number of its first socket among those of the run. One more entry holds their count.
    socket_starts: Vec<usize>,
}

fn begin(observer: &dyn Observer, phase: Phase) -> Result<(), Error> {
    match observer.progress(phase, 0.0) {
        ControlFlow::Continue(()) => Ok(()),
        ControlFlow::Break(()) => Err(Error::Cancelled),
    }
}

impl<'a> Run<'a> {
    pub(crate) fn new(
        plan: &'a Plan<'a>,
        strategies: &'a dyn Strategies,
        interiors: &'a Interiors,
        scope: Scope,
    ) -> Self {
        let (members, parts) = (&plan.scopes.members[scope.index], &plan.scopes.parts[scope.index]);
        let mut socket_starts = Vec::with_capacity(members.len() + 1);
        socket_starts.push(0);
        for (member, &node) in members.iter().enumerate() {
            let count = if member > 0 || scope.framed { plan.sockets.of(node).len() } else { 0 };
            socket_starts.push(socket_starts[member] + count);
        }
        let level = plan.levels.of(scope.group);
        Self {
            plan,
            graph: plan.graph,
            strategies,
            interiors,
            scope,
            level,
            flow: level.flow,
            members,
            parts,
            socket_starts,
        }
    }

    pub(crate) fn lay_out(&self, observer: &dyn Observer) -> Result<Outcome, Error> {
        let options = &self.level.options;
        let Attempt { layers, mut wiring, graph: layered, order } = attempts::best(self, observer)?;
        let (layered, mut order) = detours::insert(layered, order, &mut wiring, layers.is_global);

        begin(observer, Phase::Placement)?;
        let mut cells = cell::dress(self, &mut wiring, &layered, &mut order);
        let (layered, order) = cell::lay_lanes(layered, order, &mut wiring, &mut cells);
        let tags = tags::attach(self, &wiring, &layered, &order, &cells);
        let (mut ordered, clearances) = stacking::stack(self, &wiring, layered, order, &mut cells, &tags);
        let mut placement = self.strategies.placer(options).place(&ordered);
        blame(Phase::Placement, ordered.check(&placement))?;
        stacking::tighten_borders(&ordered, &mut placement);
        if options.edge_routing() == EdgeRouting::Orthogonal {
            corners::merge_stems(self, &mut wiring, &mut ordered, &mut placement);
            corners::cut(self, &mut wiring, &cells, &mut ordered, &mut placement, &clearances);
        }

        begin(observer, Phase::Routing)?;
        let (placed, anchors) =
            bodies::raise(self, &wiring, &cells, &tags, (&ordered, &placement), &clearances, &layers);
        let routing = self.strategies.router(options).route(&placed);
        blame(Phase::Routing, placed.check(&routing))?;
        Ok(tracing::trace(self, wiring, cells, &tags, &placed, &anchors, &routing))
    }

    fn member_of(&self, node: NodeId) -> usize {
        if node == self.scope.group { 0 } else { self.plan.scopes.slot[node.index()] as usize }
    }

    fn parent_of(&self, member: usize) -> usize {
        self.graph[self.members[member]].parent().filter(|_| member > 0).map_or(0, |parent| self.member_of(parent))
    }

    /// Whether the run lays out the inside and the border of `member`.
    fn is_bordered(&self, member: usize) -> bool {
        if member == 0 { self.scope.framed } else { self.plan.open[self.members[member].index()] }
    }

    /// The members that the run places as boxes of a known size.
    fn leaves(&self) -> impl Iterator<Item = usize> + Clone {
        (1..self.members.len()).filter(|&member| !self.is_bordered(member))
    }

    fn level_of(&self, member: usize) -> &'a Level {
        self.plan.levels.of(self.members[member])
    }

    fn part(&self, index: usize) -> &'a Part {
        &self.plan.sockets.parts[self.parts[index]]
    }

    /// The number of a socket among those of the run.
    fn terminal_of(&self, id: SocketId) -> usize {
        let socket = &self.plan.sockets.all[id];
        self.socket_starts[self.member_of(socket.node)] + socket.ordinal as usize
    }

    fn side_of(&self, id: SocketId) -> Side {
        self.flow.side_to_flow(self.plan.sockets.all[id].side)
    }

    /// Pairs of gates on a side of a bordered member, of which the first must come earlier in the flow.
    fn gate_order(&self, member: usize, side: Side) -> Vec<[SocketId; 2]> {
        self.plan.sockets.gate_order(self.graph, self.flow, self.members[member], self.flow.side_to_drawing(side))
    }

    /// The sockets of a bordered member that the run positions. A closed group's bare ends are fitted in afterwards.
    fn gates_of(&self, member: usize) -> impl Iterator<Item = SocketId> + Clone {
        self.plan.sockets.of(self.members[member]).iter().copied().filter(move |&id| {
            let socket = &self.plan.sockets.all[id];
            member > 0 || socket.inner || socket.port.is_some()
        })
    }

    /// Whether a gate only keeps room at the end of its side, for a free port of a closed group that no inner edge
    /// meets. The run around the group merges such ports in among the others.
    fn is_placeholder(&self, id: SocketId) -> bool {
        let socket = &self.plan.sockets.all[id];
        socket.node == self.scope.group
            && !socket.inner
            && !socket.trimmed
            && !self.side_of(id).is_horizontal()
            && self.graph[socket.node].options().port_constraints() < PortConstraints::FixedOrder
    }
}
