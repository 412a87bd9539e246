//! The cheapest way for one wire: A* (Hart, Nilsson and Raphael, 1968) over beams, without a grid.
//!
//! A beam is a rectangle of parallel lines that all cost the same. It goes on straight or turns as a whole, so the
//! work follows the number of things met and not the number of coordinates. A search that takes long grows greedier.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use tierline_graph::Side;
use tierline_pipeline::fixed::simplify;
use tierline_pipeline::{Spot, Unit};

use super::board::Board;
use super::cast::Caster;
use super::marks::{BEND, Traveler};
use super::openings::Openings;
use super::view::{Strip, across, along, axis, distance, sign, spot, turns};

/// Each time that a search runs out of patience, its estimate weighs twice as much; after this many it gives up.
const MOST_DOUBLINGS: u32 = 20;

/// Which segment of its wire a beam is. Each may do what those before it may.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// It runs too close to another to turn again.
    Last,
    Inner,
    First,
}

#[derive(Clone, Copy)]
struct Beam {
    heading: Side,
    strip: Strip,
    rank: Rank,
    /// The price of reaching the start of `line`. Other lines cost their distance from it more.
    cost: Unit,
    line: Unit,
    /// Whether all lines cost the same, since the wire has not turned yet.
    is_loose: bool,
    parent: Option<u32>,
    opening: u32,
    /// The beam that was expanded before it in the same tile and heading.
    earlier: Option<u32>,
}

impl Beam {
    /// The price of reaching `to` along the heading, at the nearest line from `low` to `high`, and that line.
    fn reach(&self, to: Unit, low: Unit, high: Unit) -> (Unit, Unit) {
        let line = self.line.clamp(low, high);
        (self.cost + to - self.strip.from + if self.is_loose { 0 } else { (line - self.line).abs() }, line)
    }
}

/// What a search may spend.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// Ways that cost more are of no interest.
    pub ceiling: Unit,
    /// The most that a fault with another wire costs.
    pub rival_price: Unit,
    /// How many beams are expanded before the search gets greedier.
    pub patience: usize,
}

/// The scratch space of searches.
#[derive(Default)]
pub(super) struct Searcher {
    caster: Caster,
    beams: Vec<Beam>,
    /// By estimated price, and then the one that got further first.
    queue: BinaryHeap<Reverse<(Unit, Unit, u32)>>,
    /// By tile and heading, the beam that was expanded last.
    latest: Vec<Option<u32>>,
    touched: Vec<usize>,
}

struct Search<'a> {
    space: &'a mut Searcher,
    board: &'a Board<'a>,
    traveler: Traveler<'a>,
    goals: &'a Openings,
    doublings: u32,
    /// The price to beat, and the beam and goal that have it.
    best: (Unit, Option<(u32, usize)>),
}

impl Searcher {
    pub(super) fn work(&self) -> u64 {
        self.caster.work
    }

    pub(super) fn find(&mut self, board: &Board<'_>, wire: usize, limits: Limits) -> Option<Vec<Spot>> {
        self.beams.clear();
        self.queue.clear();
        self.latest.resize(4 * board.tile_count(), None);
        self.touched.drain(..).for_each(|slot| self.latest[slot] = None);
        self.caster.rival_price = limits.rival_price;
        let (starts, goals) = (Openings::new(board, wire, 0), Openings::new(board, wire, 1));
        let traveler = Traveler::new(board.field, wire);
        let mut search =
            Search { space: self, board, traveler, goals: &goals, doublings: 0, best: (limits.ceiling, None) };
        let [source, aim] = [0, 1].map(|end| traveler.wire.ends[end].doors[0].tips.center());
        for (opening, start) in (0..).zip(&starts.all) {
            let (heading, strip, cost) = (start.heading, start.strip, start.price);
            let rank = if start.is_outermost { Rank::First } else { Rank::Inner };
            let line = across(heading, aim);
            search.send(
                Beam { heading, strip, rank, cost, line, is_loose: true, parent: None, opening, earlier: None },
                true,
            );
        }
        search.run(limits.patience + 8 * (distance(source, aim) / board.pitch()) as usize);
        let (beam, goal) = search.best.1?;
        Some(self.trace(beam, &starts, &goals, goal))
    }

