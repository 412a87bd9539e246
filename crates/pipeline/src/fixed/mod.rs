//! Routing among nodes that have their places: the [`FixedRouter`] trait and the [`Field`] that it is given.
//!
//! [`route_edges`] cuts a window around each edge out of the drawing, in one scan, and widens it where that helps.

pub(crate) mod alone;
mod doors;
mod field;
mod junctions;
mod settings;
mod solids;
mod survey;
mod tags;
mod tracing;

pub use field::{Course, Door, Favor, Field, FixedRouter, Line, Obstacle, ObstacleKind, Strand, Tag, Terminal, Wire};
use tierline_graph::{Drawing, EdgeId, Graph};

use self::settings::{Leg, Settings};
use self::survey::Survey;
use crate::error::blame;
#[doc(hidden)]
pub use crate::polyline::simplify;
use crate::{Area, Error, Observer, PIXEL, Phase, Strategies, progress};

/// How far each try looks beyond the ends of an edge, as a multiple of the first.
const WIDENINGS: [f64; 3] = [1.0, 4.0, 16.0];

/// With this many crossings for each route, a way around them is worth one wider look.
const MANY_CROSSINGS: u32 = 6;

/// Draws `edges`, with their junctions and labels, into a drawing in which everything else has its place and stays
/// there. Whatever the drawing holds for them now is ignored. Each stays inside the group or root that it runs in.
///
/// Every edge gets a route. Those for which there was no room for a valid one, or for a label, are returned in order.
///
/// # Errors
/// If there is no such strategy or it breaks its postcondition, or `observer` cancels. The drawing is then unchanged.
///
/// # Panics
/// If the drawing is not one of `graph`, or the graph is not [valid](Graph::validate).
pub fn route_edges(
    graph: &Graph,
    drawing: &mut Drawing,
    edges: &[EdgeId],
    strategies: &dyn Strategies,
    observer: &dyn Observer,
) -> Result<Vec<EdgeId>, Error> {
    let mut edges = edges.to_vec();
    edges.sort_unstable();
    edges.dedup();
    let (mut settings, router) = (Settings::new(graph), strategies.fixed_router(graph.options()));
    let router = router.ok_or(Error::NoStrategy { phase: Phase::Routing })?;
    let mut best: Option<((usize, u32), Survey, Vec<Course>)> = None;
    for widening in WIDENINGS.into_iter().filter(|_| !edges.is_empty()) {
        let survey = Survey::new(&mut settings, drawing, &edges, strategies.label_placer(), widening);
        let mut courses = router.route(&survey.field, observer);
        progress::report(observer, Phase::Routing, 1.0)?;
        blame(Phase::Routing, survey.field.check(&courses))?;
        for (leg, course) in survey.legs.iter().zip(&mut courses) {
            course.is_faulty |= strays(drawing, leg, course);
        }
        let faults = courses.iter().filter(|course| course.is_faulty).count();
        let crossings = courses.iter().map(|course| course.crossings).sum();
        let is_tangled = best.is_none() && crossings >= MANY_CROSSINGS * courses.len() as u32;
        let may_improve = !survey.is_whole && (faults > 0 || is_tangled);
        if best.as_ref().is_none_or(|best| (faults, crossings) < best.0) {
            best = Some(((faults, crossings), survey, courses));
        }
        if !may_improve {
            break;
        }
    }
    let Some((_, survey, courses)) = best else { return Ok(Vec::new()) };
    tracing::write(&mut settings, &survey, &courses, drawing);
    junctions::write(&survey, &courses, drawing);
    let faulty = survey.legs.iter().zip(&courses).filter(|(_, course)| course.is_faulty);
    let mut faulty: Vec<EdgeId> = faulty.map(|(leg, _)| leg.edge).collect();
    faulty.dedup();
    Ok(faulty)
}

/// Whether a course leaves its container, other than to end on one of its ports.
fn strays(drawing: &Drawing, leg: &Leg, course: &Course) -> bool {
    let frame = Area::of_rect(drawing.node(leg.container)).grown(PIXEL / 2);
    let [first, last] = leg.nodes.map(|node| usize::from(node == leg.container));
    course.points[first..course.points.len() - last].iter().any(|&spot| frame.nearest(spot) != spot)
}
