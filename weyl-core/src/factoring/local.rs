//! Right factors from local solutions, after van Hoeij: a solution that belongs to a factor has a smaller
//! annihilator, which guessing finds and an exact common divisor confirms.

use rug::Rational;

use crate::conversion::{to_derivative, to_euler};
use crate::error::{ErrorKind, Result};
use crate::guessing::{Kind, Limits, guess};
use crate::multiples::{compose, gcrd};
use crate::rule::Rule;
use crate::solutions::{LocalSolution, Place, inverted, local_basis, moved_to_zero, with_offset};
use crate::terms::Terms;

/// A proper right factor of an operator in `D` that so many terms at a rational place show.
pub(super) fn right_factor(operator: &Terms, place: &Place, terms: usize) -> Result<Option<Terms>> {
    let euler = moved_to_zero(operator, place)?;
    let Some(least) = local_basis(&euler, 0)?.first().map(|solution| solution.exponent().clone().floor())
    else {
        return Ok(None);
    };
    let mut tried = Vec::new();
    for solution in local_basis(&with_offset(&euler, &least)?, terms)?.iter().rev() {
        let Some((exponent, series)) = leading_series(solution).filter(|found| !tried.contains(found)) else {
            continue;
        };
        let limits = Limits { max_order: operator.order() as usize - 1, ..Limits::default() };
        match guess(Kind::Differential, &series, 0, limits) {
            Ok(guessed) => {
                let local = with_offset(&to_euler(&guessed.operator)?, &-(exponent.clone() + &least))?;
                let common = gcrd(Rule::Derivative, operator, &moved_back(&local, place)?)?;
                if common.order() > 0 {
                    return Ok(Some(common));
                }
            }
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            Err(error) => return Err(error),
        }
        tried.push((exponent, series));
    }
    Ok(None)
}

/// The factor of the highest power of the logarithm, which is a solution too: its exponent, and its
/// coefficients from a first one of 1 on.
fn leading_series(solution: &LocalSolution) -> Option<(Rational, Vec<Rational>)> {
    let highest = solution.terms().iter().map(|term| term.logarithms).max()?;
    let first = solution.terms().iter().find(|term| term.logarithms == highest)?;
    let coefficients =
        (0u32..).map_while(|step| solution.coefficient(first.exponent.clone() + step, highest));
    Some((first.exponent.clone(), coefficients.map(|value| value / &first.coefficient).collect()))
}

/// Undoes [`moved_to_zero`].
fn moved_back(euler: &Terms, place: &Place) -> Result<Terms> {
    match place {
        Place::Infinity => to_derivative(&inverted(euler)),
        Place::Finite(polynomial) => {
            compose(Rule::Derivative, &to_derivative(euler)?, &polynomial.clone().into())
        }
    }
}
