//! Polynomial solutions. They are the series in `1/x` that end at the constant term or before, so their
//! cost follows their terms and not their degree.

use rug::Integer;

use super::frobenius::Recurrence;
use super::logarithm_free::{Coefficients, basis, indicial_roots, integer_roots};
use super::place::inverted;
use crate::conversion::{on_falling_powers, to_euler};
use crate::error::Result;
use crate::limits;
use crate::polynomial::{Polynomial, Root, from_falling};
use crate::rule::Rule;
use crate::terms::{Monomial, RationalTerms, Terms};

/// A basis, for an operator in `D`, `θ` or `S`.
pub(crate) fn polynomial_solutions(rule: Rule<'_>, operator: &Terms) -> Result<Vec<Polynomial>> {
    let solutions = of_euler(&acting_on_powers(rule, operator)?)?;
    let in_powers = |falling: Polynomial| from_falling(falling.terms()).map(Polynomial::from_terms);
    if rule == Rule::Shift { solutions.into_iter().map(in_powers).collect() } else { Ok(solutions) }
}

/// The rational `e` for which a solution could grow like `x^(-e)`.
pub(crate) fn exponents_at_infinity(rule: Rule<'_>, operator: &Terms) -> Result<Vec<Root>> {
    indicial_roots(&inverted(&acting_on_powers(rule, operator)?))
}

/// An operator in `θ` that does to the powers of `x` what this one does to them, or for `S` to the falling
/// powers of `n`, but for a power of `x` on the left.
fn acting_on_powers(rule: Rule<'_>, operator: &Terms) -> Result<Terms> {
    match rule {
        Rule::Euler => Ok(operator.clone()),
        Rule::Shift => to_euler(&on_falling_powers(operator)?),
        _ => to_euler(operator),
    }
}

fn of_euler(euler: &Terms) -> Result<Vec<Polynomial>> {
    let recurrence = Recurrence::new(&inverted(euler))?;
    let mut roots = integer_roots(&recurrence.indicial)?;
    roots.retain(|root, _| !root.is_positive());
    // The lowest term of a solution is at an exponent at 0, so one of those must come before the end.
    if let (Some(first), Some((_, at_zero))) = (roots.keys().next(), recurrence.higher.last())
        && integer_roots(at_zero)?.range(first..=&Integer::ZERO).next().is_none()
    {
        return Ok(Vec::new());
    }
    let polynomial = |solution: Coefficients| {
        let term = |(index, value): (Integer, _)| {
            Ok((Monomial::new(0, limits::exponent((-index).to_u64().unwrap_or(u64::MAX))?), value))
        };
        let terms = RationalTerms::sum_of(solution.into_iter().map(term).collect::<Result<_>>()?);
        terms.into_numerators().map(Polynomial::from_terms)
    };
    basis(&recurrence, &roots, Integer::ONE, None)?.into_iter().map(polynomial).collect()
}
