//! Takes one extreme graph through layout, JSON, the checker and PNG, in a process of its own that has limits.

use std::io::Read;
use std::ops::ControlFlow;
use std::process::{Command, Stdio};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{env, thread};

use clap::ValueEnum;
use tierline::formats::{Defaults, elk};
use tierline::metrics::Fault;
use tierline::{Engine, Error, Phase, metrics, render};
use tierline_samples::{Extreme, is_warned_of};

use crate::Result;
use crate::memory::peak_mebibytes;

/// How often the parent looks whether the process has ended.
const POLL: Duration = Duration::from_millis(10);

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum Algorithm {
    Layered,
    Orthogonal,
    Route,
    Mrtree,
    Radial,
    Stress,
    Rectpacking,
    Sporecompaction,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum EdgeStyle {
    Orthogonal,
    Polyline,
    Splines,
}

/// One graph to draw.
#[derive(clap::Args)]
pub(crate) struct Case {
    #[arg(value_parser = super::shape_parser())]
    pub(super) shape: Extreme,
    pub(super) size: usize,
    #[arg(ignore_case = true)]
    pub(super) algorithm: Algorithm,
    #[arg(ignore_case = true)]
    pub(super) edges: EdgeStyle,
}

impl Case {
    /// The cells that the process printed, and why it did not finish if it did not.
    pub(super) fn measure_in_child(&self, limit: Duration, mebibytes: u64) -> Result<(String, Option<String>)> {
        let Self { shape, size, algorithm, edges } = self;
        let script =
            format!("ulimit -v {}; exec \"$0\" extreme-case {shape} {size} {algorithm:?} {edges:?}", mebibytes << 10);
        let mut child =
            Command::new("sh").args(["-c", &script]).arg(env::current_exe()?).stdout(Stdio::piped()).spawn()?;
        let start = Instant::now();
        let failure = loop {
            match child.try_wait()? {
                Some(status) => break (!status.success()).then(|| status.to_string()),
                None if start.elapsed() < limit => thread::sleep(POLL),
                None => break child.kill().and_then(|()| child.wait()).map(|_| Some("out of time".into()))?,
            }
        };
        let mut cells = String::new();
        child.stdout.take().ok_or("the process has no output")?.read_to_string(&mut cells)?;
        Ok((cells.replace('\n', " | "), failure))
    }

    /// Prints each cell of the case's row on a line, as soon as it is known.
    pub(crate) fn measure_here(&self) -> Result {
        let mut graph = self.shape.generate(self.size);
        let name = format!("{:?}", self.algorithm);
        let algorithm = tierline::Algorithm::ALL.iter().find(|algorithm| algorithm.name().eq_ignore_ascii_case(&name));
        let algorithm = *algorithm.ok_or("there is no such algorithm")?;
        let styles =
            [tierline::EdgeRouting::Orthogonal, tierline::EdgeRouting::Polyline, tierline::EdgeRouting::Splines];
        graph.options_mut().set_algorithm(algorithm).set_edge_routing(styles[self.edges as usize]);
        println!("{}", graph.edges().len());

        let silence = Silence::new();
        let observer = |phase: Phase, _: f64| silence.end(phase);
        let outcome = timed(|| Engine::new().observer(&observer).layout(&graph));
        println!("{}\n{:.0}", silence.longest(), peak_mebibytes().unwrap_or_default());
        let drawing = match outcome {
            Ok(drawing) => drawing,
            Err(error @ (Error::TooLarge { .. } | Error::TooDense(_))) => {
                println!("-\n-\n-\nrefused: {error}");
                return Ok(());
            }
            Err(error) => return Err(error.into()),
        };
        let (read_graph, read_drawing) =
            timed(|| elk::read_drawing(elk::write(&graph, &drawing).as_bytes(), &Defaults::new()))?;
        let (faults, figures, _) = timed(|| {
            let (graph, drawing) = (&read_graph, &read_drawing);
            (metrics::check(graph, drawing), metrics::measure(graph, drawing), metrics::blemishes(graph, drawing))
        });
        let picture = match timed(|| render::png(&graph, &drawing)) {
            Ok(_) => "",
            Err(render::PngError::TooLarge(_)) => ", too large for PNG",
            Err(error) => return Err(error.into()),
        };
        let is_overruled = drawing.warnings().iter().any(|warning| warning.contains("by the layered algorithm"));
        let overruled = if is_overruled { ", drawn layered" } else { "" };
        println!("{} crossings, {} warnings{overruled}{picture}", figures.crossings(), drawing.warnings().len());
        // The positions that routing alone is given may leave no room for a valid drawing.
        let is_excused = |fault: &&Fault| algorithm == tierline::Algorithm::Route && is_warned_of(&drawing, fault);
        faults.iter().find(|fault| !is_excused(fault)).map_or(Ok(()), |fault| Err(fault.to_string().into()))
    }
}

/// Does `work`, and prints the seconds that it took.
fn timed<T>(work: impl FnOnce() -> T) -> T {
    let (start, result) = (Instant::now(), work());
    println!("{:.2}", start.elapsed().as_secs_f64());
    result
}

/// Finds the longest time in which a layout did not ask its observer, and so could not have been cancelled.
struct Silence(Mutex<Reports>);

struct Reports {
    last: (Instant, Phase),
    longest: (Duration, Phase),
}

impl Silence {
    fn new() -> Self {
        Self(Mutex::new(Reports { last: (Instant::now(), Phase::Cycles), longest: (Duration::ZERO, Phase::Cycles) }))
    }

    fn end(&self, next: Phase) -> ControlFlow<()> {
        let mut reports = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let (since, phase) = std::mem::replace(&mut reports.last, (Instant::now(), next));
        reports.longest = reports.longest.max((since.elapsed(), phase));
        ControlFlow::Continue(())
    }

    /// The seconds, and the phase that was reported before them. The time since the last report counts too.
    fn longest(&self) -> String {
        let _ = self.end(Phase::Routing);
        let (time, phase) = self.0.lock().unwrap_or_else(PoisonError::into_inner).longest;
        format!("{:.2} ({phase})", time.as_secs_f64())
    }
}
