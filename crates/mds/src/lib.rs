//! Multidimensional scaling: finds points in the plane whose distances are near those along the springs of a graph.
//!
//! It minimises stress by stochastic gradient descent (Zheng, Pawar and Goodman, "Graph Drawing by Stochastic Gradient
//! Descent", 2019). A small graph has a term for every pair of points. A large one has a sparse model, and takes
//! near-linear time. Only arithmetic and square roots are used, which give the same result on every platform.
//!
//! ```
//! use tierline_stages::Random;
//!
//! let mut problem = tierline_mds::Problem::new(3);
//! problem.connect(0, 1, 10.0);
//! problem.connect(1, 2, 20.0);
//! let points = problem.solver(&|| true).solve(&mut Random::new(1), &|| true);
//! assert!((points[0].distance(points[2]) - 30.0).abs() < 1.0);
//! ```

mod descent;
mod sparse;
mod springs;

use tierline_graph::Point;
use tierline_stages::Random;

use crate::descent::{Schedule, Term};
use crate::sparse::Pivots;
use crate::springs::Springs;

/// Up to this many points, every pair has a term.
const MOST_DENSE_POINTS: usize = 400;

/// More rounds than this lower the stress by less than a percent.
const ROUNDS: u32 = 30;

/// Shuffling the terms takes as long as a round. In between, each round starts at another term.
const ROUNDS_PER_SHUFFLE: usize = 4;

/// A spring is at least this long, so that its weight is finite.
const LEAST_LENGTH: f64 = 1e-3;

/// What a long loop asks from time to time. After `false` it stops with any result.
pub type GoesOn<'a> = &'a (dyn Fn() -> bool + Sync);

/// Points, the springs between them, and what limits their moves. Points that no springs join may end up anywhere.
#[derive(Clone, Debug)]
pub struct Problem {
    points: Vec<Freedom>,
    springs: Vec<Term>,
    rounds: u32,
}

/// Where a point starts, and where it may go.
#[derive(Clone, Copy, Debug)]
struct Freedom {
    start: Option<Point>,
    /// For each axis, 1 if the point may move along it, and else 0.
    mobility: Point,
    least: Point,
}

impl Problem {
    /// `count` points that are free.
    pub fn new(count: usize) -> Self {
        let free = Freedom { start: None, mobility: Point::new(1.0, 1.0), least: Point::new(f64::MIN, f64::MIN) };
        Self { points: vec![free; count], springs: Vec::new(), rounds: ROUNDS }
    }

    /// Asks for points `one` and `other` to be `length` apart.
    pub fn connect(&mut self, one: usize, other: usize, length: f64) {
        self.springs.extend((one != other).then(|| Term::new(one, other, length.max(LEAST_LENGTH))));
    }

    /// Has `point` start `at` a place, and move from there only along the axes that are `free`: x, then y.
    pub fn start_at(&mut self, point: usize, at: Point, free: [bool; 2]) {
        let [x, y] = free.map(|is_free| f64::from(u8::from(is_free)));
        (self.points[point].start, self.points[point].mobility) = (Some(at), Point::new(x, y));
    }

    /// Keeps the coordinates of `point` from falling below those of `least`.
    pub fn bound(&mut self, point: usize, least: Point) {
        self.points[point].least = least;
    }

    /// Takes no more than so many `rounds`.
    pub fn limit_rounds(&mut self, rounds: u32) {
        self.rounds = rounds.clamp(1, ROUNDS);
    }

    /// The starts, with each other point amid its neighbours. Where there is no start to go by, points are scattered.
    pub fn interpolate(&self, random: &mut Random) -> Vec<Point> {
        Springs::new(self).interpolate(&self.points, random)
    }

    /// Measures the distances along the springs, which all solutions share.
    pub fn solver(&self, goes_on: GoesOn<'_>) -> Solver<'_> {
        let springs = Springs::new(self);
        let (terms, pivots) = if self.points.len() <= MOST_DENSE_POINTS {
            (springs.all_pairs(), None)
        } else {
            (springs.near_pairs(), Some(Pivots::new(&springs, goes_on)))
        };
        Solver { problem: self, springs, terms, pivots }
    }
}

/// A [`Problem`] that is ready to be solved, as often as wanted.
pub struct Solver<'a> {
    problem: &'a Problem,
    springs: Springs,
    terms: Vec<Term>,
    pivots: Option<Pivots>,
}

impl Solver<'_> {
    /// A local minimum of the stress. If free points have starts, it is one that keeps their arrangement.
    pub fn solve(&mut self, random: &mut Random, goes_on: GoesOn<'_>) -> Vec<Point> {
        let (freedoms, mean) = (&self.problem.points[..], self.springs.mean_length);
        let has_starts = freedoms.iter().any(|point| point.start.is_some());
        let is_warm = freedoms.iter().any(|point| point.start.is_some() && point.mobility == Point::new(1.0, 1.0));
        let mut points = match &self.pivots {
            Some(pivots) if !has_starts => pivots.first_points(mean, random),
            _ => self.springs.interpolate(freedoms, random),
        };
        if is_warm && freedoms.iter().all(|point| point.mobility == Point::new(1.0, 1.0)) {
            self.rescale(&mut points);
        }
        let longest = self.terms.iter().fold(mean, |longest, term| longest.max(term.length));
        let reach =
            if is_warm { mean } else { self.pivots.as_ref().map_or(longest, |pivots| pivots.reach.max(longest)) };
        for (round, step) in Schedule::new(reach, mean, self.problem.rounds).take_while(|_| goes_on()).enumerate() {
            if round % ROUNDS_PER_SHUFFLE == 0 {
                random.shuffle(&mut self.terms);
            }
            if let Some(pivots) = &self.pivots {
                pivots.descend(&mut points, freedoms, step);
            }
            descent::descend(&self.terms, &mut points, freedoms, step, random);
        }
        points
    }

    /// The sum of the squared relative errors of the distances between `points`; in a large graph, of the short ones.
    pub fn stress(&self, points: &[Point]) -> f64 {
        self.terms.iter().map(|term| term.ratio(points) - 1.0).map(|error| error * error).sum()
    }

    /// By point: its distance from `source` along the springs.
    pub fn distances(&self, source: usize) -> Vec<f64> {
        self.springs.distances(source)
    }

    /// Scales `points` by the factor that gives the least stress.
    fn rescale(&self, points: &mut [Point]) {
        let ratios = self.terms.iter().map(|term| term.ratio(points));
        let (sum, squares) = ratios.fold((0.0, 0.0), |(sum, squares), ratio| (sum + ratio, squares + ratio * ratio));
        if squares > 0.0 {
            let first = points[0];
            for point in points {
                *point = first.toward(*point, sum / squares);
            }
        }
    }
}
