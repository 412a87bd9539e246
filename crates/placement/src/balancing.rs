//! Lines up the middles of chains and main paths, and centres forks and joins, by adding equalities to a system of
//! difference constraints. They are tried in falling order of how much a reader would miss them.
//!
//! A fork is centred by fixing its two outer branches at the least equal distance from it. Small forks go first, so
//! each is rigid before the one around it is measured: on a tree, that is Reingold and Tilford's algorithm (1981).

use tierline_stages::{LeanSort, LinkId, Ordered, PIXEL, PinId, Unit};

use crate::candidates::side_of;
use crate::forks::{Fork, Preference, Structure};
use crate::system::{System, Term};

/// A fork may be this many percent wider than it must be, if its middle branch then goes straight.
const MIDDLE_BRANCH_PERCENT: Unit = 35;

/// A step in an edge that is shorter than this looks like a mistake.
pub(crate) const LEAST_STEP: Unit = 12 * PIXEL;

/// A branch that is at most this much too near to its fork for the edge to leave by the fork's top or bottom is moved
/// out. The edge would otherwise leave near a corner, or with a short step.
const NEAR_EXIT: Unit = 24 * PIXEL;

/// The usual distance between parallel lines, by which to judge how many a side has room for.
const WIRE_PITCH: Unit = 10 * PIXEL;

/// The top or bottom of a node takes at most this many edges from one side.
const MOST_SIDE_ENDS: usize = 4;

/// The way out of a fork through its top and bottom.
#[derive(Clone, Copy, Default)]
struct Exit {
    /// How far from its middle a branch must be to use it.
    distance: Unit,
    is_wanted: bool,
}

/// What has been added to the system.
#[derive(Default)]
pub(crate) struct Alignment {
    /// The straight links, each with its two pins.
    pub straight: Vec<(LinkId, [PinId; 2])>,
    /// Further pairs of variables whose difference is fixed.
    pub ties: Vec<[u32; 2]>,
    /// Pairs of which the second is at least the first.
    pub orders: Vec<[Term; 2]>,
}

pub(crate) struct Aligner<'a> {
    pub graph: &'a Ordered,
    pub system: System,
    /// By pin: its height.
    pub terms: Vec<Term>,
    /// How high the drawing may grow.
    pub ceiling: Unit,
    pub alignment: Alignment,
    /// By link.
    pub is_straight: Vec<bool>,
}

