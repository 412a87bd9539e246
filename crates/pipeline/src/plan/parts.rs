//! Cuts routes into parts at the borders of closed groups, and creates the sockets that the parts join.

use std::collections::HashMap;
use std::ops::Range;

use tierline_graph::{EdgeId, End, Graph, NodeId, PortId, Side};

use super::routes::{Route, climb};
use super::{Levels, RouteKind, Routes};
use crate::index::{PartId, SocketId};
use crate::{Attachment, Buckets, LeanSort};

/// A point where edges meet a node's border: a port, a bare end, or the passage of an edge into a closed group.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Socket {
    pub node: NodeId,
    pub port: Option<PortId>,
    /// In the drawing's orientation.
    pub side: Side,
    /// Whether `side` is final.
    pub settled: bool,
    /// How many parts meet it from outside the node.
    pub outer: u32,
    /// Whether a part meets it from inside.
    pub inner: bool,
    /// Whether a self-loop or the line to a comment starts here.
    pub trimmed: bool,
    /// Sorts the sockets that only self-loops use. Those with `false` go before the other sockets of a side.
    pub loop_order: (bool, i32),
    /// Its position among the sockets of its node.
    pub ordinal: u32,
}

/// The stretch of a route that lies in one run. Arrays hold the end toward the source, then that toward the target.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    pub route: u32,
    pub sockets: [SocketId; 2],
    /// The deepest group that it runs inside. An end on that group meets the border from inside.
    pub group: NodeId,
    /// Whether it points against the direction of `group`.
    pub reversed: bool,
    /// Whether it bears the route's tail, centre and head labels.
    pub bears: [bool; 3],
}

pub(crate) struct Sockets {
    /// The first are those of the ports, under the ports' own indices.
    pub all: Vec<Socket>,
    pub parts: Vec<Part>,
    /// By route, from source to target.
    pub parts_of: Vec<Range<u32>>,
    /// By socket on the top or bottom of a closed group: its rank among the group's children, in half steps.
    pub stem_ranks: HashMap<SocketId, i64>,
    by_node: Buckets<SocketId>,
    /// By node: its self-loops and the lines to its comments.
    trimmings: Buckets<PartId>,
}

/// Why several routes share a socket that is not a port.
#[derive(PartialEq, Eq, Hash)]
enum Sharing {
    Merged(NodeId, usize),
    Branching(EdgeId, NodeId, usize),
    Passage(NodeId, Side, SocketId),
}

struct Cutter<'a> {
    graph: &'a Graph,
    levels: &'a Levels,
    open: &'a [bool],
    sockets: Vec<Socket>,
    shared: HashMap<Sharing, SocketId>,
}

impl Sockets {
    pub(super) fn new(graph: &Graph, levels: &Levels, routes: &Routes, open: &[bool]) -> Self {
        let mut sockets = Vec::with_capacity(graph.ports().len().max(2 * routes.all.len()));
        sockets.extend(graph.ports().map(|port| Socket::new(graph[port].node(), Some(port))));
        let mut cutter = Cutter { graph, levels, open, sockets, shared: HashMap::new() };
        let ends: Vec<[SocketId; 2]> =
            routes.all.iter().map(|route| [0, 1].map(|end| cutter.end(route, end))).collect();
        let mut uses = vec![0_u32; cutter.sockets.len()];
        ends.iter().flatten().for_each(|&socket| uses[socket] += 1);
        let (mut parts, mut parts_of) = (Vec::with_capacity(ends.len()), Vec::with_capacity(ends.len()));
        for (index, (route, &ends)) in routes.all.iter().zip(&ends).enumerate() {
            let start = parts.len() as u32;
            cutter.cut(index as u32, route, ends, ends.into_iter().find(|&socket| uses[socket] > 1), &mut parts);
            parts_of.push(start..parts.len() as u32);
        }
        let mut all = cutter.sockets;
        count_uses(&mut all, &parts, routes);
        let by_node = Buckets::new(open.len(), SocketId::range(all.len()).map(|id| (all[id].node.index(), id)));
        for (ordinal, &socket) in by_node.iter().flat_map(|sockets| sockets.iter().enumerate()) {
            all[socket].ordinal = ordinal as u32;
        }
        let host = |id: PartId| {
            let route = &routes.all[parts[id].route as usize];
            match route.kind {
                RouteKind::Ordinary => None,
                RouteKind::Loop => Some((route.nodes[0].index(), id)),
                RouteKind::Comment { end, .. } => Some((route.nodes[1 - end].index(), id)),
            }
        };
        let trimmings = Buckets::new(open.len(), PartId::range(parts.len()).filter_map(host));
        Self { all, parts, parts_of, stem_ranks: HashMap::new(), by_node, trimmings }
    }

