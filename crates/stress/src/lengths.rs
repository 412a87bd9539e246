//! The wanted length of each edge: as stated, or else long enough for its nodes, its label and its neighbours.

use std::f64::consts::TAU;

use tierline_graph::{Algorithm, Point, Size};
use tierline_stages::Children;

use crate::boxes::half;

/// ELK's default for a stress layout.
const USUAL_LENGTH: f64 = 100.0;

/// An edge is longer than its nodes need by this share of a small node with its spacing, so that others can pass.
const SLACK: f64 = 0.6;

/// A node counts as small up to this radius.
const SMALL_RADIUS: f64 = 60.0;

pub(crate) fn of_edges(children: &Children<'_>) -> Vec<f64> {
    let (options, gap) = (children.options, children.options.spacing().node_node());
    let radii: Vec<f64> = children.boxes.iter().map(|child| radius(child.size)).collect();
    let mut pairs: Vec<[usize; 2]> = children.edges.iter().map(|edge| edge.ends).collect();
    pairs.dedup();
    // By child: the radius of the circle on which all its neighbours fit.
    let mut orbits = vec![0.0; radii.len()];
    for [one, other] in pairs.into_iter().flat_map(|[one, other]| [[one, other], [other, one]]) {
        orbits[one] += (2.0 * radii[other].min(SMALL_RADIUS) + gap) / TAU;
    }
    let least = if options.algorithm() == Algorithm::Force { 0.0 } else { USUAL_LENGTH };
    let lengths = children.edges.iter().map(|edge| {
        edge.length.or(options.edge_length()).unwrap_or_else(|| {
            let [one, other] = edge.ends.map(|end| radii[end]);
            let slack = SLACK * (2.0 * one.min(other).min(SMALL_RADIUS) + gap);
            let own = one + other + gap + slack.max(2.0 * radius(edge.label));
            edge.ends.into_iter().fold(own.max(least), |length, end| length.max(orbits[end]))
        })
    });
    lengths.collect()
}

/// The radius of the circle around a box.
pub(crate) fn radius(size: Size) -> f64 {
    half(size).distance(Point::default())
}
