//! Running the library so that Ctrl-C is answered at once and a panic becomes an exception.
//!
//! Python handles a signal only on its main thread, which could not look for one from inside GMP or
//! while it waits for the pool. So work that may be long goes to a thread of its own. After a signal
//! the caller leaves that thread behind, and the work ends at the library's next checkpoint.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{mem, process, thread};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use weyl_core::calculator::cancel_on;

use crate::errors::{Failure, Result};

const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);

/// What a main thread usually has, for which the library's limits on nesting are chosen.
const STACK_BYTES: usize = 8 << 20;

type Job = Box<dyn FnOnce() + Send>;

/// A thread that runs jobs until this is dropped.
struct Worker {
    jobs: Sender<Job>,
    is_cancelled: Arc<AtomicBool>,
    process: u32,
}

thread_local! {
    /// Kept between calls, together with the tables that the library caches on it.
    static IDLE: Cell<Option<Worker>> = const { Cell::new(None) };
}

impl Worker {
    fn take() -> PyResult<Self> {
        match IDLE.take() {
            Some(worker) if worker.process == process::id() => return Ok(worker),
            // A forked child has no such thread, and may have inherited the channel's lock held.
            inherited => mem::forget(inherited),
        }
        let ((jobs, queue), is_cancelled) = (mpsc::channel::<Job>(), Arc::new(AtomicBool::new(false)));
        let flag = Arc::clone(&is_cancelled);
        thread::Builder::new().name("weyl".to_owned()).stack_size(STACK_BYTES).spawn(move || {
            cancel_on(flag);
            queue.into_iter().for_each(|job| job());
        })?;
        Ok(Self { jobs, is_cancelled, process: process::id() })
    }
}

/// Runs work of any length, without the interpreter's lock.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let lost = || PyRuntimeError::new_err("the thread that computes has ended");
    let (worker, (answer, mut answers)) = (Worker::take()?, mpsc::sync_channel(1));
    worker.jobs.send(Box::new(move || _ = answer.send(without_panic(work)))).map_err(|_| lost())?;
    loop {
        let answers = &mut answers;
        match py.detach(move || answers.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(outcome) => {
                IDLE.set(Some(worker));
                return Ok(outcome?);
            }
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| worker.is_cancelled.store(true, Ordering::Relaxed))?;
            }
            Err(RecvTimeoutError::Disconnected) => return Err(lost()),
        }
    }
}

/// Like [`run`], but work that is known to be brief stays here, since a handover would cost more than it.
pub(crate) fn run_unless_brief<T: Send + 'static>(
    py: Python<'_>,
    is_brief: bool,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    if is_brief { Ok(without_panic(work)?) } else { run(py, work) }
}

fn without_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| Err(Failure::from_panic(&*payload)))
}
