//! Division, common divisors and multiples, and the operators for what is made from solutions.
//!
//! Results are computed exactly, or found modulo primes and returned only with an exact certificate.
//! `docs/multiples.md` has the arguments.

mod common;
mod composition;
mod cyclic;
mod divisibility;
mod division;
mod generating;
mod left;
mod module;
mod powers;
mod rows;
mod short_division;
mod steps;
mod sylvester;
mod symbolic;
mod symmetric;

pub(crate) use common::{CommonMultiples, Identity, gcrd};
pub(crate) use composition::{compose, substituted_generator, with_generator};
pub(crate) use cyclic::Uncoupled;
pub(crate) use divisibility::is_right_divisible;
pub(crate) use division::{div_rem, quotient, remainder};
pub(crate) use generating::to_differential;
pub(crate) use left::{gcld, lcrm, left_div_rem, mirrored};
pub(crate) use symmetric::{exterior_power, symmetric_power, symmetric_product};

#[cfg(test)]
mod tests;
