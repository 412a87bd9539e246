//! One round of stochastic gradient descent, and the sizes of its steps.

use tierline_graph::Point;
use tierline_stages::Random;

use crate::Freedom;

/// In the last round, a spring of mean length makes up for this share of its error.
const LAST_SHARE: f64 = 0.02;

/// The distance that two points should have.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub ends: [u32; 2],
    pub length: f64,
    /// The inverse of the squared length.
    weight: f64,
}

impl Term {
    pub(crate) fn new(one: usize, other: usize, length: f64) -> Self {
        Self { ends: [one as u32, other as u32], length, weight: 1.0 / (length * length) }
    }

    /// The distance that the points have, over the one that they should have.
    pub(crate) fn ratio(&self, points: &[Point]) -> f64 {
        points[self.ends[0] as usize].distance(points[self.ends[1] as usize]) / self.length
    }
}

/// Steps that shrink by one factor. A term makes up for all of its error while the step exceeds its squared length.
pub(crate) struct Schedule {
    step: f64,
    factor: f64,
    rounds: u32,
}

impl Schedule {
    /// The first step settles terms as long as `reach`, and the last hardly moves a spring of the `mean` length.
    pub(crate) fn new(reach: f64, mean: f64, rounds: u32) -> Self {
        let (first, last) = (reach * reach, LAST_SHARE * mean * mean);
        // A root by bisection, since `powf` differs between platforms.
        let (mut low, mut high) = (0.0_f64, 1.0);
        for _ in 0..20 {
            let factor = low.midpoint(high);
            if (1..rounds).fold(first, |step, _| step * factor) < last {
                low = factor;
            } else {
                high = factor;
            }
        }
        Self { step: first, factor: high, rounds }
    }
}

impl Iterator for Schedule {
    type Item = f64;

    fn next(&mut self) -> Option<f64> {
        self.rounds = self.rounds.checked_sub(1)?;
        let step = self.step;
        self.step *= self.factor;
        Some(step)
    }
}

/// Moves the ends of each of `terms` toward their distance.
pub(crate) fn descend(terms: &[Term], points: &mut [Point], freedoms: &[Freedom], step: f64, random: &mut Random) {
    let (second, first) = terms.split_at(random.below(terms.len()));
    for term in first.iter().chain(second) {
        let [one, other] = term.ends.map(|end| end as usize);
        let mut apart = points[other] - points[one];
        if apart == Point::default() {
            apart = scatter(term.length / 100.0, random);
        }
        let distance = (apart.x * apart.x + apart.y * apart.y).sqrt().max(f64::MIN_POSITIVE);
        let share = (step * term.weight).min(1.0) * (0.5 - 0.5 * term.length / distance);
        freedoms[one].shift(&mut points[one], Point::new(share * apart.x, share * apart.y));
        freedoms[other].shift(&mut points[other], Point::new(-share * apart.x, -share * apart.y));
    }
}

impl Freedom {
    /// Moves `point` by as much of `offset` as it may.
    pub(crate) fn shift(&self, point: &mut Point, offset: Point) {
        point.x = self.least.x.max(point.x + self.mobility.x * offset.x);
        point.y = self.least.y.max(point.y + self.mobility.y * offset.y);
    }
}

/// A random point in the square of that `size` around the origin.
pub(crate) fn scatter(size: f64, random: &mut Random) -> Point {
    let [x, y] = [(); 2].map(|()| size * (random.below(1 << 20) as f64 / f64::from(1 << 20) - 0.5));
    Point::new(x, y)
}
