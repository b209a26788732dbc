//! Coefficients, normal forms and values.

use rug::Rational;

use super::operand::Token;
use super::ring::Ring;
use super::{OreOperator, RationalOreOperator, Scalar};
use crate::error::{Result, or_panic};

impl<R: Ring> OreOperator<R> {
    /// The polynomial that multiplies the highest power of the generator. It is zero for zero.
    ///
    /// ```
    /// # use weyl::*;
    /// assert_eq!(weyl! { (x^2 - 1)*D + x }.leading_coefficient(), weyl! { x^2 - 1 });
    /// ```
    #[must_use]
    pub fn leading_coefficient(&self) -> Self {
        self.coefficient(self.order().unwrap_or(0))
    }

    /// The multiple by a rational function whose coefficients are integer polynomials with no common factor,
    /// the leading one positive. Common multiples and divisors come in this form.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { (1 - x^2)/2*D + x - 1 };
    /// let result = l.primitive_part();
    /// assert_eq!(result, weyl! { (x + 1)*D - 2 });
    /// ```
    ///
    /// # Panics
    /// Where [`try_primitive_part`](Self::try_primitive_part) returns an error.
    #[must_use]
    #[track_caller]
    pub fn primitive_part(&self) -> Self {
        or_panic(self.try_primitive_part())
    }

    /// [`primitive_part`](Self::primitive_part), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { (1 - x^2)/2*D + x - 1 };
    /// let result = l.try_primitive_part()?;
    /// assert_eq!(result, weyl! { (x + 1)*D - 2 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_primitive_part(&self) -> Result<Self> {
        self.untyped.primitive_part().map(Self::of)
    }

    /// This operator divided from the left by its leading coefficient, which keeps the solutions.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { x*D - 2 };
    /// let result = l.monic();
    /// assert_eq!(result.to_string(), "D - 2/x");
    /// ```
    ///
    /// # Panics
    /// Where [`try_monic`](Self::try_monic) returns an error.
    #[must_use]
    #[track_caller]
    pub fn monic(&self) -> RationalOreOperator<R> {
        or_panic(self.try_monic())
    }

    /// [`monic`](Self::monic), with an error for zero or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { x*D - 2 };
    /// let result = l.try_monic()?;
    /// assert_eq!(result.to_string(), "D - 2/x");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_monic(&self) -> Result<RationalOreOperator<R>> {
        self.untyped.monic().map(RationalOreOperator::of)
    }

    /// The value of a polynomial, which is an operator of order 0.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { x^2 + 1 };
    /// let result = l.evaluate(3);
    /// assert_eq!(result, 10);
    /// ```
    ///
    /// # Panics
    /// Where [`try_evaluate`](Self::try_evaluate) returns an error.
    #[must_use]
    #[track_caller]
    pub fn evaluate(&self, point: impl Scalar) -> Rational {
        or_panic(self.try_evaluate(point))
    }

    /// [`evaluate`](Self::evaluate), with an error for a positive order or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { x^2 + 1 };
    /// let result = l.try_evaluate(3)?;
    /// assert_eq!(result, 10);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_evaluate(&self, point: impl Scalar) -> Result<Rational> {
        self.untyped.evaluate(&point.rational(Token))?.number()
    }
}

impl<R: Ring> RationalOreOperator<R> {
    /// The rational function that multiplies this power of the generator.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D/x".parse()?;
    /// let result = l.coefficient(0);
    /// assert_eq!(result.to_string(), "-1/x^2");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_coefficient`](Self::try_coefficient) returns an error.
    #[must_use]
    #[track_caller]
    pub fn coefficient(&self, order: usize) -> Self {
        or_panic(self.try_coefficient(order))
    }

    /// [`coefficient`](Self::coefficient), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D/x".parse()?;
    /// let result = l.try_coefficient(0)?;
    /// assert_eq!(result.to_string(), "-1/x^2");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_coefficient(&self, order: usize) -> Result<Self> {
        self.untyped.coefficient(order).map(Self::of)
    }

    /// The coefficient of the highest order. It is zero for zero.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D/x".parse()?;
    /// let result = l.leading_coefficient();
    /// assert_eq!(result.to_string(), "1/x");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_leading_coefficient`](Self::try_leading_coefficient) returns an error.
    #[must_use]
    #[track_caller]
    pub fn leading_coefficient(&self) -> Self {
        or_panic(self.try_leading_coefficient())
    }

    /// [`leading_coefficient`](Self::leading_coefficient), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D/x".parse()?;
    /// let result = l.try_leading_coefficient()?;
    /// assert_eq!(result.to_string(), "1/x");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_leading_coefficient(&self) -> Result<Self> {
        self.untyped.leading_coefficient().map(Self::of)
    }

    /// As [`OreOperator::primitive_part`]. The result has the same solutions, and so the same common left
    /// multiples and right divisors.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "2/x*D - 4/3".parse()?;
    /// let result = l.primitive_part();
    /// assert_eq!(result, weyl! { 3*D - 2*x });
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_primitive_part`](Self::try_primitive_part) returns an error.
    #[must_use]
    #[track_caller]
    pub fn primitive_part(&self) -> OreOperator<R> {
        or_panic(self.try_primitive_part())
    }

    /// [`primitive_part`](Self::primitive_part), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "2/x*D - 4/3".parse()?;
    /// let result = l.try_primitive_part()?;
    /// assert_eq!(result, weyl! { 3*D - 2*x });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_primitive_part(&self) -> Result<OreOperator<R>> {
        self.untyped.primitive_part().map(OreOperator::of)
    }

    /// This operator divided from the left by its leading coefficient, which keeps the solutions.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D/x".parse()?;
    /// let result = l.monic();
    /// assert_eq!(result.to_string(), "D - 1/x");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_monic`](Self::try_monic) returns an error.
    #[must_use]
    #[track_caller]
    pub fn monic(&self) -> Self {
        or_panic(self.try_monic())
    }

    /// [`monic`](Self::monic), with an error for zero or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D/x".parse()?;
    /// let result = l.try_monic()?;
    /// assert_eq!(result.to_string(), "D - 1/x");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_monic(&self) -> Result<Self> {
        self.untyped.monic().map(Self::of)
    }

    /// The value of a rational function, which is an operator of order 0.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "6/(x - 1)".parse()?;
    /// let result = l.evaluate(3);
    /// assert_eq!(result, 3);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_evaluate`](Self::try_evaluate) returns an error.
    #[must_use]
    #[track_caller]
    pub fn evaluate(&self, point: impl Scalar) -> Rational {
        or_panic(self.try_evaluate(point))
    }

    /// [`evaluate`](Self::evaluate), with an error for a pole, a positive order or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "6/(x - 1)".parse()?;
    /// let result = l.try_evaluate(3)?;
    /// assert_eq!(result, 3);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_evaluate(&self, point: impl Scalar) -> Result<Rational> {
        self.untyped.evaluate(&point.rational(Token))?.number()
    }
}
