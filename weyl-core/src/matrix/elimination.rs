//! Gaussian elimination at several points in lockstep, so that they share each inversion.

use crate::budget;
use crate::kernel::Isa;
use crate::modular::{Field, Matrix, Zero, vectorized};

/// The same vectors at some points: a row for each point, and in it one vector after another.
///
/// This is Crout's method, in place. Vector `k` ends up as its components along the earlier
/// echelon vectors, then `-1/pivot`, then the rest of its own echelon vector, negated.
pub(super) struct Elimination<'a, I: Isa> {
    field: &'a Field<I>,
    points: Matrix<I>,
    dimension: usize,
    /// At each point, the product of the pivots so far, with the sign of their permutation.
    determinants: Vec<I::Vector>,
}

impl<'a, I: Isa> Elimination<'a, I> {
    pub(super) fn new(field: &'a Field<I>, points: Matrix<I>, dimension: usize) -> Self {
        Self { field, determinants: vec![field.one(); points.rows], points, dimension }
    }

    /// How many vectors, from the first on, are independent. `None` if points or primes disagree.
    pub(super) fn independent(&mut self) -> Option<usize> {
        let (field, dimension, cols) = (self.field, self.dimension, self.points.cols);
        let count = cols / dimension;
        let mut column = Vec::with_capacity(dimension);
        for k in 0..count.min(dimension) {
            budget::pass(self.points.len() * size_of::<I::Vector>() / dimension);
            if k > 0 {
                self.points
                    .chunks_exact_mut(cols)
                    .for_each(|entries| Step { field, dimension, k }.reduce_vector(entries));
            }
            let is = |coordinate: usize, zero: Zero| {
                let mut points = self.points.chunks_exact(cols);
                points.all(|entries| field.where_zero(&entries[k * dimension + coordinate]) == zero)
            };
            let Some(pivot) = (k..dimension).find(|&coordinate| is(coordinate, Zero::Nowhere)) else {
                return (k..dimension).all(|coordinate| is(coordinate, Zero::Everywhere)).then_some(k);
            };
            if pivot != k {
                self.points.chunks_exact_mut(dimension).for_each(|vector| vector.swap(k, pivot));
                field.scale(&mut self.determinants, field.small(-1));
            }
            let diagonal = k * dimension + k;
            let pivots: Vec<_> = self.points.chunks_exact(cols).map(|entries| entries[diagonal]).collect();
            field.scale_each(&mut self.determinants, &pivots);
            for (entries, inverse) in self.points.chunks_exact_mut(cols).zip(field.inverses(&pivots)) {
                let factor = field.neg(inverse);
                entries[diagonal] = factor;
                field.scale(&mut entries[diagonal + 1..(k + 1) * dimension], factor);
                Step { field, dimension, k }.reduce_coordinate(entries, &mut column);
            }
        }
        Some(count.min(dimension))
    }

    /// At each point, the factors of vectors `first..=last` in their relation, which has the
    /// determinant for `last`.
    pub(super) fn relations(&self, first: usize, last: usize) -> Vec<I::Vector> {
        let (field, dimension, width) = (self.field, self.dimension, last + 1 - first);
        let mut factors: Vec<_> =
            self.determinants.iter().flat_map(|&own| std::iter::repeat_n(own, width)).collect();
        vectorized!(field, {
            for j in (first..last).rev() {
                for (entries, own) in
                    self.points.chunks_exact(self.points.cols).zip(factors.chunks_exact_mut(width))
                {
                    let [[sum]] = field.dots(
                        [[field.zero()]],
                        j + 1..last + 1,
                        |_, i| own[i - first],
                        |i, _| entries[i * dimension + j],
                    );
                    own[j - first] = field.mul(sum, entries[j * dimension + j]);
                }
            }
        });
        factors
    }
}

/// The two halves of step `k` of Crout's method, on the entries of one point.
#[derive(Clone, Copy)]
struct Step<'a, I: Isa> {
    field: &'a Field<I>,
    dimension: usize,
    k: usize,
}

/// Calls a method that finishes `C` entries on each part of a range, four entries at a time as long as it can.
macro_rules! in_tiles {
    ($range:expr, $step:ident.$method:ident($($argument:expr),*)) => {{
        let range = $range;
        for first in range.clone().step_by(4) {
            match range.end - first {
                1 => $step.$method::<1>(first, $($argument),*),
                2 => $step.$method::<2>(first, $($argument),*),
                3 => $step.$method::<3>(first, $($argument),*),
                _ => $step.$method::<4>(first, $($argument),*),
            }
        }
    }};
}

impl<I: Isa> Step<'_, I> {
    /// Takes the earlier echelon vectors off vector `k`, from coordinate `k` on.
    fn reduce_vector(self, entries: &mut [I::Vector]) {
        let (earlier, rest) = entries.split_at_mut(self.k * self.dimension);
        vectorized!(self.field, in_tiles!(self.k..self.dimension, self.coordinates(earlier, rest)));
    }

    #[inline(always)]
    fn coordinates<const C: usize>(self, first: usize, earlier: &[I::Vector], vector: &mut [I::Vector]) {
        let (start, components) = (std::array::from_fn(|c| vector[first + c]), &vector[..self.k]);
        let [tile]: [[_; C]; 1] = self.field.dots(
            [start],
            0..components.len(),
            |_, j| components[j],
            |j, c| earlier[j * self.dimension + first..][..C][c],
        );
        vector[first..][..C].copy_from_slice(&tile);
    }

    /// Takes the earlier echelon vectors off coordinate `k` of each later vector. `column` is working space.
    fn reduce_coordinate(self, entries: &mut [I::Vector], column: &mut Vec<I::Vector>) {
        let count = entries.len() / self.dimension;
        vectorized!(self.field, {
            column.clear();
            column.extend((0..self.k).map(|vector| entries[vector * self.dimension + self.k]));
            in_tiles!(self.k + 1..count, self.vectors(column, entries));
        });
    }

    #[inline(always)]
    fn vectors<const C: usize>(self, first: usize, column: &[I::Vector], entries: &mut [I::Vector]) {
        let start_of = |c: usize| (first + c) * self.dimension;
        let components: [_; C] = std::array::from_fn(|c| &entries[start_of(c)..][..column.len()]);
        let start = std::array::from_fn(|c| entries[start_of(c) + self.k]);
        let [tile]: [[_; C]; 1] =
            self.field.dots([start], 0..column.len(), |_, j| column[j], |j, c| components[c][j]);
        for (c, value) in tile.into_iter().enumerate() {
            entries[start_of(c) + self.k] = value;
        }
    }
}
