//! Strategies that break the cycles of a directed graph.
//!
//! Each is a [`CycleBreaker`]: it puts the nodes into a sequence, and the arcs that lead to an earlier node are the
//! ones to reverse. They work on any plain graph:
//!
//! ```
//! use tierline_cycles::{CycleBreaker, Digraph, Greedy};
//!
//! // Two cycles share the arc 2 -> 0, so reversing that one breaks both.
//! let mut graph = Digraph::new(4);
//! for (source, target) in [(0, 1), (1, 2), (0, 3), (3, 2), (2, 0)] {
//!     graph.add_arc(source, target, 0);
//! }
//! let sequence = Greedy.sequence(&graph);
//! assert_eq!((sequence[0], sequence[3]), (0, 2));
//! ```

mod component;
mod depth_first;
mod greedy;
mod interactive;
mod keeping;
mod model_order;
mod peeling;
mod sifting;
mod strong;

pub use depth_first::DepthFirst;
pub use greedy::{Greedy, GreedyModelOrder};
pub use interactive::Interactive;
pub use keeping::KeepingDirections;
pub use model_order::ModelOrder;
pub use tierline_pipeline::{CycleBreaker, Digraph};

/// The place of each node in `sequence`.
fn places(sequence: &[u32]) -> Vec<u32> {
    let mut places = vec![0; sequence.len()];
    sequence.iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);
    places
}
