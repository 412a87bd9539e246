//! Routes all wires one by one, then rips up a few at a time and routes them again while that lowers the price.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use smallvec::SmallVec;
use tierline_graph::NodeId;
use tierline_pipeline::fixed::{Wire, simplify};
use tierline_pipeline::{Buckets, Observer, Phase, Random, Spot, Unit};

use super::board::{Board, Drawn};
use super::marks::{BEND, CROSSING, FAULT};
use super::score::{Score, score};
use super::search::{Limits, Searcher};
use super::view::{across, along, spot};
use super::{slide, smooth, tags};
use crate::segment::distance;

/// How many beams a search expands before it gets greedier: a wire's first search, and the later ones.
const PATIENCE: [usize; 2] = [1000, 4000];

/// The patience of first searches while those before them have taken far more work than usual.
const HASTE: usize = 100;

/// At effort 1, the work that improving may take: so much for each wire, and no more than `MOST_WORK` plus a small
/// share of that for each.
const WORK_PER_WIRE: f64 = 150_000.0;
const MOST_WORK: f64 = 12_000_000.0;

/// Wires that still break a rule get this many times the work, unless more than one in `HOPELESS` does.
const FAULT_ALLOWANCE: u64 = 4;
const HOPELESS: usize = 5;

/// A wire is left alone after so many attempts in a row without a gain: three more for each crossing up to the second
/// number, and the third if it breaks a rule.
const FUTILE: [u32; 3] = [2, 12, 40];

/// Up to this many wires are taken to have detoured for each other only if they still meet.
const FEW: usize = 8;

/// One attempt rips up no more wires than this.
const MOST_RIPPED: usize = 12;

pub(super) struct Improver<'a, 'b> {
    board: &'a mut Board<'b>,
    searcher: Searcher,
    random: Random,
    /// The wires of each net.
    nets: Buckets<u32>,
    /// How many wires end at each node.
    degrees: BTreeMap<NodeId, usize>,
}

impl<'a, 'b> Improver<'a, 'b> {
    pub(super) fn new(board: &'a mut Board<'b>, seed: u64) -> Self {
        let members = board.field.wires.iter().zip(0..).map(|(wire, id)| (wire.strand.net as usize, id));
        let nets = Buckets::new(members.clone().map(|member| member.0 + 1).max().unwrap_or(0), members);
        let mut degrees = BTreeMap::new();
        board.field.wires.iter().flat_map(|wire| &wire.ends).for_each(|end| *degrees.entry(end.node).or_default() += 1);
        Self { board, searcher: Searcher::default(), random: Random::new(seed), nets, degrees }
    }

    /// Short wires come first, as they have the least choice.
    pub(super) fn route_all(&mut self, observer: &dyn Observer) -> ControlFlow<()> {
        let wires = &self.board.field.wires;
        let mut order: Vec<usize> = (0..wires.len()).collect();
        order.sort_by_key(|&wire| span(&wires[wire]));
        for (done, &wire) in order.iter().enumerate() {
            observer.progress(Phase::Routing, 0.3 * done as f64 / order.len() as f64)?;
            let is_late = self.searcher.work() as f64 > MOST_WORK / 2.0 + done as f64 * WORK_PER_WIRE / 4.0;
            let patience = if is_late { HASTE } else { PATIENCE[0] };
            let limits = Limits { ceiling: Unit::MAX, rival_price: FAULT, patience };
            let drawn =
                self.route(wire, limits).unwrap_or_else(|| tags::place(self.board, wire, direct(&wires[wire]), FAULT));
            self.board.put(wire, drawn);
        }
        ControlFlow::Continue(())
    }

