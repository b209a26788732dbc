//! The solutions of a recurrence whose ratio of successive terms is rational, by Petkovšek's method as
//! van Hoeij refined it: factors that differ by a shift count as one.

use std::ops::ControlFlow;

use rug::{Integer, Rational};

use super::choices::{Behaviour, Choices, Family, Visitor};
use crate::balanced::balanced;
use crate::error::Result;
use crate::fraction::Fraction;
use crate::multiples::with_generator;
use crate::polynomial::Polynomial;
use crate::product::Algorithm;
use crate::rule::Rule;
use crate::solutions::{ShiftClass, exponents_at_infinity, rational_solutions, shift_classes};
use crate::terms::Terms;

const RULE: Rule<'_> = Rule::Shift;

/// The ratio is `c·Π p^g` times that of a rational solution. At infinity it is like `c·n^degree·(1 + e/n)`,
/// where `c`, the degree and `e` modulo the integers can be read off the operator.
pub(super) fn families<T>(
    operator: &Terms,
    choices: &mut Choices,
    visit: Visitor<'_, T>,
) -> Result<ControlFlow<T>> {
    let growths = growths(operator)?;
    if growths.is_empty() {
        return Ok(ControlFlow::Continue(()));
    }
    let points = shift_classes(operator)?.iter().map(behaviours).collect::<Result<Vec<_>>>()?;
    for (degree, constant) in growths {
        let leading = power(&Polynomial::term(&1.into(), 1).into(), degree)?.scaled(&constant)?;
        let exponents = exponents_at_infinity(RULE, &with_generator(RULE, operator, &leading.raised(1))?)?;
        let fits = |own: i64, exponent: &Rational| {
            own == degree && exponents.iter().any(|root| Rational::from(exponent + &root.value).is_integer())
        };
        let flow = choices.try_each(&points, fits, |chosen| {
            let product =
                balanced(chosen.iter().map(|behaviour| Ok(behaviour.part.clone())), |a, b| a.times(b, RULE))?;
            let ratio = product.unwrap_or_else(Fraction::one).scaled(&constant)?;
            let functions = rational_solutions(RULE, &with_generator(RULE, operator, &ratio.raised(1))?)?;
            if functions.is_empty() {
                Ok(ControlFlow::Continue(()))
            } else {
                visit(Family { ratio, functions })
            }
        })?;
        if flow.is_break() {
            return Ok(flow);
        }
    }
    Ok(ControlFlow::Continue(()))
}

/// Each degree and leading coefficient of a ratio for which the largest terms of the recurrence cancel.
fn growths(operator: &Terms) -> Result<Vec<(i64, Rational)>> {
    let rows: Vec<_> = operator
        .rows()
        .map(|(order, row)| (i64::from(order), i64::from(row.degree()), row.leading()))
        .collect();
    let mut growths = Vec::new();
    let mut corner = 0;
    while corner + 1 < rows.len() {
        let (top, height, _) = rows[corner];
        let slope = |index: usize| Rational::from((rows[index].1 - height, top - rows[index].0));
        let next = (corner + 1..rows.len()).max_by_key(|&index| slope(index)).expect("a row is left");
        if let Some(degree) =
            Some(slope(next)).filter(Rational::is_integer).and_then(|slope| slope.numer().to_i64())
        {
            let on_edge = rows[corner..=next]
                .iter()
                .filter(|(order, own, _)| own + degree * order == height + degree * top);
            let term = |(order, _, value): &(i64, i64, Integer)| {
                Polynomial::term(value, (order - rows[next].0) as u32).into_terms()
            };
            let roots = Polynomial::from_terms(Terms::sum(on_edge.map(term).collect())).rational_roots()?;
            growths.extend(roots.into_iter().map(|root| (degree, root.value)));
        }
        corner = next;
    }
    Ok(growths)
}

/// The numerator of a ratio takes its factors from the trailing coefficient, and the denominator from the
/// leading one. Taking them where they stand keeps the rational solution small.
fn behaviours(class: &ShiftClass) -> Result<Vec<Behaviour>> {
    let mut found = vec![Behaviour { part: Fraction::one(), exponent: Rational::new(), degree: 0 }];
    for (factors, sign, offset) in [(&class.trailing, 1, 0), (&class.leading, -1, 1)] {
        let mut last = found[0].clone();
        for (distance, &multiplicity) in factors {
            let base = class.base.shifted(&Integer::from(distance + offset))?;
            let factor = power(&Fraction::new(&Polynomial::term(&base.leading(), 0), base.terms())?, sign)?;
            for _ in 0..multiplicity {
                let (exponent, degree) = (
                    last.exponent - base.sum_of_roots() * sign,
                    last.degree + sign * i64::from(base.degree()),
                );
                last = Behaviour { part: last.part.times(&factor, RULE)?, exponent, degree };
                found.push(last.clone());
            }
        }
    }
    Ok(found)
}

fn power(function: &Fraction, exponent: i64) -> Result<Fraction> {
    let power = function.pow(exponent.unsigned_abs() as u32, RULE, Algorithm::Auto)?;
    if exponent < 0 { power.reciprocal() } else { Ok(power) }
}
