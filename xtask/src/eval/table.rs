//! The results as tables: one row for each trial, and one for each configuration.

use tierline::metrics::BlemishKind;

use super::Column;
use super::samples::Sample;
use super::statistics::{MEASURES, mean};
use super::trial::{PHASES, Trial, pairs};
use crate::Result;

/// Rows of cells, the heading first.
pub(crate) type Table = Vec<Vec<String>>;

impl Column {
    /// Its trial and that of `baseline`, for each sample on which both succeeded.
    pub(super) fn against<'a>(&'a self, baseline: &'a Self) -> Vec<[&'a Trial; 2]> {
        pairs(&self.trials, &baseline.trials)
    }
}

/// Each column's figures over those of the first, and its own blemishes.
pub(super) fn summary(columns: &[Column]) -> Table {
    let heading =
        ["Configuration", "Drawn", "Failed", "With faults"].into_iter().chain(MEASURES.map(|measure| measure.name));
    let heading = heading.chain(["Blemishes", "Spotless"]);
    let row = |column: &Column| {
        let (drawn, pairs) = (column.trials.iter().flatten(), column.against(&columns[0]));
        let counts = [
            drawn.clone().count(),
            column.trials.len() - drawn.clone().count(),
            drawn.filter(|trial| trial.faults > 0).count(),
        ];
        let ratios = MEASURES.map(|measure| ratio(measure.ratio(&pairs)));
        let cells = [column.name.clone()].into_iter().chain(counts.map(|count| count.to_string())).chain(ratios);
        cells.chain(blemish_totals(column)).collect()
    };
    [heading.map(String::from).collect()].into_iter().chain(columns.iter().map(row)).collect()
}

/// The number of blemishes, and the share of drawings that have none.
fn blemish_totals(column: &Column) -> [String; 2] {
    let counts = column.trials.iter().flatten().map(|trial| trial.blemishes.len());
    let spotless = mean(counts.clone().map(|count| f64::from(count == 0)));
    [counts.sum::<usize>().to_string(), if spotless.is_nan() { "-".into() } else { format!("{spotless:.2}") }]
}

/// A row for each kind of blemish, with its number in each column.
pub(super) fn blemishes(columns: &[Column]) -> Table {
    let heading = ["Blemish".into()].into_iter().chain(columns.iter().map(|column| column.name.clone()));
    let row = |&kind: &BlemishKind| {
        let count =
            |column: &Column| column.trials.iter().flatten().map(|trial| trial.blemishes_of(kind)).sum::<usize>();
        [kind.to_string()].into_iter().chain(columns.iter().map(|column| count(column).to_string())).collect()
    };
    [heading.collect()].into_iter().chain(BlemishKind::ALL.iter().map(row)).collect()
}

/// The cell for a ratio, which is a dash if there is none.
pub(crate) fn ratio(value: Option<f64>) -> String {
    value.map_or("-".into(), |value| format!("{value:.2}"))
}

/// The first column is set left, and all others right.
pub(crate) fn markdown(table: &Table) -> String {
    let mut lines: Vec<String> = table.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    lines.insert(1, format!("| --- |{}\n", " ---: |".repeat(table[0].len() - 1)));
    lines.concat()
}

pub(super) fn csv(samples: &[Sample], columns: &[Column]) -> Result<String> {
    let figures =
        "nodes edges faults crossings bends backward length area aspect_ratio total_ms".split(' ').map(String::from);
    let figures = figures.chain(PHASES.map(|phase| format!("{}_ms", phase.1))).chain(["blemishes".into()]);
    let figures: Vec<String> =
        figures.chain(BlemishKind::ALL.iter().map(|kind| kind.name().replace('-', "_"))).collect();
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(
        ["graph", "configuration"].into_iter().chain(figures.iter().map(String::as_str)).chain(["error"]),
    )?;
    for (index, sample) in samples.iter().enumerate() {
        for (column, trial) in columns.iter().map(|column| (column, &column.trials[index])) {
            let mut cells = trial.as_ref().map(cells).unwrap_or_default();
            cells.resize(figures.len(), String::new());
            let error = trial.as_ref().err().map_or("", String::as_str);
            writer.write_record(
                [as_text(&sample.name), as_text(&column.name)].into_iter().chain(cells).chain([as_text(error)]),
            )?;
        }
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}

/// A spreadsheet would take a cell that starts with one of these for a formula.
fn as_text(text: &str) -> String {
    if text.starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text.into() }
}

fn cells(trial: &Trial) -> Vec<String> {
    let figures = &trial.figures;
    let counts = [
        trial.nodes as u64,
        trial.edges as u64,
        trial.faults as u64,
        figures.crossings(),
        figures.bends(),
        figures.backward(),
    ];
    let sizes = [figures.length(), figures.area(), figures.aspect_ratio(), trial.milliseconds];
    let decimal = |value: f64| format!("{value:.3}");
    let phases = trial.phases.map(|phases| phases.map(decimal)).unwrap_or_default();
    let by_kind = BlemishKind::ALL.iter().map(|&kind| trial.blemishes_of(kind));
    let blemishes = [trial.blemishes.len()].into_iter().chain(by_kind).map(|count| count.to_string());
    counts.iter().map(u64::to_string).chain(sizes.map(decimal)).chain(phases).chain(blemishes).collect()
}
