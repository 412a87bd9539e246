//! Fits the top and bottom of each open group to its content, with that in the middle and with room for the title.
//!
//! A title needs a stretch of its side that no edge passes. Whether there is one shows only after placement. A group
//! that has none, or is smaller than its minimum size, gets more padding on both sides, and the run is placed again.

use tierline_graph::Side;
use tierline_stages::{BlockId, BlockKind, Buckets, Cluster, Gap, Ordered, Placement, Unit, literal};

use crate::normalization::Mapping;

/// By cluster: the gaps between its top or bottom and what lies inside.
fn inner_gaps(graph: &Ordered) -> Buckets<Gap> {
    let blocks = graph.graph().blocks();
    let inner = graph.gaps().iter().filter_map(|gap| match (blocks[gap.upper], blocks[gap.lower]) {
        (top, _) if top.kind == BlockKind::Top => Some((top.cluster.index(), *gap)),
        (_, bottom) if bottom.kind == BlockKind::Bottom => Some((bottom.cluster.index(), *gap)),
        _ => None,
    });
    Buckets::new(graph.graph().clusters().len(), inner)
}

/// Where the top and bottom of a cluster lie when they are as near to its content as they may be.
struct Fit {
    top: Unit,
    bottom: Unit,
    least_height: Unit,
}

impl Fit {
    fn new(cluster: &Cluster, gaps: &[Gap], lines: &[Unit]) -> Self {
        let mut fit = Self { top: lines[cluster.bottom], bottom: lines[cluster.top], least_height: 0 };
        for gap in gaps {
            match (gap.upper == cluster.top, gap.lower == cluster.bottom) {
                (true, true) => fit.least_height = gap.distance.max(fit.least_height),
                (true, false) => fit.top = fit.top.min(lines[gap.lower] - gap.distance),
                _ => fit.bottom = fit.bottom.max(lines[gap.upper] + gap.distance),
            }
        }
        fit
    }
}

/// The gaps with which to place the run again, if any group needs more padding than it has in `placement`.
pub(crate) fn further_gaps(graph: &Ordered, mapping: &Mapping, placement: &Placement) -> Option<Vec<Gap>> {
    if mapping.borders.is_empty() {
        return None;
    }
    let gap = |upper, lower, distance| Gap::from(literal::Gap { upper, lower, distance });
    let (inner, mut lines) = (inner_gaps(graph), placement.lines.clone());
    let (mut further, mut has_grown) = (Vec::new(), false);
    for (index, border) in mapping.borders.iter().enumerate().rev() {
        let (cluster, gaps) = (&graph.graph().clusters()[index + 1], &inner[index + 1]);
        let fit = Fit::new(cluster, gaps, &lines);
        if fit.top > fit.bottom {
            continue;
        }
        let mut growth = (fit.least_height - (fit.bottom - fit.top) + 1).max(0) / 2;
        let top = graph.graph().blocks()[cluster.top];
        for (side, layer) in [(Side::West, top.first), (Side::East, top.last)] {
            let clear = border.clear[side as usize];
            if clear == 0 || !border.titles.is_empty() {
                continue;
            }
            let stops: Vec<BlockId> =
                [cluster.top].into_iter().chain(passing_wires(graph, cluster, layer)).chain([cluster.bottom]).collect();
            (lines[cluster.top], lines[cluster.bottom]) = (fit.top - growth, fit.bottom + growth);
            let lack = |pair: &[BlockId]| (clear - (lines[pair[1]] - lines[pair[0]])).max(0);
            // More padding only lengthens the stretches at the ends of a side. Any other stretch must be long enough
            // for the title already.
            let may_serve = |pair: &&[BlockId]| lack(pair) == 0 || pair[0] == cluster.top || pair[1] == cluster.bottom;
            if let Some(pair) =
                stops.windows(2).filter(may_serve).min_by_key(|pair| lack(pair)).filter(|_| stops.len() > 2)
            {
                growth += lack(pair);
                further.push(gap(pair[0], pair[1], clear));
            }
        }
        (lines[cluster.top], lines[cluster.bottom]) = (fit.top - growth, fit.bottom + growth);
        if growth > 0 {
            let to_content = gaps.iter().filter(|one| (one.upper, one.lower) != (cluster.top, cluster.bottom));
            further.extend(to_content.map(|one| gap(one.upper, one.lower, one.distance + growth)));
            has_grown = true;
        }
    }
    has_grown.then_some(further)
}

/// The wires and gates inside `cluster` in its first or last `layer`, from top to bottom.
pub(crate) fn passing_wires<'a>(
    graph: &'a Ordered,
    cluster: &'a Cluster,
    layer: u32,
) -> impl Iterator<Item = BlockId> + 'a {
    let row = &graph.rows()[layer as usize];
    let inside = &row[row.partition_point(|&id| graph.ranks()[id] <= graph.ranks()[cluster.top])..];
    inside.iter().copied().take_while(|&id| id != cluster.bottom)
}

/// Moves the top and bottom of every cluster as near to its content as the gaps allow.
pub(crate) fn tighten_borders(graph: &Ordered, placement: &mut Placement) {
    let (clusters, lines) = (graph.graph().clusters(), &mut placement.lines);
    if clusters.len() == 1 {
        return;
    }
    for (cluster, gaps) in clusters.iter().zip(inner_gaps(graph).iter()).skip(1).rev() {
        let Fit { top, bottom, least_height } = Fit::new(cluster, gaps, lines);
        let height = least_height.max(bottom - top);
        lines[cluster.top] =
            (top + bottom - height).div_euclid(2).min(lines[cluster.bottom] - height).max(lines[cluster.top]);
        lines[cluster.bottom] = lines[cluster.top] + height;
    }
}
