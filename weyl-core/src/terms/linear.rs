//! Sums, multiples and rearrangements of integer terms.

use std::cmp::{Ordering, Reverse};

use rug::{Assign, Integer};

use super::rational::check_growth;
use super::{Builder, Monomial, Terms};
use crate::error::Result;

impl Terms {
    pub(crate) fn add(&self, other: &Self) -> Self {
        self.merge(other, false)
    }

    pub(crate) fn sub(&self, other: &Self) -> Self {
        self.merge(other, true)
    }

    /// Adds in a balanced tree, so that no term is copied more than `log(parts)` times.
    pub(crate) fn sum(mut parts: Vec<Self>) -> Self {
        if parts.len() <= 1 {
            return parts.pop().unwrap_or_default();
        }
        let upper = parts.split_off(parts.len() / 2);
        Self::sum(parts).add(&Self::sum(upper))
    }

    fn merge(&self, other: &Self, subtract: bool) -> Self {
        let (a, b) = (self.shape(), other.shape());
        let mut sum =
            Builder::with_capacity(a.len.max(b.len), a.mean_bits().max(b.mean_bits()) as usize / 64 + 1);
        // A `Peekable` here takes as long as the rest of the loop, in the profile of powers with parameters.
        let mut left = self.iter();
        let (mut waiting, mut total) = (left.next(), Integer::new());
        for (monomial, coefficient) in other.iter() {
            let coefficient = coefficient.negated_if(subtract);
            while let Some((above, kept)) = waiting
                && above > monomial
            {
                sum.push(above, kept);
                waiting = left.next();
            }
            if let Some((own, like)) = waiting
                && own == monomial
            {
                total.assign(&*like.as_integer() + &*coefficient.as_integer());
                sum.push(monomial, (&total).into());
                waiting = left.next();
            } else {
                sum.push(monomial, coefficient);
            }
        }
        waiting.into_iter().chain(left).for_each(|(monomial, coefficient)| sum.push(monomial, coefficient));
        sum.finish()
    }

    pub(crate) fn negated(&self) -> Self {
        self.negated_where(|_| true)
    }

    pub(crate) fn negated_where(&self, chosen: impl Fn(Monomial) -> bool) -> Self {
        self.iter()
            .map(|(monomial, coefficient)| (monomial, coefficient.negated_if(chosen(monomial))))
            .collect()
    }

    pub(crate) fn scaled(&self, factor: &Integer) -> Self {
        self.map(|monomial, coefficient, image| {
            image.assign(coefficient * factor);
            monomial
        })
    }

    pub(crate) fn checked_scaled(&self, factor: &Integer) -> Result<Self> {
        if *factor == 1 {
            return Ok(self.clone());
        }
        check_growth(self.shape(), factor)?;
        Ok(self.scaled(factor))
    }

    pub(crate) fn divided_exactly(&self, divisor: &Integer) -> Self {
        self.map(|monomial, coefficient, image| {
            image.assign(coefficient.div_exact_ref(divisor));
            monomial
        })
    }

    /// Replaces each term. `image` writes the new coefficient and returns the new monomial, and
    /// must keep the order of the terms that it does not make zero.
    pub(crate) fn map(&self, mut image: impl FnMut(Monomial, &Integer, &mut Integer) -> Monomial) -> Self {
        let mut result = Builder::with_capacity(self.shape().len, self.shape().mean_bits() as usize / 64 + 1);
        let mut value = Integer::new();
        for (monomial, coefficient) in self.iter() {
            let monomial = image(monomial, &coefficient.as_integer(), &mut value);
            result.push(monomial, (&value).into());
        }
        result.finish()
    }

    /// Moves each term to another monomial, no two to the same.
    pub(crate) fn relabeled(&self, label: impl Fn(Monomial) -> Monomial) -> Self {
        let mut terms: Vec<_> =
            self.iter().map(|(monomial, coefficient)| (label(monomial), coefficient)).collect();
        terms.sort_by_key(|term| Reverse(term.0));
        terms.into_iter().collect()
    }

