//! Orthogonal routing between layers, with each net (hyperedge) drawn as one branching line, after Sander (2004).
//!
//! The channels are taken from left to right. In each, overlaps of horizontal segments are resolved and the vertical
//! segments (*trunks*) are ordered; then they and the bodies of the next layer go to the compactor. The ordering is
//! quadratic in the trunks that overlap, up to a bound; the rest is near linear.

use tierline_graph::Compaction;
use tierline_stages::{
    BlockId, BodyId, BodyKind, Buckets, Error, GoesOn, LeanSort, LinkId, Observer, Phase, PinId, Placed, Router,
    Routing, Span, Spot, Unit, map_in_order, polled,
};

use crate::channel::{Branch, Channel, Wall};
use crate::compaction::{Compactor, Item, LENGTH_WEIGHT, LEVEL_WEIGHT};
use crate::conflicts::Conflicts;
use crate::tracks::Tracks;

/// From this many links on, ordering the channels takes long enough to be shared among threads.
const PARALLEL_LINKS: usize = 2000;

/// Into how many batches the channels are then split: enough to even out their very different sizes.
const BATCHES: usize = 64;

/// Draws each net as a vertical trunk with horizontal branches, and closes up the drawing around the trunks.
#[derive(Clone, Copy, Debug)]
pub struct Orthogonal {
    compaction: Compaction,
    effort: f64,
}

impl Default for Orthogonal {
    fn default() -> Self {
        Self::new(Compaction::EdgeLength)
    }
}

impl Orthogonal {
    /// The router that spends slack as `compaction` says, at effort 1.
    pub const fn new(compaction: Compaction) -> Self {
        Self { compaction, effort: 1.0 }
    }

    /// Scales the work that may be spent on shortening edges. It grows in proportion to the size of the graph.
    #[must_use]
    pub const fn with_effort(self, effort: f64) -> Self {
        Self { effort, ..self }
    }
}

/// Where a pin meets its net.
#[derive(Clone, Copy, Default)]
struct Joint {
    /// The item of the trunk; `None` if the net is a straight line.
    trunk: Option<u32>,
    /// Whether the net branches there.
    is_junction: bool,
    /// If the net is split, the height of the line between its trunks.
    bridge: Unit,
}

/// The state of the pass from left to right.
struct Sweep<'a> {
    placed: &'a Placed<'a>,
    compactor: Compactor<'a>,
    /// By pin: its y coordinate, after any nudge.
    heights: Vec<Unit>,
    nudges: Vec<(PinId, Unit)>,
    /// By pin.
    joints: Vec<Joint>,
    /// By block: the item at which the horizontal line that reaches its left end starts.
    origins: Vec<Option<u32>>,
    /// The horizontal lines that end at a body, as the items at their left and right end.
    arrivals: Vec<(u32, u32)>,
    /// By body: the least distances to bodies on its left.
    spans: Buckets<Span>,
}

impl Router for Orthogonal {
    fn route(&self, placed: &Placed<'_>) -> Routing {
        self.draw(placed, &|| true)
    }

    fn try_route(&self, placed: &Placed<'_>, observer: &dyn Observer) -> Result<Routing, Error> {
        polled(observer, Phase::Routing, |goes_on| self.draw(placed, goes_on))
    }
}

impl Orthogonal {
    fn draw(&self, placed: &Placed<'_>, goes_on: GoesOn<'_>) -> Routing {
        let bodies = placed.bodies();
        let mut sweep = Sweep::new(placed);
        let mut sorted: Vec<BodyId> = BodyId::range(bodies.len()).collect();
        sorted.lean_sort_unstable_by_key(|&id| (bodies[id].layer, bodies[id].step, bodies[id].top, id));
        let mut steps =
            sorted.chunk_by(|&a, &b| (bodies[a].layer, bodies[a].step) == (bodies[b].layer, bodies[b].step)).peekable();
        let Some(channels) = order_channels(placed, goes_on) else { return Routing::default() };
        for (index, (channel, tracks)) in channels.enumerate() {
            sweep.add_channel(&channel, &tracks);
            while let Some(step) = steps.next_if(|step| bodies[step[0]].layer as usize == index) {
                sweep.add_step(step);
            }
        }
        sweep.finish(self.compaction, self.effort, goes_on)
    }
}

