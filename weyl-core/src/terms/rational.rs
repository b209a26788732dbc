//! Terms with rational coefficients.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::hash::{Hash, Hasher};

use rug::{Assign, Complete, Integer, Rational};

use super::{Builder, Monomial, Shape, Terms};
use crate::error::Result;
use crate::kernel::{Int, bit_length, coprime_fraction};
use crate::limits;

/// Integer terms over denominators.
#[derive(Clone, Debug, Default)]
pub(crate) struct RationalTerms {
    numerators: Terms,
    denominators: Denominators,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Denominators {
    #[default]
    One,
    /// The least common denominator, which is what the product wants.
    Common(Integer),
    /// One for each term, in lowest terms. The common denominator of `Σ x^k/k` would make its
    /// size quadratic.
    Separate(Vec<Integer>),
}

/// A value as `numerators/denominator`, with the least positive denominator.
pub(crate) struct Cleared<'a, T: Clone = Terms> {
    pub(crate) numerators: Cow<'a, T>,
    pub(crate) denominator: Cow<'a, Integer>,
}

/// A common denominator may have this many bits, or four times the mean of a term if that is
/// more. This keeps the storage within a constant factor of the printed text.
const COMMON_DENOMINATOR_BITS: u64 = 512;

impl RationalTerms {
    /// `numerators/denominator`, for a denominator other than zero.
    pub(crate) fn quotient(numerators: Terms, denominator: Integer) -> Self {
        if denominator == 1 {
            return numerators.into();
        }
        let mut common = numerators.content_with(denominator.clone());
        if denominator.is_negative() {
            common = -common;
        }
        let numerators = if common == 1 { numerators } else { numerators.divided_exactly(&common) };
        Self::over(numerators, denominator.div_exact(&common))
    }

    fn over(numerators: Terms, least_denominator: Integer) -> Self {
        let denominators =
            if least_denominator == 1 { Denominators::One } else { Denominators::Common(least_denominator) };
        Self { numerators, denominators }
    }

    pub(crate) fn term(monomial: Monomial, coefficient: &Rational) -> Self {
        Self::over(Terms::term(monomial, coefficient.numer().into()), coefficient.denom().clone())
    }

    /// The sum of terms in any order.
    pub(crate) fn sum_of(mut terms: Vec<(Monomial, Rational)>) -> Self {
        terms.sort_by_key(|term| Reverse(term.0));
        for like in terms.chunk_by_mut(|a, b| a.0 == b.0) {
            add_into_first(like);
        }
        terms.dedup_by_key(|term| term.0);
        terms.retain(|term| !term.1.is_zero());
        let Some(denominator) = short_common_denominator(&terms) else {
            let numerators =
                terms.iter().map(|(monomial, value)| (*monomial, value.numer().into())).collect();
            let separate = terms.into_iter().map(|term| term.1.into_numer_denom().1).collect();
            return Self { numerators, denominators: Denominators::Separate(separate) };
        };
        let mut numerators = Builder::with_capacity(terms.len(), 1);
        for (monomial, value) in terms {
            let (mut numerator, own) = value.into_numer_denom();
            if own != denominator {
                numerator *= denominator.div_exact_ref(&own).complete();
            }
            numerators.push(monomial, (&numerator).into());
        }
        Self::over(numerators.finish(), denominator)
    }

    /// The shape of the stored numerators.
    pub(crate) fn shape(&self) -> Shape {
        self.numerators.shape()
    }

    /// The storage that the size limit counts, denominators included.
    pub(crate) fn bytes(&self) -> f64 {
        let denominator_bits = match &self.denominators {
            Denominators::One => 0,
            Denominators::Common(denominator) => bit_length(denominator),
            Denominators::Separate(each) => each.iter().map(bit_length).sum(),
        };
        self.shape().bytes() + denominator_bits as f64 / 8.0
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.numerators.is_zero()
    }

    pub(crate) fn as_constant(&self) -> Option<Rational> {
        let constant = (self.shape().order, self.shape().degree) == (0, 0);
        constant.then(|| self.iter().next().map(|term| term.1).unwrap_or_default())
    }

    pub(crate) fn has_common_denominator(&self) -> bool {
        self.common_denominator().is_some()
    }

    pub(crate) fn monomials(&self) -> impl Iterator<Item = Monomial> + Clone {
        self.numerators.iter().map(|term| term.0)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Monomial, Rational)> + Clone {
        self.numerators.iter().enumerate().map(|(index, (monomial, numerator))| {
            (monomial, self.coefficient_at(index, numerator.to_integer()))
        })
    }

    /// The polynomial that multiplies `G^order`.
    pub(crate) fn row(&self, order: u32) -> Self {
        let chosen = self.numerators.iter().enumerate().filter(|(_, term)| term.0.order == order);
        let term = |(index, (monomial, numerator)): (usize, (Monomial, Int<'_>))| {
            (Monomial::new(0, monomial.degree), self.coefficient_at(index, numerator.to_integer()))
        };
        Self::sum_of(chosen.map(term).collect())
    }

    fn coefficient_at(&self, index: usize, numerator: Integer) -> Rational {
        match &self.denominators {
            Denominators::One => numerator.into(),
            Denominators::Common(least) if self.shape().len == 1 => {
                coprime_fraction(numerator, least.clone())
            }
            Denominators::Common(denominator) => (numerator, denominator).into(),
            Denominators::Separate(each) => coprime_fraction(numerator, each[index].clone()),
        }
    }

    pub(crate) fn cleared(&self) -> Result<Cleared<'_>> {
        let Denominators::Separate(each) = &self.denominators else {
            let denominator = self.common_denominator().expect("the denominators are not separate");
            return Ok(Cleared {
                numerators: Cow::Borrowed(&self.numerators),
                denominator: Cow::Borrowed(denominator),
            });
        };
        let denominator = least_common_multiple(each, self.shape())?;
        let mut own = each.iter();
        let numerators = self.numerators.map(|monomial, numerator, image| {
            image.assign(denominator.div_exact_ref(own.next().expect("each term has a denominator")));
            *image *= numerator;
            monomial
        });
        Ok(Cleared { numerators: Cow::Owned(numerators), denominator: Cow::Owned(denominator) })
    }

