//! Placement as a linear program, solved by network simplex (Gansner, Koutsofios, North and Vo 1993). The work is
//! bounded in proportion to the size of the graph.

use tierline_flow::Problem;
use tierline_stages::{
    BlockId, BlockKind, Error, GoesOn, LinkId, Observer, Ordered, Phase, Placement, Placer, Unit, polled,
};

use crate::chains::Chains;
use crate::slide;

/// The optimum is this strategy's whole point, so it may take this many times the usual work.
const EFFORT: f64 = 10.0;

/// What a unit of a cluster's height, or of a port wire's distance from its node, costs: as much as an ordinary link.
pub(crate) const TETHER_WEIGHT: Unit = 4;
/// What a unit of vertical length costs for a link at a node.
const LINK_WEIGHT: Unit = 4;

/// The same for a link between two wires. A bend there is worse than beside a node, where the eye expects it.
const INNER_LINK_WEIGHT: Unit = 8;

/// The same for a link that should rather bend than stretch a cluster.
const LOOSE_LINK_WEIGHT: Unit = 1;

/// Each level of priority adds this many times a link's weight, so that it outweighs a few ordinary links.
const WEIGHT_PER_PRIORITY: Unit = 4;

/// Higher priorities count as this one, which keeps the objective far from overflow.
const MAX_PRIORITY: u32 = 1000;

/// Minimises the total weighted vertical length of the links, plus the distance of blocks from their
/// [anchors](tierline_stages::Layered::anchor).
#[derive(Clone, Copy, Debug, Default)]
pub struct NetworkSimplex;

impl Placer for NetworkSimplex {
    fn place(&self, graph: &Ordered) -> Placement {
        place(graph, &|| true)
    }

    fn try_place(&self, graph: &Ordered, observer: &dyn Observer) -> Result<Placement, Error> {
        polled(observer, Phase::Placement, |goes_on| place(graph, goes_on))
    }
}

fn place(graph: &Ordered, goes_on: GoesOn<'_>) -> Placement {
    slide::finish(graph, Placement::new(graph, shortest_links(graph, goes_on)), &graph.alignable_links())
}

fn shortest_links(graph: &Ordered, goes_on: GoesOn<'_>) -> Vec<Unit> {
    let mut lines = Chains::new(graph).constraint_graph(graph).centered();
    let mut problem = Problem::new(lines.len() + 1);
    for gap in graph.gaps() {
        problem.require(gap.upper.index() as u32, gap.lower.index() as u32, gap.distance);
    }
    for &(upper, lower) in graph.tethers() {
        problem.require_weighted(upper.index() as u32, lower.index() as u32, 0, TETHER_WEIGHT);
    }
    for (link, id) in graph.graph().links().iter().zip(LinkId::range(graph.graph().links().len())) {
        let [a, b] = link.pins.map(|pin| graph.graph().pins()[pin].block.index() as u32);
        let [at_a, at_b] = link.pins.map(|pin| graph.seats()[pin].offset);
        problem.attract(a, b, at_a - at_b, link_weight(graph, id));
    }
    let origin = lines.len() as u32;
    let anchors = BlockId::range(lines.len()).filter_map(|block| Some((block, graph.graph().anchor(block)?)));
    for (block, old) in anchors.clone() {
        problem.attract(origin, block.index() as u32, old.position, old.weight(LINK_WEIGHT));
    }
    // Starting near the anchors saves most of the work, of which a large graph gets only so much.
    if let Some(top) = anchors.map(|(_, old)| old.position).min() {
        for block in BlockId::range(lines.len()) {
            lines[block] = graph.graph().anchor(block).map_or(top, |old| old.position);
        }
        for gap in graph.gaps() {
            lines[gap.lower] = lines[gap.lower].max(lines[gap.upper] + gap.distance);
        }
    }
    lines.push(0);
    problem.minimize_while(&mut lines, problem.usual_work(EFFORT), goes_on);
    lines.pop();
    lines
}

/// What a unit of the vertical length of `link` costs.
pub(crate) fn link_weight(graph: &Ordered, id: LinkId) -> Unit {
    let (layered, link) = (graph.graph(), &graph.graph().links()[id]);
    if graph.is_loose(id) {
        return LOOSE_LINK_WEIGHT;
    }
    let is_inner = link.pins.iter().all(|&pin| layered.blocks()[layered.pins()[pin].block].kind != BlockKind::Node);
    (if is_inner { INNER_LINK_WEIGHT } else { LINK_WEIGHT })
        * (1 + WEIGHT_PER_PRIORITY * Unit::from(link.priority.min(MAX_PRIORITY)))
}
