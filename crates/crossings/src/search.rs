//! The search that composes the steps: several starts, each swept and then refined, within a budget of work.

use tierline_pipeline::{BlockId, Face, Layered, Observer, Order, Orderer, Phase, Random};

use crate::arrangement::Arrangement;
use crate::count::Counter;
use crate::sifting::Sifter;
use crate::sweep::Sweeper;
use crate::tables::Tables;

pub(crate) fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}

/// Passing a layer costs a wire about this many times less than starting in one.
const CELLS_PER_BLOCK: usize = 8;

/// How many blocks are sifted between two looks at the budget and the observer.
const BATCH: usize = 32;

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
    observer: &'a dyn Observer,
    is_cancelled: bool,
    /// The order with the fewest crossings so far, and their number.
    best: Order,
    least: u64,
}

impl Orderer for LayerSweep {
    fn order(&self, graph: &Layered, observer: &dyn Observer) -> Order {
        let tables = Tables::new(graph);
        let mut state = Arrangement::new(&tables, graph.initial_order());
        let mut counter = Counter::new(&tables);
        state.sort_pins();
        let least = counter.count(&mut state);
        if least == 0 {
            return state.finish(0);
        }
        let (best, random) = (state.order.clone(), Random::new(self.seed));
        let mut search = Search { settings: *self, state, counter, random, budget: 0, observer, is_cancelled: false, best, least };
        search.sweep_from_many_starts();
        if self.sifting {
            search.sift();
        }
        search.state.restore(&search.best);
        if knob("TRACE", 0.0) > 0.0 { eprintln!("W {}", search.state.work); }
        search.state.finish(search.least)
    }
}

impl Search<'_> {
    /// A graph with many crossings has more to gain, so it may take longer.
    fn set_budget(&mut self) {
        let graph = self.state.tables.graph;
        let size = (graph.blocks().len() + graph.links().len() + self.state.rows.values().len() / CELLS_PER_BLOCK) as u64;
        let work = knob("W", 500.0) as u64 * size + knob("V", 100.0) as u64 * self.least.min(knob("CAP", 30.0) as u64 * size);
        self.budget = (self.settings.effort * work as f64) as u64;
    }

    /// Whether there is nothing left to gain, or no work left in the first `share` of the budget.
    fn is_over(&mut self, share: f64) -> bool {
        let done = (self.state.work as f64 / self.budget.max(1) as f64).min(1.0);
        self.is_cancelled |= self.observer.progress(Phase::Crossings, done).is_break();
        self.least == 0 || self.is_cancelled || done >= share
    }

    /// Counts the current order, and keeps it if it is the best so far.
    fn review(&mut self) -> u64 {
        let crossings = self.counter.count(&mut self.state);
        if crossings < self.least {
            self.least = crossings;
            self.state.save(&mut self.best);
        }
        crossings
    }

    /// Where a search starts matters more than how long it is refined, so this takes a good share of the work.
    fn sweep_from_many_starts(&mut self) {
        let mut sweeper = Sweeper::new(self.state.tables, self.settings.median);
        let (mut repeats, share) = (0, if self.settings.sifting { knob("SH", 0.5) } else { 1.0 });
        for start in 0.. {
            if start > 0 || !self.settings.keep_initial {
                self.state.traverse(&mut self.random);
            }
            let (record, mut reached) = (self.least, u64::MAX);
            for (sweeps, face) in Face::BOTH.into_iter().cycle().skip(start % 2).enumerate() {
                sweeper.sweep(&mut self.state, face);
                if sweeps == 0 && start > 0 && knob("SKIP", 0.0) > 0.0 { continue; }
                let crossings = self.review();
                let gain = reached.saturating_sub(crossings);
                reached = reached.min(crossings);
                self.set_budget();
                // Another sweep is unlikely to gain more than this one did.
                let is_hopeless = (reached - self.least.min(reached)) as f64 > knob("HOPE", 2.0) * gain as f64;
                if gain == 0 || is_hopeless || (self.is_over(share) && (sweeps > 0 || self.least == 0)) {
                    break;
                }
            }
            repeats = if reached < record { 0 } else { repeats + usize::from(reached == record) };
            if repeats >= knob("REP", 4.0) as usize || self.is_over(share) {
                return;
            }
        }
    }

    /// Sifts the best order in rounds, until some in a row gain nothing.
    fn sift(&mut self) {
        if self.is_over(f64::INFINITY) {
            return;
        }
        self.state.restore(&self.best);
        // However long the sweeps took, sifting has its share.
        self.budget = self.budget.max(self.state.work + self.budget / 2);
        let mut sifter = Sifter::new(self.state.tables, self.settings.greedy_switch || self.settings.keep_initial);
        let mut blocks: Vec<BlockId> = BlockId::range(self.state.ranks.len()).collect();
        let mut idle_rounds = 0;
        while idle_rounds <= knob("PL", 1.0) as usize && !self.is_over(1.0) {
            self.random.shuffle(&mut blocks);
            let mut saved = 0;
            for batch in blocks.chunks(BATCH) {
                saved += batch.iter().map(|&block| i64::from(sifter.sift(&mut self.state, block, &mut self.random))).sum::<i64>();
                if self.is_over(1.0) {
                    break;
                }
            }
            self.state.sort_pins();
            let record = self.least;
            idle_rounds = if saved > 0 && self.review() < record { 0 } else { idle_rounds + 1 };
        }
    }
}
