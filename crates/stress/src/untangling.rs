//! Trades a little stress for fewer crossings: each node whose edges cross others tries a few places around its
//! neighbours and around itself. A round takes quadratic time.

use std::f64::consts::FRAC_1_SQRT_2 as HALF_ROOT;

use tierline_graph::{Point, Rect};
use tierline_mds::Solver;
use tierline_stages::{Buckets, Children, GoesOn};

use crate::boxes::{Boxes, half};

/// The places around a point that one round tries.
#[derive(Clone, Copy)]
struct Ring {
    /// How far from the point they lie, in lengths of an edge.
    stretch: f64,
    /// The cosine and the sine of the angle by which they are turned.
    cosine: f64,
    sine: f64,
}

/// By round.
const RINGS: [Ring; 3] = [
    Ring { stretch: 1.0, cosine: 1.0, sine: 0.0 },
    Ring { stretch: 0.75, cosine: 0.924, sine: 0.383 },
    Ring { stretch: 1.2, cosine: 0.981, sine: -0.195 },
];

/// The ring around the node itself has this share of the radius of that around its first neighbour.
const OWN_RING_SHARE: f64 = 0.45;

/// What a crossing is worth in stress, which is a sum of squared relative errors, for each node of the graph.
const CROSSING_STRESS: f64 = 0.11;

/// An edge through a box counts as this many crossings. It can still bend round.
const PIERCING: f64 = 0.4;

/// A node with more edges than this holds the drawing together, and stays.
const MOST_EDGES: usize = 5;

/// The directions of the places around a point, each also with the opposite sign.
const DIRECTIONS: [(f64, f64); 4] = [(1.0, 0.0), (HALF_ROOT, HALF_ROOT), (0.0, 1.0), (-HALF_ROOT, HALF_ROOT)];

struct Search<'a> {
    boxes: &'a mut Boxes,
    children: &'a Children<'a>,
    /// By node: the other ends of its edges.
    neighbors: Buckets<usize>,
    /// What lies within reach of the node that is being moved: the edges that do not end at it, and the other boxes.
    near_edges: Vec<[Point; 2]>,
    near_nodes: Vec<usize>,
}

impl Boxes {
    /// It seldom makes boxes overlap. The drawing is `scale` times as large as the `solver` would have it.
    pub(crate) fn untangle(&mut self, children: &Children<'_>, solver: &Solver<'_>, scale: f64, goes_on: GoesOn<'_>) {
        let both_ways =
            children.edges.iter().flat_map(|edge| [(edge.ends[0], edge.ends[1]), (edge.ends[1], edge.ends[0])]);
        let mut search = Search {
            neighbors: Buckets::new(self.count(), both_ways),
            boxes: self,
            children,
            near_edges: Vec::new(),
            near_nodes: Vec::new(),
        };
        for round in (0..RINGS.len()).take_while(|_| goes_on()) {
            let moved = (0..children.boxes.len()).filter(|&node| search.improve(node, solver, scale, round));
            if moved.count() == 0 {
                break;
            }
        }
    }
}

