//! The same arithmetic in integers, for any processor. Floats only estimate quotients.

use std::array::from_fn;

use super::{Isa, Kernel};

const LANES: usize = 2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

#[derive(Clone, Copy)]
pub(crate) struct Prime {
    value: i64,
    reciprocal: f64,
}

impl Prime {
    /// The remainder of an integer, given its low 64 bits and its value as a float. The quotient
    /// is within a few units of the true one, so the remainder fits and wrapping loses nothing.
    #[inline(always)]
    fn remainder(self, low_bits: i64, estimate: f64) -> i64 {
        let quotient = (estimate * self.reciprocal) as i64;
        low_bits.wrapping_sub(quotient.wrapping_mul(self.value))
    }

    /// The residue of least magnitude, for `|a| < 1.5·p`.
    #[inline(always)]
    fn center(self, a: i64) -> i64 {
        let half = self.value / 2;
        a - self.value * (i64::from(a > half) - i64::from(a < -half))
    }

    #[inline(always)]
    fn reduce(self, a: i64) -> i64 {
        self.center(self.remainder(a, a as f64))
    }
}

impl Isa for Portable {
    const LANES: usize = LANES;
    const MANY_REGISTERS: bool = false;
    type Vector = [i64; LANES];
    type Modulus = [Prime; LANES];
    type Sum = [i128; LANES];

    #[inline(always)]
    fn run<K: Kernel, R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline]
    fn vector(self, lane: impl FnMut(usize) -> i64) -> Self::Vector {
        from_fn(lane)
    }

    #[inline]
    fn splat(self, integer: f64) -> Self::Vector {
        [integer as i64; LANES]
    }

    #[inline]
    fn lane(vector: &Self::Vector, index: usize) -> f64 {
        vector[index] as f64
    }

    fn modulus(self, primes: Self::Vector) -> Self::Modulus {
        primes.map(|value| Prime { value, reciprocal: 1.0 / value as f64 })
    }

    #[inline]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        from_fn(|i| a[i] + b[i])
    }

    #[inline]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        from_fn(|i| a[i] - b[i])
    }

    #[inline]
    fn reduce(self, a: Self::Vector, modulus: &Self::Modulus) -> Self::Vector {
        from_fn(|i| modulus[i].reduce(a[i]))
    }

    #[inline]
    fn mul(self, a: Self::Vector, b: Self::Vector, modulus: &Self::Modulus) -> Self::Vector {
        from_fn(|i| {
            modulus[i].reduce(modulus[i].remainder(a[i].wrapping_mul(b[i]), a[i] as f64 * b[i] as f64))
        })
    }

    #[inline]
    fn sum(self, start: Self::Vector) -> Self::Sum {
        start.map(i128::from)
    }

    #[inline]
    fn add_product(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum {
        from_fn(|i| sum[i] + i128::from(a[i]) * i128::from(b[i]))
    }

    #[inline]
    fn reduce_sum(self, sum: Self::Sum, modulus: &Self::Modulus) -> Self::Vector {
        let estimate = |total: i128| (total >> 48) as i64 as f64 * (1u64 << 48) as f64;
        from_fn(|i| modulus[i].reduce(modulus[i].remainder(sum[i] as i64, estimate(sum[i]))))
    }

    #[inline]
    fn spill(self, sum: Self::Sum, high: &mut [i64], low: &mut [i64]) {
        for i in 0..LANES {
            high[i] += (sum[i] >> 48) as i64;
            low[i] += sum[i] as i64 & ((1 << 48) - 1);
        }
    }
}
