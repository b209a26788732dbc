//! A matrix of rationals of unknown height, from its residues modulo more and more primes.

use rug::Integer;

use super::reconstruction::{MARGIN_BITS, denominator};
use crate::budget;
use crate::error::Result;
use crate::kernel::{Backend, Isa, Job, MAX_LANES, bit_length};
use crate::limits;
use crate::modular::{Field, Lift, Matrix, primes, significant_len};
use crate::status;
use crate::terms::Terms;
use crate::threads::Threads;

/// So many entries at the end, and as many spread over the rest, are lifted first, to see whether
/// the primes suffice.
const PROBES: usize = 8;

/// Each round adds this fraction of the batches so far, which bounds the batches wasted.
const GROWTH_DIVISOR: usize = 8;

/// The residues modulo one batch of primes.
pub(crate) struct Sample<I: Isa, L> {
    /// Greatest for lucky primes. Samples with the same luck have the same size.
    pub(crate) luck: L,
    pub(crate) residues: Matrix<I>,
}

/// A matrix of rationals that can be computed modulo all but finitely many primes.
pub(crate) trait Sampler: Sync {
    /// What tells lucky primes from unlucky ones, such as a rank or a degree.
    type Luck: Copy + Ord + Send;

    /// Whether one sample keeps all threads busy.
    const IS_PARALLEL: bool = false;

    /// An estimate for one sample.
    fn nanoseconds(&self) -> f64;

    /// The residues, or `None` if the batch is plainly unlucky.
    fn sample<I: Isa>(&self, field: &Field<I>, threads: Threads) -> Result<Option<Sample<I, Self::Luck>>>;
}

/// How many guesses have failed their certificate. Each doubles the primes that the next must use.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Attempt(usize);

/// The first result that `certify` makes of a guess at the sampled matrix. It returns `None` for a
/// guess that is wrong.
pub(crate) fn lift_certified<T>(
    sampler: &impl Sampler,
    mut certify: impl FnMut(Terms) -> Result<Option<T>>,
) -> Result<T> {
    until_certified(|attempt| certify(attempt.guess(sampler)?))
}

/// Repeats work that makes its own guesses, until it returns a result that it has proven.
pub(crate) fn until_certified<T>(mut certified: impl FnMut(Attempt) -> Result<Option<T>>) -> Result<T> {
    let mut attempt = Attempt::default();
    loop {
        check_primes(MAX_LANES << attempt.0)?;
        if let Some(result) = certified(attempt)? {
            return Ok(result);
        }
        attempt.0 += 1;
    }
}

/// Refuses work that needs more primes than there are.
pub(crate) fn check_primes(count: usize) -> Result<()> {
    if count + MAX_LANES > primes::COUNT {
        return Err(limits::exceeded(
            "the coefficients are past the limit of 13 million bits for this operation",
        ));
    }
    Ok(())
}

impl Attempt {
    /// A batch of primes for a probe, which differs from attempt to attempt.
    pub(crate) fn batch(self) -> usize {
        self.0
    }

    /// Probably the sampled matrix times its common denominator, with rows as orders. Its terms are
    /// certainly zero where the luckiest samples are, and nowhere else.
    pub(crate) fn guess(self, sampler: &impl Sampler) -> Result<Terms> {
        Ok(self.guess_with_luck(sampler)?.0)
    }

    /// [`Self::guess`], and the luck of the samples that it comes from.
    pub(crate) fn guess_with_luck<S: Sampler>(self, sampler: &S) -> Result<(Terms, S::Luck)> {
        Threads::for_work(sampler.nanoseconds(), |threads| {
            Backend::widest().run(Search { sampler, first_round: 1 << self.0, threads })
        })
    }
}

struct Search<'a, S> {
    sampler: &'a S,
    first_round: usize,
    threads: Threads,
}

impl<S: Sampler> Job for Search<'_, S> {
    type Output = Result<(Terms, S::Luck)>;

    fn run<I: Isa>(self, isa: I) -> Self::Output {
        let Self { sampler, threads, .. } = self;
        let (mut fields, mut images, mut best_luck) = (Vec::new(), Vec::new(), None);
        let mut batches = 0..self.first_round;
        loop {
            check_primes(batches.end * I::LANES)?;
            budget::checkpoint();
            status::count_primes(batches.start * I::LANES);
            let samples = threads.map(batches.len(), |offset| {
                let field = Field::new(isa, batches.start + offset);
                Ok(sampler.sample(&field, threads)?.map(|sample| (field, sample)))
            });
            for (field, sample) in samples.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten() {
                if Some(sample.luck) > best_luck {
                    (fields, images, best_luck) = (Vec::new(), Vec::new(), Some(sample.luck));
                }
                if Some(sample.luck) == best_luck {
                    fields.push(field);
                    images.push(sample.residues);
                }
            }
            if let Some(luck) = best_luck
                && let Some(terms) = over_common_denominator(&fields, &images, threads)
            {
                return Ok((terms, luck));
            }
            // A batch for each thread made a multiple of order 20 take 1.3 times as long, as it needs so few.
            let together = if S::IS_PARALLEL && batches.end < GROWTH_DIVISOR { 1 } else { threads.count() };
            let round = (batches.end / GROWTH_DIVISOR).max(1).next_multiple_of(together);
            batches = batches.end..batches.end + round;
        }
    }
}

/// The numerators over one denominator, if they and it are all well short of the modulus.
fn over_common_denominator<I: Isa>(
    fields: &[Field<I>],
    images: &[Matrix<I>],
    threads: Threads,
) -> Option<Terms> {
    let mut lift = Lift::new(fields, fields.len() * I::LANES);
    let most_bits = bit_length(lift.modulus()) - MARGIN_BITS;
    // Samplers make the last entry 1, and its neighbours tend to be the smallest fractions.
    let entries = significant_len(&fields[0], &images[0]);
    let spread = (0..PROBES).map(|probe| (2 * probe + 1) * entries / (2 * PROBES));
    let mut probes: Vec<usize> = (0..entries).rev().take(PROBES).chain(spread).collect();
    let mut common = Integer::from(1);
    while bit_length(&common) <= most_bits {
        for place in probes.drain(..) {
            let residue = lift.integer_at(images, place);
            if bit_length(&residue) > most_bits {
                let factor = denominator(residue, lift.modulus())?;
                common *= &factor;
                lift.scale(&factor);
            }
        }
        let terms = lift.terms(images, false, threads);
        let too_long = terms.iter().filter(|(_, value)| value.bits() > most_bits);
        let places =
            too_long.map(|(monomial, _)| monomial.order as usize * images[0].cols + monomial.degree as usize);
        probes.extend(places.take(PROBES));
        if probes.is_empty() {
            return (bit_length(&common) <= most_bits).then_some(terms);
        }
    }
    None
}
