//! Layered graphs for tests, with long blocks, a cluster, tiers, fixed pins, branching nets and in-layer links.

use tierline_stages::{BlockKind, ClusterId, Face, Layered, LayeredBuilder, PinId, Random, Tier};

const LAYERS: usize = 3;

pub(crate) fn random_graph(random: &mut Random, blocks: usize) -> Layered {
    let (mut builder, root) = (LayeredBuilder::default(), ClusterId::default());
    let inner = if random.below(3) == 0 { builder.add_cluster(root, (0, LAYERS as u32 - 1), 0.5) } else { root };
    let mut channels: [Vec<PinId>; LAYERS + 1] = Default::default();
    for index in 0..blocks {
        let first = random.below(LAYERS);
        let last = (first + random.below(5) / 3 * 2).min(LAYERS - 1);
        let cluster = [root, inner][random.below(2)];
        let block = builder.add_block(BlockKind::Node, cluster, (first as u32, last as u32), index as f64);
        if random.below(12) == 0 {
            builder.blocks[block].tier = Tier::Upper;
        }
        for (face, channel) in [(Face::West, first), (Face::East, last + 1)] {
            let is_fixed = random.below(2) == 0;
            channels[channel].extend((0..random.below(4)).map(|_| builder.add_pin(block, face, is_fixed)));
        }
    }
    for pins in &mut channels {
        random.shuffle(pins);
        while let Some(first) = pins.pop() {
            for other in pins.split_off(pins.len().saturating_sub(1 + random.below(7) / 3)) {
                builder.add_link(first, other, 0);
            }
        }
    }
    builder.build()
}
