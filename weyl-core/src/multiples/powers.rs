//! The remainders of high powers of the generator, without the far larger quotients.

use super::module::{Derivation, Module};
use super::steps::Steps;
use crate::balanced::balanced;
use crate::error::Result;
use crate::fraction::{FractionOver, PartsOver};
use crate::integral::Integral;
use crate::product::Growth;
use crate::rule::Rule;

/// Doubling takes about three steps for each order of the divisor, so it pays from here on.
const STEPS_PER_DOUBLING: u32 = 6;

/// Cancelling at every step is costly, and leaving it for long lets the apparent singular points swell the
/// numerators. For `D^30` to `D^60` modulo four operators, the best interval ran from 2 to 16, and this one
/// took at most 1.5 times as long as the best.
const STEPS_PER_CANCELLATION: u32 = 4;

/// The remainders of `G^k` for ascending `k`.
pub(super) struct Powers<'a, T: Integral> {
    divisor: &'a T,
    module: Module<'a, T>,
    /// Whether the generator passes the coefficients with no derivative, which allows doubling.
    can_double: bool,
    exponent: u32,
    remainder: FractionOver<T>,
}

impl<'a, T: Integral> Powers<'a, T> {
    /// For a divisor of positive order.
    pub(super) fn new(rule: Rule<'a>, divisor: &'a T) -> Result<Self> {
        let (exponent, can_double) = (divisor.order() - 1, !rule.is_differential() || divisor.degree() == 0);
        let remainder = T::generator_power(exponent).into();
        Ok(Self { divisor, module: Module::companion(rule, divisor)?, can_double, exponent, remainder })
    }

    /// The remainder of `G^exponent`. No earlier call may have asked for a higher power.
    pub(super) fn remainder(&mut self, exponent: u32) -> Result<FractionOver<T>> {
        let order = self.module.images.len() as u32;
        if exponent < order {
            return Ok(T::generator_power(exponent).into());
        }
        let mut growth = Growth::towards(exponent, 0)?;
        self.climb(exponent, &mut growth)?;
        Ok(self.remainder.clone())
    }

    fn climb(&mut self, exponent: u32, growth: &mut Growth) -> Result<()> {
        let order = self.module.images.len() as u32;
        let is_far = (exponent - self.exponent) / STEPS_PER_DOUBLING > order;
        if self.can_double && is_far && exponent / 2 >= self.exponent {
            self.climb(exponent / 2, growth)?;
            self.double()?;
            growth.check(self.exponent, self.remainder.bytes())?;
        }
        while self.exponent < exponent && !self.remainder.is_zero() {
            let (rule, left) = (self.module.rule, exponent - self.exponent);
            let steps = if rule.is_differential() { left.min(STEPS_PER_CANCELLATION) } else { 1 };
            self.remainder = if rule.is_differential() {
                self.derived(steps)?
            } else {
                self.module.advance(&self.remainder)?
            };
            self.exponent += steps;
            growth.check(self.exponent, self.remainder.bytes())?;
        }
        self.exponent = exponent;
        Ok(())
    }

    /// The remainder after so many more steps in a differential ring, with one cancellation at the end.
    fn derived(&self, count: u32) -> Result<FractionOver<T>> {
        let PartsOver { below, above } = self.remainder.parts()?;
        let Derivation { growth, factor, slope } = self.module.derivation(&below)?;
        let (rule, divisor) = (self.module.rule, &factor.times(self.divisor)?);
        let above =
            Steps { rule, count, growth: growth.terms(), slope: slope.terms(), divisor }.apply(&above)?;
        FractionOver::<T>::new(&below.mul(&growth.pow(count)?)?, &above)
    }

    /// If `G^k` leaves `Σ r_j·G^j`, then `G^(2k)` leaves what `Σ σ^k(r_j)·G^(k+j)` does.
    fn double(&mut self) -> Result<()> {
        let rule = self.module.rule;
        let (mut reached, mut later) = (0, self.remainder.clone());
        let term = |(j, coefficient): (u32, FractionOver<T>)| {
            while reached < j {
                (reached, later) = (reached + 1, self.module.advance(&later)?);
            }
            coefficient.times(&later, rule)
        };
        let coefficients = self.remainder.twisted(rule, self.exponent)?.coefficients()?;
        self.remainder =
            balanced(coefficients.into_iter().rev().map(term), FractionOver::<T>::add)?.unwrap_or_default();
        self.exponent *= 2;
        Ok(())
    }
}
