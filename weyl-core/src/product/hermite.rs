//! The product of Benoit, Bostan and van der Hoeven, for an order above the degree.
//!
//! The points are the `N`-th roots of unity, each of multiplicity `m`. Then Hermite evaluation is a
//! fold with binomial coefficients and a transform, and interpolation the same in reverse.

use super::blocks::{BlockShape, Blocks};
use crate::kernel::{Isa, prefetch};
use crate::modular::{Factorials, Field, Matrix, Size, Transform, View, vectorized};
use crate::threads::Threads;

struct Hermite<'a, I: Isa> {
    field: &'a Field<I>,
    points: usize,
    shape: BlockShape,
    transform: Transform<'a, I>,
    factorials: Factorials<I>,
    threads: Threads,
}

/// `K·L` from so many points, a power of two. One point is van der Hoeven's method.
pub(super) fn multiply<I: Isa>(
    field: &Field<I>,
    k: Matrix<I>,
    l: Matrix<I>,
    points: usize,
    threads: Threads,
) -> Matrix<I> {
    let whole = k.size().of_product(l.size());
    multiply_within(field, k, l, points, whole, threads)
}

/// The size of `K·L` without so many of its highest degrees. One point also allows fewer orders.
pub(super) fn without_margin(whole: Size, points: usize, margin: usize) -> Size {
    Size { rows: whole.rows - if points == 1 { margin } else { 0 }, cols: whole.cols - margin }
}

/// [`multiply`] for a size from [`without_margin`]. The margin is at most the order of `K` and the degree of `L`.
pub(super) fn multiply_within<I: Isa>(
    field: &Field<I>,
    k: Matrix<I>,
    l: Matrix<I>,
    points: usize,
    wanted: Size,
    threads: Threads,
) -> Matrix<I> {
    if points == 1 {
        return super::blocks::square(field, &k, &l, wanted, threads);
    }
    let shape = BlockShape::new(wanted, points, k.size(), l.size());
    let (transform, factorials) = (Transform::new(field, points), field.factorials(shape.last_factorial()));
    let hermite = Hermite { field, points, shape, transform, factorials, threads };
    let (k, l) = (hermite.evaluate(k, shape.k.rows), hermite.evaluate(l, shape.l.rows));
    let mut product = hermite.multiply_blocks(&k, &l);
    hermite.interpolate(&mut product);
    product.rows = wanted.rows;
    product
}

