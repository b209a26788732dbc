//! The terms of a sequence, from its recurrence.

use std::collections::VecDeque;
use std::iter::FusedIterator;

use rug::{Integer, Rational};

use crate::error::{Error, ErrorKind, Result};
use crate::polynomial::Polynomial;
use crate::terms::Terms;

/// The terms of a sequence from index 0, made by [`sequence`](crate::ShiftOperator::sequence).
/// It ends only after an error.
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
    index: Option<usize>,
    /// Why the recurrence could not be brought over one denominator.
    refusal: Option<Error>,
}

impl Sequence {
    pub(crate) fn new(recurrence: Result<Terms>, given: VecDeque<Rational>) -> Self {
        let (refusal, recurrence) = (recurrence.as_ref().err().cloned(), recurrence.unwrap_or_default());
        let (order, lower) = (recurrence.order() as usize, recurrence.rows().skip(1).collect());
        Self {
            leading: recurrence.leading_row(),
            lower,
            order,
            given,
            window: VecDeque::new(),
            index: Some(0),
            refusal,
        }
    }

    fn term(&mut self, index: usize) -> Result<Rational> {
        self.refusal.take().map_or(Ok(()), Err)?;
        let given = self.given.pop_front();
        let Some(n) = index.checked_sub(self.order).map(Integer::from) else {
            let message =
                || format!("a recurrence of order {0} needs {0} initial values, and has {index}", self.order);
            return given.ok_or_else(|| Error::domain(message()));
        };
        let rest: Rational = self
            .lower
            .iter()
            .map(|(shift, row)| Ok(self.window[*shift as usize].clone() * row.value_at(&n)?))
            .sum::<Result<_>>()?;
        let leading = self.leading.value_at(&n)?;
        match given {
            Some(value) if value.clone() * &leading + &rest == 0 => Ok(value),
            Some(_) => Err(Error::domain(format!(
                "the terms up to {index} do not satisfy the recurrence at n = {n}"
            ))),
            None if leading.is_zero() => {
                let message =
                    format!("the leading coefficient vanishes at n = {n}, so term {index} must be given");
                Err(Error::new(ErrorKind::DivisionByZero, message))
            }
            None => Ok(-rest / leading),
        }
    }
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
