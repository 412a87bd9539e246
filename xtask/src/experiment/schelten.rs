//! Schelten 2016: how the crossings change with the threshold at which a sweep enters a group.

use tierline::{Graph, Nesting};
use tierline_samples::Family;

use super::{Inputs, paired, ratio, table, trials};
use crate::Result;
use crate::eval::Table;
use crate::eval::statistics::{CROSSINGS, TIME, quantile};

const THRESHOLDS: [f64; 5] = [-0.5, -0.2, 0.1, 0.4, 1.0];

/// Against a threshold of -1, which is bottom-up. As in the thesis, graphs without crossings there are left out.
pub(super) fn sweep(inputs: &Inputs) -> Result<Table> {
    let generated = inputs.generate(|seed| Family::Nested.generate(30 + seed as usize % 90, seed));
    let mut table = table("Graphs|Threshold|Median change|Better|Worse|All crossings|Time");
    for (name, graphs) in [("Generated", &generated), ("Given", &inputs.given)] {
        let at = |graphs: &[Graph], threshold: f64| {
            trials(graphs, |options| _ = options.set_nesting(Nesting::Local).set_sweepiness(threshold))
        };
        let crossed = graphs.iter().cloned().zip(at(graphs, -1.0)?).filter(|(_, trial)| trial.figures.crossings() > 0);
        let (graphs, bottom_up): (Vec<_>, Vec<_>) = crossed.unzip();
        for threshold in THRESHOLDS.into_iter().filter(|_| !graphs.is_empty()) {
            let swept = at(&graphs, threshold)?;
            let pairs = paired(&swept, &bottom_up);
            let changes = CROSSINGS.changes(&pairs);
            let share = |sign: f64| {
                format!("{}%", 100 * changes.iter().filter(|&&change| sign * change > 0.0).count() / changes.len())
            };
            let (set, median) = (format!("{name} ({})", graphs.len()), format!("{:.0}%", quantile(&changes, 0.5)));
            table.push(vec![
                set,
                threshold.to_string(),
                median,
                share(-1.0),
                share(1.0),
                ratio(CROSSINGS.ratio(&pairs)),
                ratio(TIME.ratio(&pairs)),
            ]);
        }
    }
    Ok(table)
}
