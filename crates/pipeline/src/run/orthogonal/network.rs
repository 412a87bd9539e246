//! Builds the network of a run.
//!
//! The phases know one edge to a socket. So where several parts meet one, a single edge leads from it to a chain of
//! junctions, from which they branch off.

use std::ops::Range;

use tierline_graph::{PortConstraints, PortId, PortLabelPlacement, Side};

use crate::ClusterId;
use crate::index::SocketId;
use crate::plan::stated_side;
use crate::run::Run;
use crate::tsm::{Network, Tip, VertexKind};
use crate::units::Spot;

/// How one part runs through the network. Arrays hold the source's end, then the target's.
pub(super) struct Course {
    /// The edges that lead from the socket to where the part branches off, each pointing away from the socket.
    pub stems: [Range<u32>; 2],
    /// The part's own edges.
    pub edges: Range<u32>,
}

pub(super) struct Model {
    pub network: Network,
    /// By member: the vertex of a leaf, or of a group's packed parts.
    pub vertices: Vec<Option<u32>>,
    /// By member: the cluster of its children.
    pub clusters: Vec<ClusterId>,
    /// By terminal of a group.
    pub gates: Vec<Option<u32>>,
    /// By edge and end: the socket of a leaf that it is at.
    pub sockets: Vec<[Option<SocketId>; 2]>,
    /// By part.
    pub courses: Vec<Course>,
}

/// Where the next part attaches to one face of a socket, outside or inside.
#[derive(Clone, Copy, Default)]
struct Branching {
    parts: u32,
    attached: u32,
    first_stem: u32,
}

impl Model {
    pub(super) fn new(run: &Run<'_>) -> Self {
        let (count, terminals) = (run.members.len(), run.socket_starts[run.members.len()]);
        let (vertices, clusters, gates) = (vec![None; count], vec![ClusterId::new(0); count], vec![None; terminals]);
        let mut model =
            Self { network: Network::default(), vertices, clusters, gates, sockets: Vec::new(), courses: Vec::new() };
        model.add_members(run);
        let seats = seats(run);
        let face = |index: usize, end: usize| {
            let part = run.part(index);
            2 * run.terminal_of(part.sockets[end]) + usize::from(run.plan.sockets.is_inner(part, end))
        };
        let mut branchings = vec![Branching::default(); 2 * terminals];
        (0..run.parts.len())
            .flat_map(|index| [face(index, 0), face(index, 1)])
            .for_each(|face| branchings[face].parts += 1);
        for index in 0..run.parts.len() {
            let [source, target] = [0, 1].map(|end| {
                let (id, face) = (run.part(index).sockets[end], face(index, end));
                let vertex = model.gates[face / 2].or(model.vertices[run.member_at(id)]).unwrap_or(0);
                let socket = model.gates[face / 2].is_none().then_some(id);
                model.attach(
                    Tip { vertex, inside: face % 2 == 1, seat: seats[face / 2] },
                    socket,
                    &mut branchings[face],
                )
            });
            let first = model.sockets.len() as u32;
            model.join([source.0, target.0], [source.1, target.1]);
            model.courses.push(Course { stems: [source.2, target.2], edges: first..model.sockets.len() as u32 });
        }
        model
    }

    fn add_members(&mut self, run: &Run<'_>) {
        // By member: its given top left corner, relative to the scope's.
        let mut corners = vec![Spot::default(); run.members.len()];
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
                self.vertices[member] =
                    Some(self.network.add_vertex(VertexKind::Node, self.clusters[parent], size, middle));
                continue;
            }
            let cluster = self.network.add_cluster(self.clusters[parent]);
            self.clusters[member] = cluster;
            self.vertices[member] =
                run.interiors.packs[level].map(|size| self.network.add_vertex(VertexKind::Node, cluster, size, None));
            for &id in run.plan.sockets.of(node) {
                let wish = run.plan.sockets.all[id].port.and_then(|port| stated_side(run.graph, port));
                self.gates[run.terminal_of(id)] =
                    Some(self.network.add_vertex(VertexKind::Gate(wish), cluster, Spot::default(), None));
            }
        }
    }

    fn add_edge(&mut self, tips: [Tip; 2], sockets: [Option<SocketId>; 2]) {
        self.network.add_edge(tips[0], tips[1]);
        self.sockets.push(sockets);
    }

    fn add_junction(&mut self, beside: Tip) -> Tip {
        Tip::at(self.network.add_vertex(VertexKind::Junction, self.network.cluster_at(beside), Spot::default(), None))
    }

    /// The tip and socket at which the next part ends, and the stems that lead there from `root`.
    fn attach(
        &mut self,
        root: Tip,
        socket: Option<SocketId>,
        branching: &mut Branching,
    ) -> (Tip, Option<SocketId>, Range<u32>) {
        if branching.parts == 1 {
            return (root, socket, 0..0);
        }
        // Each junction has room for two parts, and the last for three.
        let junctions = branching.parts / 2;
        if branching.attached == 0 {
            branching.first_stem = self.sockets.len() as u32;
            (0..junctions).fold((root, socket), |(from, socket), _| {
                let junction = self.add_junction(root);
                self.add_edge([from, junction], [socket, None]);
                (junction, None)
            });
        }
        let last = branching.first_stem + (branching.attached / 2).min(junctions - 1);
        branching.attached += 1;
        (self.network.edges()[last as usize][1], None, branching.first_stem..last + 1)
    }

    /// Adds an edge, or two if it would be a self-loop.
    fn join(&mut self, tips: [Tip; 2], sockets: [Option<SocketId>; 2]) {
        if tips[0].vertex != tips[1].vertex {
            return self.add_edge(tips, sockets);
        }
        let middle = self.add_junction(tips[0]);
        self.add_edge([tips[0], middle], [sockets[0], None]);
        self.add_edge([middle, tips[1]], [None, sockets[1]]);
    }
}

/// By terminal of a leaf: the side and the clockwise rank that it must keep.
fn seats(run: &Run<'_>) -> Vec<Option<(Side, u32)>> {
    let mut seats = vec![None; run.socket_starts[run.members.len()]];
    for node in run.leaves().map(|member| run.members[member]) {
        for (id, socket) in run.plan.sockets.of(node).iter().map(|&id| (id, &run.plan.sockets.all[id])) {
            // A group that is drawn already has left room for the labels inside its ports on the sides they have.
            let has_room = |port: PortId| {
                !run.graph[node].children().is_empty()
                    && !run.graph[port].labels().is_empty()
                    && run.graph[node].options().port_label_placement() != PortLabelPlacement::Outside
            };
            let is_bound = socket.trimmed
                || socket.port.is_some_and(|port| stated_side(run.graph, port).is_some() || has_room(port));
            seats[run.terminal_of(id)] = is_bound.then_some((socket.side, 0));
        }
        for side in Side::ALL
            .into_iter()
            .filter(|_| run.graph[node].options().port_constraints() >= PortConstraints::FixedOrder)
        {
            let mut row = run.plan.sockets.fixed_order(run.graph, node, side);
            if matches!(side, Side::South | Side::West) {
                row.reverse();
            }
            row.into_iter().zip(0..).for_each(|(id, rank)| seats[run.terminal_of(id)] = Some((side, rank)));
        }
    }
    seats
}
