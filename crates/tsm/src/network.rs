//! Builds the network of a run.
//!
//! The phases know one edge to an endpoint. So where several parts meet one, a single edge leads from it to a chain of
//! junctions, from which they branch off.

use std::ops::Range;

use tierline_graph::{Point, PortConstraints, PortId, PortLabelPlacement, Shape, Side, Topology};
use tierline_nesting::{EndpointId, LabelPlace, Row, Run, stated_side};
use tierline_stages::tsm::{Network, Tip, VertexKind};
use tierline_stages::{ClusterId, Spot, literal};

/// How one part runs through the network. Arrays hold the source's end, then the target's.
pub(crate) struct PartPath {
    /// The edges that lead from the endpoint to where the part branches off, each pointing away from the endpoint.
    pub stems: [Range<u32>; 2],
    /// The part's own edges.
    pub edges: Range<u32>,
}

pub(crate) struct NetworkMap {
    pub network: Network,
    /// By member: the vertex of a leaf, or of a group's packed parts.
    pub vertices: Vec<Option<u32>>,
    /// By member: the cluster of its children.
    pub clusters: Vec<ClusterId>,
    /// By terminal of a group.
    pub gates: Vec<Option<u32>>,
    /// By edge and end: the endpoint of a leaf that it is at.
    pub endpoints: Vec<[Option<EndpointId>; 2]>,
    /// By part.
    pub paths: Vec<PartPath>,
}

/// Where the next part attaches to one face of an endpoint, outside or inside.
#[derive(Clone, Copy, Default)]
struct Branching {
    parts: u32,
    attached: u32,
    first_stem: u32,
}

/// Where the own edges of a part start or end.
struct PartEnd {
    tip: Tip,
    /// The endpoint of a leaf that the tip is at, unless it is at a junction or a gate.
    endpoint: Option<EndpointId>,
    /// The edges that lead there from the part's endpoint.
    stems: Range<u32>,
}

impl NetworkMap {
    pub(crate) fn new(run: &Run<'_>) -> Self {
        let (count, terminals) = (run.members.len(), run.endpoint_starts[run.members.len()]);
        let (vertices, clusters, gates) = (vec![None; count], vec![ClusterId::new(0); count], vec![None; terminals]);
        let mut map =
            Self { network: Network::default(), vertices, clusters, gates, endpoints: Vec::new(), paths: Vec::new() };
        map.add_members(run);
        let seats = seats(run);
        let face = |index: usize, end: usize| {
            let part = run.part(index);
            2 * run.terminal_of(part.endpoints[end]) + usize::from(run.plan.endpoints.is_inner(part, end))
        };
        let mut branchings = vec![Branching::default(); 2 * terminals];
        for face in (0..run.parts.len()).flat_map(|index| [face(index, 0), face(index, 1)]) {
            branchings[face].parts += 1;
        }
        for index in 0..run.parts.len() {
            let [source, target] = [0, 1].map(|end| {
                let (id, face) = (run.part(index).endpoints[end], face(index, end));
                let vertex = map.gates[face / 2].or(map.vertices[run.member_at(id)]).unwrap_or(0);
                let endpoint = map.gates[face / 2].is_none().then_some(id);
                map.attach(
                    literal::tsm::Tip { vertex, inside: face % 2 == 1, seat: seats[face / 2] }.into(),
                    endpoint,
                    &mut branchings[face],
                )
            });
            let first = map.endpoints.len() as u32;
            map.join([source.tip, target.tip], [source.endpoint, target.endpoint]);
            map.paths.push(PartPath { stems: [source.stems, target.stems], edges: first..map.endpoints.len() as u32 });
        }
        map
    }

    /// By edge: whether it may be drawn as part of a tidy tree. That has no room for labels at the ends of an edge, and
    /// would not keep the order of a given drawing.
    pub(crate) fn tree_edges(&self, run: &Run<'_>) -> Vec<bool> {
        let mut allowed = vec![run.level.options.topology() != Topology::Drawing; self.endpoints.len()];
        for (index, path) in self.paths.iter().enumerate() {
            let labels = run.labels_of(run.part(index));
            if labels[LabelPlace::Tail as usize] || labels[LabelPlace::Head as usize] {
                allowed[path.edges.start as usize..path.edges.end as usize].fill(false);
            }
        }
        allowed
    }

