//! The last defence of the limits. The library stops an operation between its steps, and this stops
//! the process within one, and when many operations add up.

use std::io::{self, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{process, thread};

use weyl_core::calculator::{GuardedAllocator, guard_memory, memory_allowance, out_of_time, time_allowance};

use crate::failure::Failure;

#[global_allocator]
static ALLOCATOR: GuardedAllocator = GuardedAllocator;

/// The process may hold so many times what one operation may: its operands, GMP's scratch space and
/// the printed text come on top.
const MEMORY_FACTOR: f64 = 1.5;

/// A thread's stack, and its share of the allocator.
const THREAD_BYTES: u64 = 4 << 20;

/// The library gets so much longer than its allowance to stop by itself, with a message that has a place.
const TIME_FACTOR: f64 = 1.3;

static MESSAGE: OnceLock<String> = OnceLock::new();
static IS_TIMED: AtomicBool = AtomicBool::new(false);

/// Caps the memory for the present size limit. No other thread may have started yet.
pub(crate) fn limit_memory(threads: usize) {
    let message = "this needs more memory than the machine has, or is far past the size limit";
    MESSAGE.get_or_init(|| format!("{}\n", Failure::new(message)));
    let bytes = (MEMORY_FACTOR * memory_allowance() as f64) as u64;
    guard_memory(bytes.saturating_add(threads as u64 * THREAD_BYTES), || {
        let _ = io::stderr().write_all(MESSAGE.get().map_or("", String::as_str).as_bytes());
        process::exit(1)
    });
}

/// Ends the process when the time for the present size limit is over, unless [`stop_clock`] comes first.
pub(crate) fn start_clock() {
    IS_TIMED.store(true, Ordering::Relaxed);
    // Without this thread the library's own checks remain.
    let _ = thread::Builder::new().stack_size(256 << 10).spawn(|| {
        thread::sleep(time_allowance().mul_f64(TIME_FACTOR));
        if IS_TIMED.load(Ordering::Relaxed) {
            let _ = writeln!(io::stderr(), "{}", Failure::from(out_of_time()));
            process::exit(1);
        }
    });
}

pub(crate) fn stop_clock() {
    IS_TIMED.store(false, Ordering::Relaxed);
}
