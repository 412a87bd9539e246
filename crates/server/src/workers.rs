//! Runs layouts so that a heavy one stalls nobody, and none runs for ever.
//!
//! Each job starts at once on a thread of its own, where the operating system shares out the cores. One that outlasts
//! [`LIGHT_TIME`] is heavy, and goes on only while it holds one of a few turns, so that light ones stay quick.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use parking_lot::{Condvar, Mutex};
use rayon::{ThreadPool, ThreadPoolBuilder};
use tierline::{Engine, Observer, Phase};

use crate::error::{Code, Result};

const LIGHT_TIME: Duration = Duration::from_secs(1);

/// The heavy jobs that may wait for a turn. Each holds its graph in memory.
const MOST_WAITING: usize = 32;

/// Threads kept for later jobs, whose memory is then warm.
const SPARE_THREADS: usize = 8;

/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

pub(crate) struct Workers {
    time_limit: Duration,
    light_time: Duration,
    /// Pools of one thread, so that the engine's parallel parts never queue behind those of another job.
    spare: Mutex<Vec<ThreadPool>>,
    turns: Mutex<Turns>,
    turn_freed: Condvar,
}

struct Turns {
    free: usize,
    waiting: usize,
}

impl Workers {
    pub(crate) fn new(time_limit: Duration) -> Self {
        let turns = Turns { free: std::thread::available_parallelism().map_or(1, usize::from), waiting: 0 };
        Self {
            time_limit,
            light_time: LIGHT_TIME,
            spare: Mutex::default(),
            turns: turns.into(),
            turn_freed: Condvar::new(),
        }
    }

    pub(crate) fn run<T: Send>(&self, work: impl FnOnce(&Engine) -> Result<T> + Send) -> Result<T> {
        let spare = self.spare.lock().pop();
        let pool = spare.map_or_else(|| ThreadPoolBuilder::new().num_threads(1).stack_size(STACK_BYTES).build(), Ok);
        let pool = pool.map_err(|error| Code::Unavailable.because(format!("cannot start a thread: {error}")))?;
        let job = Job { workers: self, start: Instant::now(), has_turn: OnceLock::new() };
        // Jobs work on copies, so a panic leaves nothing half changed.
        let outcome = catch_unwind(AssertUnwindSafe(|| pool.install(|| work(&Engine::new().observer(&job)))));
        let mut spare = self.spare.lock();
        if spare.len() < SPARE_THREADS {
            spare.push(pool);
        }
        match outcome {
            Err(_) => Err(Code::Internal.because("a bug in Tierline stopped this request; nothing was changed")),
            Ok(Err(_)) if job.start.elapsed() >= self.time_limit => Err(Code::TooSlow.because(format!(
                "the layout took more than {} seconds, which is the limit",
                self.time_limit.as_secs_f64()
            ))),
            Ok(Err(_)) if job.has_turn.get() == Some(&false) => {
                Err(Code::Unavailable.because("too many long layouts are waiting; try again later"))
            }
            Ok(outcome) => outcome,
        }
    }
}

struct Job<'a> {
    workers: &'a Workers,
    start: Instant,
    /// Set once the job is heavy.
    has_turn: OnceLock<bool>,
}

impl Job<'_> {
    fn wait_for_turn(&self) -> bool {
        let mut turns = self.workers.turns.lock();
        if turns.waiting < MOST_WAITING {
            turns.waiting += 1;
            let time_left = self.workers.time_limit.saturating_sub(self.start.elapsed());
            self.workers.turn_freed.wait_while_for(&mut turns, |turns| turns.free == 0, time_left);
            turns.waiting -= 1;
        }
        turns.free.checked_sub(1).map(|free| turns.free = free).is_some()
    }
}

impl Observer for Job<'_> {
    fn progress(&self, _: Phase, _: f64) -> ControlFlow<()> {
        let (age, Workers { time_limit, light_time, .. }) = (self.start.elapsed(), self.workers);
        let may_go_on = age < *time_limit && (age < *light_time || *self.has_turn.get_or_init(|| self.wait_for_turn()));
        if may_go_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

impl Drop for Job<'_> {
    fn drop(&mut self) {
        if self.has_turn.get() == Some(&true) {
            self.workers.turns.lock().free += 1;
            self.workers.turn_freed.notify_one();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;
    use crate::limits::LAYOUT_TIME;

    fn lay_out(engine: &Engine) -> Result<()> {
        Ok(engine.layout(&tierline_samples::Family::Tree.generate(20, 1)).map(drop)?)
    }

    #[test]
    fn a_layout_over_the_limit_is_cancelled() {
        assert_eq!(Workers::new(Duration::ZERO).run(lay_out).unwrap_err().code(), "too-slow");
    }

    #[test]
    fn a_panic_fails_only_its_job() {
        let workers = Workers::new(LAYOUT_TIME);
        assert_eq!(workers.run::<()>(|_| panic!("oops")).unwrap_err().code(), "internal");
        assert_eq!(workers.run(lay_out), Ok(()));
    }

    #[test]
    fn a_job_finishes_while_more_are_stuck_than_there_are_cores() {
        let workers = Workers::new(LAYOUT_TIME);
        let stuck = workers.turns.lock().free + 1;
        let (started, released) = (Barrier::new(stuck + 1), Barrier::new(stuck + 1));
        std::thread::scope(|scope| {
            for _ in 0..stuck {
                scope.spawn(|| workers.run(|_| Ok([started.wait(), released.wait()].len())));
            }
            started.wait();
            let outcome = workers.run(lay_out);
            released.wait();
            assert_eq!(outcome, Ok(()));
        });
    }

    #[test]
    fn heavy_jobs_give_their_turns_back_and_a_full_queue_refuses() {
        let workers = Workers { light_time: Duration::ZERO, ..Workers::new(LAYOUT_TIME) };
        *workers.turns.lock() = Turns { free: 1, waiting: 0 };
        assert_eq!([workers.run(lay_out), workers.run(lay_out)], [Ok(()), Ok(())]);
        *workers.turns.lock() = Turns { free: 0, waiting: MOST_WAITING };
        assert_eq!(workers.run(lay_out).unwrap_err().code(), "unavailable");
    }
}
