//! Brandes and Köpf's coordinate assignment (2001), with Carstens's node sizes, port positions and inner shift (2012,
//! 3.2 and 3.3). Linear after a sort. What the paper calls a block is a *chain* here.
//!
//! The paper compacts by classes, in a way that has two flaws (Brandes, Walter and Zink 2020). Here chains are packed
//! by longest paths and then drawn back toward their neighbours, which keeps every gap by construction.

use tierline_graph::FixedAlignment;
use tierline_stages::{Buckets, Face, LeanSort, Ordered, Placement, Placer, Unit};

use crate::candidates::{Candidate, candidates, side_of};
use crate::chains::{Chains, Vertical, span};
use crate::{Straightening, slide};

/// Aligns each node with a median neighbour, in four ways, and takes one of the results or their balance.
///
/// For edges without ports, the balanced result only tells [`Straightening`] which links to straighten first. That
/// strategy then lines up chains and centres forks exactly.
#[derive(Clone, Copy, Debug)]
pub struct BrandesKoepf {
    alignment: FixedAlignment,
    /// What lines up chains and forks after the balance.
    exact: Straightening,
}

impl BrandesKoepf {
    /// The strategy that takes the result `alignment`.
    pub const fn new(alignment: FixedAlignment) -> Self {
        Self { alignment, exact: Straightening::new() }
    }

    /// Under [`FixedAlignment::Balanced`], does as [`Straightening::favoring_straight_edges`]. Under
    /// [`FixedAlignment::Smallest`], `false` takes the balance instead.
    #[must_use]
    pub const fn favoring_straight_edges(self, is_favored: bool) -> Self {
        let is_balanced = !is_favored && matches!(self.alignment, FixedAlignment::Smallest);
        let alignment = if is_balanced { FixedAlignment::Balanced } else { self.alignment };
        Self { alignment, exact: self.exact.favoring_straight_edges(is_favored) }
    }
}

impl Default for BrandesKoepf {
    fn default() -> Self {
        Self::new(FixedAlignment::Smallest)
    }
}

impl Placer for BrandesKoepf {
    fn place(&self, graph: &Ordered) -> Placement {
        let links = graph.alignable_links();
        let candidates = candidates(graph, &links);
        let sides = candidates.iter().flat_map(|link| [0, 1].map(|end| (side_of(graph, link.pins[end]), *link)));
        let sides = Buckets::new(2 * graph.extents().len(), sides);
        let solve = |(face, toward): (Face, Vertical)| {
            let chains = align(graph, &sides, face, toward);
            let constraints = chains.constraint_graph(graph);
            let mut lines = constraints.packed(toward);
            for chain in constraints.in_order(toward.opposite()) {
                lines[chain] = constraints.bound(&lines, chain, toward.opposite()).unwrap_or(lines[chain]);
            }
            chains.pull_port_wires_to_nodes(graph, &constraints, &mut lines);
            chains.lines(&lines)
        };
        let ways = [
            (Face::West, Vertical::Up),
            (Face::West, Vertical::Down),
            (Face::East, Vertical::Up),
            (Face::East, Vertical::Down),
        ];
        let height = |lines: &Vec<Unit>| span(graph, lines).1 - span(graph, lines).0;
        let lines = match self.alignment {
            FixedAlignment::LeftDown => solve(ways[0]),
            FixedAlignment::LeftUp => solve(ways[1]),
            FixedAlignment::RightDown => solve(ways[2]),
            FixedAlignment::RightUp => solve(ways[3]),
            FixedAlignment::Balanced => {
                let (lines, exact) = (balance(graph, &ways.map(solve)), self.exact);
                // The average of four results only comes near to straight chains and centred forks.
                if !graph.bare_edges().is_empty() && !exact.is_large(graph, links.len()) {
                    return exact.place_after(graph, Some(lines), &|| true);
                }
                lines
            }
            _ => ways.into_iter().map(solve).min_by_key(height).unwrap_or_default(),
        };
        slide::finish(graph, Placement::new(graph, lines), &links)
    }
}

/// The paper's vertical alignment: joins each block to a median neighbour at `face`, unless that would cross an earlier
/// choice. The blocks of a layer are taken starting at the end `from`.
fn align(graph: &Ordered, sides: &Buckets<Candidate>, face: Face, from: Vertical) -> Chains {
    let mut chains = Chains::new(graph);
    let (layers, far) = (graph.rows().keys(), face as usize);
    for layer in (0..layers).map(|step| if face == Face::West { step } else { layers - 1 - step }) {
        let (row, mut reached) = (&graph.rows()[layer], None);
        for block in (0..row.len()).map(|index| row[if from == Vertical::Up { index } else { row.len() - 1 - index }]) {
            let (info, links) = (graph.graph().blocks()[block], &sides[face.of(block)]);
            if links.is_empty() || [info.first, info.last][far] as usize != layer {
                continue;
            }
            let medians = [(links.len() - 1) / 2, links.len() / 2];
            let is_ahead = |link: &Candidate| {
                reached.is_none_or(
                    |rank| if from == Vertical::Up { link.ranks[far] > rank } else { link.ranks[far] < rank },
                )
            };
            if let Some(link) = [medians[from as usize], medians[from.opposite() as usize]]
                .map(|median| links[median])
                .into_iter()
                .find(is_ahead)
            {
                chains.extend(graph, link.pins[far], link.pins[1 - far]);
                reached = Some(link.ranks[far]);
            }
        }
    }
    chains
}

/// Shifts the four results onto the smallest, and takes the average median of each block's positions.
fn balance(graph: &Ordered, results: &[Vec<Unit>; 4]) -> Vec<Unit> {
    let spans = results.each_ref().map(|lines| span(graph, lines));
    let (top, bottom) = spans.into_iter().min_by_key(|span| span.1 - span.0).unwrap_or_default();
    let shifts = [0, 1, 2, 3].map(|way| if way % 2 == 0 { top - spans[way].0 } else { bottom - spans[way].1 });
    let median = |block: usize| {
        let mut lines = [0, 1, 2, 3].map(|way| results[way][block] + shifts[way]);
        lines.lean_sort_unstable();
        (lines[1] + lines[2]).div_euclid(2)
    };
    (0..graph.extents().len()).map(median).collect()
}
