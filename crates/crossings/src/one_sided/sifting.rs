//! Sifting (Matuszewski, Schönfeld and Molitor): moves one vertex to its best place, in time linear in the number of
//! places tried.

use super::twins::Twins;

/// Passes beyond these gain less than the same work spent on a longer reach.
const FAR_PASSES: u64 = 3;

/// Sifts a part that is too large for a crossing matrix, each vertex as far as `work` allows.
pub(super) fn sift_far(order: &mut [Twins], work: u64) {
    let edges: u64 = order.iter().map(|twins| twins.neighbours.len() as u64).sum();
    let reach = (work / (2 * FAR_PASSES * edges)) as usize;
    for _ in 0..FAR_PASSES {
        for position in 0..order.len() {
            let (start, end) = (position.saturating_sub(reach), order.len().min(position + reach + 1));
            let moving = order[position];
            sift(&mut order[start..end], position - start, |other| moving.excess(other));
        }
    }
}

/// Moves the vertex at `from` to its best place and returns the crossings saved. `excess` tells how many more
/// crossings it has before another vertex than after it.
///
/// Among equally good places it takes a far one, which lets the search cross plateaus.
pub(super) fn sift<T>(order: &mut [T], from: usize, excess: impl Fn(&T) -> i64) -> i64 {
    let (mut best, mut best_gain, mut gain) = (from, 0, 0);
    for (to, other) in order.iter().enumerate().skip(from + 1) {
        gain += excess(other);
        if gain >= best_gain {
            (best, best_gain) = (to, gain);
        }
    }
    gain = 0;
    for (to, other) in order[..from].iter().enumerate().rev() {
        gain -= excess(other);
        if gain >= best_gain {
            (best, best_gain) = (to, gain);
        }
    }
    shift(order, from, best);
    best_gain
}

/// Moves one item, keeping the order of the others.
pub(super) fn shift<T>(order: &mut [T], from: usize, to: usize) {
    if from < to { order[from..=to].rotate_left(1) } else { order[to..=from].rotate_right(1) }
}
