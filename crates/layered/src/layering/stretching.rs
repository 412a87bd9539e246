//! Layerings with longer cycles, as candidates beside the one with the shortest edges.
//!
//! A tree that hangs inside a cycle crosses it if the cycle spans too few layers to go around. So these layerings push
//! all nodes to one end, as longest-path layering does, and then bring only the hanging trees back to their roots.

use tierline_stages::{Buckets, Dag};

/// Makes the arcs of the trees that hang on the rest of `dag` as short as they may be. Linear.
pub(crate) fn tighten_trees(dag: &Dag, layers: &mut [u32]) {
    let ends = dag.arcs().iter().flat_map(|arc| [(arc.source as usize, arc), (arc.target as usize, arc)]);
    let arcs = Buckets::new(layers.len(), ends);
    // Takes leaves off one by one. Arcs without weight only keep nodes inside their groups.
    let (mut is_taken, mut taken) = (vec![false; layers.len()], Vec::new());
    let mut pending: Vec<usize> = (0..layers.len()).collect();
    while let Some(node) = pending.pop() {
        let weighted = arcs[node].iter().filter(|arc| arc.weight > 0);
        let mut others =
            weighted.map(|arc| (arc.source ^ arc.target) as usize ^ node).filter(|&other| !is_taken[other]);
        if let Some(parent) = others.next().filter(|&parent| !is_taken[node] && others.all(|other| other == parent)) {
            is_taken[node] = true;
            taken.push((node, parent));
            pending.push(parent);
        }
    }
    for &(node, parent) in taken.iter().rev() {
        let (incoming, outgoing) = (
            arcs[node].iter().filter(|arc| arc.target as usize == node),
            arcs[node].iter().filter(|arc| arc.source as usize == node),
        );
        let earliest = incoming.map(|arc| layers[arc.source as usize] + arc.min_length).max();
        let latest = outgoing.map(|arc| layers[arc.target as usize] - arc.min_length).min();
        layers[node] = if layers[parent] < layers[node] { earliest } else { latest }.unwrap_or(layers[node]);
    }
}