impl Search<'_> {
    /// Returns whether `node` has moved.
    fn improve(&mut self, node: usize, solver: &Solver<'_>, scale: f64, round: usize) -> bool {
        let home = self.boxes.middles[node];
        if self.neighbors[node].len() > MOST_EDGES {
            return false;
        }
        self.look_around(node, 0.0);
        let tangle = self.tangle(node, home, f64::MAX);
        if tangle < 1.0 {
            return false;
        }
        let (distances, price) = (solver.distances(node), CROSSING_STRESS * self.boxes.count() as f64);
        let longest = self.neighbors[node].iter().map(|&other| scale * distances[other]).fold(0.0, f64::max);
        self.look_around(node, RINGS[round].stretch * longest);
        let inverses: Vec<f64> =
            distances.iter().map(|&distance| if distance > 0.0 { 1.0 / (scale * distance) } else { 0.0 }).collect();
        let stress = |at: Point| {
            let errors =
                self.boxes.middles.iter().zip(&inverses).map(|(other, inverse)| at.distance(*other) * inverse - 1.0);
            errors.map(|error| error * error).sum::<f64>() / price
        };
        let neighbors = &self.neighbors[node];

        let (mut best, mut least) = (home, stress(home) + tangle);
        let around = neighbors.iter().map(|&other| (self.boxes.middles[other], scale * distances[other]));
        let length = neighbors.first().map_or(0.0, |&other| scale * distances[other]);
        let Ring { stretch, cosine, sine } = RINGS[round];
        for (center, radius) in around.chain([(home, OWN_RING_SHARE * length)]) {
            for (x, y) in DIRECTIONS.into_iter().flat_map(|(x, y)| [(x, y), (-x, -y)]) {
                let at =
                    center.toward(center + Point::new(cosine * x - sine * y, cosine * y + sine * x), stretch * radius);
                let stress = stress(at);
                if stress < least && self.is_free(node, at) {
                    let cost = stress + self.tangle(node, at, least - stress);
                    (best, least) = if cost < least { (at, cost) } else { (best, least) };
                }
            }
        }
        self.boxes.middles[node] = best;
        best != home
    }

    /// Lists what lies within `reach` of `node` or its neighbours.
    fn look_around(&mut self, node: usize, reach: f64) {
        let (boxes, middles) = (&*self.boxes, &self.boxes.middles);
        let ends = self.neighbors[node].iter().map(|&other| Rect::spanning(middles[other], middles[node]));
        let size = boxes.sizes[node];
        let zone = ends
            .fold(boxes.rect(node), |all, end| all.union(&end))
            .grown(reach + size.width.max(size.height).min(reach) / 2.0);
        let foreign = self.children.edges.iter().filter(|edge| !edge.ends.contains(&node));
        self.near_edges.clear();
        self.near_edges.extend(
            foreign.map(|edge| edge.ends.map(|end| middles[end])).filter(|line| zone.is_crossed(line[0], line[1])),
        );
        self.near_nodes.clear();
        self.near_nodes.extend((0..boxes.count()).filter(|&other| other != node && boxes.rect(other).gap(&zone) < 0.0));
    }

    fn is_free(&self, node: usize, at: Point) -> bool {
        let rect = Rect::at(at - half(self.boxes.sizes[node]), self.boxes.sizes[node]);
        self.near_nodes.iter().all(|&other| self.boxes.rect(other).gap(&rect) >= 0.0)
    }

    /// The crossings and piercings in which `node` would take part `at` a place, counted until they exceed `most`.
    fn tangle(&self, node: usize, at: Point, most: f64) -> f64 {
        let (middles, mut tangle) = (&self.boxes.middles, 0.0);
        let body = |node: usize, middle: Point| {
            Rect::at(middle - half(self.children.boxes[node].size), self.children.boxes[node].size)
        };
        for &neighbor in &self.neighbors[node] {
            let line = [at, middles[neighbor]];
            tangle += self.near_edges.iter().filter(|&&edge| cross(line, edge)).count() as f64;
            if tangle > most {
                return tangle;
            }
        }
        for &neighbor in &self.neighbors[node] {
            let others = self.near_nodes.iter().copied().filter(|&other| other != neighbor);
            tangle += PIERCING
                * others.filter(|&other| body(other, middles[other]).is_crossed(at, middles[neighbor])).count() as f64;
        }
        let own = body(node, at);
        tangle + PIERCING * self.near_edges.iter().filter(|edge| own.is_crossed(edge[0], edge[1])).count() as f64
    }
}

/// Whether two segments cross, other than at their ends.
pub(crate) fn cross(one: [Point; 2], other: [Point; 2]) -> bool {
    let straddles = |[a, b]: [Point; 2], ends: [Point; 2]| {
        let [first, second] = ends.map(|point| (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x));
        first * second < 0.0
    };
    straddles(one, other) & straddles(other, one)
}
