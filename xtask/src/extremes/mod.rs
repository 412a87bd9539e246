//! The `extremes` task: a Markdown table of what graphs of extreme shape cost, at one size and at ten times that.

mod case;

use std::time::Duration;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use tierline_samples::Extreme;

use crate::Result;
pub(crate) use case::Case;
use case::{Algorithm, EdgeStyle};

const HEADER: &str = "\
| Shape | Size | Algorithm | Edge style | Edges | Layout (s) | Longest silence (s) | Peak memory (MiB) | JSON (s) | Check (s) | PNG (s) | Result |
| --- | ---: | --- | --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | --- |";

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The shapes of graphs, separated by commas [default: all]
    #[arg(long, value_delimiter = ',', value_parser = shape_parser())]
    shape: Vec<Extreme>,

    /// The sizes, separated by commas [default: a large one for each shape, and ten times that]
    #[arg(long, value_delimiter = ',')]
    sizes: Vec<usize>,

    /// The algorithms, separated by commas [default: all]
    #[arg(long, value_delimiter = ',', ignore_case = true)]
    algorithm: Vec<Algorithm>,

    /// The edge styles, separated by commas [default: all]
    #[arg(long, value_delimiter = ',', ignore_case = true)]
    edges: Vec<EdgeStyle>,

    /// The time after which a case fails
    #[arg(long, default_value_t = 60)]
    seconds: u64,

    /// The address space that a case may use
    #[arg(long, default_value_t = 3072)]
    mebibytes: u64,
}

fn shape_parser() -> impl TypedValueParser<Value = Extreme> {
    let named = |name: String| Extreme::ALL.into_iter().find(|shape| shape.name() == name).ok_or("no such shape");
    PossibleValuesParser::new(Extreme::ALL.map(Extreme::name)).try_map(named)
}

/// Prints each row as soon as it is measured, and goes on after a case that fails.
pub(crate) fn run(arguments: &Arguments) -> Result {
    println!("{HEADER}");
    let mut failures = 0;
    for case in cases(arguments) {
        let (cells, failure) = case.measure_in_child(Duration::from_secs(arguments.seconds), arguments.mebibytes)?;
        let Case { shape, size, algorithm, edges } = case;
        let remark = failure.as_ref().map_or(String::new(), |failure| format!("FAILED: {failure} |"));
        println!("{}", format!("| {shape} | {size} | {algorithm:?} | {edges:?} | {cells}{remark}").trim_end());
        failures += usize::from(failure.is_some());
    }
    if failures == 0 { Ok(()) } else { Err(format!("{failures} cases failed").into()) }
}

fn cases(arguments: &Arguments) -> Vec<Case> {
    fn given_or<T: Copy>(given: &[T], all: &[T]) -> Vec<T> {
        if given.is_empty() { all } else { given }.to_vec()
    }
    let mut cases = Vec::new();
    for shape in given_or(&arguments.shape, &Extreme::ALL) {
        for algorithm in given_or(&arguments.algorithm, Algorithm::value_variants()) {
            for edges in given_or(&arguments.edges, EdgeStyle::value_variants()) {
                let sizes = given_or(&arguments.sizes, &[shape.large_size(), 10 * shape.large_size()]);
                cases.extend(sizes.into_iter().map(|size| Case { shape, size, algorithm, edges }));
            }
        }
    }
    cases
}
