//! Whether a piece of work is spread over rayon's current pool.

use rayon::prelude::*;

use crate::budget::Shared;
use crate::kernel::to_nearest;
use crate::pool;

/// Work estimated below this many nanoseconds stays on the calling thread: there
/// `scripts/bench shape` shows two threads to be no faster than one.
const WORTH_THREADS_NS: f64 = 400_000.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Threads {
    One,
    Pool,
}

impl Threads {
    /// The pool, if there is one and work of this length repays entering it.
    pub(crate) fn worth(nanoseconds: f64) -> Self {
        Self::Pool.only_if(nanoseconds >= WORTH_THREADS_NS && pool::size() > 1)
    }

    /// Runs `work`, inside the pool if it is long enough, so that it is entered only once.
    pub(crate) fn for_work<R: Send>(nanoseconds: f64, work: impl FnOnce(Self) -> R + Send) -> R {
        match Self::worth(nanoseconds) {
            Self::One => work(Self::One),
            Self::Pool => Shared::lend(|budget| rayon::scope(|_| on_worker(budget, || work(Self::Pool)))),
        }
    }

    pub(crate) fn only_if(self, worthwhile: bool) -> Self {
        if worthwhile { self } else { Self::One }
    }

    pub(crate) fn count(self) -> usize {
        match self {
            Self::One => 1,
            Self::Pool => rayon::current_num_threads(),
        }
    }

    /// How many of `items` go into one task, so that each thread gets a few tasks.
    pub(crate) fn share(self, items: usize) -> usize {
        let tasks = if self == Self::One { 1 } else { 4 * self.count() };
        items.div_ceil(tasks).max(1)
    }

    pub(crate) fn join<A: Send, B: Send>(
        self,
        a: impl FnOnce() -> A + Send,
        b: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        match self {
            Self::One => (a(), b()),
            Self::Pool => {
                Shared::lend(|budget| rayon::join(|| on_worker(budget, a), || on_worker(budget, b)))
            }
        }
    }

    /// The results of `task` for each index below `count`.
    pub(crate) fn map<R: Send>(self, count: usize, task: impl Fn(usize) -> R + Sync) -> Vec<R> {
        match self {
            Self::One => (0..count).map(task).collect(),
            Self::Pool => gather(count, &task),
        }
    }

    /// Calls `task` on each chunk of `data`, with its number.
    pub(crate) fn for_chunks<T: Send>(
        self,
        data: &mut [T],
        len: usize,
        task: impl Fn(usize, &mut [T]) + Sync,
    ) {
        match self {
            Self::One => data.chunks_mut(len).enumerate().for_each(|(index, chunk)| task(index, chunk)),
            Self::Pool => spread(data, len, &task),
        }
    }

    /// Calls `task` on runs of whole rows of `data`, with the index of the first row in the run.
    pub(crate) fn for_rows<T: Send>(
        self,
        data: &mut [T],
        width: usize,
        task: impl Fn(usize, &mut [T]) + Sync,
    ) {
        match self {
            Self::One => task(0, data),
            Self::Pool => {
                let rows = self.share(data.len() / width);
                spread(data, rows * width, &|run, chunk| task(run * rows, chunk));
            }
        }
    }

    /// Like [`Self::for_rows`] on slabs of `rows` rows each: `task` gets the same run of every slab.
    pub(crate) fn for_rows_across<T: Send>(
        self,
        data: &mut [T],
        rows: usize,
        width: usize,
        task: impl Fn(usize, &mut [&mut [T]]) + Sync,
    ) {
        let share = self.share(rows);
        let mut runs: Vec<Vec<&mut [T]>> = (0..rows.div_ceil(share)).map(|_| Vec::new()).collect();
        for slab in data.chunks_mut(rows * width) {
            runs.iter_mut().zip(slab.chunks_mut(share * width)).for_each(|(run, part)| run.push(part));
        }
        self.for_chunks(&mut runs, 1, |index, run| task(index * share, &mut run[0]));
    }
}

/// Runs a task as part of the operation that spawned it.
fn on_worker<R>(budget: &Shared, task: impl FnOnce() -> R) -> R {
    budget.charge(|| to_nearest(task))
}

// The trait objects below compile rayon's machinery once for each type, not for each closure.

fn gather<R: Send>(count: usize, task: &(dyn Fn(usize) -> R + Sync)) -> Vec<R> {
    Shared::lend(|budget| (0..count).into_par_iter().map(|index| on_worker(budget, || task(index))).collect())
}

fn spread<T: Send>(data: &mut [T], len: usize, task: &(dyn Fn(usize, &mut [T]) + Sync)) {
    let chunks = data.par_chunks_mut(len).enumerate();
    Shared::lend(|budget| chunks.for_each(|(index, chunk)| on_worker(budget, || task(index, chunk))));
}
