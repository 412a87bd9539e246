//! The `scale` task: a Markdown table of how time and peak memory grow with the number of nodes.

mod case;

use std::io::{self, Write};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use tierline_samples::Family;

use crate::Result;
pub(crate) use case::Case;
use case::{Effort, Measurement};

const HEADER: &str = "\
| Family | Nodes | Edges | Time (ms) | Growth | Peak memory (MiB) | Growth |
| --- | ---: | ---: | ---: | ---: | ---: | ---: |";

/// What stands in a cell that has no value.
const NO_VALUE: &str = "-";

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The families of graphs, separated by commas [default: all]
    #[arg(long, value_delimiter = ',', value_parser = family_parser())]
    family: Vec<Family>,

    /// The numbers of nodes, separated by commas; growth is against the one before
    #[arg(long, value_name = "NODES", value_delimiter = ',', default_value = "1000,10000,100000")]
    sizes: Vec<u32>,

    /// The value of tierline.effort
    #[arg(long, ignore_case = true, default_value = "default")]
    effort: Effort,

    /// Seeds the graphs
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

fn family_parser() -> impl TypedValueParser<Value = Family> {
    let named = |name: String| Family::ALL.into_iter().find(|family| family.name() == name).ok_or("no such family");
    PossibleValuesParser::new(Family::ALL.map(Family::name)).try_map(named)
}

/// Prints each row as soon as it is measured, and goes on after a case that fails.
pub(crate) fn run(arguments: &Arguments) -> Result {
    let families = if arguments.family.is_empty() { &Family::ALL[..] } else { &arguments.family };
    let (mut out, mut failures) = (io::stdout(), Vec::new());
    writeln!(out, "{HEADER}")?;
    for &family in families {
        let mut previous = None;
        for &nodes in &arguments.sizes {
            let case = Case { family, nodes, effort: arguments.effort, seed: arguments.seed };
            let outcome = case.measure_in_child().map_err(|error| failures.push(format!("{family} {nodes}: {error}")));
            let cells = outcome.map_or_else(|()| "failed | | | |".into(), |current| cells(current, previous));
            writeln!(out, "| {family} | {nodes} | {cells} |")?;
            previous = outcome.ok();
        }
    }
    if failures.is_empty() { Ok(()) } else { Err(failures.join("; ").into()) }
}

fn cells(current: Measurement, previous: Option<Measurement>) -> String {
    let time = with_growth(Some(current.milliseconds), previous.map(|previous| previous.milliseconds));
    let memory = with_growth(current.mebibytes, previous.and_then(|previous| previous.mebibytes));
    format!("{} | {time} | {memory}", current.edges)
}

/// The cells for a value and for its ratio to the one before.
fn with_growth(value: Option<f64>, previous: Option<f64>) -> String {
    match (value, previous) {
        (Some(value), Some(previous)) if previous > 0.0 => format!("{value:.1} | {:.1}×", value / previous),
        (Some(value), _) => format!("{value:.1} | {NO_VALUE}"),
        (None, _) => format!("{NO_VALUE} | {NO_VALUE}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn growth_is_the_ratio_to_the_row_before_where_both_are_known() {
        let small = Measurement { edges: 9, milliseconds: 2.0, mebibytes: Some(4.0) };
        let large = Measurement { edges: 99, milliseconds: 25.0, mebibytes: Some(36.0) };
        assert_eq!(cells(small, None), "9 | 2.0 | - | 4.0 | -");
        assert_eq!(cells(large, Some(small)), "99 | 25.0 | 12.5× | 36.0 | 9.0×");
        assert_eq!(cells(Measurement { mebibytes: None, ..large }, Some(small)), "99 | 25.0 | 12.5× | - | -");
    }
}
