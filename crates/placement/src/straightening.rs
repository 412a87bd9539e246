//! Tierline's own placement: straighten links one by one while the drawing stays low, then shorten the rest.
//!
//! Blocks and sliding pins are the variables of one system of difference constraints, so a node can have several
//! straight links on a side. Links are tried from the nearly straight to the steep, as seen in a rough placement.
//! What is straightened is then contracted, and network simplex positions the result.

use tierline_flow::Problem;
use tierline_pipeline::{BlockId, BlockKind, LinkId, Ordered, PIXEL, PinId, Placement, Placer, Unit};

use crate::chains::{Chains, Stack};
use crate::simplex::{TETHER_WEIGHT, link_weight, shortest_links};
use crate::slide;
use crate::system::{System, Term};

fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}

/// As many straight links as fit a compact height, and the other links as short as those allow.
#[derive(Clone, Copy, Debug)]
pub struct Straightening {
    effort: f64,
}

impl Default for Straightening {
    fn default() -> Self {
        Self::new()
    }
}

impl Straightening {
    /// The strategy at effort 1.
    pub const fn new() -> Self {
        Self { effort: 1.0 }
    }

    /// Scales the work that may be spent. It grows in proportion to the size of the graph.
    #[must_use]
    pub const fn with_effort(self, effort: f64) -> Self {
        Self { effort }
    }
}

impl Placer for Straightening {
    fn place(&self, graph: &Ordered) -> Placement {
        let stack = Chains::new(graph).stack(graph);
        let (mut system, terms) = constraints(graph, &stack);
        let mut links = graph.alignable_links();
        let rough = if knob("RLP", 0.0) > 0.0 { shortest_links(graph, 300) } else { relax(graph, &stack) };
        sort_by_promise(graph, &rough, &mut links);
        let ceiling =
            system.height + (system.height as f64 * knob("ALPHA", 0.1)) as Unit + knob("BETA", 20.0) as Unit * PIXEL;
        let mut straight = Vec::with_capacity(links.len());
        for &(link, pins) in &links {
            let is_wanted = graph.graph().links()[link].priority > 0;
            if system.try_equate(
                terms[pins[0]],
                terms[pins[1]],
                if is_wanted { Unit::MAX } else { ceiling.max(system.height) },
            ) {
                straight.push(pins);
            }
        }
        let placement = shorten(graph, &system, &terms, &straight, (self.effort * knob("PW", 300.0)) as u64);
        slide::finish(graph, placement, &links)
    }
}

/// The gaps and seats as a system, and the height of each pin in its terms.
fn constraints(graph: &Ordered, stack: &Stack) -> (System, Vec<Term>) {
    let (mut values, mut headroom) = (stack.packed(0), stack.packed(1));
    headroom.iter_mut().for_each(|room| *room = -*room);
    let mut terms = Vec::with_capacity(graph.seats().len());
    for (pin, seat) in graph.graph().pins().iter().zip(graph.seats()) {
        terms.push(if seat.slides() { (values.len() as u32, 0) } else { (pin.block.index() as u32, seat.offset) });
        if seat.slides() {
            values.push(values[pin.block] + seat.min);
            headroom.push(headroom[pin.block] - seat.max);
        }
    }
    let mut system = System::new(values, headroom, knob("PAT", 2000.0) as usize);
    graph
        .gaps()
        .iter()
        .for_each(|gap| system.require(gap.upper.index() as u32, gap.lower.index() as u32, gap.distance));
    for side in graph.order().sides.iter() {
        for (slot, &pin) in side.iter().enumerate().filter(|(_, pin)| graph.seats()[**pin].slides()) {
            let (seat, block) = (graph.seats()[pin], graph.graph().pins()[pin].block.index() as u32);
            system.require(block, terms[pin].0, seat.min);
            system.require(terms[pin].0, block, -seat.max);
            if let Some(pitch) = seat.pitch.filter(|_| graph.seats()[side[slot - 1]].slides()) {
                system.require(terms[side[slot - 1]].0, terms[pin].0, pitch);
            }
        }
    }
    (system, terms)
}

