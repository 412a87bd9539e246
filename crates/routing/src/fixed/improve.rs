//! Rip-up and reroute: removes a few wires at a time and routes them again, and keeps the
//! result unless it costs more. The work is bounded in proportion to the number of wires.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use smallvec::SmallVec;
use tierline_graph::{NodeId, Side};
use tierline_stages::fixed::{Terminal, Wire};
use tierline_stages::{Buckets, Random, Unit};

use super::leeway::FEW_WIRES;
use super::penalties::{BEND, CROSSING, FAULT};
use super::scene::{Drawn, Scene};
use super::score::{Score, score};
use super::search::{Limits, Searcher};
use super::{Progress, labels, slide, smooth};
use crate::segment::distance;

/// How many beams a search that is to improve a route expands before it gets greedier. It is wasted unless it finds a
/// good one.
const REROUTE_EXPANSIONS: usize = 4000;

/// The same for a wire that has no fault and little to gain.
const MINOR_EXPANSIONS: usize = 700;

/// The work that rerouting may take for each wire, at effort 1: enough for several attempts.
pub(super) const WORK_PER_WIRE: f64 = 150_000.0;

/// The same for a wire that has little to gain. A thin one is seldom hindered by those that were routed before it.
const MINOR_WORK_PER_WIRE: f64 = 3000.0;

/// Among more lines than this for each wire, all wires have little to gain, since it is lines that are in their way.
const MANY_LINES_PER_WIRE: usize = 12;

/// Beyond this much work in all, a wire adds only one part in `LARGE_WORK_DIVISOR` of its share, so that large drawings
/// stay quick.
pub(super) const LARGE_WORK: f64 = 12_000_000.0;
const LARGE_WORK_DIVISOR: f64 = 16.0;

/// Wires that still break a rule get this many times the work, since a fault is far worse than a crossing.
const FAULT_ALLOWANCE: u64 = 4;

/// For a wire of a crowded node that allowance is divided by this, since the wire may be closed up instead.
const CROWDED_DIVISOR: u64 = 16;

/// If more than one in this many wires breaks a rule, the drawing lacks room and more work would not help.
const MAX_FAULTY_RARITY: usize = 5;

/// A wire is left alone after this many attempts in a row without a gain. Most gains come in the first ones.
const BASE_ATTEMPTS: u32 = 2;

/// Each crossing is a chance for a gain, so it earns this many more attempts, up to a bound on their total.
const ATTEMPTS_PER_CROSSING: u32 = 3;
const MAX_ATTEMPTS: u32 = 12;

/// A wire that breaks a rule gets far more attempts, but only so many per wire: few wires allow few different attempts.
const FAULTY_ATTEMPTS: u32 = 40;
const FAULTY_ATTEMPTS_PER_WIRE: u32 = 4;

/// An attempt stops ripping up further wires at this many. The more it has, the less likely all find a better route.
const MAX_RIPPED: usize = 12;

/// How many of the wires that conflict with a wire are ripped up along with it, and how many more once it has a new
/// route. This keeps one wire's conflicts from filling the attempt.
const FIRST_RIVALS: usize = 3;
const LATER_RIVALS: usize = 4;

/// One in this many wires is ripped up without the rest of its net, and one in this many attempts routes its wires in a
/// random order. Both make repeated attempts differ.
const SINGLE_WIRE_RARITY: usize = 4;
const SHUFFLE_RARITY: usize = 3;

/// The possible costs of taking another wire's room at the start of an attempt, from almost free to forbidden. One is
/// drawn at random. It doubles with every second wire, so that wires cannot displace each other for ever.
const RIVAL_PRICES: [Unit; 4] = [CROSSING / 4, CROSSING, 4 * CROSSING, FAULT];

/// A search may return a route that costs this much more than the attempt can afford, as smoothing may still save that.
const CEILING_MARGIN: Unit = 4 * BEND;

/// The shares of the reported progress that first routes and rerouting take.
pub(super) const FIRST_PROGRESS: f64 = 0.3;
const REROUTE_PROGRESS: f64 = 0.6;

pub(super) struct Improver<'a, 'b> {
    pub scene: &'a mut Scene<'b>,
    pub progress: Progress<'a>,
    pub searcher: Searcher,
    random: Random,
    /// The wires of each net.
    nets: Buckets<u32>,
    /// How many wires end at each node.
    degrees: BTreeMap<NodeId, usize>,
}

impl<'a, 'b> Improver<'a, 'b> {
    pub(super) fn new(scene: &'a mut Scene<'b>, seed: u64, progress: Progress<'a>) -> Self {
        let members = scene.field.wires.iter().zip(0..).map(|(wire, id)| (wire.strand.net as usize, id));
        let nets = Buckets::new(members.clone().map(|member| member.0 + 1).max().unwrap_or(0), members);
        let mut degrees = BTreeMap::new();
        for end in scene.field.wires.iter().flat_map(|wire| &wire.ends) {
            *degrees.entry(end.node).or_default() += 1;
        }
        Self { scene, progress, searcher: Searcher::default(), random: Random::new(seed), nets, degrees }
    }

