//! For each ring a map that reverses products. It turns a question about left factors into one
//! about right factors.
//!
//! For `D` and `θ` it is the adjoint. For `S` it sends `n` to `-n`. For `Q` it keeps both letters, and
//! leads to the ring with the inverse ratio. If that is a parameter, it is inverted instead. Applied
//! twice, the map gives back the operator.

use rug::Rational;

use crate::balanced::balanced;
use crate::error::Result;
use crate::fraction::{FractionOver, PartsOver};
use crate::integral::Integral;
use crate::polynomial::{PolynomialOver, shift_rows, stack, unstack};
use crate::product::normal_order;
use crate::rule::Rule;
use crate::terms::Terms;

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

    pub(crate) fn there<T: Integral>(&self, operator: &FractionOver<T>) -> Result<FractionOver<T>> {
        reversed(operator, self.opposite())
    }

    pub(crate) fn back<T: Integral>(&self, image: &FractionOver<T>) -> Result<FractionOver<T>> {
        reversed(image, self.rule)
    }
}

/// The image in the ring with this rule.
pub(crate) fn reversed<T: Integral>(operator: &FractionOver<T>, rule: Rule<'_>) -> Result<FractionOver<T>> {
    let PartsOver { below, above } = operator.parts()?;
    let (below, above) = match rule {
        Rule::Shift => (PolynomialOver::from_terms(below.terms().each(Terms::mirrored)), above),
        Rule::SymbolicDilation => unstack(&stack(&below, &above).with_inverse_ratio()),
        _ => (below, above),
    };
    let image = match rule {
        Rule::Derivative => above
            .try_each(|part| normal_order(&part.negated_where(|monomial| monomial.order % 2 == 1)))?
            .into(),
        // `x^a·P(θ)` becomes `x^a·P(-θ - 1 - a)`.
        Rule::Euler => above
            .try_each(|part| {
                Ok(shift_rows(&part.transposed().mirrored(), |a| i64::from(a) + 1)?.transposed())
            })?
            .into(),
        Rule::Shift => above.try_each(|part| shift_rows(&part.mirrored(), i64::from))?.into(),
        // `p·Q^i` becomes `Q^i·p`.
        Rule::Dilation(_) | Rule::SymbolicDilation => {
            let rows = above
                .rows()
                .map(|(order, row)| Ok(FractionOver::from(row).twisted(rule, order)?.raised(order)));
            balanced(rows, FractionOver::add)?.unwrap_or_default()
        }
    };
    FractionOver::times(&image, &FractionOver::from_coprime(&below, T::one()), rule)
}