    pub(crate) fn transposed(&self) -> Self {
        self.relabeled(Monomial::transposed)
    }

    /// Multiplies by a monomial as if the letters commuted.
    pub(crate) fn shifted(&self, by: Monomial) -> Self {
        self.iter().map(|(monomial, coefficient)| (monomial.times(by), coefficient)).collect()
    }

    /// Divides by a monomial as if the letters commuted. Terms that it does not divide are dropped.
    pub(crate) fn lowered(&self, by: Monomial) -> Self {
        self.iter().filter_map(|(monomial, coefficient)| Some((monomial.over(by)?, coefficient))).collect()
    }

    /// The terms of lower order than this.
    pub(crate) fn below_order(&self, order: u32) -> Self {
        self.iter().skip_while(|(monomial, _)| monomial.order >= order).collect()
    }

    /// The greatest common divisor of the orders, and that of the degrees.
    pub(crate) fn strides(&self) -> Monomial {
        let mut strides = Monomial::ONE;
        for (Monomial { order, degree }, _) in self.iter() {
            strides = Monomial::new(word_gcd(strides.order, order), word_gcd(strides.degree, degree));
            if strides.degree == 1 && (strides.order == 1 || self.order() == 0) {
                break;
            }
        }
        strides
    }

    /// Divides each order and each degree by its stride, which is not zero.
    pub(crate) fn deflated(&self, strides: Monomial) -> Self {
        let label =
            |Monomial { order, degree }| Monomial::new(order / strides.order, degree / strides.degree);
        self.iter().map(|(monomial, coefficient)| (label(monomial), coefficient)).collect()
    }

    /// Undoes [`Self::deflated`].
    pub(crate) fn inflated(&self, strides: Monomial) -> Self {
        let label =
            |Monomial { order, degree }| Monomial::new(order * strides.order, degree * strides.degree);
        self.iter().map(|(monomial, coefficient)| (label(monomial), coefficient)).collect()
    }

    /// The derivative of each coefficient polynomial.
    pub(crate) fn derivative(&self) -> Self {
        self.map(|Monomial { order, degree }, coefficient, image| {
            image.assign(coefficient * degree);
            Monomial::new(order, degree.saturating_sub(1))
        })
    }

    /// The terms at distinct monomials, in any order.
    pub(crate) fn from_unordered(terms: impl IntoIterator<Item = (Monomial, Integer)>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_unstable_by_key(|term| Reverse(term.0));
        let limbs: usize = terms.iter().map(|term| term.1.as_limbs().len()).sum();
        let mut sorted = Builder::with_capacity(terms.len(), limbs.div_ceil(terms.len().max(1)));
        terms.iter().for_each(|(monomial, coefficient)| sorted.push(*monomial, coefficient.into()));
        sorted.finish()
    }

    /// The multiple with coprime coefficients and a positive leading one, and what was divided out.
    pub(crate) fn without_content(&self) -> (Integer, Self) {
        let content = self.content_with(Integer::new());
        match self.leading() {
            None => (Integer::from(1), Self::default()),
            Some((_, top)) if top.is_negative() => (-content.clone(), self.divided_exactly(&-content)),
            Some(_) if content == 1 => (content, self.clone()),
            Some(_) => (content.clone(), self.divided_exactly(&content)),
        }
    }

    /// The greatest common divisor of `start` and all coefficients.
    pub(crate) fn content_with(&self, start: Integer) -> Integer {
        let mut content = start;
        for (_, coefficient) in self.iter() {
            if content.cmp_abs(Integer::ONE) == Ordering::Equal {
                break;
            }
            content.gcd_mut(&coefficient.as_integer());
        }
        content.abs()
    }
}

/// Euclid's algorithm on machine words. It is 0 only for two zeros.
pub(crate) fn word_gcd(a: u32, b: u32) -> u32 {
    if a == 0 { b } else { word_gcd(b % a, a) }
}
