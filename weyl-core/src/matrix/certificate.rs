//! The exact test that polynomial factors combine some vectors to zero.
//!
//! The combination vanishes at more points than its degree, modulo more primes than its height
//! allows, only if it is zero. No coefficient of it is ever computed.

use super::vectors::{Vectors, values_at};
use crate::error::Result;
use crate::kernel::{Backend, Isa, Job};
use crate::lifting::check_primes;
use crate::modular::{Digits, Field, Transform, View, primes, significant_len};
use crate::polynomial::residues::check_length;
use crate::terms::Terms;
use crate::threads::Threads;

struct Certificate<'a> {
    vectors: &'a Vectors,
    /// A row for each power of `x`, and a column for each vector.
    factors: Digits,
    points: usize,
    primes: usize,
    threads: Threads,
}

impl Vectors {
    /// Whether the rows of `factors` are a relation, and not all zero.
    pub(crate) fn satisfy(&self, factors: &Terms) -> Result<bool> {
        let shape = factors.shape();
        let points = (shape.cols() + self.layout.degree).next_power_of_two();
        let primes = primes::needed_for(shape.bits + self.bits + u64::from(shape.len.max(1).ilog2()) + 1);
        check_primes(primes)?;
        check_length(points)?;
        let nanoseconds = (points * primes * shape.rows() * self.layout.dimension) as f64;
        let factors = Digits::of(factors, true);
        let holds =
            |threads| Backend::widest().run(Certificate { vectors: self, factors, points, primes, threads });
        Ok(shape.len > 0 && Threads::for_work(nanoseconds, holds))
    }
}

impl Job for Certificate<'_> {
    type Output = bool;

    fn run<I: Isa>(self, isa: I) -> bool {
        let Self { vectors, points, threads, .. } = self;
        let together = vectors.layout.points_together().min(points);
        (0..self.primes.div_ceil(I::LANES)).all(|batch| {
            let field = &Field::new(isa, batch);
            let (entries, factors) =
                (vectors.coefficients.reduce(field, threads), self.factors.reduce(field, threads));
            let transform = Transform::new(field, points);
            let vanishes = threads.map(points / together, |group| {
                let scale = transform.point_power(group * together, 1);
                let [entries, factors] =
                    [&entries, &factors].map(|residues| values_at(field, residues.view(), scale, together));
                let mut sums = vec![field.zero(); vectors.layout.dimension];
                (0..together).all(|point| {
                    let matrix = View::new(entries.row(point), vectors.layout.dimension);
                    View::new(factors.row(point), factors.cols).multiply(field, matrix, 0, &mut sums);
                    significant_len(field, &sums) == 0
                })
            });
            !vanishes.contains(&false)
        })
    }
}
