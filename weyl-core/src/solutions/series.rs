//! Truncated power series.

use rug::Rational;

use super::symbolic::Constant;
use crate::balanced::balanced;
use crate::error::Result;
use crate::fraction::Fraction;
use crate::integral::Integral;
use crate::kernel::bit_length;
use crate::limits;
use crate::rule::Rule;
use crate::terms::{Monomial, RationalTerms, Terms};

/// A power series that is known up to `O(x^precision)`.
///
/// ```
/// let series = weyl::Series::from_coefficients([1, 0, -3]);
/// assert_eq!(series.to_string(), "1 - 3*x^2 + O(x^3)");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Series {
    /// The rational coefficients other than zero, by ascending degree.
    pub(crate) terms: Vec<(u32, Rational)>,
    /// The same for those in which a parameter occurs.
    pub(crate) symbolic: Vec<(u32, Constant)>,
    pub(crate) precision: u32,
}

impl Series {
    pub(super) fn new(terms: Vec<(u32, Rational)>, precision: u32) -> Self {
        Self { terms, symbolic: Vec::new(), precision }
    }

    /// The series that starts with these coefficients, and is known no further.
    ///
    /// ```
    /// assert_eq!(weyl::Series::from_coefficients([0, 1]).to_string(), "x + O(x^2)");
    /// ```
    pub fn from_coefficients<C: Into<Rational>>(coefficients: impl IntoIterator<Item = C>) -> Self {
        let mut terms: Vec<(u32, Rational)> = (0..).zip(coefficients.into_iter().map(C::into)).collect();
        let precision = terms.len() as u32;
        terms.retain(|(_, value)| !value.is_zero());
        Self { terms, symbolic: Vec::new(), precision }
    }

    /// How many coefficients are known.
    ///
    /// ```
    /// assert_eq!(weyl::Series::from_coefficients([1, 0, 0]).precision(), 3);
    /// ```
    pub fn precision(&self) -> usize {
        self.precision as usize
    }

    /// All known coefficients, zeros included, from the constant one up.
    ///
    /// ```
    /// assert_eq!(weyl::Series::from_coefficients([1, 0, 2]).coefficients(), [1, 0, 2]);
    /// ```
    ///
    /// # Panics
    /// If a parameter occurs. [`coefficient`](Self::coefficient) serves then.
    pub fn coefficients(&self) -> Vec<Rational> {
        assert!(self.symbolic.is_empty(), "a parameter occurs in this series: use `coefficient`");
        let mut coefficients = vec![Rational::new(); self.precision()];
        self.terms.iter().for_each(|(degree, value)| coefficients[*degree as usize] = value.clone());
        coefficients
    }

    /// The image under an operator that lowers no degree by more than `loss`.
    pub(crate) fn mapped(&self, rule: Rule<'_>, operator: &RationalTerms, loss: u32) -> Result<Self> {
        let precision = self.precision.saturating_sub(loss);
        let terms = self.terms.iter().map(|(degree, value)| (Monomial::new(0, *degree), value.clone()));
        let image = super::apply_to_polynomial(rule, operator, &RationalTerms::sum_of(terms.collect()))?;
        let known = image.iter().map(|(monomial, value)| (monomial.degree, value));
        let mut terms: Vec<_> = known.filter(|&(degree, _)| degree < precision).collect();
        terms.reverse();
        Ok(Self { terms, symbolic: Vec::new(), precision })
    }

    /// For coefficients other than zero, by ascending degree.
    pub(crate) fn with_parameters(
        coefficients: impl Iterator<Item = (u32, Constant)>,
        precision: u32,
    ) -> Self {
        let mut series = Self::new(Vec::new(), precision);
        for (degree, coefficient) in coefficients {
            match coefficient.as_constant() {
                Some(number) => series.terms.push((degree, number)),
                None => series.symbolic.push((degree, coefficient)),
            }
        }
        series
    }

    /// As [`Self::mapped`].
    pub(crate) fn mapped_with_parameters(
        &self,
        rule: Rule<'_>,
        operator: &Constant,
        loss: u32,
    ) -> Result<Self> {
        let numbers = self.terms.iter().map(|(degree, value)| {
            Fraction::from(RationalTerms::term(Monomial::new(0, *degree), value)).to_symbolic()
        });
        let others = self
            .symbolic
            .iter()
            .map(|(degree, value)| value.mapped(|terms| Ok(terms.shifted(Monomial::new(0, *degree)))));
        let image = super::apply(
            rule,
            operator,
            &balanced(numbers.chain(others), Constant::add)?.unwrap_or_default(),
        )?;
        let (precision, by_degree) =
            (self.precision.saturating_sub(loss), image.mapped(|terms| Ok(terms.each(Terms::transposed)))?);
        Ok(Self::with_parameters(
            by_degree.coefficients()?.into_iter().rev().filter(|&(degree, _)| degree < precision),
            precision,
        ))
    }

    /// The storage that the size limit counts.
    pub(crate) fn bytes(&self) -> f64 {
        let bits = |value: &Rational| (bit_length(value.numer()) + bit_length(value.denom())) as f64;
        let numbers = self.terms.iter().map(|(_, value)| limits::bytes(1.0, bits(value)));
        numbers.chain(self.symbolic.iter().map(|(_, value)| value.bytes())).sum()
    }
}
