//! Routes all wires one by one, and closes them up where there is no room for their spacing.

use std::ops::ControlFlow;

use tierline_stages::fixed::{Wire, simplify};
use tierline_stages::{Spot, Unit};

use super::improve::{FIRST_PROGRESS, Improver, LARGE_WORK, WORK_PER_WIRE, span};
use super::labels;
use super::leeway::{FEW_WIRES, Leeway};
use super::penalties::FAULT;
use super::search::Limits;
use super::spread::spread;
use super::view::{across, along, spot};
use crate::segment::distance;

/// How many beams a wire's first search expands before it gets greedier. It is low, as a poor route can be improved.
const FIRST_EXPANSIONS: usize = 1000;

/// The same for a thin wire, whose first route is mostly its last.
const THIN_EXPANSIONS: usize = 2000;

/// The same for a wire that is closed up, once the wires before it have more than `TANGLED_CROSSINGS` crossings each. A
/// longer search would then hardly save any.
const CLOSED_UP_EXPANSIONS: usize = 500;
const TANGLED_CROSSINGS: usize = 2;

/// The same for first searches while those before them have taken far more work than usual.
const HURRIED_EXPANSIONS: usize = 100;

/// The wires are spread again whenever the searches since the last time have taken this much work per wire, which is
/// several times what spreading takes. That opens gaps for later wires. In a dense bundle spreading takes longer, and
/// the interval grows to match.
const WORK_BETWEEN_SPREADS: u64 = 1500;

/// The same among wires that are closed up, whose gaps fill sooner.
const WORK_BETWEEN_CLOSED_UP_SPREADS: u64 = 500;

/// How often a wire is closed up, each time to half the distance. By then lines all but touch.
const MAX_CLOSINGS: usize = 3;

/// The work of the rest of a pass is estimated from that of this many latest wires.
const SAMPLE: usize = 100;

/// How a pass over all wires ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pass {
    Complete,
    /// More than a few wires that may be closed up have found no room.
    LacksRoom,
    /// It would take more work than it may.
    TooLong,
}

impl Improver<'_, '_> {
    /// Gives each wire its first route. If many wires of crowded nodes find no room, all of those are closed up.
    pub(super) fn route_all(&mut self, most_work: f64) -> ControlFlow<(), Pass> {
        let is_crowded = |wire: &Wire| wire.pitch.is_some();
        match self.try_all(is_crowded, most_work)? {
            Pass::LacksRoom => self.close_up_all(is_crowded, most_work),
            pass => ControlFlow::Continue(pass),
        }
    }

    /// Routes all wires anew, with those that are `chosen` closed up as far as it takes.
    fn close_up_all(&mut self, chosen: impl Fn(&Wire) -> bool, most_work: f64) -> ControlFlow<(), Pass> {
        for closing in 1..=MAX_CLOSINGS {
            for (index, wire) in self.scene.field.wires.iter().enumerate() {
                self.progress.poll()?;
                self.scene.take(index);
                if chosen(wire) {
                    self.scene.leeways[index].close_up(wire);
                }
            }
            match self.try_all(|wire| closing < MAX_CLOSINGS && chosen(wire), most_work)? {
                Pass::LacksRoom => {}
                pass => return ControlFlow::Continue(pass),
            }
        }
        ControlFlow::Continue(Pass::Complete)
    }

