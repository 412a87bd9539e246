//! Finds what is valid in a drawing but looks careless.

mod alignment;
mod backward;
mod borders;
mod digraph;
mod ends;
mod flow;
mod groups;
mod jogs;
mod list;

use tierline_graph::{Drawing, Graph};

pub use self::list::{Blemish, BlemishKind};
use crate::geometry::{TOLERANCE, is_finite};
use crate::scene::Scene;

/// Two coordinates this close are in line: each may have been rounded to a whole unit.
const IN_LINE: f64 = 2.0 * TOLERANCE;

/// Lists the blemishes of `drawing`, by kind and then by element. They are figures: a drawing with many is still valid.
///
/// Hidden edges and whatever has no finite place are left out. The kinds that need a direction apply only to edges
/// that the layered algorithm lays out. For n nodes and segments this takes O(n log n), and a step more for each
/// group that a segment runs in.
///
/// # Panics
/// If the drawing is not one of `graph`, or an edge of the graph is dangling.
pub fn blemishes(graph: &Graph, drawing: &Drawing) -> Vec<Blemish> {
    let drawing = &*drawing.flattened();
    let mut scene = Scene::new(graph, drawing);
    scene.routes.retain(|route| {
        !graph[route.edge].style().hidden() && route.nodes.iter().all(|&node| is_finite(&drawing.node(node)))
    });
    let (links, mut findings) = (flow::links(&scene), list::Findings::default());
    backward::find(&scene, &links, &mut findings);
    alignment::find(&scene, &links, &mut findings);
    ends::find(&scene, &mut findings);
    jogs::find(&scene, &mut findings);
    borders::find(&scene, &mut findings);
    groups::find(&scene, &mut findings);
    findings.into_blemishes(graph)
}
