//! Applying an operator, and its series and sequences.

use rug::Rational;

use super::operand::Token;
use super::ring::{Differential, Ring};
use super::{DilationOperator, Operand, OreOperator, RationalOreOperator, Scalar, ShiftOperator};
use crate::error::{Result, or_panic};
use crate::fraction::Fraction;
use crate::solutions::{Sequence, Series, Start};

impl<R: Ring> OreOperator<R> {
    /// This operator applied to a polynomial, which is an operator of order 0. For a rational function there
    /// is [`RationalOreOperator::apply`].
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { S - 1 };
    /// let result = l.apply(&weyl! { n^2 });
    /// assert_eq!(result, weyl! { 2*n + 1 });
    /// ```
    ///
    /// # Panics
    /// Where [`try_apply`](Self::try_apply) returns an error.
    #[must_use]
    #[track_caller]
    pub fn apply(&self, polynomial: &Self) -> Self {
        or_panic(self.try_apply(polynomial))
    }

    /// [`apply`](Self::apply), with an error for an argument of positive order or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { S - 1 };
    /// let result = l.try_apply(&weyl! { n^2 })?;
    /// assert_eq!(result, weyl! { 2*n + 1 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_apply(&self, polynomial: &Self) -> Result<Self> {
        self.untyped.apply(&polynomial.untyped).map(Self::of)
    }
}

impl<R: Ring> RationalOreOperator<R> {
    /// This operator applied to a rational function, which is an operator of order 0.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D + 1/x".parse()?;
    /// let result = l.apply("1/x^2".parse::<RationalOperator>()?);
    /// assert_eq!(result.to_string(), "-1/x^3");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_apply`](Self::try_apply) returns an error.
    #[must_use]
    #[track_caller]
    pub fn apply(&self, function: impl Operand<Self>) -> Self {
        or_panic(self.try_apply(function))
    }

    /// [`apply`](Self::apply), with an error for an argument of positive order or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D + 1/x".parse()?;
    /// let result = l.try_apply("1/x^2".parse::<RationalOperator>()?)?;
    /// assert_eq!(result.to_string(), "-1/x^3");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_apply(&self, function: impl Operand<Self>) -> Result<Self> {
        self.untyped.apply(&function.operand(Token).untyped).map(Self::of)
    }
}

impl DilationOperator {
    /// This operator applied to a series, as far as the result is known and no further than the series was.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { q = 2; Q };
    /// let result = l.apply_to_series(&Series::from_coefficients([1, 1, 1]));
    /// assert_eq!(result.coefficients()[1], 2);
    /// ```
    ///
    /// # Panics
    /// Where [`try_apply_to_series`](Self::try_apply_to_series) returns an error.
    #[must_use]
    #[track_caller]
    pub fn apply_to_series(&self, series: &Series) -> Series {
        or_panic(self.try_apply_to_series(series))
    }

    /// [`apply_to_series`](Self::apply_to_series), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { q = 2; Q };
    /// let result = l.try_apply_to_series(&Series::from_coefficients([1, 1, 1]))?;
    /// assert_eq!(result.coefficients()[1], 2);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_apply_to_series(&self, series: &Series) -> Result<Series> {
        self.untyped.apply_to_series(series)
    }
}

impl<R: Differential> OreOperator<R> {
    /// This operator applied to a series, as far as the result is known and no further than the series was.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D };
    /// let result = l.apply_to_series(&Series::from_coefficients([1, 1, 1]));
    /// assert_eq!(result.coefficients()[1], 2);
    /// ```
    ///
    /// # Panics
    /// Where [`try_apply_to_series`](Self::try_apply_to_series) returns an error.
    #[must_use]
    #[track_caller]
    pub fn apply_to_series(&self, series: &Series) -> Series {
        or_panic(self.try_apply_to_series(series))
    }

    /// [`apply_to_series`](Self::apply_to_series), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D };
    /// let result = l.try_apply_to_series(&Series::from_coefficients([1, 1, 1]))?;
    /// assert_eq!(result.coefficients()[1], 2);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_apply_to_series(&self, series: &Series) -> Result<Series> {
        self.untyped.apply_to_series(series)
    }

    /// The reduced echelon basis of the power series solutions at 0, up to `O(x^precision)`, lowest valuation
    /// first. The point may be singular.
    ///
    /// The number of operations is linear in the precision, or in the largest valuation if that is more: a
    /// solution counts only if it needs no logarithm further on.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D - 1 };
    /// let result = l.series(3);
    /// assert_eq!(result[0].to_string(), "1 + x + 1/2*x^2 + O(x^3)");
    /// ```
    ///
    /// # Panics
    /// Where [`try_series`](Self::try_series) returns an error.
    #[must_use]
    #[track_caller]
    pub fn series(&self, precision: usize) -> Vec<Series> {
        or_panic(self.try_series(precision))
    }

    /// [`series`](Self::series), with an error for zero or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D - 1 };
    /// let result = l.try_series(3)?;
    /// assert_eq!(result[0].to_string(), "1 + x + 1/2*x^2 + O(x^3)");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_series(&self, precision: usize) -> Result<Vec<Series>> {
        self.untyped.series(precision)
    }
}

impl ShiftOperator {
    /// The sequence with these first terms that satisfies the recurrence for every `n ≥ 0`.
    ///
    /// It needs as many terms as the order. Further ones are checked, and carry it past an index
    /// where the leading coefficient vanishes. Each term costs one evaluation of the coefficients.
    ///
    /// ```
    /// let fibonacci = weyl::weyl! { S^2 - S - 1 }.sequence([0, 1]);
    /// assert_eq!(fibonacci.take(7).collect::<Result<Vec<_>, _>>()?, [0, 1, 1, 2, 3, 5, 8]);
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn sequence(&self, first_terms: impl IntoIterator<Item: Scalar>) -> Sequence {
        let given = first_terms.into_iter().map(|term| term.rational(Token)).collect();
        Sequence::new(
            self.untyped.numeric().and_then(Fraction::parts).map(|parts| parts.above),
            given,
            Start::default(),
        )
    }

    /// The term of this index of the [`sequence`](Self::sequence) with these first terms.
    ///
    /// By binary splitting on all cores, it takes time quasi-linear in the index.
    ///
    /// ```
    /// # use weyl::*;
    /// assert_eq!(weyl! { S^2 - S - 1 }.nth_term([0, 1], 50)?, 12586269025u64);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn nth_term(&self, first_terms: impl IntoIterator<Item: Scalar>, index: i64) -> Result<Rational> {
        self.sequence(first_terms).nth_term(index)
    }
}
