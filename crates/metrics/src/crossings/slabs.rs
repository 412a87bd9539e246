//! Counts the crossings among lines that are not vertical, however many there are, in about O(n^1.5 log n).
//!
//! The plane is cut into vertical slabs with about √n ends of lines in each. The lines that pass through a whole slab
//! cross once for each inversion between their orders at its two borders. Those that end in it are tested in pairs.

use tierline_graph::{Point, Rect};

use super::fenwick::Fenwick;
use crate::geometry::Segment;
use crate::index::Index;

/// A slab holds at least this many ends, so that a small drawing has only one.
const LEAST_ENDS: usize = 512;

/// A segment of a net, from left to right.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub net: usize,
    pub segment: Segment,
}

/// The number of pairs of `lines` of different nets that cross.
pub(super) fn count(mut lines: Vec<Line>) -> u64 {
    lines.sort_unstable_by(|a, b| a.segment.from.x.total_cmp(&b.segment.from.x));
    let mut ends: Vec<f64> = lines.iter().flat_map(|line| [line.segment.from.x, line.segment.to.x]).collect();
    ends.sort_unstable_by(f64::total_cmp);
    let step = LEAST_ENDS.max(2 * ends.len().isqrt());
    let borders: Vec<f64> = ends.iter().copied().step_by(step).chain([f64::INFINITY]).collect();

    let (mut waiting, mut open, mut count) = (lines.into_iter().peekable(), Vec::<Line>::new(), 0);
    for pair in borders.windows(2) {
        let slab = Slab { left: pair[0], right: pair[1] };
        open.retain(|line| line.segment.to.x > slab.left);
        open.extend(std::iter::from_fn(|| waiting.next_if(|line| line.segment.from.x < slab.right)));
        // They are nearly in order from the slab before.
        open.sort_by(|a, b| a.height(slab.left).total_cmp(&b.height(slab.left)));
        count += slab.count_with_ending(&open) + slab.count_among_passing(&open);
    }
    count
}

impl Line {
    /// Its y at `x`, or at its nearer end.
    fn height(&self, x: f64) -> f64 {
        let Segment { from, to } = self.segment;
        if x >= to.x { to.y } else { from.y + (to.y - from.y) * ((x - from.x).max(0.0) / (to.x - from.x)) }
    }

    /// Of two lines at one height, that of the lower net counts as above.
    fn is_above(&self, other: &Self, x: f64) -> bool {
        (self.height(x), self.net) < (other.height(x), other.net)
    }
}

struct Slab {
    left: f64,
    right: f64,
}

impl Slab {
    fn is_passed_by(&self, line: &Line) -> bool {
        line.segment.from.x <= self.left && line.segment.to.x >= self.right
    }

    /// The x at which `line` enters the slab, and that at which it leaves.
    fn range(&self, line: &Line) -> [f64; 2] {
        [line.segment.from.x.max(self.left), line.segment.to.x.min(self.right)]
    }

    fn bounds(&self, line: &Line) -> Rect {
        let [from, to] = self.range(line).map(|x| Point::new(x, line.height(x)));
        Rect::spanning(from, to)
    }

    fn has_crossing(&self, a: &Line, b: &Line) -> bool {
        let ([a_from, a_to], [b_from, b_to]) = (self.range(a), self.range(b));
        let (from, to) = (a_from.max(b_from), a_to.min(b_to));
        from < to && a.is_above(b, from) != a.is_above(b, to)
    }

    /// The crossings in the slab in which a line has a part that ends there.
    fn count_with_ending(&self, open: &[Line]) -> u64 {
        let ending = open.iter().filter(|line| !self.is_passed_by(line));
        let (index, mut count) = (Index::new(ending.map(|line| (self.bounds(line), line))), 0);
        for line in open {
            let is_passing = self.is_passed_by(line);
            index.search_area(&self.bounds(line), |_, other| {
                let is_counted = if is_passing { other.net != line.net } else { other.net > line.net };
                count += u64::from(is_counted && self.has_crossing(line, other));
            });
        }
        count
    }

    fn count_among_passing(&self, open: &[Line]) -> u64 {
        let passing = open.iter().filter(|line| self.is_passed_by(line));
        let mut passages: Vec<Passage> = passing
            .map(|line| Passage { net: line.net, heights: [self.left, self.right].map(|x| line.height(x)) })
            .collect();
        let all = count_inversions(&mut passages);
        if all == 0 {
            return 0;
        }
        passages.sort_unstable_by_key(|passage| passage.net);
        all - passages.chunk_by_mut(|a, b| a.net == b.net).map(count_inversions).sum::<u64>()
    }
}

/// A line from the left border of a slab to the right one.
struct Passage {
    net: usize,
    heights: [f64; 2],
}

fn count_inversions(passages: &mut [Passage]) -> u64 {
    if passages.len() < 2 {
        return 0;
    }
    let order = |a: &Passage, b: &Passage, at: usize| a.heights[at].total_cmp(&b.heights[at]).then(a.net.cmp(&b.net));
    passages.sort_by(|a, b| order(a, b, 0).then_with(|| order(a, b, 1)));
    let mut at_right: Vec<usize> = (0..passages.len()).collect();
    at_right.sort_by(|&a, &b| order(&passages[a], &passages[b], 1));
    let (mut seen, mut count) = (Fenwick::new(passages.len()), 0);
    for (done, &rank) in at_right.iter().enumerate() {
        count += done as u64 - seen.sum(rank) as u64;
        seen.add(rank, 1);
    }
    count
}
