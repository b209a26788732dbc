//! Operators at work on functions, power series and sequences.

mod action;
mod frobenius;
mod logarithm_free;
mod running;
mod sequence;
mod series;

pub(crate) use action::{apply, apply_to_polynomial};
pub(crate) use logarithm_free::{indicial_roots, power_series};
pub use sequence::Sequence;
pub use series::Series;
