//! One layout of one graph, measured.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use tierline::metrics::{self, Blemish, BlemishKind, Figures};
use tierline::{Drawing, Engine, Error, Graph, Observer, Phase, render};

/// The phases whose time is reported, each with its column's name. Placement includes labels.
pub(crate) const PHASES: [(Phase, &str); 8] = [
    (Phase::Cycles, "cycles"),
    (Phase::Layering, "layering"),
    (Phase::Crossings, "crossings"),
    (Phase::Placement, "placement"),
    (Phase::Routing, "routing"),
    (Phase::Topology, "topology"),
    (Phase::Shape, "shape"),
    (Phase::Metrics, "metrics"),
];

/// A layout is repeated up to this often within this time, and the quickest run counts.
const MOST_RUNS: usize = 3;
const PATIENCE: Duration = Duration::from_millis(200);

pub(crate) struct Trial {
    /// Without the root.
    pub nodes: usize,
    pub edges: usize,
    pub figures: Figures,
    pub faults: usize,
    /// The kind of each blemish.
    pub blemishes: Vec<BlemishKind>,
    pub milliseconds: f64,
    /// Milliseconds by entry of [`PHASES`], if the engine tells.
    pub phases: Option<[f64; PHASES.len()]>,
    /// As SVG.
    pub picture: Option<String>,
}

impl Trial {
    pub(crate) fn of(graph: &Graph, is_shown: bool) -> Result<Self, Error> {
        let (drawing, phases) = timed(|engine| engine.layout(graph))?;
        Ok(Self { phases: Some(phases), ..Self::judge(graph, &drawing, phases.iter().sum(), is_shown) })
    }

    pub(crate) fn judge(graph: &Graph, drawing: &Drawing, milliseconds: f64, is_shown: bool) -> Self {
        Self {
            nodes: graph.nodes().len() - 1,
            edges: graph.edges().len(),
            figures: metrics::measure(graph, drawing),
            faults: metrics::check(graph, drawing).len(),
            blemishes: metrics::blemishes(graph, drawing).iter().map(Blemish::kind).collect(),
            milliseconds,
            phases: None,
            picture: is_shown.then(|| render::svg(graph, drawing)),
        }
    }

    pub(crate) fn blemishes_of(&self, kind: BlemishKind) -> usize {
        self.blemishes.iter().filter(|&&own| own == kind).count()
    }
}

/// Both trials of each graph on which both engines succeeded.
pub(super) fn pairs<'a>(ours: &'a [Result<Trial, String>], theirs: &'a [Result<Trial, String>]) -> Vec<[&'a Trial; 2]> {
    ours.iter().zip(theirs).filter_map(|(own, other)| Some([own.as_ref().ok()?, other.as_ref().ok()?])).collect()
}

/// The result of `work`, and the milliseconds that its quickest run spent in each phase.
pub(crate) fn timed<R, E>(work: impl Fn(Engine<'_>) -> Result<R, E>) -> Result<(R, [f64; PHASES.len()]), E> {
    let run = || {
        let stopwatch = Stopwatch(Mutex::new(Timing { running: 0, since: Instant::now(), times: [0.0; PHASES.len()] }));
        let result = work(Engine::new().observer(&stopwatch))?;
        Ok((result, stopwatch.enter(0)))
    };
    let (start, mut best) = (Instant::now(), run()?);
    for _ in (1..MOST_RUNS).take_while(|_| start.elapsed() < PATIENCE) {
        let next = run()?;
        if next.1.iter().sum::<f64>() < best.1.iter().sum() {
            best = next;
        }
    }
    Ok(best)
}

/// Times each phase of a layout.
struct Stopwatch(Mutex<Timing>);

struct Timing {
    /// The phase that is running, as an index into [`PHASES`].
    running: usize,
    since: Instant,
    /// The milliseconds of each phase so far.
    times: [f64; PHASES.len()],
}

impl Stopwatch {
    fn enter(&self, phase: usize) -> [f64; PHASES.len()] {
        let (mut state, now) = (self.0.lock().unwrap_or_else(std::sync::PoisonError::into_inner), Instant::now());
        let Timing { running, since, times } = &mut *state;
        times[std::mem::replace(running, phase)] += 1e3 * (now - std::mem::replace(since, now)).as_secs_f64();
        *times
    }
}

impl Observer for Stopwatch {
    fn progress(&self, phase: Phase, _: f64) -> ControlFlow<()> {
        if let Some(index) = PHASES.iter().position(|entry| entry.0 == phase) {
            self.enter(index);
        }
        ControlFlow::Continue(())
    }
}
