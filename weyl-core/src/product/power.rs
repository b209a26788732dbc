//! Powers, by repeated squaring.

use super::{Algorithm, Growth, rational};
use crate::error::Result;
use crate::limits;
use crate::rule::Rule;
use crate::terms::{Magnitude, Monomial, RationalTerms, Terms};

/// `base^exponent`. One that is far too large is refused after the first few squares.
pub(crate) fn power(
    rule: Rule<'_>,
    base: &RationalTerms,
    exponent: u32,
    algorithm: Algorithm,
) -> Result<RationalTerms> {
    let Some(top) = exponent.checked_ilog2() else { return Ok(Terms::one().into()) };
    let shape = base.shape();
    let mut growth = Growth::towards(exponent, shape.order.max(shape.degree))?;
    let is_in_doubt = exponent > 1 && !seems_to_fit(rule, base, exponent)?;
    (0..top).rev().try_fold(base.clone(), |power, bit| {
        if is_in_doubt {
            growth.check(exponent >> (bit + 1), power.bytes())?;
        }
        let square = rational(rule, &power, &power, algorithm)?;
        if exponent >> bit & 1 == 1 { rational(rule, base, &square, algorithm) } else { Ok(square) }
    })
}

/// Whether a generous estimate of the power is within the size limit.
fn seems_to_fit(rule: Rule<'_>, base: &RationalTerms, exponent: u32) -> Result<bool> {
    let (base, n) = (base.cleared()?, u64::from(exponent));
    let shape = base.numerators.shape();
    let whole = Monomial::new(exponent * shape.order, exponent * shape.degree);
    let norm = base.numerators.iter().map(|(_, value)| Magnitude::of(value)).reduce(|a, b| a + b);
    let growth = rule.growth(Monomial::new(whole.order.div_ceil(2), whole.degree.div_ceil(2)));
    let height = norm.unwrap_or(Magnitude::ONE) * Magnitude::of((&*base.denominator).into());
    let cells = (f64::from(whole.order) + 1.0) * (f64::from(whole.degree) + 1.0);
    // The ways to choose `n` of the terms, with repetition.
    let choices = (1..shape.len.min(1000)).fold(1.0, |count, j| count * (n as f64 + j as f64) / j as f64);
    let bits = (height.pow(n) * growth).bits();
    Ok(limits::check_terms(cells.min(choices * rule.expansion(whole)), bits as f64).is_ok())
}
