//! A position for every vertex: the given ones, or else by stress minimisation.

use tierline_mds::Problem;
use tierline_stages::{GoesOn, Random, UnionFind};

use super::links::Links;

pub(super) type Point = [f64; 2];

/// What each border adds to the length of an edge, whose own is 1. This keeps clusters apart.
const BORDER_LENGTH: usize = 2;

/// The length of an edge, in the sizes of the largest node.
const EDGE_SIZES: f64 = 3.0;

/// By vertex: its middle.
pub(super) fn sketch(links: &Links, random: &mut Random, goes_on: GoesOn<'_>) -> Vec<Point> {
    let vertices = links.network.vertices();
    let unit = EDGE_SIZES * vertices.iter().map(|vertex| vertex.size.x.max(vertex.size.y)).fold(1, i64::max) as f64;
    let mut problem = springs(links, unit);
    for (index, vertex) in vertices.iter().enumerate() {
        if let Some(at) = vertex.position {
            problem.start_at(index, (at.x as f64, at.y as f64).into(), [false; 2]);
        }
    }
    let points = if vertices.iter().any(|vertex| vertex.position.is_some()) {
        problem.interpolate(random)
    } else {
        problem.solver(goes_on).solve(random, goes_on)
    };
    points[..vertices.len()].iter().map(|point| [point.x, point.y]).collect()
}

pub(super) fn distance(one: Point, other: Point) -> f64 {
    let [x, y] = [one[0] - other[0], one[1] - other[1]];
    (x * x + y * y).sqrt()
}

/// The point at `share` of the way.
pub(super) fn between(from: Point, to: Point, share: f64) -> Point {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

/// The ideal distances, in multiples of `unit`. The points are the vertices, and then one more for each cluster, which
/// holds the cluster's components together.
fn springs(links: &Links, unit: f64) -> Problem {
    let count = links.incident.keys();
    let (mut problem, mut parts) = (Problem::new(count + links.clusters()), UnionFind::new(count));
    for tip in links.tips() {
        let [one, other] = [tip, links.ends[tip].mate].map(|tip| links.ends[tip].vertex);
        problem.connect(one, other, unit * (1 + BORDER_LENGTH * (links.levels(tip).len() - 1)) as f64);
        if links.cluster(one) == links.cluster(other) {
            parts.join(one, other);
        }
    }
    let mut sizes = vec![1_usize; links.clusters()];
    for vertex in 0..count {
        sizes[links.cluster(vertex)] += 1;
    }
    for cluster in (1..sizes.len()).rev() {
        sizes[links.parent(cluster)] += sizes[cluster];
    }
    let leaders = (0..count).filter(|&vertex| parts.find(vertex) == vertex).map(|at| (at, links.cluster(at)));
    for (member, cluster) in leaders.chain((1..sizes.len()).map(|cluster| (count + cluster, links.parent(cluster)))) {
        problem.connect(member, count + cluster, unit * sizes[cluster].isqrt() as f64);
    }
    problem
}
