//! Operators with parameters and rational coefficients.

use std::borrow::Cow;
use std::cmp::Reverse;

use rug::{Complete, Integer, Rational};

use super::{Multi, product};
use crate::error::Result;
use crate::integral::{Integral, Scaled, Written};
use crate::kernel::bit_length;
use crate::limits;
use crate::product::{Algorithm, Growth};
use crate::rule::Rule;
use crate::terms::{Cleared, Monomial, RationalTerms, Shape};

/// Integer terms over their least positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RationalMulti {
    numerators: Multi,
    denominator: Integer,
}

impl Default for RationalMulti {
    fn default() -> Self {
        Multi::default().into()
    }
}

impl From<Multi> for RationalMulti {
    fn from(numerators: Multi) -> Self {
        Self { numerators, denominator: 1.into() }
    }
}

impl RationalMulti {
    pub(crate) fn numerators(&self) -> &Multi {
        &self.numerators
    }

    /// The same without room for parameters, if none occurs.
    pub(crate) fn as_numeric(&self) -> Option<RationalTerms> {
        Some(RationalTerms::quotient(self.numerators.as_terms()?.into_owned(), self.denominator.clone()))
    }
}

impl Scaled<Multi> for RationalMulti {
    fn quotient(numerators: Multi, denominator: Integer) -> Self {
        if denominator == 1 {
            return numerators.into();
        }
        let common = numerators
            .parts()
            .fold(denominator.abs_ref().complete(), |common, part| part.content_with(common));
        let common = if denominator.is_negative() { -common } else { common };
        let numerators =
            if common == 1 { numerators } else { numerators.each(|part| part.divided_exactly(&common)) };
        Self { numerators, denominator: denominator.div_exact(&common) }
    }

    fn cleared(&self) -> Result<Cleared<'_, Multi>> {
        Ok(Cleared {
            numerators: Cow::Borrowed(&self.numerators),
            denominator: Cow::Borrowed(&self.denominator),
        })
    }

    fn shape(&self) -> Shape {
        self.numerators.shape
    }

    fn bytes(&self) -> f64 {
        self.numerators.bytes() + bit_length(&self.denominator) as f64 / 8.0
    }

    fn add(&self, other: &Self) -> Self {
        if self.denominator == other.denominator {
            return Self::quotient(self.numerators.add(&other.numerators), self.denominator.clone());
        }
        let common = self.denominator.lcm_ref(&other.denominator).complete();
        let [a, b] = [self, other].map(|own| {
            let factor = common.div_exact_ref(&own.denominator).complete();
            own.numerators.each(|part| part.scaled(&factor))
        });
        Self::quotient(a.add(&b), common)
    }

    fn negated(&self) -> Self {
        Self { numerators: self.numerators.negated(), denominator: self.denominator.clone() }
    }

    fn scaled(&self, factor: &Rational) -> Result<Self> {
        Ok(Self::quotient(
            self.numerators.try_each(|part| part.checked_scaled(factor.numer()))?,
            (&self.denominator * factor.denom()).into(),
        ))
    }

    fn row(&self, order: u32) -> Self {
        Self::quotient(self.numerators.row(order).into_terms(), self.denominator.clone())
    }

    fn raised(&self, order: u32) -> Self {
        Self {
            numerators: self.numerators.shifted(Monomial::new(order, 0)),
            denominator: self.denominator.clone(),
        }
    }

    fn product(&self, other: &Self, rule: Rule<'_>, algorithm: Algorithm) -> Result<Self> {
        let numerators = product::multiply(rule, &self.numerators, &other.numerators, algorithm)?;
        let denominator = rule.denominator(Monomial::new(self.numerators.order(), other.numerators.degree()));
        let product = Self::quotient(numerators, denominator * &self.denominator * &other.denominator);
        limits::check_bytes(product.bytes()).map(|()| product)
    }

    /// The number of parts grows with a high power of the exponent, so products with the short base
    /// cost less in all than one square. That does not hold for a polynomial in one or two letters.
    fn power(&self, exponent: u32, rule: Rule<'_>, algorithm: Algorithm) -> Result<Self> {
        let Multi { parts, shape } = &self.numerators;
        let letters = Multi::names([&self.numerators]).len()
            + usize::from(shape.degree > 0)
            + usize::from(shape.order > 0);
        let mut growth = Growth::towards(exponent, shape.order.max(shape.degree))?;
        let Some(highest_bit) = exponent.checked_ilog2() else { return Ok(Multi::one().into()) };
        let (mut power, mut reached) = (self.clone(), 1);
        for bit in (0..highest_bit).rev() {
            if parts.len() <= 1 || letters <= 2 {
                (power, reached) = (power.product(&power, rule, algorithm)?, 2 * reached);
                growth.check(reached, power.bytes())?;
            }
            while reached < exponent >> bit {
                (power, reached) = (self.product(&power, rule, algorithm)?, reached + 1);
                growth.check(reached, power.bytes())?;
            }
        }
        Ok(power)
    }

    fn written(&self) -> impl Iterator<Item = Written> {
        let mut terms: Vec<_> = self
            .numerators
            .parts
            .iter()
            .flat_map(|(powers, part)| part.iter().map(move |term| (powers, term)))
            .collect();
        terms.sort_by_key(|&(_, (monomial, _))| Reverse(monomial));
        terms.into_iter().map(|(powers, (monomial, value))| Written {
            monomial,
            powers: powers.clone(),
            value: (value.to_integer(), &self.denominator).into(),
        })
    }
}
