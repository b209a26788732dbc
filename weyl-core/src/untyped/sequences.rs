//! The terms of sequences.

use weyl_syntax::Ring;

use super::Untyped;
use crate::budget::metered;
use crate::error::Result;
use crate::product::Growth;
use crate::solutions::{Sequence, Start};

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
        Ok(Sequence::new(recurrence.fraction.parts().map(|parts| parts.above), given, start))
    }

    /// The recurrence of a differential operator holds at every index, if the earlier terms are zero.
    fn as_recurrence(&self, start: Start) -> Result<(Self, Start)> {
        if self.ring == Ring::Shift || !self.has_generator() {
            return Ok((self.clone(), start));
        }
        let recurrence = self.to_recurrence()?;
        let first_equation = Some(start.first_index - i64::from(recurrence.fraction.order()));
        Ok((recurrence, Start { first_equation, ..start }))
    }

    /// So many terms of the solution that starts with `first`. All of those are checked.
    pub fn sequence(&self, first: &FirstTerms, count: usize) -> Result<FirstTerms> {
        metered(|| {
            let total = crate::limits::exponent(count.max(first.values.len()) as u64)?;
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

    /// The term of this index alone.
    pub fn nth_term(&self, first: &FirstTerms, index: i64) -> Result<Self> {
        metered(|| Ok(Self::constant(Ring::Shift, &self.unrolled(first)?.nth_term(index)?)))
    }
}
