//! Routing among obstacles that do not move. Each wire is found by A* (`search`), the routes are improved by rip-up and
//! reroute (`improve`), and then their segments are centred (`slide`) or, for slanted wires, shortened (`shortcuts`).

mod accesses;
mod advance;
mod closed_set;
mod improve;
mod labels;
mod penalties;
mod scene;
mod score;
mod search;
mod shortcuts;
mod slide;
mod slide_range;
mod smooth;
mod view;

use std::ops::ControlFlow;

use tierline_stages::fixed::{Course, Field, FixedRouter};
use tierline_stages::{Observer, Phase, Unit};

use self::improve::Improver;
use self::scene::Scene;

/// Each round of centring evens out the gaps in a channel a little more.
const CENTERING_ROUNDS: usize = 12;
/// The progress that is reported during centring and during shortening, which are both quick.
const CENTERING_PROGRESS: f64 = 0.9;
const SHORTENING_PROGRESS: f64 = 0.95;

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

    fn draw(&self, scene: &mut Scene<'_>, observer: &dyn Observer) -> ControlFlow<()> {
        let mut improver = Improver::new(scene, self.seed);
        improver.route_all(observer)?;
        improver.improve(self.effort, observer)?;
        for _ in 0..CENTERING_ROUNDS {
            observer.progress(Phase::Routing, CENTERING_PROGRESS)?;
            if !center_all(scene) {
                break;
            }
        }
        for wire in 0..scene.drawn.len() {
            observer.progress(Phase::Routing, SHORTENING_PROGRESS)?;
            shorten(scene, wire);
        }
        ControlFlow::Continue(())
    }
}

impl FixedRouter for BeamSearch {
    fn route(&self, field: &Field, observer: &dyn Observer) -> Vec<Course> {
        let mut scene = Scene::new(field);
        if field.wires.is_empty() || self.draw(&mut scene, observer).is_break() {
            return Vec::new();
        }
        let course = |(wire, drawn): (usize, &scene::Drawn)| {
            let score = score::score(&scene, wire, drawn);
            let mut course = Course::new(drawn.points.clone(), drawn.tags.iter().map(|area| area.min).collect());
            (course.crossings, course.is_faulty) = (score.crossings, score.faults > 0);
            course
        };
        scene.drawn.iter().enumerate().map(course).collect()
    }
}

/// Centres each segment once, and returns whether any moved.
fn center_all(scene: &mut Scene<'_>) -> bool {
    let mut has_moved = false;
    for wire in 0..scene.drawn.len() {
        let mut index = 0;
        while index + 1 < scene.drawn[wire].points.len() {
            has_moved |= slide::center(scene, wire, index);
            index += 1;
        }
    }
    has_moved
}

/// Cuts the corners of a wire if it may be slanted, is no self-loop, and still has room for its labels then.
fn shorten(scene: &mut Scene<'_>, wire: usize) {
    let own = &scene.field.wires[wire];
    if own.strand.is_slanted && own.ends[0].node != own.ends[1].node {
        let square = scene.take(wire);
        let shortened = labels::place(scene, wire, shortcuts::shorten(scene, wire, &square.points), Unit::MAX);
        let is_valid = score::score(scene, wire, &shortened).faults == 0;
        let was_valid = score::score(scene, wire, &square).faults == 0;
        scene.put(wire, if is_valid && was_valid { shortened } else { square });
    }
}
