//! Integer operators and polynomials with parameters: sums of [`Terms`] times monomials in those.

mod content;
mod division;
mod powers;
mod product;
mod rational;
mod relation;
mod sampling;
mod zippel;

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use rug::ops::Pow;
use rug::{Integer, Rational};

pub(crate) use powers::{Name, Powers};
pub(crate) use rational::RationalMulti;
pub(crate) use relation::guess_relation;
pub(crate) use sampling::independent;

use super::{Factored, PolynomialOver};
use crate::budget;
use crate::error::Result;
use crate::integral::Integral;
use crate::kernel::bit_length;
use crate::limits;
use crate::product::Algorithm;
use crate::rule::Rule;
use crate::terms::{Monomial, Shape, Terms};

/// What a part takes besides its terms.
const BYTES_PER_PART: usize = 200;

#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Multi {
    /// By descending monomial. None is zero.
    parts: Vec<(Powers, Terms)>,
    shape: Shape,
}

impl Multi {
    /// For parts in order. Zeros are left out.
    fn new(mut parts: Vec<(Powers, Terms)>) -> Self {
        parts.retain(|(_, part)| !part.is_zero());
        budget::take(parts.len() * BYTES_PER_PART);
        let mut shape = Shape::default();
        parts.iter().for_each(|(_, part)| shape.absorb(part.shape()));
        Self { parts, shape }
    }

    /// The sum of parts in any order.
    pub(crate) fn sum_of(parts: impl IntoIterator<Item = (Powers, Terms)>) -> Self {
        let mut alike = BTreeMap::<_, Vec<_>>::new();
        parts.into_iter().for_each(|(powers, part)| alike.entry(powers).or_default().push(part));
        Self::new(alike.into_iter().rev().map(|(powers, parts)| (powers, Terms::sum(parts))).collect())
    }

    pub(crate) fn parameter(name: Name) -> Self {
        Self::new(vec![(Powers::new(&[name], [1]), Terms::one())])
    }

    /// The parameters that occur in any of these, in order.
    pub(crate) fn names<'a>(all: impl IntoIterator<Item = &'a Self>) -> Vec<Name> {
        let occurring = all.into_iter().flat_map(|each| &each.parts).flat_map(|(powers, _)| powers.iter());
        occurring.map(|(name, _)| name).collect::<BTreeSet<_>>().into_iter().cloned().collect()
    }

    fn degree_in(&self, name: &Name) -> u32 {
        self.parts.iter().map(|(powers, _)| powers.exponent(name)).max().unwrap_or(0)
    }

    /// The total degree in the parameters.
    fn parameter_degree(&self) -> u64 {
        self.parts.iter().map(|(powers, _)| powers.degree()).max().unwrap_or(0)
    }

    /// With a number for one parameter, times the least power of its denominator that keeps this integral.
    pub(crate) fn at(&self, name: &Name, value: &Rational) -> Result<Self> {
        let (degree, bits) = (self.degree_in(name), bit_length(value.numer()).max(bit_length(value.denom())));
        limits::check_terms(1.0, f64::from(degree) * (bits - 1) as f64)?;
        let part = |(powers, part): &(Powers, Terms)| {
            let exponent = powers.exponent(name);
            let factor = Integer::from(value.numer().pow(exponent))
                * Integer::from(value.denom().pow(degree - exponent));
            Ok((powers.clone().with(name, 0), part.checked_scaled(&factor)?))
        };
        Ok(Self::sum_of(self.parts.iter().map(part).collect::<Result<Vec<_>>>()?))
    }

    /// The storage that the size limit counts.
    fn bytes(&self) -> f64 {
        self.shape.bytes() + (self.parts.len() * BYTES_PER_PART) as f64
    }
}

impl Clone for Multi {
    fn clone(&self) -> Self {
        Self::new(self.parts.clone())
    }
}

impl Drop for Multi {
    fn drop(&mut self) {
        budget::release(self.parts.len() * BYTES_PER_PART);
    }
}

impl From<Terms> for Multi {
    fn from(terms: Terms) -> Self {
        Self::new(vec![(Powers::default(), terms)])
    }
}

impl Integral for Multi {
    type Rational = RationalMulti;

