//! The `check` command: the faults, figures and blemishes of finished drawings.

use std::path::Path;

use serde_json::{Value, json};
use tierline::formats::elk;
use tierline::metrics::{self, Blemish, BlemishKind, Fault, Figures, MAX_FAULTS_PER_KIND};

use crate::arguments::CheckArguments;
use crate::files::{Destination, Source};
use crate::progress::Progress;
use crate::report::{self, Failure, Problem};
use crate::runner::{Runner, isolate};

pub(crate) fn run(arguments: &CheckArguments) -> Result<(), Failure> {
    let files = &arguments.files;
    if files.iter().filter(|file| matches!(Source::new(file), Source::Stdin)).count() > 1 {
        return Err(Failure::Usage("standard input can be read only once".into()));
    }
    let runner = Runner::new(&arguments.common, files.len())?;
    let outcomes = runner.map(files, |file, progress| {
        let source = Source::new(file);
        isolate(&source, || judge(&source, &runner, arguments.blemishes, progress)).inspect_err(Problem::report)
    });
    let describe = if arguments.json { json_line } else { text_lines };
    let text: String = files.iter().zip(&outcomes).map(|(file, outcome)| describe(file, outcome)).collect();
    Destination::Stdout.write(text.as_bytes()).map_err(Failure::Run)?;
    match outcomes.iter().filter(|outcome| !outcome.as_ref().is_ok_and(|verdict| verdict.faults.is_empty())).count() {
        0 => Ok(()),
        failed => Err(Failure::Run(format!("{failed} of {} files failed the check", files.len()))),
    }
}

struct Verdict {
    faults: Vec<Fault>,
    figures: Figures,
    /// How many there are of every kind.
    blemish_counts: Vec<(BlemishKind, usize)>,
    /// The blemishes themselves, if they are to be listed.
    blemishes: Option<Vec<Blemish>>,
}

impl Verdict {
    /// Whether there may be more faults than are listed.
    fn is_truncated(&self) -> bool {
        self.faults.chunk_by(|a, b| a.kind() == b.kind()).any(|kind| kind.len() >= MAX_FAULTS_PER_KIND)
    }
}

fn judge(source: &Source, runner: &Runner, lists_blemishes: bool, progress: &Progress) -> Result<Verdict, Problem> {
    let (graph, drawing) =
        elk::read_drawing(&source.read()?, &runner.defaults).map_err(|error| Problem::unreadable(source, &error))?;
    runner.warn(source, drawing.warnings());
    progress.step("checking");
    let faults = metrics::check(&graph, &drawing);
    progress.step("measuring");
    let (figures, blemishes) = (metrics::measure(&graph, &drawing), metrics::blemishes(&graph, &drawing));
    let count = |&kind| (kind, blemishes.iter().filter(|blemish| blemish.kind() == kind).count());
    let blemish_counts = BlemishKind::ALL.iter().map(count).collect();
    Ok(Verdict { faults, figures, blemish_counts, blemishes: lists_blemishes.then_some(blemishes) })
}

fn text_lines(file: &Path, outcome: &Result<Verdict, Problem>) -> String {
    let (source, Ok(verdict)) = (Source::new(file), outcome) else { return String::new() };
    let count = match verdict.faults.len() {
        0 => "no faults".into(),
        1 => "1 fault".into(),
        count if verdict.is_truncated() => format!("at least {count} faults"),
        count => format!("{count} faults"),
    };
    let figures = &verdict.figures;
    let summary = format!(
        "{count}, crossings {}, bends {}, backward {}, length {:.0}, area {:.0}, aspect ratio {:.2}, blemishes {}",
        figures.crossings(),
        figures.bends(),
        figures.backward(),
        figures.length(),
        figures.area(),
        figures.aspect_ratio(),
        blemish_summary(&verdict.blemish_counts),
    );
    let faults = verdict.faults.iter().map(|fault| format!("{}: {fault}", fault.kind()));
    let blemishes = verdict.blemishes.iter().flatten().map(|blemish| format!("blemish {}: {blemish}", blemish.kind()));
    faults.chain(blemishes).chain([summary]).map(|message| report::line(&format!("{source}: {message}"))).collect()
}

/// The total, and after it the kinds that occur.
fn blemish_summary(counts: &[(BlemishKind, usize)]) -> String {
    let found = counts.iter().filter(|(_, count)| *count > 0);
    let kinds: Vec<String> = found.clone().map(|(kind, count)| format!("{kind} {count}")).collect();
    match found.map(|(_, count)| count).sum::<usize>() {
        0 => "0".into(),
        total => format!("{total} ({})", kinds.join(", ")),
    }
}

fn json_line(file: &Path, outcome: &Result<Verdict, Problem>) -> String {
    let mut object = outcome.as_ref().map_or_else(|problem| json!({ "error": problem.message }), verdict_json);
    object["file"] = file.to_string_lossy().into();
    format!("{object}\n")
}

fn verdict_json(verdict: &Verdict) -> Value {
    let fault = |fault: &Fault| {
        let (kind, message) = (fault.kind().name(), fault.to_string());
        json!({ "kind": kind, "elements": fault.elements(), "message": message })
    };
    let figures = &verdict.figures;
    let mut object = json!({
        "faults": verdict.faults.iter().map(fault).collect::<Value>(),
        "truncated": verdict.is_truncated(),
        "figures": {
            "crossings": figures.crossings(),
            "bends": figures.bends(),
            "backward": figures.backward(),
            "length": figures.length(),
            "area": figures.area(),
            "aspectRatio": figures.aspect_ratio(),
            "blemishes": verdict.blemish_counts.iter().map(|(_, count)| count).sum::<usize>(),
        },
        "blemishCounts": verdict.blemish_counts.iter().map(|&(kind, count)| (kind.name(), count)).collect::<Value>(),
    });
    if let Some(blemishes) = &verdict.blemishes {
        let blemish = |blemish: &Blemish| json!({ "kind": blemish.kind().name(), "elements": blemish.elements(), "message": blemish.to_string() });
        object["blemishes"] = blemishes.iter().map(blemish).collect();
    }
    object
}