/// A rough placement: from the middle, each block moves toward the mean of its neighbours as far as there is room.
fn relax(graph: &Ordered, stack: &Stack) -> Vec<Unit> {
    let mut lines = stack.centered();
    let mut pulls = vec![(0, 0); lines.len()];
    for round in 0..knob("RELAX", 6.0) as usize {
        pulls.fill((0, 0));
        for link in graph.graph().links() {
            let blocks = link.pins.map(|pin| graph.graph().pins()[pin].block);
            let [a, b] = [0, 1].map(|end| lines[blocks[end]] + graph.seats()[link.pins[end]].offset);
            pulls[blocks[0]] = (pulls[blocks[0]].0 + b - a, pulls[blocks[0]].1 + 1);
            pulls[blocks[1]] = (pulls[blocks[1]].0 + a - b, pulls[blocks[1]].1 + 1);
        }
        let toward = round % 2;
        for block in stack.in_order(toward) {
            let wanted = lines[block] + pulls[block].0 / pulls[block].1.max(1);
            let bound = stack.bound(&lines, block, toward).unwrap_or(wanted);
            lines[block] =
                if toward == 0 { wanted.max(bound).min(lines[block]) } else { wanted.min(bound).max(lines[block]) };
        }
    }
    lines
}

fn sort_by_promise(graph: &Ordered, rough: &[Unit], links: &mut [(LinkId, [PinId; 2])]) {
    let layered = graph.graph();
    let hyper = knob("HYPER", 100.0);
let (inner, lone) = (knob("INNER", 0.3), knob("LONE", 0.5));
    links.sort_by_cached_key(|&(link, pins)| {
        let blocks = pins.map(|pin| layered.pins()[pin].block);
        let [left, right] = [0, 1].map(|end| rough[blocks[end]] + graph.seats()[pins[end]].offset);
        let mut slope = ((left - right).abs() + 5 * PIXEL) as f64;
        if blocks.iter().all(|&block| layered.blocks()[block].kind != BlockKind::Node) {
            slope *= inner;
        }
        if layered.net(layered.net_of(pins[0])).len() > 2 { slope *= hyper; }
        for end in 0..2 {
            if graph.order().sides[layered.pins()[pins[end]].face.of(blocks[end])].len() == 1 {
                slope *= lone;
            }
        }
        (std::cmp::Reverse(layered.links()[link].priority), slope as Unit)
    });
}

/// Sets of variables that straight links hold at fixed distances from each other.
struct Contraction<'a> {
    /// By variable of the system: that of the problem.
    classes: Vec<u32>,
    /// By class: the value of its first variable in the system.
    origins: Vec<Unit>,
    system: &'a System,
    problem: Problem,
}

impl Contraction<'_> {
    /// A term of the system as one of the problem.
    fn term(&self, (variable, offset): Term) -> Term {
        let class = self.classes[variable as usize];
        (class, offset + self.system.values[variable as usize] - self.origins[class as usize])
    }

    fn block(&self, block: BlockId, offset: Unit) -> Term {
        self.term((block.index() as u32, offset))
    }

    fn require(&mut self, upper: Term, lower: Term, weight: Unit) {
        self.problem.require_weighted(upper.0, lower.0, upper.1 - lower.1, weight);
    }

    fn attract(&mut self, a: Term, b: Term, weight: Unit) {
        if a.0 != b.0 {
            self.problem.attract(a.0, b.0, a.1 - b.1, weight);
        }
    }
}

