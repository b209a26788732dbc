//! Polynomials: over the integers here, modulo primes in [`residues`], and with parameters in [`multivariate`].
//!
//! Each algorithm has a file of its own. Many also take the [`Terms`](crate::terms::Terms) of an
//! operator, and then work on all its coefficient polynomials together.

mod algebraic;
mod arithmetic;
mod content;
mod division;
mod evaluation;
mod factoring;
mod falling;
mod gcd;
mod multivariate;
pub(crate) mod residues;
mod roots;
mod rows;
mod shift;
mod squarefree;
mod substitution;
mod twist;

pub(crate) use algebraic::{NumberField, numeric_relation};
pub(crate) use arithmetic::{Polynomial, PolynomialOver};
pub(crate) use content::{Factored, cancel, primitive};
pub(crate) use falling::{from_falling, to_falling};
pub(crate) use multivariate::{Multi, Name, Powers, guess_relation, independent};
pub(crate) use roots::Root;
pub(crate) use rows::{stack, unstack};
pub(crate) use shift::shift_rows;
pub(crate) use squarefree::Power;

#[cfg(test)]
mod tests;
