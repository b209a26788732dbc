//! The terms of sequences.

use weyl_syntax::Ring;

use super::{Body, Context, Untyped};
use crate::budget::metered;
use crate::error::{Error, Result};
use crate::limits;
use crate::product::Growth;
use crate::solutions::{Sequence, Start, symbolic_sequence};

/// The first terms of a sequence.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FirstTerms {
    /// Their indices.
    pub start: Start,
    /// Constants, in any ring.
    pub values: Vec<Untyped>,
}

impl Untyped {
    /// The solution of a recurrence that starts with these terms. For a differential operator, the
    /// Taylor coefficients of the solution that starts with these.
    pub(crate) fn unrolled(&self, first: &FirstTerms) -> Result<Sequence> {
        let (recurrence, start) = self.as_recurrence(first.start)?;
        let given = first.values.iter().map(Self::number).collect::<Result<_>>()?;
        Ok(Sequence::new(recurrence.numeric()?.parts().map(|parts| parts.above), given, start))
    }

    /// The recurrence of a differential operator holds at every index, if the earlier terms are zero.
    fn as_recurrence(&self, start: Start) -> Result<(Self, Start)> {
        if self.ring == Ring::Shift || !self.has_generator() {
            return Ok((self.clone(), start));
        }
        let recurrence = self.to_recurrence()?;
        let first_equation = Some(start.first_index - i64::from(recurrence.shape().order));
        Ok((recurrence, Start { first_equation, ..start }))
    }

    /// So many terms of the solution that starts with `first`. All of those are checked.
    pub fn sequence(&self, first: &FirstTerms, count: usize) -> Result<FirstTerms> {
        metered(|| {
            if first.values.iter().any(|value| value.has_generator() || value.has_variable()) {
                return Err(Error::domain("a term of a sequence must be a constant"));
            }
            let total = limits::exponent(count.max(first.values.len()) as u64)?;
            if self.has_parameters_with(first) {
                let mut values = self.with_parameters(first, total)?;
                values.truncate(count);
                return Ok(FirstTerms { start: first.start, values });
            }
            let (mut growth, mut bytes, mut values) = (Growth::towards(total, 0)?, 0.0, Vec::new());
            for (reached, term) in (1..=total).zip(self.unrolled(first)?) {
                let term = Self::constant(Ring::Shift, &term?);
                bytes += term.bytes() + size_of::<Self>() as f64;
                growth.check(reached, bytes)?;
                values.push(term);
            }
            values.truncate(count);
            Ok(FirstTerms { start: first.start, values })
        })
    }

    fn has_parameters_with(&self, first: &FirstTerms) -> bool {
        [self].into_iter().chain(&first.values).any(|each| matches!(each.body, Body::Symbolic(_)))
    }

    fn with_parameters(&self, first: &FirstTerms, count: u32) -> Result<Vec<Self>> {
        let (recurrence, start) = self.as_recurrence(first.start)?;
        let given = first
            .values
            .iter()
            .map(|value| Ok(value.body.symbolic()?.into_owned()))
            .collect::<Result<_>>()?;
        let terms = symbolic_sequence(&recurrence.body.symbolic()?.parts()?.above, given, start, count)?;
        Ok(terms.into_iter().map(|term| Context::from(Ring::Shift).operator(term)).collect())
    }

    /// The term of this index alone.
    pub fn nth_term(&self, first: &FirstTerms, index: i64) -> Result<Self> {
        if self.has_parameters_with(first) {
            let position = index
                .checked_sub(first.start.first_index)
                .and_then(|position| usize::try_from(position).ok());
            let position = position
                .ok_or_else(|| Error::domain(format!("the sequence starts after the index {index}")))?;
            return Ok(self.sequence(first, position + 1)?.values.swap_remove(position));
        }
        metered(|| Ok(Self::constant(Ring::Shift, &self.unrolled(first)?.nth_term(index)?)))
    }
}
