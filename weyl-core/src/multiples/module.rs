//! A vector space over Q(x) on which the generator acts, and the least operator that annihilates a
//! vector of it. A vector is a [`Fraction`] whose order is the coordinate.

use crate::error::Result;
use crate::fraction::{Fraction, Parts};
use crate::matrix::{check_size, combination, first_relation};
use crate::polynomial::{Polynomial, primitive};
use crate::rule::Rule;
use crate::terms::{Monomial, Terms};

pub(super) struct Module<'a> {
    pub(super) rule: Rule<'a>,
    pub(super) denominator: Polynomial,
    /// The generator applied to each basis vector, times the denominator.
    pub(super) images: Vec<Terms>,
}

impl<'a> Module<'a> {
    /// The remainders modulo an operator of positive order, with the basis `1, G, G², …`.
    pub(super) fn companion(rule: Rule<'a>, operator: &Terms) -> Self {
        let (order, denominator) = (operator.order(), operator.leading_row());
        let mut images: Vec<_> =
            (1..order).map(|next| denominator.terms().shifted(Monomial::new(next, 0))).collect();
        images.push(operator.below_order(order).negated());
        Self { rule, denominator, images }
    }

    /// The generator applied to a vector.
    pub(super) fn advance(&self, vector: &Fraction) -> Result<Fraction> {
        if !self.rule.is_differential() {
            let Parts { below, above } = vector.twisted(self.rule, 1)?.parts()?;
            return Fraction::new(&below.mul(&self.denominator)?, &combination(&above, &self.images)?);
        }
        // With `δ(below)/below = w/s`, the denominator grows by the least common multiple of `s` and ours.
        let Parts { below, above } = vector.parts()?;
        let (s, w) = below.cofactors(&Polynomial::from_terms(self.rule.derived(below.terms())))?;
        let (only_ours, only_s) = self.denominator.cofactors(&s)?;
        let growth = self.denominator.mul(&only_s)?;
        let moved = only_s.times(&combination(&above, &self.images)?)?;
        let derived = growth.times(&self.rule.derived(&above))?.sub(&w.mul(&only_ours)?.times(&above)?);
        Fraction::new(&below.mul(&growth)?, &moved.add(&derived))
    }

    /// The primitive operator of least order that takes the vector to zero.
    pub(super) fn annihilator(&self, vector: Fraction) -> Result<Terms> {
        primitive_relation(&self.orbit(vector)?)
    }

    /// The vector, and the generator applied to it up to as often as the dimension is.
    pub(super) fn orbit(&self, vector: Fraction) -> Result<Vec<Fraction>> {
        let dimension = self.images.len();
        let mut orbit = vec![vector];
        while orbit.len() <= dimension {
            let next = self.advance(&orbit[orbit.len() - 1])?;
            check_size(orbit.len() as f64, f64::from(next.order()), next.numerator().shape().degree.into())?;
            orbit.push(next);
        }
        Ok(orbit)
    }
}

/// The first relation among more vectors than they have coordinates, as a primitive operator.
pub(super) fn primitive_relation(vectors: &[Fraction]) -> Result<Terms> {
    let parts = vectors.iter().map(Fraction::parts).collect::<Result<Vec<_>>>()?;
    let common = parts.iter().rev().try_fold(Polynomial::one(), |common, part| common.lcm(&part.below))?;
    let cleared = |part: &Parts| common.divided_exactly(&part.below)?.times(&part.above);
    let vectors = parts.iter().map(cleared).collect::<Result<Vec<_>>>()?;
    Ok(primitive(&first_relation(&vectors)?)?.primitive)
}