    /// The multiple by the least common denominator.
    pub(crate) fn into_numerators(self) -> Result<Terms> {
        match self.denominators {
            Denominators::Separate(_) => Ok(self.cleared()?.numerators.into_owned()),
            _ => Ok(self.numerators),
        }
    }

    fn common_denominator(&self) -> Option<&Integer> {
        match &self.denominators {
            Denominators::One => Some(Integer::ONE),
            Denominators::Common(denominator) => Some(denominator),
            Denominators::Separate(_) => None,
        }
    }

    pub(crate) fn add(&self, other: &Self) -> Self {
        // Scaling by a short factor at most multiplies the storage by a constant.
        let short = |factor: &Integer, terms: &Self| {
            bit_length(factor) <= COMMON_DENOMINATOR_BITS.max(4 * terms.shape().mean_bits() as u64)
        };
        if let (Some(a), Some(b)) = (self.common_denominator(), other.common_denominator()) {
            if a == b {
                return Self::quotient(self.numerators.add(&other.numerators), a.clone());
            }
            let common = a.lcm_ref(b).complete();
            let (to_a, to_b) = (common.div_exact_ref(a).complete(), common.div_exact_ref(b).complete());
            if short(&to_a, self) && short(&to_b, other) {
                return Self::quotient(
                    self.numerators.scaled(&to_a).add(&other.numerators.scaled(&to_b)),
                    common,
                );
            }
        }
        Self::sum_of(self.iter().chain(other.iter()).collect())
    }

    /// The sum, if it is within the size limit.
    pub(crate) fn checked_add(&self, other: &Self) -> Result<Self> {
        let sum = self.add(other);
        limits::check_bytes(sum.bytes()).map(|()| sum)
    }

    pub(crate) fn negated(&self) -> Self {
        Self { numerators: self.numerators.negated(), denominators: self.denominators.clone() }
    }

    pub(crate) fn scaled(&self, factor: &Rational) -> Result<Self> {
        if *factor == 1 {
            return Ok(self.clone());
        }
        check_growth(self.shape(), factor.numer())?;
        Ok(match self.common_denominator() {
            Some(own) => {
                Self::quotient(self.numerators.scaled(factor.numer()), (own * factor.denom()).into())
            }
            None => {
                check_growth(self.shape(), factor.denom())?;
                Self::sum_of(self.iter().map(|(monomial, value)| (monomial, value * factor)).collect())
            }
        })
    }

    /// Moves each term to another monomial, no two to the same.
    pub(crate) fn relabeled(&self, label: impl Fn(Monomial) -> Monomial) -> Self {
        match self.common_denominator() {
            Some(own) => Self::over(self.numerators.relabeled(label), own.clone()),
            None => Self::sum_of(self.iter().map(|(monomial, value)| (label(monomial), value)).collect()),
        }
    }
}

/// Refuses to multiply every term of `shape` by `factor` if that passes the size limit.
pub(super) fn check_growth(shape: Shape, factor: &Integer) -> Result<()> {
    limits::check_terms(shape.len as f64, shape.mean_bits() + bit_length(factor) as f64)
}

/// Adds in a balanced tree: from left to right, `Σ 1/k` would take quadratic time.
fn add_into_first(terms: &mut [(Monomial, Rational)]) {
    if terms.len() > 1 {
        let (left, right) = terms.split_at_mut(terms.len() / 2);
        add_into_first(left);
        add_into_first(right);
        left[0].1 += std::mem::take(&mut right[0].1);
    }
}

fn short_common_denominator(terms: &[(Monomial, Rational)]) -> Option<Integer> {
    let total: u64 =
        terms.iter().map(|(_, value)| bit_length(value.numer()) + bit_length(value.denom())).sum();
    let budget = COMMON_DENOMINATOR_BITS.max(4 * total / terms.len().max(1) as u64);
    terms.iter().try_fold(Integer::from(1), |mut common, (_, value)| {
        if !common.is_divisible(value.denom()) {
            common.lcm_mut(value.denom());
        }
        (bit_length(&common) <= budget).then_some(common)
    })
}

/// Stops as soon as numerators of this shape could no longer be brought over the result.
fn least_common_multiple(values: &[Integer], shape: Shape) -> Result<Integer> {
    if let [only] = values {
        return Ok(only.clone());
    }
    let (left, right) = values.split_at(values.len() / 2);
    let multiple = least_common_multiple(left, shape)?.lcm(&least_common_multiple(right, shape)?);
    check_growth(shape, &multiple)?;
    Ok(multiple)
}

impl From<Terms> for RationalTerms {
    fn from(numerators: Terms) -> Self {
        Self { numerators, denominators: Denominators::One }
    }
}

impl PartialEq for RationalTerms {
    fn eq(&self, other: &Self) -> bool {
        match (self.common_denominator(), other.common_denominator()) {
            (Some(a), Some(b)) => a == b && self.numerators == other.numerators,
            _ => self.iter().eq(other.iter()),
        }
    }
}

impl Eq for RationalTerms {}

impl Hash for RationalTerms {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.shape().len.hash(state);
        self.iter().for_each(|term| term.hash(state));
    }
}
