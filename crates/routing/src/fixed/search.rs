//! The cheapest way for one wire: A* (Hart, Nilsson and Raphael, 1968) over beams, without a grid.
//!
//! A *beam* is a range of parallel lines. It goes on straight or turns as a whole, so the work follows the number of
//! items met and not the number of coordinates. A search that takes long becomes weighted A*, with a growing weight.

use std::collections::BinaryHeap;

use tierline_graph::Side;
use tierline_stages::fixed::simplify;
use tierline_stages::{Spot, Unit};

use super::Progress;
use super::accesses::Accesses;
use super::advance::Advancer;
use super::closed_set::{Beam, ClosedSet, SegmentRole};
use super::penalties::{BEND, DirectedWire, FAULT};
use super::scene::Scene;
use super::view::{Strip, across, axis, sign, spot, turns};
use crate::segment::distance;

/// Each time that a search uses up its expansions, its estimate weighs twice as much. After this many times it gives
/// up, which also keeps the estimate from overflowing.
const MAX_DOUBLINGS: u32 = 20;
/// After this many doublings, a route without a fault is unlikely, and only a far greater weight makes the search
/// accept one. So from then on the weight doubles this many times at once.
const SINGLE_DOUBLINGS: u32 = 4;
/// A long wire needs beams just to get there, so it gets this many more expansions per tile between its ends.
const EXPANSIONS_PER_TILE: usize = 8;

/// For a thin wire, the estimate is raised from the start by its value divided by this. Among many wires it is always
/// too low.
const THIN_WEIGHT_DIVISOR: Unit = 4;

/// The work charged for expanding a beam, about that of entering a tile.
const WORK_PER_EXPANSION: u64 = 4;

/// Queueing this many beams anew takes as long as a unit of work.
const ENTRIES_PER_WORK: usize = 2;

/// The observer is asked after this many expansions, which take well under a millisecond.
const EXPANSIONS_PER_POLL: usize = 256;

/// What a search may spend.
#[derive(Clone, Copy)]
pub(super) struct Limits<'a> {
    /// Ways that cost more are of no interest.
    pub ceiling: Unit,
    /// The most that a fault with another wire costs.
    pub rival_price: Unit,
    /// How many beams are expanded before the search gets greedier.
    pub expansions: usize,
    /// For the source and the target: the only heading by which the wire may leave it.
    pub exits: [Option<Side>; 2],
    /// A search that is cancelled finds nothing.
    pub progress: Progress<'a>,
}

/// An entry of the queue: the negated estimated price of a beam, with the beam's number in the low 32 bits. Among equal
/// prices, the latest beam comes first.
type Entry = i128;

/// The scratch space of searches.
#[derive(Default)]
pub(super) struct Searcher {
    advancer: Advancer,
    closed_set: ClosedSet,
    beams: Vec<Beam>,
    queue: BinaryHeap<Entry>,
    /// The beams that have broken a rule. Most searches end without them, so they are queued only when needed.
    deferred: Vec<Beam>,
}

/// An access of the far end, in the coordinates of one heading.
struct Goal {
    strip: Strip,
    price: Unit,
    approach: Approach,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Approach {
    /// It faces the beam.
    Straight,
    /// It faces away.
    Around,
    /// It faces the lines that are lower (-1) or higher (1) than it.
    Sideways(i8),
}

struct Search<'a> {
    space: &'a mut Searcher,
    scene: &'a Scene<'a>,
    directed: DirectedWire<'a>,
    ends: &'a Accesses,
    /// By heading.
    goals: [Vec<Goal>; 4],
    doublings: u32,
    /// Beams that cost this much are deferred.
    threshold: Unit,
    /// The price of the `best` way, or the ceiling while there is none.
    price_to_beat: Unit,
    best: Option<Arrival>,
}

/// The end of a way: its last beam, and the goal that this meets.
#[derive(Clone, Copy)]
struct Arrival {
    beam: u32,
    goal: usize,
}

impl Searcher {
    pub(super) fn work(&self) -> u64 {
        self.advancer.work
    }

