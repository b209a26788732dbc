//! The memory and the time that one operation may take, enforced where memory is taken.
//!
//! Every public operation runs inside [`metered`]. Terms and working arrays report their bytes with
//! [`take`] before they allocate. If the operation has outgrown its allowance, `take` unwinds to
//! `metered`, which returns the error. So no algorithm has to check for itself, or can forget to.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicI64, Ordering};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};
use crate::limits::{self, size_limit};

/// An operation may hold this many times the size limit, since a product needs three times its
/// operands and its result.
const MEMORY_FACTOR: u64 = 6;

/// The bytes that it may hold besides, for the tables that even small results need.
const BASE_MEMORY: u64 = 128 << 20;

/// An operation may last so many seconds under a size limit of up to [`BASE_LIMIT`].
const BASE_SECONDS: f64 = 20.0;
const BASE_LIMIT: f64 = (16 << 20) as f64;

/// A thread reports to the meter whenever it has taken this many bytes, so that a small operation
/// never reads the clock or touches shared memory.
const REPORT_BYTES: u64 = 256 << 10;

/// What the threads of one operation share.
struct Meter {
    held_bytes: AtomicI64,
    deadline: Option<Instant>,
    is_cancelled: Option<Arc<AtomicBool>>,
}

/// What this thread has done since its last report.
#[derive(Clone, Copy)]
struct Account {
    is_metered: bool,
    is_timed: bool,
    taken: u64,
    released: u64,
}

const CLOSED: Account = Account { is_metered: false, is_timed: true, taken: 0, released: 0 };
const OPEN: Account = Account { is_metered: true, ..CLOSED };

thread_local! {
    static ACCOUNT: Cell<Account> = const { Cell::new(CLOSED) };
    static METER: RefCell<Option<Arc<Meter>>> = const { RefCell::new(None) };
    static IS_CANCELLED: RefCell<Option<Arc<AtomicBool>>> = const { RefCell::new(None) };
}

/// The payload with which an operation is unwound.
struct Stop(Error);

/// The bytes that one operation may hold at a time.
pub fn memory_allowance() -> u64 {
    size_limit().saturating_mul(MEMORY_FACTOR).saturating_add(BASE_MEMORY)
}

/// The time that one operation may take. It grows with the square of the size limit, as the time of
/// the slowest algorithms does, and is several days at the default limit.
pub fn time_allowance() -> Duration {
    let ratio = (size_limit() as f64 / BASE_LIMIT).clamp(1.0, 1e4);
    Duration::from_secs_f64(BASE_SECONDS * ratio * ratio)
}

/// Runs one operation within its allowances. Inside another operation it is part of that one.
pub(crate) fn metered<T>(operation: impl FnOnce() -> Result<T>) -> Result<T> {
    if ACCOUNT.get().is_metered {
        return operation();
    }
    ACCOUNT.set(OPEN);
    let outcome = catch_unwind(AssertUnwindSafe(operation));
    ACCOUNT.set(CLOSED);
    // A destructor of another thread-local value may compute after ours is gone.
    let _ = METER.try_with(RefCell::take);
    outcome.unwrap_or_else(|payload| match payload.downcast::<Stop>() {
        Ok(stop) => Err(stop.0),
        Err(other) => resume_unwind(other),
    })
}

/// Makes the later operations of this thread fail at their next checkpoint once `flag` is set.
pub fn cancel_on(flag: Arc<AtomicBool>) {
    IS_CANCELLED.set(Some(flag));
}

/// Runs a search that has its own bound on effort, and so none on time.
pub(crate) fn untimed<T>(search: impl FnOnce() -> T) -> T {
    let is_timed = ACCOUNT.replace(Account { is_timed: false, ..ACCOUNT.get() }).is_timed;
    let result = search();
    ACCOUNT.set(Account { is_timed, ..ACCOUNT.get() });
    result
}

/// Records that the current operation is about to allocate so many bytes.
#[inline]
pub(crate) fn take(bytes: usize) {
    let mut account = ACCOUNT.get();
    account.taken = account.taken.saturating_add(bytes as u64);
    ACCOUNT.set(account);
    if account.taken >= REPORT_BYTES {
        checkpoint();
    }
}

/// Records that so many bytes were freed.
#[inline]
pub(crate) fn release(bytes: usize) {
    let mut account = ACCOUNT.get();
    account.released = account.released.saturating_add(bytes as u64);
    ACCOUNT.set(account);
}

/// Records work on so many bytes that are not kept, so that a loop of such still reads the clock.
#[inline]
pub(crate) fn pass(bytes: usize) {
    let bytes = bytes.min(REPORT_BYTES as usize);
    take(bytes);
    release(bytes);
}

/// Counts the work of a loop that allocates no terms, and reads the clock now and then.
#[derive(Default)]
pub(crate) struct Pace(usize);