impl Aligner<'_> {
    /// Makes `link` straight if that is possible, and returns whether it is.
    pub(crate) fn straighten(&mut self, link: LinkId) -> bool {
        let (layered, ceiling) = (self.graph.graph(), self.ceiling.max(self.system.height));
        let pins @ [a, b] = layered.links()[link].pins;
        if !self.is_straight[link]
            && (!self.graph.is_loose(link) || layered.links()[link].priority > 0)
            && layered.pins()[a].face != layered.pins()[b].face
            && self.system.try_equate(self.terms[a], self.terms[b], ceiling)
        {
            self.is_straight[link] = true;
            self.alignment.straight.push((link, pins));
        }
        self.is_straight[link]
    }

    /// Keeps `lower` at least `distance` below `upper`, if that is possible.
    pub(crate) fn separate(&mut self, upper: Term, lower: Term, distance: Unit) -> bool {
        let pair = [(upper.0, upper.1 + distance), lower];
        let is_possible = self.system.try_all(&[pair], self.ceiling.max(self.system.height));
        self.alignment.orders.extend(is_possible.then_some(pair));
        is_possible
    }

    pub(crate) fn balance(&mut self, preference: Preference) {
        let mut structure = Structure::new(self.graph, preference);
        let mut forks = std::mem::take(&mut structure.forks);
        forks.lean_sort_by_key(|fork| (!fork.owns_branches, fork.size));
        let (main, centered): (Vec<&Fork>, Vec<&Fork>) = forks.iter().partition(|fork| fork.branches.len() == 1);
        for index in structure.chains.iter().copied().chain(main.iter().rev().map(|fork| fork.branches[0])) {
            self.line_up(&structure, index);
        }
        for edge in self.graph.bare_edges() {
            for &link in edge.links.iter().skip(1).rev().skip(1) {
                self.straighten(link);
            }
        }
        // Where an edge has a side of a node to itself, its link there is straightened, so that any bend lies at the
        // other end.
        for edge in self.graph.bare_edges().iter().filter(|edge| edge.links.len() > 1) {
            for (end, link) in [edge.links[0], edge.links[edge.links.len() - 1]].into_iter().enumerate() {
                if self.is_alone(self.graph.graph().links()[link].pins[end]) {
                    self.straighten(link);
                }
            }
        }
        self.make_room_for_side_ends();
        for connection in structure.connections.iter().filter(|connection| connection.edges.len() > 1) {
            self.center_parallel_edges(&structure.edges[connection.edges.clone()]);
        }
        for fork in centered {
            self.center_fork(&structure, fork);
        }
    }

    /// Whether `pin` has its side to itself.
    pub(crate) fn is_alone(&self, pin: PinId) -> bool {
        self.graph.order().sides[side_of(self.graph, pin)].len() == 1
    }

    /// For each edge that is not straight, tries to bring it so near to the middle of its node that its end can slide
    /// to make it straight. An edge that cannot come so near, or for which the side has no room, is moved far enough
    /// out to meet the node's top or bottom.
    pub(crate) fn bring_within_reach(&mut self) {
        for (index, edge) in self.graph.bare_edges().iter().enumerate() {
            for end in 0..2 {
                let link = edge.links[end * (edge.links.len() - 1)];
                let (pins, reach) = (self.graph.graph().links()[link].pins, edge.reaches[end]);
                if self.is_straight[link] || reach == 0 || self.is_alone(pins[end]) || !self.is_alone(pins[1 - end]) {
                    continue;
                }
                let [own, next] = self.ends(index, end);
                let side = &self.graph.order().sides[side_of(self.graph, pins[end])];
                let surplus =
                    side.len().saturating_sub((2 * reach / WIRE_PITCH + 1) as usize).div_ceil(2).min(MOST_SIDE_ENDS);
                let distance = edge.side_distances[end];
                if distance > 0 && side[..surplus].contains(&pins[end]) {
                    self.separate(next, own, distance);
                } else if distance > 0 && side[side.len() - surplus..].contains(&pins[end]) {
                    self.separate(own, next, distance);
                } else {
                    let pairs = [[(own.0, own.1 - reach), next], [next, (own.0, own.1 + reach)]];
                    if self.system.try_all(&pairs, self.ceiling.max(self.system.height)) {
                        self.alignment.orders.extend(pairs);
                    } else if distance > 0 {
                        for (outer, [upper, lower]) in [(side[0], [next, own]), (side[side.len() - 1], [own, next])] {
                            if outer == pins[end] && self.system.least_difference(upper, lower) > Some(reach) {
                                self.separate(upper, lower, distance);
                            }
                        }
                    }
                }
            }
        }
    }

    /// The heights of an edge at its `end`, and one link further on.
    fn ends(&self, edge: usize, end: usize) -> [Term; 2] {
        let links = &self.graph.bare_edges()[edge].links;
        let pins = self.graph.graph().links()[links[end * (links.len() - 1)]].pins;
        [self.terms[pins[end]], self.terms[pins[1 - end]]]
    }

    /// Puts the two nodes of a connection in line.
    fn line_up(&mut self, structure: &Structure, connection: usize) {
        let edges = &structure.edges[structure.connections[connection].edges.clone()];
        let [from, to] = [0, 1].map(|end| self.ends(edges[0], end)[0]);
        self.tie(&[[from, to]]);
        if let &[edge] = edges {
            for &link in &self.graph.bare_edges()[edge].links {
                self.straighten(link);
            }
        }
    }

    /// Aligns the graph's [level pairs](Ordered::level_pairs), where that makes the drawing no higher.
    pub(crate) fn level(&mut self) {
        let ceiling = std::mem::replace(&mut self.ceiling, 0);
        for pair in self.graph.level_pairs() {
            self.tie(&[pair.map(|(block, offset)| (block.index() as u32, offset))]);
        }
        self.ceiling = ceiling;
    }

    /// Makes the terms of each pair equal, if that is possible for all.
    fn tie(&mut self, pairs: &[[Term; 2]]) -> bool {
        let both_ways: Vec<[Term; 2]> = pairs.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect();
        let is_possible = self.system.try_all(&both_ways, self.ceiling.max(self.system.height));
        self.alignment.ties.extend(pairs.iter().filter(|_| is_possible).map(|pair| pair.map(|term| term.0)));
        is_possible
    }

    /// Where one edge of a side is straight, moves those beside it out far enough to meet their node's top or bottom.
    fn make_room_for_side_ends(&mut self) {
        let (graph, layered) = (self.graph, self.graph.graph());
        let mut wanted: Vec<(PinId, (usize, usize))> = Vec::new();
        for (index, edge) in graph.bare_edges().iter().enumerate() {
            for end in (0..2).filter(|&end| edge.meets_tips[end]) {
                wanted.push((layered.links()[edge.links[end * (edge.links.len() - 1)]].pins[end], (index, end)));
            }
        }
        wanted.lean_sort_unstable();
        for &(pin, (edge, end)) in &wanted {
            let side = &graph.order().sides[side_of(graph, pin)];
            let is_straight = |other: &PinId| {
                let Ok(found) = wanted.binary_search_by_key(other, |entry| entry.0) else { return false };
                let (edge, end) = wanted[found].1;
                let links = &graph.bare_edges()[edge].links;
                self.is_straight[links[end * (links.len() - 1)]]
            };
            let is_outermost = [side.first(), side.last()].map(|outer| outer == Some(&pin));
            if is_outermost.contains(&true) && !is_straight(&pin) && side.iter().any(is_straight) {
                let ([own, next], distance) = (self.ends(edge, end), graph.bare_edges()[edge].side_distances[end]);
                let [upper, lower] = if is_outermost[0] { [next, own] } else { [own, next] };
                self.separate(upper, lower, distance);
            }
        }
    }

    /// Spreads the wires of several edges between two nodes evenly about those, if they are in line.
    fn center_parallel_edges(&mut self, edges: &[usize]) {
        let [from, to] = [0, 1].map(|end| self.ends(edges[0], end)[0]);
        let is_in_line = [[from, to], [to, from]].iter().all(|&[a, b]| self.system.least_difference(a, b) == Some(0));
        if is_in_line && self.graph.bare_edges()[edges[0]].links.len() > 1 {
            let wires: Vec<Term> = edges.iter().map(|&edge| self.ends(edge, 0)[1]).collect();
            self.center(from, &wires, Exit::default());
        }
    }

    fn center_fork(&mut self, structure: &Structure, fork: &Fork) {
        let (bare, end) = (self.graph.bare_edges(), fork.end);
        let edges = |&index: &usize| &structure.edges[structure.connections[index].edges.clone()];
        let first = edges(&fork.branches[0])[0];
        let mut branches = Vec::with_capacity(fork.branches.len());
        for parallel in fork.branches.iter().map(edges) {
            if let (true, &[edge]) = (fork.owns_branches, parallel) {
                // All links but the one at the fork are straightened, so that the branch bends right at the fork.
                let links = &bare[edge].links;
                self.straighten_all(if end == 0 { &links[1..] } else { &links[..links.len() - 1] });
            }
            branches.push(if fork.owns_branches {
                self.ends(parallel[0], 1 - end)[0]
            } else {
                self.ends(parallel[0], end)[1]
            });
        }
        let exit = Exit { distance: bare[first].side_distances[end], is_wanted: bare[first].meets_tips[end] };
        if fork.owns_branches || exit.is_wanted {
            self.center(self.ends(first, end)[0], &branches, exit);
        }
    }

    fn straighten_all(&mut self, links: &[LinkId]) {
        for &link in links {
            self.straighten(link);
        }
    }

    /// Puts `middle` halfway between the first and the last of `branches`, and if that is wanted or costs little, so
    /// far from both that they can use its `exit`.
    fn center(&mut self, middle: Term, branches: &[Term], exit: Exit) {
        let (first, last) = (branches[0], branches[branches.len() - 1]);
        let mut least_difference = |low: Term, high: Term| self.system.least_difference(low, high).unwrap_or(0);
        let width = least_difference(first, last)
            .max(2 * least_difference(first, middle))
            .max(2 * least_difference(middle, last));
        let inner = (branches.len() % 2 == 1).then(|| branches[branches.len() / 2]);
        let even_width = inner.map_or(0, |inner| 2 * least_difference(first, inner).max(least_difference(inner, last)));
        let pairs = |width: Unit| [[(first.0, first.1 + width / 2), middle], [(first.0, first.1 + width), last]];
        let is_near_exit = exit.is_wanted || width / 2 >= exit.distance - NEAR_EXIT;
        for width in [if is_near_exit { width.max(2 * exit.distance) } else { width }, width] {
            let is_affordable = even_width - width <= (width * MIDDLE_BRANCH_PERCENT / 100).max(LEAST_STEP);
            if let Some(inner) = inner.filter(|_| is_affordable) {
                let [upper, lower] = pairs(width.max(even_width));
                if self.tie(&[[middle, inner], upper, lower]) {
                    return;
                }
            }
            if self.tie(&pairs(width)) {
                return;
            }
        }
        // The fork stays lopsided, but at least its middle branch goes straight.
        if let Some(inner) = inner {
            self.tie(&[[middle, inner]]);
        }
    }
}
