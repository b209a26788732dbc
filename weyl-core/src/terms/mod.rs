//! Sums of terms `c·x^degree·G^order`, and everything on them that needs no commutation rule.

mod block;
mod linear;
mod magnitude;
mod rational;
mod storage;

pub(crate) use linear::word_gcd;
pub(crate) use magnitude::Magnitude;
pub(crate) use rational::{Cleared, RationalTerms};
pub(crate) use storage::{Builder, Monomial, Shape, Terms};
