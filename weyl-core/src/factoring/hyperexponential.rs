//! The solutions of a differential operator whose logarithmic derivative is rational, by Beke's method.

use std::ops::ControlFlow;

use rug::Rational;

use super::choices::{Behaviour, Choices, Family, Visitor};
use crate::balanced::balanced;
use crate::error::Result;
use crate::fraction::Fraction;
use crate::multiples::with_generator;
use crate::polynomial::Polynomial;
use crate::rule::Rule;
use crate::solutions::{Germ, Place, polynomial_solutions};
use crate::terms::{Monomial, RationalTerms, Terms};

const RULE: Rule<'_> = Rule::Derivative;

/// A solution is `exp(∫ Σ parts)` times a polynomial, whose degree is what the exponents leave over.
pub(super) fn families<T>(
    operator: &Terms,
    choices: &mut Choices,
    visit: Visitor<'_, T>,
) -> Result<ControlFlow<T>> {
    let mut points = Vec::new();
    // Infinity comes first, since it needs no algebraic numbers, and may allow nothing.
    for place in Place::of(operator)?.iter().rev() {
        points.push(behaviours(operator, place, i64::MAX)?);
        if points.last().is_some_and(Vec::is_empty) {
            break;
        }
    }
    let leaves_a_degree = |_, exponent: &Rational| exponent.is_integer() && *exponent <= 0;
    choices.try_each(&points, leaves_a_degree, |chosen| {
        let ratio = balanced(chosen.iter().map(|behaviour| Ok(behaviour.part.clone())), Fraction::add)?
            .unwrap_or_default();
        let functions: Vec<_> = polynomial_solutions(RULE, &twisted(operator, &ratio)?)?
            .into_iter()
            .map(Fraction::from)
            .collect();
        if functions.is_empty() { Ok(ControlFlow::Continue(())) } else { visit(Family { ratio, functions }) }
    })
}

/// The operator for the solutions divided by `exp(∫ ratio)`.
fn twisted(operator: &Terms, ratio: &Fraction) -> Result<Terms> {
    with_generator(RULE, operator, &Fraction::one().raised(1).add(ratio)?)
}

/// The polar parts at a place that a logarithmic derivative of a slope below `bound` can have. Of residues
/// that differ by integers, only the least counts, since the polynomial makes up for the rest.
fn behaviours(operator: &Terms, place: &Place, bound: i64) -> Result<Vec<Behaviour>> {
    let germ = Germ::new(operator, place)?;
    let mut found = Vec::new();
    for residue in residues(&germ)? {
        found.push(match place {
            Place::Infinity => Behaviour {
                part: Fraction::default(),
                exponent: residue.as_constant().unwrap_or_default(),
                degree: 0,
            },
            Place::Finite(base) => {
                let numerator = Fraction::from(residue).times(&base.derivative().into(), RULE)?;
                behaviour(
                    Fraction::from_coprime(base, Terms::one())
                        .with_numerator(germ.field().remainder(numerator.numerator())?)?,
                )?
            }
        });
    }
    let slopes = germ.irregular_edges().into_iter().filter(|edge| edge.slope.is_integer());
    for slope in slopes.filter_map(|edge| edge.slope.numer().to_i64()).filter(|&slope| slope < bound) {
        let scale = match place {
            Place::Infinity => Fraction::from(Polynomial::term(&1.into(), slope as u32)),
            Place::Finite(base) => Fraction::from_coprime(&base.pow(slope as u32)?, Terms::one()),
        };
        for root in germ.field().roots(&germ.edge_polynomial(slope)?)? {
            let leading = scale.times(&root.into(), RULE)?;
            for lower in behaviours(&twisted(operator, &leading)?, place, slope)? {
                found.push(Behaviour { part: lower.part.add(&leading)?, ..lower });
            }
        }
    }
    Ok(found)
}

/// The exponents that lie in the field of the place, the least of each class modulo the integers.
fn residues(germ: &Germ<'_>) -> Result<Vec<RationalTerms>> {
    let exponents = germ.exponents()?;
    let mut all: Vec<_> =
        exponents.rational.iter().map(|root| RationalTerms::term(Monomial::ONE, &root.value)).collect();
    if exponents.others.order() > 0 {
        all.extend(germ.field().roots(&exponents.others)?);
    }
    let is_above = |a: &RationalTerms, b: &RationalTerms| {
        a.add(&b.negated()).as_constant().is_some_and(|gap| gap.is_integer() && gap > 0)
    };
    Ok(all.iter().filter(|own| !all.iter().any(|other| is_above(own, other))).cloned().collect())
}

/// A part with a simple pole, whose residues add up to its coefficient of `1/x` at infinity.
fn behaviour(part: Fraction) -> Result<Behaviour> {
    let parts = part.parts()?;
    let is_slow = !part.is_zero() && parts.above.degree() + 1 == parts.below.degree();
    let exponent = if is_slow {
        (parts.above.leading_row().leading(), parts.below.leading()).into()
    } else {
        Rational::new()
    };
    Ok(Behaviour { part, exponent, degree: 0 })
}
