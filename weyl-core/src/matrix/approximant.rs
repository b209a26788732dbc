//! Minimal approximant bases modulo primes: all polynomial combinations of some power series that vanish
//! to a given order. This is the algorithm of Beckermann and Labahn, made quasi-linear by divide and
//! conquer as Giorgi, Jeannerod and Villard do.
//!
//! A matrix of polynomials is a [`Matrix`] with a row for each power of `x`, which holds all its entries.

use crate::budget;
use crate::kernel::Isa;
use crate::modular::{Field, Matrix, View, Zero, significant_len, vectorized};
use crate::polynomial::residues::{Coefficients, PolynomialRing};
use crate::threads::Threads;

/// Up to so many orders for each series are taken one at a time. The guesses of `scripts/bench sequences`
/// take the same time with 1 to 6, and the differential one a quarter longer with 12.
const ORDERS_PER_SERIES: usize = 6;

/// The same in all, for few series.
const LEAST_ORDERS: usize = 64;

/// A basis of the combinations, with degrees as small as they can be.
pub(crate) struct Approximants<I: Isa> {
    entries: Matrix<I>,
    /// For each combination, the largest sum of a polynomial's degree and the shift of its series.
    pub(crate) degrees: Vec<usize>,
}

impl<I: Isa> Approximants<I> {
    /// `series` has a column for each series, and as many rows as the order. It is `None` if the
    /// lanes disagree about a pivot.
    pub(crate) fn new(
        ring: &PolynomialRing<'_, I>,
        series: &Matrix<I>,
        mut shifts: Vec<usize>,
    ) -> Option<Self> {
        Some(Self { entries: basis(ring, series, &mut shifts)?, degrees: shifts })
    }

    /// The polynomial by which a combination multiplies a series, trimmed.
    pub(crate) fn entry(&self, field: &Field<I>, combination: usize, series: usize) -> Coefficients<I> {
        let place = combination * self.degrees.len() + series;
        let mut entry: Vec<_> =
            self.entries.chunks_exact(self.entries.cols).map(|power| power[place]).collect();
        entry.truncate(significant_len(field, &entry));
        entry
    }
}

/// A basis for the first half of the order, and then one for what that leaves of the second half.
fn basis<I: Isa>(
    ring: &PolynomialRing<'_, I>,
    series: &[I::Vector],
    degrees: &mut [usize],
) -> Option<Matrix<I>> {
    let (count, order) = (degrees.len(), series.len() / degrees.len());
    if order <= LEAST_ORDERS.max(ORDERS_PER_SERIES * count) {
        return one_order_at_a_time(ring.field, series, degrees);
    }
    let first = basis(ring, &series[..order / 2 * count], degrees)?;
    let second = basis(ring, &residuals(ring, &first, series, order / 2), degrees)?;
    let len = first.rows + second.rows - 1;
    let mut product = cyclic_product(ring, &second, padded(&first, len.next_power_of_two()), count);
    product.rows = significant_len(ring.field, &product[..len * product.cols]).div_ceil(product.cols);
    Some(product)
}

/// One combination under construction.
struct Combination<I: Isa> {
    /// The factors of all series, one power of `x` after another.
    factors: Vec<I::Vector>,
    /// The series that it gives, from the highest order down to the first that may not be zero.
    residual: Vec<I::Vector>,
}

