//! Division, common divisors and multiples, and the closure properties.

use weyl_syntax::Ring;

use super::{Body, Context, Untyped, computed, over_either};
use crate::budget::metered;
use crate::error::{Error, Result};
use crate::fraction::FractionOver;
use crate::integral::Integral;
use crate::multiples::{self, CommonMultiples, Identity};
use crate::rule::Rule;

impl Untyped {
    /// The quotient and the remainder with `self = quotient * divisor + remainder`.
    pub fn div_rem(&self, divisor: &Self) -> Result<[Self; 2]> {
        let context = self.shared(divisor)?;
        metered(
            || over_either!(context, a = self, b = divisor => context.both(multiples::div_rem(context.rule(), a, b)?)),
        )
    }

    /// The quotient and the remainder with `self = divisor * quotient + remainder`.
    pub fn left_div_rem(&self, divisor: &Self) -> Result<[Self; 2]> {
        let context = self.shared(divisor)?;
        metered(
            || over_either!(context, a = self, b = divisor => context.both(multiples::left_div_rem(context.rule(), a, b)?)),
        )
    }

    /// The quotient of a right division.
    pub fn quo(&self, divisor: &Self) -> Result<Self> {
        computed!(self.shared(divisor)?, rule, a = self, b = divisor => multiples::quotient(rule, a, b)?)
    }

    /// The remainder of a right division.
    pub fn rem(&self, divisor: &Self) -> Result<Self> {
        computed!(self.shared(divisor)?, rule, a = self, b = divisor => multiples::remainder(rule, a, b)?)
    }

    /// The quotient of a left division.
    pub fn left_quo(&self, divisor: &Self) -> Result<Self> {
        computed!(self.shared(divisor)?, rule, a = self, b = divisor => multiples::mirrored(multiples::quotient, rule, a, b)?)
    }

    /// The remainder of a left division.
    pub fn left_rem(&self, divisor: &Self) -> Result<Self> {
        computed!(self.shared(divisor)?, rule, a = self, b = divisor => multiples::mirrored(multiples::remainder, rule, a, b)?)
    }

    /// Whether the remainder of a right division is zero.
    pub fn is_right_divisible_by(&self, divisor: &Self) -> Result<bool> {
        let rule = self.shared(divisor)?.rule();
        match (self.numeric(), divisor.numeric()) {
            (Ok(a), Ok(b)) => {
                metered(|| multiples::is_right_divisible(rule, &a.parts()?.above, &b.parts()?.above))
            }
            _ if divisor.is_zero() => Ok(self.is_zero()),
            _ => Ok(self.rem(divisor)?.is_zero()),
        }
    }

    /// The multiple by a rational function with coprime integer polynomials, the leading one positive.
    pub fn primitive_part(&self) -> Result<Self> {
        computed!(self.context(), _, operator = self => operator.parts()?.above.factored()?.primitive)
    }

    /// The primitive least common left multiple.
    pub fn lclm(&self, other: &Self) -> Result<Self> {
        computed!(self.shared(other)?, rule, a = self, b = other => CommonMultiples::lclm(rule, &a.parts()?.above, &b.parts()?.above)?)
    }

    /// The primitive greatest common right divisor.
    pub fn gcrd(&self, other: &Self) -> Result<Self> {
        computed!(self.shared(other)?, rule, a = self, b = other => CommonMultiples::gcrd(rule, &a.parts()?.above, &b.parts()?.above)?)
    }

    /// The monic least common right multiple.
    pub fn lcrm(&self, other: &Self) -> Result<Self> {
        computed!(self.shared(other)?, rule, a = self, b = other => multiples::lcrm(rule, a, b)?)
    }

    /// The monic greatest common left divisor.
    pub fn gcld(&self, other: &Self) -> Result<Self> {
        computed!(self.shared(other)?, rule, a = self, b = other => multiples::gcld(rule, a, b)?)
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
        self.check_no_denominator().and(other.check_no_denominator())?;
        let context = self.shared(other)?;
        metered(
            || over_either!(context, a = self, b = other => context.identity([a, b], CommonMultiples::lclm_identity)),
        )
    }

    /// The divisor `G`, then `u`, `v` and `c` with `u*self + v*other = c*G`. There are no denominators.
    pub fn gcrd_with_cofactors(&self, other: &Self) -> Result<[Self; 4]> {
        self.check_no_denominator().and(other.check_no_denominator())?;
        let context = self.shared(other)?;
        metered(
            || over_either!(context, a = self, b = other => context.identity([a, b], CommonMultiples::bezout)),
        )
    }

    /// The least operator for the products of a solution of each.
    pub fn symmetric_product(&self, other: &Self) -> Result<Self> {
        computed!(self.shared(other)?, rule, a = self, b = other => multiples::symmetric_product(rule, &a.parts()?.above, &b.parts()?.above)?)
    }

    /// The least operator for the products of so many solutions.
    pub fn symmetric_power(&self, count: u32) -> Result<Self> {
        self.check_ratio_known(count)?;
        computed!(self.context(), rule, operator = self => multiples::symmetric_power(rule, &operator.parts()?.above, count)?)
    }

    /// The least operator for the Wronskians or Casoratians of so many solutions.
    pub fn exterior_power(&self, count: u32) -> Result<Self> {
        self.check_ratio_known(count)?;
        computed!(self.context(), rule, operator = self => multiples::exterior_power(rule, &operator.parts()?.above, count)?)
    }

    /// The least operator for the solutions at the argument `inner`.
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        computed!(self.shared(inner)?, rule, operator = self, inner = inner => multiples::compose(rule, &operator.parts()?.above, inner)?)
    }

    /// The empty product is annihilated by `Q - 1`, which needs a ratio.
    fn check_ratio_known(&self, count: u32) -> Result<()> {
        if count == 0 && self.ring == Ring::Dilation && !self.has_generator() {
            return Err(Error::domain("the result is `Q - 1`, and this operator does not give `Q` a ratio"));
        }
        Ok(())
    }
}

impl Context<'_> {
    fn both<F: Into<Body>>(self, (quotient, remainder): (F, F)) -> Result<[Untyped; 2]> {
        Ok([self.checked(quotient)?, self.checked(remainder)?])
    }

    /// The identity for two operators, from that for their numerators.
    fn identity<T: Integral + Into<Body>>(
        self,
        operands: [&FractionOver<T>; 2],
        operation: fn(Rule<'_>, &T, &T) -> Result<Identity<T>>,
    ) -> Result<[Untyped; 4]> {
        let (a, b) = (operands[0].parts()?, operands[1].parts()?);
        let Identity { result, cofactors: [u, v], scale } = operation(self.rule(), &a.above, &b.above)?;
        let (u, v) = (a.below.times(&u)?, b.below.times(&v)?);
        Ok([self.checked(result)?, self.checked(u)?, self.checked(v)?, self.checked(scale.into_terms())?])
    }
}