    pub(super) fn improve(&mut self, effort: f64, observer: &dyn Observer) -> ControlFlow<()> {
        let count = self.board.drawn.len();
        let share = count as f64 * WORK_PER_WIRE;
        let (budget, start) = ((effort * share.min(MOST_WORK + share / 16.0)) as u64, self.searcher.work());
        let (mut order, mut failures): (Vec<usize>, _) = ((0..count).collect(), vec![0; count]);
        let mut is_open = true;
        while std::mem::take(&mut is_open) {
            self.random.shuffle(&mut order);
            let faulty = order.iter().filter(|&&wire| score(self.board, wire, &self.board.drawn[wire]).faults > 0);
            let for_faults =
                if faulty.count() > FEW + count / HOPELESS { budget / 2 } else { FAULT_ALLOWANCE * budget };
            for &wire in &order {
                let spent = self.searcher.work() - start;
                observer.progress(Phase::Routing, 0.3 + 0.6 * (spent as f64 / budget.max(1) as f64).min(1.0))?;
                let own = score(self.board, wire, &self.board.drawn[wire]);
                let allowance = if own.faults > 0 { for_faults } else { budget };
                if spent >= allowance || failures[wire] >= self.attempts(wire, &own, effort) {
                    continue;
                }
                (is_open, failures[wire]) = (true, failures[wire] + 1);
                let (gain, ripped) = self.attempt(wire, &own);
                if gain > BEND / 2 {
                    ripped.into_iter().for_each(|wire| failures[wire] = 0);
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// How many attempts without a gain `wire` is worth.
    fn attempts(&self, wire: usize, own: &Score, effort: f64) -> u32 {
        let count = self.board.drawn.len();
        let is_alone = own.neighbors.is_empty() && own.rivals.is_empty();
        let attempts = match () {
            () if is_alone && count <= FEW => u32::from(own.faults > 0) * FUTILE[0],
            () if own.faults > 0 => FUTILE[2].min(4 * count as u32),
            () if is_alone && own.price < span(&self.board.field.wires[wire]) + BEND => 0,
            () => (FUTILE[0] + 3 * own.crossings).min(FUTILE[1]).min(count as u32 - 1),
        };
        (f64::from(attempts) * effort.sqrt()).ceil() as u32
    }

    fn route(&mut self, wire: usize, limits: Limits) -> Option<Drawn> {
        // A search that starts in a crowd spends its patience on the many ways out.
        let crowds = self.board.field.wires[wire].ends.each_ref().map(|end| self.degrees[&end.node]);
        let start = usize::from(crowds[1] < crowds[0]);
        let mut points = self.searcher.find(self.board, wire, start, limits)?;
        smooth::uncurl(self.board, wire, &mut points);
        smooth::straighten(self.board, wire, &mut points);
        slide::pack(self.board, wire, &mut points, [-1, 1][self.random.below(2)]);
        Some(tags::place(self.board, wire, points, limits.rival_price))
    }

    /// `wire` and some of those that it is at odds with, in the order in which they are routed again.
    fn choose(&mut self, wire: usize, own: &Score) -> SmallVec<[usize; MOST_RIPPED]> {
        let mut others: SmallVec<[u32; 16]> = own.neighbors.iter().copied().collect();
        self.random.shuffle(&mut others);
        others.truncate(self.random.below(2));
        others.extend(own.rivals.iter().copied().take(3));
        let mut chosen = SmallVec::new();
        for other in std::iter::once(wire as u32).chain(others) {
            // What wires share stays where it is unless they all go.
            let net = &self.nets[self.board.field.wires[other as usize].strand.net as usize];
            let is_whole = chosen.len() + net.len() <= MOST_RIPPED && self.random.below(4) > 0;
            let start = chosen.len();
            for member in if is_whole { net } else { std::slice::from_ref(&other) } {
                if !chosen.contains(&(*member as usize)) {
                    chosen.push(*member as usize);
                }
            }
            self.random.shuffle(&mut chosen[start..]);
        }
        if self.random.below(3) == 0 {
            self.random.shuffle(&mut chosen);
        }
        chosen
    }

    /// Routes some wires again. One that takes the room of another ousts it. Returns the gain and the wires; without
    /// a gain, all is as before.
    fn attempt(&mut self, wire: usize, own: &Score) -> (Unit, SmallVec<[usize; MOST_RIPPED]>) {
        let mut queue = self.choose(wire, own);
        let mut old: Vec<(usize, Drawn)> = Vec::new();
        let mut gain: Unit = queue.iter().map(|&wire| self.rip(wire, &mut old)).sum();
        let bold_price = [CROSSING / 4, CROSSING, 4 * CROSSING, FAULT][self.random.below(4)];
        let mut next = 0;
        while let Some(&wire) = queue.get(next) {
            let may_oust = queue.len() < MOST_RIPPED;
            let rest: Unit = queue[next + 1..].iter().map(|&wire| self.least_price(wire)).sum();
            let rival_price = if may_oust { (bold_price << (next / 2)).min(FAULT) } else { FAULT };
            let limits = Limits { ceiling: gain - rest + 4 * BEND, rival_price, patience: PATIENCE[1] };
            let Some(drawn) = self.route(wire, limits) else { break };
            for &rival in score(self.board, wire, &drawn).rivals.iter().take(4).filter(|_| may_oust) {
                gain += self.rip(rival as usize, &mut old);
                queue.push(rival as usize);
            }
            gain -= score(self.board, wire, &drawn).price;
            self.board.put(wire, drawn);
            next += 1;
        }
        if next == queue.len() && gain >= 0 {
            return (gain, queue);
        }
        old.iter().for_each(|(wire, _)| _ = self.board.take(*wire));
        old.into_iter().for_each(|(wire, drawn)| self.board.put(wire, drawn));
        (0, queue)
    }

    /// Takes a wire off the board, notes how it first was, and returns what it cost.
    fn rip(&mut self, wire: usize, old: &mut Vec<(usize, Drawn)>) -> Unit {
        let drawn = self.board.take(wire);
        let price = score(self.board, wire, &drawn).price;
        if old.iter().all(|entry| entry.0 != wire) {
            old.push((wire, drawn));
        }
        price
    }

    fn least_price(&self, wire: usize) -> Unit {
        let wire = &self.board.field.wires[wire];
        if wire.strand.joints.iter().any(|&joint| self.board.at_joint[joint as usize].len() > 1) {
            0
        } else {
            span(wire)
        }
    }
}

/// The least distance between the ends of a wire.
fn span(wire: &Wire) -> Unit {
    let pairs = wire.ends[0].doors.iter().flat_map(|a| wire.ends[1].doors.iter().map(move |b| (a.tips, b.tips)));
    pairs.map(|(a, b)| distance(a.nearest(b.min), b.nearest(a.nearest(b.min)))).min().unwrap_or(0)
}

/// A route that heeds nothing, for a wire whose doors lead nowhere.
fn direct(wire: &Wire) -> Vec<Spot> {
    let [source, target] = [0, 1].map(|end| {
        let aim = wire.ends[1 - end].doors[0].tips.center();
        let doors = wire.ends[end].doors.iter();
        let door = doors.min_by_key(|door| distance(door.tips.center(), aim)).unwrap_or(&wire.ends[end].doors[0]);
        let tip = door.tips.center();
        [tip, spot(door.heading, along(door.heading, tip) + door.stub, across(door.heading, tip))]
    });
    let mut points = vec![source[0], source[1], Spot::new(source[1].x, target[1].y), target[1], target[0]];
    simplify(&mut points);
    points
}