    pub(crate) fn of(&self, node: NodeId) -> &[SocketId] {
        &self.by_node[node.index()]
    }

    pub(crate) fn trimmings(&self, node: NodeId) -> &[PartId] {
        &self.trimmings[node.index()]
    }

    /// Whether an end of `part` meets its node from inside.
    pub(crate) fn is_inner(&self, part: &Part, end: usize) -> bool {
        self.all[part.sockets[end]].node == part.group
    }
}

fn count_uses(sockets: &mut [Socket], parts: &[Part], routes: &Routes) {
    for part in parts {
        for id in part.sockets {
            let socket = &mut sockets[id];
            if routes.all[part.route as usize].kind != RouteKind::Ordinary {
                socket.trimmed = true;
            } else if socket.node == part.group {
                socket.inner = true;
            } else {
                socket.outer += 1;
            }
        }
    }
}

impl Socket {
    fn new(node: NodeId, port: Option<PortId>) -> Self {
        let (side, loop_order) = (Side::West, (true, 0));
        Self { node, port, side, settled: false, outer: 0, inner: false, trimmed: false, loop_order, ordinal: 0 }
    }
}

impl Cutter<'_> {
    fn socket(&mut self, node: NodeId, sharing: Option<Sharing>) -> SocketId {
        let fresh = SocketId::new(self.sockets.len());
        let id = sharing.map_or(fresh, |sharing| *self.shared.entry(sharing).or_insert(fresh));
        if id == fresh {
            self.sockets.push(Socket::new(node, None));
        }
        id
    }

    fn end(&mut self, route: &Route, end: usize) -> SocketId {
        let node = match route.ends[end] {
            End::Port(port) => return SocketId::new(port.index()),
            End::Node(node) => node,
        };
        let edge = &self.graph[route.edge];
        let is_mergeable = route.kind == RouteKind::Ordinary && route.tops[end].is_some();
        let sharing = if is_mergeable && self.levels.around(self.graph, node).options.merge_edges() {
            Some(Sharing::Merged(node, end))
        } else {
            (edge.sources().len() + edge.targets().len() > 2).then_some(Sharing::Branching(route.edge, node, end))
        };
        self.socket(node, sharing)
    }

    /// Appends the parts of one route. `signal` is an end that it shares with other routes.
    fn cut(&mut self, index: u32, route: &Route, ends: [SocketId; 2], signal: Option<SocketId>, parts: &mut Vec<Part>) {
        let (graph, start) = (self.graph, parts.len());
        let part = |sockets, group| Part { route: index, sockets, group, reversed: route.reversed, bears: [false; 3] };
        if route.kind == RouteKind::Loop {
            let around = graph[route.group].parent().unwrap_or(route.group);
            parts.push(Part { bears: [route.is_first; 3], ..part(ends, around) });
            return;
        }
        let (mut reached, mut middle) = (ends, start);
        for end in 0..2 {
            for group in climb(graph, route.nodes[end], route.group).skip(1).filter(|group| !self.open[group.index()]) {
                let passage = self.passage(group, (end == 0) != route.reversed, signal);
                parts.push(part(if end == 0 { [reached[0], passage] } else { [passage, reached[1]] }, group));
                reached[end] = passage;
            }
            if end == 0 {
                middle = parts.len();
            }
        }
        parts.push(part(reached, route.group));
        parts[middle..].reverse();
        let last = parts.len() - 1;
        for (placement, bearer) in [start, middle, last].into_iter().enumerate() {
            parts[bearer].bears[placement] = route.is_first;
        }
    }

    /// The socket by which a route passes the border of `group`, on the side that suits the layout around it.
    fn passage(&mut self, group: NodeId, leaves: bool, signal: Option<SocketId>) -> SocketId {
        let side =
            self.levels.around(self.graph, group).flow.side_to_drawing(if leaves { Side::East } else { Side::West });
        let signal = signal.filter(|_| self.levels.of(group).options.merge_hierarchy_edges());
        let id = self.socket(group, signal.map(|signal| Sharing::Passage(group, side, signal)));
        (self.sockets[id].side, self.sockets[id].settled) = (side, true);
        id
    }
}

impl Sockets {
    /// The sockets of `node`, sorted by side but not yet along it.
    pub(crate) fn attachments(&self, node: NodeId) -> Vec<Attachment> {
        let mut attachments: Vec<_> = self.of(node).iter().map(|&id| self.all[id].attachment()).collect();
        attachments.lean_sort_by_key(|attachment| attachment.side);
        attachments
    }
}

impl Socket {
    pub(crate) fn attachment(&self) -> Attachment {
        let outer_edge = self.outer > 0 || self.trimmed;
        Attachment { side: self.side, port: self.port, along: None, outer_edge, inner_edge: self.inner }
    }
}
