//! Sums, products and the parts of an operator.

use rug::Rational;

use super::{Untyped, computed, of_either};
use crate::budget::metered;
use crate::error::{Error, ErrorKind, Result};
use crate::product::Algorithm;
use crate::rule::Rule;

/// How to multiply.
#[derive(Clone, Copy, Debug, Default)]
pub struct Product {
    /// For the numerators.
    pub algorithm: Algorithm,
    /// Whether `D*x` is `x*D`.
    pub commutative: bool,
}

impl Product {
    fn rule(self, own: Rule<'_>) -> Rule<'_> {
        if self.commutative { Rule::COMMUTATIVE } else { own }
    }
}

impl From<Algorithm> for Product {
    fn from(algorithm: Algorithm) -> Self {
        Self { algorithm, commutative: false }
    }
}

impl Untyped {
    /// `-self`
    #[must_use]
    pub fn negated(&self) -> Self {
        of_either!(&self.body, fraction => self.context().operator(fraction.negated()))
    }

    /// `self + other`
    pub fn plus(&self, other: &Self) -> Result<Self> {
        computed!(self.shared(other)?, _, a = self, b = other => a.add(b)?)
    }

    /// `self - other`
    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.plus(&other.negated())
    }

    /// `self * other`
    pub fn times(&self, other: &Self, how: Product) -> Result<Self> {
        computed!(self.shared(other)?, rule, a = self, b = other => a.mul(b, how.rule(rule), how.algorithm)?)
    }

    /// The zeroth power of zero is 1.
    pub fn pow(&self, exponent: u32, how: Product) -> Result<Self> {
        computed!(self.context(), rule, base = self => base.pow(exponent, how.rule(rule), how.algorithm)?)
    }

    /// `self * other - other * self`
    pub fn commutator(&self, other: &Self, how: Product) -> Result<Self> {
        metered(|| self.times(other, how)?.minus(&other.times(self, how)?))
    }

    /// The inverse of a rational function.
    pub fn reciprocal(&self) -> Result<Self> {
        computed!(self.context(), _, function = self => function.reciprocal()?)
    }

    /// The least common denominator of the coefficients, as a primitive polynomial.
    #[must_use]
    pub fn denominator(&self) -> Self {
        of_either!(&self.body, fraction => self.context().operator(fraction.denominator().into_terms()))
    }

    /// The denominator times this operator.
    #[must_use]
    pub fn clear_denominators(&self) -> Self {
        of_either!(&self.body, fraction => self.context().operator(fraction.without_denominator()))
    }

    /// The rational function that multiplies this power of the generator.
    pub fn coefficient(&self, order: usize) -> Result<Self> {
        let (order, context) = (u32::try_from(order).unwrap_or(u32::MAX), self.context());
        metered(|| of_either!(&self.body, fraction => Ok(context.operator(fraction.coefficient(order)?))))
    }

    /// The coefficient of the highest order. It is zero for zero.
    pub fn leading_coefficient(&self) -> Result<Self> {
        self.coefficient(self.order().unwrap_or(0))
    }

    /// Divides from the left by the leading coefficient.
    pub fn monic(&self) -> Result<Self> {
        if self.is_zero() {
            return Err(Error::new(
                ErrorKind::DivisionByZero,
                "zero has no leading coefficient to divide by",
            ));
        }
        computed!(self.context(), _, operator = self => operator.monic()?)
    }

    /// The value of a rational function at a point.
    pub fn evaluate(&self, point: &Rational) -> Result<Self> {
        computed!(self.context(), _, function = self => function.value_at(point)?)
    }
}
