//! One denominator for all the terms of a series so far. Most of the time of a naive recurrence goes
//! into gcds of long numbers, and with this there are none.

use rug::{Complete, Integer, Rational};

use crate::kernel::coprime_fraction;

/// The least common denominator of the terms so far.
pub(super) struct RunningDenominator {
    value: Integer,
    /// It has the same prime factors as the value, and is usually far shorter.
    support: Integer,
}

impl RunningDenominator {
    pub(super) fn one() -> Self {
        Self { value: 1.into(), support: 1.into() }
    }

    /// Multiplies by a positive factor.
    pub(super) fn grow(&mut self, factor: &Integer) {
        self.value *= factor;
        let (mut new, mut shared) = (factor.clone(), factor.gcd_ref(&self.support).complete());
        while shared != 1 {
            new.div_exact_mut(&shared);
            shared = shared.square().gcd(&new);
        }
        self.support *= new;
    }

    /// `numerator/self` in lowest terms. Only a prime of the support can cancel, and squaring what has
    /// cancelled finds a high power of it in a few rounds.
    pub(super) fn fraction(&self, numerator: &Integer) -> Rational {
        if numerator.is_zero() {
            return Rational::new();
        }
        let (mut above, mut below) = (numerator.clone(), self.value.clone());
        let mut common = above.gcd_ref(&self.support).complete();
        while common != 1 {
            above.div_exact_mut(&common);
            below.div_exact_mut(&common);
            common = common.square().gcd(&above).gcd(&below);
        }
        coprime_fraction(above, below)
    }
}
