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
    sweeper: Sweeper,
    sifter: Option<Sifter>,
    random: Random,
    budget: u64,
    observer: &'a dyn Observer,
    blocks: Vec<BlockId>,
}

impl Orderer for LayerSweep {
    fn order(&self, graph: &Layered, observer: &dyn Observer) -> Order {
        let tables = Tables::new(graph);
        let mut state = Arrangement::new(&tables, graph.initial_order());
        let mut counter = Counter::new(&tables);
        state.sort_pins();
        let mut least = counter.count(&mut state);
        if least == 0 {
            return state.finish();
        }
        let size = graph.blocks().len() + graph.links().len() + state.rows.values().len() / 8;
        let budget = (self.effort * knob("W", 1000.0) * size as f64) as u64;
        let mut best = state.order.clone();
        let mut trial_best = best.clone();
        let (sweeper, random) = (Sweeper::new(&tables, self.median), Random::new(self.seed));
        let blocks = BlockId::range(graph.blocks().len()).collect();
        let mut search =
            Search { settings: *self, state, counter, sweeper, sifter: None, random, budget, observer, blocks };
        for trial in 0.. {
            if trial > 0 || !self.keep_initial {
                search.state.traverse(&mut search.random);
            }
            let crossings = search.sweep(&mut trial_best, trial);
            let crossings = search.refine(crossings);
            if crossings < least {
                least = crossings;
                search.state.save(&mut best);
            }
            if least == 0 || search.is_spent() {
                break;
            }
        }
        search.state.restore(&best);
        search.state.finish()
    }
}

impl Search<'_> {
    fn is_spent(&self) -> bool {
        let done = (self.state.work as f64 / self.budget as f64).min(1.0);
        self.observer.progress(Phase::Crossings, done).is_break() || self.state.work >= self.budget
    }

    /// Sweeps back and forth while that helps, and returns the crossings of the best order, which it leaves in place.
    fn sweep(&mut self, best: &mut Order, trial: usize) -> u64 {
        let mut least = u64::MAX;
        for face in Face::BOTH.into_iter().cycle().skip(trial % 2) {
            self.sweeper.sweep(&mut self.state, face);
            let crossings = self.counter.count(&mut self.state);
            if crossings >= least {
                self.state.restore(best);
                break;
            }
            least = crossings;
            self.state.save(best);
            if least == 0 {
                break;
            }
        }
        least
    }

    fn refine(&mut self, mut crossings: u64) -> u64 {
        if crossings == 0 || !self.settings.sifting {
            return crossings;
        }
        let sifter = self.sifter.get_or_insert_with(|| {
            Sifter::new(self.state.tables, self.settings.greedy_switch || self.settings.keep_initial)
        });
        loop {
            self.random.shuffle(&mut self.blocks);
            let mut saved = 0;
            for &block in &self.blocks {
                saved += sifter.sift(&mut self.state, block, &mut self.random);
                if self.state.work > self.budget {
                    break;
                }
            }
            self.state.sort_pins();
            crossings = crossings.saturating_add_signed(-i64::from(saved));
            if saved == 0 || crossings == 0 || self.state.work > self.budget {
                return self.counter.count(&mut self.state);
            }
        }
    }
}
