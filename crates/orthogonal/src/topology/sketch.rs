//! A position for every vertex: the given ones, or else by stress minimisation with stochastic gradient descent (Zheng,
//! Pawar and Goodman), made sparse by pivots (Ortmann, Klimenta and Brandes). A shortest-path search per pivot, and
//! otherwise linear.
//!
//! Only arithmetic and square roots are used, which give the same result on every platform.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use tierline_stages::{Buckets, Random, UnionFind};

use super::links::Links;

pub(super) type Point = [f64; 2];

/// More pivots hardly change the overall form.
const PIVOTS: usize = 48;

/// Rounds of relaxation, and the factor by which the step shrinks in each: from the whole graph to a part of an edge.
const ROUNDS: usize = 40;
const COOLING: f64 = 0.7;

/// What each border adds to the length of an edge, whose own is 1. This keeps clusters apart.
const BORDER_LENGTH: usize = 2;

/// The length of an edge, in the sizes of the largest node.
const EDGE_SIZES: f64 = 3.0;

/// By vertex: its middle.
pub(super) fn sketch(links: &Links, random: &mut Random) -> Vec<Point> {
    let vertices = links.network.vertices();
    let springs = springs(links);
    let unit = EDGE_SIZES * vertices.iter().map(|vertex| vertex.size.x.max(vertex.size.y)).fold(1, i64::max) as f64;
    let given: Vec<_> = vertices.iter().map(|vertex| vertex.position.map(|at| [at.x as f64, at.y as f64])).collect();
    let mut points = if given.iter().any(Option::is_some) {
        interpolate(&springs, &given, unit, random)
    } else {
        relax(&springs, random).into_iter().map(|point| point.map(|value| value * unit)).collect()
    };
    points.truncate(vertices.len());
    points
}

pub(super) fn distance(one: Point, other: Point) -> f64 {
    let [x, y] = [one[0] - other[0], one[1] - other[1]];
    (x * x + y * y).sqrt()
}

/// The point at `share` of the way.
pub(super) fn between(from: Point, to: Point, share: f64) -> Point {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

fn scatter(random: &mut Random) -> Point {
    [(); 2].map(|()| random.below(1 << 20) as f64 / f64::from(1 << 20) - 0.5)
}

/// The graph of ideal distances, as each point's neighbours and their distances. The points are the vertices, and then
/// one more for each cluster, which holds the cluster's components together.
fn springs(links: &Links) -> Buckets<(usize, usize)> {
    let count = links.incident.keys();
    let (mut springs, mut parts) = (Vec::new(), UnionFind::new(count));
    for tip in links.tips() {
        let [one, other] = [tip, links.ends[tip].mate].map(|tip| links.ends[tip].vertex);
        springs.push(([one, other], 1 + BORDER_LENGTH * (links.levels(tip).len() - 1)));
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
    let spoke = |member: usize, cluster: usize| ([member, count + cluster], sizes[cluster].isqrt());
    let leaders = (0..count).filter(|&vertex| parts.find(vertex) == vertex);
    springs.extend(leaders.map(|vertex| spoke(vertex, links.cluster(vertex))));
    springs.extend((1..sizes.len()).map(|cluster| spoke(count + cluster, links.parent(cluster))));
    let both_ways = springs.iter().flat_map(|&([one, other], length)| [(one, (other, length)), (other, (one, length))]);
    Buckets::new(count + sizes.len(), both_ways)
}

/// Puts each point that is not given amid its neighbours, a little aside so that leaves get a direction.
fn interpolate(
    springs: &Buckets<(usize, usize)>,
    given: &[Option<Point>],
    unit: f64,
    random: &mut Random,
) -> Vec<Point> {
    let mut points = given.to_vec();
    points.resize(springs.keys(), None);
    let mut order: Vec<usize> = (0..given.len()).filter(|&at| given[at].is_some()).collect();
    let (fixed, mut done) = (order.len(), 0);
    while let Some(&at) = order.get(done) {
        for &(neighbour, _) in &springs[at] {
            if points[neighbour].is_none() {
                points[neighbour] = points[at];
                order.push(neighbour);
            }
        }
        done += 1;
    }
    let mut points: Vec<Point> = points.into_iter().map(Option::unwrap_or_default).collect();
    for &at in (0..ROUNDS).flat_map(|_| &order[fixed..]) {
        let (mut mean, mut total) = (points[at], 0.0);
        for &(neighbour, length) in &springs[at] {
            let weight = 1.0 / (length * length) as f64;
            total += weight;
            mean = between(mean, points[neighbour], weight / total);
        }
        points[at] = mean;
    }
    for &at in &order[fixed..] {
        let aside = scatter(random);
        points[at] = [0, 1].map(|axis| points[at][axis] + aside[axis] * unit / EDGE_SIZES);
    }
    points
}

fn distances(springs: &Buckets<(usize, usize)>, source: usize) -> Vec<usize> {
    let (mut distances, mut heap) = (vec![usize::MAX; springs.keys()], BinaryHeap::from([Reverse((0, source))]));
    while let Some(Reverse((distance, at))) = heap.pop() {
        if distance < distances[at] {
            distances[at] = distance;
            let open = springs[at].iter().filter(|spring| distances[spring.0] == usize::MAX);
            heap.extend(open.map(|&(neighbour, length)| Reverse((distance + length, neighbour))));
        }
    }
    distances
}

/// Positions whose distances are near those along the springs.
fn relax(springs: &Buckets<(usize, usize)>, random: &mut Random) -> Vec<Point> {
    let count = springs.keys();
    let (mut pivots, mut nearest) = (Vec::new(), vec![usize::MAX; count]);
    for _ in 0..PIVOTS.min(count) {
        let pivot = (0..count).max_by_key(|&at| nearest[at]).unwrap_or(0);
        let distances = distances(springs, pivot);
        for (nearest, &distance) in nearest.iter_mut().zip(&distances) {
            *nearest = distance.min(*nearest);
        }
        pivots.push((pivot, distances));
    }
    let mut points: Vec<Point> = (0..count).map(|_| scatter(random)).collect();
    let diameter = pivots.iter().flat_map(|pivot| &pivot.1).fold(1, |most, &distance| distance.max(most)) as f64;
    let (mut step, mut order) = (diameter * diameter, (0..count).collect::<Vec<_>>());
    for _ in 0..ROUNDS {
        random.shuffle(&mut order);
        random.shuffle(&mut pivots);
        for &at in &order {
            let far = pivots.iter().filter(|pivot| pivot.0 != at).map(|(pivot, distances)| (*pivot, distances[at]));
            for (other, length) in far.chain(springs[at].iter().copied()) {
                let (length, actual) = (length as f64, distance(points[at], points[other]));
                if actual > 0.0 {
                    let pull = (step / (length * length)).min(1.0) / 2.0;
                    points[at] = between(points[at], points[other], pull * (actual - length) / actual);
                }
            }
        }
        step *= COOLING;
    }
    points
}
