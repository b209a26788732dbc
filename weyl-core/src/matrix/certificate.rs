//! Exact tests that a combination of some vectors is zero.
//!
//! The combination vanishes at more points than its degree, modulo more primes than its height
//! allows, only if it is zero. No coefficient of it is ever computed.

use super::vectors::{Coefficients, Extent, Layout, Vectors, values_at};
use crate::budget;
use crate::error::Result;
use crate::kernel::{Backend, Isa, Job};
use crate::lifting::check_primes;
use crate::modular::{Digits, Field, Transform, View, primes, significant_len, vectorized};
use crate::polynomial::residues::check_length;
use crate::terms::Terms;
use crate::threads::Threads;

/// What is made of the vectors and of some more polynomials.
#[derive(Clone, Copy)]
enum Combination {
    /// The polynomials are the factors of the vectors.
    Sum,
    /// They are the coordinates of a dividend. Each vector, from the last down, clears its own highest coordinate
    /// in that by multiplying across.
    PseudoRemainder,
}

struct Certificate<'a, C> {
    vectors: &'a Vectors<C>,
    /// A row for each power of `x`, and a column for each polynomial.
    polynomials: Digits,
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
        Ok(!factors.is_zero() && self.vanishes(Combination::Sum, factors, extent)?)
    }

    /// Whether `dividend` is a combination of the vectors over Q(x). Their highest coordinates other than zero must
    /// be consecutive, and end in that of `dividend`.
    pub(crate) fn span(&self, dividend: &Terms) -> Result<bool> {
        let extents = || self.extents.iter().copied().chain([Extent::of(dividend)]);
        // Each step takes the difference of two products.
        let extent = Extent {
            degree: extents().map(|extent| extent.degree).sum(),
            bits: extents().map(|extent| extent.norm_bits() + 1).sum(),
        };
        self.vanishes(Combination::PseudoRemainder, dividend, extent)
    }

    fn vanishes(&self, combination: Combination, polynomials: &Terms, extent: Extent) -> Result<bool> {
        let primes = primes::needed_for(extent.bits);
        check_primes(primes)?;
        check_length((extent.degree + 1).next_power_of_two())?;
        let entries = self.layout.count * self.layout.dimension;
        let nanoseconds = (extent.degree + 1) as f64 * primes as f64 * entries as f64;
        let polynomials = Digits::of(polynomials, true);
        let holds = |threads| {
            Backend::widest().run(Certificate { vectors: self, polynomials, combination, extent, threads })
        };
        Ok(Threads::for_work(nanoseconds, holds))
    }
}

impl<C: Coefficients> Job for Certificate<'_, C> {
    type Output = bool;

    fn run<I: Isa>(self, isa: I) -> bool {
        let Self { vectors, extent, threads, .. } = self;
        let (dimension, points) = (vectors.layout.dimension, (extent.degree + 1).next_power_of_two());
        let layout =
            Layout { degree: vectors.layout.degree.max(self.polynomials.rows() - 1), ..vectors.layout };
        let together = layout.points_together().min(points);
        let batches = threads.map(primes::needed_for(extent.bits).div_ceil(I::LANES), |batch| {
            budget::checkpoint();
            let field = &Field::new(isa, batch);
            let residues =
                [vectors.coefficients.residues(field, threads), self.polynomials.reduce(field, threads)];
            let transform = Transform::new(field, points);
            let vanishes = threads.map((extent.degree + 1).div_ceil(together), |group| {
                let scale = transform.point_power(group * together, 1);
                let [entries, mut others] =
                    residues.each_ref().map(|own| values_at(field, own.view(), scale, together));
                let mut sums = vec![field.zero(); dimension];
                (0..together).all(|point| {
                    let (matrix, others) = (View::new(entries.row(point), dimension), others.row_mut(point));
                    let result = match self.combination {
                        Combination::Sum => {
                            View::new(others, others.len()).multiply(field, matrix, 0, &mut sums);
                            &sums
                        }
                        Combination::PseudoRemainder => pseudo_remainder(field, others, matrix),
                    };
                    significant_len(field, result) == 0
                })
            });
            !vanishes.contains(&false)
        });
        !batches.contains(&false)
    }
}

/// [`Combination::PseudoRemainder`] at one point, in the place of the dividend.
fn pseudo_remainder<'a, I: Isa>(
    field: &Field<I>,
    rest: &'a mut [I::Vector],
    divisors: View<'_, I>,
) -> &'a [I::Vector] {
    let mut len = rest.len();
    vectorized!(field, {
        for divisor in (0..divisors.rows).rev().map(|index| divisors.row(index)) {
            len -= 1;
            let (leading, cleared) = (divisor[len], rest[len]);
            for (entry, &own) in rest[..len].iter_mut().zip(divisor) {
                *entry = field.sub(field.mul(*entry, leading), field.mul(own, cleared));
            }
        }
    });
    &rest[..len]
}
