//! Centres nodes between their two median neighbours, for edges that are drawn slanted. Linear after a sort.
//!
//! A node with an even number of links on its busier side is as near to them anywhere between the middle two. Making
//! one of those straight saves a bend of an orthogonal edge, but makes a tree of slanted ones lopsided.

use tierline_stages::{BlockId, BlockKind, Buckets, Face, LeanSort, Ordered, PinId, Placement, UnionFind, Unit};

/// A node may be blocked by one that moves later in the same round, so the pass is repeated.
const ROUNDS: usize = 3;

/// Moves nodes toward the middle of their neighbours, as far as the gaps allow. Blocks that are joined to a node by
/// straight, unbranched links move with it, as one chain.
pub(crate) fn center(graph: &Ordered, placement: &mut Placement) {
    let (layered, count) = (graph.graph(), graph.extents().len());
    let side = |pin: PinId| &graph.order().sides[layered.pins()[pin].face.of(layered.pins()[pin].block)];
    let block = |pin: PinId| layered.pins()[pin].block;
    let height = |placement: &Placement, pin: PinId| placement.lines[block(pin)] + placement.offsets[pin];
    let across = || {
        let links = layered.links().iter().map(|link| link.pins);
        links.filter(|&[a, b]| layered.pins()[a].face != layered.pins()[b].face)
    };
    let is_lone = |pin: PinId| side(pin).len() == 1 && layered.net(layered.net_of(pin)).len() == 2;
    let mut sets = UnionFind::new(count);
    for [a, b] in across().filter(|&[a, b]| is_lone(a) && is_lone(b) && height(placement, a) == height(placement, b)) {
        sets.join(block(a).index(), block(b).index());
    }
    for &(upper, lower) in graph.tethers() {
        sets.join(upper.index(), lower.index());
    }
    let (chain_of, chains) = sets.number();
    let chain = |block: BlockId| chain_of[block] as usize;
    let members = Buckets::new(chains, BlockId::range(count).map(|block| (chain(block), block)));
    let outward = across().flat_map(|[a, b]| [[a, b], [b, a]]).filter(|&[a, b]| chain(block(a)) != chain(block(b)));
    let key = |pin: PinId| 2 * chain(block(pin)) + layered.pins()[pin].face as usize;
    // By side of a chain: the links to other chains, each with its near pin first.
    let outer_links =
        Buckets::new(2 * chains, outward.collect::<Vec<_>>().into_iter().map(|pins| (key(pins[0]), pins)));
    let gaps = graph.gaps().iter().filter(|gap| chain(gap.upper) != chain(gap.lower));
    let gaps = Buckets::new(chains, gaps.flat_map(|&gap| [(chain(gap.upper), gap), (chain(gap.lower), gap)]));
    let busier_side = |chain: usize| {
        let [west, east] = Face::BOTH.map(|face| &outer_links[2 * chain + face as usize]);
        (west.len() != east.len()).then_some(if west.len() > east.len() { west } else { east })
    };
    let is_movable = |&chain: &usize| {
        let kinds = || members[chain].iter().map(|&block| layered.blocks()[block].kind);
        busier_side(chain).is_some_and(|busier_side| busier_side.len().is_multiple_of(2))
            && kinds().any(|kind| kind == BlockKind::Node)
    };
    let mut movable: Vec<usize> = (0..chains).filter(is_movable).collect();
    // Trees are centred from their leaves on.
    movable.lean_sort_by_key(|&chain| std::cmp::Reverse(layered.blocks()[members[chain][0]].first));
    let mut pulls: Vec<Unit> = Vec::new();
    for &own in (0..ROUNDS).flat_map(|_| &movable) {
        pulls.clear();
        pulls.extend(
            busier_side(own).into_iter().flatten().map(|&[near, far]| height(placement, far) - height(placement, near)),
        );
        pulls.lean_sort_unstable();
        let wanted = Unit::midpoint(pulls[pulls.len() / 2 - 1], pulls[pulls.len() / 2]);
        let shift = gaps[own].iter().fold(wanted, |shift, gap| {
            let slack = placement.lines[gap.lower] - placement.lines[gap.upper] - gap.distance;
            if chain(gap.upper) == own { shift.min(slack) } else { shift.max(-slack) }
        });
        // Less than half of the way would bend a straight link and still leave the node off centre.
        if 2 * shift.abs() >= wanted.abs() {
            for &block in &members[own] {
                placement.lines[block] += shift;
            }
        }
    }
}
