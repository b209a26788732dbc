//! Matrices of integer polynomials, and their kernels over Q(x).
//!
//! A vector is given as [`Terms`] whose order is the coordinate. A *relation* among some vectors is
//! given in the same way: its row `k` is the factor of vector `k`.

mod approximant;
pub(crate) mod bareiss;
mod certificate;
mod elimination;
mod kernel;
mod pointwise;
mod vectors;

pub(crate) use approximant::Approximants;
pub(crate) use kernel::{Guess, least_relation};
pub(crate) use pointwise::{Form, Wanted};
pub(crate) use vectors::{Coefficients, Extent, Vectors, check_size, digits};

use crate::error::Result;
use crate::integral::Integral;
use crate::lifting::until_certified;
use crate::terms::Terms;

/// Up to this dimension a relation takes so few products that primes would only add to them.
const FRACTION_FREE_DIMENSION: usize = 2;

/// Past about so many bits for each entry of the matrix and power of `x`, lifting takes longer than
/// Bareiss's method does, on the multiples of `D - 3^k` and a small operator.
const FRACTION_FREE_BITS: f64 = 200.0;

/// The relation that ends in the earliest vector, proven exactly. It may have a common factor. There
/// must be more vectors than coordinates.
pub(crate) fn first_relation(vectors: &[Terms]) -> Result<Terms> {
    let dimension = vectors.iter().map(|vector| vector.shape().rows()).fold(1, usize::max);
    if is_quicker_without_primes(dimension, vectors.iter().map(Extent::of)) {
        return bareiss::first_relation(vectors);
    }
    let vectors = Vectors::new(vectors)?;
    until_certified(|attempt| {
        let relation = vectors.guess_relation(attempt)?;
        Ok(vectors.satisfy(&relation)?.then_some(relation))
    })
}

impl<C: Coefficients> Vectors<C> {
    pub(crate) fn is_quicker_without_primes(&self) -> bool {
        is_quicker_without_primes(self.layout.dimension, self.extents.iter().copied())
    }
}

/// Whether the vectors are so few, or their coefficients so long, that [`first_relation`] needs no guess.
pub(crate) fn is_quicker_without_primes(dimension: usize, extents: impl IntoIterator<Item = Extent>) -> bool {
    let Extent { degree, bits } = Extent::greatest(extents);
    let cells = (dimension as f64).powi(2) * (degree + 1) as f64;
    dimension <= FRACTION_FREE_DIMENSION || bits as f64 > FRACTION_FREE_BITS * cells
}

/// `Σ factors[k]·vectors[k]`
pub(crate) fn combination<T: Integral>(factors: &T, vectors: &[T]) -> Result<T> {
    let parts = factors.rows().map(|(index, factor)| factor.times(&vectors[index as usize]));
    Ok(T::sum(parts.collect::<Result<_>>()?))
}
