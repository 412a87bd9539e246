//! Splits layers: the nodes whose edges are crossed most move to new layers, right beside their old one.
//!
//! All edges between two layers must pass through one channel. Once their ends lie further apart, edges can also go
//! around nodes, which in dense parts saves most crossings. Compaction takes back most of the width.

use std::collections::HashMap;

use tierline_nesting::Run;
use tierline_stages::Random;

use super::forks::Forks;
use crate::crossings::candidates::Candidate;
use crate::crossings::is_tangled;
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
    let (forks, mut branch_places) = (Forks::new(run), HashMap::new());
    let keeps_rows = !is_tangled(run, &candidate.order);
    let fork_of = |member: usize| forks.fork_of(member).filter(|_| keeps_rows);
    for member in crossed {
        let layer = layers.of_member[member].0;
        let mut next_place = || {
            counts[layer as usize] += 1;
            (counts[layer as usize] - 1) % MOST_SUBLAYERS
        };
        match fork_of(member) {
            Some(fork) => _ = branch_places.entry((fork, layer)).or_insert_with(next_place),
            None => places[member] = Some(next_place()),
        }
    }
    // The branches of a fork move together.
    for member in run.leaves() {
        let key = fork_of(member).map(|fork| (fork, layers.of_member[member].0));
        places[member] = places[member].or_else(|| branch_places.get(&key?).copied());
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
