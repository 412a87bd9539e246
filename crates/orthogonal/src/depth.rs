//! How deep each piece of an edge lies in the clusters that the edge leaves. Linear.
//!
//! A bend or a label inside such a cluster makes the cluster larger than its content needs, so the shape and the
//! metrics phase both avoid that.

use tierline_stages::tsm::{Dart, Embedding, Network, Role};

/// By arc: the number of borders between it and the outermost arc of its edge; 0 if it is no part of an edge.
pub(crate) fn arc_depths(network: &Network, embedding: &Embedding) -> Vec<i64> {
    let mut depths = vec![0; embedding.arcs.len()];
    for (tips, path) in network.edges().iter().zip(embedding.paths.iter()) {
        let (mut cluster, mut depth, mut least) = (network.cluster_at(tips[0]), 0, 0);
        for &arc in &path[1..] {
            let darts = &embedding.rotations[embedding.origin(Dart::new(arc as usize, 0))];
            let passed = darts.iter().find_map(|dart| match embedding.arcs[dart.arc()].1 {
                Role::Border(owner) => Some(owner),
                _ => None,
            });
            match passed {
                Some(owner) if owner == cluster => (cluster, depth) = (network.parents()[owner], depth - 1),
                Some(owner) => (cluster, depth) = (owner, depth + 1),
                None => {}
            }
            (depths[arc as usize], least) = (depth, least.min(depth));
        }
        for &arc in path {
            depths[arc as usize] -= least;
        }
    }
    depths
}
