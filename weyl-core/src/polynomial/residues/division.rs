//! Division with remainder modulo primes: term by term for short operands, and otherwise through the
//! inverse power series of the reversed divisor, which Newton's method finds.

use super::{Coefficients, PolynomialRing};
use crate::kernel::Isa;
use crate::modular::{Zero, vectorized};

/// Up to this length of the quotient or the divisor, division goes term by term. Converting `(1 + θ)^1000` to
/// `D` is quickest with 96 to 192, and takes a quarter longer with 48.
const DIRECT_LEN: usize = 96;

/// A divisor, ready for many dividends.
pub(crate) struct Divisor<'a, I: Isa> {
    coefficients: &'a [I::Vector],
    leading_inverse: I::Vector,
    /// The inverse series of the reversed divisor, or nothing if the quotients will be short.
    series: Coefficients<I>,
}

impl<I: Isa> PolynomialRing<'_, I> {
    /// For dividends of up to `longest` coefficients. `None` if the last coefficient is zero in a lane.
    pub(crate) fn divisor<'a>(
        &self,
        coefficients: &'a [I::Vector],
        longest: usize,
    ) -> Option<Divisor<'a, I>> {
        let leading =
            coefficients.last().filter(|leading| self.field.where_zero(leading) == Zero::Nowhere)?;
        let terms = (longest + 1).saturating_sub(coefficients.len());
        let series = if terms.min(coefficients.len()) > DIRECT_LEN {
            self.inverse_series(&coefficients.iter().rev().copied().collect::<Vec<_>>(), terms)
        } else {
            Vec::new()
        };
        Some(Divisor { coefficients, leading_inverse: self.field.inverse(*leading), series })
    }

    /// The first `terms` terms of `1/series`. Its constant term must be zero nowhere.
    pub(crate) fn inverse_series(&self, series: &[I::Vector], terms: usize) -> Coefficients<I> {
        if terms <= 1 {
            return vec![self.field.inverse(series[0])];
        }
        let known = terms.div_ceil(2);
        let mut inverse = self.inverse_series(series, known);
        let mut error = self.product(&series[..terms.min(series.len())], &inverse);
        error.resize(terms, self.field.zero());
        let correction = self.product(&error[known..], &inverse);
        inverse.extend(correction[..terms - known].iter().map(|&value| self.field.neg(value)));
        inverse
    }

    /// The dividend may have leading zeros.
    pub(crate) fn quotient(&self, dividend: &[I::Vector], divisor: &Divisor<'_, I>) -> Coefficients<I> {
        let (field, degree) = (self.field, divisor.coefficients.len() - 1);
        let len = dividend.len().saturating_sub(degree);
        if len > DIRECT_LEN && !divisor.series.is_empty() {
            let reversed: Vec<_> = dividend[degree..].iter().rev().copied().collect();
            let mut quotient = self.product(&reversed, &divisor.series[..len]);
            quotient.truncate(len);
            quotient.reverse();
            return quotient;
        }
        let mut quotient = vec![field.zero(); len];
        vectorized!(field, {
            for i in (0..len).rev() {
                let higher = i + 1..len.min(i + degree + 1);
                let lower = |j: usize, _| divisor.coefficients[i + degree - j];
                let [[taken]] = field.dots([[field.zero()]], higher, |_, j| quotient[j], lower);
                quotient[i] = field.mul(field.sub(dividend[i + degree], taken), divisor.leading_inverse);
            }
        });
        quotient
    }

    /// Replaces the dividend by its trimmed remainder, and returns the negated quotient.
    pub(crate) fn reduce(
        &self,
        dividend: &mut Coefficients<I>,
        divisor: &[I::Vector],
    ) -> Option<Coefficients<I>> {
        let mut quotient = self.quotient(dividend, &self.divisor(divisor, dividend.len())?);
        self.field.scale(&mut quotient, self.field.small(-1));
        dividend.truncate(divisor.len() - 1);
        self.add_product(dividend, &quotient, divisor);
        self.trim(dividend);
        Some(quotient)
    }

    /// `total += a·b`, as far as `total` reaches. It is quickest if `a` is the shorter.
    pub(super) fn add_product(&self, total: &mut Coefficients<I>, a: &[I::Vector], b: &[I::Vector]) {
        if a.is_empty() || b.is_empty() {
            return;
        }
        if a.len() <= DIRECT_LEN {
            return self.add_product_directly(total, a, b);
        }
        let product = self.product(a, b);
        self.add_shifted(total, &product[..product.len().min(total.len())], 0);
    }
}
