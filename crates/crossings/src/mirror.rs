//! Chooses between an order and its mirror image, which has as many crossings. Linear after a sort.

use tierline_stages::{BlockId, BlockKind, Layered, Order, Tier};

/// Mirrors `order` if no constraint, fixed pin or tier forbids it, and its nodes then follow the model's order better.
/// `ranks` are those of the initial order.
pub(crate) fn mirror_toward_model_order(graph: &Layered, ranks: &[u32], mut order: Order) -> Order {
    let is_oriented = !graph.constraints().is_empty()
        || graph.pins().iter().any(|pin| pin.fixed || pin.tier != Tier::Middle)
        || graph.pins().iter().any(|pin| graph.blocks()[pin.block].tier != Tier::Middle);
    if is_oriented {
        return order;
    }
    let mut above: Vec<Option<BlockId>> = vec![None; graph.layer_count()];
    let mut agreement = 0_i64;
    for &node in order.sequence.iter().filter(|&&block| graph.blocks()[block].kind == BlockKind::Node) {
        if let Some(upper) = above[graph.blocks()[node].first as usize].replace(node) {
            agreement += if ranks[upper.index()] < ranks[node.index()] { 1 } else { -1 };
        }
    }
    if agreement < 0 {
        order.sequence.reverse();
        graph.arrange(&mut order.sequence);
        for side in 0..order.sides.keys() {
            order.sides[side].reverse();
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use tierline_stages::LayeredBuilder;

    use super::*;

    #[test]
    fn an_order_against_the_model_is_mirrored_unless_a_constraint_holds_it() {
        for is_constrained in [false, true] {
            let mut builder = LayeredBuilder::default();
            let [a, b, c] = [0; 3].map(|layer| builder.add_node(layer));
            if is_constrained {
                builder.add_constraint(c, a);
            }
            let graph = builder.build();
            let mut order = graph.initial_order();
            let ranks = order.ranks();
            order.sequence = vec![c, b, a];
            assert_eq!(
                mirror_toward_model_order(&graph, &ranks, order).sequence,
                if is_constrained { [c, b, a] } else { [a, b, c] }
            );
        }
    }
}
