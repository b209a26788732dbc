//! Guessing the greatest common divisor of two integer polynomials, from the monic one modulo primes.

use std::cmp::Reverse;

use super::Polynomial;
use super::residues::{PolynomialRing, check_length};
use crate::error::Result;
use crate::kernel::Isa;
use crate::lifting::{Attempt, Sample, Sampler};
use crate::modular::{Digits, Field, Matrix, Zero};
use crate::threads::Threads;

/// Probably the primitive greatest common divisor of `short`, which is not zero, and `other`. No
/// common divisor has a higher degree than this guess, since one keeps its degree modulo any prime
/// that keeps the degree of `short`.
pub(super) fn guess_gcd(short: &Polynomial, other: &Polynomial, attempt: Attempt) -> Result<Polynomial> {
    check_length(2 * short.shape().cols().max(other.shape().cols()))?;
    let pair = Pair { short: Digits::checked(short.terms())?, other: Digits::checked(other.terms())? };
    let guess = Polynomial::from_terms(attempt.guess(&pair)?);
    Ok(if guess.is_zero() { short } else { &guess }.primitive())
}

struct Pair {
    short: Digits,
    other: Digits,
}

impl Sampler for Pair {
    /// An unlucky prime gives a divisor of too high a degree.
    type Luck = Reverse<usize>;

    fn nanoseconds(&self) -> f64 {
        self.short.cols() as f64 * self.other.cols() as f64
    }

    /// The monic divisor. Zero stands for `short` itself, which need not be lifted.
    fn sample<I: Isa>(&self, field: &Field<I>, _: Threads) -> Result<Option<Sample<I, Self::Luck>>> {
        let [short, other] =
            [&self.short, &self.other].map(|digits| digits.reduce(field, Threads::One).to_vec());
        let len = short.len();
        if field.where_zero(&short[len - 1]) != Zero::Nowhere {
            return Ok(None);
        }
        let ring = PolynomialRing::new(field, 2 * len.max(other.len()));
        Ok(ring.monic_gcd(other, short).map(|divisor| Sample {
            luck: Reverse(divisor.len()),
            residues: if divisor.len() == len { Matrix::zeroed(1, 1) } else { Matrix::from_rows(&[divisor]) },
        }))
    }
}
