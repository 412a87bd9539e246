//! `tierline_flow` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::Debug;
use tierline_flow::{Problem, Transport};
use super::Plain;

implements! { Problem: Clone + Debug + Default + Plain }
functions! { Problem:
    fn new(variables: usize) -> Problem;
    fn require(this: &mut Problem, low: u32, high: u32, gap: i64);
    fn require_weighted(this: &mut Problem, low: u32, high: u32, gap: i64, weight: i64);
    fn attract(this: &mut Problem, a: u32, b: u32, offset: i64, weight: i64);
    fn usual_work(this: &Problem, effort: f64) -> u64;
    fn minimize(this: &Problem, values: &mut [i64], work: u64) -> bool;
}

implements! { Transport: Clone + Debug + Default + Plain }
functions! { Transport:
    fn new(nodes: usize) -> Transport;
    fn add_node(this: &mut Transport) -> usize;
    fn add_arc(this: &mut Transport, tail: usize, head: usize, capacity: u32, cost: u32) -> usize;
    fn add_supply(this: &mut Transport, node: usize, amount: i64);
    fn flow(this: &Transport, arc: usize) -> u32;
    fn solve(this: &mut Transport) -> Option<u64>;
}
