//! Sorts nodes and parts into the runs that lay them out.

use tierline_graph::{Graph, NodeId};
use tierline_stages::Buckets;

use super::open_groups::Components;
use super::{Endpoints, RouteKind, Routes};
use crate::ids::PartId;

/// What one run lays out: one unconnected part of a group's inside, or all that is tied to a closed group's border.
#[derive(Clone, Copy, Debug)]
pub struct Scope {
    pub index: usize,
    pub group: NodeId,
    /// Whether the run includes the border of `group`.
    pub framed: bool,
}

pub struct Scopes {
    /// By group, in model order.
    pub by_group: Buckets<Scope>,
    /// By scope: its group, then the nodes in model order, with open groups and what is tied inside them.
    pub members: Buckets<NodeId>,
    pub parts: Buckets<PartId>,
    /// By node: its position among the members of the scope that places it.
    pub slot: Vec<u32>,
}

impl Scopes {
    pub fn new(graph: &Graph, routes: &Routes, open: &[bool], components: Components, endpoints: &Endpoints) -> Self {
        let count = graph.nodes().len();
        let mut scopes = Vec::new();
        let mut add = |group: NodeId, framed: bool| {
            scopes.push(Scope { index: scopes.len(), group, framed });
            scopes.len() - 1
        };
        // By node: the scope that places it, and the scope of what is tied inside it.
        let (mut outer, mut inner) = (vec![0; count], vec![0; count]);
        let placed = graph.nodes().filter(|node| !routes.attached[node.index()]);
        for node in placed.clone() {
            let (index, leader) = (node.index(), components.leader[node.index()]);
            if let Some(parent) = graph[node].parent() {
                outer[index] = match node {
                    _ if components.is_tied(node) => inner[parent.index()],
                    _ if leader == node => add(parent, false),
                    _ => outer[leader.index()],
                };
            }
            if components.framed[index] {
                inner[index] = if open[index] { outer[index] } else { add(node, true) };
            }
        }
        let tops = scopes.iter().map(|scope| (scope.index, scope.group));
        let members = Buckets::new(scopes.len(), tops.chain(placed.skip(1).map(|node| (outer[node.index()], node))));
        let mut slot = vec![0; count];
        for (position, node) in members.iter().flat_map(|nodes| nodes.iter().enumerate().skip(1)) {
            slot[node.index()] = position as u32;
        }
        let scope_of_part = |id: PartId| {
            let part = &endpoints.parts[id];
            let node = endpoints.all[part.endpoints[0]].node;
            let scope = if node == part.group { inner[node.index()] } else { outer[node.index()] };
            (routes.all[part.route as usize].kind == RouteKind::Ordinary).then_some((scope, id))
        };
        let parts = Buckets::new(scopes.len(), PartId::range(endpoints.parts.len()).filter_map(scope_of_part));
        let by_group = Buckets::new(count, scopes.iter().map(|&scope| (scope.group.index(), scope)));
        Self { by_group, members, parts, slot }
    }
}
