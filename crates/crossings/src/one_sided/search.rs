//! Iterated local search on a crossing matrix: perturb a stretch of the order, sift it, and keep it unless it is worse.
//!
//! For n vertices, the matrix and each pass of sifting take O(n²).

use tierline_stages::Random;

use super::sifting::{shift, sift};
use super::twins::Twins;

/// A search of a few vertices is done long before its share of the work is, so it reads each entry at most this often.
const WORK_PER_ENTRY: u64 = 1000;

/// Sifting converges in a few passes; this only bounds the worst case.
const MAX_PASSES: usize = 12;

/// Sifting alone nearly always gets a shorter stretch right.
const SHORTEST_STRETCH: usize = 16;

/// A perturbation moves one in this many vertices: enough that sifting does not just put them back.
const PERTURBATION_RARITY: usize = 4;

/// Reorders `part` for no more crossings than it has. Beyond a first descent, reads about `work` matrix entries.
pub(super) fn improve(part: &mut [Twins], work: u64, random: &mut Random) {
    if part.len() < 2 {
        return;
    }
    let mut search = Search::new(part, random);
    let mut order: Vec<usize> = (0..part.len()).collect();
    search.run(&mut order, work.min(WORK_PER_ENTRY * search.excess.len() as u64));
    let given = part.to_vec();
    for (place, vertex) in part.iter_mut().zip(order) {
        *place = given[vertex];
    }
}

struct Search<'a> {
    count: usize,
    /// [`Twins::excess`] for each pair, row by row.
    excess: Vec<i64>,
    /// The crossings above the lower bound, at which every pair stands in its better order.
    slack: i64,
    work: u64,
    random: &'a mut Random,
    /// The current stretch as it was before its perturbation.
    saved: Vec<usize>,
    /// The order in which a pass sifts the vertices.
    sifting_order: Vec<usize>,
}

impl<'a> Search<'a> {
    fn new(part: &[Twins], random: &'a mut Random) -> Self {
        let count = part.len();
        let (mut excess, mut slack) = (vec![0; count * count], 0);
        for (a, earlier) in part.iter().enumerate() {
            for (b, later) in part.iter().enumerate().skip(a + 1) {
                let entry = earlier.excess(later);
                (excess[a * count + b], excess[b * count + a]) = (entry, -entry);
                slack += entry.max(0);
            }
        }
        Self { count, excess, slack, work: 0, random, saved: Vec::new(), sifting_order: Vec::new() }
    }

    /// Perturbs and sifts stretches of doubling lengths in turn, giving each length about the same work.
    fn run(&mut self, order: &mut [usize], work: u64) {
        self.slack -= self.descend(order);
        let mut length = SHORTEST_STRETCH.min(self.count);
        while self.slack > 0 && self.work < work {
            let until = work.min(self.work + self.excess.len() as u64);
            while self.slack > 0 && self.work < until {
                let start = self.random.below(self.count - length + 1);
                self.slack -= self.perturb_and_sift(&mut order[start..start + length]);
            }
            if length == self.count {
                self.slack -= self.descend(order);
                length = SHORTEST_STRETCH.min(self.count);
            } else {
                length = self.count.min(2 * length);
            }
        }
    }

    /// Perturbs and sifts `stretch`, and returns the crossings saved. A loss is undone.
    fn perturb_and_sift(&mut self, stretch: &mut [usize]) -> i64 {
        stretch.clone_into(&mut self.saved);
        let gain = self.perturb(stretch) + self.descend(stretch);
        if gain < 0 {
            stretch.copy_from_slice(&self.saved);
        }
        gain.max(0)
    }

    /// Moves some vertices at random, and returns the crossings saved, which is mostly negative.
    fn perturb(&mut self, stretch: &mut [usize]) -> i64 {
        let mut gain = 0;
        for _ in 0..=stretch.len() / PERTURBATION_RARITY {
            let (from, to) = (self.random.below(stretch.len()), self.random.below(stretch.len()));
            let row = self.row(stretch[from]);
            let passed: i64 = stretch[from.min(to)..=from.max(to)].iter().map(|&other| row[other]).sum();
            gain += if from < to { passed } else { -passed };
            shift(stretch, from, to);
        }
        gain
    }

    /// Sifts the vertices in random order until a pass gains nothing, and returns the crossings saved.
    fn descend(&mut self, stretch: &mut [usize]) -> i64 {
        stretch.clone_into(&mut self.sifting_order);
        let mut total = 0;
        for _ in 0..MAX_PASSES {
            self.random.shuffle(&mut self.sifting_order);
            self.work += (stretch.len() * stretch.len()) as u64;
            let sift_one = |&vertex: &usize| {
                let (row, from) = (self.row(vertex), stretch.iter().position(|&other| other == vertex));
                from.map_or(0, |from| sift(stretch, from, |&other| row[other]))
            };
            match self.sifting_order.iter().map(sift_one).sum::<i64>() {
                0 => break,
                gain => total += gain,
            }
        }
        total
    }

    fn row(&self, vertex: usize) -> &[i64] {
        &self.excess[vertex * self.count..][..self.count]
    }
}
