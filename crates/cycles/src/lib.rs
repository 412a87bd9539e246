#![doc = include_str!("../README.md")]
#![doc = concat!("```\n", include_str!("../examples/break_cycles.rs"), "```")]

mod component;
mod depth_first;
mod eades_lin_smyth;
mod greedy;
mod interactive;
mod keeping;
mod loops;
mod model_order;
mod sifting;
mod strong;

pub use depth_first::DepthFirst;
pub use greedy::{Greedy, GreedyModelOrder};
pub use interactive::Interactive;
pub use keeping::KeepingDirections;
pub use model_order::ModelOrder;
pub use tierline_stages::{CycleBreaker, Digraph};

/// The place of each node in `sequence`.
fn places(sequence: &[u32]) -> Vec<u32> {
    let mut places = vec![0; sequence.len()];
    for (&node, place) in sequence.iter().zip(0..) {
        places[node as usize] = place;
    }
    places
}
