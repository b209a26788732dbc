//! The first linear dependence over Q(x) among vectors of polynomials.
//!
//! Modulo a prime it is solved at the points `c·ω^j`, twice as many each time, until a fraction
//! interpolates the values. The work thus follows the degree of the true relation. One that is
//! nearly as large as Cramer's rule allows is taken from that rule, at half the points and primes.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use super::pointwise::{Form, Pointwise, Solutions, Wanted};
use super::vectors::{Coefficients, Layout, POINTS_TOGETHER, Vectors};
use crate::error::Result;
use crate::kernel::Isa;
use crate::lifting::{Attempt, Sample, Sampler};
use crate::limits;
use crate::modular::{Field, Matrix, View, primes};
use crate::polynomial::residues::{Interpolation, RationalVector, check_length};
use crate::terms::Terms;
use crate::threads::Threads;

/// Finding the fraction takes about so many multiply-adds for each point. With 0, a generic multiple of order
/// 5 takes a quarter longer, and with 5000 one of lattice Green's operators of orders 4 and 6 a third longer.
const FRACTION_WORK: usize = 1500;

/// Probably what was wanted of the first relation, times some polynomial.
pub(crate) struct Guess {
    pub(crate) form: Form,
    pub(crate) rows: Terms,
}

impl<C: Coefficients> Vectors<C> {
    /// The vectors before the last of the relation are certainly independent. There must be more vectors
    /// than coordinates that take part.
    pub(crate) fn guess(&self, wanted: Wanted<'_>, attempt: Attempt) -> Result<Guess> {
        let pointwise = Pointwise { layout: self.layout, wanted };
        let involved = &self.extents[..=pointwise.dimension()];
        let degrees = || involved.iter().map(|extent| extent.degree);
        // A factor is a minor without its own vector, and a sum has all the vectors in it.
        let left_out = if matches!(wanted, Wanted::Rest { .. }) { None } else { degrees().min() };
        let minors = Minors {
            degree: degrees().sum::<usize>() - left_out.unwrap_or(0),
            primes: primes::needed_for(involved.iter().map(|extent| extent.bits).sum()),
            are_needed: AtomicBool::new(false),
        };
        let points = &AtomicUsize::new(if self.layout.degree == 0 { 2 } else { POINTS_TOGETHER });
        let kernel = Kernel { pointwise, minors: Some(minors), points };
        let (rows, luck) = attempt.guess_with_luck(&Reducing { coefficients: &self.coefficients, kernel })?;
        Ok(Guess { form: luck.form, rows })
    }

    /// Probably the first relation.
    pub(crate) fn guess_relation(&self, attempt: Attempt) -> Result<Terms> {
        Ok(self.guess(Wanted::Factors { first: 0 }, attempt)?.rows)
    }
}

/// The first relation modulo primes, from the factor of vector `first` on. The factors are coprime and the last
/// is monic. `vectors` has a row for each power of `x`, and `points` remembers how many points earlier primes
/// have needed.
pub(crate) fn least_relation<I: Isa>(
    field: &Field<I>,
    vectors: &Matrix<I>,
    dimension: usize,
    first: usize,
    points: &AtomicUsize,
) -> Result<Option<Matrix<I>>> {
    let layout = Layout { count: vectors.cols / dimension, dimension, degree: vectors.rows - 1 };
    let pointwise = Pointwise { layout, wanted: Wanted::Factors { first } };
    let kernel = Kernel { pointwise, minors: None, points };
    Ok(kernel.solve(field, vectors.view(), Threads::One)?.map(|sample| sample.residues))
}

struct Kernel<'a> {
    pointwise: Pointwise<'a>,
    /// `None` if the relation must be in lowest terms.
    minors: Option<Minors>,
    /// How many points the earlier batches of primes needed.
    points: &'a AtomicUsize,
}

/// The size of the relation that Cramer's rule gives, if the vectors have full rank.
struct Minors {
    /// An upper bound.
    degree: usize,
    /// An estimate.
    primes: usize,
    /// Whether an earlier batch of primes found nothing much smaller.
    are_needed: AtomicBool,
}

/// An unlucky prime can only lower each of these.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Luck {
    rank: usize,
    /// Minors are right modulo any prime.
    is_minors: bool,
    form: Form,
    width: usize,
    /// The degree of the last entry.
    last_degree: usize,
    len: usize,
}

/// An attempt to interpolate the values by a fraction.
struct Trial {
    form: Form,
    /// A fraction with more coefficients than this is no better than the minors.
    longest: usize,
}

