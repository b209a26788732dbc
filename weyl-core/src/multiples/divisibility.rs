//! Whether one operator divides another on the right, over Q(x).

use super::division::{SPARSE_ORDERS, remainder};
use super::rows::{self, Origin};
use super::sylvester::Sylvester;
use crate::error::Result;
use crate::fraction::FractionOver;
use crate::integral::Integral;
use crate::lifting::Attempt;
use crate::rule::Rule;
use crate::terms::Terms;

/// Most operators that are not divisible show it at one point modulo a prime.
pub(crate) fn is_right_divisible(rule: Rule<'_>, a: &Terms, b: &Terms) -> Result<bool> {
    if a.is_zero() || b.is_zero() || a.order() < b.order() {
        return Ok(a.is_zero());
    }
    let count = (a.order() - b.order()) as usize + 1;
    let is_independent = |stacked: Sylvester<'_>| stacked.vectors.independent(Attempt::default()) > count;
    if SPARSE_ORDERS * a.shape().len >= count
        && Sylvester::new(rule, [b, a], 0, a.order()).is_ok_and(is_independent)
    {
        return Ok(false);
    }
    has_no_remainder(rule, a, b)
}

/// By a division, whose cost follows the size of the true quotient.
pub(super) fn has_no_remainder<T: Integral>(rule: Rule<'_>, a: &T, b: &T) -> Result<bool> {
    Ok(remainder(rule, &FractionOver::<T>::from(a.clone()), &b.clone().into())?.is_zero())
}

/// By pseudo-division at points, which forms no quotient, but always costs as if that were as large as it can be.
/// The order of `a` is at least that of `b`, which is not zero.
pub(super) fn has_no_pseudo_remainder(rule: Rule<'_>, a: &Terms, b: &Terms) -> Result<bool> {
    let origins: Vec<_> = (0..=a.order() - b.order()).map(|power| Origin { side: 0, power }).collect();
    rows::vectors(rule, &[b], &origins, 0)?.span(a)
}
