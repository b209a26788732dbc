//! The least operator for `y(f)`, where `y` runs over the solutions of an operator.

use rug::Integer;

use super::module::primitive_relation;
use super::powers::Powers;
use crate::balanced::balanced;
use crate::error::{Error, Result};
use crate::fraction::{FractionOver, PartsOver};
use crate::integral::{Integral, Scaled};
use crate::limits;
use crate::matrix::check_size;
use crate::polynomial::PolynomialOver;
use crate::product::{Algorithm, Growth};
use crate::rule::Rule;
use crate::terms::Monomial;

pub(crate) fn compose<T: Integral>(rule: Rule<'_>, operator: &T, inner: &FractionOver<T>) -> Result<T> {
    if inner.order() > 0 {
        return Err(Error::domain("only a function can be substituted, and this has positive order"));
    }
    if inner.numerator().shape().degree == 0 && !inner.has_poles() {
        return Err(Error::domain("the function to substitute must not be constant"));
    }
    let composed = match rule {
        Rule::Derivative | Rule::Euler => by_chain_rule(rule, operator, inner)?,
        Rule::Shift => of_subsequence(operator, &inner.parts()?)?,
        _ => {
            return Err(Error::domain("only operators in `D`, `theta` and `S` can be composed"));
        }
    };
    Ok(composed.factored()?.primitive)
}

/// Substitutes `f` for `x`, and for the generator the multiple of it that the chain rule gives.
fn by_chain_rule<T: Integral>(rule: Rule<'_>, operator: &T, f: &FractionOver<T>) -> Result<T> {
    let generator = FractionOver::<T>::one().raised(1);
    let slope = generator.times(f, rule)?.coefficient(0)?.reciprocal()?;
    let step = if rule == Rule::Euler { slope.times(f, rule)? } else { slope }.raised(1);
    let PartsOver { below, above } = f.parts()?;
    with_generator(rule, &operator.substituted(&PolynomialOver::<T>::from_terms(above), &below)?, &step)
}

/// The numerator of [`substituted_generator`], which has the same solutions.
pub(crate) fn with_generator<T: Integral>(rule: Rule<'_>, operator: &T, step: &FractionOver<T>) -> Result<T> {
    Ok(substituted_generator(rule, &operator.clone().into(), step)?.parts()?.above)
}

/// `Σ c_i·step^i` for the operator `Σ c_i·G^i`.
pub(crate) fn substituted_generator<T: Integral>(
    rule: Rule<'_>,
    operator: &FractionOver<T>,
    step: &FractionOver<T>,
) -> Result<FractionOver<T>> {
    let PartsOver { below, above } = operator.parts()?;
    let is_constant = step.numerator().shape().degree == 0 && !step.has_denominator();
    let (mut power, mut growth) = (FractionOver::<T>::one(), Growth::towards(operator.order(), 0)?);
    let term = |(order, row): (u32, PolynomialOver<T>)| {
        while power.order() < order {
            power =
                if is_constant { step.pow(order, rule, Algorithm::Auto)? } else { step.times(&power, rule)? };
            growth.check(power.order(), power.bytes())?;
        }
        FractionOver::<T>::from(row).times(&power, rule)
    };
    let sum = balanced(above.rows().collect::<Vec<_>>().into_iter().rev().map(term), FractionOver::<T>::add)?;
    FractionOver::<T>::from_coprime(&below, T::one()).times(&sum.unwrap_or_default(), rule)
}

/// For `y(a·n + b)`: the least left multiple in powers of `S^a`, with `a·n + b` for `n`.
fn of_subsequence<T: Integral>(operator: &T, PartsOver { below, above }: &PartsOver<T>) -> Result<T> {
    let index = PolynomialOver::<T>::from_terms(above.clone());
    let stride = index.terms().lowered(Monomial::new(0, 1)).as_integer().filter(|stride| {
        below.is_one() && above.as_terms().is_some() && index.degree() == 1 && *stride > Integer::ZERO
    });
    let stride = stride.ok_or_else(|| {
        Error::domain("a sequence takes the index `a*n + b`, with integers `a ≥ 1` and `b`")
    })?;
    let order = operator.order();
    if order == 0 || stride == 1 {
        return operator.substituted(&index, below);
    }
    let stride = stride.to_u64().unwrap_or(u64::MAX);
    limits::exponent(stride.saturating_mul(order.into()))?;
    check_size(order.into(), order.into(), operator.degree().into())?;
    let mut powers = Powers::new(Rule::Shift, operator)?;
    let remainders = (0..=order).map(|k| powers.remainder(k * stride as u32)).collect::<Result<Vec<_>>>()?;
    primitive_relation(&remainders)?.substituted(&index, below)
}
