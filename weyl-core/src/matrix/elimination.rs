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

/// Evenly spaced entries among those of one point.
#[derive(Clone, Copy)]
struct Line {
    start: usize,
    step: usize,
}

/// Adds a dot product to each of some entries: that of `shared` with a line that is like `moving`,
/// but starts as much later as its target does.
#[derive(Clone, Copy)]
struct Update {
    targets: Line,
    count: usize,
    shared: Line,
    moving: Line,
    /// The terms of each dot product.
    len: usize,
}

impl<'a, I: Isa> Elimination<'a, I> {
    pub(super) fn new(field: &'a Field<I>, points: Matrix<I>, dimension: usize) -> Self {
        Self { field, determinants: vec![field.one(); points.rows], points, dimension }
    }

    /// How many vectors, from the first on, are independent. `None` if points or primes disagree.
    pub(super) fn independent(&mut self) -> Option<usize> {
        let (field, dimension, cols) = (self.field, self.dimension, self.points.cols);
        let count = cols / dimension;
        let within_vector =
            |vector: usize, coordinate: usize| Line { start: vector * dimension + coordinate, step: 1 };
        let across_vectors =
            |vector: usize, coordinate: usize| Line { step: dimension, ..within_vector(vector, coordinate) };
        for k in 0..count.min(dimension) {
            budget::pass(self.points.len() * size_of::<I::Vector>() / dimension);
            let rest_of_vector = Update {
                targets: within_vector(k, k),
                count: dimension - k,
                shared: within_vector(k, 0),
                moving: across_vectors(0, k),
                len: k,
            };
            self.points.chunks_exact_mut(cols).for_each(|entries| rest_of_vector.apply(field, entries));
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
            let later_vectors = Update {
                targets: across_vectors(k + 1, k),
                count: count - k - 1,
                shared: across_vectors(0, k),
                moving: within_vector(k + 1, 0),
                len: k,
            };
            for (entries, inverse) in self.points.chunks_exact_mut(cols).zip(field.inverses(&pivots)) {
                let factor = field.neg(inverse);
                entries[diagonal] = factor;
                field.scale(&mut entries[diagonal + 1..(k + 1) * dimension], factor);
                later_vectors.apply(field, entries);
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

impl Update {
    fn apply<I: Isa>(self, field: &Field<I>, entries: &mut [I::Vector]) {
        let Self { targets, count, shared, moving, len } = self;
        vectorized!(field, {
            for first in (0..count).step_by(4) {
                // A last tile that is not full repeats its last entry.
                let offsets: [usize; 4] = std::array::from_fn(|c| (first + c).min(count - 1) * targets.step);
                let [tile] = field.dots(
                    [offsets.map(|offset| entries[targets.start + offset])],
                    0..len,
                    |_, j| entries[shared.start + j * shared.step],
                    |j, c| entries[moving.start + j * moving.step + offsets[c]],
                );
                for (offset, value) in offsets.into_iter().zip(tile) {
                    entries[targets.start + offset] = value;
                }
            }
        });
    }
}
