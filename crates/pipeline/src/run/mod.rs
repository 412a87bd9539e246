//! One run of the phases, on the members of one [`Scope`].

mod cell;
mod label_block;
mod layered;
mod orthogonal;
mod terminal;

use std::ops::Range;

pub use layered::MAX_LAYER_STEPS;
use tierline_graph::{Graph, NodeId, Rect, Size};

use crate::direction::Flow;
use crate::index::{PartId, SocketId};
use crate::plan::{Level, Part, Plan, Scope};
use crate::sheet::Sheet;
use crate::units::Spot;
use crate::{Attachment, Error, LeanSort, NodeScene, Observer, Phase, Strategies, progress};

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
    progress::report(observer, phase, 0.0)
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
        if self.level.is_orthogonal() { orthogonal::lay_out(self, observer) } else { self.lay_out_in_layers(observer) }
    }

    fn member_of(&self, node: NodeId) -> usize {
        if node == self.scope.group { 0 } else { self.plan.scopes.slot[node.index()] as usize }
    }

    /// The member that a socket is on.
    fn member_at(&self, id: SocketId) -> usize {
        self.member_of(self.plan.sockets.all[id].node)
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

    /// Places the labels of an open `group` of `size` and of its ports, clear of `attachments`, which it sorts.
    fn label_group(&self, group: NodeId, size: Size, attachments: &mut [Attachment], sheet: &mut Sheet) {
        attachments
            .lean_sort_by(|a, b| a.side.cmp(&b.side).then(a.along.unwrap_or(0.0).total_cmp(&b.along.unwrap_or(0.0))));
        let spacing = self.plan.levels.spacing_for(self.graph, group);
        let scene = NodeScene::new(self.graph, group, &spacing);
        self.strategies.label_placer().place(&scene, size, attachments, &mut sheet.node_labels);
    }

    /// The numbers of the sockets of `member`.
    fn terminals_of(&self, member: usize) -> Range<usize> {
        self.socket_starts[member]..self.socket_starts[member + 1]
    }

    /// The number of a socket among those of the run.
    fn terminal_of(&self, id: SocketId) -> usize {
        let socket = &self.plan.sockets.all[id];
        self.socket_starts[self.member_of(socket.node)] + socket.ordinal as usize
    }
}
