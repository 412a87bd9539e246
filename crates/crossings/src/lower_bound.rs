//! A lower bound on the crossings of a layered graph, in time quadratic in the lines of each channel.
//!
//! Each pair of blocks has a variable: which of the two is above. That two nets do not cross is an equation between such
//! variables (Randerath et al., "A satisfiability formulation of problems on level graphs", 2001). Equations that
//! contradict each other prove a crossing, and sets of them without a common equation prove one each.

use tierline_stages::{BlockId, BlockKind, Face, Layered, PinId};

/// The table of variables is quadratic, and in larger graphs the bound is seldom met.
const MOST_BLOCKS: usize = 250;

/// The answer to "is the first above the second?".
#[derive(Clone, Copy)]
enum Answer {
    Known(bool),
    Variable {
        index: u16,
        is_negated: bool,
    },
    /// Two free pins of one side can take either order.
    Free,
}

/// A member of a set of variables that are known to be equal or opposite.
#[derive(Clone, Copy)]
struct Variable {
    leader: u16,
    is_opposite: bool,
    /// The members form a ring.
    next: u16,
    /// For a leader: how many members it has, and its value if that is known.
    size: u16,
    value: Option<bool>,
}

struct Equations<'a> {
    graph: &'a Layered,
    /// By pair of sibling blocks: 0, or one more than the index of its variable.
    indices: Vec<u16>,
    variables: Vec<Variable>,
    contradictions: u64,
}

/// A number of crossings that no order goes below, unless the graph is too large. The search for more ends at `enough`.
pub(crate) fn least_crossings(graph: &Layered, enough: u64) -> Option<u64> {
    let count = graph.blocks().len();
    if count > MOST_BLOCKS {
        return None;
    }
    let (indices, variables) = (vec![0; count * count], Vec::with_capacity(4 * count));
    let mut equations = Equations { graph, indices, variables, contradictions: 0 };
    for (channel, passing) in graph.passing().iter().enumerate() {
        for (index, &net) in graph.nets_in(channel).iter().enumerate() {
            let pins = graph.net(net);
            for &other in &graph.nets_in(channel)[..index] {
                equations.keep_nets_apart(pins, graph.net(other));
            }
            for &block in passing.iter().filter(|&&block| !graph.is_lane_border(block)) {
                let mut first = Answer::Free;
                for &pin in pins {
                    let answer = equations.of_blocks(graph.pins()[pin].block, block);
                    if !equations.agree(&mut first, answer) {
                        break;
                    }
                }
            }
            if equations.contradictions >= enough {
                return Some(equations.contradictions);
            }
        }
    }
    Some(equations.contradictions)
}

