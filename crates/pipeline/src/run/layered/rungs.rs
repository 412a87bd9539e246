//! Joins neighbours within a layer by one straight line, a *rung*, with its labels beside it. Linear.
//!
//! The orderer sees such an edge as in-layer links, which draw its ends together. Where they did end up next to each
//! other, the links are taken out again. A labelled rung keeps its wire, between the two nodes, as room for the labels.

use smallvec::SmallVec;
use tierline_graph::Side;

use super::Run;
use super::cells::Cells;
use super::terminals::Turn;
use super::wiring::Wiring;
use crate::units::{PIXEL, Spot, Unit};
use crate::{BlockId, Buckets, Layered, LeanSort, LinkId, Order, PinId};

/// Rungs between the same two nodes lie this far apart, where the nodes have the room.
const PITCH: Unit = 12 * PIXEL;

/// Closer than this, rungs are no easier to follow than links around the side.
const LEAST_PITCH: Unit = 5 * PIXEL;

pub(super) struct Rung {
    pub part: usize,
    /// The upper and the lower member.
    pub members: [usize; 2],
    /// The block that keeps room for its labels.
    pub wire: Option<BlockId>,
    /// How far right of the middle of both nodes it lies.
    pub offset: Unit,
}

/// Finds the rungs, and takes their links out of `graph`.
pub(super) fn extract(run: &Run<'_>, wiring: &mut Wiring, graph: Layered, mut order: Order) -> (Layered, Order) {
    let mut rungs: Vec<Rung> = (0..run.parts.len()).filter_map(|part| candidate(run, wiring, &graph, part)).collect();
    if rungs.is_empty() {
        return (graph, order);
    }
    let ranks = order.ranks();
    rungs.iter_mut().for_each(|rung| rung.members.lean_sort_by_key(|&member| ranks[wiring.blocks[member]]));
    rungs.lean_sort_by_key(|rung| rung.members);
    let rows = graph.rows(&order.sequence);
    let mut is_kept = Vec::with_capacity(rungs.len());
    for ladder in rungs.chunk_by_mut(|a, b| a.members == b.members) {
        let [upper, lower] = ladder[0].members.map(|member| wiring.blocks[member]);
        let row = &rows[graph.blocks()[upper].first as usize];
        let after = &row[row.partition_point(|&block| ranks[block] <= ranks[upper])..];
        let is_next = after.iter().find(|&&block| ladder.iter().all(|rung| rung.wire != Some(block))) == Some(&lower);
        let fits = is_next && spread(run, wiring, ladder);
        is_kept.extend(std::iter::repeat_n(fits, ladder.len()));
    }
    wiring.rungs = rungs.into_iter().zip(is_kept).filter_map(|(rung, is_kept)| is_kept.then_some(rung)).collect();
    if wiring.rungs.is_empty() {
        return (graph, order);
    }
    let mut places: Vec<(u32, bool)> = ranks.iter().map(|&rank| (rank, false)).collect();
    for rung in &wiring.rungs {
        rung.wire.into_iter().for_each(|wire| places[wire] = (ranks[wiring.blocks[rung.members[0]]], true));
        for id in run.part(rung.part).sockets {
            let is_upper = run.member_at(id) == rung.members[0];
            let terminal = &mut wiring.terminals[run.terminal_of(id)];
            terminal.side = if is_upper { Side::South } else { Side::North };
            terminal.attachment.side = run.flow.side_to_drawing(terminal.side);
            (terminal.uses, terminal.turn) = ([0; 2], Turn::Never);
        }
    }
    order.sequence.lean_sort_by_key(|&block| places[block]);
    unlink(wiring, graph, order)
}

/// `part` as a rung, if it joins bare ends of two leaves that are sure to stay one above the other.
fn candidate(run: &Run<'_>, wiring: &Wiring, graph: &Layered, index: usize) -> Option<Rung> {
    let part = run.part(index);
    let level = run.plan.levels.of(part.group);
    if !level.ruled || !level.columns {
        return None;
    }
    let sockets = part.sockets.map(|id| &run.plan.sockets.all[id]);
    let members = sockets.map(|socket| run.member_of(socket.node));
    let is_plain = |end: usize| {
        let (socket, node) = (sockets[end], &run.graph[sockets[end].node]);
        (socket.port.is_none() && socket.outer == 1 && !socket.inner && !socket.trimmed)
            && (!run.is_bordered(members[end]) && node.parent() == Some(part.group))
            && node.options().alignment().is_none()
    };
    let [a, b] = members.map(|member| graph.blocks()[wiring.blocks[member]]);
    let [has_tail_labels, has_labels, has_head_labels] = run.labels_of(part);
    let is_level = (a.first, a.last) == (b.first, b.last) && members[0] != members[1];
    if !is_level || !is_plain(0) || !is_plain(1) || has_tail_labels || has_head_labels {
        return None;
    }
    let wires: SmallVec<[BlockId; 2]> = wiring.wires(graph, index).collect();
    let is_beside = |&wire: &BlockId| (graph.blocks()[wire].first, graph.blocks()[wire].last) == (a.first, a.last);
    (a.first == a.last && wires.len() == usize::from(has_labels) && wires.iter().all(is_beside)).then(|| Rung {
        part: index,
        members,
        wire: wires.first().copied(),
        offset: 0,
    })
}

