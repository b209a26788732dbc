//! Ring arithmetic that returns its errors, with powers and commutators.

use rug::Rational;

use super::operand::Token;
use super::ring::Ring;
use super::{Operand, OreOperator, RationalOreOperator, Scalar};
use crate::error::{Error, Result, or_panic};
use crate::product::Algorithm;
use crate::untyped::Product;

impl<R: Ring> OreOperator<R> {
    /// `self + other`, with an error for two different ratios `q`. It takes linear time.
    ///
    /// ```
    /// use weyl::weyl;
    /// assert!(weyl! { q = 2; Q }.try_add(weyl! { q = 3; Q }).is_err());
    /// ```
    pub fn try_add(&self, other: impl Operand<Self>) -> Result<Self> {
        self.untyped.plus(&other.operand(Token).untyped).map(Self::of)
    }

    /// `self - other`, with an error for two different ratios `q`.
    ///
    /// ```
    /// use weyl::weyl;
    /// assert_eq!(weyl! { D }.try_sub(1), Ok(weyl! { D - 1 }));
    /// ```
    pub fn try_sub(&self, other: impl Operand<Self>) -> Result<Self> {
        self.untyped.minus(&other.operand(Token).untyped).map(Self::of)
    }

    /// `self * other`, with an error for two different ratios `q` or a result past a limit.
    /// [`Algorithm`] has the costs.
    ///
    /// ```
    /// use weyl::{ErrorKind, weyl};
    /// let error = weyl! { D^1000000 }.try_mul(weyl! { x^1000000 }).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::Limit);
    /// ```
    pub fn try_mul(&self, other: impl Operand<Self>) -> Result<Self> {
        self.try_mul_with(&other.operand(Token), Algorithm::Auto)
    }

    /// `self / divisor`, with an error for zero.
    ///
    /// ```
    /// assert!(weyl::weyl! { D }.try_div(0).is_err());
    /// ```
    pub fn try_div(&self, divisor: impl Scalar) -> Result<Self> {
        self.try_mul(reciprocal(divisor)?)
    }

    /// `self * other` by the given algorithm.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D + x };
    /// let result = l.mul_with(&l, Algorithm::Square);
    /// assert_eq!(result, &l * &l);
    /// ```
    ///
    /// # Panics
    /// Where [`try_mul_with`](Self::try_mul_with) returns an error.
    #[must_use]
    #[track_caller]
    pub fn mul_with(&self, other: &Self, algorithm: Algorithm) -> Self {
        or_panic(self.try_mul_with(other, algorithm))
    }

    /// [`mul_with`](Self::mul_with), with an error for two different ratios `q` or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D + x };
    /// let result = l.try_mul_with(&l, Algorithm::Square)?;
    /// assert_eq!(result, &l * &l);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_mul_with(&self, other: &Self, algorithm: Algorithm) -> Result<Self> {
        self.untyped.times(&other.untyped, algorithm.into()).map(Self::of)
    }

    /// A power, by repeated squaring. The zeroth power of zero is 1.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D + x };
    /// let result = l.pow(2);
    /// assert_eq!(result, weyl! { D^2 + 2*x*D + x^2 + 1 });
    /// ```
    ///
    /// # Panics
    /// Where [`try_pow`](Self::try_pow) returns an error.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u32) -> Self {
        or_panic(self.try_pow(exponent))
    }

    /// [`pow`](Self::pow), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D + x };
    /// let result = l.try_pow(2)?;
    /// assert_eq!(result, weyl! { D^2 + 2*x*D + x^2 + 1 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_pow(&self, exponent: u32) -> Result<Self> {
        self.untyped.pow(exponent, Product::default()).map(Self::of)
    }

    /// `self * other - other * self`
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D + x };
    /// let result = l.commutator(&weyl! { x^3 });
    /// assert_eq!(result, weyl! { 3*x^2 });
    /// ```
    ///
    /// # Panics
    /// Where [`try_commutator`](Self::try_commutator) returns an error.
    #[must_use]
    #[track_caller]
    pub fn commutator(&self, other: &Self) -> Self {
        or_panic(self.try_commutator(other))
    }

    /// [`commutator`](Self::commutator), with an error for two different ratios `q` or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D + x };
    /// let result = l.try_commutator(&weyl! { x^3 })?;
    /// assert_eq!(result, weyl! { 3*x^2 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_commutator(&self, other: &Self) -> Result<Self> {
        self.untyped.commutator(&other.untyped, Product::default()).map(Self::of)
    }
}

