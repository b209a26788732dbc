//! Singular points, and solutions at them and in closed form.

use rug::Rational;

use super::ring::{Differential, Fixed};
use super::{Operator, OreOperator, RationalOreOperator};
use crate::error::{Result, or_panic};
use crate::solutions::{LocalSolution, Place, SingularityKind};
use crate::untyped::Singularity;

impl Singularity {
    /// The primitive irreducible polynomial whose roots these points are, or `None` for infinity.
    ///
    /// ```
    /// # use weyl::*;
    /// assert_eq!(weyl! { (2*x - 1)*D - 1 }.singularities()[0].point(), Some(weyl! { 2*x - 1 }));
    /// ```
    pub fn point(&self) -> Option<Operator> {
        let Place::Finite(polynomial) = &self.0.place else { return None };
        Some(Operator::new(polynomial.clone().into(), None))
    }

    /// What the solutions do there.
    ///
    /// ```
    /// # use weyl::*;
    /// assert_eq!(weyl! { D - 1 }.singularities()[0].kind(), SingularityKind::Irregular);
    /// ```
    pub fn kind(&self) -> SingularityKind {
        self.0.kind
    }

    /// The rational exponents, ascending, each as often as it occurs. At infinity they are those of `1/x`.
    ///
    /// ```
    /// # use weyl::*;
    /// assert_eq!(weyl! { theta^2*(theta + 1) }.singularities()[0].exponents(), [-1, 0, 0]);
    /// ```
    pub fn exponents(&self) -> Vec<Rational> {
        self.0.exponents.listed().cloned().collect()
    }

    /// The coefficients of the polynomial whose roots are the other exponents, from the constant one up. Each
    /// is a polynomial in `x`, which stands for the point, and the last is a number. With no other exponents
    /// this is `[1]`.
    ///
    /// ```
    /// # use weyl::*;
    /// let others = weyl! { theta^2 - 2 }.singularities()[0].other_exponents();
    /// assert_eq!(others, [-2, 0, 1].map(Operator::from));
    /// ```
    pub fn other_exponents(&self) -> Vec<Operator> {
        let others = &self.0.exponents.others;
        (0..=others.order()).map(|order| Operator::new(others.row(order).into(), None)).collect()
    }
}

impl<R: Differential> OreOperator<R> {
    /// The singular points, the finite ones by ascending degree and then infinity.
    ///
    /// It factors the leading coefficient, and at a point that could be apparent unrolls a series up to the
    /// highest exponent.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { x*D^2 + D + x };
    /// let result = l.singularities();
    /// assert_eq!(result[0].to_string(), "x: regular, exponents 0, 0");
    /// ```
    ///
    /// # Panics
    /// Where [`try_singularities`](Self::try_singularities) returns an error.
    #[must_use]
    #[track_caller]
    pub fn singularities(&self) -> Vec<Singularity> {
        or_panic(self.try_singularities())
    }

    /// [`singularities`](Self::singularities), with an error for zero or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { x*D^2 + D + x };
    /// let result = l.try_singularities()?;
    /// assert_eq!(result[0].to_string(), "x: regular, exponents 0, 0");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_singularities(&self) -> Result<Vec<Singularity>> {
        self.untyped.singularities()
    }

    /// The solutions at 0 in rational powers of `x` and powers of `log(x)`, with every term below
    /// `x^precision`. They are fewer than the order if 0 is irregular or an exponent is not rational.
    ///
    /// For each exponent `e` of multiplicity `m` and each `j < m`, one has the coefficient 1 at
    /// `x^e·log(x)^j/j!` and 0 at all other such monomials. They go by ascending `e`, then by descending `j`.
    /// The number of operations is linear in the precision.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { 5*x*D - 2 };
    /// let result = l.local_basis(3);
    /// assert_eq!(result[0].to_string(), "x^(2/5) + O(x^3)");
    /// ```
    ///
    /// # Panics
    /// Where [`try_local_basis`](Self::try_local_basis) returns an error.
    #[must_use]
    #[track_caller]
    pub fn local_basis(&self, precision: usize) -> Vec<LocalSolution> {
        or_panic(self.try_local_basis(precision))
    }

    /// [`local_basis`](Self::local_basis), with an error for zero or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { 5*x*D - 2 };
    /// let result = l.try_local_basis(3)?;
    /// assert_eq!(result[0].to_string(), "x^(2/5) + O(x^3)");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_local_basis(&self, precision: usize) -> Result<Vec<LocalSolution>> {
        self.untyped.local_basis(precision)
    }
}

impl<R: Fixed> OreOperator<R> {
    /// The reduced echelon basis of the polynomial solutions, monic and by ascending degree.
    ///
    /// For `D` and `theta` the cost follows the number of terms, however high the degree.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { x*D - 1000000 };
    /// let result = l.polynomial_solutions();
    /// assert_eq!(result, [weyl! { x^1000000 }]);
    /// ```
    ///
    /// # Panics
    /// Where [`try_polynomial_solutions`](Self::try_polynomial_solutions) returns an error.
    #[must_use]
    #[track_caller]
    pub fn polynomial_solutions(&self) -> Vec<Self> {
        or_panic(self.try_polynomial_solutions())
    }

    /// [`polynomial_solutions`](Self::polynomial_solutions), with an error for zero or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { x*D - 1000000 };
    /// let result = l.try_polynomial_solutions()?;
    /// assert_eq!(result, [weyl! { x^1000000 }]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_polynomial_solutions(&self) -> Result<Vec<Self>> {
        Ok(self.untyped.polynomial_solutions()?.into_iter().map(Self::of).collect())
    }

    /// A basis of the rational solutions. Over their least common monic denominator, the numerators are in
    /// reduced echelon form, monic, and ascend in degree.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { (n + 1)*S - n };
    /// let result = l.rational_solutions();
    /// assert_eq!(result[0].to_string(), "1/n");
    /// ```
    ///
    /// # Panics
    /// Where [`try_rational_solutions`](Self::try_rational_solutions) returns an error.
    #[must_use]
    #[track_caller]
    pub fn rational_solutions(&self) -> Vec<RationalOreOperator<R>> {
        or_panic(self.try_rational_solutions())
    }

    /// [`rational_solutions`](Self::rational_solutions), with an error for zero or a result past a limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { (n + 1)*S - n };
    /// let result = l.try_rational_solutions()?;
    /// assert_eq!(result[0].to_string(), "1/n");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_rational_solutions(&self) -> Result<Vec<RationalOreOperator<R>>> {
        Ok(self.untyped.rational_solutions()?.into_iter().map(RationalOreOperator::of).collect())
    }
}