/// The combination of least degree that fails at an order mends the others, and is multiplied by `x`.
fn one_order_at_a_time<I: Isa>(
    field: &Field<I>,
    series: &[I::Vector],
    degrees: &mut [usize],
) -> Option<Matrix<I>> {
    let count = degrees.len();
    let unit = |index: usize| Combination::<I> {
        factors: (0..count).map(|other| field.small((other == index).into())).collect(),
        residual: series.chunks_exact(count).rev().map(|power| power[index]).collect(),
    };
    let mut combinations: Vec<_> = (0..count).map(unit).collect();
    for left in (0..series.len() / count).rev() {
        budget::pass(size_of_val(series));
        let zeros: Vec<_> = combinations.iter().map(|each| field.where_zero(&each.residual[left])).collect();
        (!zeros.contains(&Zero::Somewhere)).then_some(())?;
        let failing = || (0..count).filter(|&index| zeros[index] == Zero::Nowhere);
        if let Some(chosen) = failing().min_by_key(|&index| degrees[index]) {
            let Combination { mut factors, mut residual } = std::mem::replace(
                &mut combinations[chosen],
                Combination { factors: Vec::new(), residual: Vec::new() },
            );
            let scale = field.neg(field.inverse(residual[left]));
            for other in failing().filter(|&index| index != chosen) {
                let other = &mut combinations[other];
                other.factors.resize(other.factors.len().max(factors.len()), field.zero());
                vectorized!(field, {
                    let multiple = field.mul(scale, other.residual[left]);
                    for (totals, addends) in
                        [(&mut other.factors, &factors), (&mut other.residual, &residual)]
                    {
                        for (total, &addend) in totals.iter_mut().zip(addends) {
                            *total = field.mul_add(multiple, addend, *total);
                        }
                    }
                });
            }
            factors.splice(0..0, std::iter::repeat_n(field.zero(), count));
            residual.remove(0);
            combinations[chosen] = Combination { factors, residual };
            degrees[chosen] += 1;
        }
        combinations.iter_mut().for_each(|each| each.residual.truncate(left));
    }
    let len = combinations.iter().map(|each| each.factors.len() / count).max().unwrap_or(1);
    let mut entries = Matrix::zeroed(len, count * count);
    for (index, combination) in combinations.iter().enumerate() {
        for (power, factors) in combination.factors.chunks_exact(count).enumerate() {
            entries.row_mut(power)[index * count..][..count].copy_from_slice(factors);
        }
    }
    Some(entries)
}

/// The basis times the series, from order `start` on. The series are far longer than the basis, so
/// they are cut into overlapping pieces, which become the columns of one short product.
fn residuals<I: Isa>(
    ring: &PolynomialRing<'_, I>,
    basis: &Matrix<I>,
    series: &[I::Vector],
    start: usize,
) -> Matrix<I> {
    let (count, overlap) = (basis.cols.isqrt(), basis.rows - 1);
    let (order, points) = (series.len() / count, (2 * basis.rows).next_power_of_two());
    let pieces = (order - start).div_ceil(points - overlap);
    let columns = Matrix::from_fn(points, count * pieces, |power, entry| {
        let source = (start + entry % pieces * (points - overlap) + power).checked_sub(overlap);
        source
            .filter(|&source| source < order)
            .map_or(ring.field.zero(), |source| series[source * count + entry / pieces])
    });
    let product = cyclic_product(ring, basis, columns, count);
    Matrix::from_fn(order - start, count, |power, index| {
        product.row(overlap + power % (points - overlap))[index * pieces + power / (points - overlap)]
    })
}

fn padded<I: Isa>(matrix: &Matrix<I>, rows: usize) -> Matrix<I> {
    let mut padded = Matrix::zeroed(rows, matrix.cols);
    padded[..matrix.len()].copy_from_slice(matrix);
    padded
}

/// A square matrix of side `count` times another matrix, modulo `x^n - 1`, where `n` is the length of
/// the second.
fn cyclic_product<I: Isa>(
    ring: &PolynomialRing<'_, I>,
    square: &Matrix<I>,
    mut right: Matrix<I>,
    count: usize,
) -> Matrix<I> {
    let (field, points, width) = (ring.field, right.rows, right.cols);
    let mut left = padded(square, points);
    field.scale(&mut left[..square.len()], field.inverse_power_of_two(points));
    [&mut left, &mut right]
        .into_iter()
        .for_each(|matrix| ring.transform.forward(matrix, points, Threads::One));
    let mut product = vec![field.zero(); width];
    for (left, right) in left.chunks_exact(count * count).zip(right.chunks_exact_mut(width)) {
        View::new(left, count).multiply(field, View::new(right, width / count), 0, &mut product);
        right.copy_from_slice(&product);
    }
    ring.transform.inverse(&mut right, points, Threads::One);
    right
}
