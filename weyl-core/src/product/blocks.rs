//! The product at one point `α`, as a product of the matrices by which operators act on `x^t·e^(αx)`.
//!
//! An operator arrives as `F[k][a]`, the `k`-th Taylor coefficient at `α` of its row `x^a`, times
//! `α^k`. Its matrix is then `Ψ[t][s] = Σ F[t-k][s-k]·α^k/k!` with row `t` scaled by `t!/α^t`.

use crate::kernel::Isa;
use crate::modular::{Band, Convolution, Factorials, Field, Matrix, Size, View, vectorized};
use crate::threads::Threads;

/// The sizes of the Taylor expansions that meet at a point.
#[derive(Clone, Copy, Debug)]
pub(super) struct BlockShape {
    /// The Taylor coefficients wanted of the product.
    pub(super) multiplicity: usize,
    /// The powers of `x` wanted of the product.
    pub(super) cols: usize,
    pub(super) k: Size,
    pub(super) l: Size,
}

impl BlockShape {
    /// For the part of the product that is wanted, from so many points, and operands with so many rows and columns.
    pub(super) fn new(wanted: Size, points: usize, k: Size, l: Size) -> Self {
        let multiplicity = wanted.rows.div_ceil(points);
        Self {
            multiplicity,
            cols: wanted.cols,
            k: Size { rows: k.rows.min(multiplicity + l.cols - 1), ..k },
            l: Size { rows: l.rows.min(multiplicity), ..l },
        }
    }

    /// The powers of `x` that `L` produces and that `K` brings back within the product's degree.
    pub(super) fn inner(self) -> usize {
        (self.multiplicity + self.l.cols - 1).min(self.cols + self.k.rows - 1)
    }

    /// The factorials that [`Blocks`] needs.
    pub(super) fn last_factorial(self) -> usize {
        self.multiplicity + self.l.cols
    }
}

/// Room for the product at one point after another.
pub(super) struct Blocks<'a, I: Isa> {
    field: &'a Field<I>,
    factorials: &'a Factorials<I>,
    shape: BlockShape,
    exponential: Convolution<'a, I>,
    inverse_exponential: Convolution<'a, I>,
    weights: Vec<I::Vector>,
    k: Matrix<I>,
    l: Matrix<I>,
    product: Matrix<I>,
}

impl<'a, I: Isa> Blocks<'a, I> {
    pub(super) fn new(field: &'a Field<I>, factorials: &'a Factorials<I>, shape: BlockShape) -> Self {
        let (m, inner, cols) = (shape.multiplicity, shape.inner(), shape.cols);
        let longest_input = shape.k.rows.min(shape.k.cols).max(shape.l.rows.min(shape.l.cols));
        Self {
            field,
            factorials,
            shape,
            exponential: Convolution::new(field, inner.min(cols.max(m)), longest_input),
            inverse_exponential: Convolution::new(field, m.min(cols), m.min(cols)),
            weights: vec![field.zero(); inner],
            k: Matrix::zeroed(inner, cols),
            l: Matrix::zeroed(m, inner),
            product: Matrix::to_overwrite(m, cols),
        }
    }

    /// Moves to the point whose powers are given.
    #[inline(always)]
    pub(super) fn move_to(&mut self, power: impl Fn(i32) -> I::Vector) {
        let (field, Factorials { direct, inverse }) = (self.field, self.factorials);
        for (k, term) in self.exponential.series_mut().iter_mut().enumerate() {
            *term = field.mul(power(k as i32), inverse[k]);
        }
        for (k, term) in self.inverse_exponential.series_mut().iter_mut().enumerate() {
            *term = field.signed(k, field.mul(power(k as i32), inverse[k]));
        }
        for (t, weight) in self.weights.iter_mut().enumerate() {
            *weight = field.mul(power(-(t as i32)), direct[t]);
        }
        self.exponential.prepare();
        self.inverse_exponential.prepare();
    }

    /// From the expansions of `K` and `L` to their matrices, and on to the matrix of `K·L`.
    pub(super) fn multiply(&mut self, k: View<'_, I>, l: View<'_, I>, threads: Threads) {
        self.evaluate(k, l, threads);
        let band = |of: View<'_, I>| Band { below: of.rows - 1, above: of.cols - 1 };
        let (left, right) = (self.l.view().banded(band(l)), self.k.view().banded(band(k)));
        threads.for_rows(&mut self.product, right.cols, |first, run| {
            left.multiply(self.field, right, first, run)
        });
    }

    /// Each matrix has its rows scaled, and between the two factors that comes to one weight for each column of `L`'s.
    fn evaluate(&mut self, k: View<'_, I>, l: View<'_, I>, threads: Threads) {
        let (field, inner, cols) = (self.field, self.shape.inner(), self.shape.cols);
        self.exponential.apply_to_diagonals(k, &mut self.k, cols, threads);
        self.exponential.apply_to_diagonals(l, &mut self.l, inner, threads);
        threads.for_rows(&mut self.l, inner, |first, run| {
            for (t, row) in (first..).zip(run.chunks_exact_mut(inner)) {
                let band = t.saturating_sub(l.rows - 1).min(inner)..inner.min(t + l.cols);
                field.scale_each(&mut row[band.clone()], &self.weights[band]);
            }
        });
    }

    /// From the matrix of `K·L` back to its expansion.
    pub(super) fn interpolate(&self, expansion: &mut [I::Vector], threads: Threads) {
        self.inverse_exponential.apply_to_diagonals(
            self.product.view(),
            expansion,
            self.product.cols,
            threads,
        );
    }
}

/// Van der Hoeven's product. The coefficients are their own expansion at 0, and with no `α^k`
/// to carry, the formulas are those for `α = 1`.
pub(super) fn square<I: Isa>(
    field: &Field<I>,
    k: &Matrix<I>,
    l: &Matrix<I>,
    wanted: Size,
    threads: Threads,
) -> Matrix<I> {
    let shape = BlockShape::new(wanted, 1, k.size(), l.size());
    let factorials = field.factorials(shape.last_factorial());
    let mut blocks = Blocks::new(field, &factorials, shape);
    let one = field.one();
    vectorized!(field, blocks.move_to(|_| one));
    blocks.multiply(k.view(), l.view(), threads);
    // The result can have the memory of the two factors.
    (blocks.k, blocks.l) = (Matrix::zeroed(0, 0), Matrix::zeroed(0, 0));
    let mut product = Matrix::to_overwrite(shape.multiplicity, shape.cols);
    blocks.interpolate(&mut product, threads);
    product
}
