//! Exact tests that a combination of some vectors is zero.
//!
//! The combination vanishes at more points than its degree, modulo more primes than its height
//! allows, only if it is zero. No coefficient of it is ever computed.

use super::vectors::{Coefficients, Extent, Vectors, values_at};
use crate::budget;
use crate::error::Result;
use crate::kernel::{Backend, Isa, Job};
use crate::lifting::check_primes;
use crate::modular::{Digits, Field, Transform, View, primes, significant_len, vectorized};
use crate::polynomial::residues::check_length;
use crate::terms::Terms;
use crate::threads::Threads;

enum Combination {
    /// With these factors: a row for each power of `x`, and a column for each vector.
    Given(Digits),
    /// What is left of the last vector when each of the others has cleared its own highest coordinate in
    /// it, by multiplying across.
    PseudoRemainder,
}

struct Certificate<'a, C> {
    vectors: &'a Vectors<C>,
    combination: Combination,
    /// The bounds on the combination.
    extent: Extent,
    threads: Threads,
}

impl<C: Coefficients> Vectors<C> {
    /// Whether the rows of `factors` are a relation, and not all zero.
    pub(crate) fn satisfy(&self, factors: &Terms) -> Result<bool> {
        let products = factors.iter().map(|(monomial, value)| {
            let Extent { degree, bits } = self.extents[monomial.order as usize];
            Extent { degree: degree + monomial.degree as usize, bits: bits + value.bits() }
        });
        let mut extent = Extent::greatest(products);
        // Each term of the factors adds at most one product to a coefficient.
        extent.bits += u64::from(factors.shape().len.next_power_of_two().ilog2());
        Ok(!factors.is_zero() && self.vanishes(Combination::Given(Digits::of(factors, true)), extent)?)
    }

    /// Whether the last vector is a combination of the others over Q(x). Their highest coordinates other than
    /// zero must be consecutive, and the last of these the highest that there is.
    pub(crate) fn span_the_last(&self) -> Result<bool> {
        // Each step takes the difference of two products.
        let extent = Extent {
            degree: self.extents.iter().map(|extent| extent.degree).sum(),
            bits: self.extents.iter().map(|extent| extent.norm_bits() + 1).sum(),
        };
        self.vanishes(Combination::PseudoRemainder, extent)
    }

    fn vanishes(&self, combination: Combination, extent: Extent) -> Result<bool> {
        let primes = primes::needed_for(extent.bits);
        check_primes(primes)?;
        check_length((extent.degree + 1).next_power_of_two())?;
        let entries = self.layout.count * self.layout.dimension;
        let nanoseconds = (extent.degree + 1) as f64 * primes as f64 * entries as f64;
        let holds =
            |threads| Backend::widest().run(Certificate { vectors: self, combination, extent, threads });
        Ok(Threads::for_work(nanoseconds, holds))
    }
}

impl<C: Coefficients> Job for Certificate<'_, C> {
    type Output = bool;

    fn run<I: Isa>(self, isa: I) -> bool {
        let Self { vectors, extent, threads, .. } = self;
        let (dimension, points) = (vectors.layout.dimension, (extent.degree + 1).next_power_of_two());
        let together = vectors.layout.points_together().min(points);
        let batches = threads.map(primes::needed_for(extent.bits).div_ceil(I::LANES), |batch| {
            budget::checkpoint();
            let field = &Field::new(isa, batch);
            let entries = vectors.coefficients.residues(field, threads);
            let factors = match &self.combination {
                Combination::Given(factors) => Some(factors.reduce(field, threads)),
                Combination::PseudoRemainder => None,
            };
            let transform = Transform::new(field, points);
            let vanishes = threads.map((extent.degree + 1).div_ceil(together), |group| {
                let scale = transform.point_power(group * together, 1);
                let mut entries = values_at(field, entries.view(), scale, together);
                let factors =
                    factors.as_ref().map(|factors| values_at(field, factors.view(), scale, together));
                let mut sums = vec![field.zero(); dimension];
                (0..together).all(|point| {
                    let entries = entries.row_mut(point);
                    let Some(factors) = &factors else {
                        return significant_len(field, pseudo_remainder(field, entries, dimension)) == 0;
                    };
                    let matrix = View::new(entries, dimension);
                    View::new(factors.row(point), factors.cols).multiply(field, matrix, 0, &mut sums);
                    significant_len(field, &sums) == 0
                })
            });
            !vanishes.contains(&false)
        });
        !batches.contains(&false)
    }
}

/// [`Combination::PseudoRemainder`] at one point, in the place of the last vector.
fn pseudo_remainder<'a, I: Isa>(
    field: &Field<I>,
    vectors: &'a mut [I::Vector],
    dimension: usize,
) -> &'a [I::Vector] {
    let (divisors, rest) = vectors.split_at_mut(vectors.len() - dimension);
    let mut len = dimension;
    vectorized!(field, {
        for divisor in divisors.chunks_exact(dimension).rev() {
            len -= 1;
            let (leading, cleared) = (divisor[len], rest[len]);
            for (entry, &own) in rest[..len].iter_mut().zip(divisor) {
                *entry = field.sub(field.mul(*entry, leading), field.mul(own, cleared));
            }
        }
    });
    &rest[..len]
}
