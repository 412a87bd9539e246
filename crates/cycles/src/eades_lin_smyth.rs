//! The heuristic of Eades, Lin and Smyth, "A fast and effective heuristic for the feedback arc set problem" (1993).
//!
//! Sinks are removed to the back of the sequence and sources to the front. When there are neither, the node with the
//! greatest out-degree minus in-degree goes to the front. A heap in place of the paper's buckets lets the lowest node
//! win a tie, and makes it O(m log m).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::component::Component;

/// The links between a node and those that are not yet removed.
#[derive(Clone, Copy, Default)]
struct Degrees {
    incoming: i32,
    outgoing: i32,
    irreversible_incoming: u32,
    is_removed: bool,
}

impl Degrees {
    fn surplus(&self) -> i32 {
        self.outgoing - self.incoming
    }
}

/// A sequence of the component's nodes with few backward links, none of which is irreversible.
pub(crate) fn greedy_sequence(component: &Component<'_>) -> Vec<u32> {
    let mut degrees = vec![Degrees::default(); component.node_count()];
    for link in component.links {
        degrees[link.source as usize].outgoing += 1;
        degrees[link.target as usize].incoming += 1;
        degrees[link.target as usize].irreversible_incoming += u32::from(link.is_irreversible);
    }
    let eligible = degrees.iter().zip(0..).filter(|(degrees, _)| degrees.irreversible_incoming == 0);
    let mut heap: BinaryHeap<_> = eligible.map(|(degrees, node)| (degrees.surplus(), Reverse(node))).collect();
    let mut sources_and_sinks = Vec::new();
    let mut sequence = vec![0; degrees.len()];
    let (mut front, mut back) = (0, degrees.len());
    while front < back {
        let Some(node) = sources_and_sinks.pop().or_else(|| best(&mut heap, &degrees)) else { break };
        if std::mem::replace(&mut degrees[node as usize].is_removed, true) {
            continue;
        }
        if degrees[node as usize].outgoing == 0 {
            back -= 1;
            sequence[back] = node;
        } else {
            sequence[front] = node;
            front += 1;
        }
        for neighbor in &component.neighbors[node as usize] {
            let other = &mut degrees[neighbor.node as usize];
            other.incoming -= i32::from(neighbor.is_successor);
            other.outgoing -= i32::from(!neighbor.is_successor);
            other.irreversible_incoming -= u32::from(neighbor.is_successor && neighbor.is_irreversible);
            if !other.is_removed && (other.incoming == 0 || other.outgoing == 0) {
                sources_and_sinks.push(neighbor.node);
            } else if !other.is_removed && other.irreversible_incoming == 0 {
                heap.push((other.surplus(), Reverse(neighbor.node)));
            }
        }
    }
    sequence
}

/// The node with the greatest surplus, skipping entries that have gone stale.
fn best(heap: &mut BinaryHeap<(i32, Reverse<u32>)>, degrees: &[Degrees]) -> Option<u32> {
    std::iter::from_fn(|| heap.pop()).find_map(|(surplus, Reverse(node))| {
        let degrees = degrees[node as usize];
        (!degrees.is_removed && degrees.surplus() == surplus).then_some(node)
    })
}