/// The placement with the shortest links that keeps the `straight` ones so, and is no higher than the system's.
fn shorten(graph: &Ordered, system: &System, terms: &[Term], straight: &[[PinId; 2]], work_per_arc: u64) -> Placement {
    let (layered, blocks) = (graph.graph(), graph.extents().len());
    let mut sets = tierline_pipeline::UnionFind::new(system.values.len());
    let mut is_held = vec![false; terms.len()];
    for &[left, right] in straight {
        sets.join(terms[left].0 as usize, terms[right].0 as usize);
        (is_held[left], is_held[right]) = (true, true);
    }
    // A pin that no straight link holds needs no variable of its own.
    PinId::range(terms.len())
        .filter(|&pin| !is_held[pin])
        .for_each(|pin| _ = sets.join(terms[pin].0 as usize, layered.pins()[pin].block.index()));
    let (classes, count) = sets.number();
    let mut origins = vec![0; count];
    classes.iter().zip(&system.values).rev().for_each(|(&class, &value)| origins[class as usize] = value);
    let mut values: Vec<Unit> = origins.iter().copied().chain([0, system.height]).collect();
    let mut model = Contraction { classes, origins, system, problem: Problem::new(count + 2) };

    let (top, bottom) = ((count as u32, 0), (count as u32 + 1, 0));
    model.require(bottom, (top.0, system.height), 0);
    model.require(top, bottom, knob("HW", 2.0) as Unit);
    let mut is_outermost = vec![[true; 2]; blocks];
    for gap in graph.gaps() {
        model.require(model.block(gap.upper, gap.distance), model.block(gap.lower, 0), 0);
        (is_outermost[gap.lower][0], is_outermost[gap.upper][1]) = (false, false);
    }
    for (block, extent) in BlockId::range(blocks).zip(graph.extents()) {
        if is_outermost[block][0] || extent.above > 0 && layered.blocks()[block].kind == BlockKind::Wire {
            model.require(top, model.block(block, -extent.above), 0);
        }
        if is_outermost[block][1] || extent.below > 0 && layered.blocks()[block].kind == BlockKind::Wire {
            model.require(model.block(block, extent.below), bottom, 0);
        }
    }
    graph
        .tethers()
        .iter()
        .for_each(|&(upper, lower)| model.require(model.block(upper, 0), model.block(lower, 0), TETHER_WEIGHT));
    let center = knob("CW", 9.0) as Unit;
    let usual = |model: &Contraction<'_>, pin: PinId| model.block(layered.pins()[pin].block, graph.seats()[pin].offset);
    let actual =
        |model: &Contraction<'_>, pin: PinId| if is_held[pin] { model.term(terms[pin]) } else { usual(model, pin) };
    for link in layered.links() {
        model.attract(actual(&model, link.pins[0]), actual(&model, link.pins[1]), link_weight(graph, link));
    }
    for side in graph.order().sides.iter() {
        let mut floor: Option<Term> = None;
let is_shared = side.iter().filter(|&&pin| is_held[pin]).count() > 1;
        for &pin in side {
            let (seat, block) = (graph.seats()[pin], layered.pins()[pin].block);
            floor = floor.zip(seat.pitch).map(|(floor, pitch)| (floor.0, floor.1 + pitch));
            if is_held[pin] && seat.slides() {
                let own = model.term(terms[pin]);
                model.require(floor.unwrap_or(model.block(block, seat.min)), own, 0);
                model.require(own, model.block(block, seat.max), 0);
                model.attract(own, model.block(block, if is_shared { seat.offset } else { seat.home }), center);
                floor = Some(own);
            }
        }
    }
    model.problem.minimize(&mut values, work_per_arc * (graph.gaps().len() + layered.links().len()) as u64);

    let value = |term: Term| values[term.0 as usize] + term.1;
    let mut placement =
        Placement::new(graph, BlockId::range(blocks).map(|block| value(model.block(block, 0))).collect());
    for pin in PinId::range(terms.len()).filter(|&pin| is_held[pin]) {
        placement.offsets[pin] = value(model.term(terms[pin])) - placement.lines[layered.pins()[pin].block];
    }
    placement
}
