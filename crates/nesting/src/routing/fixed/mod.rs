//! Routing among nodes that have their places: what comes before and after the `FixedRouter`.
//!
//! [`route_edges`] cuts a window around each edge out of the drawing, in one scan, and widens it where that helps.

pub(crate) mod alone;
pub(crate) mod crowded_nodes;
pub(crate) mod junctions;
pub(crate) mod obstacles;
pub(crate) mod problem;
pub(crate) mod route_ends;
pub(crate) mod settings;
pub(crate) mod tags;
pub(crate) mod tracing;

use tierline_graph::{Algorithm, Drawing, EdgeId, Graph};
use tierline_stages::fixed::Course;
use tierline_stages::{Area, Error, Observer, PIXEL, Phase, Strategies, check_phase, report};

use crate::routing::fixed::problem::Problem;
use crate::routing::fixed::settings::{Route, Settings};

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
    Ok(route(graph, drawing, edges, strategies, observer)?.cramped)
}

/// What routing could not do for lack of room.
#[derive(Default)]
pub(crate) struct Shortfall {
    /// The edges without a valid route, in order.
    pub cramped: Vec<EdgeId>,
    /// Whether the edges of a crowded node run closer than their spacing.
    pub is_closed_up: bool,
}

/// [`route_edges`], with all that there is to warn of.
pub(crate) fn route(
    graph: &Graph,
    drawing: &mut Drawing,
    edges: &[EdgeId],
    strategies: &dyn Strategies,
    observer: &dyn Observer,
) -> Result<Shortfall, Error> {
    let mut edges = edges.to_vec();
    edges.sort_unstable();
    edges.dedup();
    let (mut settings, router) = (Settings::new(graph), strategies.fixed_router(graph.options()));
    let router = router.ok_or(Error::no_strategy(Phase::Routing))?;
    let (mut best, mut least): (Option<(Problem, Vec<Course>)>, _) = (None, (usize::MAX, 0));
    for widening in WIDENINGS.into_iter().filter(|_| !edges.is_empty()) {
        let problem = Problem::new(&mut settings, drawing, &edges, strategies.label_placer(), widening);
        // Only routing alone may refuse a field as too dense. Any other algorithm has few edges to route here, and
        // needs them all.
        let mut courses = match graph.options().algorithm() {
            Algorithm::Route => router.try_route(&problem.field, observer)?,
            _ => router.route(&problem.field, observer),
        };
        report(observer, Phase::Routing, 1.0)?;
        check_phase(Phase::Routing, problem.field.check(&courses))?;
        for (route, course) in problem.routes.iter().zip(&mut courses) {
            course.is_faulty |= strays(drawing, route, course);
        }
        let faults = courses.iter().filter(|course| course.is_faulty).count();
        let crossings = courses.iter().map(|course| course.crossings).sum();
        let has_many_crossings = best.is_none() && crossings >= MANY_CROSSINGS * courses.len() as u32;
        let may_improve = !problem.is_whole && (faults > 0 || has_many_crossings);
        if (faults, crossings) < least {
            (best, least) = (Some((problem, courses)), (faults, crossings));
        }
        if !may_improve {
            break;
        }
    }
    let Some((problem, courses)) = best else { return Ok(Shortfall::default()) };
    tracing::write(&mut settings, &problem, &courses, drawing);
    junctions::write(&problem, &courses, drawing);
    let faulty = problem.routes.iter().zip(&courses).filter(|(_, course)| course.is_faulty);
    let mut cramped: Vec<EdgeId> = faulty.map(|(route, _)| route.edge).collect();
    cramped.dedup();
    Ok(Shortfall { cramped, is_closed_up: courses.iter().any(|course| course.is_closed_up) })
}

/// Whether a course leaves its container, other than to end on one of its ports.
fn strays(drawing: &Drawing, route: &Route, course: &Course) -> bool {
    let frame = Area::of_rect(drawing.node(route.container)).grown(PIXEL / 2);
    let [first, last] = route.nodes.map(|node| usize::from(node == route.container));
    course.points[first..course.points.len() - last].iter().any(|&spot| frame.nearest(spot) != spot)
}
