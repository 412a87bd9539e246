//! The `layout` command: read, lay out and write each file.

use std::fmt::Display;

use tierline::formats::{Document, elk};
use tierline::render::{Font, Renderer};
use tierline::{Drawing, Engine};

use crate::arguments::{LayoutArguments, OutputFormat};
use crate::files::Source;
use crate::plan::{self, Job};
use crate::progress::Progress;
use crate::report::{self, Failure, Problem};
use crate::runner::{Runner, isolate};

pub(crate) fn run(arguments: &LayoutArguments) -> Result<(), Failure> {
    let jobs = plan::jobs(arguments).map_err(Failure::Usage)?;
    let runner = Runner::new(&arguments.common, jobs.len())?;
    if let Some(folder) = &arguments.out_dir {
        let failure = |error| Failure::Run(format!("cannot create {}: {error}", folder.display()));
        std::fs::create_dir_all(folder).map_err(failure)?;
    }
    let attempt = |job: &Job, progress: &Progress| isolate(&job.source, || lay_out(job, arguments, &runner, progress));
    if jobs.len() == 1 {
        return runner.map(&jobs, attempt).into_iter().collect::<Result<_, _>>().map_err(Failure::File);
    }
    let outcomes = runner.map(&jobs, |job, progress| attempt(job, progress).map_err(|problem| problem.report()));
    match outcomes.iter().filter(|outcome| outcome.is_err()).count() {
        0 => Ok(()),
        failed => Err(Failure::Run(format!("{failed} of {} files failed", jobs.len()))),
    }
}

fn lay_out(job: &Job, arguments: &LayoutArguments, runner: &Runner, progress: &Progress) -> Result<(), Problem> {
    let source = &job.source;
    let about_source = |error: &dyn Display| format!("{source}: {error}");
    let format = arguments.from.map(Into::into).or_else(|| source.format());
    let document = Document::read(&source.read()?, format, &source.with_images(&runner.defaults), &Font)
        .map_err(|error| Problem::unreadable(source, &error))?;
    runner.warn(source, document.warnings());
    let engine = Engine::new().observer(progress);
    let drawing = match arguments.previous.as_deref().map(Source::new) {
        Some(previous) => {
            let (graph, drawing) = elk::read_drawing(&previous.read()?, &runner.defaults)
                .map_err(|error| Problem::unreadable(&previous, &error))?;
            if let Some(node) = graph.first_unplaced() {
                return Err(format!(
                    "{previous}: {} has no position; is this the result of a layout?",
                    graph.describe(node)
                )
                .into());
            }
            engine.layout_after(document.graph(), &graph, &drawing)
        }
        None => engine.layout(document.graph()),
    };
    let drawing = drawing.map_err(|error| about_source(&error))?;
    runner.warn(source, drawing.warnings());
    if arguments.explain {
        report::note(source, drawing.derivation().name());
    }
    progress.step("writing");
    let bytes = encode(job.format, arguments, &document, &drawing).map_err(|error| about_source(&error))?;
    Ok(job.destination.write(&bytes)?)
}

fn encode(
    format: OutputFormat,
    arguments: &LayoutArguments,
    document: &Document,
    drawing: &Drawing,
) -> Result<Vec<u8>, String> {
    let renderer = Renderer::new().theme(arguments.theme.into());
    let text = match format {
        OutputFormat::Json if arguments.pretty => document.write_json_pretty(drawing) + "\n",
        OutputFormat::Json => document.write_json(drawing) + "\n",
        OutputFormat::Dot => document.write_dot(drawing),
        OutputFormat::Svg => renderer.svg(document.graph(), drawing),
        OutputFormat::Png => return renderer.png(document.graph(), drawing).map_err(|error| error.to_string()),
        OutputFormat::Pdf => return renderer.pdf(document.graph(), drawing).map_err(|error| error.to_string()),
    };
    Ok(text.into_bytes())
}
