//! The project's automation, run as `cargo xtask TASK`.

mod comparison;
mod docs;
mod eval;
mod experiment;
mod extremes;
mod gallery;
mod load;
mod memory;
mod npm;
mod python;
mod scale;
mod validity;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

/// A task's errors are only ever shown to a person.
type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Tierline's automation.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Redraw the README's picture of one diagram by elkjs, dagre and Tierline
    Comparison(comparison::Arguments),
    /// Regenerate docs/options.md, the gallery and its pictures
    Docs(docs::Arguments),
    /// Lay out a set of graphs under several configurations, and write a CSV file and an HTML report
    Eval(eval::Arguments),
    /// Repeat an experiment from one of the theses
    Experiment(experiment::Arguments),
    /// Build the npm packages as tierline-VERSION.tgz and tierline-dagre-VERSION.tgz in target/npm
    Npm,
    /// Build the Python package as a wheel in target/wheels
    Python(python::Arguments),
    /// Time the edits of many clients on a server against fresh layouts, and weigh what it stores
    Load(load::Arguments),
    /// Measure how time and peak memory grow with the graph, on one thread
    Scale(scale::Arguments),
    /// Measure one case of `scale` in this process
    #[command(hide = true)]
    ScaleCase(scale::Case),
    /// Draw graphs of extreme shape under every algorithm and edge style, within limits of time and memory
    Extremes(extremes::Arguments),
    /// Measure one case of `extremes` in this process
    #[command(hide = true)]
    ExtremeCase(extremes::Case),
    /// Lay out many small random graphs that mix all features, and check every drawing
    Validity(validity::Arguments),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Comparison(arguments) => comparison::run(&arguments),
        Task::Docs(arguments) => docs::run(&arguments),
        Task::Eval(arguments) => on_one_thread().and_then(|()| eval::run(&arguments)),
        Task::Experiment(arguments) => on_one_thread().and_then(|()| experiment::run(&arguments)),
        Task::Npm => npm::run(),
        Task::Python(arguments) => python::run(&arguments),
        Task::Load(arguments) => load::run(&arguments),
        Task::Scale(arguments) => scale::run(&arguments),
        Task::ScaleCase(case) => on_one_thread().and_then(|()| case.measure_here()),
        Task::Extremes(arguments) => extremes::run(&arguments),
        Task::ExtremeCase(case) => on_one_thread().and_then(|()| case.measure_here()),
        Task::Validity(arguments) => validity::run(&arguments),
    };
    outcome.inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

/// Times compare only if nothing runs beside what they time.
fn on_one_thread() -> Result {
    Ok(rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?)
}
