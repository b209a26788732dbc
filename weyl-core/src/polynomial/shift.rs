//! The Taylor shift `p(x) ↦ p(x + a)`: by Horner's rule for short polynomials, and otherwise as one
//! convolution modulo each prime.

use rug::Integer;

use super::Polynomial;
use super::residues::{PolynomialRing, check_length};
use crate::budget;
use crate::error::Result;
use crate::kernel::Isa;
use crate::lifting::{Bound, Image, check_primes, lift_bounded};
use crate::limits;
use crate::modular::{Digits, Field, Matrix, primes};
use crate::terms::{Magnitude, Terms};
use crate::threads::Threads;

/// Horner's rule takes `degree²/2` operations on integers, and is used up to this degree. In shifts of
/// denominators with 60 bits, both methods take the same time up to here, and primes less from 320 on.
pub(super) const HORNER_DEGREE: u32 = 160;

/// Shifts each row by the distance that goes with its order.
pub(crate) fn shift_rows(terms: &Terms, distance: impl Fn(u32) -> i64) -> Result<Terms> {
    let rows = terms.rows().map(|(order, row)| Ok((order, row.shifted(&distance(order).into())?)));
    Ok(Terms::from_rows(rows.collect::<Result<Vec<_>>>()?))
}

impl Polynomial {
    /// `p(x + distance)`
    pub(crate) fn shifted(&self, distance: &Integer) -> Result<Self> {
        let shape = self.shape();
        if distance.is_zero() || shape.degree == 0 {
            return Ok(self.clone());
        }
        // No coefficient is above the value of `|p|` at `1 + |distance|`.
        let reach = Magnitude::of(distance.into()) + Magnitude::ONE;
        let sizes = self.iter().map(|(degree, value)| Magnitude::of(value) * reach.pow(degree.into()));
        let bits = sizes.fold(Magnitude::ONE, |sum, size| sum + size).bits();
        limits::check_terms(shape.cols() as f64, bits as f64 / 2.0)?;
        if shape.degree <= HORNER_DEGREE || check_primes(primes::needed_for(bits)).is_err() {
            return self.shifted_by_horner(distance);
        }
        check_length(2 * shape.cols())?;
        let cells = shape.cols() as f64;
        let shift = Shift { polynomial: Digits::checked(self.terms())?, distance };
        Ok(Self::from_terms(lift_bounded(&shift, Bound { bits, cells, nanoseconds: cells * bits as f64 })))
    }

    pub(super) fn shifted_by_horner(&self, distance: &Integer) -> Result<Self> {
        let mut coefficients = self.coefficients()?;
        for lowest in (0..coefficients.len() - 1).rev() {
            if self.shape().total_bits > 1 << 20 {
                budget::checkpoint();
            }
            for degree in lowest..coefficients.len() - 1 {
                let (low, high) = coefficients.split_at_mut(degree + 1);
                low[degree] += &high[0] * distance;
            }
        }
        Ok(Self::from_coefficients(&coefficients))
    }
}

struct Shift<'a> {
    polynomial: Digits,
    distance: &'a Integer,
}

impl Image for Shift<'_> {
    fn image<I: Isa>(&self, field: &Field<I>, _: Threads) -> Matrix<I> {
        let polynomial = self.polynomial.reduce(field, Threads::One).to_vec();
        let ring = PolynomialRing::new(field, 2 * polynomial.len());
        Matrix::from_rows(&[ring.shifted(polynomial, field.integer(self.distance.into()))])
    }
}