    fn add_members(&mut self, run: &Run<'_>) {
        // By member: its given top left corner, relative to the scope's.
        let mut corners = vec![Spot::default(); run.members.len()];
        if run.scope.framed {
            self.add_cluster(run, 0, ClusterId::new(0));
        }
        for (member, &node) in run.members.iter().enumerate().skip(1) {
            let (parent, level) = (run.parent_of(member), run.plan.levels.index(node));
            let given = match run.plan.guide {
                Some(guide) => guide.area(node, run.flow).map(|area| area.min),
                None => run.graph[node].position().map(|position| corners[parent] + Spot::of_point(position)),
            };
            corners[member] = given.unwrap_or(corners[parent]);
            if !run.is_bordered(member) {
                let size = Spot::of_size(if run.plan.levels.is_group(node) {
                    run.interiors.sizes[level]
                } else {
                    run.graph[node].size()
                });
                let middle = given.map(|corner| corner + Spot::new(size.x / 2, size.y / 2));
                let vertex = self.network.add_vertex(VertexKind::Node, self.clusters[parent], size, middle);
                if is_pointed(run.graph[node].style().shape()) {
                    self.network.set_pointed(vertex);
                }
                self.vertices[member] = Some(vertex);
            } else {
                self.add_cluster(run, member, self.clusters[parent]);
            }
        }
    }

    /// Adds the border of a group with its gates, and the box of its packed parts.
    fn add_cluster(&mut self, run: &Run<'_>, member: usize, parent: ClusterId) {
        let (group, cluster) = (run.members[member], self.network.add_cluster(parent));
        self.clusters[member] = cluster;
        let pack = run.interiors.packs[run.plan.levels.index(group)];
        self.vertices[member] = pack.map(|size| self.network.add_vertex(VertexKind::Node, cluster, size, None));
        for id in run.gates_of(member) {
            // The gates of a closed group keep the sides that the plan gave them, since the run around the group relies
            // on those.
            let endpoint = &run.plan.endpoints.all[id];
            let side = if member == 0 {
                Some(endpoint.side)
            } else {
                endpoint.port.and_then(|port| stated_side(run.graph, port))
            };
            self.gates[run.terminal_of(id)] =
                Some(self.network.add_vertex(VertexKind::Gate(side), cluster, Spot::default(), None));
        }
        if run.graph[group].options().port_constraints() < PortConstraints::FixedOrder {
            return;
        }
        for side in Side::ALL {
            // Ports at given positions may leave no room between them, so other gates come after them.
            let mut row = run.plan.endpoints.fixed_order(run.graph, group, side);
            let on_side: Row = run.gates_of(member).filter(|&id| run.side_of(id) == side).collect();
            let fixed = row.len();
            run.complete_row(&mut row, &on_side);
            for (index, &id) in row.iter().enumerate() {
                let rank =
                    if matches!(side, Side::South | Side::West) { fixed - index.min(fixed) } else { index.min(fixed) };
                self.network.set_rank(self.gates[run.terminal_of(id)].unwrap_or(0), rank as u32);
            }
        }
    }

    fn add_edge(&mut self, tips: [Tip; 2], endpoints: [Option<EndpointId>; 2]) {
        self.network.add_edge(tips[0], tips[1]);
        self.endpoints.push(endpoints);
    }

    fn add_junction(&mut self, beside: Tip) -> Tip {
        Tip::at(self.network.add_vertex(VertexKind::Junction, self.network.cluster_at(beside), Spot::default(), None))
    }

    /// The end of the next part that meets `root`.
    fn attach(&mut self, root: Tip, endpoint: Option<EndpointId>, branching: &mut Branching) -> PartEnd {
        if branching.parts == 1 {
            return PartEnd { tip: root, endpoint, stems: 0..0 };
        }
        // Each junction has room for two parts, and the last for three.
        let junctions = branching.parts / 2;
        if branching.attached == 0 {
            branching.first_stem = self.endpoints.len() as u32;
            let (mut from, mut endpoint) = (root, endpoint);
            for _ in 0..junctions {
                let junction = self.add_junction(root);
                self.add_edge([from, junction], [endpoint.take(), None]);
                from = junction;
            }
        }
        let last = branching.first_stem + (branching.attached / 2).min(junctions - 1);
        branching.attached += 1;
        PartEnd { tip: self.network.edges()[last as usize][1], endpoint: None, stems: branching.first_stem..last + 1 }
    }

