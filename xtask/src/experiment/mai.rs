//! Mai 2009: what staying still costs, and her constrained barycenter against Forster's.

use std::collections::HashMap;

use tierline::dynamic::Document;
use tierline::pipeline::Random;
use tierline::{Engine, Graph, IncrementalStrategy, LayoutOptions, Phase, Point, Refinement, metrics};
use tierline_samples::{Family, everyday_edit};

use super::{Inputs, configured, ratio, table};
use crate::Result;
use crate::eval::Table;
use crate::eval::statistics::{mean, quantile};
use crate::eval::trial::{PHASES, timed};

const EDITS: usize = 8;

/// Sums over all edits of all graphs.
#[derive(Default)]
struct Totals {
    movement: f64,
    crossings: f64,
    bends: f64,
    milliseconds: f64,
    /// The part of those that went into the order within layers.
    ordering: f64,
}

pub(super) fn tables(inputs: &Inputs) -> Result<Vec<Table>> {
    use IncrementalStrategy::{Auto, Mai, Mend, Relayout, Tidy};
    let generated = || inputs.generate(|seed| Family::LocalDag.generate(20 + seed as usize % 60, seed));
    let graphs = if inputs.given.is_empty() { generated() } else { inputs.given.clone() };
    let run = |strategy: IncrementalStrategy, stability: f64, refinement: Refinement| {
        edit_all(&graphs, |options| {
            _ = options.set_incremental_strategy(strategy).set_stability(stability).set_refinement(refinement)
        })
    };
    let row = |name: &str, figures: &[[f64; 2]]| {
        let cells = figures.iter().map(|&[own, base]| ratio((base > 0.0).then(|| own / base)));
        [name.into()].into_iter().chain(cells).collect()
    };

    let (fresh, mut trade) =
        (run(Mend, 0.0, Refinement::Sifting)?, table("Strategy, stability|Movement|Crossings|Bends|Time"));
    for (strategy, stability) in
        [(Auto, 1.0), (Auto, 0.9), (Auto, 0.5), (Auto, 0.15), (Tidy, 0.9), (Mend, 0.9), (Relayout, 0.9), (Mai, 0.9)]
    {
        let name = format!("{strategy:?}").to_uppercase();
        let own = run(strategy, stability, Refinement::Sifting)?;
        let figures = [
            [own.movement, fresh.movement],
            [own.crossings, fresh.crossings],
            [own.bends, fresh.bends],
            [own.milliseconds, fresh.milliseconds],
        ];
        trade.push(row(&format!("`{name}`, {stability}"), &figures));
    }

    // Without refinement, the sweeps of `Relayout` are Forster's constrained barycenter.
    let (mai, forster) = (run(Mai, 0.9, Refinement::Off)?, run(Relayout, 0.9, Refinement::Off)?);
    let mut orders = table("Heuristic|Movement|Crossings|Time to order");
    orders.push(row(
        "Mai's over Forster's",
        &[[mai.movement, forster.movement], [mai.crossings, forster.crossings], [mai.ordering, forster.ordering]],
    ));
    Ok(vec![trade, orders])
}

fn edit_all(graphs: &[Graph], configure: impl Fn(&mut LayoutOptions)) -> Result<Totals> {
    let mut totals = Totals::default();
    for (graph, seed) in graphs.iter().zip(0..) {
        let (mut document, mut random) =
            (Document::new(configured(graph, &configure), &Engine::new())?, Random::new(seed));
        for step in 0..EDITS {
            let edits = everyday_edit(document.model(), step, &mut random);
            let ((next, _), times) = timed(|engine| document.edited(&edits, &engine))?;
            let figures = metrics::measure(next.graph(), next.drawing());
            totals.movement += movement(&document, &next);
            totals.crossings += figures.crossings() as f64;
            totals.bends += figures.bends() as f64;
            totals.milliseconds += times.iter().sum::<f64>();
            totals.ordering += PHASES
                .iter()
                .zip(times)
                .filter(|(phase, _)| phase.0 == Phase::Crossings)
                .map(|(_, time)| time)
                .sum::<f64>();
            document = next;
        }
    }
    Ok(totals)
}

/// The mean distance that the nodes of both have moved, not counting a shift of the whole drawing.
fn movement(before: &Document, after: &Document) -> f64 {
    fn places(document: &Document) -> impl Iterator<Item = (&str, Point)> {
        let graph = document.graph();
        graph.nodes().skip(1).map(|node| (graph[node].name(), document.drawing().node(node).origin()))
    }
    let old: HashMap<&str, Point> = places(before).collect();
    let steps: Vec<Point> = places(after).filter_map(|(name, at)| Some(at - *old.get(name)?)).collect();
    let median = |of: fn(&Point) -> f64| {
        let mut values: Vec<f64> = steps.iter().map(of).collect();
        values.sort_by(f64::total_cmp);
        quantile(&values, 0.5)
    };
    let shift = Point::new(median(|step| step.x), median(|step| step.y));
    if steps.is_empty() { 0.0 } else { mean(steps.iter().map(|step| step.distance(shift))) }
}
