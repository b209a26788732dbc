//! Least common left multiples and greatest common right divisors.
//!
//! Operands of like order go through their [`Sylvester`] matrix. If one has a far higher order, it is
//! first replaced by its remainder.

use super::divisibility::{has_no_pseudo_remainder, has_no_remainder};
use super::division::remainder;
use super::module::Module;
use super::sylvester::Sylvester;
use crate::error::Result;
use crate::fraction::Fraction;
use crate::integral::Integral;
use crate::lifting::{Attempt, until_certified};
use crate::matrix::{Form, Guess, Wanted, bareiss};
use crate::polynomial::{Factored, PolynomialOver, primitive};
use crate::product::{self, Algorithm};
use crate::rule::Rule;
use crate::terms::Terms;

/// One order is far above another from this ratio on. The Sylvester matrix is then mostly a long
/// division, done again at every point.
const LOPSIDED_RATIO: u32 = 16;

/// `U·A = V·B = scale·result` for a multiple, and `U·A + V·B = scale·result` for a divisor.
pub(crate) struct Identity<T = Terms> {
    pub(crate) result: T,
    pub(crate) cofactors: [T; 2],
    pub(crate) scale: PolynomialOver<T>,
}

/// The operations that take another route with parameters than without. Their results are primitive.
pub(crate) trait CommonMultiples: Integral {
    fn lclm(rule: Rule<'_>, a: &Self, b: &Self) -> Result<Self>;
    fn gcrd(rule: Rule<'_>, a: &Self, b: &Self) -> Result<Self>;
    fn lclm_identity(rule: Rule<'_>, a: &Self, b: &Self) -> Result<Identity<Self>>;
    fn bezout(rule: Rule<'_>, a: &Self, b: &Self) -> Result<Identity<Self>>;
}

impl CommonMultiples for Terms {
    fn lclm(rule: Rule<'_>, a: &Self, b: &Self) -> Result<Self> {
        lclm(rule, a, b)
    }

    fn gcrd(rule: Rule<'_>, a: &Self, b: &Self) -> Result<Self> {
        gcrd(rule, a, b)
    }

    fn lclm_identity(rule: Rule<'_>, a: &Self, b: &Self) -> Result<Identity> {
        multiple_with_cofactors(rule, a, b)
    }

    fn bezout(rule: Rule<'_>, a: &Self, b: &Self) -> Result<Identity> {
        common_divisor(rule, a, b, true)
    }
}

impl Identity {
    fn new(combination: &Terms, cofactors: [Terms; 2]) -> Result<Self> {
        let Factored { content, primitive } = primitive(combination)?;
        Ok(Self { result: primitive, cofactors, scale: content })
    }
}

/// The cofactors 1 on this side and 0 on the other.
fn only(side: usize) -> [Terms; 2] {
    std::array::from_fn(|index| if index == side { Terms::one() } else { Terms::default() })
}

/// The operand of the higher order and the other, if their orders are far apart and neither is zero.
fn lopsided<'a>(a: &'a Terms, b: &'a Terms) -> Option<[&'a Terms; 2]> {
    let [high, low] = if a.order() >= b.order() { [a, b] } else { [b, a] };
    (!high.is_zero() && !low.is_zero() && high.order() / LOPSIDED_RATIO >= low.order()).then_some([high, low])
}

fn lclm(rule: Rule<'_>, a: &Terms, b: &Terms) -> Result<Terms> {
    if a.is_zero() || b.is_zero() {
        return Ok(Terms::default());
    }
    let multiple = match lopsided(a, b) {
        _ if a == b => a.clone(),
        Some([high, low]) => multiple_through_remainder(rule, high, low)?,
        None => multiple_through_matrix(rule, a, b)?,
    };
    Ok(primitive(&multiple)?.primitive)
}

/// `U·high` is a multiple of `low` exactly if `U` annihilates the remainder of `high`.
fn multiple_through_remainder(rule: Rule<'_>, high: &Terms, low: &Terms) -> Result<Terms> {
    let rest = remainder(rule, &Fraction::from(high.clone()), &low.clone().into())?;
    let cofactor =
        if rest.is_zero() { Terms::one() } else { Module::companion(rule, low)?.annihilator(rest)? };
    product::integral(rule, &cofactor, high, Algorithm::Auto)
}

fn multiple_through_matrix(rule: Rule<'_>, a: &Terms, b: &Terms) -> Result<Terms> {
    let sylvester = Sylvester::complete(rule, a, b)?;
    until_certified(|attempt| {
        let Guess { form, rows } = match exact_relation(&sylvester)? {
            Some(rows) => Guess { form: Form::Factors, rows },
            None => sylvester.guess_relation_or_multiple(attempt)?,
        };
        if form == Form::Factors {
            return Ok(certified_multiple(&sylvester, &rows)?.map(|(multiple, _)| multiple));
        }
        let divides = |operand: &Terms| has_no_pseudo_remainder(rule, &rows, operand);
        Ok((rows.order() == a.order() + b.order() && divides(a)? && divides(b)?).then_some(rows))
    })
}

fn multiple_with_cofactors(rule: Rule<'_>, a: &Terms, b: &Terms) -> Result<Identity> {
    if let Some(side) = [a, b].iter().position(|operand| operand.is_zero()) {
        return Identity::new(&Terms::default(), only(side));
    }
    let sylvester = Sylvester::complete(rule, a, b)?;
    let (multiple, cofactors) = until_certified(|attempt| {
        let guess = || sylvester.vectors.guess_relation(attempt);
        let relation = exact_relation(&sylvester)?.map_or_else(guess, Ok)?;
        certified_multiple(&sylvester, &primitive(&relation)?.primitive)
    })?;
    Identity::new(&multiple, cofactors)
}

/// The first relation, if it is quicker to find over the integers.
fn exact_relation(sylvester: &Sylvester<'_>) -> Result<Option<Terms>> {
    let is_quicker = sylvester.vectors.is_quicker_without_primes();
    is_quicker.then(|| bareiss::first_relation(&sylvester.exact_rows()?)).transpose()
}

/// `U·A` with `U` and `V`, if the relation makes it equal to `V·B`.
fn certified_multiple(sylvester: &Sylvester<'_>, relation: &Terms) -> Result<Option<(Terms, [Terms; 2])>> {
    let [u, v] = sylvester.cofactors(relation)?;
    let cofactors = [u, v.negated()];
    let multiple = sylvester.product(&cofactors, 0)?;
    let holds = !multiple.is_zero() && multiple == sylvester.product(&cofactors, 1)?;
    Ok(holds.then_some((multiple, cofactors)))
}

pub(crate) fn gcrd(rule: Rule<'_>, a: &Terms, b: &Terms) -> Result<Terms> {
    if a == b {
        return Ok(primitive(a)?.primitive);
    }
    // A dense operand is cheaper to find coprime at one point than to divide.
    match lopsided(a, b).filter(|[high, low]| low.order() == 0 || high.shape().len < high.order() as usize) {
        Some([high, low]) => {
            let rest = remainder(rule, &Fraction::from(high.clone()), &low.clone().into())?;
            gcrd(rule, low, &rest.parts()?.above)
        }
        None => common_divisor(rule, a, b, false).map(|identity| identity.result),
    }
}

/// The cofactors, which are far larger than the divisor, are right only if they are asked for.
fn common_divisor(rule: Rule<'_>, a: &Terms, b: &Terms, with_cofactors: bool) -> Result<Identity> {
    if let Some(side) = [b, a].iter().position(|other| other.is_zero()) {
        return Identity::new([a, b][side], only(side));
    }
    let complete = Sylvester::complete(rule, a, b)?;
    until_certified(|attempt| {
        // The orders of the multiple and the divisor add up to those of the operands.
        let multiple_order = complete.multiple_bound(attempt);
        let order = a.order() + b.order() - multiple_order;
        // The rows below the multiple span the divisor, unless that is the operand of lower order.
        let spanning = |lowest: u32| Sylvester::new(rule, [a, b], lowest, multiple_order - 1);
        let identity = match [a, b].iter().position(|operand| operand.order() == order) {
            Some(side) => Identity::new([a, b][side], only(side))?,
            None if with_cofactors => combined(&spanning(order + 1)?, attempt)?,
            None if order == 0 => Identity::new(&Terms::one(), Default::default())?,
            None => {
                let rest = spanning(0)?.vectors.guess(Wanted::Rest { len: order as usize + 1 }, attempt)?;
                Identity::new(&rest.rows, Default::default())?
            }
        };
        let divisor = &identity.result;
        let divides = |operand: &Terms| has_no_remainder(rule, operand, divisor);
        let holds = !divisor.is_zero() && divisor.order() == order && divides(a)? && divides(b)?;
        Ok(holds.then_some(identity))
    })
}

/// Probably the combination `U·A + V·B` that has only the orders that were cut off the rows.
fn combined(sylvester: &Sylvester<'_>, attempt: Attempt) -> Result<Identity> {
    let relation = primitive(&sylvester.vectors.guess_relation(attempt)?)?.primitive;
    let cofactors = sylvester.cofactors(&relation)?;
    let sum = sylvester.combination(&cofactors)?;
    if sum.leading_integer().is_positive() {
        // Either sign satisfies the identity. Programs see the cofactors, so the scale is always negative.
        return Identity::new(&sum.negated(), cofactors.map(|cofactor| cofactor.negated()));
    }
    Identity::new(&sum, cofactors)
}
