//! Watching a layout and stopping it.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::Error;

/// A step of a layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Phase {
    /// Choosing the edges that point against the direction.
    Cycles,
    /// Putting nodes into layers.
    Layering,
    /// Ordering each layer.
    Crossings,
    /// Positioning nodes within their layers.
    Placement,
    /// Drawing the edges.
    Routing,
    /// In an orthogonal layout: choosing the crossings.
    Topology,
    /// In an orthogonal layout: choosing the bends.
    Shape,
    /// In an orthogonal layout: choosing the lengths.
    Metrics,
    /// Sizing nodes, and placing their ports and labels.
    Labels,
    /// All that a [`LayoutAlgorithm`](crate::LayoutAlgorithm) does.
    Arrangement,
}

impl std::fmt::Display for Phase {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(match self {
            Self::Cycles => "cycle breaking",
            Self::Layering => "layering",
            Self::Crossings => "crossing reduction",
            Self::Placement => "placement",
            Self::Routing => "routing",
            Self::Topology => "topology",
            Self::Shape => "shape",
            Self::Metrics => "metrics",
            Self::Labels => "label placement",
            Self::Arrangement => "arrangement",
        })
    }
}

/// Is told how a layout proceeds. Each group and each unconnected part passes through the phases on its own, so
/// phases repeat, and may be reported from several threads.
pub trait Observer: Sync {
    /// Reports that the share `done`, from 0 to 1, of `phase` is done. Return `Break` to cancel the layout.
    fn progress(&self, phase: Phase, done: f64) -> ControlFlow<()>;
}

impl<F: Fn(Phase, f64) -> ControlFlow<()> + Sync> Observer for F {
    fn progress(&self, phase: Phase, done: f64) -> ControlFlow<()> {
        self(phase, done)
    }
}

/// The observer that ignores all progress and never cancels.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unobserved;

impl Observer for Unobserved {
    fn progress(&self, _: Phase, _: f64) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

/// Tells `observer` that the share `done` of `phase` is done, and fails if it cancels.
pub fn report(observer: &dyn Observer, phase: Phase, done: f64) -> Result<(), Error> {
    if observer.progress(phase, done).is_break() { Err(Error::Cancelled) } else { Ok(()) }
}

/// What a long loop asks from time to time. Once it has said `false`, the loop may stop with any result.
pub type GoesOn<'a> = &'a (dyn Fn() -> bool + Sync);

/// Does `work`, whose loops ask `observer` whether to go on with `phase`, and fails if it cancels.
pub fn polled<T>(observer: &dyn Observer, phase: Phase, work: impl FnOnce(GoesOn<'_>) -> T) -> Result<T, Error> {
    let is_cancelled = AtomicBool::new(false);
    let result = work(&|| {
        let goes_on = !is_cancelled.load(Ordering::Relaxed) && observer.progress(phase, 0.0).is_continue();
        is_cancelled.fetch_or(!goes_on, Ordering::Relaxed);
        goes_on
    });
    if is_cancelled.into_inner() { Err(Error::Cancelled) } else { Ok(result) }
}
