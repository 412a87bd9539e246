//! The constraints that a shape must meet at each point and arc of an embedding, and the costs that it minimises.
//! Linear.

use tierline_graph::Side;
use tierline_stages::tsm::{Dart, Embedding, Network, Role, VertexKind};
use tierline_stages::{Buckets, GoesOn};

use super::crowding::{self, Crowd};
use super::{chains, trunks};
use crate::depth::arc_depths;

/// The cost of a bend: so much more than that of a minor flaw that those only decide among equally few bends.
pub(super) const BEND: i64 = 64;
/// The cost of a bend in a cluster that the edge leaves. It widens the cluster, so two bends outside are better.
const BEND_IN_CLUSTER: i64 = 2 * BEND + BEND / 8;
/// The cost of a minor flaw: a corner in a path or a trunk, a bend in a tie, or any bend of an arc after its first.
pub(super) const MINOR_FLAW: i64 = 1;
/// The cost of two edges on one side, beyond their bend. One of them misses the middle, which is worse than a bend.
pub(super) const SHARED_SIDE: i64 = BEND + BEND / 4;
/// The cost of each edge too many on a side (see [`crowding`]). Moving it to another side takes up to two bends.
pub(super) const CROWDED_SIDE: i64 = 2 * BEND;

/// How free the angles of a point are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Freedom {
    /// They are fixed, as a line passes straight through.
    Rigid,
    /// Each dart has a side to itself.
    Apart,
    /// Darts may share a side.
    Shared,
}

/// An embedding, with the rules that its network sets.
pub(super) struct Rules<'a> {
    pub(super) embedding: &'a Embedding,
    pub(super) goes_on: GoesOn<'a>,
    /// By dart: the next one clockwise.
    pub(super) next: Vec<Dart>,
    /// By point.
    pub(super) freedoms: Vec<Freedom>,
    /// By dart: the side that it must leave on, and its rank there.
    pub(super) seats: Vec<Option<(Side, u32)>>,
    /// By point: the side and the rank of a gate that has them.
    pub(super) gate_seats: Vec<Option<(Side, u32)>>,
    /// Runs of darts around a point whose angles have a fixed sum.
    pub(super) sectors: Buckets<Dart>,
    /// By sector: that sum.
    pub(super) spans: Vec<i64>,
    pub(super) crowds: Vec<Crowd>,
    /// By dart: whether the angle after it must be at least 180°, which leaves a side of its node free.
    pub(super) is_wide: Vec<bool>,
    /// By dart: whether an angle of 180° after it puts a corner in a trunk (see [`trunks`]).
    bends_trunk: Vec<bool>,
    /// By point: whether it is best passed straight (see [`chains`]).
    is_in_chain: Vec<bool>,
    /// By arc: see [`arc_depths`].
    depths: Vec<i64>,
}

impl<'a> Rules<'a> {
    pub(super) fn new(network: &Network, embedding: &'a Embedding, goes_on: GoesOn<'a>) -> Self {
        let mut rules = Self {
            embedding,
            goes_on,
            next: embedding.successors(),
            freedoms: Vec::new(),
            seats: seats(network, embedding),
            gate_seats: (0..embedding.rotations.keys())
                .map(|point| network.vertices().get(point)?.gate_seat())
                .collect(),
            sectors: Buckets::default(),
            spans: Vec::new(),
            is_wide: vec![false; 2 * embedding.arcs.len()],
            bends_trunk: trunks::bends_trunk(embedding),
            is_in_chain: chains::straight_points(embedding),
            crowds: crowding::crowds(network, embedding),
            depths: arc_depths(network, embedding),
        };
        rules.reserve_free_sides(network);
        for (point, darts) in embedding.rotations.iter().enumerate() {
            let is_wide = darts.iter().any(|dart| rules.is_wide[dart.index()]);
            let kind = network.vertices().get(point).map(|vertex| vertex.kind);
            let freedom = match kind {
                _ if darts.iter().any(|dart| rules.seats[dart.index()].is_some()) => rules.add_seated(darts),
                Some(VertexKind::Junction) if darts.len() <= 4 => rules.add_free(darts, Freedom::Apart),
                // Up to degree 3 any two faces at a node share an edge, so a shared side saves no bend.
                Some(VertexKind::Node) if darts.len() <= 3 => rules.add_free(darts, Freedom::Apart),
                // A diamond has a tip for each of four edges.
                Some(VertexKind::Node) if darts.len() == 4 && !is_wide && network.vertices()[point].is_pointed => {
                    rules.add_free(darts, Freedom::Apart)
                }
                Some(VertexKind::Node) => rules.add_free(darts, Freedom::Shared),
                _ => rules.add_straight(darts),
            };
            rules.freedoms.push(freedom);
        }
        rules
    }

    /// Gives each node that wants a free side, and has no seats, a wide angle in its longest face. With fewer than
    /// three edges it has one anyway.
    fn reserve_free_sides(&mut self, network: &Network) {
        let (embedding, mut face_lengths) = (self.embedding, Vec::new());
        for (vertex, darts) in network.vertices().iter().zip(embedding.rotations.iter()) {
            let is_free =
                || vertex.kind == VertexKind::Node && darts.iter().all(|dart| self.seats[dart.index()].is_none());
            if vertex.wants_free_side && darts.len() >= 3 && is_free() {
                if face_lengths.is_empty() {
                    face_lengths = lengths_of_faces(embedding);
                }
                let widest = darts.iter().max_by_key(|dart| face_lengths[dart.twin().index()]).unwrap_or(&darts[0]);
                self.is_wide[widest.index()] = true;
            }
        }
    }

