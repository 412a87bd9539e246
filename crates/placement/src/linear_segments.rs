//! Sander's placement (1996): runs of blocks with one link between them become straight *segments*, which then swing
//! like pendulums toward their neighbours. Segments that push against each other move as one region. Each round is
//! linear.

use tierline_pipeline::{BlockId, Ordered, Placement, Placer, UnionFind, Unit};

use crate::candidates::{candidates, side_of};
use crate::chains::{Chains, Stack};
use crate::slide;

/// After this many rounds further ones move little.
const ROUNDS: usize = 24;

/// Keeps long edges and simple paths straight, and centres nodes among their neighbours.
#[derive(Clone, Copy, Debug, Default)]
pub struct LinearSegments;

impl Placer for LinearSegments {
    fn place(&self, graph: &Ordered) -> Placement {
        let links = graph.alignable_links();
        let mut degrees = vec![0_u32; 2 * graph.extents().len()];
        graph.graph().links().iter().flat_map(|link| link.pins).for_each(|pin| degrees[side_of(graph, pin)] += 1);
        let (mut chains, mut last) = (Chains::new(graph), None::<(usize, [u32; 2])>);
        for link in candidates(graph, &links) {
            let is_ahead = last.is_none_or(|(channel, [left, right])| {
                channel != link.channel || (link.ranks[0] > left && link.ranks[1] > right)
            });
            if is_ahead && (link.priority > 0 || link.pins.iter().all(|&pin| degrees[side_of(graph, pin)] == 1)) {
                chains.extend(graph, link.pins[0], link.pins[1]);
                last = Some((link.channel, link.ranks));
            }
        }
        let stack = chains.stack(graph);
        let mut lines = stack.centered();
        for round in 0..ROUNDS {
            swing(graph, &chains, &stack, &mut lines, round % 2);
        }
        chains.draw_in_lanes(graph, &stack, &mut lines);
        slide::finish(graph, Placement::new(graph, chains.lines(&lines)), &links)
    }
}

/// Moves the regions that are pulled up (`toward` 0) or down (1) as far as they want to and can.
fn swing(graph: &Ordered, chains: &Chains, stack: &Stack, lines: &mut [Unit], toward: usize) {
    // By chain, later by region: the sum of the pulls, and their number.
    let mut pulls = vec![(0, 0); lines.len()];
    for link in graph.graph().links() {
        let blocks = link.pins.map(|pin| graph.graph().pins()[pin].block);
        let ends = blocks.map(|block| chains.roots[block]);
        let heights =
            [0, 1].map(|end| lines[ends[end]] + chains.shifts[blocks[end]] + graph.seats()[link.pins[end]].offset);
        for end in (0..2).filter(|_| ends[0] != ends[1]) {
            pulls[ends[end]] = (pulls[ends[end]].0 + heights[1 - end] - heights[end], pulls[ends[end]].1 + 1);
        }
    }
    let mean = |(sum, count): (Unit, Unit)| sum / count.max(1);
    let mut regions = UnionFind::new(lines.len());
    for lower in stack.in_order(0) {
        for &(upper, _) in stack.neighbors[0][lower.index()]
            .iter()
            .filter(|&&(upper, distance)| lines[upper] + distance == lines[lower])
        {
            let [a, b] = [upper, lower].map(|chain: BlockId| regions.find(chain.index()));
            if mean(pulls[a]) > mean(pulls[b]) && regions.join(a, b) {
                pulls[a.min(b)] = (pulls[a].0 + pulls[b].0, pulls[a].1 + pulls[b].1);
            }
        }
    }
    for chain in stack.in_order(toward) {
        let wanted = lines[chain] + mean(pulls[regions.find(chain.index())]);
        stack.approach(lines, chain, toward, wanted);
    }
}
