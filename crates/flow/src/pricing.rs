//! Pricing: chooses the tree arc that leaves in the next pivot, in O(log n).
//!
//! The rule is the dual steepest edge of Forrest and Goldfarb, which in a network needs no extra bookkeeping: it
//! takes the cut with the greatest squared excess per size of its smaller side. That also favours cheap pivots.

use std::collections::BinaryHeap;

use crate::tree::Tree;

/// A priority queue of the nodes whose arc to the parent may carry more than its capacity.
pub(crate) struct Candidates {
    /// The priority in the high half and the node in the low half. Entries go stale and are checked when they are
    /// popped.
    heap: BinaryHeap<u64>,
    /// The priority of each node's live entry; 0 if it has none.
    queued: Vec<u16>,
}

impl Candidates {
    pub(crate) fn new(tree: &Tree, count: usize) -> Self {
        let mut candidates = Self { heap: BinaryHeap::with_capacity(count), queued: vec![0; count] };
        for node in 0..count as u32 {
            candidates.offer(tree, node);
        }
        candidates
    }

    /// Takes note that the cut above `node` has changed.
    pub(crate) fn offer(&mut self, tree: &Tree, node: u32) {
        let priority = priority(tree, node);
        if priority > self.queued[node as usize] {
            self.queued[node as usize] = priority;
            self.heap.push(u64::from(priority) << 32 | u64::from(node));
        }
    }

    /// The node of the highest priority, or `None` if the tree is optimal.
    pub(crate) fn take(&mut self, tree: &Tree) -> Option<u32> {
        loop {
            let entry = self.heap.pop()?;
            let (noted, node) = ((entry >> 32) as u16, entry as u32);
            if self.queued[node as usize] == noted {
                self.queued[node as usize] = 0;
                if priority(tree, node) >= noted {
                    return Some(node);
                }
                self.offer(tree, node);
            }
        }
    }
}

/// The binary exponent of the steepness, so that small changes need no new entry; 0 if there is no excess.
fn priority(tree: &Tree, node: u32) -> u16 {
    let excess = tree.node(node).excess();
    if excess <= 0 {
        return 0;
    }
    let steepness = excess as f32 * excess as f32 / tree.smaller_volume(node) as f32;
    (steepness.to_bits() >> (f32::MANTISSA_DIGITS - 1)) as u16
}
