//! Routing among things that do not move: search, rip up and route again, then centre or pull taut.

mod board;
mod cast;
mod claims;
mod improve;
mod leeway;
mod marks;
mod openings;
mod score;
mod search;
mod slide;
mod smooth;
mod tags;
mod taut;
mod view;

use std::ops::ControlFlow;

use tierline_pipeline::fixed::{Course, Field, FixedRouter};
use tierline_pipeline::{Observer, Phase, Unit};

use self::board::Board;
use self::improve::Improver;

/// Each round of centring evens out the gaps in a channel a little more.
const CENTERING_ROUNDS: usize = 12;

/// Finds each wire's cheapest way by crossings, bends and length, on no grid. Wires that cross or lack room are then
/// ripped up a few at a time and routed again. At last the segments move to the middle of their channels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BeamSearch {
    effort: f64,
    seed: u64,
}

impl Default for BeamSearch {
    fn default() -> Self {
        Self::new()
    }
}

impl BeamSearch {
    /// The router at effort 1.
    pub const fn new() -> Self {
        Self { effort: 1.0, seed: 1 }
    }

    /// Scales the work spent on routing wires again.
    #[must_use]
    pub const fn with_effort(self, effort: f64) -> Self {
        Self { effort, ..self }
    }

    /// Seeds the choice of wires to route again.
    #[must_use]
    pub const fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    fn draw(&self, board: &mut Board<'_>, observer: &dyn Observer) -> ControlFlow<()> {
        let mut improver = Improver::new(board, self.seed);
        improver.route_all(observer)?;
        improver.improve(self.effort, observer)?;
        for _ in 0..CENTERING_ROUNDS {
            observer.progress(Phase::Routing, 0.9)?;
            if !center_all(board) {
                break;
            }
        }
        for wire in 0..board.drawn.len() {
            observer.progress(Phase::Routing, 0.95)?;
            tighten(board, wire);
        }
        ControlFlow::Continue(())
    }
}

impl FixedRouter for BeamSearch {
    fn route(&self, field: &Field, observer: &dyn Observer) -> Vec<Course> {
        let mut board = Board::new(field);
        if field.wires.is_empty() || self.draw(&mut board, observer).is_break() {
            return Vec::new();
        }
        let course = |(wire, drawn): (usize, &board::Drawn)| {
            let score = score::score(&board, wire, drawn);
            let mut course = Course::new(drawn.points.clone(), drawn.tags.iter().map(|area| area.min).collect());
            (course.crossings, course.is_faulty) = (score.crossings, score.faults > 0);
            course
        };
        board.drawn.iter().enumerate().map(course).collect()
    }
}

/// Returns whether any segment moved.
fn center_all(board: &mut Board<'_>) -> bool {
    let mut has_moved = false;
    for wire in 0..board.drawn.len() {
        let mut index = 0;
        while index + 1 < board.drawn[wire].points.len() {
            has_moved |= slide::center(board, wire, index);
            index += 1;
        }
    }
    has_moved
}

/// Pulls a wire taut if it may be slanted, is no loop, and still has room for its tags then.
fn tighten(board: &mut Board<'_>, wire: usize) {
    let own = &board.field.wires[wire];
    if own.strand.is_slanted && own.ends[0].node != own.ends[1].node {
        let square = board.take(wire);
        let taut = tags::place(board, wire, taut::tighten(board, wire, &square.points), Unit::MAX);
        let is_valid = score::score(board, wire, &taut).faults == 0;
        let was_valid = score::score(board, wire, &square).faults == 0;
        board.put(wire, if is_valid && was_valid { taut } else { square });
    }
}
