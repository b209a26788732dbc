//! What fractions, division and the closure properties need of an operator with integer coefficients.
//!
//! They are written once over this trait. Its two implementations are [`Terms`], and the sums of those
//! with monomials in parameters.

use std::borrow::Cow;
use std::fmt::Debug;
use std::hash::Hash;

use rug::{Integer, Rational};

use crate::error::Result;
use crate::matrix;
use crate::polynomial::{self, Factored, PolynomialOver, Powers};
use crate::product::{self, Algorithm};
use crate::rule::Rule;
use crate::terms::{Cleared, Monomial, RationalTerms, Shape, Terms};

/// The methods without a comment do what those of [`Terms`] do.
pub(crate) trait Integral: Clone + Debug + Default + Eq + Hash + From<Terms> + Send + Sync {
    /// The same with rational coefficients.
    type Rational: Scaled<Self>;

    /// What multiplies each monomial in the parameters.
    fn parts(&self) -> impl Iterator<Item = &Terms>;
    /// The image under a linear map that leaves the parameters alone.
    fn try_each(&self, map: impl Fn(&Terms) -> Result<Terms>) -> Result<Self>;
    /// The terms, if no parameter occurs.
    fn as_terms(&self) -> Option<Cow<'_, Terms>>;
    /// The sum of the degrees in the variable and in each parameter.
    fn all_degrees(&self) -> u64;
    fn shape(&self) -> Shape;
    fn add(&self, other: &Self) -> Self;
    fn rows(&self) -> impl Iterator<Item = (u32, PolynomialOver<Self>)>;
    fn from_rows(rows: impl IntoIterator<Item = (u32, PolynomialOver<Self>)>) -> Self;
    /// The coefficient that is printed first.
    fn leading_integer(&self) -> Integer;
    fn without_content(&self) -> (Integer, Self);
    /// `self·other`, times the rule's denominator.
    fn product(&self, other: &Self, rule: Rule<'_>) -> Result<Self>;
    fn divided_by(&self, divisor: &PolynomialOver<Self>) -> Result<Option<Self>>;
    /// Splits off the greatest common divisor of all rows.
    fn factored(&self) -> Result<Factored<Self>>;
    /// The primitive relation that ends in the earliest vector. There must be more vectors than coordinates.
    fn first_relation(vectors: &[Self]) -> Result<Self>;
    /// Each row at `q^power·x`, for the parameter `q`.
    fn dilated_by_parameter(&self, power: u32) -> Result<Self>;
    /// With `1/q` for the parameter `q`, times a power of it.
    fn with_inverse_ratio(&self) -> Self;

    fn each(&self, map: impl Fn(&Terms) -> Terms) -> Self {
        self.try_each(|part| Ok(map(part))).expect("the map cannot fail")
    }

    fn one() -> Self {
        Terms::one().into()
    }

    fn generator_power(order: u32) -> Self {
        Terms::generator_power(order).into()
    }

    fn order(&self) -> u32 {
        self.shape().order
    }

    fn degree(&self) -> u32 {
        self.shape().degree
    }

    fn is_zero(&self) -> bool {
        self.shape().len == 0
    }

    /// The number, if this is one.
    fn as_integer(&self) -> Option<Integer> {
        (self.order() == 0 && self.all_degrees() == 0).then(|| self.leading_integer())
    }

    fn negated(&self) -> Self {
        self.each(Terms::negated)
    }

    fn sub(&self, other: &Self) -> Self {
        self.add(&other.negated())
    }

    fn sum(mut parts: Vec<Self>) -> Self {
        if parts.len() <= 1 {
            return parts.pop().unwrap_or_default();
        }
        let upper = parts.split_off(parts.len() / 2);
        Self::sum(parts).add(&Self::sum(upper))
    }

    fn shifted(&self, by: Monomial) -> Self {
        self.each(|part| part.shifted(by))
    }

    fn lowered(&self, by: Monomial) -> Self {
        self.each(|part| part.lowered(by))
    }

    fn below_order(&self, order: u32) -> Self {
        self.each(|part| part.below_order(order))
    }

    fn row(&self, order: u32) -> PolynomialOver<Self> {
        PolynomialOver::from_terms(self.each(|part| part.row(order).into_terms()))
    }

    fn leading_row(&self) -> PolynomialOver<Self> {
        self.row(self.order())
    }

    /// Each row `p` becomes `below^degree·p(above/below)`, with the degree of the whole. The two halves
    /// of the degrees are substituted apart, which makes this quasi-linear.
    fn substituted(&self, above: &PolynomialOver<Self>, below: &PolynomialOver<Self>) -> Result<Self> {
        let (degree, half) = (self.degree(), self.degree().div_ceil(2));
        if degree == 0 {
            return Ok(self.clone());
        }
        let high =
            above.pow(half)?.times(&self.lowered(Monomial::new(0, half)).substituted(above, below)?)?;
        let low = self.each(|part| part.iter().filter(|(monomial, _)| monomial.degree < half).collect());
        if low.is_zero() {
            return Ok(high);
        }
        Ok(high.add(&below.pow(degree - low.degree())?.times(&low.substituted(above, below)?)?))
    }
}

/// One term, as it is printed.
pub(crate) struct Written {
    pub(crate) monomial: Monomial,
    pub(crate) powers: Powers,
    pub(crate) value: Rational,
}

/// The methods without a comment do what those of [`RationalTerms`] do.
pub(crate) trait Scaled<T: Clone>:
    Clone + Debug + Default + Eq + Hash + From<T> + Send + Sync
{
    fn quotient(numerators: T, denominator: Integer) -> Self;
    fn cleared(&self) -> Result<Cleared<'_, T>>;
    fn shape(&self) -> Shape;
    fn bytes(&self) -> f64;
    fn add(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    fn scaled(&self, factor: &Rational) -> Result<Self>;
    fn row(&self, order: u32) -> Self;
    /// `self·G^order`
    fn raised(&self, order: u32) -> Self;
    fn product(&self, other: &Self, rule: Rule<'_>, algorithm: Algorithm) -> Result<Self>;
    fn power(&self, exponent: u32, rule: Rule<'_>, algorithm: Algorithm) -> Result<Self>;
    /// The terms in the canonical order.
    fn written(&self) -> impl Iterator<Item = Written>;

    /// The image under a linear map that is given on integer terms.
    fn map_linear(&self, map: impl FnOnce(&T) -> Result<T>) -> Result<Self> {
        let cleared = self.cleared()?;
        Ok(Self::quotient(map(&cleared.numerators)?, cleared.denominator.into_owned()))
    }
}

/// Implements methods by the inherent ones of the same names.
macro_rules! inherent {
    ($(fn $name:ident(&self $(, $argument:ident: $type:ty)*) -> $output:ty;)*) => {$(
        fn $name(&self $(, $argument: $type)*) -> $output {
            Self::$name(self $(, $argument)*)
        }
    )*};
}

impl Integral for Terms {
    type Rational = RationalTerms;

    inherent! {
        fn shape(&self) -> Shape;
        fn add(&self, other: &Self) -> Self;
        fn sub(&self, other: &Self) -> Self;
        fn rows(&self) -> impl Iterator<Item = (u32, PolynomialOver<Self>)>;
        fn without_content(&self) -> (Integer, Self);
        fn divided_by(&self, divisor: &PolynomialOver<Self>) -> Result<Option<Self>>;
    }

    fn parts(&self) -> impl Iterator<Item = &Terms> {
        std::iter::once(self)
    }

    fn try_each(&self, map: impl Fn(&Terms) -> Result<Terms>) -> Result<Self> {
        map(self)
    }

    fn as_terms(&self) -> Option<Cow<'_, Terms>> {
        Some(Cow::Borrowed(self))
    }

    fn all_degrees(&self) -> u64 {
        self.degree().into()
    }

    fn from_rows(rows: impl IntoIterator<Item = (u32, PolynomialOver<Self>)>) -> Self {
        Self::from_rows(rows)
    }

    fn leading_integer(&self) -> Integer {
        self.leading().map(|(_, value)| value.to_integer()).unwrap_or_default()
    }

    fn product(&self, other: &Self, rule: Rule<'_>) -> Result<Self> {
        product::integral(rule, self, other, Algorithm::Auto)
    }

    fn factored(&self) -> Result<Factored> {
        polynomial::primitive(self)
    }

    fn first_relation(vectors: &[Self]) -> Result<Self> {
        Ok(matrix::first_relation(vectors)?.factored()?.primitive)
    }

    fn dilated_by_parameter(&self, _: u32) -> Result<Self> {
        unreachable!("operators with a symbolic ratio are given room for parameters")
    }

    fn with_inverse_ratio(&self) -> Self {
        self.clone()
    }
}

impl Scaled<Terms> for RationalTerms {
    inherent! {
        fn cleared(&self) -> Result<Cleared<'_>>;
        fn shape(&self) -> Shape;
        fn bytes(&self) -> f64;
        fn add(&self, other: &Self) -> Self;
        fn negated(&self) -> Self;
        fn scaled(&self, factor: &Rational) -> Result<Self>;
        fn row(&self, order: u32) -> Self;
    }

    fn quotient(numerators: Terms, denominator: Integer) -> Self {
        Self::quotient(numerators, denominator)
    }

    fn raised(&self, order: u32) -> Self {
        self.relabeled(|monomial| monomial.times(Monomial::new(order, 0)))
    }

    fn product(&self, other: &Self, rule: Rule<'_>, algorithm: Algorithm) -> Result<Self> {
        product::rational(rule, self, other, algorithm)
    }

    fn power(&self, exponent: u32, rule: Rule<'_>, algorithm: Algorithm) -> Result<Self> {
        product::power(rule, self, exponent, algorithm)
    }

    fn written(&self) -> impl Iterator<Item = Written> {
        self.iter().map(|(monomial, value)| Written { monomial, powers: Powers::default(), value })
    }
}
