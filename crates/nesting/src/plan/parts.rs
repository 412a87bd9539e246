//! Cuts routes into parts at the borders of closed groups, and creates the endpoints that the parts join.

use std::collections::HashMap;
use std::ops::Range;

use tierline_graph::{EdgeId, End, Graph, NodeId, PortId, Side};
use tierline_stages::{Attachment, Buckets, LeanSort};

use super::fans::Fans;
use super::routes::climb;
use super::sketch::Sketch;
use super::stacks::Stacks;
use super::{Levels, Route, RouteKind, Routes};
use crate::ids::{EndpointId, PartId};
use crate::pools::Pools;

/// A point where edges meet a node's border: a port, a bare end, or the passage of an edge into a closed group.
#[derive(Clone, Copy, Debug)]
pub struct Endpoint {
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
    pub has_loop_or_comment: bool,
    /// Sorts the endpoints that only self-loops use. Those with `false` go before the other endpoints of a side.
    pub loop_order: (bool, i32),
    /// Its position among the endpoints of its node.
    pub ordinal: u32,
}

/// The stretch of a route that lies in one run. Arrays hold the end toward the source, then that toward the target.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub route: u32,
    pub endpoints: [EndpointId; 2],
    /// The deepest group that it runs inside. An end on that group meets the border from inside.
    pub group: NodeId,
    /// Whether it points against the direction of `group`.
    pub reversed: bool,
    /// Whether it bears the route's tail, centre and head labels.
    pub bears: [bool; 3],
}

pub struct Endpoints {
    /// The first are those of the ports, under the ports' own indices.
    pub all: Vec<Endpoint>,
    pub parts: Vec<Part>,
    /// By route, from source to target.
    pub parts_of: Vec<Range<u32>>,
    /// By endpoint on the top or bottom of a closed group: its rank in the topological order of the group's children.
    /// Ranks are doubled, so that it can lie between two children.
    pub stem_ranks: HashMap<EndpointId, i64>,
    by_node: Buckets<EndpointId>,
    /// By node: its self-loops and the lines to its comments.
    loops_and_comments: Buckets<PartId>,
}

/// Why several routes share an endpoint that is not a port.
#[derive(PartialEq, Eq, Hash)]
enum Sharing {
    Merged(NodeId, usize),
    /// The routes of one edge with several sources or targets.
    Branching {
        edge: EdgeId,
        node: NodeId,
        end: usize,
    },
    /// Routes that share `signal` where they pass the border of `group`.
    Passage {
        group: NodeId,
        side: Side,
        signal: EndpointId,
    },
}

struct Cutter<'a> {
    graph: &'a Graph,
    pools: &'a Pools<'a>,
    levels: &'a Levels,
    open: &'a [bool],
    sketch: &'a Sketch,
    endpoints: Vec<Endpoint>,
    shared: HashMap<Sharing, EndpointId>,
}

