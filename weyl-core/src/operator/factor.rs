//! Factoring.

use super::ring::{Fixed, Ring};
use super::{OreOperator, RationalOreOperator};
use crate::error::{Result, or_panic};
use crate::untyped::Factors;

/// An operator as `content * factors[0] * factors[1] * …`, which has been checked.
///
/// ```
/// let product = weyl::weyl! { 6*x^2 - 6 }.factor();
/// assert_eq!((product.content, product.factors.len()), (6.into(), 2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorization<R: Ring> {
    /// What is left over: a rational function for an operator, and a number for a polynomial.
    pub content: RationalOreOperator<R>,
    /// Leftmost first, each as often as it occurs.
    pub factors: Vec<Factor<R>>,
}

/// One primitive factor.
///
/// ```
/// assert!(weyl::weyl! { D^2 - x }.factor().factors[0].is_proven_irreducible);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factor<R: Ring> {
    /// The factor.
    pub operator: OreOperator<R>,
    /// Otherwise the search found no factor of it, and one may still exist.
    pub is_proven_irreducible: bool,
}

impl<R: Fixed> OreOperator<R> {
    /// The factors of an operator over Q(x), or the irreducible factors of a polynomial over Q.
    ///
    /// Factors of order 1 are found on either side, which settles orders up to 3. For higher orders of `D`
    /// and `theta` this is a search, with an effort of 1.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { (D^2 - x)*(x*D - 2) };
    /// let result = l.factor();
    /// assert_eq!(result.factors[1].operator, weyl! { x*D - 2 });
    /// ```
    ///
    /// # Panics
    /// Where [`try_factor`](Self::try_factor) returns an error.
    #[must_use]
    #[track_caller]
    pub fn factor(&self) -> Factorization<R> {
        or_panic(self.try_factor())
    }

    /// [`factor`](Self::factor), with an error for zero or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { (D^2 - x)*(x*D - 2) };
    /// let result = l.try_factor()?;
    /// assert_eq!(result.factors[1].operator, weyl! { x*D - 2 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_factor(&self) -> Result<Factorization<R>> {
        self.try_factor_with_effort(1)
    }

    /// As [`factor`](Self::factor), with every bound of the search multiplied by `effort`.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { S^2 - 1 };
    /// let result = l.factor_with_effort(10);
    /// assert_eq!(result.factors.len(), 2);
    /// ```
    ///
    /// # Panics
    /// Where [`try_factor_with_effort`](Self::try_factor_with_effort) returns an error.
    #[must_use]
    #[track_caller]
    pub fn factor_with_effort(&self, effort: u32) -> Factorization<R> {
        or_panic(self.try_factor_with_effort(effort))
    }

    /// [`factor_with_effort`](Self::factor_with_effort), with an error for zero or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { S^2 - 1 };
    /// let result = l.try_factor_with_effort(10)?;
    /// assert_eq!(result.factors.len(), 2);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_factor_with_effort(&self, effort: u32) -> Result<Factorization<R>> {
        let Factors { content, factors } = self.untyped.factor(effort)?;
        let factor = |(operator, is_proven_irreducible)| Factor {
            operator: Self::of(operator),
            is_proven_irreducible,
        };
        Ok(Factorization {
            content: RationalOreOperator::of(content),
            factors: factors.into_iter().map(factor).collect(),
        })
    }
}