/// Every channel, free of conflicts, with its trunks from left to right. No channel depends on another. `None` if it
/// was told not to go on.
fn order_channels(placed: &Placed<'_>, goes_on: GoesOn<'_>) -> Option<impl Iterator<Item = (Channel, Vec<u32>)>> {
    let graph = placed.ordered().graph();
    let reach = placed.clearances().iter().map(|clearance| clearance.edge_edge).max().unwrap_or(0);
    let indices: Vec<usize> = (0..=graph.layer_count()).collect();
    let is_large = graph.links().len() >= PARALLEL_LINKS;
    let batches: Vec<&[usize]> =
        indices.chunks(if is_large { indices.len().div_ceil(BATCHES) } else { indices.len() }).collect();
    let order = |batch: &&[usize]| {
        let (mut conflicts, mut tracks) = (Conflicts::default(), Tracks::default());
        let order_one = |&index: &usize| {
            let mut channel = Channel::new(placed, index);
            conflicts.resolve(placed, &mut channel, goes_on)?;
            tracks.assign(&channel, &conflicts, reach);
            (!is_large || goes_on()).then(|| (channel, tracks.sorted.clone()))
        };
        batch.iter().map(order_one).collect::<Option<Vec<_>>>()
    };
    let ordered: Option<Vec<_>> = map_in_order(&batches, is_large, order).into_iter().collect();
    Some(ordered?.into_iter().flatten())
}

impl<'a> Sweep<'a> {
    fn new(placed: &'a Placed<'a>) -> Self {
        let (graph, bodies) = (placed.ordered().graph(), placed.bodies());
        let mut items = Vec::with_capacity(bodies.len() + graph.links().len());
        items.extend(bodies.iter().map(|body| {
            let (column, clearance) = (body.column.index() as u32, body.clearance);
            Item {
                kind: body.kind,
                top: body.top,
                bottom: body.bottom,
                before: body.before,
                after: body.after,
                column,
                clearance,
            }
        }));
        Self {
            placed,
            compactor: Compactor::new(placed.clearances(), items),
            heights: PinId::range(graph.pins().len()).map(|pin| placed.pin_y(pin)).collect(),
            nudges: Vec::new(),
            joints: vec![Joint::default(); graph.pins().len()],
            origins: vec![None; graph.blocks().len()],
            arrivals: Vec::new(),
            spans: Buckets::new(bodies.len(), placed.spans().iter().map(|span| (span.right.index(), *span))),
        }
    }

    /// The item at which the line that leaves `block` to the right starts.
    fn departure(&self, block: BlockId) -> Option<u32> {
        self.placed.bodies_of(block).next_back().map(|body| body.index() as u32).or(self.origins[block])
    }

    /// Notes that a line from `origin` reaches `block` from the left.
    fn arrive(&mut self, origin: Option<u32>, block: BlockId) {
        self.origins[block] = origin;
        let bodies = self.placed.bodies_of(block).map(|body| body.index() as u32);
        let mut left = origin;
        for body in bodies {
            self.arrivals.extend(left.map(|left| (left, body)));
            left = Some(body);
        }
    }

