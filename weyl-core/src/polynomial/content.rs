//! The greatest common divisor of several integer polynomials, such as the rows of an operator.

use rug::Integer;

use super::gcd::guess_gcd;
use super::{Polynomial, PolynomialOver, stack, unstack};
use crate::error::Result;
use crate::integral::Integral;
use crate::lifting::until_certified;
use crate::modular::arbitrary_weight;
use crate::terms::{Monomial, Terms};

/// Terms as the product of a polynomial and of terms whose rows have no common factor in `Z[x]`.
pub(crate) struct Factored<T = Terms> {
    /// It is 1 for zero.
    pub(crate) content: PolynomialOver<T>,
    /// Its leading coefficient is positive.
    pub(crate) primitive: T,
}

/// Splits off the greatest common divisor of all rows.
pub(crate) fn primitive(terms: &Terms) -> Result<Factored> {
    let (scalar, terms) = terms.without_content();
    let valuation = terms.iter().map(|(monomial, _)| monomial.degree).min().unwrap_or(0);
    let terms = if valuation == 0 { terms } else { terms.lowered(Monomial::new(0, valuation)) };
    // The common factors of polynomials in `x^k` are polynomials in `x^k`.
    let stride = terms.strides().degree;
    let Factored { content, primitive } = if stride > 1 {
        let step = Monomial::new(1, stride);
        let Factored { content, primitive } = without_common_factor(terms.deflated(step))?;
        Factored {
            content: Polynomial::from_terms(content.terms().inflated(step)),
            primitive: primitive.inflated(step),
        }
    } else {
        without_common_factor(terms)?
    };
    Ok(Factored { content: Polynomial::term(&scalar, valuation).mul(&content)?, primitive })
}

/// A polynomial other than zero and some terms, both divided by their greatest common factor. The
/// polynomial comes out with a positive leading coefficient.
pub(crate) fn cancel<T: Integral>(
    polynomial: &PolynomialOver<T>,
    terms: &T,
) -> Result<(PolynomialOver<T>, T)> {
    Ok(unstack(&stack(polynomial, terms).factored()?.primitive))
}

impl Polynomial {
    /// The primitive greatest common divisor of this polynomial, which is not zero, and another.
    pub(crate) fn gcd(&self, other: &Self) -> Result<Self> {
        Ok(primitive(&stack(self, other.terms()))?.content.primitive())
    }
}

/// For terms that no integer and no power of `x` divides, with a positive leading coefficient.
fn without_common_factor(terms: Terms) -> Result<Factored> {
    let mut rows: Vec<Polynomial> = terms.rows().map(|(_, row)| row).collect();
    rows.sort_by_key(|row| (row.degree(), row.shape().bits));
    let found = match &rows[..] {
        [] => None,
        _ if rows.iter().any(|row| row.shape().len == 1) => None,
        [only] => Some(Factored { content: only.clone(), primitive: Terms::generator_power(terms.order()) }),
        [shortest, others @ ..] => until_certified(|attempt| {
            // A divisor of the shortest row and of an arbitrary sum of the others nearly always divides all.
            let weighted = |(index, row): (usize, &Polynomial)| {
                row.terms().scaled(&Integer::from(arbitrary_weight(attempt.batch(), index)))
            };
            let sum = Polynomial::from_terms(Terms::sum(others.iter().enumerate().map(weighted).collect()));
            let content = guess_gcd(shortest, &sum, attempt)?;
            if content.is_one() {
                return Ok(Some(None));
            }
            Ok(terms.divided_by(&content)?.map(|primitive| Some(Factored { content, primitive })))
        })?,
    };
    Ok(found.unwrap_or(Factored { content: Polynomial::one(), primitive: terms }))
}
