//! The Sylvester matrix of two operators: the `G^i·A` and `G^j·B` up to the sum of their orders.
//! Its first relation is their least common left multiple, and its rows span their right divisor.

use crate::error::Result;
use crate::integral::Integral;
use crate::lifting::Attempt;
use crate::matrix::{Vectors, check_size};
use crate::product::{self, Algorithm};
use crate::rule::Rule;
use crate::terms::{Monomial, Terms};

/// `G^i·operator` for each `i` below `count`, each times the rule's denominator.
pub(super) fn left_multiples<T: Integral>(rule: Rule<'_>, operator: &T, count: u32) -> Result<Vec<T>> {
    let generator = T::generator_power(1);
    let mut multiples: Vec<T> = Vec::new();
    for _ in 0..count {
        let next = multiples.last().map(|last| generator.product(last, rule));
        multiples.push(next.unwrap_or_else(|| Ok(operator.clone()))?);
    }
    Ok(multiples)
}

pub(super) struct Sylvester<'a> {
    rule: Rule<'a>,
    operands: [&'a Terms; 2],
    /// Lowest order first.
    pub(super) rows: Vec<Terms>,
    origins: Vec<Origin>,
}

/// A row is `G^power` times the operand on this side.
#[derive(Clone, Copy)]
struct Origin {
    side: usize,
    power: u32,
}

/// What the rank at one point proves about the greatest common right divisor.
pub(super) struct DivisorBound {
    /// The divisor has at most this order.
    pub(super) order: u32,
    /// If it has exactly that order, so many rows span it.
    pub(super) rows: usize,
}

impl<'a> Sylvester<'a> {
    pub(super) fn new(rule: Rule<'a>, a: &'a Terms, b: &'a Terms) -> Result<Self> {
        let size = f64::from(a.order()) + f64::from(b.order()) + 2.0;
        check_size(size, size, f64::from(a.degree().max(b.degree())))?;
        let mut rows = Vec::new();
        for (side, (own, other)) in [(a, b), (b, a)].into_iter().enumerate() {
            let origins = (0..).map(|power| Origin { side, power });
            rows.extend(origins.zip(left_multiples(rule, own, other.order() + 1)?));
        }
        rows.sort_by_key(|(_, row)| row.order());
        let (origins, rows) = rows.into_iter().unzip();
        Ok(Self { rule, operands: [a, b], rows, origins })
    }

    /// `U` and `V`, from the factors of the first `count` rows.
    pub(super) fn cofactors(&self, relation: &Terms, count: usize) -> Result<[Terms; 2]> {
        let mut sides = [Vec::new(), Vec::new()];
        for (index, factor) in relation.rows().filter(|(index, _)| (*index as usize) < count) {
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

    /// The orders of the multiple and the divisor add up to those of the operands.
    pub(super) fn divisor_bound(&self, attempt: Attempt) -> Result<DivisorBound> {
        let [a, b] = self.operands.map(Terms::order);
        let of_multiple = self.rows[Vectors::new(&self.rows)?.independent(attempt)].order().max(a.max(b));
        Ok(DivisorBound {
            order: a + b - of_multiple,
            rows: self.rows.partition_point(|row| row.order() < of_multiple),
        })
    }

    /// The rows that span the divisor, then the powers of `G` that it is made of.
    pub(super) fn with_powers(&self, bound: &DivisorBound) -> Result<Vectors> {
        Vectors::followed_by_units(&self.rows[..bound.rows], bound.order as usize + 1)
    }
}
