//! Left division, left divisors and right multiples: the mirror images of the others under a
//! [`Reversal`].

use super::{CommonMultiples, div_rem};
use crate::error::Result;
use crate::fraction::FractionOver;
use crate::integral::Integral;
use crate::reversal::Reversal;
use crate::rule::Rule;

/// The quotient and the remainder with `a = b·quotient + remainder`.
pub(crate) fn left_div_rem<T: Integral>(
    rule: Rule<'_>,
    a: &FractionOver<T>,
    b: &FractionOver<T>,
) -> Result<(FractionOver<T>, FractionOver<T>)> {
    let reversal = Reversal::new(rule);
    let (quotient, remainder) = div_rem(reversal.opposite(), &reversal.there(a)?, &reversal.there(b)?)?;
    Ok((reversal.back(&quotient)?, reversal.back(&remainder)?))
}

/// What an operation on the right gives if it is done on the left.
pub(crate) fn mirrored<T: Integral>(
    operation: impl FnOnce(Rule<'_>, &FractionOver<T>, &FractionOver<T>) -> Result<FractionOver<T>>,
    rule: Rule<'_>,
    a: &FractionOver<T>,
    b: &FractionOver<T>,
) -> Result<FractionOver<T>> {
    let reversal = Reversal::new(rule);
    reversal.back(&operation(reversal.opposite(), &reversal.there(a)?, &reversal.there(b)?)?)
}

/// The monic greatest common left divisor.
pub(crate) fn gcld<T: CommonMultiples>(
    rule: Rule<'_>,
    a: &FractionOver<T>,
    b: &FractionOver<T>,
) -> Result<FractionOver<T>> {
    mirrored_and_monic(T::gcrd, rule, a, b)
}

/// The monic least common right multiple.
pub(crate) fn lcrm<T: CommonMultiples>(
    rule: Rule<'_>,
    a: &FractionOver<T>,
    b: &FractionOver<T>,
) -> Result<FractionOver<T>> {
    mirrored_and_monic(T::lclm, rule, a, b)
}

fn mirrored_and_monic<T: Integral>(
    operation: fn(Rule<'_>, &T, &T) -> Result<T>,
    rule: Rule<'_>,
    a: &FractionOver<T>,
    b: &FractionOver<T>,
) -> Result<FractionOver<T>> {
    let monic = |rule: Rule<'_>, a: &FractionOver<T>, b: &FractionOver<T>| {
        FractionOver::<T>::from(operation(rule, &a.parts()?.above, &b.parts()?.above)?).monic()
    };
    let result = mirrored(monic, rule, a, b)?;
    // The adjoint changes the sign of an odd power of the generator.
    Ok(if rule.is_differential() && result.order() % 2 == 1 { result.negated() } else { result })
}
