//! Runs a layout without the GIL, so that Ctrl-C cancels it.
//!
//! Python handles signals only when its main thread asks. And rayon's global pool must never start, because a child of
//! `fork` would wait for its threads for ever. So a layout runs either on the calling thread alone, which asks for
//! signals as it goes, or in a pool of its own while the calling thread waits and asks.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, OnceLock};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::ThreadPoolBuilder;
use tierline::Observer;

/// From this many nodes and edges on, starting threads costs little beside the layout.
const LARGE: usize = 1000;

/// Often enough for Ctrl-C to feel immediate, and seldom enough not to compete for the GIL.
const PAUSE: Duration = Duration::from_millis(50);

const STACK_BYTES: usize = 8 << 20;

/// The result of `work` on a graph with that many `elements`, or the exception that a signal handler raised.
pub(crate) fn run<R: Send + 'static>(
    py: Python<'_>,
    elements: usize,
    work: impl FnOnce(&dyn Observer) -> R + Send + 'static,
) -> PyResult<R> {
    let is_large = elements >= LARGE;
    let stays_here = !is_large && is_own_pool();
    // Zero leaves the number to rayon.
    py.detach(|| if stays_here { on_this_thread(work) } else { in_pool(usize::from(!is_large), work) })
}

/// Whether this thread is a pool of one. That lasts and cannot be freed, so only the first thread to ask becomes one.
fn is_own_pool() -> bool {
    static THREAD: OnceLock<Option<ThreadId>> = OnceLock::new();
    let register = || {
        let pool = ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
        pool.map(std::mem::forget).ok().map(|()| thread::current().id())
    };
    *THREAD.get_or_init(register) == Some(thread::current().id())
}

fn on_this_thread<R>(work: impl FnOnce(&dyn Observer) -> R) -> PyResult<R> {
    let (asked, raised) = (Mutex::new(Instant::now()), OnceLock::new());
    let result = work(&|_, _| {
        if let Ok(mut asked) = asked.lock()
            && asked.elapsed() >= PAUSE
        {
            *asked = Instant::now();
            if let Err(exception) = check_signals() {
                raised.get_or_init(|| exception);
            }
        }
        stop_if(raised.get().is_some())
    });
    raised.into_inner().map_or(Ok(result), Err)
}

fn in_pool<R: Send + 'static>(threads: usize, work: impl FnOnce(&dyn Observer) -> R + Send + 'static) -> PyResult<R> {
    // After a panic, which has printed its message, the channel closes.
    let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).panic_handler(drop).build();
    let pool = pool.map_err(|cause| PyRuntimeError::new_err(format!("cannot start threads: {cause}")))?;
    let ((sender, receiver), cancelled) = (mpsc::channel(), Arc::new(AtomicBool::new(false)));
    let flag = Arc::clone(&cancelled);
    pool.spawn(move || _ = sender.send(work(&|_, _| stop_if(flag.load(Ordering::Relaxed)))));
    loop {
        match receiver.recv_timeout(PAUSE) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => {
                check_signals().inspect_err(|_| cancelled.store(true, Ordering::Relaxed))?
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("a bug in Tierline stopped this layout"));
            }
        }
    }
}

fn check_signals() -> PyResult<()> {
    // A daemon thread may outlive the interpreter.
    Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()))
}

fn stop_if(condition: bool) -> ControlFlow<()> {
    if condition { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}
