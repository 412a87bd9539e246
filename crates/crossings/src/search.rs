//! Crossing minimisation by layer sweeps (Sugiyama, Tagawa and Toda) from several starting orders, followed by global
//! sifting of the best. It stops at a budget of work that grows with the graph's size and crossings, or as soon as it
//! meets a lower bound.

use tierline_stages::{BlockId, Face, Layered, Observer, Order, Orderer, Phase, Random};

use crate::arrangement::Arrangement;
use crate::count::Counter;
use crate::lower_bound::least_crossings;
use crate::mirror::mirror_toward_model_order;
use crate::sifting::Sifter;
use crate::sweep::Sweeper;
use crate::tables::Tables;
use crate::written_order;

/// The budget, in elementary steps of a few nanoseconds: a base, and shares by size and by crossings. With twice as
/// much, ordinary diagrams lose only about 2% more of their crossings.
const BASE_WORK: u64 = 24_000;
const WORK_PER_BLOCK: u64 = 340;
const WORK_PER_CROSSING: u64 = 60;

/// Beyond this many blocks a step takes longer, as the graph outgrows the caches, so further ones add half as much.
const LARGE: u64 = 20_000;

/// Once this many starts, at effort 1, have only equalled the best result, further ones are unlikely to beat it.
const MAX_REPEATS: f64 = 4.0;

/// In the size of a graph, a wire that passes this many layers counts as one more block, as it costs about as much.
const CELLS_PER_BLOCK: usize = 8;

/// Sifting a block costs in proportion to the crossings around it. Past this many per block, it gets no more work.
const MAX_DENSITY: u64 = 16;

/// The most that crossings can add to the budget of a huge graph: about a second's work.
const MAX_EXTRA_WORK: u64 = 400_000_000;
/// The share of the base budget that sweeps get if sifting follows, in fifths. The start matters
/// more than the refinement, so it is the larger share.
const SWEEP_FIFTHS: u64 = 3;

/// The lower bound is seldom met with more crossings than this, and is then not worth finding.
const MOST_PROVABLE: u64 = 4;

/// How many times longer the search goes on if the bound is 0. An order without crossings then nearly always exists.
const EFFORT_IF_PLANAR: f64 = 4.0;

/// Further sweeps from one start are unlikely to gain more than this many times what the last one did.
const MOST_FURTHER_GAIN: u64 = 4;

/// Further starts hardly ever remove more than half of the crossings and this many more.
const HALVING_MARGIN: u64 = 4;

/// Sifting seldom removes more than one in so many crossings.
const MOST_SIFTED_SHARE: u64 = 4;

/// Layer sweeps from several starting orders, refined by sifting.
#[derive(Clone, Copy, Debug)]
pub struct LayerSweep {
    median: bool,
    sifting: bool,
    greedy_switch: bool,
    keep_initial: bool,
    effort: f64,
    seed: u64,
}

impl Default for LayerSweep {
    fn default() -> Self {
        Self::new()
    }
}

impl LayerSweep {
    /// Barycenter sweeps with sifting, at effort 1.
    pub const fn new() -> Self {
        Self { median: false, sifting: true, greedy_switch: false, keep_initial: false, effort: 1.0, seed: 1 }
    }

    /// Sorts by the median position of a block's neighbours in place of the mean.
    #[must_use]
    pub const fn by_median(self) -> Self {
        Self { median: true, ..self }
    }

    /// Refines by swapping neighbours in place of sifting.
    #[must_use]
    pub const fn with_greedy_switch(self) -> Self {
        Self { sifting: true, greedy_switch: true, ..self }
    }

    /// Only sweeps.
    #[must_use]
    pub const fn unrefined(self) -> Self {
        Self { sifting: false, ..self }
    }

    /// Departs from the initial order only to save crossings.
    #[must_use]
    pub const fn keeping_initial_order(self) -> Self {
        Self { keep_initial: true, ..self }
    }

