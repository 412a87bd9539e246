//! Counts how often each link is crossed, taking each for a line of its own. Quadratic in the links of a channel.

use tierline_stages::{Buckets, Face, Layered, LinkId, Order};

#[derive(Clone, Copy)]
struct Line {
    /// The ranks of the blocks at its ends.
    left: u32,
    right: u32,
    link: LinkId,
}

pub(crate) fn link_crossings(graph: &Layered, order: &Order) -> Vec<u32> {
    let ranks = order.ranks();
    let links = LinkId::range(graph.links().len()).map(|id| {
        let [a, b] = graph.links()[id].pins.map(|pin| graph.pins()[pin]);
        let [left, right] = if a.face == Face::East { [a, b] } else { [b, a] }.map(|pin| ranks[pin.block]);
        (graph.channel(graph.links()[id].pins[0]), Line { left, right, link: id })
    });
    let (mut crossings, mut lefts, mut rights) = (vec![0; graph.links().len()], Vec::new(), Vec::new());
    for (lines, passing) in Buckets::new(graph.layer_count() + 1, links).iter().zip(graph.passing().iter()) {
        lefts.clear();
        rights.clear();
        lefts.extend(lines.iter().map(|line| line.left).chain(passing.iter().map(|&block| ranks[block])));
        rights.extend(lines.iter().map(|line| line.right).chain(passing.iter().map(|&block| ranks[block])));
        for &Line { left, right, link } in lines {
            let crosses = |(&other_left, &other_right): (&u32, &u32)| {
                u32::from((other_left < left) & (other_right > right) | (other_left > left) & (other_right < right))
            };
            crossings[link] = lefts.iter().zip(&rights).map(crosses).sum();
        }
    }
    crossings
}