impl Minors {
    fn points(&self) -> usize {
        (self.degree + 1).next_power_of_two()
    }
}

impl Kernel<'_> {
    fn solve<I: Isa>(
        &self,
        field: &Field<I>,
        residues: View<'_, I>,
        threads: Threads,
    ) -> Result<Option<Sample<I, Luck>>> {
        let Some((rank, at_probe)) = self.pointwise.at_probe(field, residues) else { return Ok(None) };
        let minors = self.minors.as_ref().filter(|_| rank == self.pointwise.dimension());
        let needs_minors = minors.is_some_and(|minors| minors.are_needed.load(Ordering::Relaxed));
        let usual = self.pointwise.wanted.usual_form();
        let mut values = at_probe.at_no_points();
        if needs_minors || minors.is_none() {
            values.keep_only(usual);
        }
        let mut points = self.points.load(Ordering::Relaxed);
        // By Cramer's rule the relation has at most this degree, so failing beyond it is bad luck.
        while points <= 4 * ((rank + 1) * self.pointwise.layout.degree).max(POINTS_TOGETHER) {
            check_length(2 * points)?;
            limits::check_bytes((points * values.total_width() * size_of::<I::Vector>()) as f64)?;
            if self.pointwise.extend(field, residues, rank, points, &mut values, threads).is_none() {
                break;
            }
            let sample = |form: Form, is_minors: bool, found: RationalVector<I>| {
                let RationalVector { polynomials, last_degree } = found;
                self.points.fetch_max(points, Ordering::Relaxed);
                let (width, len) = (polynomials.rows, polynomials.cols);
                let luck = Luck { rank, is_minors, form, width, last_degree, len };
                Ok(Some(Sample { luck, residues: polynomials }))
            };
            if !needs_minors
                && let Some(Trial { form, longest }) = self.trial::<I>(points, minors)
                && let Some(found) = interpolation(field, &mut values, form).rational_vector(
                    at_probe.of(form),
                    longest,
                    threads,
                )
            {
                return sample(form, false, found);
            }
            if let Some(minors) = minors.filter(|minors| points >= minors.points()) {
                minors.are_needed.store(true, Ordering::Relaxed);
                let polynomials =
                    interpolation(field, &mut values, usual).polynomials(minors.degree, threads);
                return sample(usual, true, RationalVector { polynomials, last_degree: minors.degree });
            }
            points *= 2;
        }
        Ok(None)
    }

    /// The fraction to look for with so many points, unless that costs more than it is likely to save.
    fn trial<I: Isa>(&self, points: usize, minors: Option<&Minors>) -> Option<Trial> {
        let wanted = self.pointwise.wanted;
        let Some(minors) = minors.filter(|minors| 4 * points > minors.points()) else {
            return Some(Trial { form: wanted.usual_form(), longest: points });
        };
        // Only a common multiple of generic operands is as large as its minors. Elsewhere a trial mostly succeeds.
        let is_promising = !matches!(wanted, Wanted::FactorsOrSum { .. });
        // Otherwise the chance of success, times the share of the later work that it saves, is taken as a quarter.
        let later_points = (minors.points() * minors.primes.div_ceil(I::LANES)).saturating_sub(points);
        (is_promising || 4 * points * FRACTION_WORK <= later_points.saturating_mul(self.pointwise.work()))
            .then(|| Trial { form: wanted.form_beside_large_factors(), longest: minors.degree / 4 * 3 })
    }
}

fn interpolation<'a, I: Isa>(
    field: &'a Field<I>,
    values: &'a mut Solutions<I>,
    form: Form,
) -> Interpolation<'a, I> {
    let width = values.width(form);
    Interpolation::new(field, values.of_mut(form), width)
}

/// Integer vectors, on their way to a [`Kernel`].
struct Reducing<'a, C> {
    coefficients: &'a C,
    kernel: Kernel<'a>,
}

impl<C: Coefficients> Sampler for Reducing<'_, C> {
    type Luck = Luck;

    const IS_PARALLEL: bool = true;

    fn nanoseconds(&self) -> f64 {
        let Layout { count, degree, .. } = self.kernel.pointwise.layout;
        self.kernel.pointwise.work() as f64 * (count * (degree + 1)) as f64
    }

    fn sample<I: Isa>(&self, field: &Field<I>, threads: Threads) -> Result<Option<Sample<I, Luck>>> {
        self.kernel.solve(field, self.coefficients.residues(field, threads).view(), threads)
    }
}
