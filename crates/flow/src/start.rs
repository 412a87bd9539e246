//! Finds a first spanning forest of tight arcs, and improves the values on the way.
//!
//! Every variable starts as a part of its own. Small parts first, each part follows the force on it until an arc
//! stops it, and joins the part at that arc's other end. A variable moves only while its part is among the smallest,
//! so this takes O(m log n) steps.

use crate::network::{Breakpoint, Network, Transfer};

/// A tree of tight arcs. It is stored at one of its members, whose number marks them all.
#[derive(Clone, Copy)]
struct Part {
    size: u32,
    /// The next member of the part that holds this variable, in a ring.
    next: u32,
    force: i64,
}

/// The arcs of a spanning forest, and the upward force on each variable.
pub(crate) struct Forest {
    /// One link of each arc.
    pub(crate) links: Vec<u32>,
    pub(crate) forces: Vec<i64>,
}

/// A spanning forest of tight arcs, or `None` if the work runs out. `members` is scratch space.
pub(crate) fn tight_forest(
    network: &mut Network,
    members: &mut Vec<u32>,
    goes_on: &dyn Fn() -> bool,
) -> Option<Forest> {
    let count = network.variable_count() as u32;
    let forces = std::mem::take(&mut network.initial_forces);
    let mut parts: Vec<Part> = forces.iter().zip(0..).map(|(&force, next)| Part { size: 1, next, force }).collect();
    let mut forest = Forest { links: Vec::with_capacity(count as usize), forces };
    let mut open: Vec<u32> = (0..count).collect();
    let (mut limit, mut transfers) = (1, Vec::new());
    while open.len() > 1 && !network.is_exhausted(goes_on) {
        open.retain(|&part| {
            if parts[part as usize].size > limit || network.is_exhausted(goes_on) {
                return true;
            }
            list_members(&parts, part, members);
            if let Some(stop) = move_part(network, &mut parts, &mut forest.forces, members, &mut transfers) {
                join(network, &mut parts, members, stop.link);
                forest.links.push(stop.link);
            }
            false
        });
        limit = limit.saturating_mul(2);
    }
    (open.len() <= 1).then_some(forest)
}

fn list_members(parts: &[Part], part: u32, members: &mut Vec<u32>) {
    members.clear();
    let ring = std::iter::successors(Some(part), |&member| Some(parts[member as usize].next));
    members.extend(ring.take(parts[part as usize].size as usize));
}

/// Moves a part as far as that helps. Returns what stops it, or `None` if no arc leaves it.
fn move_part(
    network: &mut Network,
    parts: &mut [Part],
    forces: &mut [i64],
    members: &[u32],
    transfers: &mut Vec<Transfer>,
) -> Option<Breakpoint> {
    let force = parts[members[0] as usize].force;
    let (is_rising, stop) = if force == 0 {
        // Either way costs nothing. The shorter one keeps more of the caller's values.
        let falling = network.search(members, false, 0).map(|stop| (false, stop));
        if falling.is_some_and(|(_, stop)| stop.distance == 0) {
            falling?
        } else {
            let rising = network.search(members, true, 0).map(|stop| (true, stop));
            falling.into_iter().chain(rising).min_by_key(|(_, stop)| stop.distance)?
        }
    } else {
        (force > 0, network.search(members, force > 0, force.abs())?)
    };
    network.shift(members, is_rising, stop.distance);
    network.saturate_passed(is_rising, transfers);
    for transfer in transfers.drain(..) {
        for (end, change) in [(transfer.from, -transfer.force), (transfer.to, transfer.force)] {
            forces[end as usize] += change;
            parts[network.mark(end) as usize].force += change;
        }
    }
    Some(stop)
}

/// Adds `members` to the part that `link` leads to.
fn join(network: &mut Network, parts: &mut [Part], members: &[u32], link: u32) {
    let host = network.mark(network.link(link).other);
    for &member in members {
        network.set_mark(member, host);
    }
    let (guest, host) = (members[0] as usize, host as usize);
    let (joining, joined) = (parts[guest], parts[host]);
    parts[host] = Part { size: joined.size + joining.size, next: joining.next, force: joined.force + joining.force };
    parts[guest].next = joined.next;
}
