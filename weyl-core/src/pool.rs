//! Whether rayon's pool can be used. Its threads may fail to start, and a forked child has none.

use std::error::Error;
use std::panic::catch_unwind;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::sync::mpsc;
use std::time::Duration;

use rayon::ThreadPoolBuilder;

/// How long the first operation waits for a pool that someone else started. If that is busy, the
/// work stays on one thread until it answers.
const PATIENCE: Duration = Duration::from_millis(50);

static WAS_TRIED: AtomicBool = AtomicBool::new(false);

/// The process in which the global pool is known to have its threads, or 0.
static RUNNING_IN: AtomicU32 = AtomicU32::new(0);

/// The threads that work can be spread over.
pub(crate) fn size() -> usize {
    if rayon::current_thread_index().is_none() {
        start(0);
        if RUNNING_IN.load(Ordering::Acquire) != std::process::id() {
            return 1;
        }
    }
    rayon::current_num_threads()
}

/// Starts the global pool with so many threads, or rayon's default for 0, unless that was tried before.
pub fn start(threads: usize) {
    if WAS_TRIED.swap(true, Ordering::AcqRel) || threads == 1 {
        return;
    }
    let record = || RUNNING_IN.store(std::process::id(), Ordering::Release);
    match ThreadPoolBuilder::new().num_threads(threads).build_global() {
        Ok(()) => record(),
        Err(refusal) if refusal.source().is_some() => {}
        // The pool exists, but perhaps only in the process that this one was forked from.
        Err(_) => {
            let (answer, answered) = mpsc::channel();
            let ask = move || {
                rayon::spawn(move || {
                    record();
                    let _ = answer.send(());
                });
            };
            if catch_unwind(ask).is_ok() {
                let _ = answered.recv_timeout(PATIENCE);
            }
        }
    }
}
