//! Tierline's own placement: straighten links one by one while the drawing stays low, then shorten the rest.
//!
//! Blocks and sliding pins are the variables of one system of difference constraints, so a node can have several
//! straight links on a side. Links are tried from the nearly straight to the steep, as seen in a rough placement.
//! Quadratic on small graphs; on large ones each trial is bounded by a constant.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use tierline_stages::{
    BlockId, BlockKind, Error, GoesOn, LeanSort, LinkId, Observer, Ordered, PIXEL, Phase, PinId, Placement, Placer,
    Unit, polled,
};

use crate::balancing::{Aligner, Alignment, LEAST_STEP};

use crate::centering::center;
use crate::chains::{Chains, ConstraintGraph, Vertical};
use crate::forks::Preference;
use crate::shortening::shorten;
use crate::slide;
use crate::system::{System, Term};

/// The share of extra height that straightening may add to any drawing. Most links that can be straight at all fit
/// within it.
const SPARE_HEIGHT: f64 = 0.1;

/// The share of extra height allowed for lining up chains and centring forks, which matter more to a reader than area.
const BALANCING_HEIGHT: f64 = 1.0;

/// `BALANCING_HEIGHT` holds for a tree. It is halved for a graph with this many more edges, in which symmetries show
/// less.
const HALVING_EDGES: f64 = 2.5;

/// The share of extra height that is left for the other links once chains and forks are placed.
const BALANCED_SPARE_HEIGHT: f64 = 0.03;

/// Removing short steps moves blocks, which may make new ones, but few.
const STEP_ROUNDS: usize = 2;

/// Trying every link takes quadratic time. Past this many, at effort 1, most are straightened without trial.
const MAX_TRIED_LINKS: f64 = 600.0;

/// How many variables a trial may move in a large graph. Those that would move more hardly ever succeed there.
const LARGE_TRIAL_LIMIT: usize = 60;

/// In a small graph a trial may move variables this often per link, plus the base: enough to move all of them several
/// times, so that the limit only cuts off the worst case.
const TRIAL_LIMIT_PER_LINK: usize = 40;
const BASE_TRIAL_LIMIT: usize = 1000;

/// Where there are few links each bend stands out more. So the height may grow by a further share of `FEW_LINKS_HEIGHT
/// / (links + FEW_LINKS_OFFSET)²`, which is 1 at three links and negligible at fifty.
const FEW_LINKS_HEIGHT: f64 = 50.0;
const FEW_LINKS_OFFSET: usize = 4;

/// Height granted on top of all shares, so that even a very low drawing can remove a small step.
const BASE_SPARE_HEIGHT: Unit = 10 * PIXEL;

/// Added to a link's steepness before that is weighted by how much its bend would stand out, so that the weight also
/// ranks links that are already level.
const BASE_STEEPNESS: Unit = 5 * PIXEL;

/// This many trials take a few milliseconds.
const TRIALS_PER_POLL: usize = 2000;

/// Further rounds of the rough placement hardly change the order in which links are tried.
const RELAXATION_ROUNDS: usize = 8;

/// As many straight links as fit a compact height, and the other links as short as those allow.
#[derive(Clone, Copy, Debug)]
pub struct Straightening {
    effort: f64,
    centers: bool,
    preference: Preference,
}

impl Default for Straightening {
    fn default() -> Self {
        Self::new()
    }
}

impl Straightening {
    /// The strategy at effort 1.
    pub const fn new() -> Self {
        Self { effort: 1.0, centers: false, preference: Preference::Mixed }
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

    /// At every fork of edges without ports, lets one branch go straight (`true`) or centres the fork (`false`). By
    /// default a fork is centred unless it has a main branch.
    #[must_use]
    pub const fn favoring_straight_edges(self, is_favored: bool) -> Self {
        Self { preference: if is_favored { Preference::Straight } else { Preference::Centered }, ..self }
    }
}

impl Placer for Straightening {
    fn place(&self, graph: &Ordered) -> Placement {
        self.place_after(graph, None, &|| true)
    }

