//! The `tierline` command.

mod arguments;
mod check;
mod database;
mod edit;
mod files;
mod graphviz;
mod layout;
mod plan;
mod progress;
mod report;
mod runner;
mod serve;

use std::process::ExitCode;

use clap::Parser;
use tierline::formats;

use arguments::{Command, OptionsArguments};
use report::Failure;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    if let Some(engine) = graphviz::engine_by_program_name() {
        return graphviz::run(engine, std::env::args_os().skip(1));
    }
    if let Err(failure) = database::check_arguments() {
        return failure.report();
    }
    let outcome = match Command::parse() {
        Command::Layout(arguments) => layout::run(&arguments),
        Command::Dot { arguments } => return graphviz::run(formats::graphviz::Engine::Dot, arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Options(arguments) => options(&arguments),
        Command::Serve(arguments) => serve::run(&arguments),
        Command::Edit(arguments) => edit::run(&arguments),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn options(arguments: &OptionsArguments) -> Result<(), Failure> {
    let filter = arguments.filter.as_deref().unwrap_or_default();
    let text = if arguments.markdown { formats::options_markdown() } else { formats::options_text(filter) };
    if text.is_empty() {
        return Err(Failure::Run(format!("no option has \"{filter}\" in its name")));
    }
    files::Destination::Stdout.write(text.as_bytes()).map_err(Failure::Run)
}
