//! The endpoints along the sides of a run's members: their order where that is decided, and the room that they take.

use tierline_graph::{PortConstraints, Side};
use tierline_stages::LabelPlacer;
use tierline_stages::{LeanSort, NodeScene, Unit, unit};

use super::Run;
use super::terminal::Row;
use crate::ids::EndpointId;
use crate::method::OpenGroups;

impl Run<'_> {
    /// The side of an endpoint, in the flow.
    pub fn side_of(&self, id: EndpointId) -> Side {
        self.flow.side_to_flow(self.plan.endpoints.all[id].side)
    }

    /// Pairs of gates on a side of a bordered member, of which the first must come earlier in the flow.
    pub fn gate_order(&self, member: usize, side: Side) -> Vec<[EndpointId; 2]> {
        self.plan.endpoints.gate_order(self.graph, self.flow, self.members[member], self.flow.side_to_drawing(side))
    }

    /// The endpoints of a bordered member that the run positions. A closed group's bare ends are fitted in afterwards.
    pub fn gates_of(&self, member: usize) -> impl Iterator<Item = EndpointId> + Clone {
        self.plan.endpoints.of(self.members[member]).iter().copied().filter(move |&id| {
            let endpoint = &self.plan.endpoints.all[id];
            member > 0 || endpoint.inner || endpoint.port.is_some()
        })
    }

    /// Whether a gate only keeps room at the end of its side, for a free port of a closed group that no inner edge
    /// meets. A layered run around the group merges such ports in among the others.
    pub fn is_placeholder(&self, id: EndpointId) -> bool {
        let endpoint = &self.plan.endpoints.all[id];
        endpoint.node == self.scope.group
            && self.plan.levels.around(self.graph, endpoint.node).method.open_groups != OpenGroups::Alike
            && !endpoint.inner
            && !endpoint.has_loop_or_comment
            && !self.side_of(id).is_horizontal()
            && self.graph[endpoint.node].options().port_constraints() < PortConstraints::FixedOrder
    }

    /// How much of its side an endpoint of a group takes before and after its line, in the drawing's orientation.
    pub fn footprint(&self, member: usize, id: EndpointId) -> (Unit, Unit) {
        let (node, endpoint) = (self.members[member], &self.plan.endpoints.all[id]);
        let spacing = self.plan.levels.spacing_for(self.graph, node);
        let scene = NodeScene::new(self.graph, node, &spacing);
        let (before, after) = self.plan.labels.footprint(&scene, &endpoint.attachment());
        (unit(before), unit(after).max(self.plan.port_loop_width(id)))
    }

    /// The endpoints on a side of a leaf whose order is already decided, from the top or left of the flow.
    pub fn fixed_row(&self, member: usize, side: Side) -> Row {
        let (node, drawn) = (self.members[member], self.flow.side_to_drawing(side));
        if self.plan.levels.is_group(node) {
            let along = |id: EndpointId| self.interiors.gates[id].filter(|_| self.plan.endpoints.all[id].side == drawn);
            let mut row: Row = self.plan.endpoints.of(node).iter().copied().filter(|&id| along(id).is_some()).collect();
            row.lean_sort_by(|&a, &b| along(a).unwrap_or(0.0).total_cmp(&along(b).unwrap_or(0.0)));
            if side.is_horizontal() && self.flow.is_mirrored() {
                row.reverse();
            }
            if !row.is_empty() {
                return row;
            }
        }
        if self.graph[node].options().port_constraints() < PortConstraints::FixedOrder {
            return Row::new();
        }
        self.plan.endpoints.fixed_in_flow_order(self.graph, self.flow, node, drawn)
    }

    /// Appends to `row` those of `all` that it lacks. All belong to one node.
    pub fn complete_row(&self, row: &mut Row, all: &[EndpointId]) {
        if row.len() < all.len() {
            let ordinal = |id: &EndpointId| self.plan.endpoints.all[*id].ordinal;
            let mut present: Vec<u32> = row.iter().map(ordinal).collect();
            present.lean_sort_unstable();
            row.extend(all.iter().copied().filter(|id| present.binary_search(&ordinal(id)).is_err()));
        }
    }
}