    /// Scales the work that may be spent. It grows in proportion to the size of the graph.
    #[must_use]
    pub const fn with_effort(self, effort: f64) -> Self {
        Self { effort, ..self }
    }

    /// Seeds the random choices.
    #[must_use]
    pub const fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }
}

struct Search<'a> {
    settings: LayerSweep,
    state: Arrangement<'a>,
    counter: Counter,
    random: Random,
    budget: u64,
    /// The part of the budget that sweeps may use if sifting follows.
    sweep_budget: u64,
    observer: &'a dyn Observer,
    is_cancelled: bool,
    /// The order with the fewest crossings so far, and their number.
    best: Order,
    least: u64,
    /// A number of crossings that no order goes below, once so few are left that it is worth finding.
    bound: Option<u64>,
}

impl Orderer for LayerSweep {
    fn order(&self, graph: &Layered, observer: &dyn Observer) -> Order {
        self.order_below(graph, u64::MAX, observer).expect("every order is below no limit")
    }

    fn order_below(&self, graph: &Layered, limit: u64, observer: &dyn Observer) -> Option<Order> {
        let bound = (limit <= MOST_PROVABLE).then(|| least_crossings(graph, limit)).flatten();
        if bound >= Some(limit) {
            return None;
        }
        let tables = Tables::new(graph);
        let initial = graph.initial_order();
        let ranks = initial.ranks();
        let mut state = Arrangement::new(&tables, initial);
        let mut counter = Counter::new(&tables);
        state.sort_pins();
        let least = counter.count(&mut state);
        if least == 0 {
            return Some(state.finish(0));
        }
        let (best, random) = (state.order.clone(), Random::new(self.seed));
        let mut search = Search {
            settings: *self,
            state,
            counter,
            random,
            budget: 0,
            sweep_budget: 0,
            observer,
            is_cancelled: false,
            best,
            least,
            bound,
        };
        search.sweep_from_many_starts(limit);
        let is_within_reach =
            search.bound == Some(0) || search.least - search.least / MOST_SIFTED_SHARE <= limit.saturating_add(1);
        if self.sifting && is_within_reach {
            search.sift();
        }
        if search.least >= limit {
            return None;
        }
        search.state.restore(&search.best);
        let mut order = search.state.finish(search.least);
        if !self.keep_initial {
            order = mirror_toward_model_order(graph, &ranks, order);
        }
        Some(written_order::restore(&tables, &mut search.counter, &ranks, self.keep_initial, order))
    }
}