    /// Whether it matters which way is north.
    pub(super) fn has_fixed_sides(&self) -> bool {
        self.gate_seats.iter().chain(&self.seats).any(Option::is_some)
    }

    /// The dart by which a border leaves `point` clockwise, if one passes there.
    pub(super) fn along_border(&self, point: usize) -> Option<Dart> {
        self.embedding.rotations[point].iter().copied().find(|dart| dart.end() == 0 && self.is_border(dart.arc()))
    }

    pub(super) fn is_border(&self, arc: usize) -> bool {
        matches!(self.embedding.arcs[arc].1, Role::Border(_))
    }

    /// Whether `dart` leaves a point of degree two that is best passed straight.
    pub(super) fn is_in_chain(&self, dart: Dart) -> bool {
        let point = self.embedding.origin(dart);
        self.is_in_chain[point] && self.freedoms[point] != Freedom::Rigid
    }

    /// The cost of each quarter turn beyond the first in the angle after `dart`, apart from that for points of degree
    /// two.
    pub(super) fn widening_cost(&self, dart: Dart) -> i64 {
        let is_free = self.freedoms[self.embedding.origin(dart)] == Freedom::Apart;
        MINOR_FLAW * i64::from(is_free && self.bends_trunk[dart.index()])
    }

    /// The cost of the first bend of `arc`.
    pub(super) fn bend_cost(&self, arc: usize) -> i64 {
        match self.embedding.arcs[arc].1 {
            Role::Edge(_) if self.depths[arc] > 0 => BEND_IN_CLUSTER,
            Role::Edge(_) => BEND,
            Role::Border(_) => 0,
            _ => MINOR_FLAW,
        }
    }

    fn add_sector(&mut self, darts: impl IntoIterator<Item = Dart>, span: i64) {
        self.sectors.push(darts);
        self.spans.push(span);
    }

    fn add_free(&mut self, darts: &[Dart], freedom: Freedom) -> Freedom {
        self.add_sector(darts.iter().copied(), 4);
        freedom
    }

    /// Adds the sectors of a point that lines pass straight through: a crossing, passage or gate, or a point on one
    /// line.
    fn add_straight(&mut self, darts: &[Dart]) -> Freedom {
        let role = |dart: Dart| self.embedding.arcs[dart.arc()].1;
        let is_flat = |&&dart: &&Dart| role(dart) != Role::Tie && role(dart) == role(self.next[dart.index()]);
        let flat = darts.iter().find(is_flat).copied();
        match darts.len() {
            1 | 2 | 4 => {
                for &dart in darts {
                    self.add_sector([dart], 4 / darts.len() as i64);
                }
            }
            3 if flat.is_some() => {
                for &dart in darts {
                    self.add_sector([dart], 1 + i64::from(flat == Some(dart)));
                }
            }
            _ => return self.add_free(darts, Freedom::Shared),
        }
        Freedom::Rigid
    }

    /// Adds the sectors of a node with seats: one from each seated dart to the next.
    fn add_seated(&mut self, darts: &[Dart]) -> Freedom {
        let seated: Vec<_> = (0..darts.len()).filter_map(|at| Some((at, self.seats[darts[at].index()]?))).collect();
        let following = |index: usize| seated[(index + 1) % seated.len()];
        let length = |index: usize| (following(index).0 + darts.len() - seated[index].0 - 1) % darts.len() + 1;
        // One sector contains the node's top left corner, where the seats wrap around. If all seats are equal it can be
        // any, so the one with the most darts gets the full turn.
        let wrapping = (0..seated.len()).max_by_key(|&index| (following(index).1 < seated[index].1, length(index)));
        let is_one_sided = seated.iter().all(|(_, seat)| seat.0 == seated[0].1.0);
        for (index, &(at, (side, _))) in seated.iter().enumerate() {
            let quarters = (following(index).1.0 as i64 - side as i64).rem_euclid(4);
            let span = if is_one_sided && wrapping == Some(index) { 4 } else { quarters };
            self.add_sector((at..at + length(index)).map(|at| darts[at % darts.len()]), span);
        }
        Freedom::Shared
    }
}

/// By dart: the length of the face on its left.
fn lengths_of_faces(embedding: &Embedding) -> Vec<usize> {
    let mut lengths = vec![0; 2 * embedding.arcs.len()];
    for face in embedding.faces().iter() {
        for dart in face {
            lengths[dart.index()] = face.len();
        }
    }
    lengths
}

/// By dart: its seat, if it is the tip of an edge at a node.
fn seats(network: &Network, embedding: &Embedding) -> Vec<Option<(Side, u32)>> {
    let mut seats = vec![None; 2 * embedding.arcs.len()];
    for (tips, path) in network.edges().iter().zip(embedding.paths.iter()) {
        for (end, arc) in [path[0], path[path.len() - 1]].into_iter().enumerate() {
            if network.vertices()[tips[end].vertex as usize].kind == VertexKind::Node {
                seats[Dart::new(arc as usize, end).index()] = tips[end].seat;
            }
        }
    }
    seats
}
