//! The sparse model of Ortmann, Klimenta and Brandes ("A Sparse Stress Model", 2017): a few pivots stand for all far
//! points. Each takes one search for shortest paths, and a round is linear in the number of points.

use tierline_graph::Point;
use tierline_stages::{Buckets, LeanSort, Random};

use crate::descent::scatter;
use crate::springs::Springs;
use crate::{Freedom, GoesOn, Problem};

/// More pivots hardly change the overall form.
const PIVOTS: usize = 48;

pub(crate) struct Pivots {
    points: Vec<usize>,
    /// By point and pivot: the distance, and the number of points that the pivot stands for over its square.
    terms: Vec<[Pull; PIVOTS]>,
    /// By point: the nearest pivot.
    nearest: Vec<usize>,
    /// The greatest distance of a point from its nearest pivot.
    pub reach: f64,
}

#[derive(Clone, Copy, Default)]
struct Pull {
    length: f32,
    weight: f32,
}

impl Pivots {
    /// Each pivot is the point furthest from those before it.
    pub(crate) fn new(springs: &Springs, goes_on: GoesOn<'_>) -> Self {
        let count = springs.neighbors.keys();
        let (mut points, mut terms) = (Vec::new(), vec![[Pull::default(); PIVOTS]; count]);
        let (mut nearest, mut least) = (vec![0; count], vec![f64::INFINITY; count]);
        for pivot in (0..PIVOTS).take_while(|_| goes_on()) {
            points.push((0..count).max_by(|&a, &b| least[a].total_cmp(&least[b])).unwrap_or(0));
            for (point, distance) in springs.distances(points[pivot]).into_iter().enumerate() {
                terms[point][pivot].length = if distance.is_finite() { distance as f32 } else { 0.0 };
                if distance < least[point] {
                    (nearest[point], least[point]) = (pivot, distance);
                }
            }
        }
        let mut regions = Buckets::new(PIVOTS, (0..count).map(|point| (nearest[point], least[point] as f32)));
        for pivot in 0..PIVOTS {
            regions[pivot].lean_sort_by(f32::total_cmp);
        }
        for pulls in &mut terms {
            for (pull, region) in pulls.iter_mut().zip(regions.iter()).filter(|(pull, _)| pull.length > 0.0) {
                let represented = region.partition_point(|&distance| distance <= pull.length / 2.0);
                pull.weight = represented as f32 / (pull.length * pull.length);
            }
        }
        let reach = least.into_iter().filter(|distance| distance.is_finite()).fold(0.0, f64::max);
        Self { points, terms, nearest, reach }
    }

    /// Lays out the pivots alone, and puts each point within `aside` of the nearest one.
    pub(crate) fn first_points(&self, aside: f64, random: &mut Random) -> Vec<Point> {
        let mut problem = Problem::new(PIVOTS);
        for (one, &point) in self.points.iter().enumerate() {
            for (other, pull) in self.terms[point][..one].iter().enumerate().filter(|(_, pull)| pull.length > 0.0) {
                problem.connect(one, other, pull.length.into());
            }
        }
        let places = problem.solver(&|| true).solve(random, &|| true);
        self.nearest.iter().map(|&pivot| places[pivot] + scatter(aside, random)).collect()
    }

    /// Moves each point toward its distances from all pivots at once.
    pub(crate) fn descend(&self, points: &mut [Point], freedoms: &[Freedom], step: f64) {
        let places: Vec<Point> = self.points.iter().map(|&pivot| points[pivot]).collect();
        for ((point, pulls), freedom) in points.iter_mut().zip(&self.terms).zip(freedoms) {
            let (mut sum, mut shares) = (Point::default(), 0.0);
            for (place, pull) in places.iter().zip(pulls) {
                let (apart, share) = (*place - *point, step * f64::from(pull.weight));
                let distance = (apart.x * apart.x + apart.y * apart.y).sqrt().max(1e-9);
                let error = share * (distance - f64::from(pull.length)) / distance;
                sum = sum + Point::new(error * apart.x, error * apart.y);
                shares += share;
            }
            freedom.shift(point, Point::default().toward(sum, 1.0 / f64::max(shares, 1.0)));
        }
    }
}
