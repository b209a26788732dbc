//! The type of integer polynomials, with its sums and products.

use rug::{Integer, Rational};

use super::cancel;
use crate::error::Result;
use crate::integral::{Integral, Scaled};
use crate::kernel::Int;
use crate::limits;
use crate::product::Algorithm;
use crate::rule::Rule;
use crate::terms::{Monomial, RationalTerms, Shape, Terms};

/// A polynomial with integer coefficients. Only its terms other than zero are stored, so a huge
/// degree alone costs nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct PolynomialOver<T>(T);

/// One with no parameters.
pub(crate) type Polynomial = PolynomialOver<Terms>;

impl<T: Integral> PolynomialOver<T> {
    /// For terms of order 0.
    pub(crate) fn from_terms(terms: T) -> Self {
        debug_assert_eq!(terms.order(), 0);
        Self(terms)
    }

    pub(crate) fn one() -> Self {
        Self(T::one())
    }

    pub(crate) fn terms(&self) -> &T {
        &self.0
    }

    pub(crate) fn into_terms(self) -> T {
        self.0
    }

    pub(crate) fn shape(&self) -> Shape {
        self.0.shape()
    }

    /// It is 0 for zero too.
    pub(crate) fn degree(&self) -> u32 {
        self.0.degree()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0.shape().len == 1 && self.0.as_integer().is_some_and(|value| value == 1)
    }

    pub(crate) fn add(&self, other: &Self) -> Self {
        Self(self.0.add(&other.0))
    }

    pub(crate) fn sub(&self, other: &Self) -> Self {
        Self(self.0.sub(&other.0))
    }

    pub(crate) fn negated(&self) -> Self {
        Self(self.0.negated())
    }

    pub(crate) fn scaled(&self, factor: &Integer) -> Result<Self> {
        self.0.try_each(|part| part.checked_scaled(factor)).map(Self)
    }

    pub(crate) fn mul(&self, other: &Self) -> Result<Self> {
        self.times(&other.0).map(Self)
    }

    /// This polynomial times each coefficient of an operator, which is the same in every ring.
    pub(crate) fn times(&self, terms: &T) -> Result<T> {
        if self.is_one() {
            return Ok(terms.clone());
        }
        self.0.product(terms, Rule::Derivative)
    }

    pub(crate) fn pow(&self, exponent: u32) -> Result<Self> {
        let power = T::Rational::from(self.0.clone()).power(exponent, Rule::Derivative, Algorithm::Auto)?;
        Ok(Self(power.cleared()?.numerators.into_owned()))
    }

    /// The least common multiple in `Z[x]` of two polynomials other than zero.
    pub(crate) fn lcm(&self, other: &Self) -> Result<Self> {
        self.mul(&self.cofactors(other)?.1)
    }

    /// The multiple with coprime coefficients and a positive leading one.
    pub(crate) fn primitive(&self) -> Self {
        Self(self.0.without_content().1)
    }

    /// The quotient by a divisor other than zero, if there is one with integer coefficients.
    pub(crate) fn divided_by(&self, divisor: &Self) -> Result<Option<Self>> {
        Ok(self.0.divided_by(divisor)?.map(Self))
    }

    /// The quotient by a polynomial that is known to divide this one.
    pub(crate) fn divided_exactly(&self, divisor: &Self) -> Result<Self> {
        Ok(self.divided_by(divisor)?.expect("the caller has a divisor"))
    }

    /// This polynomial, which is not zero, and another, both divided by their greatest common divisor.
    pub(crate) fn cofactors(&self, other: &Self) -> Result<(Self, Self)> {
        cancel(self, other.terms()).map(|(own, other)| (own, Self(other)))
    }
}

impl Polynomial {
    /// `coefficient·x^degree`
    pub(crate) fn term(coefficient: &Integer, degree: u32) -> Self {
        Self(Terms::term(Monomial::new(0, degree), coefficient.into()))
    }

    /// From the constant coefficient up.
    pub(crate) fn from_coefficients(coefficients: &[Integer]) -> Self {
        let term = |(degree, value)| (Monomial::new(0, degree as u32), Int::from(value));
        Self(coefficients.iter().enumerate().rev().map(term).collect())
    }

    /// Every coefficient from the constant one up, zeros included.
    pub(crate) fn coefficients(&self) -> Result<Vec<Integer>> {
        limits::check_terms(self.shape().cols() as f64, 0.0)?;
        let mut coefficients = vec![Integer::new(); self.shape().cols()];
        self.iter().for_each(|(degree, value)| coefficients[degree as usize] = value.to_integer());
        Ok(coefficients)
    }

    /// Each degree that occurs, descending, with its coefficient.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (u32, Int<'_>)> + Clone {
        self.0.iter().map(|(monomial, value)| (monomial.degree, value))
    }

    /// The lowest degree that occurs, or 0 for zero.
    pub(crate) fn valuation(&self) -> u32 {
        self.iter().last().map_or(0, |(degree, _)| degree)
    }

    pub(crate) fn leading(&self) -> Integer {
        self.iter().next().map(|(_, value)| value.to_integer()).unwrap_or_default()
    }

    /// The coefficient of the lowest degree that occurs.
    pub(crate) fn trailing(&self) -> Integer {
        self.iter().last().map(|(_, value)| value.to_integer()).unwrap_or_default()
    }

    /// The primitive linear polynomial with this root.
    pub(crate) fn with_root(root: &Rational) -> Self {
        Self::from_coefficients(&[-root.numer().clone(), root.denom().clone()])
    }

    /// With their multiplicities. The polynomial is not zero.
    pub(crate) fn sum_of_roots(&self) -> Rational {
        let second = self.iter().nth(1).filter(|&(degree, _)| degree + 1 == self.degree());
        (second.map(|(_, value)| -value.to_integer()).unwrap_or_default(), self.leading()).into()
    }

    pub(crate) fn derivative(&self) -> Self {
        Self(self.0.derivative())
    }
}

impl From<Polynomial> for RationalTerms {
    fn from(polynomial: Polynomial) -> Self {
        polynomial.0.into()
    }
}