    /// Adds an edge, or two if it would be a self-loop.
    fn join(&mut self, tips: [Tip; 2], endpoints: [Option<EndpointId>; 2]) {
        if tips[0].vertex != tips[1].vertex {
            return self.add_edge(tips, endpoints);
        }
        let middle = self.add_junction(tips[0]);
        self.add_edge([tips[0], middle], [endpoints[0], None]);
        self.add_edge([middle, tips[1]], [None, endpoints[1]]);
    }
}

/// Whether `shape` has a corner in the middle of each side of its box.
fn is_pointed(shape: &Shape) -> bool {
    /// Outlines are often given to two or three digits.
    const TOLERANCE: f64 = 0.01;
    let Shape::Polygon(corners) = shape else { return false };
    let middles = [Point::new(0.5, 0.0), Point::new(1.0, 0.5), Point::new(0.5, 1.0), Point::new(0.0, 0.5)];
    middles.iter().all(|middle| corners.iter().any(|&corner| middle.distance(corner) < TOLERANCE))
}

/// By terminal of a leaf: the side and the clockwise rank that it must keep.
fn seats(run: &Run<'_>) -> Vec<Option<(Side, u32)>> {
    let mut seats = vec![None; run.endpoint_starts[run.members.len()]];
    for (member, node) in run.leaves().map(|member| (member, run.members[member])) {
        for (id, endpoint) in run.plan.endpoints.of(node).iter().map(|&id| (id, &run.plan.endpoints.all[id])) {
            // A group that is already laid out has left room for inside port labels only on the ports' present sides,
            // so such ports must stay there.
            let has_room = |port: PortId| {
                !run.graph[node].children().is_empty()
                    && !run.graph[port].labels().is_empty()
                    && run.graph[node].options().port_label_placement() != PortLabelPlacement::Outside
            };
            let is_bound = endpoint.has_loop_or_comment
                || run.interiors.gates[id].is_some()
                || endpoint.port.is_some_and(|port| stated_side(run.graph, port).is_some() || has_room(port));
            seats[run.terminal_of(id)] = is_bound.then_some((endpoint.side, 0));
        }
        for side in Side::ALL {
            let mut row = run.fixed_row(member, side);
            if matches!(side, Side::South | Side::West) {
                row.reverse();
            }
            for (id, rank) in row.into_iter().zip((1..).step_by(2)) {
                seats[run.terminal_of(id)] = Some((side, rank));
            }
        }
        if run.plan.levels.is_group(node) {
            keep_out_of_narrow_gaps(run, member, &mut seats);
        }
    }
    seats
}

/// If the bare ends on a closed group might not fit between two of its gates, they go into the widest gap of their
/// side. Gates have the odd ranks.
fn keep_out_of_narrow_gaps(run: &Run<'_>, member: usize, seats: &mut [Option<(Side, u32)>]) {
    /// Lines that are closer look like one.
    const LEAST_PITCH: f64 = 3.0;
    let (node, endpoints) = (run.members[member], &run.plan.endpoints);
    let size = run.interiors.sizes[run.plan.levels.index(node)];
    let mut free: Vec<EndpointId> = endpoints.of(node).to_vec();
    free.retain(|&id| seats[run.terminal_of(id)].is_none());
    // By side, clockwise: the gaps before, between and after the gates.
    let gaps = Side::ALL.map(|side| {
        let gates = run.fixed_row(member, side).into_iter().filter_map(|id| run.interiors.gates[id]);
        let length = if side.is_horizontal() { size.width } else { size.height };
        let stops: Vec<f64> = [0.0].into_iter().chain(gates).chain([length]).collect();
        let mut gaps: Vec<f64> = stops.windows(2).map(|pair| pair[1] - pair[0]).collect();
        if matches!(side, Side::South | Side::West) {
            gaps.reverse();
        }
        gaps
    });
    let needed = LEAST_PITCH * (free.len() + 1) as f64;
    if gaps.iter().filter(|gaps| gaps.len() > 1).flatten().all(|&gap| gap >= needed) {
        return;
    }
    let widest = gaps.map(|gaps| (0..gaps.len()).max_by(|&a, &b| gaps[a].total_cmp(&gaps[b])).unwrap_or(0));
    for (id, side) in free.into_iter().map(|id| (id, endpoints.all[id].side)) {
        seats[run.terminal_of(id)] = Some((side, 2 * widest[side as usize] as u32));
    }
}
