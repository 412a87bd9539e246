//! Lays the wires and links of every part.
//!
//! A part gets one *piece* in each cluster that it runs through. Parts that share a socket share their pieces, which
//! are cut into wires wherever one of the parts branches off.

use smallvec::SmallVec;

use super::Run;
use super::bundles::{self, Bundling};
use super::initial_order::Keys;
use super::layers::Layers;
use super::wiring::Wiring;
use crate::plan::climb;
use crate::{BlockKind, Buckets, ClusterId, Face, LayeredBuilder, LeanSort, LinkId, PinId};

/// A stretch of a part from one channel to another.
#[derive(Clone, Copy)]
struct Piece {
    cluster: ClusterId,
    from: u32,
    to: u32,
}

/// Names the pieces that are drawn as one: the bundle of their parts, their cluster, and whether they lead forward.
type Strand = (u32, ClusterId, bool);

/// Fills in the chains and the common pins of `wiring`.
pub(super) fn connect(
    run: &Run<'_>,
    layers: &Layers,
    wiring: &mut Wiring,
    keys: &Keys,
    bundling: Bundling<'_>,
    builder: &mut LayeredBuilder,
) {
    let pins_of = |part: usize| {
        wiring.ends[part].map(|(terminal, face)| wiring.terminals[terminal].pins[face as usize].unwrap_or_default())
    };
    let mut pieces = Buckets::with_capacity(run.parts.len());
    for part in 0..run.parts.len() {
        pieces.push(pieces_of(run, layers, wiring, part, pins_of(part), builder));
    }
    let common_pins = bundles::common_pins(run, |part| !pieces[part].is_empty(), builder.pins.len(), pins_of);
    let (bundles, ranks) = match bundling {
        Bundling::Together => (common_pins.iter().map(|pin| pin.map(|pin| pin.index() as u32)).collect(), Vec::new()),
        Bundling::Apart => (vec![None; run.parts.len()], Vec::new()),
        Bundling::SideBySide(wiring, graph, order) => (bundles::side_by_side(wiring, graph, order), order.ranks()),
    };
    // All blocks but the wires are the same as in the earlier wiring.
    builder.keys.iter_mut().zip(&ranks).for_each(|(key, &rank)| *key = rank.into());
    let key_of = |part: usize, piece: usize| match bundling {
        Bundling::SideBySide(wiring, graph, _) => {
            wiring.wires(graph, part).nth(piece).map_or(0.0, |wire| ranks[wire].into())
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
        linker.link_to(end);
        chains.push(linker.chain.drain(..));
    }
    (wiring.chains, wiring.common_pins) = (chains, common_pins);
}

impl Piece {
    fn strand(&self, bundle: u32) -> Strand {
        (bundle, self.cluster, self.from < self.to)
    }
}

fn pieces_of(
    run: &Run<'_>,
    layers: &Layers,
    wiring: &Wiring,
    index: usize,
    pins: [PinId; 2],
    builder: &LayeredBuilder,
) -> SmallVec<[Piece; 4]> {
    let part = run.part(index);
    let [mut at, goal] = pins.map(|pin| builder.channel(pin));
    let around = |position: usize| {
        let node = run.plan.sockets.all[part.sockets[position ^ usize::from(part.reversed)]].node;
        climb(run.graph, node, part.group).skip(1).map(|group| run.member_of(group))
    };
    let stairs = layers.stairs[index];
    let limit = stairs.map_or(u32::MAX, |target| layers.of_member[target].0);
    let mut pieces = SmallVec::new();
    let mut advance = |member: usize, to: u32| {
        let to = if stairs.is_some() { to.max(at) } else { to };
        if to != at {
            pieces.push(Piece { cluster: wiring.clusters[member], from: at, to });
        }
        at = to;
    };
    around(0).for_each(|member| advance(member, limit.min(layers.of_member[member].1 + 1)));
    let mut inside = run.member_of(part.group);
    for member in around(1).collect::<SmallVec<[usize; 4]>>().into_iter().rev() {
        advance(inside, layers.of_member[member].0);
        inside = member;
    }
    advance(inside, goal);
    // A label needs a wire. Where both ends are in one channel, the part makes a turn beside their layer.
    if pieces.is_empty() && run.labels_of(part).contains(&true) {
        let turn = if builder.pins[pins[0]].face == Face::East { goal - 1 } else { goal + 1 };
        let cluster = wiring.clusters[inside];
        pieces.extend([Piece { cluster, from: goal, to: turn }, Piece { cluster, from: turn, to: goal }]);
    }
    pieces
}

/// Follows one part from pin to pin.
struct Linker<'a> {
    builder: &'a mut LayeredBuilder,
    /// The channels at which each strand is cut, each with the west pin of the wire that starts there.
    cuts: Vec<(Strand, u32, Option<PinId>)>,
    /// By pin. Along a bundle, one end of each link has no other, so this finds the links that exist already.
    first_links: Vec<Option<LinkId>>,
    chain: Vec<LinkId>,
    reached: PinId,
    priority: u32,
}

impl<'a> Linker<'a> {
    fn new(builder: &'a mut LayeredBuilder, pieces: &Buckets<Piece>, bundles: &[Option<u32>]) -> Self {
        let mut cuts = Vec::new();
        for (pieces, bundle) in pieces.iter().zip(bundles).filter_map(|(pieces, bundle)| Some((pieces, (*bundle)?))) {
            cuts.extend(
                pieces.iter().flat_map(|piece| [piece.from, piece.to].map(|at| (piece.strand(bundle), at, None))),
            );
        }
        cuts.lean_sort_unstable();
        cuts.dedup();
        let first_links = vec![None; builder.pins.len() + 2 * (pieces.values().len() + cuts.len())];
        Self { builder, cuts, first_links, chain: Vec::new(), reached: PinId::default(), priority: 0 }
    }

    /// Passes the wires of `piece`. Those that do not exist yet are added, and start out at `key`.
    fn follow(&mut self, piece: &Piece, bundle: Option<u32>, key: f64) {
        let (low, high, forward) = (piece.from.min(piece.to), piece.from.max(piece.to), piece.from < piece.to);
        let Some(strand) = bundle.map(|bundle| piece.strand(bundle)) else {
            let wire = self.add_wire(piece.cluster, low, high, key);
            return self.pass(wire, forward);
        };
        let [first, last] = [low, high].map(|at| self.cuts.partition_point(|cut| (cut.0, cut.1) < (strand, at)));
        for index in (0..last - first).map(|step| if forward { first + step } else { last - 1 - step }) {
            let (_, low, known) = self.cuts[index];
            let wire = known.unwrap_or_else(|| self.add_wire(piece.cluster, low, self.cuts[index + 1].1, key));
            self.cuts[index].2 = Some(wire);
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
        pins.into_iter().for_each(|pin| _ = self.first_links[pin].get_or_insert(link));
        self.chain.push(link);
    }
}
