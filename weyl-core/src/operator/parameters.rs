//! Symbolic parameters.

use weyl_syntax::{Ring as Kind, check_parameter};

use super::operand::Token;
use super::ring::Ring;
use super::{Operand, Operator, OreOperator, RationalOreOperator, Scalar, ShiftOperator};
use crate::error::{Error, Result, or_panic};
use crate::solutions::Series;
use crate::untyped::{Context, FirstTerms, Untyped};

impl<R: Ring> OreOperator<R> {
    /// A symbol that commutes with everything, as `params` declares it in `weyl!`. It is an error unless the
    /// name is an identifier other than the variable or a generator.
    ///
    /// ```
    /// # use weyl::*;
    /// assert_eq!(Operator::parameter("nu")? * weyl! { D }, weyl! { params nu; nu*D });
    /// # Ok::<(), Error>(())
    /// ```
    pub fn parameter(name: &str) -> Result<Self> {
        check_parameter(name, Some(R::KIND)).map_err(Error::domain)?;
        Untyped::parameter(R::KIND, name).map(Self::of)
    }

    /// The parameters that occur, in alphabetical order.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { params b, a; a*D + 1/b };
    /// assert_eq!(l.parameters(), ["a", "b"]);
    /// ```
    pub fn parameters(&self) -> Vec<String> {
        self.untyped.parameters()
    }

    /// This operator with a number for a parameter, which need not occur.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { params b, a; a*D + 1/b };
    /// let result = l.set("b", 2);
    /// assert_eq!(result.to_string(), "params a; a*D + 1/2");
    /// ```
    ///
    /// # Panics
    /// Where [`try_set`](Self::try_set) returns an error.
    #[must_use]
    #[track_caller]
    pub fn set(&self, name: &str, value: impl Scalar) -> Self {
        or_panic(self.try_set(name, value))
    }

    /// [`set`](Self::set), with an error for a denominator that vanishes, a ratio of zero or a result past a
    /// limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = weyl! { params b, a; a*D + 1/b };
    /// let result = l.try_set("b", 2)?;
    /// assert_eq!(result.to_string(), "params a; a*D + 1/2");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_set(&self, name: &str, value: impl Scalar) -> Result<Self> {
        self.untyped.set(name, &value.rational(Token)).map(Self::of)
    }
}

impl<R: Ring> RationalOreOperator<R> {
    /// The parameters that occur, in alphabetical order.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { params b, a; a*D + 1/b });
    /// assert_eq!(l.parameters(), ["a", "b"]);
    /// ```
    pub fn parameters(&self) -> Vec<String> {
        self.untyped.parameters()
    }

    /// This operator with a number for a parameter, which need not occur.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { params b, a; a*D + 1/b });
    /// let result = l.set("b", 2);
    /// assert_eq!(result.to_string(), "params a; a*D + 1/2");
    /// ```
    ///
    /// # Panics
    /// Where [`try_set`](Self::try_set) returns an error.
    #[must_use]
    #[track_caller]
    pub fn set(&self, name: &str, value: impl Scalar) -> Self {
        or_panic(self.try_set(name, value))
    }

    /// [`set`](Self::set), with an error for a denominator that vanishes, a ratio of zero or a result past a
    /// limit.
    ///
    /// ```
    /// # use weyl::*;
    /// let l = RationalOperator::from(weyl! { params b, a; a*D + 1/b });
    /// let result = l.try_set("b", 2)?;
    /// assert_eq!(result.to_string(), "params a; a*D + 1/2");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_set(&self, name: &str, value: impl Scalar) -> Result<Self> {
        self.untyped.set(name, &value.rational(Token)).map(Self::of)
    }
}

impl ShiftOperator {
    /// So many terms of the [`sequence`](Self::sequence) with these first terms, where those and the
    /// recurrence may have parameters. Each term is an operator of order and degree 0.
    ///
    /// ```
    /// # use weyl::*;
    /// let legendre = weyl! { params z; (n + 2)*S^2 - (2*n + 3)*z*S + n + 1 };
    /// let terms = legendre.sequence_terms([weyl! { S; 1 }, weyl! { params z; S; z }], 3)?;
    /// assert_eq!(terms[2].to_string(), "params z; 3/2*z^2 - 1/2");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn sequence_terms(
        &self,
        first_terms: impl IntoIterator<Item: Operand<Self>>,
        count: usize,
    ) -> Result<Vec<Self>> {
        let values = first_terms.into_iter().map(|term| term.operand(Token).into_owned().untyped).collect();
        let terms = self.untyped.sequence(&FirstTerms { values, ..FirstTerms::default() }, count)?;
        Ok(terms.values.into_iter().map(Self::of).collect())
    }
}

impl Series {
    /// The coefficient of `x^degree` as an operator of order and degree 0, which may have parameters. It is
    /// `None` from the precision on.
    ///
    /// ```
    /// # use weyl::*;
    /// let series = &weyl! { params a; D - a }.series(3)[0];
    /// assert_eq!(series.coefficient(2), Some(weyl! { params a; a^2/2 }));
    /// ```
    pub fn coefficient(&self, degree: usize) -> Option<Operator> {
        let degree = u32::try_from(degree).ok().filter(|&degree| degree < self.precision)?;
        if let Ok(index) = self.symbolic.binary_search_by_key(&degree, |&(own, _)| own) {
            return Some(Operator::of(
                Context::from(Kind::Derivative).operator(self.symbolic[index].1.clone()),
            ));
        }
        let number = self
            .terms
            .binary_search_by_key(&degree, |&(own, _)| own)
            .map(|index| self.terms[index].1.clone());
        Some(number.unwrap_or_default().into())
    }
}
