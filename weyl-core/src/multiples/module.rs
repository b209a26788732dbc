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
        self.differentiate(vector, 1)
    }

    /// The generator of a differential ring applied so many times, with one cancellation at the end.
    pub(super) fn differentiate(&self, vector: &FractionOver<T>, times: u32) -> Result<FractionOver<T>> {
        // With `δ(below)/below = w/s`, the denominator grows by the least common multiple of `s` and ours.
        let PartsOver { below, mut above } = vector.parts()?;
        let (s, w) = below.cofactors(&PolynomialOver::<T>::from_terms(self.rule.derived(below.terms())))?;
        let (only_ours, only_s) = self.denominator.cofactors(&s)?;
        let growth = self.denominator.mul(&only_s)?;
        // After each step, the logarithmic derivative of the denominator is `slope/growth`.
        let (mut slope, mut grown) = (w.mul(&only_ours)?, PolynomialOver::<T>::one());
        for _ in 0..times {
            let moved = only_s.times(&combination(&above, &self.images)?)?;
            above = moved.add(&growth.times(&self.rule.derived(&above))?.sub(&slope.times(&above)?));
            slope = PolynomialOver::<T>::from_terms(slope.terms().add(&self.rule.derived(growth.terms())));
            grown = grown.mul(&growth)?;
        }
        FractionOver::<T>::new(&below.mul(&grown)?, &above)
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
