//! A [`Convolution`] along every diagonal of a matrix.

use std::ops::Range;

use super::{Convolution, Size, View, vectorized};
use crate::kernel::Isa;
use crate::threads::Threads;

/// The direct method computes so many outputs on each of so many neighbouring diagonals together.
const TILE: usize = 2;

/// The transformed diagonals that threads finish before they are copied into place.
const DIAGONALS_AT_ONCE: usize = 64;

/// A diagonal is named by its column less its row.
fn diagonals(matrix: Size) -> Range<isize> {
    1 - matrix.rows as isize..matrix.cols as isize
}

/// The rows in which a diagonal has entries.
#[inline]
fn rows_of(diagonal: isize, matrix: Size) -> Range<usize> {
    (-diagonal).max(0) as usize..matrix.rows.min(matrix.cols.saturating_add_signed(-diagonal))
}

impl<I: Isa> Convolution<'_, I> {
    /// `target[i][j] = Σ source[i - k][j - k]·series[k]`, for a target with `cols` columns that is
    /// no smaller than the source. Diagonals that miss the source must be zero in it already.
    pub(crate) fn apply_to_diagonals(
        &self,
        source: View<'_, I>,
        target: &mut [I::Vector],
        cols: usize,
        threads: Threads,
    ) {
        let size = Size { rows: target.len() / cols, cols };
        threads.for_rows(target, cols, |first_row, run| self.short_diagonals(source, size, first_row, run));
        if self.has_spectra() {
            self.long_diagonals(source, size, target, threads);
        }
    }

    #[inline]
    fn spectrum_of(&self, diagonal: isize, source: Size, target: Size) -> Option<&[I::Vector]> {
        self.spectrum_for(rows_of(diagonal, source).len(), rows_of(diagonal, target).len())
    }

    /// By the direct method, for the rows of the target that are in `run`.
    fn short_diagonals(&self, source: View<'_, I>, target: Size, first_row: usize, run: &mut [I::Vector]) {
        let (field, end_row) = (self.field, first_row + run.len() / target.cols);
        let mut inputs: Vec<[I::Vector; TILE]> = Vec::with_capacity(source.rows.min(source.cols) + TILE);
        vectorized!(field, {
            for first in diagonals(source.size()).step_by(TILE) {
                let last = first + TILE as isize - 1;
                let start = rows_of(last, target).start;
                let outputs = start.max(first_row)..rows_of(first, target).end.min(end_row);
                let is_long = |diagonal: isize| self.spectrum_of(diagonal, source.size(), target).is_some();
                if outputs.is_empty() || (first..=last).all(is_long) {
                    continue;
                }
                let entry = |row: usize, diagonal: isize| {
                    source.row(row).get(row.wrapping_add_signed(diagonal)).copied().unwrap_or(field.zero())
                };
                inputs.clear();
                for row in start..rows_of(first, source.size()).end.min(outputs.end) {
                    inputs.push(std::array::from_fn(|c| entry(row, first + c as isize)));
                }
                for top in outputs.step_by(TILE) {
                    let reach = top + TILE - start;
                    let tile: [[_; TILE]; TILE] = field.dots(
                        [[field.zero(); TILE]; TILE],
                        0..inputs.len().min(reach),
                        |r, j| self.window::<TILE>(reach - 1 - j)[r],
                        |j, c| inputs[j][c],
                    );
                    for (r, values) in tile.into_iter().enumerate() {
                        for (c, value) in values.into_iter().enumerate() {
                            let (row, col) = (top + r, (top + r + c).wrapping_add_signed(first));
                            if row < end_row && col < target.cols {
                                run[(row - first_row) * target.cols + col] = value;
                            }
                        }
                    }
                }
            }
        });
    }

    fn long_diagonals(&self, source: View<'_, I>, size: Size, target: &mut [I::Vector], threads: Threads) {
        let with_spectrum = |diagonal| Some((diagonal, self.spectrum_of(diagonal, source.size(), size)?));
        let long: Vec<_> = diagonals(source.size()).filter_map(with_spectrum).collect();
        for group in long.chunks(if threads == Threads::One { 1 } else { DIAGONALS_AT_ONCE }) {
            let finished = threads.map(group.len(), |index| {
                let (diagonal, spectrum) = group[index];
                let mut values = Vec::with_capacity(spectrum.len());
                let entry = |row: usize| source.row(row)[row.wrapping_add_signed(diagonal)];
                values.extend(rows_of(diagonal, source.size()).map(entry));
                self.through_transform(spectrum, &mut values);
                (diagonal, values)
            });
            threads.for_rows(target, size.cols, |first_row, run| {
                for (diagonal, values) in &finished {
                    let own = rows_of(*diagonal, size);
                    for row in own.start.max(first_row)..own.end.min(first_row + run.len() / size.cols) {
                        let col = row.wrapping_add_signed(*diagonal);
                        run[(row - first_row) * size.cols + col] = values[row - own.start];
                    }
                }
            });
        }
    }
}
