//! The `layout` command: read, lay out and write each file.

use std::fmt::Display;

use rayon::prelude::*;
use tierline::formats::{Defaults, elk};
use tierline::{Drawing, render};

use crate::arguments::{InputFormat, LayoutArguments, OutputFormat};
use crate::plan::{self, Job};
use crate::report::{self, Failure};

/// As much as a main thread usually has, so that a graph that works alone works in a batch.
const WORKER_STACK_BYTES: usize = 8 << 20;

pub(crate) fn run(arguments: &LayoutArguments) -> Result<(), Failure> {
    let jobs = plan::jobs(arguments).map_err(Failure::Usage)?;
    let mut runner = Runner { arguments, defaults: Defaults::new() };
    for (key, value) in &arguments.set {
        runner.defaults.set(key, value).map_err(|error| Failure::Usage(format!("--set: {error}")))?;
    }
    runner.warn("--set", runner.defaults.warnings());
    if let Some(folder) = &arguments.out_dir {
        let failure = |error| Failure::Run(format!("cannot create {}: {error}", folder.display()));
        std::fs::create_dir_all(folder).map_err(failure)?;
    }
    // A single small graph needs no pool, so one is started here only when asked for or sure to be used.
    if arguments.threads.is_some() || jobs.len() > 1 {
        start_threads(arguments.threads)?;
    }
    match &jobs[..] {
        [job] => runner.run(job).map_err(Failure::Run),
        jobs => runner.run_batch(jobs),
    }
}

fn start_threads(count: Option<u16>) -> Result<(), Failure> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count.map_or(0, usize::from)).stack_size(WORKER_STACK_BYTES);
    // The main thread is one of the workers, so a pool of one spawns nothing.
    pool.use_current_thread().build_global().map_err(|error| Failure::Run(format!("cannot start threads: {error}")))
}

struct Runner<'a> {
    arguments: &'a LayoutArguments,
    defaults: Defaults,
}

impl Runner<'_> {
    fn run_batch(&self, jobs: &[Job]) -> Result<(), Failure> {
        let fails = |job: &&Job| self.run(job).inspect_err(|message| report::error(message)).is_err();
        // Graphs differ widely in size, so each is a task of its own.
        match jobs.par_iter().with_max_len(1).filter(fails).count() {
            0 => Ok(()),
            failed => Err(Failure::Run(format!("{failed} of {} files failed", jobs.len()))),
        }
    }

    fn run(&self, job: &Job) -> Result<(), String> {
        let source = &job.source;
        let about_source = |error: &dyn Display| format!("{source}: {error}");
        let bytes = source.read().map_err(|error| format!("cannot read {source}: {error}"))?;
        let document = match self.arguments.from {
            InputFormat::Json => elk::Document::read(&bytes, &self.defaults).map_err(|error| about_source(&error))?,
        };
        drop(bytes);
        self.warn(source, document.warnings());
        let drawing = tierline::layout(document.graph()).map_err(|error| about_source(&error))?;
        self.warn(source, drawing.warnings());
        job.destination.write(&self.encode(job.format, &document, &drawing).map_err(|error| about_source(&error))?)
    }

    fn encode(
        &self,
        format: OutputFormat,
        document: &elk::Document,
        drawing: &Drawing,
    ) -> Result<Vec<u8>, render::PngError> {
        let text = match format {
            OutputFormat::Json if self.arguments.pretty => document.write_pretty(drawing) + "\n",
            OutputFormat::Json => document.write(drawing) + "\n",
            OutputFormat::Svg => render::svg(document.graph(), drawing),
            OutputFormat::Png => return render::png(document.graph(), drawing),
        };
        Ok(text.into_bytes())
    }

    fn warn(&self, origin: impl Display, messages: &[String]) {
        if !self.arguments.quiet {
            report::warnings(origin, messages);
        }
    }
}
