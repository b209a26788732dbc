//! A last defence for a program that owns its process: the system caps its memory, and a failed
//! allocation in Rust or in GMP ends it with a message instead of an abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_void;
use std::sync::OnceLock;

use gmp_mpfr_sys::gmp;

static ON_EXHAUSTION: OnceLock<fn() -> !> = OnceLock::new();

/// The system's allocator, which reports a failure to the function given to [`guard_memory`].
pub struct GuardedAllocator;

// SAFETY: every method passes its arguments to `System` and returns its result.
unsafe impl GlobalAlloc for GuardedAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        reported(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        reported(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, start: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as for `alloc`.
        reported(unsafe { System.realloc(start, layout, size) })
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        // SAFETY: as for `alloc`.
        unsafe { System.dealloc(start, layout) }
    }
}

/// The result of an allocation, unless it failed and the process has asked to be told.
#[inline]
pub(super) fn reported<T>(start: *mut T) -> *mut T {
    match start.is_null().then(|| ON_EXHAUSTION.get()) {
        Some(Some(exhausted)) => exhausted(),
        _ => start,
    }
}

/// Caps the memory of the process where the system can, and calls `exhausted` when an allocation
/// fails. That function must not allocate. No other thread may be using GMP yet.
pub fn guard_memory(most_bytes: u64, exhausted: fn() -> !) {
    ON_EXHAUSTION.get_or_init(|| exhausted);
    // SAFETY: these use `malloc` and `realloc` as GMP's own do, so its `free` still fits, and
    // they never return null.
    unsafe { gmp::set_memory_functions(Some(allocate), Some(reallocate), None) };
    cap(most_bytes);
}

extern "C" fn allocate(size: usize) -> *mut c_void {
    // SAFETY: `malloc` takes any size.
    reported(unsafe { libc::malloc(size) })
}

unsafe extern "C" fn reallocate(start: *mut c_void, _: usize, size: usize) -> *mut c_void {
    // SAFETY: GMP passes a block that came from `malloc`.
    reported(unsafe { libc::realloc(start, size) })
}

/// Linux counts every private writable mapping against this limit. A lower one stays.
#[cfg(target_os = "linux")]
fn cap(most_bytes: u64) {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: both calls touch only `limit`.
    unsafe {
        if libc::getrlimit(libc::RLIMIT_DATA, &raw mut limit) == 0 {
            limit.rlim_cur = limit.rlim_cur.min(most_bytes);
            libc::setrlimit(libc::RLIMIT_DATA, &raw const limit);
        }
    }
}

#[cfg(not(target_os = "linux"))]
fn cap(_: u64) {}
