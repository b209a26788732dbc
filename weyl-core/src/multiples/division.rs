//! Right division over Q(x): `A = quotient·B + remainder`.
//!
//! The quotient is found by divide and conquer, its upper half first, so that nearly all the work is
//! in a few balanced products. Every part is kept in lowest terms, and a [short](short_division) one is found whole.

use super::powers::Powers;
use super::short_division::{PseudoDivision, short_division};
use crate::balanced::balanced;
use crate::error::{Error, Result};
use crate::fraction::{FractionOver, PartsOver};
use crate::integral::Integral;
use crate::polynomial::PolynomialOver;
use crate::product::Growth;
use crate::rule::Rule;
use crate::terms::Monomial;

/// A dividend with so many orders of the quotient for each of its rows is reduced row by row.
pub(super) const SPARSE_ORDERS: usize = 4;

pub(crate) fn div_rem<T: Integral>(
    rule: Rule<'_>,
    a: &FractionOver<T>,
    b: &FractionOver<T>,
) -> Result<(FractionOver<T>, FractionOver<T>)> {
    if a.order() < b.order() {
        return Ok((FractionOver::<T>::default(), a.clone()));
    }
    let by_numerator = quotient_by_terms(rule, a, &nonzero(b)?.above)?;
    let PartsOver { below, above } = b.parts()?;
    let remainder = a.sub(&by_numerator.times(&above.into(), rule)?)?;
    Ok((by_numerator.times(&below.into(), rule)?, remainder))
}

pub(crate) fn quotient<T: Integral>(
    rule: Rule<'_>,
    a: &FractionOver<T>,
    b: &FractionOver<T>,
) -> Result<FractionOver<T>> {
    let PartsOver { below, above } = nonzero(b)?;
    quotient_by_terms(rule, a, &above)?.times(&below.into(), rule)
}

pub(crate) fn remainder<T: Integral>(
    rule: Rule<'_>,
    a: &FractionOver<T>,
    b: &FractionOver<T>,
) -> Result<FractionOver<T>> {
    if a.order() < b.order() {
        return Ok(a.clone());
    }
    let divisor = nonzero(b)?.above.factored()?.primitive;
    if divisor.order() == 0 {
        return Ok(FractionOver::<T>::default());
    }
    let PartsOver { below, above } = a.parts()?;
    if let Some(PseudoDivision { scale, remainder, .. }) = short_division(rule, &above, &divisor)? {
        return FractionOver::<T>::new(&below.mul(&scale)?, &remainder);
    }
    let mut high_rows: Vec<_> = above.rows().take_while(|(order, _)| *order >= divisor.order()).collect();
    if SPARSE_ORDERS * high_rows.len() > a.order().saturating_sub(divisor.order()) as usize {
        return a.sub(&quotient_by_terms(rule, a, &divisor)?.times(&divisor.into(), rule)?);
    }
    high_rows.reverse();
    let mut powers = Powers::new(rule, &divisor)?;
    let reduced = |(order, row): (u32, PolynomialOver<T>)| {
        FractionOver::<T>::from(row).times(&powers.remainder(order)?, rule)
    };
    let low = Ok(above.below_order(divisor.order()).into());
    let sum = balanced([low].into_iter().chain(high_rows.into_iter().map(reduced)), FractionOver::<T>::add)?;
    FractionOver::<T>::from_coprime(&below, T::one()).times(&sum.unwrap_or_default(), rule)
}

fn nonzero<T: Integral>(divisor: &FractionOver<T>) -> Result<PartsOver<T>> {
    if divisor.is_zero() { Err(Error::division_by_zero()) } else { divisor.parts() }
}

fn quotient_by_terms<T: Integral>(rule: Rule<'_>, a: &FractionOver<T>, b: &T) -> Result<FractionOver<T>> {
    if b.order() == 0 {
        return a.times(&FractionOver::<T>::from(b.clone()).reciprocal()?, rule);
    }
    let orders = a.order().saturating_sub(b.order());
    Division { rule, growth: Growth::towards(orders + 1, 0)?, top: orders }.quotient(&a.parts()?, b, 0)
}

struct Division<'a> {
    rule: Rule<'a>,
    /// The upper part of the quotient shows early if the whole will be too large.
    growth: Growth,
    /// The order of the whole quotient.
    top: u32,
}

impl Division<'_> {
    /// The quotient of `a`, which need not be in lowest terms. It stands at `offset` in the whole.
    fn quotient<T: Integral>(&mut self, a: &PartsOver<T>, b: &T, offset: u32) -> Result<FractionOver<T>> {
        let Some(order) = a.above.order().checked_sub(b.order()).filter(|_| !a.above.is_zero()) else {
            return Ok(FractionOver::<T>::default());
        };
        // The rows of both below this cannot reach the quotient.
        let unused = Monomial::new(b.order().saturating_sub(order), 0);
        let (above, b) = (a.above.lowered(unused), b.lowered(unused));
        if let Some(PseudoDivision { scale, quotient, .. }) = short_division(self.rule, &above, &b)? {
            return FractionOver::<T>::new(&a.below.mul(&scale)?, &quotient);
        }
        let b = FractionOver::<T>::from(b);
        if order == 0 {
            return FractionOver::<T>::new(
                &a.below.mul(&PolynomialOver::<T>::from_terms(b.parts()?.above))?,
                &above,
            );
        }
        let half = order.div_ceil(2);
        let raised = FractionOver::<T>::from(T::generator_power(half)).times(&b, self.rule)?.parts()?;
        let high = self.quotient(
            &PartsOver { below: a.below.clone(), above: above.clone() },
            &raised.above,
            offset + half,
        )?;
        let rest = self.without_multiple(PartsOver { below: a.below.clone(), above }, &high, raised.above)?;
        let low = self.quotient(&rest, &b.parts()?.above, offset)?;
        let whole = high.scaled(&raised.below.terms().leading_integer().into())?.raised(half).add(&low)?;
        if offset + order == self.top {
            self.growth.check(order + 1, whole.bytes())?;
        }
        Ok(whole)
    }

    /// `a - factor·b` over the least common denominator.
    fn without_multiple<T: Integral>(
        &self,
        a: PartsOver<T>,
        factor: &FractionOver<T>,
        b: T,
    ) -> Result<PartsOver<T>> {
        let factor = factor.parts()?;
        let product = FractionOver::<T>::from(factor.above).times(&b.into(), self.rule)?.parts()?;
        let below = factor.below.mul(&product.below)?;
        let (only_a, only_product) = a.below.cofactors(&below)?;
        let above = only_product.times(&a.above)?.sub(&only_a.times(&product.above)?);
        Ok(PartsOver { below: a.below.mul(&only_product)?, above })
    }
}
