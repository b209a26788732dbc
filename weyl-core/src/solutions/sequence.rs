//! The terms of a sequence, from its recurrence.

use std::collections::VecDeque;
use std::iter::FusedIterator;

use rug::{Integer, Rational};
use weyl_syntax::EXPONENT_LIMIT;

use super::splitting::{Steps, undetermined};
use crate::budget::metered;
use crate::error::{Error, Result};
use crate::fraction::Fraction;
use crate::kernel::bit_length;
use crate::limits;
use crate::multiples::remainder;
use crate::polynomial::Polynomial;
use crate::rule::Rule;
use crate::terms::Terms;

/// The terms of a sequence, made by [`sequence`](crate::ShiftOperator::sequence). It ends only after an error.
///
/// ```
/// let recurrence: weyl::ShiftOperator = "(n - 2)*S - 1".parse()?;
/// let error = recurrence.sequence([1]).find_map(Result::err).unwrap();
/// assert_eq!(error.to_string(), "the leading coefficient vanishes at n = 2, so term 3 must be given");
/// # Ok::<(), weyl::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sequence {
    leading: Polynomial,
    lower: Vec<(u32, Polynomial)>,
    order: usize,
    given: VecDeque<Rational>,
    /// The last `order` terms.
    window: VecDeque<Rational>,
    /// That of the next term, until an error.
    index: Option<i64>,
    /// The recurrence is not asked to hold at a lower `n`.
    first_equation: i64,
    /// Why the recurrence could not be brought over one denominator.
    refusal: Option<Error>,
}

/// Where a sequence starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Start {
    /// The index of the first term.
    pub first_index: i64,
    /// The least `n` at which the recurrence holds, if that is not the first index. Terms before the
    /// first are zero.
    pub first_equation: Option<i64>,
}

impl Sequence {
    pub(crate) fn new(recurrence: Result<Terms>, given: VecDeque<Rational>, start: Start) -> Self {
        let (refusal, recurrence) = (recurrence.as_ref().err().cloned(), recurrence.unwrap_or_default());
        let (order, lower) = (recurrence.order() as usize, recurrence.rows().skip(1).collect());
        let first_equation = start.first_equation.unwrap_or(start.first_index);
        let zeros = (start.first_index - first_equation).clamp(0, order as i64) as usize;
        let refusal = refusal.or(limits::check_terms(2.0 * zeros as f64, 0.0).err());
        let window = vec![Rational::new(); if refusal.is_none() { zeros } else { 0 }].into();
        let (leading, index) = (recurrence.leading_row(), Some(start.first_index));
        Self { leading, lower, order, given, window, index, first_equation, refusal }
    }

    /// The same recurrence and first terms, where the first has this index instead of 0.
    ///
    /// ```
    /// let mut factorials = weyl::weyl! { S - n - 1 }.sequence([6]).starting_at(3);
    /// assert_eq!(factorials.nth(1), Some(Ok(24.into())));
    /// ```
    #[must_use]
    pub fn starting_at(self, index: i32) -> Self {
        let distance = self.index.map_or(0, |next| i64::from(index) - next);
        Self {
            index: self.index.map(|_| index.into()),
            first_equation: self.first_equation + distance,
            ..self
        }
    }

    /// The term of this index alone. It must not have been passed yet.
    ///
    /// By binary splitting on all cores, it takes time quasi-linear in the index.
    ///
    /// ```
    /// assert_eq!(weyl::weyl! { S - n - 1 }.sequence([6]).starting_at(3).nth_term(5)?, 120);
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn nth_term(mut self, index: i64) -> Result<Rational> {
        let next = self.index.filter(|&next| next <= index);
        let next =
            next.ok_or_else(|| Error::domain(format!("the sequence starts after the index {index}")))?;
        if index.abs_diff(next) > u64::from(EXPONENT_LIMIT) {
            return Err(limits::exceeded(format!("the index {index} is past the limit of {EXPONENT_LIMIT}")));
        }
        let term = metered(|| {
            // Every given term is checked, also one after the term that is wanted.
            let (mut wanted, mut next) = (None, next);
            while !self.given.is_empty() || (wanted.is_none() && !self.is_determined(next)) {
                let term = self.next().expect("there has been no error")?;
                (wanted, next) = (wanted.or((next == index).then_some(term)), next + 1);
            }
            wanted.map_or_else(|| self.leap(next, index), Ok)
        })?;
        limits::check_terms(1.0, (bit_length(term.numer()) + bit_length(term.denom())) as f64).map(|()| term)
    }

    /// Whether the recurrence has something to say about this term, which is the next.
    fn is_determined(&self, index: i64) -> bool {
        self.refusal.is_none()
            && self.window.len() == self.order
            && index - self.order as i64 >= self.first_equation
    }

    /// From the window before the term `next` to the term `wanted`.
    fn leap(&mut self, next: i64, wanted: i64) -> Result<Rational> {
        let Self { leading, lower, order, .. } = self;
        let (order, window) = (*order, &*self.window.make_contiguous());
        if order == 0 {
            return self.term(wanted);
        }
        let equations = next - order as i64..wanted + 1 - order as i64;
        if leading.degree() > 0 || lower.iter().any(|(_, row)| row.degree() > 0) {
            return Steps { leading, lower, order }.last_term(window, equations);
        }
        // With constant coefficients all steps are alike, and the power of `S` can be doubled.
        let recurrence = Terms::from_rows(lower.iter().cloned().chain([(order as u32, leading.clone())]));
        let power = Terms::generator_power((wanted - equations.start) as u32);
        let weights: Fraction = remainder(Rule::Shift, &power.into(), &recurrence.into())?;
        Ok(weights
            .numerator()
            .iter()
            .map(|(monomial, weight)| weight * &window[monomial.order as usize])
            .sum())
    }

    fn term(&mut self, index: i64) -> Result<Rational> {
        self.refusal.take().map_or(Ok(()), Err)?;
        let (given, n) = (self.given.pop_front(), index - self.order as i64);
        if !self.is_determined(index) {
            return given.ok_or_else(|| too_few_values(self.order, self.window.len(), index));
        }
        let point = Integer::from(n);
        let product = |(shift, row): &(u32, Polynomial)| {
            Ok(self.window[*shift as usize].clone() * row.value_at(&point)?)
        };
        let (rest, leading) =
            (self.lower.iter().map(product).sum::<Result<Rational>>()?, self.leading.value_at(&point)?);
        match given {
            Some(value) if value.clone() * &leading + &rest == 0 => Ok(value),
            Some(_) => Err(contradiction(index, n)),
            None if leading.is_zero() => Err(undetermined(n, self.order)),
            None => Ok(-rest / leading),
        }
    }
}

pub(crate) fn too_few_values(order: usize, count: usize, index: i64) -> Error {
    Error::domain(if count < order {
        format!("a recurrence of order {order} needs {order} initial values, and has {count}")
    } else {
        format!("the recurrence does not hold yet for term {index}, so that must be given")
    })
}

pub(crate) fn contradiction(index: i64, n: i64) -> Error {
    Error::domain(format!("the terms up to {index} do not satisfy the recurrence at n = {n}"))
}

impl Iterator for Sequence {
    type Item = Result<Rational>;

    fn next(&mut self) -> Option<Self::Item> {
        let index = self.index.take()?;
        Some(self.term(index).inspect(|term| {
            self.window.push_back(term.clone());
            if self.window.len() > self.order {
                self.window.pop_front();
            }
            self.index = Some(index + 1);
        }))
    }
}

impl FusedIterator for Sequence {}
