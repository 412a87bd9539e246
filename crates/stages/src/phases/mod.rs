//! What each phase is given and what it must return.

mod attachment;
mod cycles;
mod labels;
mod layered;
mod layering;
mod ordering;
mod placement;
mod plain;
mod routing;

pub use attachment::Attachment;
pub use cycles::{Arc, CycleBreaker, Digraph};
pub use labels::{EdgeLabelSite, GroupRoom, LabelPlacer, NodeScene};
pub use layered::{Block, BlockKind, Cluster, Face, Layered, LayeredBuilder, Link, Pin, Tier};
pub use layering::{Dag, Layerer, Precedence};
pub use ordering::{Order, Orderer};
pub use placement::{BareEdge, Extent, Gap, Ordered, Placement, Placer, Seat};
pub use routing::{Aim, Body, BodyKind, Clearance, Placed, Router, Routing, Span};

pub(crate) fn check_count(what: &str, found: usize, expected: usize) -> Result<(), String> {
    if found == expected { Ok(()) } else { Err(format!("it returned {found} {what} where {expected} are needed")) }
}

pub(crate) fn check_permutation(
    what: &str,
    items: impl ExactSizeIterator<Item = usize>,
    count: usize,
) -> Result<(), String> {
    check_count("entries", items.len(), count)?;
    let mut seen = vec![false; count];
    for item in items {
        if seen.get_mut(item).is_none_or(|seen| std::mem::replace(seen, true)) {
            return Err(format!("{what} {item} is unknown or listed twice"));
        }
    }
    Ok(())
}
