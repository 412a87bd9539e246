//! Mai's barycenter heuristic for a graph that has changed (2009, table 17). Each round is linear in what has changed;
//! the set-up and the final sort take O(n log n).
//!
//! Barycenters are heights in the earlier drawing, so a block that is not looked at again keeps its place. Beyond the
//! table, a barycenter also counts as stale when a neighbour has moved.

use tierline_stages::{BlockId, Face, Layered, Observer, Order, Orderer, PIXEL};

use crate::tables::Tables;
use crate::{forster, with_sorted_pins};

/// How many links far a change spreads. Each block on the way damps it by its hold, so little is left by then.
const ROUNDS: usize = 8;

/// Moves new blocks to their barycenters, and those with an [anchor](Layered::anchor) toward theirs by as much as their
/// hold allows, if their neighbours have changed. The ends of a violated constraint are merged as by Forster.
#[derive(Clone, Copy, Debug, Default)]
pub struct ConstrainedBarycenter;

impl Orderer for ConstrainedBarycenter {
    fn order(&self, graph: &Layered, _: &dyn Observer) -> Order {
        let (tables, mut order) = (Tables::new(graph), graph.initial_order());
        let heights = barycenters(graph, &tables);
        let ranks = order.ranks();
        let degree = |block: BlockId| neighbors(&tables, block).count().max(1) as f64;
        let mut values: Vec<f64> = order.sequence.iter().map(|&block| heights[block]).collect();
        let mut weights: Vec<f64> = order.sequence.iter().map(|&block| degree(block)).collect();
        let rank = |block: BlockId| ranks[block] as usize;
        let constraints: Vec<_> =
            graph.constraints().iter().map(|&(upper, lower)| (rank(upper), rank(lower))).collect();
        forster::reconcile(&mut values, &mut weights, &constraints);
        order.sequence.sort_by(|&a, &b| values[rank(a)].total_cmp(&values[rank(b)]));
        graph.arrange(&mut order.sequence);
        with_sorted_pins(&tables, order)
    }
}

fn neighbors<'a>(tables: &'a Tables<'_>, block: BlockId) -> impl Iterator<Item = BlockId> + Clone + 'a {
    Face::BOTH.into_iter().flat_map(move |face| &tables.adjacent[face.of(block)]).map(|far| far.block)
}

/// By block: the vertical position to sort it by, a blend of its old position and its neighbours' barycenter.
fn barycenters(graph: &Layered, tables: &Tables<'_>) -> Vec<f64> {
    let blocks = || BlockId::range(graph.blocks().len());
    let mut heights: Vec<f64> = blocks().map(|block| graph.initial_height(block)).collect();
    let mut stale: Vec<BlockId> = blocks().filter(|&id| graph.anchor(id).is_none_or(|old| old.is_changed)).collect();
    for round in 0..ROUNDS {
        stale.sort_unstable_by_key(|&block| (graph.blocks()[block].first, block));
        stale.dedup();
        if round % 2 == 1 {
            stale.reverse();
        }
        for block in std::mem::take(&mut stale) {
            let (far, hold) = (neighbors(tables, block), graph.anchor(block).map_or(0.0, |old| old.hold));
            let count = far.clone().count();
            if count > 0 {
                let barycenter = far.clone().map(|other| heights[other]).sum::<f64>() / count as f64;
                let height = hold * graph.initial_height(block) + (1.0 - hold) * barycenter;
                if (std::mem::replace(&mut heights[block], height) - height).abs() > PIXEL as f64 {
                    stale.extend(far);
                }
            }
        }
    }
    heights
}

#[cfg(test)]
mod tests {
    use tierline_stages::{LayeredBuilder, Unobserved};

    use super::*;

    /// Two crossed edges, whose targets hold by `hold`. Returns whether those have changed places.
    fn is_uncrossed(hold: f64, is_changed: bool, is_constrained: bool) -> bool {
        let mut builder = LayeredBuilder::default();
        let [a, b, c, d] = [0, 0, 1, 1].map(|layer| builder.add_node(layer));
        builder.add_edge(a, d);
        builder.add_edge(b, c);
        for (node, y) in [(a, 0), (b, 50)] {
            builder.set_anchor(node, y * PIXEL, 1.0, false);
        }
        for (node, y) in [(c, 0), (d, 50)] {
            builder.set_anchor(node, y * PIXEL, hold, is_changed);
        }
        if is_constrained {
            builder.add_constraint(c, d);
        }
        ConstrainedBarycenter.order(&builder.build(), &Unobserved).crossings == Some(0)
    }

    #[test]
    fn only_a_changed_block_that_holds_loosely_and_has_no_constraint_moves() {
        assert!(is_uncrossed(0.2, true, false));
        assert!(!is_uncrossed(0.2, false, false));
        assert!(!is_uncrossed(0.9, true, false));
        assert!(!is_uncrossed(0.2, true, true));
    }
}
