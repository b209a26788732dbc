//! Estimates, in nanoseconds on one thread, by which `Auto` chooses. A wrong one never changes a result.
//!
//! An estimate counts the steps of an algorithm, and prices each with one of the [`Costs`].

mod constants;
mod integer;
mod modular;

pub(super) use constants::{COSTS, Costs};

use crate::threads::Threads;

/// An estimate takes 40 ns, so a product that is quicker than this gains nothing from more of them.
pub(super) const LEAST_TO_COMPARE: f64 = 500.0;

/// The time of the smallest modular product with its planning. Below this none is planned.
pub(super) const LEAST_MODULAR: f64 = 15_000.0;

/// The part of a modular product that more threads do not shorten, from `scripts/bench resources`.
const SERIAL_SHARE: f64 = 0.2;

/// The time of a modular product on the threads that it will get.
pub(super) fn with_threads(nanoseconds: f64) -> f64 {
    nanoseconds / (SERIAL_SHARE + (1.0 - SERIAL_SHARE) * Threads::worth(nanoseconds).count() as f64)
}
