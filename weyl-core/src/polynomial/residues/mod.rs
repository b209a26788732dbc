//! Polynomials modulo a batch of primes, in all lanes at once.
//!
//! A polynomial is a slice of residues from the constant one up. Where the lanes disagree about the
//! degree of a divisor, some prime is unlucky and the answer is `None`.

mod division;
mod euclid;
mod interpolation;
mod newton;
mod product;
mod shift;

pub(crate) use interpolation::{Interpolation, RationalVector};
pub(crate) use newton::NewtonBasis;

use crate::error::Result;
use crate::kernel::Isa;
use crate::limits;
use crate::modular::{Field, Transform, primes, significant_len, vectorized};

/// The coefficients of a polynomial, from the constant one up.
pub(crate) type Coefficients<I> = Vec<<I as Isa>::Vector>;

/// The polynomials over a [`Field`], with the tables for products up to some length.
pub(crate) struct PolynomialRing<'a, I: Isa> {
    pub(crate) field: &'a Field<I>,
    pub(crate) transform: Transform<'a, I>,
}

/// Refuses transforms that are longer than the primes have roots of unity for.
pub(crate) fn check_length(len: usize) -> Result<()> {
    if len > 1 << primes::TWO_ADICITY {
        return Err(limits::exceeded("the degree is past the limit of 2^23 for this operation"));
    }
    Ok(())
}

impl<'a, I: Isa> PolynomialRing<'a, I> {
    /// For products of up to `longest` coefficients, which [`check_length`] must allow.
    pub(crate) fn new(field: &'a Field<I>, longest: usize) -> Self {
        Self { field, transform: Transform::new(field, longest.next_power_of_two()) }
    }

    /// Drops the leading coefficients that are zero in every lane.
    pub(crate) fn trim(&self, polynomial: &mut Coefficients<I>) {
        polynomial.truncate(significant_len(self.field, polynomial));
    }

    /// By Horner's rule.
    pub(crate) fn value_at(&self, polynomial: &[I::Vector], point: I::Vector) -> I::Vector {
        let field = self.field;
        vectorized!(field, {
            let mut value = field.zero();
            for &coefficient in polynomial.iter().rev() {
                value = field.mul_add(value, point, coefficient);
            }
            value
        })
    }

    /// Applies `θ`, or `D` if it `lowers`.
    pub(crate) fn derived(&self, mut polynomial: Coefficients<I>, lowers: bool) -> Coefficients<I> {
        let field = self.field;
        vectorized!(field, {
            for (degree, value) in polynomial.iter_mut().enumerate() {
                *value = field.mul(*value, field.small(degree as i64));
            }
        });
        polynomial.drain(..polynomial.len().min(lowers.into()));
        polynomial
    }

    /// `total += x^shift·addend`
    pub(crate) fn add_shifted(&self, total: &mut Coefficients<I>, addend: &[I::Vector], shift: usize) {
        let field = self.field;
        total.resize(total.len().max(shift + addend.len()), field.zero());
        vectorized!(field, {
            for (entry, &value) in total[shift..].iter_mut().zip(addend) {
                *entry = field.add(*entry, value);
            }
        });
    }
}
