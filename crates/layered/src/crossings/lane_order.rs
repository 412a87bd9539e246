//! Orders the lanes that may move.
//!
//! Sifting first finds an order in which edges cross few lanes, a minimum linear arrangement. From the better of that
//! and the model's order, lanes then move for as long as ordering the whole run shows that it saves crossings.

use tierline_nesting::Run;
use tierline_stages::{Error, LeanSort, Observer};

use super::candidates::Candidate;
use crate::layering::Layers;
use crate::normalization::bundles::Bundling;

/// The search stops once the parts of all its tries add up to this many, or after `MOST_TRIES`.
const MOST_PARTS: usize = 12_000;
const MOST_TRIES: usize = 60;

/// The budget for sifting by edge length. A try costs one step for each lane and each pair of joined lanes.
const MOST_STEPS: usize = 20_000_000;

/// By lane: its rank in the model, or among movable ones in the earlier drawing.
pub(crate) fn initial_ranks(run: &Run<'_>) -> Vec<u32> {
    let (lanes, mut ranks) = (run.lanes(), Vec::from_iter(0..run.lanes().len() as u32));
    let Some(guide) = run.plan.guide else { return ranks };
    let former = |lane: usize| Some((guide.area(lanes[lane].node?, run.flow)?.min.y, lane));
    for siblings in movable_siblings(run) {
        let mut known: Vec<(i64, usize)> = siblings.iter().filter_map(|&lane| former(lane)).collect();
        let places: Vec<u32> = known.iter().map(|&(_, lane)| lane as u32).collect();
        known.lean_sort_unstable();
        for ((_, lane), place) in known.into_iter().zip(places) {
            ranks[lane] = place;
        }
    }
    ranks
}

/// `first`, or a candidate with its lanes in a better order.
pub(crate) fn improve(run: &Run<'_>, first: Candidate, observer: &dyn Observer) -> Result<Candidate, Error> {
    let search = Search::new(run);
    if search.siblings.is_empty() || run.plan.guide.is_some_and(|guide| guide.keeps_order) {
        return Ok(first);
    }
    let cost = |candidate: &Candidate| (candidate.crossings(), search.length(&candidate.layers.lane_ranks));
    let mut best = first;
    let mut try_ranks = |lane_ranks: &[u32]| {
        let layers = Layers { lane_ranks: lane_ranks.to_vec(), ..best.layers.clone() };
        let other = Candidate::new(run, layers, Bundling::Together, &run.level.options, observer)?;
        let is_better = cost(&other) < cost(&best);
        if is_better {
            best = other;
        }
        Ok::<bool, Error>(is_better)
    };
    let initial = initial_ranks(run);
    let (mut short, mut least) = (initial.clone(), search.length(&initial));
    search.sift(&mut short, MOST_STEPS / (search.joins.len() + initial.len()), |ranks| {
        let record = least;
        least = record.min(search.length(ranks));
        Ok(least < record)
    })?;
    let mut ranks = if short != initial && try_ranks(&short)? { short } else { initial };
    search.sift(&mut ranks, (MOST_PARTS / (run.parts.len() + 1)).min(MOST_TRIES), &mut try_ranks)?;
    Ok(best)
}

/// The sets of two or more lanes that may change places with each other.
fn movable_siblings(run: &Run<'_>) -> Vec<Vec<usize>> {
    let lanes = run.lanes();
    let movable: Vec<usize> = (0..lanes.len()).filter(|&lane| lanes[lane].is_movable).collect();
    let sets = movable.chunk_by(|&a, &b| lanes[a].around == lanes[b].around);
    sets.filter(|set| set.len() > 1).map(<[usize]>::to_vec).collect()
}

struct Search<'a> {
    run: &'a Run<'a>,
    siblings: Vec<Vec<usize>>,
    /// Pairs of lanes, with the number of parts between them.
    joins: Vec<([usize; 2], u64)>,
}

impl<'a> Search<'a> {
    fn new(run: &'a Run<'a>) -> Self {
        let siblings = movable_siblings(run);
        let lanes = |index: usize| {
            let [a, b] = run.part(index).endpoints.map(|id| run.lane_of(run.member_at(id)));
            Some([a?.min(b?), a?.max(b?)])
        };
        let mut pairs: Vec<[usize; 2]> =
            (0..run.parts.len()).filter(|_| !siblings.is_empty()).filter_map(lanes).collect();
        pairs.lean_sort_unstable();
        Self { run, siblings, joins: pairs.chunk_by(|a, b| a == b).map(|same| (same[0], same.len() as u64)).collect() }
    }

    /// How many lanes all parts pass.
    fn length(&self, ranks: &[u32]) -> u64 {
        let (lanes, mut widths) = (self.run.lanes(), vec![0_u64; ranks.len()]);
        for lane in (0..lanes.len()).rev() {
            widths[lane] = widths[lane].max(1);
            if let Some(around) = lanes[lane].around {
                widths[around] += widths[lane];
            }
        }
        // Sibling lanes only exchange ranks among themselves, so an outer lane always has a lower rank than those
        // inside it.
        let (mut by_rank, mut places) = (vec![0; ranks.len()], vec![0; ranks.len()]);
        for (lane, &rank) in ranks.iter().enumerate() {
            by_rank[rank as usize] = lane;
        }
        let (mut next_inside, mut next) = (vec![0; ranks.len()], 0);
        for lane in by_rank {
            let free = lanes[lane].around.map_or(&mut next, |around| &mut next_inside[around]);
            places[lane] = std::mem::replace(free, *free + widths[lane]);
            next_inside[lane] = places[lane];
        }
        self.joins.iter().map(|&([a, b], count)| count * places[a].abs_diff(places[b])).sum()
    }

    /// Moves one lane at a time to each other place, and keeps the move if that `is_better`, until none is or `tries`
    /// are used up.
    fn sift(
        &self,
        ranks: &mut Vec<u32>,
        mut tries: usize,
        mut is_better: impl FnMut(&[u32]) -> Result<bool, Error>,
    ) -> Result<(), Error> {
        let mut has_moved = true;
        while std::mem::take(&mut has_moved) {
            for siblings in &self.siblings {
                let moves =
                    (1..siblings.len()).flat_map(|step| (step..siblings.len()).map(move |end| (end - step, end)));
                for (from, to) in moves.flat_map(|(a, b)| [(a, b), (b, a)].into_iter().take((b - a).min(2))) {
                    let Some(left) = tries.checked_sub(1) else { return Ok(()) };
                    let (mut row, mut moved) = (siblings.clone(), ranks.clone());
                    row.lean_sort_by_key(|&lane| ranks[lane]);
                    let lane = row.remove(from);
                    row.insert(to, lane);
                    for (lane, &place) in row.into_iter().zip(siblings) {
                        moved[lane] = place as u32;
                    }
                    if is_better(&moved)? {
                        (*ranks, has_moved) = (moved, true);
                    }
                    tries = left;
                }
            }
        }
        Ok(())
    }
}
