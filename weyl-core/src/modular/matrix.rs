//! Dense matrices of residues, and their product.

use std::ops::{Deref, DerefMut, Range};

use super::{Field, vectorized};
use crate::kernel::{Buffer, Isa};
use crate::terms::Shape;

/// The rows and columns of a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub(crate) rows: usize,
    pub(crate) cols: usize,
}

impl Size {
    /// That of the image of some terms.
    pub(crate) fn of(shape: Shape) -> Self {
        Self { rows: shape.rows(), cols: shape.cols() }
    }

    /// That of a product of operators.
    pub(crate) fn of_product(self, other: Self) -> Self {
        Self { rows: self.rows + other.rows - 1, cols: self.cols + other.cols - 1 }
    }

    pub(crate) fn transposed(self) -> Self {
        Self { rows: self.cols, cols: self.rows }
    }

    pub(crate) fn transposed_if(self, condition: bool) -> Self {
        if condition { self.transposed() } else { self }
    }

    pub(crate) fn cells(self) -> f64 {
        self.rows as f64 * self.cols as f64
    }
}

/// Row after row. As the image of an operator, it has `x^j·G^i` in row `i` and column `j`.
pub(crate) struct Matrix<I: Isa> {
    pub(crate) rows: usize,
    pub(crate) cols: usize,
    entries: Buffer<I::Vector>,
}

impl<I: Isa> Matrix<I> {
    pub(crate) fn zeroed(rows: usize, cols: usize) -> Self {
        Self { rows, cols, entries: Buffer::zeroed(rows * cols) }
    }

    /// With arbitrary entries.
    pub(crate) fn to_overwrite(rows: usize, cols: usize) -> Self {
        Self { rows, cols, entries: Buffer::to_overwrite(rows * cols) }
    }

    pub(crate) fn from_fn(rows: usize, cols: usize, entry: impl Fn(usize, usize) -> I::Vector) -> Self {
        let mut matrix = Self::to_overwrite(rows, cols);
        for (i, row) in matrix.chunks_exact_mut(cols).enumerate() {
            row.iter_mut().enumerate().for_each(|(j, value)| *value = entry(i, j));
        }
        matrix
    }

    /// Rows that are shorter than the longest end in zeros.
    pub(crate) fn from_rows(rows: &[Vec<I::Vector>]) -> Self {
        let mut matrix = Self::zeroed(rows.len(), rows.iter().map(Vec::len).fold(1, usize::max));
        rows.iter()
            .enumerate()
            .for_each(|(index, row)| matrix.row_mut(index)[..row.len()].copy_from_slice(row));
        matrix
    }

    pub(crate) fn size(&self) -> Size {
        Size { rows: self.rows, cols: self.cols }
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> &[I::Vector] {
        &self.entries[index * self.cols..][..self.cols]
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, index: usize) -> &mut [I::Vector] {
        &mut self.entries[index * self.cols..][..self.cols]
    }

    #[inline]
    pub(crate) fn view(&self) -> View<'_, I> {
        View::new(self, self.cols)
    }
}

impl<I: Isa> Deref for Matrix<I> {
    type Target = [I::Vector];

    #[inline]
    fn deref(&self) -> &[I::Vector] {
        &self.entries[..self.rows * self.cols]
    }
}

impl<I: Isa> DerefMut for Matrix<I> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [I::Vector] {
        &mut self.entries[..self.rows * self.cols]
    }
}

/// How far from the diagonal a matrix has entries other than zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Band {
    pub(crate) below: usize,
    pub(crate) above: usize,
}

/// Evenly spaced rows of a matrix.
#[derive(Clone, Copy)]
pub(crate) struct View<'a, I: Isa> {
    pub(crate) rows: usize,
    pub(crate) cols: usize,
    stride: usize,
    entries: &'a [I::Vector],
    band: Band,
}

/// The columns of the right factor that stay in the second-level cache while the left streams by.
const PANEL: usize = 24;

impl<'a, I: Isa> View<'a, I> {
    #[inline]
    pub(crate) fn new(entries: &'a [I::Vector], cols: usize) -> Self {
        let rows = entries.len() / cols;
        Self { rows, cols, stride: cols, entries, band: Band { below: rows, above: cols } }
    }

    #[inline]
    pub(crate) fn size(&self) -> Size {
        Size { rows: self.rows, cols: self.cols }
    }

    /// The rows `first`, `first + step`, and so on.
    #[inline]
    pub(crate) fn every(self, first: usize, step: usize) -> Self {
        let entries = self.entries.get(first * self.stride..).unwrap_or_default();
        Self {
            rows: self.rows.saturating_sub(first).div_ceil(step),
            stride: step * self.stride,
            entries,
            ..self
        }
    }

    #[inline]
    pub(crate) fn columns(self, range: Range<usize>) -> Self {
        Self { cols: range.len(), entries: &self.entries[range.start..], ..self }
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> &'a [I::Vector] {
        &self.entries[index * self.stride..][..self.cols]
    }

    #[inline]
    pub(crate) fn banded(self, band: Band) -> Self {
        Self { band, ..self }
    }

    /// Fills `product` with the rows of `self·right` from `first_row` on.
    pub(crate) fn multiply(self, field: &Field<I>, right: Self, first_row: usize, product: &mut [I::Vector]) {
        let rows = product.len() / right.cols;
        vectorized!(field, {
            for panel in (0..right.cols).step_by(PANEL) {
                let cols = panel..right.cols.min(panel + PANEL);
                let mut row = 0;
                while row < rows {
                    let (at, target) = (first_row + row, &mut product[row * right.cols..]);
                    // Each sum takes two registers, and a tile of 3 by 4 already spills.
                    row += match (I::MANY_REGISTERS, rows - row) {
                        (true, 3 | 5..) => self.strip::<3, 3>(field, right, at, cols.clone(), target),
                        (true, 2 | 4) => self.strip::<2, 4>(field, right, at, cols.clone(), target),
                        (false, 2..) => self.strip::<2, 2>(field, right, at, cols.clone(), target),
                        _ => self.strip::<1, 4>(field, right, at, cols.clone(), target),
                    };
                }
            }
        });
    }

    /// Computes `cols` of `R` rows, and returns `R`.
    #[inline(always)]
    fn strip<const R: usize, const C: usize>(
        self,
        field: &Field<I>,
        right: Self,
        row: usize,
        mut cols: Range<usize>,
        target: &mut [I::Vector],
    ) -> usize {
        while cols.len() >= C {
            self.tile::<R, C>(field, right, row, cols.start, target);
            cols.start += C;
        }
        for col in cols {
            self.tile::<R, 1>(field, right, row, col, target);
        }
        R
    }

    #[inline(always)]
    fn tile<const R: usize, const C: usize>(
        self,
        field: &Field<I>,
        right: Self,
        row: usize,
        col: usize,
        target: &mut [I::Vector],
    ) {
        let start = row.saturating_sub(self.band.below).max(col.saturating_sub(right.band.above));
        let end = (row + R + self.band.above).min(col + C + right.band.below).min(self.cols).min(right.rows);
        let lefts: [&[I::Vector]; R] =
            std::array::from_fn(|r| &self.entries[(row + r) * self.stride..][..end]);
        let tile = field.dots(
            [[field.zero(); C]; R],
            start..end,
            |r, j| lefts[r][j],
            |j, c| right.entries[j * right.stride + col..][..C][c],
        );
        for (r, values) in tile.iter().enumerate() {
            target[r * right.cols + col..][..C].copy_from_slice(values);
        }
    }
}
