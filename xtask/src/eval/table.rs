//! The results as tables: one row for each trial, and one for each configuration.

use super::Column;
use super::samples::Sample;
use super::statistics::MEASURES;
use super::trial::{PHASES, Trial};
use crate::Result;

/// Rows of cells, the heading first.
pub(crate) type Table = Vec<Vec<String>>;

impl Column {
    /// Its trial and that of `baseline`, for each sample on which both succeeded.
    pub(super) fn against<'a>(&'a self, baseline: &'a Self) -> Vec<[&'a Trial; 2]> {
        let pairs = self.trials.iter().zip(&baseline.trials);
        pairs.filter_map(|(own, other)| Some([own.as_ref().ok()?, other.as_ref().ok()?])).collect()
    }
}

/// Each column's figures over those of the first.
pub(super) fn summary(columns: &[Column]) -> Table {
    let heading =
        ["Configuration", "Drawn", "Failed", "With faults"].into_iter().chain(MEASURES.map(|measure| measure.name));
    let row = |column: &Column| {
        let (drawn, pairs) = (column.trials.iter().flatten(), column.against(&columns[0]));
        let counts = [
            drawn.clone().count(),
            column.trials.len() - drawn.clone().count(),
            drawn.filter(|trial| trial.faults > 0).count(),
        ];
        let ratios = MEASURES.map(|measure| measure.ratio(&pairs).map_or("-".into(), |ratio| format!("{ratio:.2}")));
        [column.name.clone()].into_iter().chain(counts.map(|count| count.to_string())).chain(ratios).collect()
    };
    [heading.map(String::from).collect()].into_iter().chain(columns.iter().map(row)).collect()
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
    let figures: Vec<String> = figures.chain(PHASES.map(|phase| format!("{}_ms", phase.1))).collect();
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
    let sizes = sizes.into_iter().chain(trial.phases.into_iter().flatten()).map(|value| format!("{value:.3}"));
    counts.iter().map(u64::to_string).chain(sizes).collect()
}
