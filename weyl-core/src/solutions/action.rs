//! An operator applied to a rational function.

use rug::{Integer, Rational};

use crate::balanced::balanced;
use crate::error::{Error, Result};
use crate::fraction::{FractionOver, PartsOver};
use crate::integral::Integral;
use crate::limits;
use crate::polynomial::{Polynomial, PolynomialOver};
use crate::product::{self, Algorithm, Growth};
use crate::rule::Rule;
use crate::terms::{Monomial, RationalTerms, Terms};

pub(crate) fn apply<T: Integral>(
    rule: Rule<'_>,
    operator: &FractionOver<T>,
    function: &FractionOver<T>,
) -> Result<FractionOver<T>> {
    if function.order() > 0 {
        return Err(Error::domain(
            "an operator applies to a polynomial or a rational function, and this has positive order",
        ));
    }
    let PartsOver { below, above } = operator.parts()?;
    let (generator, mut growth) = (FractionOver::<T>::one().raised(1), Growth::towards(above.order(), 0)?);
    let (mut reached, mut derivative) = (0, function.clone());
    let term = |(order, row): (u32, PolynomialOver<T>)| {
        if !rule.is_differential() {
            return FractionOver::<T>::from(row).times(&function.twisted(rule, order)?, rule);
        }
        while reached < order && !derivative.is_zero() {
            (reached, derivative) = (reached + 1, generator.times(&derivative, rule)?.coefficient(0)?);
            growth.check(reached, derivative.bytes())?;
        }
        FractionOver::<T>::from(row).times(&derivative, rule)
    };
    let sum = balanced(above.rows().collect::<Vec<_>>().into_iter().rev().map(term), FractionOver::<T>::add)?;
    FractionOver::<T>::from_coprime(&below, T::one()).times(&sum.unwrap_or_default(), rule)
}

/// The same for polynomials with no parameters, in far fewer steps.
pub(crate) fn apply_to_polynomial(
    rule: Rule<'_>,
    operator: &RationalTerms,
    polynomial: &RationalTerms,
) -> Result<RationalTerms> {
    let operator = operator.cleared()?;
    let term =
        |(order, row): (u32, Polynomial)| multiply(&row.into(), &generator_power(rule, order, polynomial)?);
    let sum = balanced(operator.numerators.rows().map(term), RationalTerms::checked_add)?;
    sum.unwrap_or_default().scaled(&Rational::from(&*operator.denominator).recip())
}

/// Term by term if the denominators differ widely: the common denominator of a long series can dwarf its terms.
fn multiply(row: &RationalTerms, polynomial: &RationalTerms) -> Result<RationalTerms> {
    if polynomial.has_common_denominator() {
        return product::rational(Rule::Derivative, row, polynomial, Algorithm::Auto);
    }
    limits::exponent(u64::from(row.shape().degree) + u64::from(polynomial.shape().degree))?;
    let times = |(by, factor): (Monomial, Rational)| {
        polynomial.relabeled(|monomial| monomial.times(by)).scaled(&factor)
    };
    Ok(balanced(row.iter().map(times), RationalTerms::checked_add)?.unwrap_or_default())
}

/// `G^order` applied to the polynomial.
fn generator_power(rule: Rule<'_>, order: u32, polynomial: &RationalTerms) -> Result<RationalTerms> {
    // The generator multiplies `x^b` by a number with `order` factors up to `b`, and lowers it by `loss`.
    let weighted = |loss: u32, weight: &dyn Fn(u32) -> Integer| {
        let kept = || polynomial.monomials().filter(|monomial| monomial.degree >= loss);
        let bits: f64 =
            kept().map(|monomial| f64::from(order) * f64::from(monomial.degree).max(1.0).log2()).sum();
        limits::check_terms(1.0, bits / 2.0)?;
        let image = |(Monomial { degree, .. }, value): (Monomial, Rational)| {
            Some((Monomial::new(0, degree.checked_sub(loss)?), value * weight(degree)))
        };
        Ok(RationalTerms::sum_of(polynomial.iter().filter_map(image).collect()))
    };
    match rule {
        Rule::Derivative => {
            weighted(order, &|b| Integer::from(b).binomial(order) * Integer::from(Integer::factorial(order)))
        }
        Rule::Euler => weighted(0, &|b| Integer::u_pow_u(b, order).into()),
        _ => {
            let product =
                product::rational(rule, &Terms::generator_power(order).into(), polynomial, Algorithm::Auto)?;
            Ok(product.relabeled(|monomial| Monomial::new(0, monomial.degree)))
        }
    }
}
