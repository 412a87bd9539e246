//! Placement as a linear program, solved by network simplex (Gansner, Koutsofios, North and Vo 1993).

use tierline_flow::Problem;
use tierline_pipeline::{BlockId, BlockKind, Link, Ordered, Placement, Placer, Unit};

use crate::chains::Chains;
use crate::slide;

/// The optimum is this strategy's whole point, so it may take this many times the usual work.
const EFFORT: f64 = 10.0;

/// What a cluster's height and a lane's distance from its node cost, on the scale of [`link_weight`].
pub(crate) const TETHER_WEIGHT: Unit = 4;

/// Minimises the total weighted vertical length of the links, plus the distance of blocks from their
/// [anchors](tierline_pipeline::Layered::anchor).
#[derive(Clone, Copy, Debug, Default)]
pub struct NetworkSimplex;

impl Placer for NetworkSimplex {
    fn place(&self, graph: &Ordered) -> Placement {
        let lines = shortest_links(graph);
        slide::finish(graph, Placement::new(graph, lines), &graph.alignable_links())
    }
}

fn shortest_links(graph: &Ordered) -> Vec<Unit> {
    let mut lines = Chains::new(graph).stack(graph).centered();
    let mut problem = Problem::new(lines.len() + 1);
    graph
        .gaps()
        .iter()
        .for_each(|gap| problem.require(gap.upper.index() as u32, gap.lower.index() as u32, gap.distance));
    for &(upper, lower) in graph.tethers() {
        problem.require_weighted(upper.index() as u32, lower.index() as u32, 0, TETHER_WEIGHT);
    }
    for link in graph.graph().links() {
        let [a, b] = link.pins.map(|pin| graph.graph().pins()[pin].block.index() as u32);
        let [at_a, at_b] = link.pins.map(|pin| graph.seats()[pin].offset);
        problem.attract(a, b, at_a - at_b, link_weight(graph, link));
    }
    let origin = lines.len() as u32;
    let anchors = BlockId::range(lines.len()).filter_map(|block| Some((block, graph.graph().anchor(block)?)));
    anchors.clone().for_each(|(block, old)| {
        problem.attract(origin, block.index() as u32, old.position, old.weight(TETHER_WEIGHT))
    });
    // Starting near the anchors saves most of the work, of which a large graph gets only so much.
    if let Some(top) = anchors.map(|(_, old)| old.position).min() {
        for block in BlockId::range(lines.len()) {
            lines[block] = graph.graph().anchor(block).map_or(top, |old| old.position);
        }
        graph.gaps().iter().for_each(|gap| lines[gap.lower] = lines[gap.lower].max(lines[gap.upper] + gap.distance));
    }
    lines.push(0);
    problem.minimize(&mut lines, problem.usual_work(EFFORT));
    lines.pop();
    lines
}

/// A bend between two wires is worse than one beside a node, where the eye expects it.
pub(crate) fn link_weight(graph: &Ordered, link: &Link) -> Unit {
    let layered = graph.graph();
    let is_inner = link.pins.iter().all(|&pin| layered.blocks()[layered.pins()[pin].block].kind != BlockKind::Node);
    (if is_inner { 8 } else { 4 }) * (1 + 4 * Unit::from(link.priority.min(1000)))
}