impl Equations<'_> {
    /// States that on both sides of the channel, all pins of one net are above all pins of the other.
    fn keep_nets_apart(&mut self, one: &[PinId], other: &[PinId]) {
        let pins = self.graph.pins();
        let on_left = |net: &[PinId]| net.iter().filter(|&&pin| pins[pin].face == Face::East).count();
        let sides = [one, other].map(|net| [on_left(net), net.len() - on_left(net)]);
        // A net that stays on one side may also lie between two pins of the other.
        let may_nest = |[inner, outer]: [[usize; 2]; 2]| (0..2).any(|side| inner[1 - side] == 0 && outer[side] != 1);
        if may_nest(sides) || may_nest([sides[1], sides[0]]) {
            return;
        }
        let mut first = Answer::Free;
        for &a in one {
            for &b in other.iter().filter(|&&b| pins[b].face == pins[a].face) {
                let answer = match (pins[a], pins[b]) {
                    (a, b) if a.block != b.block => self.of_blocks(a.block, b.block),
                    (a, b) if a.tier != b.tier => Answer::Known(a.tier < b.tier),
                    (pin, other) if pin.fixed && other.fixed => Answer::Known(a < b),
                    _ => Answer::Free,
                };
                if !self.agree(&mut first, answer) {
                    return;
                }
            }
        }
    }

    /// Blocks in different clusters stand as those siblings do that hold them, and a cluster as its top does.
    #[inline]
    fn of_blocks(&mut self, mut a: BlockId, mut b: BlockId) -> Answer {
        let (blocks, clusters) = (self.graph.blocks(), self.graph.clusters());
        if clusters.len() > 1 {
            let is_bottom = [a, b].map(|block| blocks[block].kind == BlockKind::Bottom);
            let head = |block: BlockId, is_bottom| if is_bottom { clusters[blocks[block].cluster].top } else { block };
            let heads = [head(a, is_bottom[0]), head(b, is_bottom[1])];
            [a, b] = heads;
            loop {
                match [a, b].map(|block| self.graph.surrounding(block)) {
                    [around, other] if around > other => a = clusters[around].top,
                    [other, around] if around > other => b = clusters[around].top,
                    _ if a != b => break,
                    _ if a != heads[0] => return Answer::Known(is_bottom[1]),
                    _ => return Answer::Known(!is_bottom[0]),
                }
            }
        }
        if blocks[a].tier != blocks[b].tier {
            return Answer::Known(blocks[a].tier < blocks[b].tier);
        }
        let entry = &mut self.indices[a.min(b).index() * blocks.len() + a.max(b).index()];
        if *entry == 0 {
            self.variables.push(Variable::alone(self.variables.len() as u16));
            *entry = self.variables.len() as u16;
        }
        Answer::Variable { index: *entry - 1, is_negated: a > b }
    }

    /// States that `answer` equals `first`, or makes it the first. Returns `false` after a contradiction.
    #[inline(always)]
    fn agree(&mut self, first: &mut Answer, answer: Answer) -> bool {
        let holds = match (self.by_leader(*first), self.by_leader(answer)) {
            (Answer::Free, _) | (_, Answer::Free) => true,
            (Answer::Known(a), Answer::Known(b)) => a == b,
            (Answer::Known(known), Answer::Variable { index, is_negated })
            | (Answer::Variable { index, is_negated }, Answer::Known(known)) => {
                *self.variables[usize::from(index)].value.get_or_insert(known != is_negated) == (known != is_negated)
            }
            (Answer::Variable { index: a, is_negated }, Answer::Variable { index: b, is_negated: other }) => {
                self.join([a, b], is_negated != other)
            }
        };
        // A variable takes over from a known answer, so that all which this equation touches end up in one set.
        if !matches!(first, Answer::Variable { .. }) && !matches!(answer, Answer::Free) {
            *first = answer;
        }
        if let (false, Answer::Variable { index, .. }) = (holds, *first) {
            self.forget(index);
        }
        self.contradictions += u64::from(!holds);
        holds
    }

    fn by_leader(&self, answer: Answer) -> Answer {
        let Answer::Variable { index, is_negated } = answer else { return answer };
        let variable = self.variables[usize::from(index)];
        Answer::Variable { index: variable.leader, is_negated: is_negated != variable.is_opposite }
    }

    /// Unites the sets of two leaders, and returns whether they agree.
    fn join(&mut self, leaders: [u16; 2], is_opposite: bool) -> bool {
        let [mut kept, mut other] = leaders.map(usize::from);
        if kept == other {
            return !is_opposite;
        }
        let variables = &mut self.variables;
        if variables[kept].size < variables[other].size {
            (kept, other) = (other, kept);
        }
        let (Variable { next, size, value, .. }, mut member) = (variables[other], other);
        for _ in 0..size {
            variables[member].leader = kept as u16;
            variables[member].is_opposite ^= is_opposite;
            member = usize::from(variables[member].next);
        }
        variables[other].next = std::mem::replace(&mut variables[kept].next, next);
        variables[kept].size += size;
        value.is_none_or(|value| *variables[kept].value.get_or_insert(value != is_opposite) == (value != is_opposite))
    }

    /// Drops the equations of a set, which have proved their crossing.
    fn forget(&mut self, mut member: u16) {
        for _ in 0..self.variables[usize::from(self.variables[usize::from(member)].leader)].size {
            member = std::mem::replace(&mut self.variables[usize::from(member)], Variable::alone(member)).next;
        }
    }
}

impl Variable {
    fn alone(index: u16) -> Self {
        Self { leader: index, is_opposite: false, next: index, size: 1, value: None }
    }
}

#[cfg(test)]
mod tests {
    use tierline_stages::{Random, Unobserved};

    use super::*;
    use crate::count_crossings;
    use crate::random_graphs::random_graph;
    use crate::{LayerSweep, Orderer};

    /// Tries every sequence. Free pins keep one order, so the result may exceed the least that is possible.
    fn fewest_by_brute_force(graph: &Layered) -> u64 {
        let (mut order, count) = (graph.initial_order(), graph.blocks().len());
        let counts = (0..(1..=count).product()).map(|mut number: usize| {
            let mut rest: Vec<BlockId> = BlockId::range(count).collect();
            order.sequence.clear();
            for left in (1..=count).rev() {
                order.sequence.push(rest.remove(number % left));
                number /= left;
            }
            graph.arrange(&mut order.sequence);
            count_crossings(graph, &order)
        });
        counts.min().unwrap()
    }

    #[test]
    fn the_bound_never_exceeds_the_optimum_and_often_meets_it() {
        let mut met = 0;
        for seed in 0..300 {
            let mut parts = random_graph(&mut Random::new(seed), 4).into_builder();
            for pin in PinId::range(parts.pins.len()) {
                parts.pins[pin].fixed = true;
            }
            let graph = parts.build();
            let (bound, fewest) = (least_crossings(&graph, u64::MAX).unwrap(), fewest_by_brute_force(&graph));
            assert!(bound <= fewest, "seed {seed}: {bound} > {fewest}");
            met += usize::from(bound > 0 && bound == fewest);
        }
        assert!(met > 20, "{met}");
    }

    #[test]
    fn no_order_goes_below_the_bound_and_a_limit_is_kept() {
        for seed in 0..1000 {
            let graph = random_graph(&mut Random::new(seed), 4 + seed as usize % 9);
            let found = LayerSweep::new().order(&graph, &Unobserved).crossings.unwrap();
            assert!(least_crossings(&graph, u64::MAX).unwrap() <= found, "seed {seed}");
            let below = LayerSweep::new().order_below(&graph, 3, &Unobserved);
            assert!(below.is_none_or(|order| count_crossings(&graph, &order) < 3), "seed {seed}");
        }
    }
}
