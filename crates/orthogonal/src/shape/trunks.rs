//! Finds the *trunk* through each point of degree 3, which is the pair of edges that lead to the most points. Keeping
//! it straight makes small subtrees branch off one line and not a staircase.
//!
//! Leaves are removed one by one, in linear time. What remains lies on or between cycles, and outweighs any tree.

use std::collections::VecDeque;

use tierline_stages::tsm::{Dart, Embedding};

/// By dart at a point of degree 3: whether an angle of 180° after it would bend the trunk, because the third edge is
/// not the lightest.
pub(super) fn bends_trunk(embedding: &Embedding) -> Vec<bool> {
    let weights = branch_weights(embedding);
    let mut bends_trunk = vec![false; weights.len()];
    for darts in embedding.rotations.iter() {
        if let &[a, b, c] = darts {
            let weight = |dart: Dart| weights[dart.index()];
            let lightest = weight(a).min(weight(b)).min(weight(c));
            for (dart, branch) in [(a, c), (b, a), (c, b)] {
                bends_trunk[dart.index()] = weight(branch) > lightest;
            }
        }
    }
    bends_trunk
}

/// By dart: the points of the tree that it leads to, or more than any tree has if it leads toward the core.
fn branch_weights(embedding: &Embedding) -> Vec<usize> {
    let mut degrees: Vec<usize> = embedding.rotations.iter().map(<[Dart]>::len).collect();
    let (mut weights, mut sizes) = (vec![usize::MAX; 2 * embedding.arcs.len()], vec![1; degrees.len()]);
    let mut leaves: VecDeque<usize> = (0..degrees.len()).filter(|&at| degrees[at] == 1).collect();
    while let Some(leaf) = leaves.pop_front() {
        degrees[leaf] = 0;
        for back in embedding.rotations[leaf].iter().map(|dart| dart.twin()) {
            let parent = embedding.origin(back);
            if degrees[parent] > 0 {
                weights[back.index()] = sizes[leaf];
                sizes[parent] += sizes[leaf];
                degrees[parent] -= 1;
                leaves.extend((degrees[parent] == 1).then_some(parent));
            }
        }
    }
    weights
}
