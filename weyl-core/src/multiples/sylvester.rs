//! The Sylvester matrix of two operators: the `G^i·A` and `G^j·B` up to some order.
//!
//! Up to the sum of their orders, its first relation is their least common left multiple, and its rows span
//! their right divisor. With `B` alone on its side, a relation is a division.

use super::rows::{self, Origin, Rows};
use crate::error::Result;
use crate::lifting::Attempt;
use crate::matrix::{Guess, Vectors, Wanted, check_size};
use crate::product::{self, Algorithm};
use crate::rule::Rule;
use crate::terms::{Monomial, Terms};

pub(super) struct Sylvester<'a> {
    rule: Rule<'a>,
    operands: [&'a Terms; 2],
    /// Lowest order first, and `A` before `B`.
    origins: Vec<Origin>,
    pub(super) vectors: Vectors<Rows>,
}

impl<'a> Sylvester<'a> {
    /// The rows up to order `highest`, which is at least that of each operand. The orders below `lowest` are
    /// cut off.
    pub(super) fn new(rule: Rule<'a>, operands: [&'a Terms; 2], lowest: u32, highest: u32) -> Result<Self> {
        let [a, b] = operands;
        let count = f64::from(highest - a.order()) + f64::from(highest - b.order()) + 2.0;
        check_size(count, f64::from(highest - lowest) + 1.0, 0.0)?;
        let of_side =
            |side: usize| (0..=highest - operands[side].order()).map(move |power| Origin { side, power });
        let mut origins: Vec<_> = of_side(0).chain(of_side(1)).collect();
        origins.sort_by_key(|origin| operands[origin.side].order() + origin.power);
        Ok(Self { rule, operands, vectors: rows::vectors(rule, &operands, &origins, lowest)?, origins })
    }

    /// All rows up to the sum of the orders, whole.
    pub(super) fn complete(rule: Rule<'a>, a: &'a Terms, b: &'a Terms) -> Result<Self> {
        Self::new(rule, [a, b], 0, a.order() + b.order())
    }

    pub(super) fn exact_rows(&self) -> Result<Vec<Terms>> {
        rows::exact(self.rule, &self.operands, &self.origins)
    }

    /// `U` and `V`, from the factors of the rows.
    pub(super) fn cofactors(&self, relation: &Terms) -> Result<[Terms; 2]> {
        let mut sides = [Vec::new(), Vec::new()];
        for (index, factor) in relation.rows() {
            let Origin { side, power } = self.origins[index as usize];
            let denominator = self.rule.denominator(Monomial::new(power, self.operands[side].degree()));
            sides[side].push((power, if denominator == 1 { factor } else { factor.scaled(&denominator)? }));
        }
        Ok(sides.map(Terms::from_rows))
    }

    /// `U·A` for side 0, and `V·B` for side 1.
    pub(super) fn product(&self, cofactors: &[Terms; 2], side: usize) -> Result<Terms> {
        let (cofactor, operand) = (&cofactors[side], self.operands[side]);
        let product = product::integral(self.rule, cofactor, operand, Algorithm::Auto)?;
        let denominator = self.rule.denominator(Monomial::new(cofactor.order(), operand.degree()));
        Ok(if denominator == 1 { product } else { product.divided_exactly(&denominator) })
    }

    /// `U·A + V·B`
    pub(super) fn combination(&self, cofactors: &[Terms; 2]) -> Result<Terms> {
        Ok(self.product(cofactors, 0)?.add(&self.product(cofactors, 1)?))
    }

    /// The first relation, or `U·A` if a large common factor makes that much the smaller. It is the latter only
    /// for operands that have no common divisor.
    pub(super) fn guess_relation_or_multiple(&self, attempt: Attempt) -> Result<Guess> {
        let chosen: Vec<_> = self.origins.iter().map(|origin| origin.side == 0).collect();
        self.vectors.guess(Wanted::FactorsOrSum { chosen: &chosen }, attempt)
    }

    /// No common multiple has a lower order, by the rank of the complete matrix at one point.
    pub(super) fn multiple_bound(&self, attempt: Attempt) -> u32 {
        let Origin { side, power } = self.origins[self.vectors.independent(attempt)];
        self.operands.map(Terms::order).into_iter().fold(self.operands[side].order() + power, u32::max)
    }
}
