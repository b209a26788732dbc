//! A vector space over Q(x) on which the generator acts, and the least operator that annihilates a
//! vector of it. A vector is a [`Fraction`] whose order is the coordinate.

use crate::error::Result;
use crate::fraction::{FractionOver, PartsOver};
use crate::integral::{Integral, Scaled};
use crate::limits;
use crate::matrix::{check_size, combination};
use crate::polynomial::PolynomialOver;
use crate::rule::Rule;
use crate::terms::{Monomial, Terms};

pub(super) struct Module<'a, T = Terms> {
    pub(super) rule: Rule<'a>,
    pub(super) denominator: PolynomialOver<T>,
    /// The generator applied to each basis vector, times the denominator.
    pub(super) images: Vec<T>,
}

/// What happens to the denominator `below` of a vector when a derivation is applied.
pub(super) struct Derivation<T> {
    /// It is multiplied by this.
    pub(super) growth: PolynomialOver<T>,
    /// `growth` over the denominator of the module.
    pub(super) factor: PolynomialOver<T>,
    /// `growth·δ(below)/below`
    pub(super) slope: PolynomialOver<T>,
}

impl<'a, T: Integral> Module<'a, T> {
    /// The remainders modulo an operator of positive order, with the basis `1, G, G², …`.
    pub(super) fn companion(rule: Rule<'a>, operator: &T) -> Result<Self> {
        let (order, denominator) = (operator.order(), operator.leading_row());
        limits::check_bytes(f64::from(order) * denominator.terms().shape().bytes())?;
        let mut images: Vec<_> =
            (1..order).map(|next| denominator.terms().shifted(Monomial::new(next, 0))).collect();
        images.push(operator.below_order(order).negated());
        Ok(Self { rule, denominator, images })
    }

    /// The generator applied to a vector.
    pub(super) fn advance(&self, vector: &FractionOver<T>) -> Result<FractionOver<T>> {
        if !self.rule.is_differential() {
            let PartsOver { below, above } = vector.twisted(self.rule, 1)?.parts()?;
            return FractionOver::<T>::new(
                &below.mul(&self.denominator)?,
                &combination(&above, &self.images)?,
            );
        }
        let PartsOver { below, above } = vector.parts()?;
        let Derivation { factor, growth, slope } = self.derivation(&below)?;
        let moved = factor.times(&combination(&above, &self.images)?)?;
        let derived = growth.times(&self.rule.derived(&above))?.sub(&slope.times(&above)?);
        FractionOver::<T>::new(&below.mul(&growth)?, &moved.add(&derived))
    }

    /// For a differential ring.
    pub(super) fn derivation(&self, below: &PolynomialOver<T>) -> Result<Derivation<T>> {
        // With `δ(below)/below = w/s`, the denominator grows by the least common multiple of `s` and ours.
        let (s, w) = below.cofactors(&PolynomialOver::<T>::from_terms(self.rule.derived(below.terms())))?;
        let (only_ours, factor) = self.denominator.cofactors(&s)?;
        Ok(Derivation { growth: self.denominator.mul(&factor)?, slope: w.mul(&only_ours)?, factor })
    }

    /// The primitive operator of least order that takes the vector to zero.
    pub(super) fn annihilator(&self, vector: FractionOver<T>) -> Result<T> {
        primitive_relation(&self.orbit(vector)?)
    }

    /// The vector, and the generator applied to it up to as often as the dimension is.
    pub(super) fn orbit(&self, vector: FractionOver<T>) -> Result<Vec<FractionOver<T>>> {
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
pub(super) fn primitive_relation<T: Integral>(vectors: &[FractionOver<T>]) -> Result<T> {
    let parts = vectors.iter().map(FractionOver::<T>::parts).collect::<Result<Vec<_>>>()?;
    let common =
        parts.iter().rev().try_fold(PolynomialOver::<T>::one(), |common, part| common.lcm(&part.below))?;
    let cleared = |part: &PartsOver<T>| common.divided_exactly(&part.below)?.times(&part.above);
    let vectors = parts.iter().map(cleared).collect::<Result<Vec<_>>>()?;
    T::first_relation(&vectors)
}
