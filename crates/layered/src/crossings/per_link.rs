//! Counts how often each link is crossed, taking each for a line of its own. Quadratic in the links of a channel.

use tierline_stages::{Buckets, Face, Layered, LinkId, Order};

/// A link, or a block that passes a channel.
#[derive(Clone, Copy)]
struct Line {
    /// The ranks of the blocks at its ends.
    left: u32,
    right: u32,
    link: Option<LinkId>,
}

pub(crate) fn link_crossings(graph: &Layered, order: &Order) -> Vec<u32> {
    let ranks = order.ranks();
    let links = LinkId::range(graph.links().len()).map(|id| {
        let [a, b] = graph.links()[id].pins.map(|pin| graph.pins()[pin]);
        let [left, right] = if a.face == Face::East { [a, b] } else { [b, a] }.map(|pin| ranks[pin.block]);
        (graph.channel(graph.links()[id].pins[0]), Line { left, right, link: Some(id) })
    });
    let passing = graph.blocks().iter().zip(&ranks).flat_map(|(block, &rank)| {
        let line = Line { left: rank, right: rank, link: None };
        (block.first as usize + 1..block.last as usize + 1).map(move |channel| (channel, line))
    });
    let mut crossings = vec![0; graph.links().len()];
    for lines in Buckets::new(graph.layer_count() + 1, links.chain(passing)).iter() {
        for &Line { left, right, link } in lines {
            // The links of a channel come first.
            let Some(link) = link else { break };
            let crosses = |other: &&Line| {
                (other.left < left && other.right > right) || (other.left > left && other.right < right)
            };
            crossings[link] = lines.iter().filter(crosses).count() as u32;
        }
    }
    crossings
}
