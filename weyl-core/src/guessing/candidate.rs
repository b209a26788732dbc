//! The least operator that the relations of one ansatz lead to: its order from one batch of primes, and
//! its coefficients from as many as they need.

use std::sync::atomic::AtomicUsize;

use super::ansatz::{Ansatz, Form, Relation};
use super::data::Data;
use super::divisor::Span;
use crate::error::Result;
use crate::kernel::{Backend, Isa, Job};
use crate::lifting::{Attempt, Sample, Sampler};
use crate::modular::{Field, Matrix, Zero};
use crate::polynomial::residues::PolynomialRing;
use crate::terms::Terms;
use crate::threads::Threads;

/// The primes after the first get so many more equations than unknowns, and no further terms.
const SURPLUS: usize = 12;

/// What one batch of primes shows of an ansatz.
pub(super) struct Survey {
    /// The part of the ansatz that is proven to hold no relation.
    pub(super) excluded: Option<Ansatz>,
    pub(super) candidate: Option<Candidate>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    /// The part of the ansatz that holds the supported relations.
    pub(super) ansatz: Ansatz,
    /// That of their divisor.
    pub(super) order: usize,
    /// The least among them.
    pub(super) evidence: usize,
    /// Whether to take their divisor, and not just the smallest.
    pub(super) combines: bool,
}

/// The terms, and the evidence that a relation must have.
#[derive(Clone, Copy)]
pub(super) struct Judge<'a> {
    pub(super) data: &'a Data<'a>,
    pub(super) threshold: usize,
}

impl Judge<'_> {
    pub(super) fn survey(self, ansatz: Ansatz) -> Survey {
        Backend::for_primes(1).run(Surveying { judge: self, ansatz })
    }

    /// Probably the candidate's operator, or zero if there is none after all.
    pub(super) fn lift(self, mut candidate: Candidate, attempt: Attempt) -> Result<Terms> {
        let Ansatz { order, degree, len, .. } = candidate.ansatz;
        if self.data.terms.iter().all(|term| !term.is_zero()) {
            candidate.ansatz.len = len.min((order + 1) * (degree + 2) + self.threshold + SURPLUS);
        }
        attempt.guess(&Lifting { judge: self, candidate, points: AtomicUsize::new(2) })
    }

    fn supported<I: Isa>(self, mut relations: Vec<Relation<I>>, combines: bool) -> Vec<Relation<I>> {
        relations.retain(|relation| relation.evidence >= self.threshold as i64);
        relations.truncate(if combines { usize::MAX } else { 1 });
        relations
    }
}

fn span<I: Isa>(ring: &PolynomialRing<'_, I>, form: Form, relations: &[Relation<I>]) -> Option<Span<I>> {
    Span::new(ring, form.rule(), relations.iter().map(|relation| relation.rows.clone()).collect())
}

struct Surveying<'a> {
    judge: Judge<'a>,
    ansatz: Ansatz,
}

impl Job for Surveying<'_> {
    type Output = Survey;

    fn run<I: Isa>(self, isa: I) -> Survey {
        (0..)
            .find_map(|batch| self.modulo(&Field::new(isa, batch)))
            .expect("only finitely many primes are unlucky")
    }
}

impl Surveying<'_> {
    fn modulo<I: Isa>(&self, field: &Field<I>) -> Option<Survey> {
        let Self { judge, ansatz } = *self;
        let relations = ansatz.relations(judge.data, field)?;
        let excluded = relations.first().map_or(Some(ansatz), |least| {
            least.within.free_side().checked_sub(1).map(|side| ansatz.with_free_side(side))
        });
        let mut relations = judge.supported(relations, ansatz.form != Form::LongRecurrence);
        let Some(mut order) = relations.first().map(|least| least.rows.len() - 1) else {
            return Some(Survey { excluded, candidate: None });
        };
        if relations.len() > 1 {
            let ring = PolynomialRing::new(field, 2 * ansatz.degree + 2);
            match span(&ring, ansatz.form, &relations)?.divisor_order() {
                lower if (1..order).contains(&lower) => order = lower,
                _ => relations.truncate(1),
            }
        }
        let Relation { within, evidence, .. } = relations[relations.len() - 1];
        let candidate =
            Candidate { ansatz: within, order, evidence: evidence as usize, combines: relations.len() > 1 };
        Some(Survey { excluded, candidate: Some(candidate) })
    }
}

struct Lifting<'a> {
    judge: Judge<'a>,
    candidate: Candidate,
    points: AtomicUsize,
}

impl Sampler for Lifting<'_> {
    /// The rows and the columns. An unlucky prime has more relations, and so a smaller operator.
    type Luck = [usize; 2];

    fn nanoseconds(&self) -> f64 {
        self.candidate.ansatz.nanoseconds()
    }

    fn sample<I: Isa>(&self, field: &Field<I>, _: Threads) -> Result<Option<Sample<I, Self::Luck>>> {
        let Candidate { ansatz, combines, .. } = self.candidate;
        let Some(relations) = ansatz.relations(self.judge.data, field) else { return Ok(None) };
        let residues = match &self.judge.supported(relations, combines)[..] {
            [] => return Ok(Some(Sample { luck: [usize::MAX; 2], residues: Matrix::zeroed(1, 1) })),
            [only] => only
                .rows
                .last()
                .and_then(|row| row.last())
                .filter(|leading| field.where_zero(leading) == Zero::Nowhere)
                .map(|&leading| {
                    let mut residues = Matrix::from_rows(&only.rows);
                    field.scale(&mut residues, field.inverse(leading));
                    residues
                }),
            several => {
                let ring = PolynomialRing::new(field, 2 * ansatz.degree + 2);
                span(&ring, ansatz.form, several)
                    .map(|span| span.divisor(&ring, &self.points))
                    .transpose()?
                    .flatten()
            }
        };
        Ok(residues.map(|residues| Sample { luck: [residues.rows, residues.cols], residues }))
    }
}