    /// Hands the trunks of `channel` to the compactor in the order `sorted`, and notes where each pin meets its trunk.
    fn add_channel(&mut self, channel: &Channel, sorted: &[u32]) {
        let graph = self.placed.ordered().graph();
        let block_of = |pin: PinId| graph.pins()[pin].block;
        for &(pin, y) in &channel.nudges {
            self.heights[pin] = y;
            self.nudges.push((pin, y - self.placed.placement().lines[block_of(pin)]));
        }
        for &[left, right] in &channel.straight {
            self.arrive(self.departure(block_of(left)), block_of(right));
        }
        for &index in sorted {
            let (trunk, item) = (&channel.trunks[index as usize], self.compactor.items.len() as u32);
            let [lefts, rights] = Wall::BOTH.map(|wall| channel.branches_of(index as usize, wall));
            let clearance = graph.cluster_at(graph.net(trunk.net)[0]).index() as u32;
            let (top, bottom) = (trunk.top, trunk.bottom);
            self.compactor.items.push(Item {
                kind: BodyKind::Stem,
                top,
                bottom,
                before: 0,
                after: 0,
                column: item,
                clearance,
            });
            self.compactor.keep_right_of_visible(item);
            self.compactor.make_visible(item);
            let bridge = lefts.iter().chain(rights).find(|branch| branch.pin.is_none()).map_or(0, |branch| branch.y);
            for (wall, branch) in
                lefts.iter().map(|branch| (Wall::Left, branch)).chain(rights.iter().map(|branch| (Wall::Right, branch)))
            {
                let Some(pin) = branch.pin else { continue };
                let is_level = |branches: &[Branch]| branches.binary_search_by_key(&branch.y, |other| other.y).is_ok();
                // Of two branches at one height, the right one marks the junction.
                let (is_inner, is_paired) =
                    (top < branch.y && branch.y < bottom, is_level(if wall == Wall::Left { rights } else { lefts }));
                let is_junction =
                    if wall == Wall::Left { is_inner && !is_paired } else { is_inner || (is_paired && top < bottom) };
                self.joints[pin] = Joint { trunk: Some(item), is_junction, bridge };
                match (wall, self.departure(block_of(pin))) {
                    (Wall::Left, Some(origin)) => self.compactor.connect(origin, item, LENGTH_WEIGHT),
                    (Wall::Left, None) => {}
                    (Wall::Right, _) => self.arrive(Some(item), block_of(pin)),
                }
            }
        }
    }

    /// Hands the compactor the bodies that share a layer and a step within it, from top to bottom.
    fn add_step(&mut self, step: &[BodyId]) {
        let bodies = self.placed.bodies();
        let items = step.iter().filter(|&&id| bodies[id].kind != BodyKind::Divider).map(|id| id.index() as u32);
        for item in items.clone() {
            self.compactor.keep_right_of_visible(item);
        }
        for item in items {
            self.compactor.make_visible(item);
        }
        for span in step.iter().flat_map(|id| &self.spans[id.index()]) {
            let weight = if span.tight { 2 * LENGTH_WEIGHT } else { 0 };
            self.compactor.require(span.left.index() as u32, span.right.index() as u32, span.distance, weight);
        }
        let nodes = step.iter().filter(|&&id| bodies[id].kind == BodyKind::Node);
        for (&upper, &lower) in nodes.clone().zip(nodes.skip(1)) {
            if bodies[upper].clearance == bodies[lower].clearance {
                self.compactor.attract(upper.index() as u32, lower.index() as u32, LEVEL_WEIGHT);
            }
        }
    }

    fn finish(mut self, compaction: Compaction, effort: f64, goes_on: GoesOn<'_>) -> Routing {
        let (graph, bodies) = (self.placed.ordered().graph(), self.placed.bodies());
        for &(left, right) in &self.arrivals {
            self.compactor.connect(left, right, LENGTH_WEIGHT);
        }
        let positions = self.compactor.solve(compaction, effort, self.placed.anchors(), goes_on);
        let mut routing = Routing::default();
        for (id, link) in LinkId::range(graph.links().len()).zip(graph.links()) {
            let (joints, heights) = (link.pins.map(|pin| self.joints[pin]), link.pins.map(|pin| self.heights[pin]));
            let [Some(from), Some(to)] = joints.map(|joint| joint.trunk.map(|trunk| positions[trunk as usize])) else {
                routing.bends.push([]);
                continue;
            };
            let ends = [Spot::new(from, heights[0]), Spot::new(to, heights[1])];
            let bridge = [from, to].map(|x| Spot::new(x, joints[0].bridge)).into_iter().filter(|_| from != to);
            routing.bends.push([ends[0]].into_iter().chain(bridge).chain([ends[1]]));
            for (pin, at) in link.pins.into_iter().zip(ends) {
                routing.junctions.extend(std::mem::take(&mut self.joints[pin].is_junction).then_some((id, at)));
            }
        }
        (routing.positions, routing.nudges) = (positions[..bodies.len()].to_vec(), self.nudges);
        routing
    }
}
