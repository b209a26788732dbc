//! The operators for what is made from solutions: products, determinants and substitutions.

use super::operand::Token;
use super::ring::{Fixed, Ring};
use super::{Operand, OreOperator, RationalOreOperator};
use crate::error::{Result, or_panic};

impl<R: Ring> OreOperator<R> {
    /// The operator of least order that annihilates every product of a solution of this one and a solution of
    /// `other`, as a [primitive part](Self::primitive_part). For `S` and `Q` the product is term by term.
    ///
    /// It costs as much as an [`lclm`](Self::lclm) whose order is the product of the orders.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D - 1 };
    /// let result = l.symmetric_product(&weyl! { D^2 + 1 });
    /// assert_eq!(result, weyl! { D^2 - 2*D + 2 });
    /// ```
    ///
    /// # Panics
    /// Where [`try_symmetric_product`](Self::try_symmetric_product) returns an error.
    #[must_use]
    #[track_caller]
    pub fn symmetric_product(&self, other: &Self) -> Self {
        or_panic(self.try_symmetric_product(other))
    }

    /// [`symmetric_product`](Self::symmetric_product), with an error for two different ratios `q` or a result
    /// past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D - 1 };
    /// let result = l.try_symmetric_product(&weyl! { D^2 + 1 })?;
    /// assert_eq!(result, weyl! { D^2 - 2*D + 2 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_symmetric_product(&self, other: &Self) -> Result<Self> {
        self.untyped.symmetric_product(&other.untyped).map(Self::of)
    }

    /// The operator of least order that annihilates every product of so many solutions, as a [primitive
    /// part](Self::primitive_part). The empty product is 1, and gives `D`, `theta`, `S - 1` or `Q - 1`.
    ///
    /// A differential operator of order 2 needs no linear algebra, only one short product for each factor.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D^2 - x };
    /// let result = l.symmetric_power(2);
    /// assert_eq!(result, weyl! { D^3 - 4*x*D - 2 });
    /// ```
    ///
    /// # Panics
    /// Where [`try_symmetric_power`](Self::try_symmetric_power) returns an error.
    #[must_use]
    #[track_caller]
    pub fn symmetric_power(&self, exponent: u32) -> Self {
        or_panic(self.try_symmetric_power(exponent))
    }

    /// [`symmetric_power`](Self::symmetric_power), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D^2 - x };
    /// let result = l.try_symmetric_power(2)?;
    /// assert_eq!(result, weyl! { D^3 - 4*x*D - 2 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_symmetric_power(&self, exponent: u32) -> Result<Self> {
        self.untyped.symmetric_power(exponent).map(Self::of)
    }

    /// The operator of least order that annihilates the determinant `det(G^i·y_j)` of any so many solutions,
    /// as a [primitive part](Self::primitive_part). `G` is the generator.
    ///
    /// It costs as much as an [`lclm`](Self::lclm) whose order is the binomial coefficient of the order and
    /// the exponent.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D^3 - x };
    /// let result = l.exterior_power(2);
    /// assert_eq!(result, weyl! { D^3 + x });
    /// ```
    ///
    /// # Panics
    /// Where [`try_exterior_power`](Self::try_exterior_power) returns an error.
    #[must_use]
    #[track_caller]
    pub fn exterior_power(&self, exponent: u32) -> Self {
        or_panic(self.try_exterior_power(exponent))
    }

    /// [`exterior_power`](Self::exterior_power), with an error for a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { D^3 - x };
    /// let result = l.try_exterior_power(2)?;
    /// assert_eq!(result, weyl! { D^3 + x });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_exterior_power(&self, exponent: u32) -> Result<Self> {
        self.untyped.exterior_power(exponent).map(Self::of)
    }
}

impl<R: Fixed> OreOperator<R> {
    /// The operator of least order that annihilates `y(inner)` for every solution `y`, as a [primitive
    /// part](Self::primitive_part). For `D` and `theta`, `inner` is a rational function that is not constant.
    /// For `S` it is `a*n + b`, with integers `a ≥ 1` and `b`.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { S^2 - S - 1 };
    /// let result = l.compose(weyl! { 2*n + 1 });
    /// assert_eq!(result, weyl! { S^2 - 3*S + 1 });
    /// ```
    ///
    /// # Panics
    /// Where [`try_compose`](Self::try_compose) returns an error.
    #[must_use]
    #[track_caller]
    pub fn compose(&self, inner: impl Operand<RationalOreOperator<R>>) -> Self {
        or_panic(self.try_compose(inner))
    }

    /// [`compose`](Self::compose), with an error for any other `inner` or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { S^2 - S - 1 };
    /// let result = l.try_compose(weyl! { 2*n + 1 })?;
    /// assert_eq!(result, weyl! { S^2 - 3*S + 1 });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_compose(&self, inner: impl Operand<RationalOreOperator<R>>) -> Result<Self> {
        self.untyped.compose(&inner.operand(Token).untyped).map(Self::of)
    }
}
