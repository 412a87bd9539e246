//! Lays the wires and links of every part.
//!
//! A part gets one *piece* in each cluster that it runs through. Parts that share an endpoint share their pieces, which
//! are cut into wires wherever one of the parts branches off.

use smallvec::SmallVec;
use tierline_nesting::{Run, climb};
use tierline_stages::{BlockKind, Buckets, ClusterId, Face, LayeredBuilder, LeanSort, LinkId, PinId};

use crate::crossings::initial_order::Keys;
use crate::layering::Layers;
use crate::normalization::bundles::Bundling;
use crate::normalization::{Mapping, bundles, lanes};

/// A stretch of a part from one channel to another.
#[derive(Clone, Copy)]
struct Piece {
    cluster: ClusterId,
    from: u32,
    to: u32,
}

/// Names the pieces that are drawn as one line.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SharedLine {
    bundle: u32,
    cluster: ClusterId,
    is_forward: bool,
}

/// A channel in which some part joins or leaves a shared line.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cut {
    line: SharedLine,
    channel: u32,
    /// The west pin of the wire that starts here, once it exists.
    wire: Option<PinId>,
}

/// Fills in the chains and the common pins of `mapping`.
pub(crate) fn connect(
    run: &Run<'_>,
    layers: &Layers,
    mapping: &mut Mapping,
    keys: &Keys,
    bundling: Bundling<'_>,
    builder: &mut LayeredBuilder,
) {
    let pins_of = |part: usize| {
        mapping.ends[part].map(|(terminal, face)| mapping.terminals[terminal].pins[face as usize].unwrap_or_default())
    };
    let (mut pieces, lanes) = (Buckets::with_capacity(run.parts.len()), lanes::of_wires(run, layers));
    for part in 0..run.parts.len() {
        let lane = lanes.get(part).copied().flatten();
        let cluster_of =
            |member: usize| lane.filter(|_| member == 0).map_or(mapping.clusters[member], |at| mapping.lanes[at]);
        let own = (!run.is_straight(part)).then(|| pieces_of(run, layers, cluster_of, part, pins_of(part), builder));
        pieces.push(own.unwrap_or_default());
    }
    let common_pins = bundles::common_pins(run, |part| !pieces[part].is_empty(), builder.pins.len(), pins_of);
    let (bundles, ranks) = match bundling {
        Bundling::Together => (common_pins.iter().map(|pin| pin.map(|pin| pin.index() as u32)).collect(), Vec::new()),
        Bundling::Apart => (vec![None; run.parts.len()], Vec::new()),
        Bundling::SideBySide(mapping, graph, order) => (bundles::side_by_side(mapping, graph, order), order.ranks()),
    };
    // All blocks but the wires are the same as in the earlier mapping.
    for (key, &rank) in builder.keys.iter_mut().zip(&ranks) {
        *key = rank.into();
    }
    let key_of = |part: usize, piece: usize| match bundling {
        Bundling::SideBySide(mapping, graph, _) => {
            mapping.wires(graph, part).nth(piece).map_or(0.0, |wire| ranks[wire].into())
        }
        _ => keys.parts[part],
    };
    let mut linker = Linker::new(builder, &pieces, &bundles);
    let mut chains = Buckets::with_capacity(run.parts.len());
    for part in 0..run.parts.len() {
        let [start, end] = pins_of(part);
        let edge = &run.graph[run.plan.route_of(run.part(part)).edge];
        (linker.reached, linker.priority) = (start, edge.options().straightness_priority());
        for (index, piece) in pieces[part].iter().enumerate() {
            linker.follow(piece, bundles[part], key_of(part, index));
        }
        if !run.is_straight(part) {
            linker.link_to(end);
        }
        chains.push(linker.chain.drain(..));
    }
    (mapping.chains, mapping.common_pins) = (chains, common_pins);
}

impl Piece {
    fn line(&self, bundle: u32) -> SharedLine {
        SharedLine { bundle, cluster: self.cluster, is_forward: self.from < self.to }
    }
}

