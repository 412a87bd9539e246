//! Sander's placement (1996): paths of blocks with one link between them become straight *linear segments*, which his
//! pendulum method then moves toward their neighbours. Segments that push against each other move as one region. Each
//! round is linear.

use tierline_stages::{BlockId, Ordered, Placement, Placer, UnionFind, Unit};

use crate::candidates::{candidates, side_of};
use crate::chains::{Chains, ConstraintGraph, Vertical};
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
        for pin in graph.graph().links().iter().flat_map(|link| link.pins) {
            degrees[side_of(graph, pin)] += 1;
        }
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
        let constraints = chains.constraint_graph(graph);
        let mut lines = constraints.centered();
        for toward in Vertical::alternating(ROUNDS) {
            pendulum_round(graph, &chains, &constraints, &mut lines, toward);
        }
        chains.pull_port_wires_to_nodes(graph, &constraints, &mut lines);
        slide::finish(graph, Placement::new(graph, chains.lines(&lines)), &links)
    }
}

/// One round of the pendulum method: each region whose links pull it in the direction `toward` moves by their mean
/// vertical length, or as far as there is room.
fn pendulum_round(
    graph: &Ordered,
    chains: &Chains,
    constraints: &ConstraintGraph,
    lines: &mut [Unit],
    toward: Vertical,
) {
    // By chain, later by region: the sum of the signed vertical lengths of its links, and their number.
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
    for lower in constraints.in_order(Vertical::Up) {
        for &(upper, _) in constraints.neighbors[Vertical::Up as usize][lower.index()]
            .iter()
            .filter(|&&(upper, distance)| lines[upper] + distance == lines[lower])
        {
            let [a, b] = [upper, lower].map(|chain: BlockId| regions.find(chain.index()));
            if mean(pulls[a]) > mean(pulls[b]) && regions.join(a, b) {
                pulls[a.min(b)] = (pulls[a].0 + pulls[b].0, pulls[a].1 + pulls[b].1);
            }
        }
    }
    for chain in constraints.in_order(toward) {
        let wanted = lines[chain] + mean(pulls[regions.find(chain.index())]);
        constraints.approach(lines, chain, toward, wanted);
    }
}
