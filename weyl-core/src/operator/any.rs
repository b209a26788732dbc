//! An operator whose ring is known only at run time.

use weyl_syntax::Ring as Kind;

use super::ring::Ring;
use super::{
    DilationOperator, EulerOperator, Operator, OreOperator, RationalDilationOperator, RationalEulerOperator,
    RationalOperator, RationalOreOperator, RationalShiftOperator, ShiftOperator,
};
use crate::error::{Error, Result};
use crate::untyped::Untyped;

/// An operator in any of the rings, as a [`Reader`](crate::Reader) finds it.
///
/// `try_into` gives the type that you expect, or an error that names the conversion to use.
///
/// ```
/// use weyl::{AnyOperator, Operator, Reader, weyl};
///
/// let any: AnyOperator = Reader::new().read_one("y'' = x*y")?.operator;
/// assert_eq!(Operator::try_from(any)?, weyl! { D^2 - x });
/// # Ok::<(), weyl::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnyOperator {
    /// In `D`, with polynomial coefficients.
    Derivative(Operator),
    /// In `D`, with a denominator.
    Rational(RationalOperator),
    /// In `theta`, with polynomial coefficients.
    Euler(EulerOperator),
    /// In `S`, with polynomial coefficients.
    Shift(ShiftOperator),
    /// In `Q`, with polynomial coefficients.
    Dilation(DilationOperator),
    /// In `theta`, with a denominator.
    RationalEuler(RationalEulerOperator),
    /// In `S`, with a denominator.
    RationalShift(RationalShiftOperator),
    /// In `Q`, with a denominator.
    RationalDilation(RationalDilationOperator),
}

/// Evaluates `$body` with `$operator` bound to the contents of any variant.
macro_rules! of_each {
    ($any:expr, $operator:ident => $body:expr) => {
        match $any {
            AnyOperator::Derivative($operator) => $body,
            AnyOperator::Rational($operator) => $body,
            AnyOperator::Euler($operator) => $body,
            AnyOperator::Shift($operator) => $body,
            AnyOperator::Dilation($operator) => $body,
            AnyOperator::RationalEuler($operator) => $body,
            AnyOperator::RationalShift($operator) => $body,
            AnyOperator::RationalDilation($operator) => $body,
        }
    };
}

impl AnyOperator {
    pub(crate) fn untyped(&self) -> &Untyped {
        of_each!(self, operator => &operator.untyped)
    }
}

#[doc(hidden)]
impl From<AnyOperator> for Untyped {
    fn from(any: AnyOperator) -> Self {
        of_each!(any, operator => operator.untyped)
    }
}

#[doc(hidden)]
impl From<Untyped> for AnyOperator {
    fn from(operator: Untyped) -> Self {
        match (operator.ring, operator.has_denominator()) {
            (Kind::Derivative, false) => Self::Derivative(OreOperator::of(operator)),
            (Kind::Euler, false) => Self::Euler(OreOperator::of(operator)),
            (Kind::Shift, false) => Self::Shift(OreOperator::of(operator)),
            (Kind::Dilation, false) => Self::Dilation(OreOperator::of(operator)),
            (Kind::Derivative, true) => Self::Rational(RationalOreOperator::of(operator)),
            (Kind::Euler, true) => Self::RationalEuler(RationalOreOperator::of(operator)),
            (Kind::Shift, true) => Self::RationalShift(RationalOreOperator::of(operator)),
            (Kind::Dilation, true) => Self::RationalDilation(RationalOreOperator::of(operator)),
        }
    }
}

impl<R: Ring> From<OreOperator<R>> for AnyOperator {
    fn from(operator: OreOperator<R>) -> Self {
        operator.untyped.into()
    }
}

/// One with no denominator becomes a variant with polynomial coefficients.
impl<R: Ring> From<RationalOreOperator<R>> for AnyOperator {
    fn from(operator: RationalOreOperator<R>) -> Self {
        operator.untyped.into()
    }
}

impl<R: Ring> TryFrom<AnyOperator> for OreOperator<R> {
    type Error = Error;

    fn try_from(any: AnyOperator) -> Result<Self> {
        RationalOreOperator::try_from(any)?.try_into()
    }
}

impl<R: Ring> TryFrom<AnyOperator> for RationalOreOperator<R> {
    type Error = Error;

    fn try_from(any: AnyOperator) -> Result<Self> {
        Untyped::from(any).in_ring(R::KIND).map(Self::of)
    }
}
