//! What a long search is doing, for a program that shows it to someone who waits.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

static STAGE: Mutex<String> = Mutex::new(String::new());
static PRIMES: AtomicUsize = AtomicUsize::new(0);

/// Says what is being tried. Nobody waits for the lock, since a forked child may have inherited it held.
pub(crate) fn announce(stage: String) {
    PRIMES.store(0, Ordering::Relaxed);
    if let Ok(mut shown) = STAGE.try_lock() {
        *shown = stage;
    }
}

/// Says how many primes the present lifting has used.
pub(crate) fn count_primes(done: usize) {
    PRIMES.store(done, Ordering::Relaxed);
}

/// The latest report of any operation of this process. It may be empty.
pub fn status() -> String {
    let stage = STAGE.try_lock().map(|stage| stage.clone()).unwrap_or_default();
    match PRIMES.load(Ordering::Relaxed) {
        0 => stage,
        primes if stage.is_empty() => format!("{primes} primes done"),
        primes => format!("{stage}, {primes} primes done"),
    }
}
