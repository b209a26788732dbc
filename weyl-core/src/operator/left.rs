//! Common left divisors and right multiples.

use super::operand::Token;
use super::ring::Ring;
use super::{Operand, OreOperator, RationalOreOperator};
use crate::error::{Result, or_panic};

impl<R: Ring> OreOperator<R> {
    /// The greatest common left divisor, made monic by a factor on the right. It costs as much as a
    /// [`gcrd`](OreOperator::gcrd).
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { (S - n)*(n*S + 1) };
    /// let result = l.gcld(weyl! { (S - n)*(S - 3) });
    /// assert_eq!(result.to_string(), "S - n");
    /// ```
    ///
    /// # Panics
    /// Where [`try_gcld`](Self::try_gcld) returns an error.
    #[must_use]
    #[track_caller]
    pub fn gcld(&self, other: impl Operand<RationalOreOperator<R>>) -> RationalOreOperator<R> {
        or_panic(self.try_gcld(other))
    }

    /// [`gcld`](Self::gcld), with an error for two different ratios `q` or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { (S - n)*(n*S + 1) };
    /// let result = l.try_gcld(weyl! { (S - n)*(S - 3) })?;
    /// assert_eq!(result.to_string(), "S - n");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_gcld(&self, other: impl Operand<RationalOreOperator<R>>) -> Result<RationalOreOperator<R>> {
        self.untyped.gcld(&other.operand(Token).untyped).map(RationalOreOperator::of)
    }

    /// The least common right multiple, made monic by a factor on the right. It costs as much as an
    /// [`lclm`](OreOperator::lclm).
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D - 1 };
    /// let result = l.lcrm(weyl! { D + 1 });
    /// assert_eq!(result.to_string(), "D^2 - 1");
    /// ```
    ///
    /// # Panics
    /// Where [`try_lcrm`](Self::try_lcrm) returns an error.
    #[must_use]
    #[track_caller]
    pub fn lcrm(&self, other: impl Operand<RationalOreOperator<R>>) -> RationalOreOperator<R> {
        or_panic(self.try_lcrm(other))
    }

    /// [`lcrm`](Self::lcrm), with an error for two different ratios `q` or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D - 1 };
    /// let result = l.try_lcrm(weyl! { D + 1 })?;
    /// assert_eq!(result.to_string(), "D^2 - 1");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_lcrm(&self, other: impl Operand<RationalOreOperator<R>>) -> Result<RationalOreOperator<R>> {
        self.untyped.lcrm(&other.operand(Token).untyped).map(RationalOreOperator::of)
    }
}

impl<R: Ring> RationalOreOperator<R> {
    /// The greatest common left divisor, made monic by a factor on the right. It costs as much as a
    /// [`gcrd`](OreOperator::gcrd).
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalShiftOperator = "(S - n)*(1/n*S + 1)".parse()?;
    /// let result = l.gcld(weyl! { (S - n)*(S - 3) });
    /// assert_eq!(result.to_string(), "S - n");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_gcld`](Self::try_gcld) returns an error.
    #[must_use]
    #[track_caller]
    pub fn gcld(&self, other: impl Operand<RationalOreOperator<R>>) -> RationalOreOperator<R> {
        or_panic(self.try_gcld(other))
    }

    /// [`gcld`](Self::gcld), with an error for two different ratios `q` or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalShiftOperator = "(S - n)*(1/n*S + 1)".parse()?;
    /// let result = l.try_gcld(weyl! { (S - n)*(S - 3) })?;
    /// assert_eq!(result.to_string(), "S - n");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_gcld(&self, other: impl Operand<RationalOreOperator<R>>) -> Result<RationalOreOperator<R>> {
        self.untyped.gcld(&other.operand(Token).untyped).map(RationalOreOperator::of)
    }

    /// The least common right multiple, made monic by a factor on the right. It costs as much as an
    /// [`lclm`](OreOperator::lclm).
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "(D - 1)/x".parse()?;
    /// let result = l.lcrm(weyl! { D + 1 });
    /// assert_eq!(result.to_string(), "D^2 - 1");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_lcrm`](Self::try_lcrm) returns an error.
    #[must_use]
    #[track_caller]
    pub fn lcrm(&self, other: impl Operand<RationalOreOperator<R>>) -> RationalOreOperator<R> {
        or_panic(self.try_lcrm(other))
    }

    /// [`lcrm`](Self::lcrm), with an error for two different ratios `q` or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "(D - 1)/x".parse()?;
    /// let result = l.try_lcrm(weyl! { D + 1 })?;
    /// assert_eq!(result.to_string(), "D^2 - 1");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_lcrm(&self, other: impl Operand<RationalOreOperator<R>>) -> Result<RationalOreOperator<R>> {
        self.untyped.lcrm(&other.operand(Token).untyped).map(RationalOreOperator::of)
    }
}
