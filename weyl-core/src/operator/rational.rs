//! Operators with rational functions as coefficients.

use std::marker::PhantomData;

use super::OreOperator;
use super::ring::{self, Ring};
use crate::error::{Error, Result};
use crate::untyped::Untyped;

/// An operator with coefficients in Q(x), as division and many files give them.
///
/// Write it as [`RationalOperator`], [`RationalEulerOperator`], [`RationalShiftOperator`] or
/// [`RationalDilationOperator`]. It has the arithmetic of [`OreOperator`], which may be its right
/// operand. Each operation ends with a polynomial gcd, in quasi-linear time.
///
/// ```
/// use weyl::{RationalOperator, weyl};
///
/// let l: RationalOperator = "D*(1/x)".parse()?;
/// assert_eq!(l.to_string(), "1/x*D - 1/x^2");
/// assert_eq!(l * weyl! { x }, weyl! { D }.into());
/// # Ok::<(), weyl::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RationalOreOperator<R: Ring> {
    /// It lies in the ring `R`.
    pub(crate) untyped: Untyped,
    ring: PhantomData<R>,
}

/// An operator in `D` with coefficients in Q(x).
///
/// ```
/// let l: weyl::RationalOperator = "D/x".parse()?;
/// assert_eq!(l.to_string(), "1/x*D - 1/x^2");
/// # Ok::<(), weyl::Error>(())
/// ```
pub type RationalOperator = RationalOreOperator<ring::Derivative>;

/// An operator in `theta` with coefficients in Q(x).
///
/// ```
/// let l: weyl::RationalEulerOperator = "theta/x".parse()?;
/// assert_eq!(l.to_string(), "1/x*theta - 1/x");
/// # Ok::<(), weyl::Error>(())
/// ```
pub type RationalEulerOperator = RationalOreOperator<ring::Euler>;

/// An operator in `S` with coefficients in Q(n).
///
/// ```
/// let l: weyl::RationalShiftOperator = "S/n".parse()?;
/// assert_eq!(l.to_string(), "1/(n + 1)*S");
/// # Ok::<(), weyl::Error>(())
/// ```
pub type RationalShiftOperator = RationalOreOperator<ring::Shift>;

/// An operator in `Q` with coefficients in Q(x).
///
/// ```
/// let l: weyl::RationalDilationOperator = "q = -1; Q/x".parse()?;
/// assert_eq!(l.to_string(), "q = -1; -1/x*Q");
/// # Ok::<(), weyl::Error>(())
/// ```
pub type RationalDilationOperator = RationalOreOperator<ring::Dilation>;

impl<R: Ring> Default for RationalOreOperator<R> {
    fn default() -> Self {
        OreOperator::default().into()
    }
}

impl<R: Ring> RationalOreOperator<R> {
    /// For an operator that is known to lie in this ring.
    pub(crate) fn of(untyped: Untyped) -> Self {
        debug_assert!(untyped.ring == R::KIND);
        Self { untyped, ring: PhantomData }
    }

    pub(crate) fn untyped(&self) -> &Untyped {
        &self.untyped
    }

    /// The operator 0.
    ///
    /// ```
    /// assert!(weyl::RationalOperator::zero().is_zero());
    /// ```
    pub fn zero() -> Self {
        Self::default()
    }

    /// The operator 1.
    ///
    /// ```
    /// assert_eq!(weyl::RationalOperator::one().order(), Some(0));
    /// ```
    pub fn one() -> Self {
        Self::from(1)
    }

    /// `(1/denominator) * numerator`. It is an error unless the denominator is a polynomial other than zero.
    ///
    /// ```
    /// use weyl::{RationalOperator, weyl};
    /// let l = RationalOperator::from_parts(&weyl! { x^2 }, &weyl! { x*D - 1 })?;
    /// assert_eq!(l.to_string(), "1/x*D - 1/x^2");
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn from_parts(denominator: &OreOperator<R>, numerator: &OreOperator<R>) -> Result<Self> {
        Self::of(denominator.untyped.reciprocal()?).try_mul(numerator)
    }

    /// The least common denominator of the coefficients, with coprime integer coefficients and a
    /// positive leading one.
    ///
    /// ```
    /// let l: weyl::RationalOperator = "1/x*D - 1/x^2".parse()?;
    /// assert_eq!(l.denominator(), weyl::weyl! { x^2 });
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn denominator(&self) -> OreOperator<R> {
        OreOperator::of(self.untyped.denominator())
    }

    /// The [`denominator`](Self::denominator) times this operator, which has the same solutions.
    ///
    /// ```
    /// let l: weyl::RationalOperator = "1/x*D - 1/x^2".parse()?;
    /// assert_eq!(l.clear_denominators(), weyl::weyl! { x*D - 1 });
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn clear_denominators(&self) -> OreOperator<R> {
        OreOperator::of(self.untyped.clear_denominators())
    }

    /// The highest power of the generator, or `None` for zero.
    ///
    /// ```
    /// assert_eq!(weyl::weyl! { D^3 }.quo(weyl::weyl! { x*D }).order(), Some(2));
    /// ```
    pub fn order(&self) -> Option<usize> {
        self.untyped.order()
    }

    /// Whether there are no terms.
    ///
    /// ```
    /// assert!(weyl::weyl! { D^2 }.rem(weyl::weyl! { x*D - 1 }).is_zero());
    /// ```
    pub fn is_zero(&self) -> bool {
        self.untyped.is_zero()
    }
}

impl<R: Ring> From<OreOperator<R>> for RationalOreOperator<R> {
    fn from(operator: OreOperator<R>) -> Self {
        Self::of(operator.untyped)
    }
}

impl<R: Ring> From<&OreOperator<R>> for RationalOreOperator<R> {
    fn from(operator: &OreOperator<R>) -> Self {
        operator.clone().into()
    }
}

/// It is an error if there is a denominator.
impl<R: Ring> TryFrom<RationalOreOperator<R>> for OreOperator<R> {
    type Error = Error;

    fn try_from(operator: RationalOreOperator<R>) -> Result<Self> {
        operator.untyped.check_no_denominator().map(|()| Self::of(operator.untyped))
    }
}