    pub(super) fn score(&self, wire: usize) -> Score {
        score(self.scene, wire, &self.scene.drawn[wire])
    }

    /// The wires that break a rule.
    pub(super) fn faulty(&self) -> ControlFlow<(), Vec<usize>> {
        let mut faulty = Vec::new();
        for wire in 0..self.scene.drawn.len() {
            self.progress.poll()?;
            faulty.extend((self.score(wire).faults > 0).then_some(wire));
        }
        ControlFlow::Continue(faulty)
    }

    pub(super) fn are_many(&self, faulty: usize) -> bool {
        faulty > FEW_WIRES + self.scene.drawn.len() / MAX_FAULTY_RARITY
    }

    pub(super) fn improve(&mut self, effort: f64) -> ControlFlow<()> {
        let count = self.scene.drawn.len();
        let work = |share: f64| (effort * share.min(LARGE_WORK + share / LARGE_WORK_DIVISOR)) as u64;
        let share = |wire: usize| if self.gains_little(wire) { MINOR_WORK_PER_WIRE } else { WORK_PER_WIRE };
        let (budget, start) = (work((0..count).map(share).sum()), self.searcher.work());
        let (mut order, mut failures): (Vec<usize>, _) = ((0..count).collect(), vec![0; count]);
        let mut is_open = true;
        while std::mem::take(&mut is_open) {
            self.random.shuffle(&mut order);
            let for_faults = if self.are_many(self.faulty()?.len()) {
                budget / 2
            } else {
                FAULT_ALLOWANCE * work(count as f64 * WORK_PER_WIRE)
            };
            for &wire in &order {
                let spent = self.searcher.work() - start;
                self.progress
                    .reach(FIRST_PROGRESS + REROUTE_PROGRESS * (spent as f64 / budget.max(1) as f64).min(1.0))?;
                let own = self.score(wire);
                let allowance = match own.faults {
                    0 => budget,
                    _ if self.scene.field.wires[wire].pitch.is_some() => for_faults / CROWDED_DIVISOR,
                    _ => for_faults,
                };
                if spent >= allowance || failures[wire] >= self.attempts(wire, &own, effort) {
                    continue;
                }
                (is_open, failures[wire]) = (true, failures[wire] + 1);
                let (gain, ripped) = self.attempt(wire, &own);
                if gain > BEND / 2 {
                    for wire in ripped {
                        failures[wire] = 0;
                    }
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// Whether a second route is unlikely to be much better than the first.
    fn gains_little(&self, wire: usize) -> bool {
        self.scene.leeways[wire].is_thin || self.scene.field.lines.len() > MANY_LINES_PER_WIRE * self.scene.drawn.len()
    }

    /// How many attempts without a gain `wire` is worth.
    fn attempts(&self, wire: usize, own: &Score, effort: f64) -> u32 {
        let count = self.scene.drawn.len();
        let is_alone = own.neighbors.is_empty() && own.rivals.is_empty();
        let attempts = match () {
            () if own.faults > 0 && !self.scene.field.wires[wire].tags.is_empty() => FAULTY_ATTEMPTS,
            () if is_alone && count <= FEW_WIRES => u32::from(own.faults > 0) * BASE_ATTEMPTS,
            () if own.faults > 0 => FAULTY_ATTEMPTS.min(FAULTY_ATTEMPTS_PER_WIRE * count as u32),
            () if is_alone && own.price < span(&self.scene.field.wires[wire]) + BEND => 0,
            () => (BASE_ATTEMPTS + ATTEMPTS_PER_CROSSING * own.crossings).min(MAX_ATTEMPTS).min(count as u32 - 1),
        };
        (f64::from(attempts) * effort.sqrt()).ceil() as u32
    }

    pub(super) fn route(&mut self, wire: usize, limits: Limits<'_>) -> Option<Drawn> {
        // The search starts at the node with fewer wires. At the other it would spend its expansions on the many ways
        // out.
        let degrees = self.scene.field.wires[wire].ends.each_ref().map(|end| self.degrees[&end.node]);
        let start = usize::from(degrees[1] < degrees[0]);
        let mut points = self.searcher.find(self.scene, wire, start, limits)?;
        smooth::remove_self_crossings(self.scene, wire, &mut points);
        smooth::straighten(self.scene, wire, &mut points);
        slide::pack(self.scene, wire, &mut points, [-1, 1][self.random.below(2)]);
        Some(labels::place(self.scene, wire, points, limits.rival_price))
    }

    /// The wires to rip up: `wire` and some that it crosses, comes near or breaks a rule with, in the order in which
    /// they are routed again.
    fn choose(&mut self, wire: usize, own: &Score) -> SmallVec<[usize; MAX_RIPPED]> {
        let mut others: SmallVec<[u32; 16]> = own.neighbors.iter().copied().collect();
        self.random.shuffle(&mut others);
        others.truncate(self.random.below(2));
        others.extend(own.rivals.iter().copied().take(FIRST_RIVALS));
        let mut chosen = SmallVec::new();
        for other in std::iter::once(wire as u32).chain(others) {
            // A segment that the wires of a net share can move only if all of them are ripped up.
            let net = &self.nets[self.scene.field.wires[other as usize].strand.net as usize];
            let is_whole = chosen.len() + net.len() <= MAX_RIPPED && self.random.below(SINGLE_WIRE_RARITY) > 0;
            let start = chosen.len();
            for member in if is_whole { net } else { std::slice::from_ref(&other) } {
                if !chosen.contains(&(*member as usize)) {
                    chosen.push(*member as usize);
                }
            }
            self.random.shuffle(&mut chosen[start..]);
        }
        if self.random.below(SHUFFLE_RARITY) == 0 {
            self.random.shuffle(&mut chosen);
        }
        chosen
    }

    /// Rips up some wires and routes them again. If a new route takes the room of another wire, that is ripped up too.
    /// Returns the cost saved and the wires; if the cost would rise, all routes are put back.
    fn attempt(&mut self, wire: usize, own: &Score) -> (Unit, SmallVec<[usize; MAX_RIPPED]>) {
        let (first, mut queue) = (wire, self.choose(wire, own));
        let mut old: Vec<(usize, Drawn)> = Vec::new();
        let mut gain: Unit = queue.iter().map(|&wire| self.rip(wire, &mut old)).sum();
        let first_rival_price = RIVAL_PRICES[self.random.below(RIVAL_PRICES.len())];
        let is_minor = own.faults == 0 && self.gains_little(wire);
        let (expansions, mut next) = (if is_minor { MINOR_EXPANSIONS } else { REROUTE_EXPANSIONS }, 0);
        while let Some(&wire) = queue.get(next) {
            let may_displace = queue.len() < MAX_RIPPED;
            let rest: Unit = queue[next + 1..].iter().map(|&wire| self.least_price(wire)).sum();
            let rival_price = if may_displace { (first_rival_price << (next / 2)).min(FAULT) } else { FAULT };
            let exits = if wire == first && own.faults > 0 { self.exits_for_labels(wire) } else { [None; 2] };
            let limits = Limits {
                ceiling: gain - rest + CEILING_MARGIN,
                rival_price,
                expansions,
                exits,
                progress: self.progress,
            };
            let Some(drawn) = self.route(wire, limits) else { break };
            for &rival in score(self.scene, wire, &drawn).rivals.iter().take(LATER_RIVALS).filter(|_| may_displace) {
                gain += self.rip(rival as usize, &mut old);
                queue.push(rival as usize);
            }
            gain -= score(self.scene, wire, &drawn).price;
            self.scene.put(wire, drawn);
            next += 1;
        }
        if next == queue.len() && gain >= 0 {
            return (gain, queue);
        }
        for (wire, _) in &old {
            self.scene.take(*wire);
        }
        for (wire, drawn) in old {
            self.scene.put(wire, drawn);
        }
        (0, queue)
    }

    /// The search knows nothing of labels, and may find the same route without room for them every time. So a wire with
    /// labels tries doors at random.
    fn exits_for_labels(&mut self, wire: usize) -> [Option<Side>; 2] {
        let own = &self.scene.field.wires[wire];
        let random_door =
            |end: &Terminal| end.doors.get(self.random.below(2 * end.doors.len())).map(|door| door.heading);
        if own.tags.is_empty() { [None; 2] } else { own.ends.each_ref().map(random_door) }
    }

    /// Removes a wire's route, saves it in `old` unless an earlier one is there, and returns what it cost.
    fn rip(&mut self, wire: usize, old: &mut Vec<(usize, Drawn)>) -> Unit {
        let drawn = self.scene.take(wire);
        let price = score(self.scene, wire, &drawn).price;
        if old.iter().all(|entry| entry.0 != wire) {
            old.push((wire, drawn));
        }
        price
    }

    /// A lower bound on the cost of any route. It is 0 for a wire that could run along others of its net.
    fn least_price(&self, wire: usize) -> Unit {
        let wire = &self.scene.field.wires[wire];
        if wire.strand.joints.iter().any(|&joint| self.scene.at_joint[joint as usize].len() > 1) {
            0
        } else {
            span(wire)
        }
    }
}

/// The least distance between the ends of a wire.
pub(super) fn span(wire: &Wire) -> Unit {
    let pairs = wire.ends[0].doors.iter().flat_map(|a| wire.ends[1].doors.iter().map(move |b| (a.tips, b.tips)));
    pairs.map(|(a, b)| distance(a.nearest(b.min), b.nearest(a.nearest(b.min)))).min().unwrap_or(0)
}
