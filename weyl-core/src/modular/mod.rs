//! Arithmetic modulo a batch of word-sized primes, and the ways there and back.
//!
//! Every residue that passes between two functions is tight, in the sense of [`crate::kernel`].

mod arbitrary;
mod convolution;
mod diagonals;
mod digits;
mod field;
mod leaf;
mod lift;
mod matrix;
mod nested;
pub(crate) mod primes;
mod transform;

#[cfg(any(test, feature = "tuning"))]
pub(crate) use arbitrary::arbitrary;
pub(crate) use arbitrary::{Purpose, arbitrary_weight};
pub(crate) use convolution::{Convolution, convolution_cost};
pub(crate) use digits::Digits;
pub(crate) use field::{Factorials, Field, Zero, significant_len, vectorized};
pub(crate) use lift::Lift;
pub(crate) use matrix::{Band, Matrix, Size, View};
pub(crate) use nested::lift_nested;
pub(crate) use transform::Transform;

#[cfg(test)]
mod tests;