    fn parts(&self) -> impl Iterator<Item = &Terms> {
        self.parts.iter().map(|(_, part)| part)
    }

    fn try_each(&self, map: impl Fn(&Terms) -> Result<Terms>) -> Result<Self> {
        self.parts
            .iter()
            .map(|(powers, part)| Ok((powers.clone(), map(part)?)))
            .collect::<Result<_>>()
            .map(Self::new)
    }

    fn as_terms(&self) -> Option<Cow<'_, Terms>> {
        match &self.parts[..] {
            [] => Some(Cow::Owned(Terms::default())),
            [(powers, only)] if powers.is_one() => Some(Cow::Borrowed(only)),
            _ => None,
        }
    }

    fn all_degrees(&self) -> u64 {
        u64::from(self.degree()) + self.parameter_degree()
    }

    fn shape(&self) -> Shape {
        self.shape
    }

    fn add(&self, other: &Self) -> Self {
        let (mut sum, mut own) =
            (Vec::with_capacity(self.parts.len() + other.parts.len()), self.parts.iter().peekable());
        for (powers, part) in &other.parts {
            sum.extend(std::iter::from_fn(|| own.next_if(|(higher, _)| higher > powers).cloned()));
            let like = own.next_if(|(like, _)| like == powers);
            sum.push((powers.clone(), like.map_or_else(|| part.clone(), |(_, like)| like.add(part))));
        }
        sum.extend(own.cloned());
        Self::new(sum)
    }

    fn rows(&self) -> impl Iterator<Item = (u32, PolynomialOver<Self>)> {
        let mut rows = BTreeMap::<_, Vec<_>>::new();
        for (powers, part) in &self.parts {
            part.rows().for_each(|(order, row)| {
                rows.entry(order).or_default().push((powers.clone(), row.into_terms()))
            });
        }
        rows.into_iter().rev().map(|(order, parts)| (order, PolynomialOver::from_terms(Self::new(parts))))
    }

    fn from_rows(rows: impl IntoIterator<Item = (u32, PolynomialOver<Self>)>) -> Self {
        Self::sum(rows.into_iter().map(|(order, row)| row.terms().shifted(Monomial::new(order, 0))).collect())
    }

    fn leading_integer(&self) -> Integer {
        let leading = self.parts.iter().rev().filter_map(|(_, part)| part.leading());
        leading.max_by_key(|&(monomial, _)| monomial).map(|(_, value)| value.to_integer()).unwrap_or_default()
    }

    fn without_content(&self) -> (Integer, Self) {
        let content =
            self.parts().fold(Integer::new(), |content, part| part.content_with(content)).max(1.into());
        let content = if self.leading_integer() < 0 { -content } else { content };
        (content.clone(), self.each(|part| part.divided_exactly(&content)))
    }

    fn product(&self, other: &Self, rule: Rule<'_>) -> Result<Self> {
        product::multiply(rule, self, other, Algorithm::Auto)
    }

    fn divided_by(&self, divisor: &PolynomialOver<Self>) -> Result<Option<Self>> {
        division::divide(self, divisor.terms())
    }

    fn factored(&self) -> Result<Factored<Self>> {
        content::factored(self)
    }

    fn first_relation(vectors: &[Self]) -> Result<Self> {
        relation::first_relation(vectors)
    }

    fn dilated_by_parameter(&self, power: u32) -> Result<Self> {
        let (ratio, mut parts) = ([Name::ratio()], Vec::new());
        for (powers, part) in &self.parts {
            for (degree, column) in part.transposed().rows() {
                let raised = Powers::new(&ratio, [limits::exponent(u64::from(degree) * u64::from(power))?]);
                parts.push((
                    powers.times(&raised)?,
                    column.terms().transposed().shifted(Monomial::new(0, degree)),
                ));
            }
        }
        Ok(Self::sum_of(parts))
    }

    fn with_inverse_ratio(&self) -> Self {
        let ratio = Name::ratio();
        let degree = self.degree_in(&ratio);
        Self::sum_of(self.parts.iter().map(|(powers, part)| {
            (powers.clone().with(&ratio, degree - powers.exponent(&ratio)), part.clone())
        }))
    }
}
