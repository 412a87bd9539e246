//! Routing among obstacles that do not move. Each wire is found by A* (`search`), the routes are improved by rip-up and
//! reroute (`improve`), and then their segments are spread (`spread`), centred (`slide`) or, for slanted wires,
//! shortened (`shortcuts`).

mod accesses;
mod advance;
mod closed_set;
mod first_routes;
mod improve;
mod labels;
mod leeway;
mod limit;
mod penalties;
mod progress;
mod scene;
mod score;
mod search;
mod separation;
mod shortcuts;
mod slide;
mod slide_range;
mod smooth;
mod spread;
mod view;

use std::ops::ControlFlow;

use tierline_stages::fixed::{Course, Field, FixedRouter};
use tierline_stages::{Error, Observer, Unit};

use self::first_routes::Pass;
use self::improve::Improver;
use self::progress::Progress;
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

    /// `None` if the first routes would take more than `most_work`. No courses if `observer` cancels.
    fn draw(&self, field: &Field, observer: &dyn Observer, most_work: f64) -> Option<Vec<Course>> {
        if field.wires.is_empty() {
            return Some(Vec::new());
        }
        let mut scene = Scene::new(field);
        let mut improver = Improver::new(&mut scene, self.seed, Progress::new(observer));
        match improver.route_all(most_work) {
            ControlFlow::Continue(Pass::TooLong) => None,
            ControlFlow::Continue(_) => Some(self.refine(improver, observer).continue_value().unwrap_or_default()),
            ControlFlow::Break(()) => Some(Vec::new()),
        }
    }

    fn refine(&self, mut improver: Improver<'_, '_>, observer: &dyn Observer) -> ControlFlow<(), Vec<Course>> {
        improver.improve(self.effort)?;
        spread::spread(improver.scene, false, improver.progress)?;
        improver.close_up_faulty()?;
        let (scene, mut progress) = (improver.scene, Progress::new(observer));
        progress.reach(CENTERING_PROGRESS)?;
        for _ in 0..CENTERING_ROUNDS {
            if !center_all(scene, progress)? {
                break;
            }
        }
        spread::spread(scene, true, progress)?;
        for wire in 0..scene.drawn.len() {
            progress.reach(SHORTENING_PROGRESS)?;
            shorten(scene, wire);
        }
        courses(scene, progress)
    }
}

impl FixedRouter for BeamSearch {
    fn route(&self, field: &Field, observer: &dyn Observer) -> Vec<Course> {
        self.draw(field, observer, f64::INFINITY).unwrap_or_default()
    }

    fn try_route(&self, field: &Field, observer: &dyn Observer) -> Result<Vec<Course>, Error> {
        limit::check_crossings(field)?;
        self.draw(field, observer, limit::most_work(field)).ok_or_else(|| limit::too_much_work(field))
    }
}

/// The result. Only a wire of a crowded node may be closed up without a fault.
fn courses(scene: &mut Scene<'_>, progress: Progress<'_>) -> ControlFlow<(), Vec<Course>> {
    for (leeway, _) in scene.leeways.iter_mut().zip(&scene.field.wires).filter(|(_, wire)| wire.pitch.is_none()) {
        leeway.least = None;
    }
    let mut courses = Vec::with_capacity(scene.drawn.len());
    for (wire, drawn) in scene.drawn.iter().enumerate() {
        progress.poll()?;
        let score = score::score(scene, wire, drawn);
        let mut course = Course::new(drawn.points.clone(), drawn.tags.iter().map(|area| area.min).collect());
        (course.crossings, course.is_faulty) = (score.crossings, score.faults > 0);
        course.is_closed_up = scene.leeways[wire].least.is_some();
        courses.push(course);
    }
    ControlFlow::Continue(courses)
}

/// Centres each segment once that is not spread, and returns whether any moved.
fn center_all(scene: &mut Scene<'_>, progress: Progress<'_>) -> ControlFlow<(), bool> {
    let mut has_moved = false;
    for wire in 0..scene.drawn.len() {
        progress.poll()?;
        let mut index = 0;
        while index + 1 < scene.drawn[wire].points.len() && !scene.leeways[wire].is_spread() {
            has_moved |= slide::center(scene, wire, index);
            index += 1;
        }
    }
    ControlFlow::Continue(has_moved)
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