/// `cluster_of` tells where the part runs while it is inside a member.
fn pieces_of(
    run: &Run<'_>,
    layers: &Layers,
    cluster_of: impl Fn(usize) -> ClusterId,
    index: usize,
    pins: [PinId; 2],
    builder: &LayeredBuilder,
) -> SmallVec<[Piece; 4]> {
    let part = run.part(index);
    let [mut at, goal] = pins.map(|pin| builder.channel(pin));
    let around = |position: usize| {
        let node = run.plan.endpoints.all[part.endpoints[position ^ usize::from(part.reversed)]].node;
        climb(run.graph, node, part.group).skip(1).map(|group| run.member_of(group))
    };
    let stairs = layers.stairs[index];
    // A part between two nodes of one layer goes straight into the groups of its later end, and turns back there if it
    // has to.
    let [first, second] = part.endpoints.map(|id| layers.of_member[run.member_at(id)]);
    let is_in_row = stairs.is_some() && first == second;
    let limit = stairs.map_or(u32::MAX, |target| layers.of_member[target].0);
    let mut pieces = SmallVec::new();
    let mut advance = |member: usize, to: u32| {
        let to = if stairs.is_some() && !is_in_row { to.max(at) } else { to };
        if to != at {
            pieces.push(Piece { cluster: cluster_of(member), from: at, to });
        }
        at = to;
    };
    for member in around(0).filter(|_| !is_in_row) {
        advance(member, limit.min(layers.of_member[member].1 + 1));
    }
    let mut inside = run.member_of(part.group);
    for member in around(1).collect::<SmallVec<[usize; 4]>>().into_iter().rev() {
        if !is_in_row {
            advance(inside, layers.of_member[member].0);
        }
        inside = member;
    }
    advance(inside, goal);
    // A label needs a wire. Where both ends are in one channel, the part makes a turn beside their layer.
    if pieces.is_empty() && run.labels_of(part).contains(&true) {
        // The layer of a gate is the border, so a part between two gates turns inside.
        let is_gate =
            |end: usize| run.plan.endpoints.is_inner(part, end) && !run.side_of(part.endpoints[end]).is_horizontal();
        let turns_back = (builder.pins[pins[0]].face == Face::East) != is_gate(usize::from(part.reversed));
        let turn = if turns_back { goal - 1 } else { goal + 1 };
        let cluster = cluster_of(inside);
        pieces.extend([Piece { cluster, from: goal, to: turn }, Piece { cluster, from: turn, to: goal }]);
    }
    pieces
}

/// Follows one part from pin to pin.
struct Linker<'a> {
    builder: &'a mut LayeredBuilder,
    /// Sorted.
    cuts: Vec<Cut>,
    /// By pin: its first link. On a shared line, every link is the only one at one of its pins, so this finds the links
    /// that exist already.
    first_links: Vec<Option<LinkId>>,
    chain: Vec<LinkId>,
    reached: PinId,
    priority: u32,
}

impl<'a> Linker<'a> {
    fn new(builder: &'a mut LayeredBuilder, pieces: &Buckets<Piece>, bundles: &[Option<u32>]) -> Self {
        let mut cuts = Vec::new();
        for (pieces, bundle) in pieces.iter().zip(bundles).filter_map(|(pieces, bundle)| Some((pieces, (*bundle)?))) {
            cuts.extend(pieces.iter().flat_map(|piece| {
                [piece.from, piece.to].map(|channel| Cut { line: piece.line(bundle), channel, wire: None })
            }));
        }
        cuts.lean_sort_unstable();
        cuts.dedup();
        let first_links = vec![None; builder.pins.len() + 2 * (pieces.values().len() + cuts.len())];
        Self { builder, cuts, first_links, chain: Vec::new(), reached: PinId::default(), priority: 0 }
    }

    /// Passes the wires of `piece`. Those that do not exist yet are added, and start out at `key`.
    fn follow(&mut self, piece: &Piece, bundle: Option<u32>, key: f64) {
        let (low, high, forward) = (piece.from.min(piece.to), piece.from.max(piece.to), piece.from < piece.to);
        let Some(line) = bundle.map(|bundle| piece.line(bundle)) else {
            let wire = self.add_wire(piece.cluster, low, high, key);
            return self.pass(wire, forward);
        };
        let [first, last] = [low, high].map(|at| self.cuts.partition_point(|cut| (cut.line, cut.channel) < (line, at)));
        for index in (0..last - first).map(|step| if forward { first + step } else { last - 1 - step }) {
            let Cut { channel: low, wire: known, .. } = self.cuts[index];
            let wire = known.unwrap_or_else(|| self.add_wire(piece.cluster, low, self.cuts[index + 1].channel, key));
            self.cuts[index].wire = Some(wire);
            self.pass(wire, forward);
        }
    }

    /// Adds a wire between two channels and returns its west pin, which its east pin follows.
    fn add_wire(&mut self, cluster: ClusterId, low: u32, high: u32, key: f64) -> PinId {
        let wire = self.builder.add_block(BlockKind::Wire, cluster, (low, high - 1), key);
        Face::BOTH.map(|face| self.builder.add_pin(wire, face, false))[0]
    }

    fn pass(&mut self, west: PinId, forward: bool) {
        let east = PinId::new(west.index() + 1);
        self.link_to(if forward { west } else { east });
        self.reached = if forward { east } else { west };
    }

    fn link_to(&mut self, pin: PinId) {
        let pins = [self.reached, pin];
        let known =
            pins.iter().filter_map(|&pin| self.first_links[pin]).find(|&link| self.builder.links[link].pins == pins);
        let link = known.unwrap_or_else(|| self.builder.add_link(pins[0], pins[1], 0));
        self.builder.links[link].priority = self.priority.max(self.builder.links[link].priority);
        for pin in pins {
            self.first_links[pin].get_or_insert(link);
        }
        self.chain.push(link);
    }
}
