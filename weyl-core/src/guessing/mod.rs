//! From the first terms of a sequence to the least recurrence or differential equation that they support.
//!
//! The [`search`] tries one [`ansatz`] after another modulo a batch of primes. The [`divisor`] of the
//! relations that it finds is a [`candidate`], which is lifted, and then tested exactly on all the [`data`].

mod ansatz;
mod candidate;
mod data;
mod divisor;
mod search;

use rug::{Integer, Rational};

use crate::balanced::balanced;
use crate::conversion::{to_derivative, to_euler};
use crate::error::{Error, ErrorKind, Result};
use crate::integral::Integral;
use crate::lifting::until_certified;
use crate::polynomial::{Polynomial, primitive, shift_rows};
use crate::terms::{Monomial, Terms};
use ansatz::Form;
use candidate::{Candidate, Judge};
use data::{Data, failures};
use search::Search;

/// What is guessed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Recurrence,
    Differential,
}

/// What a guess has to keep to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub(crate) max_order: usize,
    pub(crate) max_degree: usize,
    pub(crate) min_evidence: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { max_order: usize::MAX, max_degree: usize::MAX, min_evidence: 3 }
    }
}

pub(crate) struct Guessed {
    /// In `S` or in `D`.
    pub(crate) operator: Terms,
    pub(crate) evidence: usize,
}

/// The operator for `terms`, of which the first has the index `first`.
pub(crate) fn guess(kind: Kind, terms: &[Rational], first: i64, limits: Limits) -> Result<Guessed> {
    let present: Vec<usize> = (0..terms.len()).filter(|&index| !terms[index].is_zero()).collect();
    if present.is_empty() && !terms.is_empty() {
        return Ok(Guessed { operator: Terms::one(), evidence: 0 });
    }
    let gaps = present.windows(2).map(|pair| (pair[1] - pair[0]) as u32);
    let stride = gaps.fold(0, crate::terms::word_gcd).max(1) as usize;
    let guess = Guess {
        kind,
        terms,
        first,
        limits,
        stride,
        offset: present.first().map_or(0, |index| index % stride),
    };
    let data = Data::new(terms.iter().skip(guess.offset).step_by(stride).collect());
    let judge = Judge { data: &data, threshold: limits.min_evidence };
    let max_order = if kind == Kind::Recurrence { limits.max_order / stride } else { limits.max_order };
    let mut search = Search { judge, kind, limits: Limits { max_order, ..limits }, excluded: Vec::new() };
    let found = search.run(|candidate| guess.certified(judge, candidate))?;
    found.ok_or_else(|| guess.nothing_found(&search.exclusions()))
}

/// Only the terms at `offset + stride·k` are not zero. A relation splits into one for each residue class,
/// so it is looked for among those terms alone.
struct Guess<'a> {
    kind: Kind,
    terms: &'a [Rational],
    first: i64,
    limits: Limits,
    stride: usize,
    offset: usize,
}

impl Guess<'_> {
    /// The candidate, if it holds on all terms. One that fails is lifted again, until more primes no
    /// longer change it.
    fn certified(&self, judge: Judge<'_>, candidate: Candidate) -> Result<Option<Guessed>> {
        let mut earlier = None;
        let operator = until_certified(|attempt| {
            let lifted = judge.lift(candidate, attempt)?;
            if lifted.is_zero() || earlier.as_ref() == Some(&lifted) {
                return Ok(Some(None));
            }
            let checked = match candidate.ansatz.form {
                Form::Recurrence | Form::LongRecurrence => {
                    self.recurrence(&lifted, candidate.ansatz.degree)?
                }
                Form::Euler => self.differential(&lifted)?,
                Form::Derivative => self.differential(&to_euler(&lifted)?)?,
            };
            earlier = Some(lifted);
            Ok(checked.map(Some))
        })?;
        let Limits { max_order, max_degree, .. } = self.limits;
        let fits = |operator: &Terms| {
            operator.order() as usize <= max_order && operator.degree() as usize <= max_degree
        };
        Ok(operator.filter(fits).map(|operator| Guessed { operator, evidence: candidate.evidence }))
    }

    /// Each row as a polynomial in the position among all terms, instead of among those that are not zero.
    fn in_all_positions(&self, rows: &Terms) -> Result<Terms> {
        let position = Polynomial::from_coefficients(&[-Integer::from(self.offset), 1.into()]);
        if self.stride == 1 {
            Ok(rows.clone())
        } else {
            rows.substituted(&position, &Polynomial::term(&self.stride.into(), 0))
        }
    }

    /// The primitive recurrence times a factor for each index at which it fails, unless those are more
    /// than `most_failures`.
    fn recurrence(&self, lifted: &Terms, most_failures: usize) -> Result<Option<Terms>> {
        let lowest = lifted.iter().last().map_or(0, |(monomial, _)| monomial.order);
        let lowered = shift_rows(&lifted.lowered(Monomial::new(lowest, 0)), |_| -i64::from(lowest))?;
        let spread = self.in_all_positions(&lowered)?.inflated(Monomial::new(self.stride as u32, 1));
        let operator = primitive(&spread)?.primitive;
        let rows: Vec<_> = operator.rows().map(|(order, row)| (i64::from(order), row)).collect();
        let most = most_failures + lifted.order() as usize;
        let equations = self.terms.len().saturating_sub(operator.order() as usize);
        let failing = failures(self.terms, &rows, equations, most)?;
        // The factors must not outweigh what the equations have shown.
        if failing.len() > most.min(equations / self.stride / 2) {
            return Ok(None);
        }
        let factors =
            failing.into_iter().map(|n| Ok(Polynomial::from_coefficients(&[-Integer::from(n), 1.into()])));
        let mended = balanced(factors, Polynomial::mul)?.unwrap_or_else(Polynomial::one).times(&operator)?;
        shift_rows(&mended, |_| -self.first).map(Some)
    }

    /// The primitive operator in `D` for one in `θ`, if it annihilates the series as far as that is known.
    fn differential(&self, euler: &Terms) -> Result<Option<Terms>> {
        let spread =
            self.in_all_positions(&euler.transposed())?.inflated(Monomial::new(self.stride as u32, 1));
        let by_power = primitive(&spread.transposed())?.primitive.transposed();
        let rows = shift_rows(&by_power, |power| -i64::from(power))?;
        let rows: Vec<_> = rows.rows().map(|(power, row)| (-i64::from(power), row)).collect();
        if !failures(self.terms, &rows, self.terms.len(), 0)?.is_empty() {
            return Ok(None);
        }
        Ok(Some(primitive(&to_derivative(&shift_rows(&by_power, |_| -self.first)?.transposed())?)?.primitive))
    }

    fn nothing_found(&self, exclusions: &str) -> Error {
        let what = if self.kind == Kind::Recurrence { "recurrence" } else { "differential equation" };
        let among = if self.stride > 1 {
            format!(" for the subsequence with step {}", self.stride)
        } else {
            String::new()
        };
        let excluded = if exclusions.is_empty() {
            "they are too few to exclude any".to_owned()
        } else {
            format!("there is none{among} whose order and degree are within {exclusions}")
        };
        let (count, evidence) = (self.terms.len(), self.limits.min_evidence);
        let message = format!(
            "these {count} terms support no {what} with an evidence of {evidence}: {excluded}. More terms may show one"
        );
        Error::new(ErrorKind::NotFound, message)
    }
}
