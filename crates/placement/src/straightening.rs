//! Tierline's own placement: straighten links one by one while the drawing stays low, then shorten the rest.
//!
//! Blocks and sliding pins are the variables of one system of difference constraints, so a node can have several
//! straight links on a side. Links are tried from the nearly straight to the steep, as seen in a rough placement.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use tierline_pipeline::{BlockId, BlockKind, LeanSort, LinkId, Ordered, PIXEL, PinId, Placement, Placer, Unit};

use crate::centering::center;
use crate::chains::{Chains, Stack};
use crate::shortening::shorten;
use crate::slide;
use crate::system::{System, Term};

/// The share by which any drawing may grow higher. Most links that can be straight at all fit within it.
const SPARE_HEIGHT: f64 = 0.1;

/// Trying every link takes quadratic time. Past this many, at effort 1, most are straightened without trial.
const MOST_TRIED_LINKS: f64 = 600.0;

/// How many variables a trial may move in a large graph. Those that would move more hardly ever succeed there.
const PATIENCE: usize = 60;

/// After these, the rough placement no longer changes which links look promising.
const RELAXATION_ROUNDS: usize = 8;

/// As many straight links as fit a compact height, and the other links as short as those allow.
#[derive(Clone, Copy, Debug)]
pub struct Straightening {
    effort: f64,
    centers: bool,
}

impl Default for Straightening {
    fn default() -> Self {
        Self::new()
    }
}

impl Straightening {
    /// The strategy at effort 1.
    pub const fn new() -> Self {
        Self { effort: 1.0, centers: false }
    }

    /// Scales the work that may be spent. It grows in proportion to the size of the graph.
    #[must_use]
    pub const fn with_effort(self, effort: f64) -> Self {
        Self { effort, ..self }
    }

    /// Centres a node between its two middle neighbours in place of lining it up with one. That suits slanted edges.
    #[must_use]
    pub const fn centering(self) -> Self {
        Self { centers: true, ..self }
    }
}

impl Placer for Straightening {
    fn place(&self, graph: &Ordered) -> Placement {
        let stack = Chains::new(graph).stack(graph);
        let (highest, lowest) = (stack.packed(0), stack.packed(1));
        let mut links = graph.alignable_links();
        sort_by_promise(graph, &relax(graph, &stack, &highest, &lowest), &mut links);
        let is_large = links.len() as f64 > MOST_TRIED_LINKS * self.effort;
        let (mut straight, lines) = if is_large { straighten_at_once(graph, &links) } else { (Vec::new(), highest) };
        let patience = if is_large { PATIENCE } else { 40 * links.len() + 1000 };
        let (mut system, terms) = constraints(graph, lines, lowest, !is_large, patience);
        let mut is_straight = vec![false; graph.graph().links().len()];
        for &(link, [left, right]) in &straight {
            is_straight[link] = system.try_equate(terms[left], terms[right], Unit::MAX);
        }
        let ceiling = ceiling(graph, system.height);
        for &(link, [left, right]) in links.iter().filter(|entry| !is_straight[entry.0]) {
            let ceiling = if graph.graph().links()[link].priority > 0 { Unit::MAX } else { ceiling.max(system.height) };
            straight.extend(system.try_equate(terms[left], terms[right], ceiling).then_some((link, [left, right])));
        }
        let mut placement = shorten(graph, &system, &terms, &straight, self.effort);
        if self.centers {
            center(graph, &mut placement);
        }
        slide::finish(graph, placement, &links)
    }
}

/// How high the drawing may grow for straight links, when it could be `least` high.
fn ceiling(graph: &Ordered, least: Unit) -> Unit {
    let pins = graph.graph().pins();
    // Where there are few links each bend stands out more, and fixed pins have no other way to lose theirs.
    let scarcity = 50.0 / (graph.graph().links().len() + 4).pow(2) as f64;
    let fixed = pins.iter().filter(|pin| pin.fixed).count() as f64 / pins.len().max(1) as f64;
    least + (least as f64 * (SPARE_HEIGHT + scarcity + fixed)) as Unit + 10 * PIXEL
}

/// In a large graph each trial can move much of the drawing. But links that neither cross nor share a side can always
/// be straight together, so those are taken without trial. Returns them, and lines with which they are straight.
fn straighten_at_once(graph: &Ordered, links: &[(LinkId, [PinId; 2])]) -> (Vec<(LinkId, [PinId; 2])>, Vec<Unit>) {
    let layered = graph.graph();
    // By channel: the rank at the right end of each taken link, by the rank at its left.
    let mut taken: Vec<BTreeMap<u32, u32>> = vec![BTreeMap::new(); layered.layer_count() + 1];
    let fits = |&(_, pins): &(LinkId, [PinId; 2])| {
        let ([left, right], taken) =
            (pins.map(|pin| graph.ranks()[layered.pins()[pin].block]), &mut taken[layered.channel(pins[0])]);
        taken.range(..left).next_back().is_none_or(|(_, &above)| above < right)
            && taken.range(left..).next().is_none_or(|(&next, &below)| next > left && below > right)
            && taken.insert(left, right).is_none()
    };
    let mut straight: Vec<_> = links.iter().copied().filter(fits).collect();
    straight.lean_sort_by_key(|entry| layered.channel(entry.1[0]));
    let mut chains = Chains::new(graph);
    straight.iter().for_each(|&(_, [left, right])| chains.extend(graph, left, right));
    (straight, chains.lines(&chains.stack(graph).packed(0)))
}

