//! Division, common divisors and multiples, and the closure properties.

use rug::Rational;
use weyl_syntax::Ring;

use super::Untyped;
use crate::budget::metered;
use crate::error::{Error, Result};
use crate::fraction::Fraction;
use crate::multiples::{self, Identity};
use crate::polynomial::primitive;
use crate::rule::Rule;
use crate::terms::{RationalTerms, Terms};

impl Untyped {
    /// The quotient and the remainder with `self = quotient * divisor + remainder`.
    pub fn div_rem(&self, divisor: &Self) -> Result<[Self; 2]> {
        self.divided(divisor, multiples::div_rem)
    }

    /// The quotient and the remainder with `self = divisor * quotient + remainder`.
    pub fn left_div_rem(&self, divisor: &Self) -> Result<[Self; 2]> {
        self.divided(divisor, multiples::left_div_rem)
    }

    /// The quotient of a right division.
    pub fn quo(&self, divisor: &Self) -> Result<Self> {
        self.on_fractions(divisor, multiples::quotient)
    }

    /// The remainder of a right division.
    pub fn rem(&self, divisor: &Self) -> Result<Self> {
        self.on_fractions(divisor, multiples::remainder)
    }

    /// The quotient of a left division.
    pub fn left_quo(&self, divisor: &Self) -> Result<Self> {
        self.on_fractions(divisor, |rule, a, b| multiples::mirrored(multiples::quotient, rule, a, b))
    }

    /// The remainder of a left division.
    pub fn left_rem(&self, divisor: &Self) -> Result<Self> {
        self.on_fractions(divisor, |rule, a, b| multiples::mirrored(multiples::remainder, rule, a, b))
    }

    /// Whether the remainder of a right division is zero.
    pub fn is_right_divisible_by(&self, divisor: &Self) -> Result<bool> {
        let rule = self.shared(divisor)?.rule();
        metered(|| {
            multiples::is_right_divisible(
                rule,
                &self.fraction.parts()?.above,
                &divisor.fraction.parts()?.above,
            )
        })
    }

    /// The multiple by a rational function with coprime integer polynomials, the leading one positive.
    pub fn primitive_part(&self) -> Result<Self> {
        self.on_numerator(|_, terms| Ok(primitive(terms)?.primitive))
    }

    /// The primitive least common left multiple.
    pub fn lclm(&self, other: &Self) -> Result<Self> {
        self.on_numerators(other, multiples::lclm)
    }

    /// The primitive greatest common right divisor.
    pub fn gcrd(&self, other: &Self) -> Result<Self> {
        self.on_numerators(other, multiples::gcrd)
    }

    /// The monic least common right multiple.
    pub fn lcrm(&self, other: &Self) -> Result<Self> {
        self.on_fractions(other, multiples::lcrm)
    }

    /// The monic greatest common left divisor.
    pub fn gcld(&self, other: &Self) -> Result<Self> {
        self.on_fractions(other, multiples::gcld)
    }

    /// Combines this operator with each of the others in turn. With no others it is combined with itself.
    pub fn combined<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Self>,
        combine: fn(&Self, &Self) -> Result<Self>,
    ) -> Result<Self> {
        let mut others = others.into_iter();
        metered(|| {
            let first = combine(self, others.next().unwrap_or(self))?;
            others.try_fold(first, |all, next| combine(&all, next))
        })
    }

    /// The multiple `L`, then `u`, `v` and `c` with `u*self = v*other = c*L`. There are no denominators.
    pub fn lclm_with_cofactors(&self, other: &Self) -> Result<[Self; 4]> {
        self.identity(other, multiples::lclm_identity)
    }

    /// The divisor `G`, then `u`, `v` and `c` with `u*self + v*other = c*G`. There are no denominators.
    pub fn gcrd_with_cofactors(&self, other: &Self) -> Result<[Self; 4]> {
        self.identity(other, multiples::bezout)
    }

    /// The least operator for the products of a solution of each.
    pub fn symmetric_product(&self, other: &Self) -> Result<Self> {
        self.on_numerators(other, multiples::symmetric_product)
    }

    /// The least operator for the products of so many solutions.
    pub fn symmetric_power(&self, count: u32) -> Result<Self> {
        self.check_ratio_known(count)?;
        self.on_numerator(|rule, terms| multiples::symmetric_power(rule, terms, count))
    }

    /// The least operator for the Wronskians or Casoratians of so many solutions.
    pub fn exterior_power(&self, count: u32) -> Result<Self> {
        self.check_ratio_known(count)?;
        self.on_numerator(|rule, terms| multiples::exterior_power(rule, terms, count))
    }

    /// The least operator for the solutions at the argument `inner`.
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        self.shared(inner)?
            .run(|rule| multiples::compose(rule, &self.fraction.parts()?.above, &inner.fraction))
    }

    /// The empty product is annihilated by `Q - 1`, which needs a ratio.
    fn check_ratio_known(&self, count: u32) -> Result<()> {
        if count == 0 && self.ring == Ring::Dilation && !self.has_generator() {
            return Err(Error::domain("the result is `Q - 1`, and this operator does not give `Q` a ratio"));
        }
        Ok(())
    }

    fn divided(
        &self,
        divisor: &Self,
        operation: fn(Rule<'_>, &Fraction, &Fraction) -> Result<(Fraction, Fraction)>,
    ) -> Result<[Self; 2]> {
        let context = self.shared(divisor)?;
        let (quotient, remainder) = metered(|| operation(context.rule(), &self.fraction, &divisor.fraction))?;
        Ok([context.checked(quotient)?, context.checked(remainder)?])
    }

    fn on_fractions(
        &self,
        other: &Self,
        operation: fn(Rule<'_>, &Fraction, &Fraction) -> Result<Fraction>,
    ) -> Result<Self> {
        self.shared(other)?.run(|rule| operation(rule, &self.fraction, &other.fraction))
    }

    /// For the operations to which a left factor in Q(x) makes no difference.
    fn on_numerator(&self, operation: impl FnOnce(Rule<'_>, &Terms) -> Result<Terms>) -> Result<Self> {
        self.context().run(|rule| operation(rule, &self.fraction.numerator().cleared()?.numerators))
    }

    fn on_numerators(
        &self,
        other: &Self,
        operation: fn(Rule<'_>, &Terms, &Terms) -> Result<Terms>,
    ) -> Result<Self> {
        self.shared(other)?
            .run(|rule| operation(rule, &self.fraction.parts()?.above, &other.fraction.parts()?.above))
    }

    fn identity(
        &self,
        other: &Self,
        operation: fn(Rule<'_>, &Terms, &Terms) -> Result<Identity>,
    ) -> Result<[Self; 4]> {
        self.check_no_denominator().and(other.check_no_denominator())?;
        let context = self.shared(other)?;
        metered(|| {
            let (a, b) = (self.fraction.parts()?, other.fraction.parts()?);
            let Identity { result, cofactors: [u, v], scale } =
                operation(context.rule(), &a.above, &b.above)?;
            let u = RationalTerms::from(u).scaled(&Rational::from(a.below.leading()))?;
            let v = RationalTerms::from(v).scaled(&Rational::from(b.below.leading()))?;
            Ok([context.checked(result)?, context.checked(u)?, context.checked(v)?, context.checked(scale)?])
        })
    }
}
