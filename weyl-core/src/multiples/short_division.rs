//! Division of large operators whose quotient has a low order.
//!
//! In the orders that no remainder reaches, the dividend is a combination of the `G^i·B`. That relation is found
//! modulo primes, so only the quotient is lifted, and one product certifies it.

use super::sylvester::Sylvester;
use crate::error::Result;
use crate::integral::Integral;
use crate::lifting::until_certified;
use crate::matrix::{Extent, is_quicker_without_primes};
use crate::polynomial::PolynomialOver;
use crate::rule::Rule;
use crate::terms::Terms;

/// The most orders of a quotient, whose cost grows with their cube. On dense operands with quotients of 17 to
/// 60 orders, this limit gives 1.4 to 2 times the speed of halving down to one order, and beats 8 and 32 on
/// most.
const MOST_ORDERS: u32 = 16;

/// The operands must fill this share of their dense arrays, on all of which the work is done.
const DENSE_SHARE: f64 = 0.25;

/// `scale·A = quotient·B + remainder`
pub(super) struct PseudoDivision<T> {
    pub(super) scale: PolynomialOver<T>,
    pub(super) quotient: T,
    pub(super) remainder: T,
}

/// `None` if this method does not suit the operands. The order of `a` is at least that of `b`, and neither is zero.
pub(super) fn short_division<T: Integral>(rule: Rule<'_>, a: &T, b: &T) -> Result<Option<PseudoDivision<T>>> {
    let (Some(a), Some(b)) = (a.as_terms(), b.as_terms()) else { return Ok(None) };
    if !is_suited(&a, &b) {
        return Ok(None);
    }
    // Halving needs less memory, and may still fit where the matrix does not.
    let Ok(sylvester) = Sylvester::new(rule, [&b, &a], b.order(), a.order()) else { return Ok(None) };
    until_certified(|attempt| {
        let cofactors = sylvester.cofactors(&sylvester.vectors.guess_relation(attempt)?)?;
        let remainder = sylvester.combination(&cofactors)?;
        let [of_b, of_a] = cofactors;
        let holds = !of_a.is_zero() && (remainder.is_zero() || remainder.order() < b.order());
        Ok(holds.then(|| PseudoDivision {
            scale: PolynomialOver::from_terms(of_a.into()),
            quotient: of_b.negated().into(),
            remainder: remainder.into(),
        }))
    })
    .map(Some)
}

fn is_suited(a: &Terms, b: &Terms) -> bool {
    let (shapes, orders) = ([a.shape(), b.shape()], a.order() - b.order() + 1);
    let degree = f64::from(a.degree().max(b.degree()));
    let terms: usize = shapes.iter().map(|shape| shape.len).sum();
    // A constant leading coefficient brings no denominators to cancel, and halving is then twice as quick.
    let has_denominators = b.leading().is_some_and(|(monomial, _)| monomial.degree > 0);
    orders <= MOST_ORDERS
        && has_denominators
        && terms as f64 >= DENSE_SHARE * f64::from(a.order() + 1) * (degree + 1.0)
        && !shapes.iter().any(|shape| shape.is_uneven())
        && !is_quicker_without_primes(orders as usize, [a, b].map(Extent::of))
}