    fn trace(&self, last: u32, starts: &Openings, goals: &Openings, goal: usize) -> Vec<Spot> {
        let (mut beam, goal) = (&self.beams[last as usize], &goals.all[goal]);
        let mut line = beam.line.clamp(beam.strip.low.max(goal.strip.low), beam.strip.high.min(goal.strip.high));
        let mut points: Vec<Spot> = goals.lead(goal, line).collect();
        while let Some(parent) = beam.parent.map(|parent| &self.beams[parent as usize]) {
            if parent.heading != beam.heading {
                let nearest = if parent.is_loose { sign(beam.heading) * beam.strip.from } else { parent.line };
                let before = nearest.clamp(parent.strip.low, parent.strip.high);
                points.push(spot(parent.heading, sign(parent.heading) * line, before));
                line = before;
            }
            beam = parent;
        }
        points.extend(starts.lead(&starts.all[beam.opening as usize], line).rev());
        points.reverse();
        simplify(&mut points);
        points
    }
}

impl Search<'_> {
    fn run(&mut self, patience: usize) {
        let mut left = patience;
        while let Some(Reverse((estimate, _, id))) = self.space.queue.pop() {
            if estimate >= self.best.0 && (self.doublings == 0 || self.best.1.is_some()) {
                return;
            }
            if !self.claim(id) {
                continue;
            }
            self.expand(id);
            left -= 1;
            if left == 0 {
                if self.best.1.is_some() || self.doublings == MOST_DOUBLINGS {
                    return;
                }
                (self.doublings, left) = (self.doublings + 1, patience / 2 + 1);
                let waiting = std::mem::take(&mut self.space.queue).into_iter();
                let entries = waiting.filter_map(|Reverse((.., id))| self.entry(&self.space.beams[id as usize], id));
                self.space.queue = entries.collect();
            }
        }
    }

    /// Narrows a beam to the lines that no earlier one reached as cheaply, and returns whether any are left.
    fn claim(&mut self, id: u32) -> bool {
        let Searcher { beams, latest, touched, caster, .. } = &mut *self.space;
        let mut beam = beams[id as usize];
        let slot = 4 * self.board.tile_at(spot(beam.heading, beam.strip.from, beam.strip.low)) + beam.heading as usize;
        let slack = (BEND << (2 * self.doublings)) - BEND;
        for old in
            std::iter::successors(latest[slot], |&old| beams[old as usize].earlier).map(|old| &beams[old as usize])
        {
            let Strip { from, low, high, .. } = beam.strip;
            if !old.strip.meets(Strip { to: from, ..beam.strip })
                || old.rank < beam.rank
                || (beam.is_loose && !old.is_loose)
            {
                continue;
            }
            let (cost, line) = beam.reach(from, low.max(old.strip.low), high.min(old.strip.high));
            if old.reach(from, line, line).0 > cost + slack {
                continue;
            }
            match (old.strip.low <= low, high <= old.strip.high) {
                (true, true) => return false,
                (true, false) => beam.strip.low = old.strip.high + 1,
                (false, true) => beam.strip.high = old.strip.low - 1,
                (false, false) => {}
            }
            (beam.cost, beam.line) = beam.reach(from, beam.strip.low, beam.strip.high);
        }
        caster.work += 4;
        beam.earlier = latest[slot].replace(id);
        touched.extend(beam.earlier.is_none().then_some(slot));
        beams[id as usize] = beam;
        true
    }

    fn expand(&mut self, id: u32) {
        let beam = self.space.beams[id as usize];
        let Beam { heading, strip, .. } = beam;
        for (index, goal) in self.goals.all.iter().enumerate() {
            let at = Strip { from: -goal.strip.from, to: -goal.strip.from, ..goal.strip };
            if goal.heading == heading.opposite() && at.meets(strip) && (goal.is_outermost || beam.rank != Rank::Last) {
                let cost = beam.reach(at.from, at.low.max(strip.low), at.high.min(strip.high)).0 + goal.price;
                if cost < self.best.0 {
                    self.best = (cost, Some((id, index)));
                }
            }
        }
        let (parent, cost) = (Some(id), beam.cost + strip.to + 1 - strip.from);
        self.send(Beam { strip: Strip { from: strip.to + 1, ..strip }, cost, parent, ..beam }, false);
        // A segment has some length before it turns.
        let has_turned = beam.parent.is_some_and(|parent| self.space.beams[parent as usize].heading != heading);
        let from = strip.from + Unit::from(has_turned);
        if beam.rank == Rank::Last || from > strip.to {
            return;
        }
        for (turn, edge) in turns(heading).into_iter().zip([strip.low, strip.high]) {
            let strip = Strip::of(turn, Strip { from, low: edge, high: edge, ..strip }.area(heading));
            let (cost, line) = (beam.reach(from, edge, edge).0 + BEND, sign(heading) * from);
            self.send(
                Beam { heading: turn, strip, rank: Rank::Inner, cost, line, is_loose: false, parent, ..beam },
                true,
            );
        }
    }

    /// Queues the beams that `front` splits into.
    fn send(&mut self, front: Beam, is_new: bool) {
        if self.entry(&front, 0).is_none() {
            return;
        }
        self.space.caster.cast(self.board, self.traveler, front.heading, front.strip, is_new);
        for index in 0..self.space.caster.rays.len() {
            let ray = self.space.caster.rays[index];
            let (cost, line) = front.reach(ray.strip.from, ray.strip.low, ray.strip.high);
            let beam = Beam { strip: ray.strip, cost: cost + ray.price, line, ..front };
            if beam.rank == Rank::Inner && ray.spacing_price > 0 {
                self.push(Beam { cost: beam.cost + ray.spacing_price, ..beam });
                self.push(Beam { rank: Rank::Last, ..beam });
            } else {
                self.push(beam);
            }
        }
    }

    fn push(&mut self, beam: Beam) {
        if let Some(entry) = self.entry(&beam, self.space.beams.len() as u32) {
            self.space.queue.push(entry);
            self.space.beams.push(beam);
        }
    }

    /// The place of `beam` in the queue, unless it cannot beat the best way so far.
    fn entry(&self, beam: &Beam, id: u32) -> Option<Reverse<(Unit, Unit, u32)>> {
        let rest = self.estimate(beam).filter(|rest| beam.cost + rest < self.best.0)?;
        Some(Reverse((beam.cost + (rest << self.doublings), rest, id)))
    }

    /// What the rest of the way costs at least, in length and bends.
    fn estimate(&self, beam: &Beam) -> Option<Unit> {
        let Beam { heading, strip, .. } = *beam;
        let lines = if beam.is_loose { strip } else { Strip { low: beam.line, high: beam.line, ..strip } };
        let rests = self.goals.all.iter().filter_map(|goal| {
            let area = goal.strip.area(goal.heading);
            let at = Strip::of(heading, area);
            let bends = if axis(goal.heading) != axis(heading) {
                let side = [strip.low, strip.high].map(|line| along(goal.heading, spot(heading, 0, line)));
                if at.to >= strip.from && side[0].max(side[1]) >= goal.strip.from { 1 } else { 3 }
            } else if goal.heading != heading && at.from >= strip.from && at.is_abreast(strip) {
                0
            } else {
                2
            };
            let length = (at.from - strip.from).max(strip.from - at.to).max(0)
                + (at.low - lines.high).max(lines.low - at.high).max(0);
            (bends == 0 || beam.rank != Rank::Last).then_some(length + bends * BEND + goal.price)
        });
        rests.min()
    }
}
