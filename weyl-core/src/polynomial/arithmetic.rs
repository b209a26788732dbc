//! The type of integer polynomials, with its sums and products.

use rug::{Integer, Rational};

use crate::error::Result;
use crate::kernel::Int;
use crate::limits;
use crate::product::{self, Algorithm};
use crate::rule::Rule;
use crate::terms::{Monomial, RationalTerms, Shape, Terms};

/// A polynomial with integer coefficients. Only its terms other than zero are stored, so a huge
/// degree alone costs nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial(Terms);

impl Polynomial {
    /// For terms of order 0.
    pub(crate) fn from_terms(terms: Terms) -> Self {
        debug_assert_eq!(terms.order(), 0);
        Self(terms)
    }

    pub(crate) fn one() -> Self {
        Self(Terms::one())
    }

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

    pub(crate) fn terms(&self) -> &Terms {
        &self.0
    }

    pub(crate) fn into_terms(self) -> Terms {
        self.0
    }

    pub(crate) fn shape(&self) -> Shape {
        self.0.shape()
    }

    /// It is 0 for zero too.
    pub(crate) fn degree(&self) -> u32 {
        self.0.degree()
    }

    /// The lowest degree that occurs, or 0 for zero.
    pub(crate) fn valuation(&self) -> u32 {
        self.iter().last().map_or(0, |(degree, _)| degree)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0.is_one()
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
        self.0.checked_scaled(factor).map(Self)
    }

    pub(crate) fn mul(&self, other: &Self) -> Result<Self> {
        self.times(&other.0).map(Self)
    }

    /// This polynomial times each coefficient of an operator, which is the same in every ring.
    pub(crate) fn times(&self, terms: &Terms) -> Result<Terms> {
        if self.is_one() {
            return Ok(terms.clone());
        }
        product::integral(Rule::Derivative, &self.0, terms, Algorithm::Auto)
    }

    pub(crate) fn derivative(&self) -> Self {
        Self(self.0.derivative())
    }

    pub(crate) fn pow(&self, exponent: u32) -> Result<Self> {
        let power = product::power(Rule::Derivative, &self.0.clone().into(), exponent, Algorithm::Auto)?;
        Ok(Self(power.into_numerators()?))
    }

    /// The least common multiple in `Z[x]` of two polynomials other than zero.
    pub(crate) fn lcm(&self, other: &Self) -> Result<Self> {
        self.mul(&self.cofactors(other)?.1)
    }

    /// The multiple with coprime coefficients and a positive leading one.
    pub(crate) fn primitive(&self) -> Self {
        Self(self.0.without_content().1)
    }
}

impl From<Polynomial> for RationalTerms {
    fn from(polynomial: Polynomial) -> Self {
        polynomial.0.into()
    }
}
