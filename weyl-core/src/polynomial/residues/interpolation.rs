//! From the values of a vector at the points `c·ω^j` to its polynomials, where `ω` is a root of unity
//! and `c` the field's arbitrary offset.

use super::{Coefficients, PolynomialRing};
use crate::kernel::Isa;
use crate::modular::{Field, Matrix, Purpose, View, Zero, significant_len};
use crate::threads::Threads;

/// The values, with a row of `width` entries for each point, in the order of a transform.
pub(crate) struct Interpolation<'a, I: Isa> {
    ring: PolynomialRing<'a, I>,
    values: &'a mut [I::Vector],
    width: usize,
    points: usize,
}

/// The coprime polynomials that a vector is proportional to, with the last of them monic.
pub(crate) struct RationalVector<I: Isa> {
    /// A row for each entry of the vector.
    pub(crate) polynomials: Matrix<I>,
    pub(crate) last_degree: usize,
}

impl<'a, I: Isa> Interpolation<'a, I> {
    pub(crate) fn new(field: &'a Field<I>, values: &'a mut [I::Vector], width: usize) -> Self {
        let points = values.len() / width;
        Self { ring: PolynomialRing::new(field, 2 * points), values, width, points }
    }

    /// The polynomials that have exactly these values, and at most this degree.
    pub(crate) fn polynomials(self, degree: usize, threads: Threads) -> Matrix<I> {
        self.ring.transform.inverse(self.values, self.points, threads);
        let points = self.ring.field.small(self.points as i64);
        self.in_x(degree + 1, points)
    }

    /// For values that are known only up to a factor at each point. It is `None`, and the values are
    /// kept, unless there are enough points to predict `at_probe`, the vector at the field's probe, and the
    /// polynomials have at most `longest` coefficients.
    pub(crate) fn rational_vector(
        self,
        at_probe: &[I::Vector],
        longest: usize,
        threads: Threads,
    ) -> Option<RationalVector<I>> {
        let (field, Self { width, points, .. }) = (self.ring.field, &self);
        let (width, points) = (*width, *points);
        let inverses = self.inverses_of_last(self.values)?;
        let denominator = self.common_denominator(&inverses, at_probe, longest)?;
        let last_degree = denominator.len() - 1;
        let mut scales = self.ring.spectrum(&denominator, points);
        field.scale_each(&mut scales, &inverses);
        self.values.chunks_exact_mut(width).zip(scales).for_each(|(row, scale)| field.scale(row, scale));
        self.ring.transform.inverse(self.values, points, threads);
        let len = significant_len(field, self.values).div_ceil(width);
        let per_degree = field.inverse(field.arbitrary(Purpose::Offset));
        let leading =
            field.mul(self.values[last_degree * width + width - 1], field.pow(per_degree, last_degree));
        Some(RationalVector { polynomials: self.in_x(len, leading), last_degree })
    }

    /// The denominator, in `x/c`, of an arbitrary combination of the entries over the last.
    fn common_denominator(
        &self,
        inverses: &[I::Vector],
        at_probe: &[I::Vector],
        longest: usize,
    ) -> Option<Coefficients<I>> {
        let (ring, field) = (&self.ring, self.ring.field);
        let weights: Vec<_> = (0..self.width).map(|index| field.arbitrary(Purpose::Weight(index))).collect();
        let combine = |rows: &[I::Vector], inverses: &[I::Vector]| {
            let mut combined = vec![field.zero(); inverses.len()];
            View::new(rows, self.width).multiply(field, View::new(&weights, 1), 0, &mut combined);
            field.scale_each(&mut combined, inverses);
            combined
        };
        let image = ring.coefficients_from(combine(self.values, inverses), self.points);
        let [numerator, denominator] = ring.as_fraction(image)?;
        let probe =
            field.mul(field.arbitrary(Purpose::Probe), field.inverse(field.arbitrary(Purpose::Offset)));
        let expected = combine(at_probe, &self.inverses_of_last(at_probe)?)[0];
        let error = field
            .sub(field.mul(expected, ring.value_at(&denominator, probe)), ring.value_at(&numerator, probe));
        let keeps_degree = field.where_zero(denominator.last()?) == Zero::Nowhere;
        let is_short = denominator.len() <= longest.min(self.points / 2) && numerator.len() <= longest;
        (field.where_zero(&error) == Zero::Everywhere && keeps_degree && is_short).then_some(denominator)
    }

    fn inverses_of_last(&self, rows: &[I::Vector]) -> Option<Vec<I::Vector>> {
        let last: Vec<_> = rows.chunks_exact(self.width).map(|row| row[self.width - 1]).collect();
        let inverses = self.ring.field.inverses(&last);
        // One zero among the values makes every inverse in its lane zero.
        (self.ring.field.where_zero(&inverses[0]) == Zero::Nowhere).then_some(inverses)
    }

    /// The first `len` rows, as coefficients in `x/c`, turned into polynomials in `x` over `divisor`.
    fn in_x(self, len: usize, divisor: I::Vector) -> Matrix<I> {
        let field = self.ring.field;
        let mut scales = field.powers(field.inverse(field.arbitrary(Purpose::Offset)), len);
        field.scale(&mut scales, field.inverse(divisor));
        self.values.chunks_exact_mut(self.width).zip(scales).for_each(|(row, scale)| field.scale(row, scale));
        Matrix::from_fn(self.width, len, |index, power| self.values[power * self.width + index])
    }
}
