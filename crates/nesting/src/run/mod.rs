//! One run of the phases, on the members of one [`Scope`].

mod sides;
pub(crate) mod terminal;

use std::ops::Range;

use tierline_graph::{Graph, NodeId, Rect, Size};
use tierline_stages::LabelPlacer;
use tierline_stages::{
    Attachment, Clearance, Error, LeanSort, NodeScene, Observer, Phase, Spot, Strategies, Unit, report,
};

use crate::direction::Flow;
use crate::fragment::Fragment;
use crate::ids::{EndpointId, PartId};
use crate::plan::fans::Fold;
use crate::plan::{Level, Part, Plan, Scope, climb};
use crate::pools::Lane;

/// What earlier runs found out about the groups further inside, in the drawing's orientation.
pub struct Interiors {
    /// By level: the size of the packed parts, if there are any.
    pub packs: Vec<Option<Spot>>,
    /// By level: the size of a closed group.
    pub sizes: Vec<Size>,
    /// By level: where the content of a closed group lies.
    pub contents: Vec<Rect>,
    /// By endpoint: where along its side a gate of a closed group lies.
    pub gates: Vec<Option<f64>>,
}

/// What a run draws, with the top left corner of its bounds at the origin.
pub struct Outcome {
    pub fragment: Fragment,
    /// For a framed scope: where each gate lies on the bounds.
    pub gates: Vec<(EndpointId, Spot)>,
}

/// The input of one run. Its *members* are numbered as in the scope: 0 is the scope's group.
pub struct Run<'a> {
    pub plan: &'a Plan<'a>,
    pub graph: &'a Graph,
    pub strategies: &'a dyn Strategies,
    pub interiors: &'a Interiors,
    pub scope: Scope,
    pub level: &'a Level,
    pub flow: Flow,
    pub members: &'a [NodeId],
    pub parts: &'a [PartId],
    /// By member: the number of its first endpoint among those of the run. One more entry holds their count.
    pub endpoint_starts: Vec<usize>,
    /// If not empty, it stands in for the plan's version of the parts.
    altered_parts: &'a [Part],
}

/// Tells `observer` that `phase` begins, and fails if it cancels.
pub fn begin(observer: &dyn Observer, phase: Phase) -> Result<(), Error> {
    report(observer, phase, 0.0)
}

impl<'a> Run<'a> {
    pub fn new(plan: &'a Plan<'a>, strategies: &'a dyn Strategies, interiors: &'a Interiors, scope: Scope) -> Self {
        let (members, parts) = (&plan.scopes.members[scope.index], &plan.scopes.parts[scope.index]);
        let mut endpoint_starts = Vec::with_capacity(members.len() + 1);
        endpoint_starts.push(0);
        for (member, &node) in members.iter().enumerate() {
            let count = if member > 0 || scope.framed { plan.endpoints.of(node).len() } else { 0 };
            endpoint_starts.push(endpoint_starts[member] + count);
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
            endpoint_starts,
            altered_parts: &[],
        }
    }

    /// The same run with other `parts`, which may differ from its own in which are reversed.
    pub fn with_parts(&self, parts: &'a [Part]) -> Self {
        Self { endpoint_starts: self.endpoint_starts.clone(), altered_parts: parts, ..*self }
    }

    pub fn member_of(&self, node: NodeId) -> usize {
        if node == self.scope.group { 0 } else { self.plan.scopes.slot[node.index()] as usize }
    }

    /// The member that an endpoint is on.
    pub fn member_at(&self, id: EndpointId) -> usize {
        self.member_of(self.plan.endpoints.all[id].node)
    }

    pub fn parent_of(&self, member: usize) -> usize {
        self.graph[self.members[member]].parent().filter(|_| member > 0).map_or(0, |parent| self.member_of(parent))
    }

    /// Whether the run lays out the inside and the border of `member`.
    pub fn is_bordered(&self, member: usize) -> bool {
        if member == 0 { self.scope.framed } else { self.plan.open[self.members[member].index()] }
    }

    /// The lanes that the children of the scope's group lie in. Most runs have none.
    pub fn lanes(&self) -> &'a [Lane] {
        self.plan.pools.lanes(self.scope.group)
    }

    /// The innermost of those lanes that holds `member`.
    pub fn lane_of(&self, member: usize) -> Option<usize> {
        let top = climb(self.graph, self.members[member], self.scope.group).last().filter(|_| self.level.has_lanes);
        self.plan.pools.lane_of(top?)
    }

    /// Whether no part ends at a port.
    pub fn is_portless(&self) -> bool {
        (0..self.parts.len())
            .flat_map(|index| self.part(index).endpoints)
            .all(|id| self.plan.endpoints.all[id].port.is_none())
    }

    /// The members that the run places as boxes of a known size.
    pub fn leaves(&self) -> impl Iterator<Item = usize> + Clone {
        (1..self.members.len()).filter(|&member| !self.is_bordered(member))
    }

    pub fn level_of(&self, member: usize) -> &'a Level {
        self.plan.levels.of(self.members[member])
    }

    /// By how much the individual spacings of `member` exceed those of its group. An algorithm without layers keeps one
    /// distance between all boxes, so this margin becomes part of the box.
    pub fn individual_margin(&self, member: usize) -> Unit {
        let node = self.members[member];
        if member == 0 || self.graph[node].options().individual_spacing().is_none() {
            return 0;
        }
        let own = Clearance::of(&self.plan.levels.spacing_for(self.graph, node));
        let usual = self.plan.levels.around(self.graph, node).clearance;
        let from_nodes = |clearance: Clearance| clearance.node_node.max(clearance.node_node_between_layers);
        let from_edges = |clearance: Clearance| clearance.edge_node.max(clearance.edge_node_between_layers);
        (from_nodes(own) - from_nodes(usual)).max(from_edges(own) - from_edges(usual)).max(0)
    }

    pub fn part(&self, index: usize) -> &'a Part {
        self.altered_parts.get(index).unwrap_or_else(|| &self.plan.endpoints.parts[self.parts[index]])
    }

    /// Where the leaf of a part stands, if it is in a folded fan.
    pub fn fold(&self, index: usize) -> Option<Fold> {
        self.plan.fans.fold(self.part(index).route as usize)
    }

    /// Whether a part is a straight line between two neighbours of a stack.
    pub fn is_straight(&self, index: usize) -> bool {
        self.plan.stacks.side_of_straight(self.part(index).route as usize, 0).is_some()
    }

    /// Places the labels of an open `group` of `size` and of its ports, clear of `attachments`, which it sorts.
    pub fn label_group(&self, group: NodeId, size: Size, attachments: &mut [Attachment], fragment: &mut Fragment) {
        attachments
            .lean_sort_by(|a, b| a.side.cmp(&b.side).then(a.along.unwrap_or(0.0).total_cmp(&b.along.unwrap_or(0.0))));
        let spacing = self.plan.levels.spacing_for(self.graph, group);
        let scene = NodeScene::new(self.graph, group, &spacing);
        self.plan.labels.place(&scene, size, attachments, &mut fragment.node_labels);
    }

    /// The numbers of the endpoints of `member`.
    pub fn terminals_of(&self, member: usize) -> Range<usize> {
        self.endpoint_starts[member]..self.endpoint_starts[member + 1]
    }

    /// The number of an endpoint among those of the run.
    pub fn terminal_of(&self, id: EndpointId) -> usize {
        let endpoint = &self.plan.endpoints.all[id];
        self.endpoint_starts[self.member_of(endpoint.node)] + endpoint.ordinal as usize
    }
}
