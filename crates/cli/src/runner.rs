//! What `layout` and `check` share: default options, warnings, threads, and work on each file in isolation.

use std::any::Any;
use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};

use rayon::prelude::*;
use tierline::formats::Defaults;

use crate::arguments::CommonArguments;
use crate::files::Source;
use crate::progress::Progress;
use crate::report::{self, Failure, Problem};

/// As much as a main thread usually has, so that a graph that works alone works in a batch.
const WORKER_STACK_BYTES: usize = 8 << 20;

pub(crate) struct Runner {
    pub(crate) defaults: Defaults,
    quiet: bool,
}

impl Runner {
    /// Prepares for work on that many `files`. Sets up the global rayon pool, which the engine uses too.
    pub(crate) fn new(arguments: &CommonArguments, files: usize) -> Result<Self, Failure> {
        let mut runner = Self { defaults: Defaults::new(), quiet: arguments.quiet };
        for (key, value) in &arguments.set {
            runner.defaults.set(key, value).map_err(|error| Failure::Usage(format!("--set: {error}")))?;
        }
        runner.warn("--set", runner.defaults.warnings());
        // A single small graph needs no pool, so one is started here only when asked for or sure to be used.
        if arguments.threads.is_some() || files > 1 {
            start_threads(arguments.threads)?;
        }
        Ok(runner)
    }

    /// Does `work` for each job, with progress on a terminal, and returns the results in the order of the jobs.
    pub(crate) fn map<J: Sync, R: Send>(&self, jobs: &[J], work: impl Fn(&J, &Progress) -> R + Sync) -> Vec<R> {
        let progress = if self.quiet { Progress::hidden() } else { Progress::start(jobs.len()) };
        if let [job] = jobs {
            return vec![work(job, &progress)];
        }
        // Graphs differ widely in size, so each is a task of its own.
        let results = jobs.par_iter().with_max_len(1).map(|job| work(job, &progress));
        results.inspect(|_| progress.file_done()).collect()
    }

    pub(crate) fn warn(&self, origin: impl Display, messages: &[String]) {
        if !self.quiet {
            report::warnings(origin, messages);
        }
    }
}

fn start_threads(count: Option<u16>) -> Result<(), Failure> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count.map_or(0, usize::from)).stack_size(WORKER_STACK_BYTES);
    // The main thread is one of the workers, so a pool of one spawns nothing.
    pool.use_current_thread().build_global().map_err(|error| Failure::Run(format!("cannot start threads: {error}")))
}

/// Turns a panic in `work` into an error about `source`, so that one file cannot end a batch.
pub(crate) fn isolate<R>(source: &Source, work: impl FnOnce() -> Result<R, Problem>) -> Result<R, Problem> {
    // Files share no state that a panic could leave half changed.
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        Err(format!("{source}: a bug in Tierline stopped this file: {}", message(&*panic)).into())
    })
}

fn message(panic: &dyn Any) -> &str {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    formatted.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("no message")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_fails_only_its_file() {
        let work = |name: &str| match name {
            "plain" => panic!("oops"),
            "formatted" => panic!("oops in {name}"),
            _ => Ok(name.len()),
        };
        let runner = Runner { defaults: Defaults::new(), quiet: true };
        let results =
            runner.map(&["plain", "good", "formatted"], |name, _| isolate(&Source::new(name.as_ref()), || work(name)));
        assert_eq!(results[0], Err("plain: a bug in Tierline stopped this file: oops".to_owned().into()));
        assert_eq!(results[1], Ok(4));
        assert_eq!(
            results[2],
            Err("formatted: a bug in Tierline stopped this file: oops in formatted".to_owned().into())
        );
    }
}
