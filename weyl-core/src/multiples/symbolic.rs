//! Common multiples and divisors with parameters. They hold for generic values of those.

use super::common::{CommonMultiples, Identity};
use super::divisibility::has_no_remainder;
use super::division::{div_rem, quotient, remainder};
use super::module::Module;
use super::rows::left_multiples;
use crate::error::Result;
use crate::fraction::FractionOver;
use crate::integral::Integral;
use crate::lifting::until_certified;
use crate::matrix::check_size;
use crate::polynomial::{Multi, PolynomialOver, guess_relation, independent};
use crate::rule::Rule;
use crate::terms::Monomial;

type Fraction = FractionOver<Multi>;

impl CommonMultiples for Multi {
    /// The least operator that annihilates the remainders of 1 modulo both operands, side by side.
    fn lclm(rule: Rule<'_>, a: &Self, b: &Self) -> Result<Self> {
        let (a, b) = (a.factored()?.primitive, b.factored()?.primitive);
        match [&a, &b].iter().position(|operand| operand.order() == 0) {
            _ if a.is_zero() || b.is_zero() => return Ok(Self::default()),
            Some(trivial) => return Ok([b, a][trivial].clone()),
            None => check_size(f64::from(a.order() + b.order()), f64::from(a.order() + b.order()), 0.0)?,
        }
        let (first, second) = (Module::companion(rule, &a)?, Module::companion(rule, &b)?);
        let (only_first, only_second) = first.denominator.cofactors(&second.denominator)?;
        let moved =
            second.images.iter().map(|image| only_first.times(&image.shifted(Monomial::new(a.order(), 0))));
        let images =
            first.images.iter().map(|image| only_second.times(image)).chain(moved).collect::<Result<_>>()?;
        let both = Module { rule, denominator: first.denominator.mul(&only_second)?, images };
        both.annihilator(Self::one().add(&Self::generator_power(a.order())).into())
    }

    /// One division, and then the route for numbers: the rank of the Sylvester matrix at a point bounds the
    /// order, its rows give a guess, and two exact divisions confirm it.
    fn gcrd(rule: Rule<'_>, a: &Self, b: &Self) -> Result<Self> {
        let (high, low) = if a.order() >= b.order() && !a.is_zero() { (a, b) } else { (b, a) };
        if low.is_zero() {
            return Ok(high.factored()?.primitive);
        }
        let rest = remainder(rule, &Fraction::from(high.clone()), &low.clone().into())?
            .parts()?
            .above
            .factored()?
            .primitive;
        if rest.order() == 0 {
            return Ok(if rest.is_zero() { low.factored()?.primitive } else { Self::one() });
        }
        until_certified(|attempt| {
            // With a divisor of order `g`, the rows below the order `total - g` are independent.
            let total = low.order() + rest.order();
            let mut rows =
                [left_multiples(rule, low, rest.order() + 1)?, left_multiples(rule, &rest, low.order() + 1)?]
                    .concat();
            rows.sort_by_key(Self::order);
            let multiple_order = rows[independent(&rows, attempt)?].order().max(low.order());
            let order = total - multiple_order;
            rows.retain(|row| row.order() < multiple_order);
            let first_power = rows.len();
            rows.extend((0..=order).map(Self::generator_power));
            let divisor = match order {
                0 => Self::one(),
                _ if order == rest.order() => rest.clone(),
                _ => guess_relation(&rows, first_power, attempt)?.factored()?.primitive,
            };
            let holds = !divisor.is_zero()
                && divisor.order() == order
                && has_no_remainder(rule, low, &divisor)?
                && has_no_remainder(rule, &rest, &divisor)?;
            Ok(holds.then_some(divisor))
        })
    }

    fn lclm_identity(rule: Rule<'_>, a: &Self, b: &Self) -> Result<Identity<Self>> {
        let multiple = Self::lclm(rule, a, b)?;
        let cofactor = |operand: &Self| match operand.is_zero() {
            true => Ok(Fraction::one()),
            false => quotient(rule, &multiple.clone().into(), &operand.clone().into()),
        };
        over_one_denominator([cofactor(a)?, cofactor(b)?], multiple)
    }

    /// By the extended Euclidean algorithm.
    fn bezout(rule: Rule<'_>, a: &Self, b: &Self) -> Result<Identity<Self>> {
        let mut earlier = [a.clone().into(), Fraction::one(), Fraction::default()];
        let mut later = [b.clone().into(), Fraction::default(), Fraction::one()];
        while !later[0].is_zero() {
            let (factor, rest) = div_rem(rule, &earlier[0], &later[0])?;
            let [u, v] = [1, 2].map(|side| earlier[side].sub(&factor.times(&later[side], rule)?));
            earlier = std::mem::replace(&mut later, [rest, u?, v?]);
        }
        let [combination, u, v] = earlier;
        let divisor = combination.parts()?.above.factored()?.primitive;
        let scale = if divisor.is_zero() {
            Fraction::one()
        } else {
            quotient(rule, &divisor.clone().into(), &combination)?
        };
        over_one_denominator([scale.times(&u, rule)?, scale.times(&v, rule)?], divisor)
    }
}

fn over_one_denominator(cofactors: [Fraction; 2], result: Multi) -> Result<Identity<Multi>> {
    let [u, v] = [cofactors[0].parts()?, cofactors[1].parts()?];
    let scale: PolynomialOver<Multi> = u.below.lcm(&v.below)?;
    let cofactors = [
        scale.divided_exactly(&u.below)?.times(&u.above)?,
        scale.divided_exactly(&v.below)?.times(&v.above)?,
    ];
    Ok(Identity { result, cofactors, scale })
}