impl Pace {
    /// Records about so many operations on machine words.
    #[inline]
    pub(crate) fn add(&mut self, words: usize) {
        self.0 += words + 1;
        if self.0 >= REPORT_BYTES as usize {
            self.0 = 0;
            checkpoint();
        }
    }
}

/// Records one round of a loop that takes at least some microseconds.
pub(crate) fn tick() {
    pass(REPORT_BYTES as usize / 64);
}

/// Stops the current operation if it is past an allowance, or was cancelled.
#[cold]
pub(crate) fn checkpoint() {
    let account = ACCOUNT.get();
    let Some(meter) = current_meter() else { return ACCOUNT.set(CLOSED) };
    let held = meter.report();
    let refusal = if held > memory_allowance().min(i64::MAX as u64 / 2) as i64 {
        limits::out_of_memory()
    } else if account.is_timed && meter.deadline.is_some_and(|deadline| Instant::now() > deadline) {
        limits::out_of_time()
    } else if meter.is_cancelled.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
        limits::exceeded("this operation was cancelled")
    } else {
        return;
    };
    if cfg!(panic = "unwind") && !std::thread::panicking() {
        resume_unwind(Box::new(Stop(refusal)));
    }
}

/// The meter of this thread's operation, made when it is first needed.
fn current_meter() -> Option<Arc<Meter>> {
    let start = || Meter {
        held_bytes: 0.into(),
        deadline: Instant::now().checked_add(time_allowance()),
        is_cancelled: IS_CANCELLED.try_with(|flag| flag.borrow().clone()).ok().flatten(),
    };
    let get = |meter: &RefCell<Option<Arc<Meter>>>| {
        Arc::clone(meter.borrow_mut().get_or_insert_with(|| Arc::new(start())))
    };
    ACCOUNT.get().is_metered.then(|| METER.try_with(get).ok()).flatten()
}

impl Meter {
    /// Moves this thread's account to the meter, and returns the bytes that all threads hold.
    fn report(&self) -> i64 {
        let account = ACCOUNT.replace(Account { taken: 0, released: 0, ..ACCOUNT.get() });
        let [taken, released] = [account.taken, account.released].map(|bytes| bytes.min(1 << 60) as i64);
        self.held_bytes.fetch_add(taken - released, Ordering::Relaxed).saturating_add(taken - released)
    }
}

/// The budget of an operation, for its tasks on other threads.
pub(crate) struct Shared {
    meter: Option<Arc<Meter>>,
    account: Account,
}

/// Puts back the budget that a thread had, also when it unwinds.
struct Restore(Shared);

impl Shared {
    /// Runs `spawn`, which hands tasks to a pool and waits. While it waits this thread may pick up
    /// unrelated work of the caller's, so its own budget is set aside.
    pub(crate) fn lend<T>(spawn: impl FnOnce(&Self) -> T) -> T {
        let shared =
            Self { meter: current_meter(), account: Account { taken: 0, released: 0, ..ACCOUNT.get() } };
        Self { meter: None, account: CLOSED }.charge(|| spawn(&shared))
    }

    /// Runs one task at the expense of this budget.
    pub(crate) fn charge<T>(&self, task: impl FnOnce() -> T) -> T {
        let earlier =
            Self { meter: METER.replace(self.meter.clone()), account: ACCOUNT.replace(self.account) };
        let _restore = Restore(earlier);
        task()
    }
}

impl Drop for Restore {
    fn drop(&mut self) {
        if let Some(meter) = METER.replace(self.0.meter.take()) {
            meter.report();
        }
        ACCOUNT.set(self.0.account);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;
    use crate::threads::Threads;

    #[test]
    fn an_operation_is_stopped_when_its_threads_together_hold_too_much() {
        let share = (memory_allowance() / 3) as usize;
        let taking = |tasks| metered(|| Ok(Threads::Pool.map(tasks, |_| take(share)).len()));
        assert_eq!(taking(4).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(taking(2), Ok(2));
    }

    #[test]
    fn a_cancelled_operation_stops_on_all_its_threads() {
        let flag = Arc::new(AtomicBool::new(false));
        cancel_on(Arc::clone(&flag));
        let checking = || metered(|| Ok(Threads::Pool.map(4, |_| checkpoint()).len()));
        assert_eq!(checking(), Ok(4));
        flag.store(true, Ordering::Relaxed);
        assert_eq!(checking().unwrap_err().message(), "this operation was cancelled");
        flag.store(false, Ordering::Relaxed);
    }

    #[test]
    fn released_memory_does_not_count() {
        let share = (memory_allowance() / 3) as usize;
        let cycles = metered(|| {
            for _ in 0..10 {
                take(share);
                release(share);
            }
            Ok(())
        });
        assert_eq!(cycles, Ok(()));
    }
}
