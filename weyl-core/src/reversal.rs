//! For each ring a map that reverses products. It turns a question about left factors into one
//! about right factors.
//!
//! For `D` and `θ` it is the adjoint. For `S` it sends `n` to `-n`. For `Q` it keeps both letters, and
//! leads to the ring with the inverse ratio. Applied twice, it gives back the operator.

use rug::Rational;

use crate::error::Result;
use crate::fraction::Fraction;
use crate::polynomial::{Polynomial, shift_rows};
use crate::product::normal_order;
use crate::rule::Rule;
use crate::terms::{RationalTerms, Terms};

/// The way to the opposite ring and back.
pub(crate) struct Reversal<'a> {
    rule: Rule<'a>,
    inverse_ratio: Option<Rational>,
}

impl<'a> Reversal<'a> {
    pub(crate) fn new(rule: Rule<'a>) -> Self {
        let inverse_ratio = if let Rule::Dilation(ratio) = rule { Some(ratio.clone().recip()) } else { None };
        Self { rule, inverse_ratio }
    }

    /// The rule that the images obey.
    pub(crate) fn opposite(&self) -> Rule<'_> {
        self.inverse_ratio.as_ref().map_or(self.rule, Rule::Dilation)
    }

    pub(crate) fn there(&self, operator: &Fraction) -> Result<Fraction> {
        reversed(operator, self.opposite())
    }

    pub(crate) fn back(&self, image: &Fraction) -> Result<Fraction> {
        reversed(image, self.rule)
    }
}

/// The image in the ring with this rule.
pub(crate) fn reversed(operator: &Fraction, rule: Rule<'_>) -> Result<Fraction> {
    let numerator = operator.numerator();
    let image = match rule {
        Rule::Derivative => numerator
            .map_linear(|terms| normal_order(&terms.negated_where(|monomial| monomial.order % 2 == 1)))?,
        // `x^a·P(θ)` becomes `x^a·P(-θ - 1 - a)`.
        Rule::Euler => numerator.map_linear(|terms| {
            Ok(shift_rows(&terms.transposed().mirrored(), |a| i64::from(a) + 1)?.transposed())
        })?,
        Rule::Shift => numerator.map_linear(|terms| shift_rows(&terms.mirrored(), i64::from))?,
        Rule::Dilation(_) => dilated_by_order(numerator, rule)?,
    };
    if !operator.has_denominator() {
        return Ok(image.into());
    }
    let below = operator.denominator();
    let below = if rule == Rule::Shift { Polynomial::from_terms(below.terms().mirrored()) } else { below };
    Fraction::from(image).times(&Fraction::from_coprime(&below, Terms::one()), rule)
}

/// Turns `p·Q^i` into `Q^i·p`.
fn dilated_by_order(operator: &RationalTerms, rule: Rule<'_>) -> Result<RationalTerms> {
    let mut terms = Vec::new();
    for (order, row) in Fraction::from(operator.clone()).coefficients()? {
        terms.extend(row.twisted(rule, order)?.raised(order).numerator().iter());
    }
    Ok(RationalTerms::sum_of(terms))
}
