//! Left division, left divisors and right multiples: the mirror images of the others under a
//! [`Reversal`].

use super::{div_rem, gcrd, lclm};
use crate::error::Result;
use crate::fraction::Fraction;
use crate::reversal::Reversal;
use crate::rule::Rule;
use crate::terms::Terms;

/// The quotient and the remainder with `a = b·quotient + remainder`.
pub(crate) fn left_div_rem(rule: Rule<'_>, a: &Fraction, b: &Fraction) -> Result<(Fraction, Fraction)> {
    let reversal = Reversal::new(rule);
    let (quotient, remainder) = div_rem(reversal.opposite(), &reversal.there(a)?, &reversal.there(b)?)?;
    Ok((reversal.back(&quotient)?, reversal.back(&remainder)?))
}

/// What an operation on the right gives if it is done on the left.
pub(crate) fn mirrored(
    operation: impl FnOnce(Rule<'_>, &Fraction, &Fraction) -> Result<Fraction>,
    rule: Rule<'_>,
    a: &Fraction,
    b: &Fraction,
) -> Result<Fraction> {
    let reversal = Reversal::new(rule);
    reversal.back(&operation(reversal.opposite(), &reversal.there(a)?, &reversal.there(b)?)?)
}

/// The monic greatest common left divisor.
pub(crate) fn gcld(rule: Rule<'_>, a: &Fraction, b: &Fraction) -> Result<Fraction> {
    mirrored_and_monic(gcrd, rule, a, b)
}

/// The monic least common right multiple.
pub(crate) fn lcrm(rule: Rule<'_>, a: &Fraction, b: &Fraction) -> Result<Fraction> {
    mirrored_and_monic(lclm, rule, a, b)
}

fn mirrored_and_monic(
    operation: fn(Rule<'_>, &Terms, &Terms) -> Result<Terms>,
    rule: Rule<'_>,
    a: &Fraction,
    b: &Fraction,
) -> Result<Fraction> {
    let monic = |rule: Rule<'_>, a: &Fraction, b: &Fraction| {
        Fraction::from(operation(rule, &a.parts()?.above, &b.parts()?.above)?).monic()
    };
    let result = mirrored(monic, rule, a, b)?;
    // The adjoint changes the sign of an odd power of the generator.
    Ok(if rule.is_differential() && result.order() % 2 == 1 { result.negated() } else { result })
}
