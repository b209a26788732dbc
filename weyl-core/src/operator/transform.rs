//! Maps of a ring to itself, and to other rings.

use super::ring::Differential;
use super::{EulerOperator, Operator, OreOperator, RationalOreOperator, ShiftOperator};
use crate::error::{Result, or_panic};

impl Operator {
    /// Exchanges the exponents: `x^i*D^j` becomes `x^j*D^i`. This reverses products.
    ///
    /// ```
    /// # use weyl::*;
    /// assert_eq!(weyl! { x^2*D^3 + 5*D }.transpose(), weyl! { x^3*D^2 + 5*x });
    /// ```
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::of(self.untyped.transpose().expect("the operator is in `D`, with no denominator"))
    }

    /// The automorphism φ with `x → D` and `D → -x`, in quasi-linear time.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { x*D + D };
    /// let result = l.reflect();
    /// assert_eq!(result, weyl! { -D*x - x });
    /// ```
    ///
    /// # Panics
    /// Where [`try_reflect`](Self::try_reflect) returns an error.
    #[must_use]
    #[track_caller]
    pub fn reflect(&self) -> Self {
        or_panic(self.try_reflect())
    }

    /// [`reflect`](Self::reflect), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { x*D + D };
    /// let result = l.try_reflect()?;
    /// assert_eq!(result, weyl! { -D*x - x });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_reflect(&self) -> Result<Self> {
        self.untyped.reflect().map(Self::of)
    }

    /// The inverse of [`reflect`](Self::reflect), with `x → -D` and `D → x`.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { x*D + D };
    /// let result = l.reflect_inverse();
    /// assert_eq!(result.reflect(), l);
    /// ```
    ///
    /// # Panics
    /// Where [`try_reflect_inverse`](Self::try_reflect_inverse) returns an error.
    #[must_use]
    #[track_caller]
    pub fn reflect_inverse(&self) -> Self {
        or_panic(self.try_reflect_inverse())
    }

    /// [`reflect_inverse`](Self::reflect_inverse), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { x*D + D };
    /// let result = l.try_reflect_inverse()?;
    /// assert_eq!(result.reflect(), l);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_reflect_inverse(&self) -> Result<Self> {
        self.untyped.reflect_inverse().map(Self::of)
    }

    /// `x^k` times this operator, in `theta`, for the least `k ≥ 0` that leaves polynomial coefficients. It
    /// takes quasi-linear time.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D^2 - x };
    /// let result = l.to_euler();
    /// assert_eq!(result, weyl! { theta^2 - theta - x^3 });
    /// ```
    ///
    /// # Panics
    /// Where [`try_to_euler`](Self::try_to_euler) returns an error.
    #[must_use]
    #[track_caller]
    pub fn to_euler(&self) -> EulerOperator {
        or_panic(self.try_to_euler())
    }

    /// [`to_euler`](Self::to_euler), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D^2 - x };
    /// let result = l.try_to_euler()?;
    /// assert_eq!(result, weyl! { theta^2 - theta - x^3 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_to_euler(&self) -> Result<EulerOperator> {
        self.untyped.to_euler().map(OreOperator::of)
    }
}

impl EulerOperator {
    /// Substitutes `theta = x*D`, in quasi-linear time.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { theta^2 };
    /// let result = l.to_derivative();
    /// assert_eq!(result, weyl! { x^2*D^2 + x*D });
    /// ```
    ///
    /// # Panics
    /// Where [`try_to_derivative`](Self::try_to_derivative) returns an error.
    #[must_use]
    #[track_caller]
    pub fn to_derivative(&self) -> Operator {
        or_panic(self.try_to_derivative())
    }

    /// [`to_derivative`](Self::to_derivative), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { theta^2 };
    /// let result = l.try_to_derivative()?;
    /// assert_eq!(result, weyl! { x^2*D^2 + x*D });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_to_derivative(&self) -> Result<Operator> {
        self.untyped.to_derivative().map(OreOperator::of)
    }
}

impl ShiftOperator {
    /// A primitive operator that annihilates the generating function of every solution. For `Σ p_i(n)*S^i` of
    /// order `r`, the operator `Σ x^(r-i)*p_i(theta - i)` takes those to polynomials, and the result is its
    /// product with the least operator for them.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { (n + 1)*S - 1 };
    /// let result = l.to_differential();
    /// assert_eq!(result, weyl! { D - 1 });
    /// ```
    ///
    /// # Panics
    /// Where [`try_to_differential`](Self::try_to_differential) returns an error.
    #[must_use]
    #[track_caller]
    pub fn to_differential(&self) -> Operator {
        or_panic(self.try_to_differential())
    }

    /// [`to_differential`](Self::to_differential), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { (n + 1)*S - 1 };
    /// let result = l.try_to_differential()?;
    /// assert_eq!(result, weyl! { D - 1 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_to_differential(&self) -> Result<Operator> {
        self.untyped.to_differential().map(OreOperator::of)
    }
}

impl<R: Differential> OreOperator<R> {
    /// Turns `x^i*D^j` into `(-D)^j*x^i`, and so `theta` into `-theta - 1`, in quasi-linear time. This
    /// reverses products.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { x*D };
    /// let result = l.adjoint();
    /// assert_eq!(result, weyl! { -x*D - 1 });
    /// ```
    ///
    /// # Panics
    /// Where [`try_adjoint`](Self::try_adjoint) returns an error.
    #[must_use]
    #[track_caller]
    pub fn adjoint(&self) -> Self {
        or_panic(self.try_adjoint())
    }

    /// [`adjoint`](Self::adjoint), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { x*D };
    /// let result = l.try_adjoint()?;
    /// assert_eq!(result, weyl! { -x*D - 1 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_adjoint(&self) -> Result<Self> {
        self.untyped.adjoint().map(Self::of)
    }

    /// The recurrence of the Taylor coefficients of a solution: substitutes `x → S^-1` and `D → (n + 1)*S`,
    /// and multiplies on the left by the least `S^k` that leaves no negative power.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D - 1 };
    /// let result = l.to_recurrence();
    /// assert_eq!(result, weyl! { (n + 1)*S - 1 });
    /// ```
    ///
    /// # Panics
    /// Where [`try_to_recurrence`](Self::try_to_recurrence) returns an error.
    #[must_use]
    #[track_caller]
    pub fn to_recurrence(&self) -> ShiftOperator {
        or_panic(self.try_to_recurrence())
    }

    /// [`to_recurrence`](Self::to_recurrence), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D - 1 };
    /// let result = l.try_to_recurrence()?;
    /// assert_eq!(result, weyl! { (n + 1)*S - 1 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_to_recurrence(&self) -> Result<ShiftOperator> {
        self.untyped.to_recurrence().map(OreOperator::of)
    }
}

impl<R: Differential> RationalOreOperator<R> {
    /// Turns `c*D^j` into `(-D)^j*c`. This reverses products.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D/x".parse()?;
    /// let result = l.adjoint();
    /// assert_eq!(result.to_string(), "-1/x*D");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_adjoint`](Self::try_adjoint) returns an error.
    #[must_use]
    #[track_caller]
    pub fn adjoint(&self) -> Self {
        or_panic(self.try_adjoint())
    }

    /// [`adjoint`](Self::adjoint), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l: RationalOperator = "D/x".parse()?;
    /// let result = l.try_adjoint()?;
    /// assert_eq!(result.to_string(), "-1/x*D");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_adjoint(&self) -> Result<Self> {
        self.untyped.adjoint().map(Self::of)
    }
}
