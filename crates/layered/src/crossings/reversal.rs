//! Tries other edges to reverse in a dataflow diagram.
//!
//! Cycle breaking counts reversed edges and cannot see crossings. Yet where a loop is cut decides which edges the line
//! that leads back must pass. Between ports with fixed sides nothing else depends on that choice, so a run can revise it.

use tierline_graph::{CycleStrategy, LayoutOptions};
use tierline_nesting::{EndpointId, Part, Run, climb, stated_side};
use tierline_stages::{Digraph, Error, Observer, Phase, check_phase};

use crate::crossings::candidates::{self, Candidate};
use crate::layering;
use crate::normalization::bundles::Bundling;

/// For every so many further edges that point backward, one more crossing must be saved.
const EDGES_PER_CROSSING: u64 = 2;

/// A way to cut the cycles.
#[derive(Clone, Copy)]
struct Cut {
    strategy: CycleStrategy,
    /// Whether the strategy sees every edge turned around, so that it starts from the outputs.
    is_from_outputs: bool,
}

const CUTS: [Cut; 3] = [
    Cut { strategy: CycleStrategy::DepthFirst, is_from_outputs: false },
    Cut { strategy: CycleStrategy::DepthFirst, is_from_outputs: true },
    Cut { strategy: CycleStrategy::GreedyModelOrder, is_from_outputs: false },
];

/// `first` without any parts, or a better candidate with the redirected parts that it was made for. Either suits
/// [`Run::with_parts`].
pub(crate) fn improve(
    run: &Run<'_>,
    first: Candidate,
    observer: &dyn Observer,
) -> Result<(Candidate, Vec<Part>), Error> {
    let (mut best, mut best_parts) = (first, Vec::new());
    if best.crossings() == 0 || !may_revise(run) {
        return Ok((best, best_parts));
    }
    let reversed = |parts: &[Part]| parts.iter().map(|part| part.reversed).collect::<Vec<bool>>();
    let count = |reversed: &[bool]| reversed.iter().filter(|&&is_reversed| is_reversed).count() as u64;
    let mut tried = vec![(0..run.parts.len()).map(|index| run.part(index).reversed).collect::<Vec<bool>>()];
    // `added` is how many crossings the further backward edges of `best` count for, and `more` the same for a cut.
    let (fewest, mut added) = (count(&tried[0]), 0);
    for cut in CUTS {
        let Some(parts) = cut.apply(run)?.filter(|parts| !tried.contains(&reversed(parts))) else { continue };
        tried.push(reversed(&parts));
        let more = count(&tried[tried.len() - 1]).saturating_sub(fewest) / EDGES_PER_CROSSING;
        let limit = (best.crossings() + added).saturating_sub(more).min(best.crossings());
        if limit == 0 {
            continue;
        }
        let revised = run.with_parts(&parts);
        let layers = layering::assign(&revised, best.layers.is_global, observer)?;
        let options = candidates::lighter(&run.level.options);
        let other = Candidate::below(&revised, layers, Bundling::Together, &options, limit, observer)?;
        if let Some(other) = other.filter(|other| other.crossings() < limit && other.is_better_than(&best)) {
            (best, best_parts, added) = (other, parts, more);
        }
    }
    Ok((best, best_parts))
}

/// Whether the run has cycles, and nothing but the default strategy has decided how to cut them.
fn may_revise(run: &Run<'_>) -> bool {
    let is_default = |member: usize| {
        let level = run.level_of(member);
        level.options.cycle_strategy() == CycleStrategy::Greedy && !level.has_rules && !level.has_lanes
    };
    let priority = |index: usize| run.graph[run.plan.route_of(run.part(index)).edge].options().direction_priority();
    // A gate on the top or bottom is layered like a node, and its parts are directed to suit the plan's cut. With
    // another cut they could close a cycle.
    let is_stem = |id: EndpointId| run.plan.endpoints.all[id].inner && run.side_of(id).is_horizontal();
    (0..run.parts.len()).any(|index| run.part(index).reversed && may_turn(run, index))
        && !(run.scope.framed && run.gates_of(0).any(is_stem))
        && candidates::may_vary(run)
        && run.strategies.is_left_to_engine(Phase::Cycles)
        && run.plan.guide.is_none()
        && !run.plan.stairs.has_rows(run.plan.levels.index(run.scope.group))
        && (0..run.members.len()).filter(|&member| member == 0 || run.is_bordered(member)).all(is_default)
        && (0..run.parts.len()).all(|index| priority(index) == priority(0) && run.fold(index).is_none())
}

/// Whether a part is a whole edge between ports of two siblings, whose sides are fixed.
fn may_turn(run: &Run<'_>, index: usize) -> bool {
    let route = run.plan.route_of(run.part(index));
    let is_fixed = |&id: &EndpointId| {
        let endpoint = &run.plan.endpoints.all[id];
        // The port of a group gets its side from the true direction of its edges.
        endpoint.port.is_some_and(|port| endpoint.inner || stated_side(run.graph, port).is_some())
    };
    route.tops == route.nodes.map(Some) && run.part(index).endpoints.iter().all(is_fixed)
}

impl Cut {
    /// The parts as this cut directs them, unless it would reverse one that may not turn.
    fn apply(self, run: &Run<'_>) -> Result<Option<Vec<Part>>, Error> {
        // The children of different groups are not joined, so one graph serves all groups.
        let (mut digraph, mut entries) = (Digraph::new(run.members.len()), Vec::new());
        let ends: Vec<[Option<u32>; 2]> = (0..run.parts.len()).map(|index| self.ends(run, index)).collect();
        for &ends in &ends {
            match ends {
                [Some(source), Some(target)] => digraph.add_arc(source, target, 0),
                [None, Some(target)] => entries.push(target),
                _ => {}
            }
        }
        if self.strategy == CycleStrategy::DepthFirst {
            digraph.set_entries(entries);
        }
        let sequence =
            run.strategies.cycle_breaker(LayoutOptions::default().set_cycle_strategy(self.strategy)).sequence(&digraph);
        check_phase(Phase::Cycles, digraph.check(&sequence))?;
        let mut places = vec![0; sequence.len()];
        for (place, &member) in sequence.iter().enumerate() {
            places[member as usize] = place;
        }
        let directed = ends.into_iter().enumerate().map(|(index, ends)| {
            let (part, [Some(source), Some(target)]) = (*run.part(index), ends) else { return Some(*run.part(index)) };
            let reversed = places[source as usize] > places[target as usize];
            (reversed == part.reversed || may_turn(run, index)).then_some(Part { reversed, ..part })
        });
        Ok(directed.collect())
    }

    /// The children of the part's group that hold its ends. An end on the group itself has none.
    fn ends(self, run: &Run<'_>, index: usize) -> [Option<u32>; 2] {
        let part = run.part(index);
        [0, 1].map(|end| {
            let node = run.plan.endpoints.all[part.endpoints[end ^ usize::from(self.is_from_outputs)]].node;
            climb(run.graph, node, part.group).last().map(|top| run.member_of(top) as u32)
        })
    }
}
