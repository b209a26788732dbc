//! The first linear dependence over Q(x) among vectors of polynomials.
//!
//! Modulo a prime it is solved at the points `c·ω^j`, twice as many each time, until a fraction
//! interpolates the values. The work thus follows the degree of the true relation. One that is
//! nearly as large as Cramer's rule allows is taken from that rule, at half the points and primes.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::vectors::{Layout, POINTS_TOGETHER, Vectors};
use crate::error::Result;
use crate::kernel::Isa;
use crate::lifting::{Attempt, Sample, Sampler};
use crate::limits;
use crate::modular::{Field, Matrix, Purpose, Transform, View};
use crate::polynomial::residues::{Interpolation, RationalVector, check_length};
use crate::terms::Terms;
use crate::threads::Threads;

/// Finding the fraction takes about so many multiply-adds for each point. This is an estimate, and is not
/// measured.
const FRACTION_WORK: usize = 1500;

impl Vectors {
    /// Probably the first relation, without the factors of the vectors before `first_wanted`. The
    /// vectors before its last are certainly independent. There must be more vectors than coordinates.
    pub(crate) fn guess_relation(&self, first_wanted: usize, attempt: Attempt) -> Result<Terms> {
        let Layout { count, dimension, degree, .. } = self.layout;
        assert!(count > dimension);
        let points = &AtomicUsize::new(if degree == 0 { 2 } else { POINTS_TOGETHER });
        let kernel =
            Kernel { layout: self.layout, minor_degree: Some(self.minor_degree), first_wanted, points };
        attempt.guess(&Reducing { vectors: self, kernel })
    }
}

/// The same modulo primes, with coprime factors of which the last is monic. `vectors` has a row for each
/// power of `x`, and `points` remembers how many points earlier primes have needed.
pub(crate) fn least_relation<I: Isa>(
    field: &Field<I>,
    vectors: &Matrix<I>,
    dimension: usize,
    first_wanted: usize,
    points: &AtomicUsize,
) -> Result<Option<Matrix<I>>> {
    let layout = Layout { count: vectors.cols / dimension, dimension, degree: vectors.rows - 1, units: 0 };
    let kernel = Kernel { layout, minor_degree: None, first_wanted, points };
    Ok(kernel.solve(field, vectors.view(), Threads::One)?.map(|sample| sample.residues))
}

struct Kernel<'a> {
    layout: Layout,
    /// A bound on the minors, if those may serve as the relation.
    minor_degree: Option<usize>,
    first_wanted: usize,
    /// How many points the earlier batches of primes needed.
    points: &'a AtomicUsize,
}

/// An unlucky prime can only lower each of these.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Luck {
    rank: usize,
    /// The degree of the last factor. Minors, which are right modulo any prime, rank above all degrees.
    last_degree: usize,
    len: usize,
}

impl Kernel<'_> {
    /// Roughly, in multiply-adds.
    fn work_at_point(&self) -> usize {
        let Layout { count, dimension, .. } = self.layout;
        count * dimension * (count + 40) / 3
    }

    /// Extends `values`, which has the relation that ends in vector `last` at each point so far.
    fn solve_at_points<I: Isa>(
        &self,
        field: &Field<I>,
        residues: View<'_, I>,
        last: usize,
        points: usize,
        values: &mut Vec<I::Vector>,
        threads: Threads,
    ) -> Option<()> {
        let done = values.len() / (last + 1 - self.first_wanted);
        let (transform, together) =
            (Transform::new(field, points), self.layout.points_together().min(points - done));
        let solved = threads.map((points - done) / together, |group| {
            let first_point = transform.point_power(done + group * together, 1);
            let scale = field.mul(field.arbitrary(Purpose::Offset), first_point);
            let mut elimination = self.layout.first(last + 1).evaluate(field, residues, scale, together);
            (elimination.independent()? == last).then(|| elimination.relations(self.first_wanted, last))
        });
        solved.into_iter().try_for_each(|group| group.map(|group| values.extend(group)))
    }

    fn solve<I: Isa>(
        &self,
        field: &Field<I>,
        residues: View<'_, I>,
        threads: Threads,
    ) -> Result<Option<Sample<I, Luck>>> {
        let vectors = self.layout;
        let mut at_probe = vectors.evaluate(field, residues, field.arbitrary(Purpose::Probe), 1);
        let Some(rank) = at_probe.independent().filter(|&rank| rank >= self.first_wanted) else {
            return Ok(None);
        };
        let expected = at_probe.relations(self.first_wanted, rank);
        let (mut values, mut points) = (Vec::new(), self.points.load(Ordering::Relaxed));
        let for_minors = self
            .minor_degree
            .filter(|_| rank == vectors.dimension)
            .map(|degree| (degree, (degree + 1).next_power_of_two()));
        // By Cramer's rule the relation has at most this degree, so failing beyond it is bad luck.
        while points <= 4 * (rank * vectors.degree).max(POINTS_TOGETHER) {
            check_length(2 * points)?;
            limits::check_bytes((points * expected.len() * size_of::<I::Vector>()) as f64)?;
            if self.solve_at_points(field, residues, rank, points, &mut values, threads).is_none() {
                break;
            }
            let interpolation = Interpolation::new(field, &mut values, expected.len());
            let found = match for_minors {
                Some((degree, enough)) if points >= enough => Some(RationalVector {
                    polynomials: interpolation.polynomials(degree, threads),
                    last_degree: usize::MAX,
                }),
                // The fraction would take longer than all the points that it could save.
                Some((_, enough))
                    if points * FRACTION_WORK > (enough - points) * self.work_at_point()
                        && 4 * points > enough =>
                {
                    None
                }
                _ => interpolation.rational_vector(&expected, threads),
            };
            if let Some(RationalVector { polynomials, last_degree }) = found {
                self.points.fetch_max(points, Ordering::Relaxed);
                let luck = Luck { rank, last_degree, len: polynomials.cols };
                return Ok(Some(Sample { luck, residues: polynomials }));
            }
            points *= 2;
        }
        Ok(None)
    }
}

/// Integer vectors, on their way to a [`Kernel`].
struct Reducing<'a> {
    vectors: &'a Vectors,
    kernel: Kernel<'a>,
}

impl Sampler for Reducing<'_> {
    type Luck = Luck;

    const IS_PARALLEL: bool = true;

    fn nanoseconds(&self) -> f64 {
        let Layout { count, degree, .. } = self.kernel.layout;
        self.kernel.work_at_point() as f64 * (count * (degree + 1)) as f64
    }

    fn sample<I: Isa>(&self, field: &Field<I>, threads: Threads) -> Result<Option<Sample<I, Luck>>> {
        self.kernel.solve(field, self.vectors.coefficients.reduce(field, threads).view(), threads)
    }
}
