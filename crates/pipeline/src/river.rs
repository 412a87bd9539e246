//! Leads parallel lines from one bank to another without crossings. Linear.

use crate::Unit;

/// River routing: lines lead from one bank to the other, each from its first to its second coordinate, and both rise.
/// Returns the lane in which each turns, counted from 1 at the first bank and 0 if straight, and the number of lanes.
pub(crate) fn river_lanes(jogs: &[(Unit, Unit)]) -> (Vec<Unit>, Unit) {
    let mut lanes = vec![0; jogs.len()];
    let (falling, rising): (Vec<usize>, Vec<usize>) =
        (0..jogs.len()).filter(|&i| jogs[i].0 != jogs[i].1).partition(|&i| jogs[i].0 > jogs[i].1);
    falling.iter().zip(1..).chain(rising.iter().rev().zip(1..)).for_each(|(&index, lane)| lanes[index] = lane);
    (lanes, falling.len().max(rising.len()) as Unit)
}