/// Gives the rungs between two members their offsets. Returns whether the facing sides are free and wide enough, and
/// every label has a free side.
fn spread(run: &Run<'_>, wiring: &Wiring, ladder: &mut [Rung]) -> bool {
    let (members, count) = (ladder[0].members, ladder.len() as Unit);
    let is_free = |member: usize, side: Side| {
        let sockets = run.plan.sockets.of(run.members[member]).iter();
        sockets.map(|&id| (run.plan.sockets.all[id].trimmed, wiring.terminals[run.terminal_of(id)].side)).all(
            // A self-loop from another side may lead around this one.
            |(is_trimmed, own)| own != side && (!is_trimmed || own == side.opposite()),
        )
    };
    let width = |member: usize| {
        let node = run.members[member];
        let is_group = run.plan.levels.is_group(node);
        let size = if is_group { run.interiors.sizes[run.plan.levels.index(node)] } else { run.graph[node].size() };
        run.flow.size(Spot::of_size(size)).x
    };
    let pitch = PITCH.min(width(members[0]).min(width(members[1])) / (count + 1));
    ladder.iter_mut().zip(0..).for_each(|(rung, index)| rung.offset = pitch * (2 * index + 1 - count) / 2);
    let mut inner = ladder.iter().skip(1).rev().skip(1);
    (count == 1 || pitch >= LEAST_PITCH)
        && inner.all(|rung| rung.wire.is_none())
        && is_free(members[0], Side::South)
        && is_free(members[1], Side::North)
}

/// Removes the links and pins of the rungs, and numbers the others anew.
fn unlink(wiring: &mut Wiring, graph: Layered, order: Order) -> (Layered, Order) {
    let mut parts = graph.parts;
    let (mut link_stays, mut pin_stays) = (vec![true; parts.links.len()], vec![true; parts.pins.len()]);
    for &link in wiring.rungs.iter().flat_map(|rung| &wiring.chains[rung.part]) {
        link_stays[link] = false;
        parts.links[link].pins.into_iter().for_each(|pin| pin_stays[pin] = false);
    }
    let (links, pins) = (renumber(&link_stays, LinkId::new), renumber(&pin_stays, PinId::new));
    retain(&mut parts.links, &link_stays);
    retain(&mut parts.pins, &pin_stays);
    retain(&mut wiring.sockets, &pin_stays);
    parts.links.iter_mut().for_each(|link| link.pins = link.pins.map(|pin| pins[pin].unwrap_or(pin)));
    let known = wiring.terminals.iter_mut().flat_map(|terminal| &mut terminal.pins).chain(&mut wiring.common_pins);
    known.for_each(|pin| *pin = pin.and_then(|pin| pins[pin]));
    let (mut chains, mut sides) = (Buckets::default(), Buckets::default());
    wiring.chains.iter().for_each(|chain| chains.push(chain.iter().filter_map(|&link| links[link])));
    order.sides.iter().for_each(|side| sides.push(side.iter().filter_map(|&pin| pins[pin])));
    wiring.chains = chains;
    (parts.build(), Order { sides, ..order })
}

fn renumber<T>(stays: &[bool], id: impl Fn(usize) -> T) -> Vec<Option<T>> {
    let mut numbers = 0..;
    stays.iter().map(|&stays| stays.then(|| numbers.next()).flatten().map(&id)).collect()
}

fn retain<T>(items: &mut Vec<T>, stays: &[bool]) {
    let mut stays = stays.iter();
    items.retain(|_| stays.next() == Some(&true));
}

/// Puts the ends of each rung right above each other, once the sizes of its nodes are known.
pub(super) fn align(run: &Run<'_>, wiring: &mut Wiring, cells: &Cells) {
    for rung in &wiring.rungs {
        for id in run.part(rung.part).sockets {
            let half = cells.all[run.member_at(id)].size.x / 2;
            wiring.terminals[run.terminal_of(id)].anchor.x = half + rung.offset;
        }
    }
}
