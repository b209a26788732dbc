//! Division with remainder, for operators with denominators.

use super::operand::Token;
use super::ring::Ring;
use super::{Operand, RationalOreOperator};
use crate::error::{Result, or_panic};

impl<R: Ring> RationalOreOperator<R> {
    /// The quotient and remainder with `self = quotient * divisor + remainder`, the remainder of lower order
    /// than the divisor.
    ///
    /// By divide and conquer, it takes time quasi-linear in the operands and the results.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { x*D + 1 });
    /// let result = l.div_rem(weyl! { D });
    /// assert_eq!(result, (weyl! { x }.into(), 1.into()));
    /// ```
    ///
    /// # Panics
    /// Where [`try_div_rem`](Self::try_div_rem) returns an error.
    #[must_use]
    #[track_caller]
    pub fn div_rem(&self, divisor: impl Operand<Self>) -> (Self, Self) {
        or_panic(self.try_div_rem(divisor))
    }

    /// [`div_rem`](Self::div_rem), with an error for a divisor that is zero or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { x*D + 1 });
    /// let result = l.try_div_rem(weyl! { D })?;
    /// assert_eq!(result, (weyl! { x }.into(), 1.into()));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_div_rem(&self, divisor: impl Operand<Self>) -> Result<(Self, Self)> {
        Ok(self.untyped.div_rem(&divisor.operand(Token).untyped)?.map(Self::of).into())
    }

    /// The quotient and remainder with `self = divisor * quotient + remainder`.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { x*D + 1 });
    /// let result = l.left_div_rem(weyl! { D });
    /// assert_eq!(result, (weyl! { x }.into(), 0.into()));
    /// ```
    ///
    /// # Panics
    /// Where [`try_left_div_rem`](Self::try_left_div_rem) returns an error.
    #[must_use]
    #[track_caller]
    pub fn left_div_rem(&self, divisor: impl Operand<Self>) -> (Self, Self) {
        or_panic(self.try_left_div_rem(divisor))
    }

    /// [`left_div_rem`](Self::left_div_rem), with an error for a divisor that is zero or a result past a
    /// limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { x*D + 1 });
    /// let result = l.try_left_div_rem(weyl! { D })?;
    /// assert_eq!(result, (weyl! { x }.into(), 0.into()));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_left_div_rem(&self, divisor: impl Operand<Self>) -> Result<(Self, Self)> {
        Ok(self.untyped.left_div_rem(&divisor.operand(Token).untyped)?.map(Self::of).into())
    }

    /// The quotient of [`div_rem`](Self::div_rem).
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { x*D + 1 });
    /// let result = l.quo(weyl! { x^2*D });
    /// assert_eq!(result.to_string(), "1/x");
    /// ```
    ///
    /// # Panics
    /// Where [`try_quo`](Self::try_quo) returns an error.
    #[must_use]
    #[track_caller]
    pub fn quo(&self, divisor: impl Operand<Self>) -> Self {
        or_panic(self.try_quo(divisor))
    }

    /// [`quo`](Self::quo), with an error for a divisor that is zero or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { x*D + 1 });
    /// let result = l.try_quo(weyl! { x^2*D })?;
    /// assert_eq!(result.to_string(), "1/x");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_quo(&self, divisor: impl Operand<Self>) -> Result<Self> {
        self.untyped.quo(&divisor.operand(Token).untyped).map(Self::of)
    }

    /// The remainder of [`div_rem`](Self::div_rem). For a dividend with few high orders the quotient is never
    /// formed.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { x*D + 1 });
    /// let result = l.rem(weyl! { D - 1 });
    /// assert_eq!(result.to_string(), "x + 1");
    /// ```
    ///
    /// # Panics
    /// Where [`try_rem`](Self::try_rem) returns an error.
    #[must_use]
    #[track_caller]
    pub fn rem(&self, divisor: impl Operand<Self>) -> Self {
        or_panic(self.try_rem(divisor))
    }

    /// [`rem`](Self::rem), with an error for a divisor that is zero or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { x*D + 1 });
    /// let result = l.try_rem(weyl! { D - 1 })?;
    /// assert_eq!(result.to_string(), "x + 1");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_rem(&self, divisor: impl Operand<Self>) -> Result<Self> {
        self.untyped.rem(&divisor.operand(Token).untyped).map(Self::of)
    }

    /// The quotient of [`left_div_rem`](Self::left_div_rem).
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { x*D + 1 });
    /// let result = l.left_quo(weyl! { x });
    /// assert_eq!(result.to_string(), "D + 1/x");
    /// ```
    ///
    /// # Panics
    /// Where [`try_left_quo`](Self::try_left_quo) returns an error.
    #[must_use]
    #[track_caller]
    pub fn left_quo(&self, divisor: impl Operand<Self>) -> Self {
        or_panic(self.try_left_quo(divisor))
    }

    /// [`left_quo`](Self::left_quo), with an error for a divisor that is zero or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { x*D + 1 });
    /// let result = l.try_left_quo(weyl! { x })?;
    /// assert_eq!(result.to_string(), "D + 1/x");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_left_quo(&self, divisor: impl Operand<Self>) -> Result<Self> {
        self.untyped.left_quo(&divisor.operand(Token).untyped).map(Self::of)
    }

    /// The remainder of [`left_div_rem`](Self::left_div_rem).
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { x*D + 1 });
    /// let result = l.left_rem(weyl! { D - 1 });
    /// assert_eq!(result.to_string(), "x");
    /// ```
    ///
    /// # Panics
    /// Where [`try_left_rem`](Self::try_left_rem) returns an error.
    #[must_use]
    #[track_caller]
    pub fn left_rem(&self, divisor: impl Operand<Self>) -> Self {
        or_panic(self.try_left_rem(divisor))
    }

    /// [`left_rem`](Self::left_rem), with an error for a divisor that is zero or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { x*D + 1 });
    /// let result = l.try_left_rem(weyl! { D - 1 })?;
    /// assert_eq!(result.to_string(), "x");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_left_rem(&self, divisor: impl Operand<Self>) -> Result<Self> {
        self.untyped.left_rem(&divisor.operand(Token).untyped).map(Self::of)
    }
}
