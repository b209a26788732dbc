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

/// Fewer points are evaluated together if their matrices would have more entries than this.
const ENTRIES_TOGETHER: usize = 1 << 17;

/// The coefficients of some vectors, in whichever form is cheapest to reduce.
pub(crate) trait Coefficients: Sync {
    /// A row for each power of `x`, and in it one vector after another.
    fn residues<I: Isa>(&self, field: &Field<I>, threads: Threads) -> Matrix<I>;
}

pub(crate) struct Vectors<C = Digits> {
    pub(super) coefficients: C,
    pub(super) layout: Layout,
    pub(super) extents: Vec<Extent>,
}

/// How many vectors there are, with how many coordinates, of what degree.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) count: usize,
    pub(super) dimension: usize,
    pub(super) degree: usize,
}

/// Proven bounds for one vector: no entry has a higher degree, and every coefficient is below `2^bits`.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) degree: usize,
    pub(crate) bits: u64,
}

/// Refuses so many vectors before they are built.
pub(crate) fn check_size(count: f64, dimension: f64, degree: f64) -> Result<()> {
    limits::check_bytes(count * dimension * (degree + 3.0) * 64.0)
}

/// The vectors as a dense array of digits, with room for so many coordinates each.
pub(crate) fn digits(vectors: &[Terms], dimension: usize) -> Result<Digits> {
    let Extent { degree, bits } = Extent::greatest(vectors.iter().map(Extent::of));
    check_size(vectors.len() as f64 * (1.0 + bits as f64 / 384.0), dimension as f64, degree as f64)?;
    let mut digits = Digits::zeroed(degree + 1, vectors.len() * dimension, bits);
    for (index, vector) in vectors.iter().enumerate() {
        for (monomial, value) in vector.iter() {
            digits.set(monomial.degree as usize, index * dimension + monomial.order as usize, value);
        }
    }
    Ok(digits)
}

impl Coefficients for Digits {
    fn residues<I: Isa>(&self, field: &Field<I>, threads: Threads) -> Matrix<I> {
        self.reduce(field, threads)
    }
}

impl Extent {
    pub(crate) fn of(vector: &Terms) -> Self {
        Self { degree: vector.degree() as usize, bits: vector.shape().bits }
    }

    pub(super) fn greatest(extents: impl IntoIterator<Item = Self>) -> Self {
        let greater = |a: Self, b: Self| Self { degree: a.degree.max(b.degree), bits: a.bits.max(b.bits) };
        extents.into_iter().fold(Self { degree: 0, bits: 0 }, greater)
    }

    /// The magnitudes of the coefficients of an entry add up to less than two to this power.
    pub(super) fn norm_bits(self) -> u64 {
        self.bits + u64::from((self.degree + 1).next_power_of_two().ilog2())
    }
}

impl Vectors {
    pub(crate) fn new(vectors: &[Terms]) -> Result<Self> {
        let dimension = vectors.iter().map(|vector| vector.shape().rows()).fold(1, usize::max);
        Ok(Self::with_extents(
            digits(vectors, dimension)?,
            dimension,
            vectors.iter().map(Extent::of).collect(),
        ))
    }
}

impl<C: Coefficients> Vectors<C> {
    /// The residues must have a row for each power of `x` up to the highest degree among the extents.
    pub(crate) fn with_extents(coefficients: C, dimension: usize, extents: Vec<Extent>) -> Self {
        let degree = Extent::greatest(extents.iter().copied()).degree;
        Self { coefficients, layout: Layout { count: extents.len(), dimension, degree }, extents }
    }

    /// A number of vectors, from the first on, that are certainly independent. It is rarely too small.
    pub(crate) fn independent(&self, attempt: Attempt) -> usize {
        Backend::widest().run(RankProbe { vectors: self, attempt })
    }
}

impl Layout {
    /// A power of two, large enough that folding the polynomials to it is cheap.
    pub(super) fn points_together(&self) -> usize {
        let fitting = 1 << (ENTRIES_TOGETHER / (self.count * self.dimension)).max(1).ilog2();
        POINTS_TOGETHER.max((self.degree / 4).next_power_of_two()).min(fitting)
    }
}

/// One elimination at one point, modulo one batch of primes.
struct RankProbe<'a, C> {
    vectors: &'a Vectors<C>,
    attempt: Attempt,
}

impl<C: Coefficients> Job for RankProbe<'_, C> {
    type Output = usize;

    fn run<I: Isa>(self, isa: I) -> usize {
        let field = &Field::new(isa, self.attempt.batch());
        let residues = self.vectors.coefficients.residues(field, Threads::One);
        let values = values_at(field, residues.view(), field.arbitrary(Purpose::Probe), 1);
        Elimination::new(field, values, self.vectors.layout.dimension).independent().unwrap_or(0)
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