/// The gaps and seats as a system that `lines` solves, and the height of each pin in its terms. `lowest` are the
/// lines when all is packed against 0 from above. Pins start at the top of their seats, or at their usual place.
fn constraints(
    graph: &Ordered,
    mut lines: Vec<Unit>,
    lowest: Vec<Unit>,
    pins_at_top: bool,
    patience: usize,
) -> (System, Vec<Term>) {
    let mut headroom: Vec<Unit> = lowest.into_iter().map(|line| -line).collect();
    let mut terms = Vec::with_capacity(graph.seats().len());
    for (pin, seat) in graph.graph().pins().iter().zip(graph.seats()) {
        terms.push(if seat.slides() { (lines.len() as u32, 0) } else { (pin.block.index() as u32, seat.offset) });
        if seat.slides() {
            lines.push(lines[pin.block] + if pins_at_top { seat.min } else { seat.offset });
            headroom.push(headroom[pin.block] - seat.max);
        }
    }
    let mut system = System::new(lines, headroom, patience);
    graph
        .gaps()
        .iter()
        .for_each(|gap| system.require(gap.upper.index() as u32, gap.lower.index() as u32, gap.distance));
    for side in graph.order().sides.iter() {
        for (slot, &pin) in side.iter().enumerate().filter(|(_, pin)| graph.seats()[**pin].slides()) {
            let (seat, block) = (graph.seats()[pin], graph.graph().pins()[pin].block.index() as u32);
            system.require(block, terms[pin].0, seat.min);
            system.require(terms[pin].0, block, -seat.max);
            if let Some(pitch) = seat.pitch.filter(|_| graph.seats()[side[slot - 1]].slides()) {
                system.require(terms[side[slot - 1]].0, terms[pin].0, pitch);
            }
        }
    }
    (system, terms)
}

/// A rough placement: from the middle, each block moves toward the mean of its neighbours as far as there is room.
fn relax(graph: &Ordered, stack: &Stack, highest: &[Unit], lowest: &[Unit]) -> Vec<Unit> {
    let mut lines: Vec<Unit> = highest.iter().zip(lowest).map(|(high, low)| (high + low).div_euclid(2)).collect();
    let ends: Vec<([BlockId; 2], Unit)> = graph
        .graph()
        .links()
        .iter()
        .map(|link| {
            (
                link.pins.map(|pin| graph.graph().pins()[pin].block),
                graph.seats()[link.pins[1]].offset - graph.seats()[link.pins[0]].offset,
            )
        })
        .collect();
    let (mut pulls, mut degrees) = (vec![0; lines.len()], vec![0.0; lines.len()]);
    ends.iter().flat_map(|end| end.0).for_each(|block| degrees[block] += 1.0);
    for toward in (0..RELAXATION_ROUNDS).map(|round| round % 2) {
        pulls.fill(0);
        for &([a, b], offset) in &ends {
            pulls[a] += lines[b] + offset - lines[a];
            pulls[b] -= lines[b] + offset - lines[a];
        }
        for block in stack.in_order(toward) {
            let wanted = lines[block] + (pulls[block] as f64 / f64::max(degrees[block], 1.0)) as Unit;
            stack.approach(&mut lines, block, toward, wanted);
        }
    }
    lines
}

fn sort_by_promise(graph: &Ordered, rough: &[Unit], links: &mut [(LinkId, [PinId; 2])]) {
    let layered = graph.graph();
    links.sort_by_cached_key(|&(link, pins)| {
        let blocks = pins.map(|pin| layered.pins()[pin].block);
        let [left, right] = [0, 1].map(|end| rough[blocks[end]] + graph.seats()[pins[end]].offset);
        // A bend stands out most in the middle of an edge, and then at a side that has no other edge.
        let is_inner = blocks.iter().all(|&block| layered.blocks()[block].kind != BlockKind::Node);
        let is_lone = |end: usize| graph.order().sides[layered.pins()[pins[end]].face.of(blocks[end])].len() == 1;
        let prominence = 2 * u32::from(is_inner) + u32::from(is_lone(0)) + u32::from(is_lone(1));
        // A net that branches keeps its trunk, so a straight link saves it one bend and not two.
        let branches = layered.net(layered.net_of(pins[0])).len() > 2;
        (Reverse(layered.links()[link].priority), branches, ((left - right).abs() + 5 * PIXEL) >> prominence)
    });
}