    /// Searches from the source (0) or the target (1). The result begins at the source.
    pub(super) fn find(
        &mut self,
        scene: &Scene<'_>,
        wire: usize,
        start: usize,
        limits: Limits<'_>,
    ) -> Option<Vec<Spot>> {
        self.beams.clear();
        self.queue.clear();
        self.deferred.clear();
        self.closed_set.reset(scene.tile_count());
        self.advancer.rival_price = limits.rival_price;
        self.advancer.interior = scene.interior(wire);
        let accesses = |end: usize| Accesses::new(scene, wire, end, limits.exits[end]);
        let (starts, ends) = (accesses(start), &accesses(1 - start));
        let directed = DirectedWire { start, ..DirectedWire::new(scene, wire) };
        let goals = Side::ALL.map(|heading| goals(ends, heading));
        let mut search = Search {
            space: self,
            scene,
            directed,
            ends,
            goals,
            doublings: 0,
            threshold: FAULT,
            price_to_beat: limits.ceiling,
            best: None,
        };
        let [origin, aim] = [start, 1 - start].map(|end| directed.wire.ends[end].doors[0].tips.center());
        for (parent, access) in (0..).zip(&starts.all) {
            let (heading, strip, cost) = (access.heading, access.strip, access.price);
            let role = if access.is_outermost { SegmentRole::First } else { SegmentRole::Inner };
            let line = across(heading, aim);
            search.send(Beam { heading, strip, role, cost, line, is_unturned: true, parent, is_first: true }, true);
        }
        search.run(
            limits.expansions + EXPANSIONS_PER_TILE * (distance(origin, aim) / scene.pitch()) as usize,
            limits.progress,
        );

        let Arrival { beam, goal } = search.best?;
        let mut points = self.trace(beam, &starts, ends, goal);
        if start == 0 {
            points.reverse();
        }
        simplify(&mut points);
        Some(points)
    }

    /// The way back from the `last` beam.
    fn trace(&self, last: u32, starts: &Accesses, ends: &Accesses, goal: usize) -> Vec<Spot> {
        let (mut beam, goal) = (&self.beams[last as usize], &ends.all[goal]);
        let mut line = beam.line.clamp(beam.strip.low.max(goal.strip.low), beam.strip.high.min(goal.strip.high));
        let mut points: Vec<Spot> = ends.lead(goal, line).collect();
        while !beam.is_first {
            let parent = &self.beams[beam.parent as usize];
            if parent.heading != beam.heading {
                let nearest = if parent.is_unturned { sign(beam.heading) * beam.strip.from } else { parent.line };
                let before = nearest.clamp(parent.strip.low, parent.strip.high);
                points.push(spot(parent.heading, sign(parent.heading) * line, before));
                line = before;
            }
            beam = parent;
        }
        points.extend(starts.lead(&starts.all[beam.parent as usize], line).rev());
        points
    }
}

fn goals(ends: &Accesses, heading: Side) -> Vec<Goal> {
    let goals = ends.all.iter().map(|end| {
        let approach = match end.heading {
            own if axis(own) != axis(heading) => Approach::Sideways(sign(own) as i8),
            own if own == heading => Approach::Around,
            _ => Approach::Straight,
        };
        Goal { strip: Strip::of(heading, end.strip.area(end.heading)), price: end.price, approach }
    });
    goals.collect()
}

