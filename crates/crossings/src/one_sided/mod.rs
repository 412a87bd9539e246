//! One-sided crossing minimisation on a plain two-layer graph.
//!
//! The free layer starts in barycenter order (Sugiyama, Tagawa and Toda) and is cut into parts whose edges cannot
//! cross. Each part is sifted (Matuszewski, Schönfeld and Molitor) and then searched on a crossing matrix, a large one
//! in overlapping windows. For n free vertices and m edges this takes O((n + m) log(n + m)) time beside the bounded
//! search, and O(n + m) memory beside one window's matrix.

mod search;
mod sifting;
mod twins;

use std::fmt;

use tierline_stages::{Buckets, Random};

use twins::Twins;

/// The most vertices on one crossing matrix, which then takes 8 MiB.
const WINDOW: usize = 1024;

/// The matrix entries that the search of a whole instance reads at most: a fraction of a second's worth.
const SEARCH_WORK: u64 = 200_000_000;

/// The edges that sifting without a matrix passes at most: a second or two of work.
const SIFTING_WORK: u64 = 200_000_000;

/// Orders the free layer of a two-layer graph so that few edges cross.
///
/// Each layer's vertices are numbered from 0, the fixed layer's in their order, and an edge is `(fixed, free)`.
/// Parallel edges count one by one. The result lists every free vertex once, with those that have no edge last.
///
/// The problem is NP-hard and the result need not be optimal. It depends only on the graph, not on the order of
/// `edges` or the machine's speed. Memory is linear in the input, and time nearly so.
///
/// ```
/// let order = tierline_crossings::order_free_layer(2, 3, &[(0, 2), (0, 1), (1, 1), (1, 0)])?;
/// assert_eq!(order, [2, 1, 0]);
/// # Ok::<(), tierline_crossings::UnknownVertex>(())
/// ```
///
/// # Errors
/// If an edge names a vertex that its layer does not have.
pub fn order_free_layer(fixed_count: u32, free_count: u32, edges: &[(u32, u32)]) -> Result<Vec<u32>, UnknownVertex> {
    if let Some(edge) = edges.iter().position(|&(fixed, free)| fixed >= fixed_count || free >= free_count) {
        return Err(UnknownVertex { edge });
    }
    let mut neighbours = Buckets::new(free_count as usize, edges.iter().map(|&(fixed, free)| (free as usize, fixed)));
    for vertex in 0..neighbours.keys() {
        neighbours[vertex].sort_unstable();
    }
    let (mut connected, isolated): (Vec<u32>, Vec<u32>) =
        (0..free_count).partition(|&vertex| !neighbours[vertex as usize].is_empty());
    let mut order = twins::by_barycenter(&mut connected, &neighbours);
    let (total, mut random) = (order.len() as u64, Random::new(0));
    for part in independent_parts(&mut order) {
        improve(part, total, &mut random);
    }
    Ok(order.iter().flat_map(|twins| twins.vertices).copied().chain(isolated).collect())
}

/// The error that an edge ends at a vertex that its layer does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownVertex {
    /// The index of the first such edge.
    pub edge: usize,
}

impl fmt::Display for UnknownVertex {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "edge {} ends at a vertex that its layer does not have", self.edge)
    }
}

impl std::error::Error for UnknownVertex {}

/// Cuts `order` wherever no neighbour of what comes before lies beyond a neighbour of what comes after.
fn independent_parts<'a, 'b>(order: &'a mut [Twins<'b>]) -> impl Iterator<Item = &'a mut [Twins<'b>]> {
    let mut least_from = vec![u32::MAX; order.len() + 1];
    for (position, twins) in order.iter().enumerate().rev() {
        least_from[position] = least_from[position + 1].min(twins.first());
    }
    let (mut position, mut greatest) = (0, 0);
    order.chunk_by_mut(move |twins, _| {
        (position, greatest) = (position + 1, greatest.max(twins.last()));
        greatest > least_from[position]
    })
}

/// Improves one part with its share of the work, out of `total` vertices in all parts.
fn improve(part: &mut [Twins], total: u64, random: &mut Random) {
    let share = |work: u64, vertices: usize| work * vertices as u64 / total;
    if part.len() <= WINDOW {
        return search::improve(part, share(SEARCH_WORK, part.len()), random);
    }
    sifting::sift_far(part, share(SIFTING_WORK, part.len()));
    // Reordering a window changes no crossing with an edge outside it. Each vertex is in two windows.
    for start in (0..part.len() - WINDOW / 2).step_by(WINDOW / 2) {
        let end = part.len().min(start + WINDOW);
        search::improve(&mut part[start..end], share(SEARCH_WORK / 2, end - start), random);
    }
}
