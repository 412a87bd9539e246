//! Keeps horizontal segments apart in a channel that has too many vertical constraints to list.
//!
//! A trunk whose left branch is level with any right branch goes to the left half of the channel, and the other way
//! round. One that should go to both is split. Apart from the search for free heights, this takes O(b log b) for b
//! branches.

use tierline_stages::{GoesOn, LeanSort, PinId, Placed, Unit};

use super::rows::Rows;
use super::{DISCERNIBLE, spacing_at};
use crate::channel::{Branch, Channel, Wall};

/// The heights of the branches to one wall, rising.
struct Heights {
    all: Vec<Unit>,
    /// Of the lines that go on beyond their pin.
    continuing: Vec<Unit>,
}

/// Splits the trunks that need it, and returns the half of each. `None` if it was told not to go on.
pub(super) fn separate(placed: &Placed<'_>, channel: &mut Channel, goes_on: GoesOn<'_>) -> Option<Vec<Wall>> {
    let [left, right] = Wall::BOTH.map(|wall| Heights::new(placed, channel, wall));
    let (mut rows, mut walls) = (Rows::new(placed, channel), vec![Wall::Left; channel.trunks.len()]);
    for trunk in 0..channel.trunks.len() {
        let is_level = |wall: Wall, facing: &Heights| {
            channel.branches_of(trunk, wall).iter().any(|branch| facing.meet(placed, branch))
        };
        match (is_level(Wall::Left, &right), is_level(Wall::Right, &left)) {
            (true, true) => {
                goes_on().then(|| rows.split(placed, channel, trunk))?;
                walls.push(Wall::Right);
            }
            (false, true) => walls[trunk] = Wall::Right,
            _ => {}
        }
    }
    Some(walls)
}

impl Heights {
    fn new(placed: &Placed<'_>, channel: &Channel, wall: Wall) -> Self {
        let sorted = |is_chosen: &dyn Fn(PinId) -> bool| {
            let branches = (0..channel.trunks.len()).flat_map(|trunk| channel.branches_of(trunk, wall));
            let mut heights: Vec<Unit> =
                branches.filter(|branch| branch.pin.is_some_and(is_chosen)).map(|branch| branch.y).collect();
            heights.lean_sort_unstable();
            heights
        };
        Self { all: sorted(&|_| true), continuing: sorted(&|pin| placed.passes_on(pin)) }
    }

    /// Whether one of them is too near to `branch` to run beside it.
    fn meet(&self, placed: &Placed<'_>, branch: &Branch) -> bool {
        let any_within = |heights: &[Unit], reach: Unit| {
            heights.get(heights.partition_point(|&y| y <= branch.y - reach)).is_some_and(|&y| y < branch.y + reach)
        };
        branch.pin.is_some_and(|pin| {
            let spacing = spacing_at(placed, pin);
            any_within(&self.all, spacing.min(DISCERNIBLE))
                || (placed.passes_on(pin) && any_within(&self.continuing, spacing))
        })
    }
}
