//! Layers, wires and orders a run. Where crossings remain and the run is small, it is done in further ways, and the
//! most promising result is kept.

use tierline_graph::{CrossingStrategy, EdgeRouting, Effort, LayoutOptions, ModelOrder, Nesting};

use super::bundles::Bundling;
use super::layers::{self, Layers};
use super::staggering::{link_crossings, stagger};
use super::wiring::{self, Wiring};
use super::{Run, begin};
use crate::error::blame;
use crate::{Error, Layered, LeanSort, LinkId, Observer, Order, Phase};

pub(super) struct Attempt {
    pub layers: Layers,
    pub wiring: Wiring,
    pub graph: Layered,
    pub order: Order,
}

/// The most parts for which further ways are tried, at the default and at the best effort.
const MOST_PARTS: [usize; 2] = [250, 5000];

/// How many staggerings the best effort tries.
const BEST_STAGGERINGS: u64 = 6;

/// Fixed pins leave edges less freedom to go around nodes, so staggering pays only from this many crossings a part.
const TANGLE_WITH_FIXED_PINS: f64 = 0.4;

struct Contest<'a> {
    run: &'a Run<'a>,
    observer: &'a dyn Observer,
    options: &'a LayoutOptions,
}

pub(super) fn best(run: &Run<'_>, observer: &dyn Observer) -> Result<Attempt, Error> {
    let options = &run.level.options;
    let contest = Contest { run, observer, options };
    begin(observer, Phase::Layering)?;
    let first =
        contest.attempt(layers::assign(run, options.nesting() != Nesting::Local)?, Bundling::Together, options)?;
    let is_searched = matches!(options.crossing_strategy(), CrossingStrategy::Barycenter | CrossingStrategy::Median);
    let is_small = run.parts.len() <= MOST_PARTS[usize::from(options.effort() == Effort::Best)];
    if options.effort() == Effort::Fast || !is_searched || !is_small || run.plan.guide.is_some() {
        return Ok(first);
    }
    let best = contest.try_local_layering(first)?;
    if options.model_order() != ModelOrder::None {
        return Ok(best);
    }
    contest.try_staggering(contest.try_wires_apart(best)?)
}

impl Contest<'_> {
    fn attempt(&self, layers: Layers, bundling: Bundling<'_>, options: &LayoutOptions) -> Result<Attempt, Error> {
        let (wiring, graph) = wiring::wire(self.run, &layers, bundling);
        begin(self.observer, Phase::Crossings)?;
        let seen = self.without_hidden_rungs(&wiring, &graph);
        let order = self.run.strategies.orderer(options).order(seen.as_ref().unwrap_or(&graph), self.observer);
        blame(Phase::Crossings, graph.check(&order))?;
        Ok(Attempt { layers, wiring, graph, order })
    }

    /// `graph` without the links of hidden edges within a layer, if it has any. They are there to fix an order, and
    /// crossing them costs nothing.
    fn without_hidden_rungs(&self, wiring: &Wiring, graph: &Layered) -> Option<Layered> {
        let run = self.run;
        let is_hidden = |&part: &usize| {
            let [(_, first), (_, last)] = wiring.ends[part];
            first == last
                && wiring.chains[part].len() == 1
                && *run.graph[run.plan.route_of(run.part(part)).edge].style().hidden()
        };
        let mut hidden: Vec<LinkId> =
            (0..run.parts.len()).filter(is_hidden).map(|part| wiring.chains[part][0]).collect();
        hidden.lean_sort_unstable();
        hidden.first()?;
        let mut parts = graph.parts.clone();
        let shown = LinkId::range(parts.links.len()).filter(|link| hidden.binary_search(link).is_err());
        parts.links = shown.map(|link| graph.links()[link]).collect();
        Some(parts.build())
    }

    /// The options for a further way, which gets about half the work of the first.
    fn lighter(&self) -> LayoutOptions {
        let mut lighter = self.options.clone();
        lighter.set_thoroughness(self.options.thoroughness().div_ceil(2));
        lighter
    }

    fn try_local_layering(&self, best: Attempt) -> Result<Attempt, Error> {
        if best.crossings() == 0 || !best.layers.is_global || self.options.nesting() != Nesting::Auto {
            return Ok(best);
        }
        Ok(best.or(self.attempt(layers::assign(self.run, false)?, Bundling::Together, &self.lighter())?))
    }

    fn try_wires_apart(&self, best: Attempt) -> Result<Attempt, Error> {
        if best.crossings() == 0 || best.wiring.common_pins.iter().all(Option::is_none) {
            return Ok(best);
        }
        let apart = self.attempt(best.layers.clone(), Bundling::Apart, self.options)?;
        // Joining wires saves some crossings, but hardly half of them.
        if apart.crossings() > 2 * best.crossings() {
            return Ok(best);
        }
        let mut keeping = self.options.clone();
        keeping.set_crossing_strategy(CrossingStrategy::None);
        let joined = Bundling::SideBySide(&apart.wiring, &apart.graph, &apart.order);
        Ok(best.or(self.attempt(apart.layers.clone(), joined, &keeping)?))
    }

    fn try_staggering(&self, best: Attempt) -> Result<Attempt, Error> {
        let (run, borders) = (self.run, &best.wiring.borders);
        let has_one_set_of_layers = best.layers.is_global || borders.len() <= usize::from(run.scope.framed);
        // Splines stand their layers in plain columns, in which a staggered node looks misplaced.
        let shows_layers = run.level.columns
            || self.options.edge_routing() == EdgeRouting::Splines
            || borders.iter().any(|border| run.level_of(border.member).columns);
        let has_fixed_pins = best.graph.pins().iter().any(|pin| pin.fixed);
        let least = if has_fixed_pins { TANGLE_WITH_FIXED_PINS * run.parts.len() as f64 } else { 0.0 };
        if best.crossings() as f64 <= least || !has_one_set_of_layers || shows_layers {
            return Ok(best);
        }
        let count = if self.options.effort() == Effort::Best { BEST_STAGGERINGS } else { 1 };
        let staggerings: Vec<Layers> = (0..count).map(|seed| stagger(run, &best, seed)).collect();
        staggerings
            .into_iter()
            .try_fold(best, |best, layers| Ok(best.or(self.attempt(layers, Bundling::Together, &self.lighter())?)))
    }
}

impl Attempt {
    /// 0 if the strategy did not count them.
    fn crossings(&self) -> u64 {
        self.order.crossings.unwrap_or(0)
    }

    /// `other` if it saves crossings, and about seven times as large a share of them as it adds of bends.
    fn or(self, other: Self) -> Self {
        let cost = |attempt: &Self| {
            // A link that is crossed always bends; the others bend about half the time.
            let bends: f64 = link_crossings(attempt).iter().map(|&count| 1.0 + f64::from(count > 0)).sum();
            std::iter::repeat_n(bends, 7).product::<f64>() * attempt.crossings() as f64
        };
        if other.crossings() < self.crossings() && cost(&other) < cost(&self) { other } else { self }
    }
}
