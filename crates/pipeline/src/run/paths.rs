//! Lays the wires and links of every part.
//!
//! A part gets one *piece* in each cluster that it runs through. Parts that share a socket share their pieces, which
//! are cut into wires wherever one of the parts branches off.

use smallvec::SmallVec;

use super::Run;
use super::initial_order::Keys;
use super::layers::Layers;
use super::wiring::Wiring;
use crate::plan::climb;
use crate::{BlockKind, Buckets, ClusterId, Face, LayeredBuilder, LinkId, PinId};

/// A stretch of a part from one channel to another.
#[derive(Clone, Copy)]
struct Piece {
    cluster: ClusterId,
    from: u32,
    to: u32,
}

/// Names the pieces that are drawn as one: the pin they have in common, their cluster, and whether they lead forward.
type Bundle = (PinId, ClusterId, bool);

/// Returns the links of each part.
pub(super) fn connect(
    run: &Run<'_>,
    layers: &Layers,
    wiring: &Wiring,
    keys: &Keys,
    builder: &mut LayeredBuilder,
) -> Buckets<LinkId> {
    let pins_of = |part: usize| {
        wiring.ends[part].map(|(terminal, face)| wiring.terminals[terminal].pins[face as usize].unwrap_or_default())
    };
    let mut pieces = Buckets::default();
    for part in 0..run.parts.len() {
        pieces.push(pieces_of(run, layers, wiring, part, pins_of(part), builder));
    }
    let shared = shared_pins(run, &pieces, builder.pins.len(), pins_of);
    let bundle = |pin: PinId, piece: &Piece| (pin, piece.cluster, piece.from < piece.to);
    // The channels at which each bundle is cut, each with the west pin of the wire that starts there.
    let mut cuts: Vec<(Bundle, u32, Option<PinId>)> = Vec::new();
    for (part, pin) in shared.iter().enumerate().filter_map(|(part, pin)| Some((part, (*pin)?))) {
        cuts.extend(
            pieces[part].iter().flat_map(|piece| [piece.from, piece.to].map(|at| (bundle(pin, piece), at, None))),
        );
    }
    cuts.sort_unstable();
    cuts.dedup();

    let mut linker =
        Linker { builder, first_links: Vec::new(), chain: Vec::new(), reached: PinId::default(), priority: 0 };
    let mut chains = Buckets::default();
    for part in 0..run.parts.len() {
        let [start, end] = pins_of(part);
        let edge = &run.graph[run.plan.routes.all[run.part(part).route as usize].edge];
        (linker.reached, linker.priority) = (start, edge.options().straightness_priority());
        for piece in &pieces[part] {
            let (low, high, forward) = (piece.from.min(piece.to), piece.from.max(piece.to), piece.from < piece.to);
            let Some(pin) = shared[part] else {
                let wire = linker.add_wire(piece.cluster, low, high, keys.parts[part]);
                linker.pass(wire, forward);
                continue;
            };
            let [first, last] =
                [low, high].map(|at| cuts.partition_point(|cut| (cut.0, cut.1) < (bundle(pin, piece), at)));
            for step in 0..last - first {
                let index = if forward { first + step } else { last - 1 - step };
                let (low, high) = (cuts[index].1, cuts[index + 1].1);
                let wire =
                    *cuts[index].2.get_or_insert_with(|| linker.add_wire(piece.cluster, low, high, keys.parts[part]));
                linker.pass(wire, forward);
            }
        }
        linker.link_to(end);
        chains.push(linker.chain.drain(..));
    }
    chains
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

/// For each part, the pin by which it is bundled with others: its source's if that has several wired parts, else its
/// target's. Labelled parts stay apart, so that a label names one edge.
fn shared_pins(
    run: &Run<'_>,
    pieces: &Buckets<Piece>,
    pin_count: usize,
    pins_of: impl Fn(usize) -> [PinId; 2],
) -> Vec<Option<PinId>> {
    let mut shared = vec![None; run.parts.len()];
    let may_share = |index: usize| {
        let part = run.part(index);
        let route = &run.plan.routes.all[part.route as usize];
        let crosses_borders = route.tops != route.nodes.map(Some) && !route.tops.contains(&None);
        !pieces[index].is_empty()
            && !run.labels_of(part).contains(&true)
            && (!crosses_borders || run.plan.levels.of(part.group).options.merge_hierarchy_edges())
    };
    let mut candidates: Vec<usize> = (0..run.parts.len()).filter(|&index| may_share(index)).collect();
    for end in 0..2 {
        let pin = |index: usize| pins_of(index)[end ^ usize::from(run.part(index).reversed)];
        let mut counts = vec![0_u32; pin_count];
        candidates.iter().for_each(|&index| counts[pin(index)] += 1);
        candidates.retain(|&index| {
            shared[index] = Some(pin(index)).filter(|&pin| counts[pin] > 1);
            shared[index].is_none()
        });
    }
    shared
}

/// Follows one part from pin to pin.
struct Linker<'a> {
    builder: &'a mut LayeredBuilder,
    /// By pin. Along a bundle, one end of each link has no other, so this finds the links that exist already.
    first_links: Vec<Option<LinkId>>,
    chain: Vec<LinkId>,
    reached: PinId,
    priority: u32,
}

impl Linker<'_> {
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
        self.first_links.resize(self.builder.pins.len(), None);
        let known =
            pins.iter().filter_map(|&pin| self.first_links[pin]).find(|&link| self.builder.links[link].pins == pins);
        let link = known.unwrap_or_else(|| self.builder.add_link(pins[0], pins[1], 0));
        self.builder.links[link].priority = self.priority.max(self.builder.links[link].priority);
        pins.into_iter().for_each(|pin| _ = self.first_links[pin].get_or_insert(link));
        self.chain.push(link);
    }
}
