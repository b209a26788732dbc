//! Vectors of polynomials in a dense array, and their values at points modulo primes.

use super::elimination::Elimination;
use crate::error::Result;
use crate::kernel::{Backend, Isa, Job};
use crate::lifting::Attempt;
use crate::limits;
use crate::modular::{Digits, Field, Matrix, Purpose, Transform, View};
use crate::terms::Terms;
use crate::threads::Threads;

/// So many points make an inversion, which is 144 products, cheap beside their eliminations.
pub(super) const POINTS_TOGETHER: usize = 16;

/// Fewer points are taken together if their matrices would have more entries than this.
const ENTRIES_TOGETHER: usize = 1 << 17;

pub(crate) struct Vectors {
    /// A row for each power of `x`, and in it one vector after another.
    pub(super) coefficients: Digits,
    pub(super) layout: Layout,
    pub(super) bits: u64,
    /// No minor of the first `dimension + 1` vectors has a higher degree.
    pub(super) minor_degree: usize,
}

/// How many vectors there are, with how many coordinates, of what degree.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) count: usize,
    pub(super) dimension: usize,
    pub(super) degree: usize,
    /// So many of the vectors, at the end, are the first unit vectors. They are not stored.
    pub(super) units: usize,
}

/// Refuses so many vectors before they are built.
pub(crate) fn check_size(count: f64, dimension: f64, degree: f64) -> Result<()> {
    limits::check_bytes(count * dimension * (degree + 3.0) * 64.0)
}

impl Vectors {
    pub(crate) fn new(vectors: &[Terms]) -> Result<Self> {
        Self::followed_by_units(vectors, 0)
    }

    /// These vectors, and then so many unit vectors.
    pub(crate) fn followed_by_units(vectors: &[Terms], units: usize) -> Result<Self> {
        let shapes = || vectors.iter().map(Terms::shape);
        let dimension = shapes().map(|shape| shape.rows()).max().unwrap_or(1).max(units);
        let degree = shapes().map(|shape| shape.degree as usize).max().unwrap_or(0);
        let (count, bits) = (vectors.len(), shapes().map(|shape| shape.bits).max().unwrap_or(0));
        check_size(count as f64 * (1.0 + bits as f64 / 384.0), dimension as f64, degree as f64)?;
        let mut coefficients = Digits::zeroed(degree + 1, count * dimension, bits);
        for (index, vector) in vectors.iter().enumerate() {
            for (monomial, value) in vector.iter() {
                let col = index * dimension + monomial.order as usize;
                coefficients.set(monomial.degree as usize, col, value);
            }
        }
        let degrees = || {
            shapes()
                .map(|shape| shape.degree as usize)
                .chain(std::iter::repeat_n(0, units))
                .take(dimension + 1)
        };
        let minor_degree = degrees().sum::<usize>() - degrees().min().unwrap_or(0);
        Ok(Self {
            coefficients,
            layout: Layout { count: count + units, dimension, degree, units },
            bits,
            minor_degree,
        })
    }

    /// A number of vectors, from the first on, that are certainly independent. It is rarely too small.
    pub(crate) fn independent(&self, attempt: Attempt) -> usize {
        Backend::widest().run(RankProbe { vectors: self, attempt })
    }
}

impl Layout {
    /// Only the first `count` vectors.
    pub(super) fn first(self, count: usize) -> Self {
        Self { count, units: self.units.saturating_sub(self.count - count), ..self }
    }

    /// A power of two, large enough that folding the polynomials to it is cheap.
    pub(super) fn points_together(&self) -> usize {
        let fitting = 1 << (ENTRIES_TOGETHER / (self.count * self.dimension)).max(1).ilog2();
        POINTS_TOGETHER.max((self.degree / 4).next_power_of_two()).min(fitting)
    }

    /// The vectors at `scale` times the `count`-th roots of unity, ready for elimination.
    pub(super) fn evaluate<'a, I: Isa>(
        &self,
        field: &'a Field<I>,
        mut residues: View<'_, I>,
        scale: I::Vector,
        count: usize,
    ) -> Elimination<'a, I> {
        residues.cols = (self.count - self.units) * self.dimension;
        let stored = values_at(field, residues, scale, count);
        if self.units == 0 {
            return Elimination::new(field, stored, self.dimension);
        }
        let mut points = Matrix::to_overwrite(count, self.count * self.dimension);
        for (point, entries) in points.chunks_exact_mut(self.count * self.dimension).enumerate() {
            let (values, units) = entries.split_at_mut(stored.cols);
            values.copy_from_slice(stored.row(point));
            units.fill(field.zero());
            units.iter_mut().step_by(self.dimension + 1).for_each(|entry| *entry = field.one());
        }
        Elimination::new(field, points, self.dimension)
    }
}

/// One elimination at one point, modulo one batch of primes.
struct RankProbe<'a> {
    vectors: &'a Vectors,
    attempt: Attempt,
}

impl Job for RankProbe<'_> {
    type Output = usize;

    fn run<I: Isa>(self, isa: I) -> usize {
        let field = Field::new(isa, self.attempt.batch());
        let residues = self.vectors.coefficients.reduce(&field, Threads::One);
        let probe = field.arbitrary(Purpose::Probe);
        self.vectors.layout.evaluate(&field, residues.view(), probe, 1).independent().unwrap_or(0)
    }
}

/// The columns of `residues`, as polynomials, at `scale` times the `count`-th roots of unity.
pub(super) fn values_at<I: Isa>(
    field: &Field<I>,
    residues: View<'_, I>,
    scale: I::Vector,
    count: usize,
) -> Matrix<I> {
    let powers = field.powers(scale, residues.rows);
    let mut points = Matrix::to_overwrite(count, residues.cols);
    for (residue, folded) in points.chunks_exact_mut(residues.cols).enumerate() {
        let weights: Vec<_> = powers.iter().skip(residue).step_by(count).copied().collect();
        match weights.len() {
            0 => folded.fill(field.zero()),
            len => View::new(&weights, len).multiply(field, residues.every(residue, count), 0, folded),
        }
    }
    Transform::new(field, count).forward(&mut points, count, Threads::One);
    points
}
