//! Counts crossings as they will be drawn.
//!
//! The pins of a channel are numbered down its left side and up its right, so that all links are chords of one circle.
//! If one of two nets branches (is a hyperedge), their pins form k runs each around the circle, and they cross k - 1
//! times. There are two methods with the same result, for narrow and for wide channels.

mod circle;
mod pairs;

use self::circle::CircleCounter;
use self::pairs::PairCounter;
use crate::arrangement::Arrangement;
use crate::tables::Tables;

/// Each branching net costs a pass over its channel. Past this many, their links are counted one by one instead.
const MAX_BRANCHING_NETS: usize = 48;

/// Counts the crossings of whole orders, and keeps its buffers between counts.
pub(crate) struct Counter(Method);

enum Method {
    Pairs(PairCounter),
    Circle(CircleCounter),
}

impl Counter {
    pub(crate) fn new(tables: &Tables<'_>) -> Self {
        Self(PairCounter::new(tables).map_or_else(|| Method::Circle(CircleCounter::new(tables)), Method::Pairs))
    }

    pub(crate) fn count(&mut self, state: &mut Arrangement<'_>) -> u64 {
        state.work += (state.rows.values().len() + 2 * state.slots.len()) as u64;
        match &mut self.0 {
            Method::Pairs(counter) => counter.count(state),
            Method::Circle(counter) => counter.count(state),
        }
    }
}

#[cfg(test)]
mod tests {
    use tierline_stages::Random;

    use super::*;
    use crate::random_graphs::random_graph;

    #[test]
    fn both_methods_agree() {
        let mut total = 0;
        for seed in 0..500 {
            let mut random = Random::new(seed);
            let graph = random_graph(&mut random, 4 + seed as usize % 40);
            let tables = Tables::new(&graph);
            let mut state = Arrangement::new(&tables, graph.initial_order());
            state.order_depth_first(&mut random);
            state.sort_pins();
            let crossings = PairCounter::new(&tables).unwrap().count(&state);
            assert_eq!(crossings, CircleCounter::new(&tables).count(&mut state), "seed {seed}");
            total += crossings;
        }
        assert!(total > 1000);
    }
}