impl Search<'_> {
    fn run(&mut self, expansions: usize, progress: Progress<'_>) {
        let mut left = expansions;
        while let Some(entry) = self.pop() {
            let (estimate, id) = (-(entry >> 32) as Unit, entry as u32);
            if estimate >= self.price_to_beat && self.best.is_some() {
                return;
            }
            let slack = self.slack();
            let Searcher { beams, closed_set, advancer, .. } = &mut *self.space;
            let beam = &mut beams[id as usize];
            let tile = self.scene.tile_at(spot(beam.heading, beam.strip.from, beam.strip.low));
            if !closed_set.narrow(tile, beam, slack) {
                continue;
            }
            closed_set.add(tile, *beam);
            advancer.work += WORK_PER_EXPANSION;
            self.expand(id);
            left -= 1;
            if left.is_multiple_of(EXPANSIONS_PER_POLL) && progress.poll().is_break() {
                return;
            }
            if left == 0 {
                if self.best.is_some() || self.doublings >= MAX_DOUBLINGS {
                    return;
                }
                let more = if self.doublings < SINGLE_DOUBLINGS { 1 } else { SINGLE_DOUBLINGS };
                (self.doublings, left) = ((self.doublings + more).min(MAX_DOUBLINGS), expansions / 2 + 1);
                self.space.advancer.work += (self.space.queue.len() / ENTRIES_PER_WORK) as u64;
                let waiting = std::mem::take(&mut self.space.queue).into_iter();
                self.space.queue = waiting
                    .map(|entry| entry as u32)
                    .filter_map(|id| self.entry(&self.space.beams[id as usize], id))
                    .collect();
            }
        }
    }

    fn pop(&mut self) -> Option<Entry> {
        let is_due = self.space.queue.peek().is_none_or(|entry| -(entry >> 32) as Unit >= self.threshold);
        if is_due && self.threshold < Unit::MAX {
            self.threshold = Unit::MAX;
            while let Some(beam) = self.space.deferred.pop() {
                self.push(beam);
            }
        }
        self.space.queue.pop()
    }

    /// A beam is dropped unless it is cheaper by this than an expanded one in the same place. It starts at a quarter of
    /// a bend, and grows as the search gets greedier.
    fn slack(&self) -> Unit {
        (BEND << (2 * self.doublings)) - BEND * 3 / 4
    }

    fn expand(&mut self, id: u32) {
        let beam = self.space.beams[id as usize];
        let Beam { heading, strip, .. } = beam;
        for (index, Goal { strip: at, price, approach }) in self.goals[heading as usize].iter().enumerate() {
            let may_end = || self.ends.all[index].is_outermost || beam.role != SegmentRole::Last;
            if *approach == Approach::Straight && at.meets(strip) && may_end() {
                let cost = beam.reach(at.from, at.low.max(strip.low), at.high.min(strip.high)).0 + price;
                if cost < self.price_to_beat {
                    (self.price_to_beat, self.best) = (cost, Some(Arrival { beam: id, goal: index }));
                }
            }
        }
        let child = Beam { parent: id, is_first: false, ..beam };
        let cost = beam.cost + strip.to + 1 - strip.from;
        self.send(Beam { strip: Strip { from: strip.to + 1, ..strip }, cost, ..child }, false);
        // A segment has some length before it turns.
        let has_turned = !beam.is_first && self.space.beams[beam.parent as usize].heading != heading;
        let from = strip.from + Unit::from(has_turned);
        if beam.role == SegmentRole::Last || from > strip.to {
            return;
        }
        for (turn, edge) in turns(heading).into_iter().zip([strip.low, strip.high]) {
            let strip = Strip::of(turn, Strip { from, low: edge, high: edge, ..strip }.area(heading));
            let (cost, line) = (beam.reach(from, edge, edge).0 + BEND, sign(heading) * from);
            let front =
                Beam { heading: turn, strip, role: SegmentRole::Inner, cost, line, is_unturned: false, ..child };
            self.send(front, true);
        }
    }

    /// Queues the beams that `front` splits into.
    fn send(&mut self, mut front: Beam, is_new: bool) {
        let tile = self.scene.tile_at(spot(front.heading, front.strip.from, front.strip.low));
        if (self.price_to_beat < Unit::MAX && self.entry(&front, 0).is_none())
            || !self.space.closed_set.narrow(tile, &mut front, self.slack())
        {
            return;
        }
        self.space.advancer.advance(self.scene, self.directed, front.heading, front.strip, is_new);
        for index in 0..self.space.advancer.rays.len() {
            let ray = self.space.advancer.rays[index];
            let (cost, line) = front.reach(ray.strip.from, ray.strip.low, ray.strip.high);
            let beam = Beam { strip: ray.strip, cost: cost + ray.price, line, ..front };
            if beam.role == SegmentRole::Inner && ray.spacing_price > 0 {
                self.push(Beam { cost: beam.cost + ray.spacing_price, ..beam });
                self.push(Beam { role: SegmentRole::Last, ..beam });
            } else {
                self.push(beam);
            }
        }
    }

    fn push(&mut self, beam: Beam) {
        if (self.threshold..self.price_to_beat).contains(&beam.cost) {
            self.space.deferred.push(beam);
        } else if let Some(entry) = self.entry(&beam, self.space.beams.len() as u32) {
            self.space.queue.push(entry);
            self.space.beams.push(beam);
        }
    }

    /// The place of `beam` in the queue, unless it cannot beat the best way so far.
    fn entry(&self, beam: &Beam, id: u32) -> Option<Entry> {
        if beam.cost >= self.price_to_beat {
            return None;
        }
        let rest = self.estimate(beam).filter(|rest| beam.cost + rest < self.price_to_beat)?;
        let weighted = if self.directed.leeway.is_thin { rest + rest / THIN_WEIGHT_DIVISOR } else { rest };
        Some(-Entry::from(beam.cost + (weighted << self.doublings)) << 32 | Entry::from(id))
    }

    /// The heuristic of A*: a lower bound on the rest of the way, in length and bends.
    fn estimate(&self, beam: &Beam) -> Option<Unit> {
        let Strip { from, low, high, .. } = beam.strip;
        let lines = if beam.is_unturned { [low, high] } else { [beam.line; 2] };
        let mut least = Unit::MAX;
        for &Goal { strip: at, price, approach } in &self.goals[beam.heading as usize] {
            let bends = match approach {
                Approach::Straight if at.from >= from && at.overlaps_across(beam.strip) => 0,
                _ if beam.role == SegmentRole::Last => continue,
                Approach::Straight | Approach::Around => 2,
                Approach::Sideways(1) if at.to >= from && high >= at.low => 1,
                Approach::Sideways(-1) if at.to >= from && low <= at.low => 1,
                Approach::Sideways(_) => 3,
            };
            let length = (at.from - from).max(from - at.to).max(0) + (at.low - lines[1]).max(lines[0] - at.high).max(0);
            least = least.min(length + bends * BEND + price);
        }
        (least < Unit::MAX).then_some(least)
    }
}
