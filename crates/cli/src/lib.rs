//! The `tierline` command. It is a library only so that the Python package can hold it too.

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

use std::ffi::OsString;

use clap::Parser;
use tierline::formats;

use arguments::{Command, OptionsArguments};
use report::Failure;

/// Runs the command line `words`, of which the first names the program, and returns the exit status. It takes over
/// the process: it may start the global pool of threads, and exit.
#[doc(hidden)]
pub fn run(words: Vec<OsString>) -> u8 {
    if let Some(engine) = words.first().and_then(|program| graphviz::engine_of(program)) {
        return graphviz::run(engine, words.into_iter().skip(1));
    }
    if let Err(failure) = database::check_arguments(&words) {
        return failure.report();
    }
    let outcome = match Command::parse_from(words) {
        Command::Layout(arguments) => layout::run(&arguments),
        Command::Dot { arguments } => return graphviz::run(formats::graphviz::Engine::Dot, arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Options(arguments) => options(&arguments),
        Command::Serve(arguments) => serve::run(&arguments),
        Command::Edit(arguments) => edit::run(&arguments),
    };
    outcome.map_or_else(Failure::report, |()| 0)
}

fn options(arguments: &OptionsArguments) -> Result<(), Failure> {
    let filter = arguments.filter.as_deref().unwrap_or_default();
    let text = if arguments.markdown { formats::options_markdown() } else { formats::options_text(filter) };
    if text.is_empty() {
        return Err(Failure::Run(format!("no option has \"{filter}\" in its name")));
    }
    files::Destination::Stdout.write(text.as_bytes()).map_err(Failure::Run)
}