    fn try_place(&self, graph: &Ordered, observer: &dyn Observer) -> Result<Placement, Error> {
        polled(observer, Phase::Placement, |goes_on| self.place_after(graph, None, goes_on))
    }
}

impl Straightening {
    /// Whether `graph` has too many alignable `links` for each to be tried. Chains and forks are worth it at any
    /// effort.
    pub(crate) fn is_large(&self, graph: &Ordered, links: usize) -> bool {
        let effort = if graph.bare_edges().is_empty() { self.effort } else { self.effort.max(1.0) };
        links as f64 > MAX_TRIED_LINKS * effort
    }

    /// Places `graph`, trying first the links that are nearly straight at the lines of `rough`, or else in a rough
    /// placement of its own.
    pub(crate) fn place_after(&self, graph: &Ordered, rough: Option<Vec<Unit>>, goes_on: GoesOn<'_>) -> Placement {
        let constraints = Chains::new(graph).constraint_graph(graph);
        let (highest, lowest) = (constraints.packed(Vertical::Up), constraints.packed(Vertical::Down));
        let mut links = graph.alignable_links();
        let rough = rough.unwrap_or_else(|| rough_placement(graph, &constraints, &highest, &lowest));
        sort_for_trial(graph, &rough, &mut links);
        let is_large = self.is_large(graph, links.len());
        let (at_once, lines) = if is_large { straighten_at_once(graph, &links) } else { (Vec::new(), highest) };
        let trial_limit =
            if is_large { LARGE_TRIAL_LIMIT } else { TRIAL_LIMIT_PER_LINK * links.len() + BASE_TRIAL_LIMIT };
        let (system, terms) = build_system(graph, lines, lowest, !is_large, trial_limit);
        let (alignment, is_straight) = (Alignment::default(), vec![false; graph.graph().links().len()]);
        let mut aligner = Aligner { graph, system, terms, ceiling: Unit::MAX, alignment, is_straight };
        for &(link, _) in &at_once {
            aligner.straighten(link);
        }
        let least = aligner.system.height;
        for &(link, _) in links.iter().take_while(|entry| graph.graph().links()[entry.0].priority > 0) {
            aligner.straighten(link);
        }
        let is_balanced = !is_large && !graph.bare_edges().is_empty();
        if is_balanced {
            let nodes = graph.graph().blocks().iter().filter(|block| block.kind == BlockKind::Node).count();
            let extra_edges = (graph.bare_edges().len() + 1).saturating_sub(nodes) as f64;
            aligner.ceiling = ceiling(graph, least, BALANCING_HEIGHT / (1.0 + extra_edges / HALVING_EDGES));
            aligner.balance(self.preference);
        }
        aligner.ceiling = ceiling(graph, least, if is_balanced { BALANCED_SPARE_HEIGHT } else { SPARE_HEIGHT });
        for (index, &(link, _)) in links.iter().enumerate() {
            if (index + 1).is_multiple_of(TRIALS_PER_POLL) && !goes_on() {
                break;
            }
            aligner.straighten(link);
        }
        if is_balanced {
            aligner.bring_within_reach();
        }
        aligner.level();
        let solve = |aligner: &Aligner<'_>| {
            shorten(graph, &aligner.system, &aligner.terms, &aligner.alignment, self.effort, goes_on)
        };
        let mut placement = solve(&aligner);
        for _ in (0..STEP_ROUNDS).filter(|_| is_balanced) {
            if !remove_short_steps(&mut aligner, &placement) {
                break;
            }
            placement = solve(&aligner);
        }
        if !is_balanced && (self.centers || (!graph.bare_edges().is_empty() && self.preference != Preference::Straight))
        {
            center(graph, &mut placement);
        }
        slide::finish(graph, placement, &links)
    }
}