impl<I: Isa> Hermite<'_, I> {
    /// A row for each point `α`, which holds `Σ C(n,k)·α^n·operator[n]` for each `k < depth`.
    fn evaluate(&self, operator: Matrix<I>, depth: usize) -> Matrix<I> {
        let (field, width) = (self.field, depth * operator.cols);
        let mut values = Matrix::to_overwrite(self.points, width);
        let occupied = self.points.min(operator.rows);
        values[occupied * width..].fill(field.zero());
        self.threads.for_rows(&mut values[..occupied * width], width, |first, run| {
            let mut binomials = self.binomials(first, depth, operator.rows.div_ceil(self.points));
            for (residue, folded) in (first..).zip(run.chunks_exact_mut(width)) {
                binomials.view().multiply(field, operator.view().every(residue, self.points), 0, folded);
                self.advance(&mut binomials);
            }
        });
        self.transform.forward(&mut values, self.points, self.threads);
        values
    }

    /// `C(residue + N·q, k)` in row `k` and column `q`.
    fn binomials(&self, residue: usize, depth: usize, count: usize) -> Matrix<I> {
        let field = self.field;
        let (mut table, mut falling) = (Matrix::zeroed(depth, count), vec![field.one(); count]);
        vectorized!(field, {
            for (k, row) in table.chunks_exact_mut(count).enumerate() {
                for (q, (entry, falling)) in row.iter_mut().zip(&mut falling).enumerate() {
                    *entry = field.mul(*falling, self.factorials.inverse[k]);
                    *falling = field.mul(*falling, field.small(self.node(residue, q) - k as i64));
                }
            }
        });
        table
    }

    /// From one residue's binomials to the next one's, by Pascal's rule.
    fn advance(&self, binomials: &mut Matrix<I>) {
        let (cols, entries) = (binomials.cols, &mut **binomials);
        vectorized!(self.field, {
            for index in (cols..entries.len()).rev() {
                entries[index] = self.field.add(entries[index], entries[index - cols]);
            }
        });
    }

    /// The product at each point, with its `k`-th Taylor coefficient at point `j` in row `N·k + j`.
    fn multiply_blocks(&self, k: &Matrix<I>, l: &Matrix<I>) -> Matrix<I> {
        let (shape, cols) = (self.shape, self.shape.cols);
        let mut values = Matrix::to_overwrite(self.points * shape.multiplicity, cols);
        self.threads.for_rows_across(&mut values, self.points, cols, |first, slabs| {
            let mut blocks = Blocks::new(self.field, &self.factorials, shape);
            let mut local = Matrix::<I>::zeroed(shape.multiplicity, cols);
            for offset in 0..slabs[0].len() / cols {
                let point = first + offset;
                vectorized!(self.field, {
                    blocks.move_to(
                        #[inline(always)]
                        |exponent| self.transform.point_power(point, exponent),
                    );
                });
                // The processor does not foresee a walk along diagonals.
                prefetch(k.row(point));
                prefetch(l.row(point));
                let (k, l) = (View::new(k.row(point), shape.k.cols), View::new(l.row(point), shape.l.cols));
                blocks.multiply(k, l, Threads::One);
                prefetch_across::<I>(slabs, offset, cols);
                blocks.interpolate(&mut local, Threads::One);
                scatter::<I>(&local, slabs, offset);
            }
        });
        values
    }

    /// Turns the values of [`Self::multiply_blocks`] into coefficients, in place.
    fn interpolate(&self, values: &mut Matrix<I>) {
        let (m, cols) = (self.shape.multiplicity, values.cols);
        self.threads.for_chunks(values, self.points * cols, |_, slab| {
            self.transform.inverse(slab, self.points, self.threads)
        });
        self.threads.for_rows_across(values, self.points, cols, |first, slabs| {
            let count = slabs[0].len() / cols;
            let mut unfold = self.inverse_binomials(first + count - 1);
            let (mut folded, mut unfolded) = (Matrix::<I>::zeroed(m, cols), Matrix::<I>::zeroed(m, cols));
            for offset in (0..count).rev() {
                for (row, slab) in folded.chunks_exact_mut(cols).zip(slabs.iter()) {
                    row.copy_from_slice(&slab[offset * cols..][..cols]);
                }
                prefetch_across::<I>(slabs, offset.saturating_sub(1), cols);
                unfold.view().multiply(self.field, folded.view(), 0, &mut unfolded);
                scatter::<I>(&unfolded, slabs, offset);
                self.retreat(&mut unfold);
            }
        });
    }

    /// The inverse of `N` times the square matrix of binomials. Its row `q` is the Lagrange
    /// polynomial of node `q`, in the basis `C(n,k)`.
    fn inverse_binomials(&self, residue: usize) -> Matrix<I> {
        let (field, m, Factorials { direct, inverse }) =
            (self.field, self.shape.multiplicity, &self.factorials);
        let scale = field.inverse(field.pow(field.small(self.points as i64), m));
        let mut table = Matrix::zeroed(m, m);
        vectorized!(field, {
            // In falling powers, `(n)_k·(n - node) = (n)_(k+1) + (k - node)·(n)_k`.
            let mut vanishing = vec![field.zero(); m + 1];
            vanishing[0] = scale;
            for q in 0..m {
                for k in (0..=q + 1).rev() {
                    let lower = if k == 0 { field.zero() } else { vanishing[k - 1] };
                    vanishing[k] =
                        field.mul_add(vanishing[k], field.small(k as i64 - self.node(residue, q)), lower);
                }
            }
            for (q, row) in table.chunks_exact_mut(m).enumerate() {
                let weight = field.signed(m - 1 - q, field.mul(inverse[q], inverse[m - 1 - q]));
                let mut quotient = field.zero();
                for k in (0..m).rev() {
                    let distance = field.small(self.node(residue, q) - (k + 1) as i64);
                    quotient = field.mul_add(quotient, distance, vanishing[k + 1]);
                    row[k] = field.mul(quotient, field.mul(weight, direct[k]));
                }
            }
        });
        table
    }

    /// From one residue's inverse to the one before.
    fn retreat(&self, inverse: &mut Matrix<I>) {
        let m = inverse.cols;
        vectorized!(self.field, {
            for row in inverse.chunks_exact_mut(m) {
                for k in 1..m {
                    row[k - 1] = self.field.add(row[k - 1], row[k]);
                }
            }
        });
    }

    /// The `q`-th power of `D` with this residue modulo `N`.
    #[inline(always)]
    fn node(&self, residue: usize, q: usize) -> i64 {
        (residue + self.points * q) as i64
    }
}

/// Starts loading row `offset` of every slab.
fn prefetch_across<I: Isa>(slabs: &[&mut [I::Vector]], offset: usize, cols: usize) {
    slabs.iter().for_each(|slab| prefetch(&slab[offset * cols..][..cols]));
}

/// Makes row `k` of `source` row `offset` of slab `k`.
fn scatter<I: Isa>(source: &Matrix<I>, slabs: &mut [&mut [I::Vector]], offset: usize) {
    for (row, slab) in source.chunks_exact(source.cols).zip(slabs) {
        slab[offset * source.cols..][..source.cols].copy_from_slice(row);
    }
}
