//! Right factors from the solutions of larger systems: the exterior square, and the eigenring.

use std::ops::ControlFlow;

use super::choices::{Family, Finding};
use super::effort::Effort;
use super::first_order::families;
use crate::error::Result;
use crate::fraction::Fraction;
use crate::multiples::{Uncoupled, gcrd, is_right_divisible, remainder, substituted_generator};
use crate::polynomial::{Polynomial, numeric_relation, primitive};
use crate::rule::Rule;
use crate::solutions::{apply, rational_solutions};
use crate::terms::Terms;

const RULE: Rule<'_> = Rule::Derivative;

/// A right factor of order 2. Its minors `w01`, `w02` and `w12` are rational multiples of its Wronskian,
/// so they are a solution of order 1 of the exterior square, and the factor is `w01·D² - w02·D + w12`.
pub(super) fn of_order_two(operator: &Terms, effort: Effort) -> Result<Finding<Terms>> {
    let system = Uncoupled::exterior_square(operator)?;
    let (mut minors, mut is_exhaustive) = (Vec::new(), true);
    let finding = families(RULE, &system.operator, effort, &mut |Family { ratio, functions }| {
        if minors.is_empty() {
            minors = (0..3).map(|index| system.coordinate(index)).collect::<Result<_>>()?;
        }
        // Among several functions, only some combination might belong to a factor.
        is_exhaustive &= functions.len() == 1;
        let generator = Fraction::one().raised(1).add(&ratio)?;
        for function in &functions {
            let mut candidate = Fraction::default();
            for (order, minor) in (0..3).rev().zip(&minors) {
                let value = apply(RULE, &substituted_generator(RULE, minor, &generator)?, function)?;
                candidate = candidate.add(&if order == 1 { value.negated() } else { value }.raised(order))?;
            }
            let candidate = primitive(&candidate.parts()?.above)?.primitive;
            if candidate.order() == 2 && is_right_divisible(RULE, operator, &candidate)? {
                return Ok(ControlFlow::Break(candidate));
            }
        }
        Ok(ControlFlow::Continue(()))
    })?;
    Ok(if matches!(finding, Finding::Absent) && !is_exhaustive { Finding::Unknown } else { finding })
}

/// A proper right factor from an operator that maps the solutions to themselves, after Singer. If its
/// minimal polynomial has a proper factor, the kernel of that is a smaller space of solutions.
pub(super) fn from_eigenring(operator: &Terms) -> Result<Option<Terms>> {
    let system = Uncoupled::endomorphisms(operator)?;
    let solutions = rational_solutions(RULE, &system.operator)?;
    if solutions.len() == 1 {
        return Ok(None);
    }
    let coordinates =
        (0..operator.order()).map(|index| system.coordinate(index)).collect::<Result<Vec<_>>>()?;
    let map = |solution: &Fraction| {
        let mut terms = (0..)
            .zip(&coordinates)
            .map(|(order, coordinate)| apply(RULE, coordinate, solution).map(|value| value.raised(order)));
        terms.try_fold(Fraction::default(), |sum, term| sum.add(&term?))
    };
    let maps = echelon_basis(&solutions.iter().map(map).collect::<Result<Vec<_>>>()?)?;
    let pairs = maps
        .iter()
        .enumerate()
        .flat_map(|(index, a)| maps[..index].iter().flat_map(move |b| [a.add(b), a.sub(b)]));
    for map in maps.iter().cloned().map(Ok).chain(pairs) {
        if let Some(factor) = kernel(operator, &map?)? {
            return Ok(Some(factor));
        }
    }
    Ok(None)
}

/// A basis of the same span over Q, in which no map has the leading term of another. Where a factor is
/// repeated, almost every map has an irreducible minimal polynomial, and the sparse ones are the exceptions.
fn echelon_basis(maps: &[Fraction]) -> Result<Vec<Fraction>> {
    let without_pivot = |map: &Fraction, pivot: &Fraction| {
        let (place, leading) = pivot.numerator().iter().next().expect("the maps are independent");
        match map.numerator().iter().find(|(monomial, _)| *monomial == place) {
            Some((_, value)) => map.sub(&pivot.scaled(&(value / leading))?),
            None => Ok(map.clone()),
        }
    };
    let (below, mut cleared) = over_common_denominator(maps)?;
    for index in 0..cleared.len() {
        let pivot = cleared[index].clone();
        for other in (0..cleared.len()).filter(|&other| other != index) {
            cleared[other] = without_pivot(&cleared[other], &pivot)?;
        }
    }
    cleared.iter().map(|map| Fraction::new(&below, &map.parts()?.above)).collect()
}

/// The least common denominator, and the operators multiplied by it.
fn over_common_denominator(operators: &[Fraction]) -> Result<(Polynomial, Vec<Fraction>)> {
    let below =
        operators.iter().try_fold(Polynomial::one(), |common, each| common.lcm(&each.denominator()))?;
    let factor = Fraction::from(below.clone());
    Ok((below, operators.iter().map(|each| factor.times(each, RULE)).collect::<Result<_>>()?))
}

/// The annihilator of the kernel of a proper factor of the minimal polynomial of `map`, if there is one.
fn kernel(operator: &Terms, map: &Fraction) -> Result<Option<Terms>> {
    let (modulus, mut powers) = (operator.clone().into(), vec![Fraction::one()]);
    for index in 0..operator.order() as usize {
        powers.push(remainder(RULE, &map.times(&powers[index], RULE)?, &modulus)?);
    }
    let (_, cleared) = over_common_denominator(&powers)?;
    let minimal =
        numeric_relation(&cleared.iter().map(|power| power.numerator().clone()).collect::<Vec<_>>())?;
    let Some(factor) =
        minimal.irreducible_factors()?.into_iter().find(|factor| factor.base.degree() < minimal.degree())
    else {
        return Ok(None);
    };
    let mut terms =
        factor.base.iter().map(|(degree, value)| powers[degree as usize].scaled(&value.to_integer().into()));
    let value = terms.try_fold(Fraction::default(), |sum, term| sum.add(&term?))?;
    gcrd(RULE, operator, &value.parts()?.above).map(Some)
}