impl Endpoints {
    pub fn new(
        graph: &Graph,
        pools: &Pools<'_>,
        levels: &Levels,
        routes: &Routes,
        open: &[bool],
        sketch: &Sketch,
        (stacks, fans): (&Stacks, &Fans),
    ) -> Self {
        let mut endpoints = Vec::with_capacity(graph.ports().len().max(2 * routes.all.len()));
        endpoints.extend(graph.ports().map(|port| Endpoint::new(graph[port].node(), Some(port))));
        let mut cutter = Cutter { graph, pools, levels, open, sketch, endpoints, shared: HashMap::new() };
        let mut end = |index: usize, end: usize| {
            let (route, fold) = (&routes.all[index], fans.fold(index).filter(|fold| fold.end == end));
            match (route.ends[end], stacks.side_of_straight(index, end).or(fold.map(|fold| fold.side))) {
                (End::Node(node), Some(side)) => cutter.end_at(node, levels.of(route.group).flow.side_to_drawing(side)),
                _ => cutter.end(route, end, fans.is_hub(route.nodes[end], end)),
            }
        };
        let ends: Vec<[EndpointId; 2]> = (0..routes.all.len()).map(|index| [0, 1].map(|at| end(index, at))).collect();
        let mut uses = vec![0_u32; cutter.endpoints.len()];
        for &endpoint in ends.iter().flatten() {
            uses[endpoint] += 1;
        }
        let (mut parts, mut parts_of) = (Vec::with_capacity(ends.len()), Vec::with_capacity(ends.len()));
        for (index, (route, &ends)) in routes.all.iter().zip(&ends).enumerate() {
            let start = parts.len() as u32;
            cutter.cut(index as u32, route, ends, ends.into_iter().find(|&endpoint| uses[endpoint] > 1), &mut parts);
            parts_of.push(start..parts.len() as u32);
        }
        let mut all = cutter.endpoints;
        count_uses(&mut all, &parts, routes);
        let by_node = Buckets::new(open.len(), EndpointId::range(all.len()).map(|id| (all[id].node.index(), id)));
        for (ordinal, &endpoint) in by_node.iter().flat_map(|endpoints| endpoints.iter().enumerate()) {
            all[endpoint].ordinal = ordinal as u32;
        }
        let host = |id: PartId| {
            let route = &routes.all[parts[id].route as usize];
            match route.kind {
                RouteKind::Ordinary => None,
                RouteKind::Loop => Some((route.nodes[0].index(), id)),
                RouteKind::Comment { end, .. } => Some((route.nodes[1 - end].index(), id)),
            }
        };
        let loops_and_comments = Buckets::new(open.len(), PartId::range(parts.len()).filter_map(host));
        Self { all, parts, parts_of, stem_ranks: HashMap::new(), by_node, loops_and_comments }
    }

    pub fn of(&self, node: NodeId) -> &[EndpointId] {
        &self.by_node[node.index()]
    }

    pub fn loops_and_comments(&self, node: NodeId) -> &[PartId] {
        &self.loops_and_comments[node.index()]
    }

    /// Whether an end of `part` meets its node from inside.
    pub fn is_inner(&self, part: &Part, end: usize) -> bool {
        self.all[part.endpoints[end]].node == part.group
    }
}

fn count_uses(endpoints: &mut [Endpoint], parts: &[Part], routes: &Routes) {
    for part in parts {
        for id in part.endpoints {
            let endpoint = &mut endpoints[id];
            if routes.all[part.route as usize].kind != RouteKind::Ordinary {
                endpoint.has_loop_or_comment = true;
            } else if endpoint.node == part.group {
                endpoint.inner = true;
            } else {
                endpoint.outer += 1;
            }
        }
    }
}

impl Endpoint {
    fn new(node: NodeId, port: Option<PortId>) -> Self {
        let (side, loop_order) = (Side::West, (true, 0));
        Self {
            node,
            port,
            side,
            settled: false,
            outer: 0,
            inner: false,
            has_loop_or_comment: false,
            loop_order,
            ordinal: 0,
        }
    }
}

