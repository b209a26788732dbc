//! Seeded generic operators, and plain ways to compute what the library computes in clever ones.

use proptest::collection::vec;
use proptest::prelude::*;
use weyl::ring::Fixed;
use weyl::rug::ops::Pow;
use weyl::rug::{Integer, Rational};
use weyl::{Operator, OreOperator, ShiftOperator};

/// Every coefficient is there and is small, so the order and the degree are exactly these.
pub fn dense<R: Fixed>(order: usize, degree: usize) -> impl Strategy<Value = OreOperator<R>> {
    vec(vec(prop_oneof![-9..=-1, 1..=9], degree + 1), order + 1).prop_map(OreOperator::from_coefficients)
}

/// As [`dense`], with a leading coefficient that vanishes at no natural number.
pub fn unrollable<R: Fixed>(order: usize, degree: usize) -> impl Strategy<Value = OreOperator<R>> {
    (vec(vec(prop_oneof![-9..=-1, 1..=9], degree + 1), order), vec(1..=9, degree + 1))
        .prop_map(|(lower, leading)| OreOperator::from_coefficients(lower.into_iter().chain([leading])))
}

pub fn binomial(n: u32, k: u32) -> Integer {
    Integer::from(n).binomial(k)
}

pub fn factorial(n: u32) -> Integer {
    Integer::factorial(n).into()
}

/// `Σ p_i(n)·terms[i]`, for the recurrence `Σ p_i·S^i`.
pub fn residual(recurrence: &ShiftOperator, n: usize, terms: &[Rational]) -> Rational {
    let parts = recurrence.terms().filter(|term| term.order < terms.len());
    parts.map(|term| term.coefficient * Integer::from(n).pow(term.degree as u32) * &terms[term.order]).sum()
}

/// So many terms of the solution that starts with `2, 3, 5, 9, …`, one after another.
pub fn unrolled(recurrence: &ShiftOperator, count: usize) -> Vec<Rational> {
    unrolled_from(recurrence, (0..).map(|index| (1 << index) + 1), count)
}

pub fn unrolled_from(
    recurrence: &ShiftOperator,
    first_terms: impl IntoIterator<Item = i32>,
    count: usize,
) -> Vec<Rational> {
    let (order, leading) = (recurrence.order().unwrap(), recurrence.leading_coefficient());
    let mut terms: Vec<_> = first_terms.into_iter().take(order).map(Rational::from).collect();
    for n in 0..count - order {
        terms.push(-residual(recurrence, n, &terms[n..]) / residual(&leading, n, &[1.into()]));
    }
    terms
}

/// Whether every equation holds that the terms reach, of which there is at least one.
pub fn satisfies(recurrence: &ShiftOperator, terms: &[Rational]) -> bool {
    let windows = terms.windows(recurrence.order().unwrap() + 1);
    windows.len() > 0 && windows.enumerate().all(|(n, window)| residual(recurrence, n, window).is_zero())
}

/// Whether the operator annihilates the power series as far as that is known, which is some way.
pub fn annihilates(operator: &Operator, series: &[Rational]) -> bool {
    let mut image = vec![Rational::new(); series.len().saturating_sub(operator.order().unwrap())];
    for term in operator.terms() {
        for (target, power) in image.iter_mut().skip(term.degree).zip(term.order..) {
            let falling: Integer = (power - term.order + 1..=power).map(Integer::from).product();
            *target += falling * term.coefficient.clone() * &series[power];
        }
    }
    !image.is_empty() && image.iter().all(Rational::is_zero)
}