impl Search<'_> {
    /// A graph with many crossings has more to gain, so it may take longer.
    fn set_budget(&mut self) {
        let graph = self.state.tables.graph;
        let size =
            (graph.blocks().len() + graph.links().len() + self.state.rows.values().len() / CELLS_PER_BLOCK) as u64;
        let base = BASE_WORK + WORK_PER_BLOCK * size.min((size + LARGE) / 2);
        let extra = WORK_PER_CROSSING * self.least * (self.least / size).clamp(1, MAX_DENSITY);
        let for_sweeps = base * SWEEP_FIFTHS / 5 + WORK_PER_CROSSING * self.least.min(MAX_DENSITY * size / 2) / 2;
        let scaled = |work: u64| (self.effort() * work as f64) as u64;
        (self.budget, self.sweep_budget) = (scaled(base + extra.min(MAX_EXTRA_WORK)), scaled(for_sweeps));
    }

    fn effort(&self) -> f64 {
        self.settings.effort * if self.bound == Some(0) { EFFORT_IF_PLANAR } else { 1.0 }
    }

    fn is_optimal(&self) -> bool {
        self.least <= self.bound.unwrap_or(0)
    }

    /// Reports progress, and returns whether to stop: no order is better, the observer cancels, or the work has reached
    /// `limit`.
    fn should_stop(&mut self, limit: u64) -> bool {
        let done = (self.state.work as f64 / self.budget.max(1) as f64).min(1.0);
        self.is_cancelled |= self.observer.progress(Phase::Crossings, done).is_break();
        self.is_optimal() || self.is_cancelled || self.state.work >= limit
    }

    /// Counts the current order, and keeps it if it is the best so far.
    fn count_and_keep_best(&mut self) -> u64 {
        let crossings = self.counter.count(&mut self.state);
        if crossings < self.least {
            self.least = crossings;
            self.state.save(&mut self.best);
        }
        crossings
    }

    /// Sweeps back and forth from one random depth-first order after another, until the budget for sweeps is spent or
    /// the starts keep reaching the same result, or stay far above the `wanted` number of crossings.
    fn sweep_from_many_starts(&mut self, wanted: u64) {
        let mut sweeper = Sweeper::new(self.state.tables, self.settings.median);
        let mut repeats = 0;
        let limit = |search: &Self| if search.settings.sifting { search.sweep_budget } else { search.budget };
        for start in 0.. {
            if start > 0 || !self.settings.keep_initial {
                self.state.order_depth_first(&mut self.random);
            }
            let (record, mut reached, mut idle) = (self.least, u64::MAX, 0);
            for (sweeps, face) in Face::BOTH.into_iter().cycle().skip(start % 2).enumerate() {
                // An order that suits one direction has just been swept in the other.
                if !sweeper.sweep(&mut self.state, face) && sweeps > 0 {
                    break;
                }
                let crossings = self.count_and_keep_best();
                let gain = reached.saturating_sub(crossings);
                reached = reached.min(crossings);
                self.set_budget();
                let is_hopeless = (reached - self.least) / MOST_FURTHER_GAIN > gain;
                idle = if gain == 0 { idle + 1 } else { 0 };
                if idle > 1 || is_hopeless || self.is_optimal() || (self.should_stop(limit(self)) && sweeps > 0) {
                    break;
                }
            }
            if self.bound.is_none() && (1..=MOST_PROVABLE).contains(&self.least) {
                self.bound = least_crossings(self.state.tables.graph, self.least);
                self.set_budget();
            }
            repeats = if reached < record { 0 } else { repeats + usize::from(reached == record) };
            let is_out_of_reach = self.bound != Some(0) && self.least.saturating_sub(HALVING_MARGIN) / 2 >= wanted;
            if is_out_of_reach || repeats as f64 >= MAX_REPEATS * self.effort() || self.should_stop(limit(self)) {
                return;
            }
        }
    }

    /// Sifts the best order in rounds, until some in a row gain nothing.
    fn sift(&mut self) {
        if self.should_stop(u64::MAX) {
            return;
        }
        self.state.restore(&self.best);
        // However long the sweeps took, sifting has its share.
        self.budget = self.budget.max(self.state.work + self.budget.saturating_sub(self.sweep_budget));
        let mut sifter = Sifter::new(self.state.tables, self.settings.greedy_switch || self.settings.keep_initial);
        let mut blocks: Vec<BlockId> = BlockId::range(self.state.ranks.len()).collect();
        let mut idle_rounds = 0;
        while f64::from(idle_rounds) <= self.effort() && !self.should_stop(self.budget) {
            self.random.shuffle(&mut blocks);
            let mut saved = 0;
            for batch in blocks.chunks(sifter.batch_size()) {
                saved += sifter.sift(&mut self.state, batch, &mut self.random);
                if self.should_stop(self.budget) {
                    break;
                }
            }
            self.state.sort_pins();
            let record = self.least;
            let crossings = if saved > 0 { self.count_and_keep_best() } else { u64::MAX };
            if crossings == record {
                // The order has as many crossings as the best one, but fewer bends.
                self.state.save(&mut self.best);
            }
            idle_rounds = if crossings < record { 0 } else { idle_rounds + 1 };
        }
    }
}