impl Cutter<'_> {
    fn endpoint(&mut self, node: NodeId, sharing: Option<Sharing>) -> EndpointId {
        let fresh = EndpointId::new(self.endpoints.len());
        let id = sharing.map_or(fresh, |sharing| *self.shared.entry(sharing).or_insert(fresh));
        if id == fresh {
            self.endpoints.push(Endpoint::new(node, None));
        }
        id
    }

    /// A bare end that has `side` of `node` to itself.
    fn end_at(&mut self, node: NodeId, side: Side) -> EndpointId {
        let id = self.endpoint(node, None);
        (self.endpoints[id].side, self.endpoints[id].settled) = (side, true);
        id
    }

    fn end(&mut self, route: &Route, end: usize, is_hub: bool) -> EndpointId {
        let node = match route.ends[end] {
            End::Port(port) => return EndpointId::new(port.index()),
            End::Node(node) => node,
        };
        let edge = &self.graph[route.edge];
        let is_mergeable = route.kind == RouteKind::Ordinary && route.tops[end].is_some();
        let sharing = if is_mergeable && (is_hub || self.levels.around(self.graph, node).options.merge_edges()) {
            Some(Sharing::Merged(node, end))
        } else {
            (edge.sources().len() + edge.targets().len() > 2).then_some(Sharing::Branching {
                edge: route.edge,
                node,
                end,
            })
        };
        self.endpoint(node, sharing)
    }

    /// Appends the parts of one route. `signal` is an end that it shares with other routes.
    fn cut(
        &mut self,
        index: u32,
        route: &Route,
        ends: [EndpointId; 2],
        signal: Option<EndpointId>,
        parts: &mut Vec<Part>,
    ) {
        let (graph, start) = (self.graph, parts.len());
        let part =
            |endpoints, group| Part { route: index, endpoints, group, reversed: route.reversed, bears: [false; 3] };
        if route.kind == RouteKind::Loop {
            let around = graph[route.group].parent().unwrap_or(route.group);
            parts.push(Part { bears: [route.is_first; 3], ..part(ends, around) });
            return;
        }
        let (mut reached, mut middle) = (ends, start);
        for end in 0..2 {
            for group in climb(graph, route.nodes[end], route.group).skip(1).filter(|group| !self.open[group.index()]) {
                let passage = self.passage(group, self.side_of_passage(group, route, end), signal);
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

    /// The side by which `route` passes the border of a `group` around its `end`: the one that faces the other end, or
    /// else the one that suits the direction around the group, or else that inside.
    fn side_of_passage(&self, group: NodeId, route: &Route, end: usize) -> Side {
        let (own, around) = (self.levels.of(group), self.levels.around(self.graph, group));
        if own.has_lanes {
            return own.flow.side_to_drawing(self.side_of_pool(group, route, end));
        }
        let facing =
            own.heading.or(around.heading).is_none().then(|| self.sketch.side(self.graph, group, route.nodes[1 - end]));
        let flow = around
            .heading
            .or(own.heading.filter(|_| around.options.algorithm().only_arranges()))
            .unwrap_or(around.flow);
        let leaves = (end == 0) != route.reversed;
        facing.flatten().unwrap_or_else(|| flow.side_to_drawing(if leaves { Side::East } else { Side::West }))
    }

    /// The same in the flow of a pool, whose headers block the start. A route comes in by the side nearer to its lane.
    fn side_of_pool(&self, pool: NodeId, route: &Route, end: usize) -> Side {
        let lane = climb(self.graph, route.nodes[end], pool).last().and_then(|child| self.pools.lane_of(child));
        match lane.unwrap_or(0) {
            _ if (end == 0) != route.reversed => Side::East,
            lane if 2 * lane < self.pools.lanes(pool).len() => Side::North,
            _ => Side::South,
        }
    }

    /// The endpoint by which a route passes that `side` of `group`.
    fn passage(&mut self, group: NodeId, side: Side, signal: Option<EndpointId>) -> EndpointId {
        let signal = signal.filter(|_| self.levels.of(group).options.merge_hierarchy_edges());
        let id = self.endpoint(group, signal.map(|signal| Sharing::Passage { group, side, signal }));
        (self.endpoints[id].side, self.endpoints[id].settled) = (side, true);
        id
    }
}

impl Endpoints {
    /// The endpoints of `node`, sorted by side but not yet along it.
    pub fn attachments(&self, node: NodeId) -> Vec<Attachment> {
        let mut attachments: Vec<_> = self.of(node).iter().map(|&id| self.all[id].attachment()).collect();
        attachments.lean_sort_by_key(|attachment| attachment.side);
        attachments
    }
}

impl Endpoint {
    pub fn attachment(&self) -> Attachment {
        let mut attachment = Attachment::new(self.side, self.port);
        (attachment.outer_edge, attachment.inner_edge) = (self.outer > 0 || self.has_loop_or_comment, self.inner);
        attachment
    }
}
