//! Tells the observer how far routing has got, from loops that only need to know whether to go on.

use std::ops::ControlFlow;

use tierline_stages::{Observer, Phase};

#[derive(Clone, Copy)]
pub(super) struct Progress<'a> {
    observer: &'a dyn Observer,
    done: f64,
}

impl<'a> Progress<'a> {
    pub(super) fn new(observer: &'a dyn Observer) -> Self {
        Self { observer, done: 0.0 }
    }

    /// Reports the share that is `done`, or a greater one that was reported before.
    pub(super) fn reach(&mut self, done: f64) -> ControlFlow<()> {
        self.done = self.done.max(done);
        self.poll()
    }

    pub(super) fn poll(self) -> ControlFlow<()> {
        self.observer.progress(Phase::Routing, self.done)
    }
}
