//! What surrounds crossing reduction: the order that it starts from, and the choice among several layered graphs.

pub(crate) mod candidates;
mod former_order;
pub(crate) mod initial_order;
pub(crate) mod lane_order;
pub(crate) mod per_link;
pub(crate) mod reversal;

use tierline_nesting::Run;
use tierline_stages::Order;

/// A drawing is *tangled* if it has more crossings than this, and one for every so many edges.
const TANGLE_BASE: u64 = 6;
const EDGES_PER_CROSSING: u64 = 24;

/// Whether `order` has so many crossings that a reader traces single edges and no longer sees rows and symmetries.
/// Those then give way to fewer crossings, fewer bends and less area.
pub(crate) fn is_tangled(run: &Run<'_>, order: &Order) -> bool {
    order.crossings.is_some_and(|crossings| crossings > TANGLE_BASE + run.parts.len() as u64 / EDGES_PER_CROSSING)
}