    /// Routes the wires in turn, short ones first, as they have the least choice. Later wires thus take no less work
    /// than earlier ones, so the pass gives up as soon as its pace shows that it will exceed `most_work`.
    fn try_all(&mut self, may_close_up: impl Fn(&Wire) -> bool, most_work: f64) -> ControlFlow<(), Pass> {
        let wires = &self.scene.field.wires;
        let mut order: Vec<usize> = (0..wires.len()).collect();
        order.sort_by_cached_key(|&wire| span(&wires[wire]));
        let (start, mut spread_at) = (self.searcher.work(), self.searcher.work());
        let (mut faulty, mut crossings, mut before_sample, mut spreading) = (0, 0, None, 0);
        for (done, &wire) in order.iter().enumerate() {
            self.progress.reach(FIRST_PROGRESS * done as f64 / order.len() as f64)?;
            let spent = (self.searcher.work() - start) as f64;
            if done.is_multiple_of(SAMPLE) {
                let total = (self.searcher.work() + self.scene.work()) as f64;
                let rest = (total - before_sample.replace(total).unwrap_or(total)) / SAMPLE as f64
                    * (order.len() - done) as f64;
                if total + rest > most_work {
                    return ControlFlow::Continue(Pass::TooLong);
                }
            }
            let is_late = spent > LARGE_WORK / 2.0 + done as f64 * WORK_PER_WIRE / 4.0;
            let usual = match self.scene.leeways[wire] {
                Leeway { least: Some(_), .. } if crossings > TANGLED_CROSSINGS * done => CLOSED_UP_EXPANSIONS,
                Leeway { is_thin: true, .. } => THIN_EXPANSIONS,
                _ => FIRST_EXPANSIONS,
            };
            self.draw(wire, if is_late { HURRIED_EXPANSIONS } else { usual })?;
            let is_closed_up = self.scene.leeways[wire].least.is_some();
            if is_closed_up || may_close_up(&wires[wire]) {
                let own = self.score(wire);
                crossings += own.crossings as usize;
                faulty += usize::from(own.faults > 0 && may_close_up(&wires[wire]));
                if faulty > FEW_WIRES {
                    return ControlFlow::Continue(Pass::LacksRoom);
                }
            }
            let interval = if is_closed_up { WORK_BETWEEN_CLOSED_UP_SPREADS } else { WORK_BETWEEN_SPREADS };
            if self.searcher.work() - spread_at > (done as u64 * interval).max(spreading) {
                let before = self.scene.work();
                spread(self.scene, false, self.progress)?;
                (spread_at, spreading) = (self.searcher.work(), self.scene.work() - before);
            }
        }
        ControlFlow::Continue(Pass::Complete)
    }

    /// Gives a wire that has no route the best that is found.
    fn draw(&mut self, wire: usize, expansions: usize) -> ControlFlow<()> {
        let limits =
            Limits { ceiling: Unit::MAX, rival_price: FAULT, expansions, exits: [None; 2], progress: self.progress };
        let found = self.route(wire, limits);
        self.progress.poll()?;
        let drawn =
            found.unwrap_or_else(|| labels::place(self.scene, wire, direct(&self.scene.field.wires[wire]), FAULT));
        self.scene.put(wire, drawn);
        ControlFlow::Continue(())
    }

    /// Closes up the wires that still break a rule, where that lets them keep all others. If many are in each other's
    /// way, all are closed up, so that they share the room evenly.
    pub(super) fn close_up_faulty(&mut self) -> ControlFlow<()> {
        let faulty = self.faulty()?;
        if self.are_many(faulty.iter().filter(|&&wire| !self.score(wire).rivals.is_empty()).count()) {
            if self.scene.leeways[..self.scene.drawn.len()].iter().any(|leeway| leeway.least.is_none()) {
                self.close_up_all(|_| true, f64::INFINITY)?;
            }
            return ControlFlow::Continue(());
        }
        for wire in faulty {
            self.close_up(wire)?;
        }
        ControlFlow::Continue(())
    }

    /// Closes up one wire until it breaks no rule. If that does not help, it stays as it was.
    fn close_up(&mut self, wire: usize) -> ControlFlow<()> {
        let (own, leeway, old) =
            (&self.scene.field.wires[wire], self.scene.leeways[wire], self.scene.drawn[wire].clone());
        for _ in 0..if own.pitch.is_some() { MAX_CLOSINGS } else { 1 } {
            if self.score(wire).faults > 0 {
                self.scene.leeways[wire].close_up(own);
            }
            if self.score(wire).faults > 0 {
                self.scene.take(wire);
                self.draw(wire, FIRST_EXPANSIONS)?;
            }
        }
        if self.score(wire).faults > 0 {
            self.scene.take(wire);
            self.scene.put(wire, old);
            self.scene.leeways[wire] = leeway;
        }
        ControlFlow::Continue(())
    }
}

/// A route that ignores all obstacles, for a wire whose search found none.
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