/// Straightens each link of a bare edge that has a short step in `placement`, or else makes the step longer. Those at a
/// side with other edges are left out, since their ends can slide. Returns whether anything changed.
fn remove_short_steps(aligner: &mut Aligner<'_>, placement: &Placement) -> bool {
    let (graph, mut has_changed) = (aligner.graph, false);
    aligner.ceiling = aligner.system.height + 2 * LEAST_STEP;
    for &link in graph.bare_edges().iter().flat_map(|edge| &edge.links) {
        let pins = graph.graph().links()[link].pins;
        let [a, b] = pins.map(|pin| placement.lines[graph.graph().pins()[pin].block] + placement.offsets[pin]);

        if a != b && (a - b).abs() < LEAST_STEP && pins.iter().all(|&pin| aligner.is_alone(pin)) {
            let [upper, lower] = if a < b { pins } else { [pins[1], pins[0]] }.map(|pin| aligner.terms[pin]);
            has_changed |= aligner.straighten(link) || aligner.separate(upper, lower, LEAST_STEP);
        }
    }
    has_changed
}

/// How high the drawing may grow for straight links, when it could be `least` high.
fn ceiling(graph: &Ordered, least: Unit, share: f64) -> Unit {
    let pins = graph.graph().pins();
    let scarcity = FEW_LINKS_HEIGHT / (graph.graph().links().len() + FEW_LINKS_OFFSET).pow(2) as f64;
    // Fixed pins cannot slide, so only more height can straighten their links.
    let fixed = pins.iter().filter(|pin| pin.fixed).count() as f64 / pins.len().max(1) as f64;
    least + (least as f64 * (share + scarcity + fixed)) as Unit + BASE_SPARE_HEIGHT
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
    for &(_, [left, right]) in &straight {
        chains.extend(graph, left, right);
    }
    (straight, chains.lines(&chains.constraint_graph(graph).packed(Vertical::Up)))
}

/// States the gaps between blocks and the ranges of sliding pins as difference constraints, with `lines` as their first
/// solution. Also returns the vertical position of each pin as a term of that system.
///
/// `lowest` holds the lines of the blocks when all are packed downward against 0. Sliding pins start at the top of
/// their range if `pins_at_top`, and else at their usual offset.
fn build_system(
    graph: &Ordered,
    mut lines: Vec<Unit>,
    lowest: Vec<Unit>,
    pins_at_top: bool,
    trial_limit: usize,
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
    let mut system = System::new(lines, headroom, trial_limit);
    for gap in graph.gaps() {
        system.require(gap.upper.index() as u32, gap.lower.index() as u32, gap.distance);
    }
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
fn rough_placement(graph: &Ordered, constraints: &ConstraintGraph, highest: &[Unit], lowest: &[Unit]) -> Vec<Unit> {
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
    for block in ends.iter().flat_map(|end| end.0) {
        degrees[block] += 1.0;
    }
    for toward in Vertical::alternating(RELAXATION_ROUNDS) {
        pulls.fill(0);
        for &([a, b], offset) in &ends {
            pulls[a] += lines[b] + offset - lines[a];
            pulls[b] -= lines[b] + offset - lines[a];
        }
        for block in constraints.in_order(toward) {
            let wanted = lines[block] + (pulls[block] as f64 / f64::max(degrees[block], 1.0)) as Unit;
            constraints.approach(&mut lines, block, toward, wanted);
        }
    }
    lines
}

/// Sorts `links` into the order of their trials: by priority, then the least steep in the `rough` placement first, with
/// those favoured whose bend would stand out.
fn sort_for_trial(graph: &Ordered, rough: &[Unit], links: &mut [(LinkId, [PinId; 2])]) {
    let layered = graph.graph();
    links.sort_by_cached_key(|&(link, pins)| {
        let blocks = pins.map(|pin| layered.pins()[pin].block);
        let [left, right] = [0, 1].map(|end| rough[blocks[end]] + graph.seats()[pins[end]].offset);
        // A bend stands out most in the middle of an edge, and then at a side that has no other edge.
        let is_inner = blocks.iter().all(|&block| layered.blocks()[block].kind != BlockKind::Node);
        let is_lone = |end: usize| graph.order().sides[layered.pins()[pins[end]].face.of(blocks[end])].len() == 1;
        let prominence = 2 * u32::from(is_inner) + u32::from(is_lone(0)) + u32::from(is_lone(1));
        // A net that branches keeps its vertical segment, so a straight link saves it one bend and not two.
        let branches = layered.net(layered.net_of(pins[0])).len() > 2;
        (Reverse(layered.links()[link].priority), branches, ((left - right).abs() + BASE_STEEPNESS) >> prominence)
    });
}