impl<R: Ring> RationalOreOperator<R> {
    /// `self + other`, with an error for a result past a limit.
    ///
    /// ```
    /// assert_eq!(weyl::RationalOperator::one().try_add(2), Ok(3.into()));
    /// ```
    pub fn try_add(&self, other: impl Operand<Self>) -> Result<Self> {
        self.untyped.plus(&other.operand(Token).untyped).map(Self::of)
    }

    /// `self - other`, with an error for a result past a limit.
    ///
    /// ```
    /// assert_eq!(weyl::RationalOperator::one().try_sub(3), Ok((-2).into()));
    /// ```
    pub fn try_sub(&self, other: impl Operand<Self>) -> Result<Self> {
        self.untyped.minus(&other.operand(Token).untyped).map(Self::of)
    }

    /// `self * other`, with an error for a result past a limit.
    ///
    /// ```
    /// assert_eq!(weyl::RationalOperator::from(2).try_mul(3), Ok(6.into()));
    /// ```
    pub fn try_mul(&self, other: impl Operand<Self>) -> Result<Self> {
        self.try_mul_with(&other.operand(Token), Algorithm::Auto)
    }

    /// `self / divisor`, with an error for zero.
    ///
    /// ```
    /// assert!(weyl::RationalOperator::one().try_div(0).is_err());
    /// ```
    pub fn try_div(&self, divisor: impl Scalar) -> Result<Self> {
        self.try_mul(reciprocal(divisor)?)
    }

    /// `self * other` by the given algorithm.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D/x".parse()?;
    /// let result = l.mul_with(&l, Algorithm::Naive);
    /// assert_eq!(result, &l * &l);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_mul_with`](Self::try_mul_with) returns an error.
    #[must_use]
    #[track_caller]
    pub fn mul_with(&self, other: &Self, algorithm: Algorithm) -> Self {
        or_panic(self.try_mul_with(other, algorithm))
    }

    /// [`mul_with`](Self::mul_with), with an error for two different ratios `q` or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D/x".parse()?;
    /// let result = l.try_mul_with(&l, Algorithm::Naive)?;
    /// assert_eq!(result, &l * &l);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_mul_with(&self, other: &Self, algorithm: Algorithm) -> Result<Self> {
        self.untyped.times(&other.untyped, algorithm.into()).map(Self::of)
    }

    /// A power. The zeroth power of zero is 1.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D/x".parse()?;
    /// let result = l.pow(2);
    /// assert_eq!(result, &l * &l);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_pow`](Self::try_pow) returns an error.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u32) -> Self {
        or_panic(self.try_pow(exponent))
    }

    /// [`pow`](Self::pow), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D/x".parse()?;
    /// let result = l.try_pow(2)?;
    /// assert_eq!(result, &l * &l);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_pow(&self, exponent: u32) -> Result<Self> {
        self.untyped.pow(exponent, Product::default()).map(Self::of)
    }

    /// `self * other - other * self`
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D/x".parse()?;
    /// let result = l.commutator(&weyl! { x }.into());
    /// assert_eq!(result.to_string(), "1/x");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_commutator`](Self::try_commutator) returns an error.
    #[must_use]
    #[track_caller]
    pub fn commutator(&self, other: &Self) -> Self {
        or_panic(self.try_commutator(other))
    }

    /// [`commutator`](Self::commutator), with an error for two different ratios `q` or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D/x".parse()?;
    /// let result = l.try_commutator(&weyl! { x }.into())?;
    /// assert_eq!(result.to_string(), "1/x");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_commutator(&self, other: &Self) -> Result<Self> {
        self.untyped.commutator(&other.untyped, Product::default()).map(Self::of)
    }
}

fn reciprocal(divisor: impl Scalar) -> Result<Rational> {
    Some(divisor.rational(Token))
        .filter(|value| !value.is_zero())
        .map(Rational::recip)
        .ok_or_else(Error::division_by_zero)
}
