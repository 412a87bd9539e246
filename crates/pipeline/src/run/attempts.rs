//! Layers, wires and orders a run. Where crossings remain and the run is small, it is done in further ways, and the
//! most promising result is kept.

use tierline_graph::{CrossingStrategy, Effort, LayoutOptions, ModelOrder, Nesting};

use super::bundles::Bundling;
use super::layers::{self, Layers};
use super::staggering::{link_crossings, stagger};
use super::wiring::{self, Wiring};
use super::{Run, begin};
use crate::error::blame;
use crate::{Error, Layered, Observer, Order, Phase};

fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}

pub(super) struct Attempt {
    pub layers: Layers,
    pub wiring: Wiring,
    pub graph: Layered,
    pub order: Order,
}

struct Contest<'a> {
    run: &'a Run<'a>,
    observer: &'a dyn Observer,
}

pub(super) fn best(run: &Run<'_>, observer: &dyn Observer) -> Result<Attempt, Error> {
    let (options, contest) = (&run.level.options, Contest { run, observer });
    begin(observer, Phase::Layering)?;
    let mut best = contest.attempt(layers::assign(run, options.nesting() != Nesting::Local)?, Bundling::Together, options)?;
    let (most_parts, staggerings) = match options.effort() {
        Effort::Fast => (0, 0),
        Effort::Best => (5000, 6),
        _ => (knob("MB", 250.0) as usize, knob("N", 1.0) as u64),
    };
    let is_searched = matches!(options.crossing_strategy(), CrossingStrategy::Barycenter | CrossingStrategy::Median);
    if run.parts.len() > most_parts || !is_searched {
        return Ok(best);
    }
    if best.crossings() > 0 && best.layers.is_global && options.nesting() == Nesting::Auto && knob("LOC", 1.0) > 0.0 {
        best = best.or(contest.attempt(layers::assign(run, false)?, Bundling::Together, options)?);
    }
    if options.model_order() != ModelOrder::None {
        return Ok(best);
    }
    if best.crossings() > 0 && best.wiring.common_pins.iter().any(Option::is_some) && knob("APART", 1.0) > 0.0 {
        let apart = contest.attempt(best.layers.clone(), Bundling::Apart, options)?;
        if apart.crossings() as f64 <= best.crossings() as f64 * knob("AP", 2.0) {
        let mut keeping = options.clone();
        keeping.set_crossing_strategy(CrossingStrategy::None);
        let joined = Bundling::SideBySide(&apart.wiring, &apart.graph, &apart.order);
        best = best.or(contest.attempt(apart.layers.clone(), joined, &keeping)?);
        }
    }
    let has_one_set_of_layers = best.layers.is_global || best.wiring.borders.len() <= usize::from(run.scope.framed);
    let shows_layers = run.level.columns || best.wiring.borders.iter().any(|border| run.level_of(border.member).columns);
    let is_tangled = best.crossings() > 0 && best.crossings() as f64 >= knob("DENS", 0.25) * run.parts.len() as f64;
    if is_tangled && has_one_set_of_layers && !shows_layers {
        for layers in (0..staggerings).map(|seed| stagger(run, &best, seed)).collect::<Vec<_>>() {
            best = best.or(contest.attempt(layers, Bundling::Together, options)?);
        }
    }
    Ok(best)
}

impl Contest<'_> {
    fn attempt(&self, layers: Layers, bundling: Bundling<'_>, options: &LayoutOptions) -> Result<Attempt, Error> {
        let (wiring, graph) = wiring::wire(self.run, &layers, bundling);
        begin(self.observer, Phase::Crossings)?;
        let order = self.run.strategies.orderer(options).order(&graph, self.observer);
        blame(Phase::Crossings, graph.check(&order))?;
        Ok(Attempt { layers, wiring, graph, order })
    }
}

impl Attempt {
    /// 0 if the strategy did not count them.
    fn crossings(&self) -> u64 {
        self.order.crossings.unwrap_or(0)
    }

    /// `other` if it saves crossings, and enough of them for the bends that it will probably add.
    fn or(self, other: Self) -> Self {
        // A link that is crossed always bends; the others bend about half the time.
        let bends = |attempt: &Self| link_crossings(attempt).iter().map(|&count| 1.0 + f64::from(count > 0)).sum::<f64>();
        let cost = |attempt: &Self| (attempt.crossings() as f64 + knob("C0", 0.5)) * bends(attempt).powf(knob("MU", 4.0));
        if other.crossings() < self.crossings() && cost(&other) < cost(&self) { other } else { self }
    }
}
