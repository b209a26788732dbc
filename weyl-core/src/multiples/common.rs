//! Least common left multiples and greatest common right divisors.
//!
//! Operands of like order go through their [`Sylvester`] matrix. If one has a far higher order, it is
//! first replaced by its remainder.

use super::division::remainder;
use super::module::Module;
use super::sylvester::Sylvester;
use crate::error::Result;
use crate::fraction::Fraction;
use crate::integral::Integral;
use crate::lifting::until_certified;
use crate::matrix::{Vectors, first_relation, is_quicker_without_primes};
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
        common_multiple(rule, a, b, true)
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
    if a == b {
        return Ok(primitive(a)?.primitive);
    }
    let Some([high, low]) = lopsided(a, b) else {
        return common_multiple(rule, a, b, false).map(|identity| identity.result);
    };
    // `U·high` is a multiple of `low` exactly if `U` annihilates the remainder of `high`.
    let rest = remainder(rule, &Fraction::from(high.clone()), &low.clone().into())?;
    let cofactor =
        if rest.is_zero() { Terms::one() } else { Module::companion(rule, low)?.annihilator(rest)? };
    Ok(primitive(&product::integral(rule, &cofactor, high, Algorithm::Auto)?)?.primitive)
}

/// The cofactors are in lowest terms only if they are asked for.
fn common_multiple(rule: Rule<'_>, a: &Terms, b: &Terms, with_cofactors: bool) -> Result<Identity> {
    if let Some(side) = [a, b].iter().position(|operand| operand.is_zero()) {
        return Identity::new(&Terms::default(), only(side));
    }
    let sylvester = Sylvester::new(rule, a, b)?;
    let certified = |relation: Terms| {
        let relation = if with_cofactors { primitive(&relation)?.primitive } else { relation };
        let [u, v] = sylvester.cofactors(&relation, sylvester.rows.len())?;
        let cofactors = [u, v.negated()];
        let multiple = sylvester.product(&cofactors, 0)?;
        let holds = !multiple.is_zero() && multiple == sylvester.product(&cofactors, 1)?;
        holds.then(|| Identity::new(&multiple, cofactors)).transpose()
    };
    if is_quicker_without_primes(&sylvester.rows) {
        return Ok(certified(first_relation(&sylvester.rows)?)?.expect("the relation is exact"));
    }
    let vectors = Vectors::new(&sylvester.rows)?;
    until_certified(|attempt| certified(vectors.guess_relation(0, attempt)?))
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
    let sylvester = Sylvester::new(rule, a, b)?;
    until_certified(|attempt| {
        let bound = sylvester.divisor_bound(attempt)?;
        // No combination of the rows is the operand of lower order, so that case is apart.
        let identity = match [a, b].iter().position(|operand| operand.order() == bound.order) {
            Some(side) => Identity::new([a, b][side], only(side))?,
            None if with_cofactors => {
                let relation = sylvester.with_powers(&bound)?.guess_relation(0, attempt)?;
                let cofactors = sylvester.cofactors(&primitive(&relation)?.primitive, bound.rows)?;
                let sum = sylvester.product(&cofactors, 0)?.add(&sylvester.product(&cofactors, 1)?);
                Identity::new(&sum, cofactors)?
            }
            None if bound.order == 0 => Identity::new(&Terms::one(), Default::default())?,
            None => {
                let divisor = sylvester.with_powers(&bound)?.guess_relation(bound.rows, attempt)?;
                Identity::new(&divisor, Default::default())?
            }
        };
        let divisor = &identity.result;
        let divides = |operand: &Terms| {
            remainder(rule, &Fraction::from(operand.clone()), &divisor.clone().into())
                .map(|rest| rest.is_zero())
        };
        let holds = !divisor.is_zero() && divisor.order() == bound.order && divides(a)? && divides(b)?;
        Ok(holds.then_some(identity))
    })
}
