//! Splits layers: the nodes whose edges are crossed most move to new layers, right beside their old one.
//!
//! All edges between two layers must pass through one channel. Once their ends lie further apart, edges can also go
//! around nodes, which in dense parts saves most crossings. Compaction takes back most of the width.

use tierline_nesting::Run;
use tierline_stages::Random;

use crate::crossings::candidates::Candidate;
use crate::crossings::per_link::link_crossings;
use crate::layering::Layers;

/// Splitting a layer into more than this many adds bends and width, but saves few crossings.
const MOST_SUBLAYERS: u32 = 5;

/// The layers of `candidate`, with each node whose edges have more than the mean of crossings on its own.
pub(crate) fn split_layers(run: &Run<'_>, candidate: &Candidate, seed: u64) -> Layers {
    let (crossings, mut loads) = (link_crossings(&candidate.graph, &candidate.order), vec![0; run.members.len()]);
    for (part, chain) in candidate.mapping.chains.iter().enumerate() {
        let load: u64 = chain.iter().map(|&link| u64::from(crossings[link])).sum();
        for &id in &run.part(part).endpoints {
            loads[run.member_at(id)] += load;
        }
    }
    let mean = loads.iter().sum::<u64>() / loads.len() as u64;
    let mut crossed: Vec<usize> = run.leaves().filter(|&member| loads[member] > mean).collect();
    Random::new(seed).shuffle(&mut crossed);
    let mut layers = candidate.layers.clone();
    let (mut counts, mut places) = (vec![0; candidate.graph.layer_count()], vec![None; loads.len()]);
    for member in crossed {
        let count = &mut counts[layers.of_member[member].0 as usize];
        places[member] = Some(*count % MOST_SUBLAYERS);
        *count += 1;
    }
    let mut starts = vec![0];
    for (layer, &count) in counts.iter().enumerate() {
        starts.push(starts[layer] + count.clamp(1, MOST_SUBLAYERS));
    }
    let widen = |(first, last): (u32, u32)| (starts[first as usize], starts[last as usize + 1] - 1);
    for (member, span) in layers.of_member.iter_mut().enumerate() {
        let (first, last) = widen(*span);
        let layer = places[member].map_or(u32::midpoint(first, last), |place| first + place);
        *span = if member == 0 || run.is_bordered(member) { (first, last) } else { (layer, layer) };
    }
    for span in layers.of_stem.values_mut() {
        *span = (widen(*span).0, widen(*span).0);
    }
    layers
}
