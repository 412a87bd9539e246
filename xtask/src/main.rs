//! The project's automation, run as `cargo xtask TASK`.

mod docs;
mod gallery;
mod scale;

use std::process::ExitCode;

use clap::Parser;

/// A task's errors are only ever shown to a person.
type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Tierline's automation.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Regenerate docs/options.md, the gallery and its pictures
    Docs(docs::Arguments),
    /// Measure how time and peak memory grow with the graph, on one thread
    Scale(scale::Arguments),
    /// Measure one case of `scale` in this process
    #[command(hide = true)]
    ScaleCase(scale::Case),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Docs(arguments) => docs::run(&arguments),
        Task::Scale(arguments) => scale::run(&arguments),
        Task::ScaleCase(case) => case.measure_here(),
    };
    outcome.inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
