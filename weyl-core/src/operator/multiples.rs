//! Common left multiples and right divisors.

use super::OreOperator;
use super::ring::Ring;
use crate::error::{Result, or_panic};
use crate::untyped::Untyped;

/// A common multiple or divisor of `A` and `B`, with the identity that makes it one.
///
/// For a multiple, `u*A = v*B = c*operator`. For a divisor, `u*A + v*B = c*operator`.
///
/// ```
/// use weyl::{WithCofactors, weyl};
///
/// let (a, b) = (weyl! { D - 1 }, weyl! { x*D - 2 });
/// let WithCofactors { operator, u, v, c, .. } = a.lclm_with_cofactors(&b);
/// assert_eq!(&u * &a, &v * &b);
/// assert_eq!(u * a, c * operator);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WithCofactors<R: Ring> {
    /// The multiple or the divisor, normalised.
    pub operator: OreOperator<R>,
    /// The cofactor of `A`.
    pub u: OreOperator<R>,
    /// The cofactor of `B`.
    pub v: OreOperator<R>,
    /// A polynomial other than zero.
    pub c: OreOperator<R>,
}

impl<R: Ring> WithCofactors<R> {
    fn of(identity: [Untyped; 4]) -> Self {
        let [operator, u, v, c] = identity.map(OreOperator::of);
        Self { operator, u, v, c }
    }
}

impl<R: Ring> OreOperator<R> {
    /// The least common left multiple, as a [primitive part](Self::primitive_part). Its solutions are the
    /// sums of solutions. It is zero if an operand is.
    ///
    /// For orders `r` and a result or cofactors of degree `n`, each prime costs `O(n·r³ + n·log² n)`.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D - 1 };
    /// let result = l.lclm(&weyl! { D + 1 });
    /// assert_eq!(result, weyl! { D^2 - 1 });
    /// ```
    ///
    /// # Panics
    /// Where [`try_lclm`](Self::try_lclm) returns an error.
    #[must_use]
    #[track_caller]
    pub fn lclm(&self, other: &Self) -> Self {
        or_panic(self.try_lclm(other))
    }

