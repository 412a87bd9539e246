//! Spreads the much-crossed nodes of each layer over layers of their own.
//!
//! All edges between two layers must pass through one channel. Once their ends are staggered, edges can also go
//! around nodes, which in dense parts saves most crossings. Compaction takes back most of the width.

use super::Run;
use super::attempts::Attempt;
use super::layers::Layers;
use crate::{Buckets, Face, LinkId, Random};

/// Splitting a layer into more than this many adds bends and width, but saves few crossings.
const MOST_SUBLAYERS: u32 = 5;

/// The layers of `attempt`, with each node whose edges have more than the mean of crossings on its own.
pub(super) fn stagger(run: &Run<'_>, attempt: &Attempt, seed: u64) -> Layers {
    let (crossings, mut loads) = (link_crossings(attempt), vec![0; run.members.len()]);
    for (part, chain) in attempt.wiring.chains.iter().enumerate() {
        let load: u64 = chain.iter().map(|&link| u64::from(crossings[link])).sum();
        run.part(part).sockets.iter().for_each(|&id| loads[run.member_at(id)] += load);
    }
    let mean = loads.iter().sum::<u64>() / loads.len() as u64;
    let mut crossed: Vec<usize> = run.leaves().filter(|&member| loads[member] > mean).collect();
    Random::new(seed).shuffle(&mut crossed);
    let mut layers = attempt.layers.clone();
    let (mut counts, mut places) = (vec![0; attempt.graph.layer_count()], vec![None; loads.len()]);
    for member in crossed {
        let count = &mut counts[layers.of_member[member].0 as usize];
        places[member] = Some(*count % MOST_SUBLAYERS);
        *count += 1;
    }
    let mut starts = vec![0];
    counts.iter().enumerate().for_each(|(layer, &count)| starts.push(starts[layer] + count.clamp(1, MOST_SUBLAYERS)));
    let widen = |(first, last): (u32, u32)| (starts[first as usize], starts[last as usize + 1] - 1);
    for (member, span) in layers.of_member.iter_mut().enumerate() {
        let (first, last) = widen(*span);
        let layer = places[member].map_or(u32::midpoint(first, last), |place| first + place);
        *span = if member == 0 || run.is_bordered(member) { (first, last) } else { (layer, layer) };
    }
    layers.of_stem.values_mut().for_each(|span| *span = (widen(*span).0, widen(*span).0));
    layers
}

/// How often each link is crossed, taking each for a line of its own. Quadratic in the links of a channel.
pub(super) fn link_crossings(Attempt { graph, order, .. }: &Attempt) -> Vec<u32> {
    let ranks = order.ranks();
    // The ranks at the left and at the right of every line through a channel.
    let links = LinkId::range(graph.links().len()).map(|id| {
        let [a, b] = graph.links()[id].pins.map(|pin| graph.pins()[pin]);
        let [left, right] = if a.face == Face::East { [a, b] } else { [b, a] }.map(|pin| ranks[pin.block]);
        (graph.channel(graph.links()[id].pins[0]), (left, right, Some(id)))
    });
    let passing = graph.blocks().iter().zip(&ranks).flat_map(|(block, &rank)| {
        (block.first as usize + 1..block.last as usize + 1).map(move |channel| (channel, (rank, rank, None)))
    });
    let mut crossings = vec![0; graph.links().len()];
    for lines in Buckets::new(graph.layer_count() + 1, links.chain(passing)).iter() {
        for (left, right, link) in lines.iter().map_while(|&(left, right, link)| Some((left, right, link?))) {
            let crosses =
                |other: &&(u32, u32, _)| (other.0 < left && other.1 > right) || (other.0 > left && other.1 < right);
            crossings[link] = lines.iter().filter(crosses).count() as u32;
        }
    }
    crossings
}
