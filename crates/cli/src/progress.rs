//! The line on a terminal that shows how a long run proceeds.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Mutex, OnceLock};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use tierline::{Observer, Phase};

/// A run that is over sooner shows nothing, since the line would only flicker.
const DELAY: Duration = Duration::from_millis(500);

/// Often enough for the spinner to look alive.
const REDRAW: Duration = Duration::from_millis(100);

const BATCH_TEMPLATE: &str = "{bar:30} {pos}/{len} files, {elapsed}";
const SINGLE_TEMPLATE: &str = "{spinner} {msg}, {elapsed}";

/// The bar, once it shows. It is global like the terminal that it shares with every message.
static SHOWN: OnceLock<ProgressBar> = OnceLock::new();

/// What a single graph is at. Workers only note it here, as they may report far more often than is worth drawing.
static STEP: Mutex<Step> = Mutex::new(Step::Named("reading"));

#[derive(Clone, Copy)]
enum Step {
    Named(&'static str),
    Phase(Phase, f64),
}

/// The progress of the process's one run. Dropping it erases the line.
pub(crate) struct Progress(Option<Painter>);

/// A thread that draws the line, because a phase may go on for long without a word.
struct Painter {
    bar: ProgressBar,
    stop: Sender<()>,
    thread: JoinHandle<()>,
}

impl Progress {
    pub(crate) fn hidden() -> Self {
        Self(None)
    }

    /// Progress over that many `files`; hidden unless standard error is a terminal.
    pub(crate) fn start(files: usize) -> Self {
        Self(io::stderr().is_terminal().then(|| Painter::start(files)).flatten())
    }

    pub(crate) fn file_done(&self) {
        if let Some(painter) = &self.0 {
            painter.bar.inc(1);
        }
    }

    /// Names a step outside the engine.
    pub(crate) fn step(&self, name: &'static str) {
        self.note(Step::Named(name));
    }

    fn note(&self, step: Step) {
        if self.0.is_some()
            && let Ok(mut current) = STEP.lock()
        {
            *current = step;
        }
    }
}

impl Observer for Progress {
    fn progress(&self, phase: Phase, done: f64) -> ControlFlow<()> {
        self.note(Step::Phase(phase, done));
        ControlFlow::Continue(())
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(Painter { bar, stop, thread }) = self.0.take() {
            drop(stop);
            let _ = thread.join();
            bar.finish_and_clear();
        }
    }
}

impl Painter {
    fn start(files: usize) -> Option<Self> {
        let style = ProgressStyle::with_template(if files > 1 { BATCH_TEMPLATE } else { SINGLE_TEMPLATE }).ok()?;
        let bar = ProgressBar::with_draw_target(Some(files as u64), ProgressDrawTarget::hidden()).with_style(style);
        let ((stop, stopped), painted) = (mpsc::channel(), bar.clone());
        let thread = thread::Builder::new().name("progress".into()).spawn(move || paint(&painted, &stopped)).ok()?;
        Some(Self { bar, stop, thread })
    }
}

fn paint(bar: &ProgressBar, stopped: &Receiver<()>) {
    let outlasts = |pause| stopped.recv_timeout(pause) == Err(RecvTimeoutError::Timeout);
    if !outlasts(DELAY) {
        return;
    }
    SHOWN.get_or_init(|| bar.clone()).set_draw_target(ProgressDrawTarget::stderr());
    while let Ok(step) = STEP.lock().map(|step| *step) {
        bar.set_message(match step {
            Step::Named(name) => name.to_owned(),
            Step::Phase(phase, done) if done > 0.0 => format!("{phase} {:.0}%", 100.0 * done),
            Step::Phase(phase, _) => phase.to_string(),
        });
        bar.tick();
        if !outlasts(REDRAW) {
            break;
        }
    }
}

/// Takes the line off the terminal, if it is there, while `print` writes.
pub(crate) fn suspend<R>(print: impl FnOnce() -> R) -> R {
    match SHOWN.get() {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}
