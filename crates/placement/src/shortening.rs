//! Minimises the weighted vertical length of the links, while given links stay straight and the drawing grows no
//! higher. The straight links are contracted, and network simplex solves the rest within a linear budget of work.

use tierline_flow::Problem;
use tierline_stages::{BlockId, BlockKind, GoesOn, LinkId, Ordered, PinId, Placement, UnionFind, Unit};

use crate::balancing::Alignment;
use crate::chains::span;
use crate::simplex::{TETHER_WEIGHT, link_weight};
use crate::system::{System, Term};

/// The cost for each unit by which a straight link meets a node away from its seat's `home`. It outweighs two links, so
/// that nodes in a row line up rather than shorten an edge by a few units.
const HOME_WEIGHT: Unit = 9;

/// What a unit of the drawing's height costs. The height is bounded anyway; this keeps it from growing to that bound
/// without shortening a link.
const HEIGHT_WEIGHT: Unit = 2;

/// The linear program. It has one variable for each *class*: a set of the system's variables that straight links hold
/// at fixed distances from each other.
struct Model<'a> {
    graph: &'a Ordered,
    /// By variable of the system: its class, and its offset from that class's variable.
    classes: Vec<Term>,
    /// By pin: its term in the system, if a straight link holds it.
    held: Vec<Option<Term>>,
    problem: Problem,
}

/// Improves the solution of `system`, to which `alignment` has been added. `terms` gives the vertical position
/// of each pin as a variable of `system` and an offset.
pub(crate) fn shorten(
    graph: &Ordered,
    system: &System,
    terms: &[Term],
    alignment: &Alignment,
    effort: f64,
    goes_on: GoesOn<'_>,
) -> Placement {
    let (mut model, mut values) = Model::new(graph, system, terms, alignment);
    let lines = &system.values[..graph.extents().len()];
    let (top, bottom) = span(graph, lines);
    model.add_blocks(values.len() as u32);
    values.extend([top, bottom]);
    model.require((values.len() as u32 - 1, 0), (values.len() as u32 - 2, bottom - top), 0);
    for (link, id) in graph.graph().links().iter().zip(LinkId::range(graph.graph().links().len())) {
        model.attract(model.pin(link.pins[0]), model.pin(link.pins[1]), link_weight(graph, id));
    }
    for pair in &alignment.orders {
        let [upper, lower] = pair.map(|term| model.term(term));
        model.require(upper, lower, 0);
    }
    for side in graph.order().sides.iter() {
        model.add_side(side);
    }
    model.problem.minimize_while(&mut values, model.problem.usual_work(effort), goes_on);

    let value = |term: Term| values[term.0 as usize] + term.1;
    let mut placement =
        Placement::new(graph, BlockId::range(lines.len()).map(|block| value(model.block(block, 0))).collect());
    for (pin, info) in PinId::range(terms.len()).zip(graph.graph().pins()) {
        placement.offsets[pin] = value(model.pin(pin)) - placement.lines[info.block];
    }
    placement
}

impl<'a> Model<'a> {
    /// Also returns the value of each class in the system's solution.
    fn new(graph: &'a Ordered, system: &System, terms: &[Term], alignment: &Alignment) -> (Self, Vec<Unit>) {
        let (mut sets, mut held) = (UnionFind::new(system.values.len()), vec![None; terms.len()]);
        for &(_, [left, right]) in &alignment.straight {
            sets.join(terms[left].0 as usize, terms[right].0 as usize);
            (held[left], held[right]) = (Some(terms[left]), Some(terms[right]));
        }
        for &[a, b] in &alignment.ties {
            sets.join(a as usize, b as usize);
        }
        // A pin that no straight link holds needs no variable of its own.
        for pin in PinId::range(terms.len()).filter(|&pin| held[pin].is_none()) {
            sets.join(terms[pin].0 as usize, graph.graph().pins()[pin].block.index());
        }
        let (numbers, count) = sets.number();
        let mut values = vec![0; count];
        for (&class, &value) in numbers.iter().zip(&system.values).rev() {
            values[class as usize] = value;
        }
        let classes = numbers.iter().zip(&system.values).map(|(&class, value)| (class, value - values[class as usize]));
        (Self { graph, classes: classes.collect(), held, problem: Problem::new(count + 2) }, values)
    }

    fn block(&self, block: BlockId, offset: Unit) -> Term {
        (self.classes[block].0, self.classes[block].1 + offset)
    }

    fn pin(&self, pin: PinId) -> Term {
        let usual = (self.graph.graph().pins()[pin].block.index() as u32, self.graph.seats()[pin].offset);
        self.term(self.held[pin].unwrap_or(usual))
    }

    /// A term of the system, in the variables of the classes.
    fn term(&self, (variable, offset): Term) -> Term {
        (self.classes[variable as usize].0, self.classes[variable as usize].1 + offset)
    }

    /// Demands that `lower` be no higher than `upper`, and charges `weight` per unit between them.
    fn require(&mut self, upper: Term, lower: Term, weight: Unit) {
        self.problem.require_weighted(upper.0, lower.0, upper.1 - lower.1, weight);
    }

    fn attract(&mut self, a: Term, b: Term, weight: Unit) {
        if a.0 != b.0 {
            self.problem.attract(a.0, b.0, a.1 - b.1, weight);
        }
    }

    /// Adds the gaps and tethers, and the top and bottom of the drawing as the variables from `first_free` on.
    fn add_blocks(&mut self, first_free: u32) {
        let (graph, top, bottom) = (self.graph, (first_free, 0), (first_free + 1, 0));
        self.require(top, bottom, HEIGHT_WEIGHT);
        let mut is_outermost = vec![[true; 2]; graph.extents().len()];
        for gap in graph.gaps() {
            self.require(self.block(gap.upper, gap.distance), self.block(gap.lower, 0), 0);
            (is_outermost[gap.lower][0], is_outermost[gap.upper][1]) = (false, false);
        }
        for (block, extent) in BlockId::range(is_outermost.len()).zip(graph.extents()) {
            // A wire that is not outermost in its layers may still have labels that are.
            let is_wire = graph.graph().blocks()[block].kind == BlockKind::Wire;
            if is_outermost[block][0] || (is_wire && extent.above > 0) {
                self.require(top, self.block(block, -extent.above), 0);
            }
            if is_outermost[block][1] || (is_wire && extent.below > 0) {
                self.require(self.block(block, extent.below), bottom, 0);
            }
        }
        for &(upper, lower) in graph.tethers() {
            self.require(self.block(upper, 0), self.block(lower, 0), TETHER_WEIGHT);
        }
    }

    /// Keeps the pins of straight links within the range of their seats, with room for the side's other pins between
    /// them.
    fn add_side(&mut self, side: &[PinId]) {
        let is_shared = side.iter().filter(|&&pin| self.held[pin].is_some()).count() > 1;
        let mut floor: Option<Term> = None;
        for &pin in side {
            let (seat, block) = (self.graph.seats()[pin], self.graph.graph().pins()[pin].block);
            floor = floor.zip(seat.pitch).map(|(floor, pitch)| (floor.0, floor.1 + pitch));
            if self.held[pin].is_some() && seat.slides() {
                let own = self.pin(pin);
                self.require(floor.unwrap_or(self.block(block, seat.min)), own, 0);
                self.require(own, self.block(block, seat.max), 0);
                self.attract(own, self.block(block, if is_shared { seat.offset } else { seat.home }), HOME_WEIGHT);
                floor = Some(own);
            }
        }
    }
}
