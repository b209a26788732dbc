//! Operators at work on functions, power series and sequences.

mod action;
mod frobenius;
mod logarithm_free;
mod running;
mod sequence;
mod series;
mod splitting;

pub(crate) use action::{apply, apply_to_polynomial};
pub(crate) use logarithm_free::{indicial_roots, power_series};
pub use sequence::{Sequence, Start};
pub use series::Series;