    /// [`lclm`](Self::lclm), with an error for two different ratios `q` or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D - 1 };
    /// let result = l.try_lclm(&weyl! { D + 1 })?;
    /// assert_eq!(result, weyl! { D^2 - 1 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_lclm(&self, other: &Self) -> Result<Self> {
        self.untyped.lclm(&other.untyped).map(Self::of)
    }

    /// The greatest common right divisor, as a [primitive part](Self::primitive_part). Its solutions are the
    /// common ones. Coprime operands cost one elimination modulo a prime.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D^2 };
    /// let result = l.gcrd(&weyl! { (D + x)*(x*D - 1) });
    /// assert_eq!(result, weyl! { x*D - 1 });
    /// ```
    ///
    /// # Panics
    /// Where [`try_gcrd`](Self::try_gcrd) returns an error.
    #[must_use]
    #[track_caller]
    pub fn gcrd(&self, other: &Self) -> Self {
        or_panic(self.try_gcrd(other))
    }

    /// [`gcrd`](Self::gcrd), with an error for two different ratios `q` or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D^2 };
    /// let result = l.try_gcrd(&weyl! { (D + x)*(x*D - 1) })?;
    /// assert_eq!(result, weyl! { x*D - 1 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_gcrd(&self, other: &Self) -> Result<Self> {
        self.untyped.gcrd(&other.untyped).map(Self::of)
    }

    /// The [`lclm`](Self::lclm) of this operator and all the others.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D };
    /// let result = l.lclm_all(&[weyl! { D - 1 }, weyl! { D + 1 }]);
    /// assert_eq!(result, weyl! { D^3 - D });
    /// ```
    ///
    /// # Panics
    /// Where [`try_lclm_all`](Self::try_lclm_all) returns an error.
    #[must_use]
    #[track_caller]
    pub fn lclm_all(&self, others: &[Self]) -> Self {
        or_panic(self.try_lclm_all(others))
    }

    /// [`lclm_all`](Self::lclm_all), with an error for two different ratios `q` or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D };
    /// let result = l.try_lclm_all(&[weyl! { D - 1 }, weyl! { D + 1 }])?;
    /// assert_eq!(result, weyl! { D^3 - D });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_lclm_all(&self, others: &[Self]) -> Result<Self> {
        self.untyped.combined(others.iter().map(|other| &other.untyped), Untyped::lclm).map(Self::of)
    }

    /// The [`gcrd`](Self::gcrd) of this operator and all the others.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D^3 };
    /// let result = l.gcrd_all(&[weyl! { D^2 }, weyl! { D^2 - D }]);
    /// assert_eq!(result, weyl! { D });
    /// ```
    ///
    /// # Panics
    /// Where [`try_gcrd_all`](Self::try_gcrd_all) returns an error.
    #[must_use]
    #[track_caller]
    pub fn gcrd_all(&self, others: &[Self]) -> Self {
        or_panic(self.try_gcrd_all(others))
    }

    /// [`gcrd_all`](Self::gcrd_all), with an error for two different ratios `q` or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D^3 };
    /// let result = l.try_gcrd_all(&[weyl! { D^2 }, weyl! { D^2 - D }])?;
    /// assert_eq!(result, weyl! { D });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_gcrd_all(&self, others: &[Self]) -> Result<Self> {
        self.untyped.combined(others.iter().map(|other| &other.untyped), Untyped::gcrd).map(Self::of)
    }

    /// The [`lclm`](Self::lclm) with its cofactors.
    ///
    /// ```
    /// # use weyl::*;
    /// let (l, k) = (weyl! { S - 2 }, weyl! { S - n });
    /// let result = l.lclm_with_cofactors(&k);
    /// assert_eq!(result.u * l, result.v * k);
    /// ```
    ///
    /// # Panics
    /// Where [`try_lclm_with_cofactors`](Self::try_lclm_with_cofactors) returns an error.
    #[must_use]
    #[track_caller]
    pub fn lclm_with_cofactors(&self, other: &Self) -> WithCofactors<R> {
        or_panic(self.try_lclm_with_cofactors(other))
    }

    /// [`lclm_with_cofactors`](Self::lclm_with_cofactors), with an error for two different ratios `q` or a
    /// result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let (l, k) = (weyl! { S - 2 }, weyl! { S - n });
    /// let result = l.try_lclm_with_cofactors(&k)?;
    /// assert_eq!(result.u * l, result.v * k);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_lclm_with_cofactors(&self, other: &Self) -> Result<WithCofactors<R>> {
        self.untyped.lclm_with_cofactors(&other.untyped).map(WithCofactors::of)
    }

    /// The [`gcrd`](Self::gcrd) with a Bézout identity, which costs about as much as an `lclm`.
    ///
    /// ```
    /// # use weyl::*;
    /// let (l, k) = (weyl! { D^2 }, weyl! { D - x });
    /// let result = l.gcrd_with_cofactors(&k);
    /// assert_eq!(result.u * l + result.v * k, result.c * result.operator);
    /// ```
    ///
    /// # Panics
    /// Where [`try_gcrd_with_cofactors`](Self::try_gcrd_with_cofactors) returns an error.
    #[must_use]
    #[track_caller]
    pub fn gcrd_with_cofactors(&self, other: &Self) -> WithCofactors<R> {
        or_panic(self.try_gcrd_with_cofactors(other))
    }

    /// [`gcrd_with_cofactors`](Self::gcrd_with_cofactors), with an error for two different ratios `q` or a
    /// result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let (l, k) = (weyl! { D^2 }, weyl! { D - x });
    /// let result = l.try_gcrd_with_cofactors(&k)?;
    /// assert_eq!(result.u * l + result.v * k, result.c * result.operator);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_gcrd_with_cofactors(&self, other: &Self) -> Result<WithCofactors<R>> {
        self.untyped.gcrd_with_cofactors(&other.untyped).map(WithCofactors::of)
    }

    /// Whether this is `Q * divisor` for an operator `Q` with rational functions as coefficients. A "no"
    /// usually costs one elimination modulo a prime, and a "yes" a division.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D^2 };
    /// let result = l.is_right_divisible_by(&weyl! { x*D - 1 });
    /// assert!(result);
    /// ```
    ///
    /// # Panics
    /// Where [`try_is_right_divisible_by`](Self::try_is_right_divisible_by) returns an error.
    #[must_use]
    #[track_caller]
    pub fn is_right_divisible_by(&self, divisor: &Self) -> bool {
        or_panic(self.try_is_right_divisible_by(divisor))
    }

    /// [`is_right_divisible_by`](Self::is_right_divisible_by), with an error for two different ratios `q` or
    /// work past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D^2 };
    /// let result = l.try_is_right_divisible_by(&weyl! { x*D - 1 })?;
    /// assert!(result);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_is_right_divisible_by(&self, divisor: &Self) -> Result<bool> {
        self.untyped.is_right_divisible_by(&divisor.untyped)
    }
}
