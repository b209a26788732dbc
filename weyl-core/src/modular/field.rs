//! One batch of prime fields, side by side in the lanes of a vector.

use std::ops::Range;

use bytemuck::Zeroable;

use super::primes;
use crate::kernel::{Isa, MAX_LANES, SUM_CAPACITY};

/// Compiles a block for the instruction set of a [`Field`], whose methods then inline into it.
macro_rules! vectorized {
    ($field:expr, $body:expr) => {{
        $crate::kernel::declare_kernel!(Here);
        $crate::kernel::Isa::run::<Here, _>(
            $field.isa,
            #[inline(always)]
            || $body,
        )
    }};
}
pub(crate) use vectorized;

/// The integers modulo the primes `batch·LANES..(batch + 1)·LANES`.
pub(crate) struct Field<I: Isa> {
    pub(crate) isa: I,
    pub(crate) batch: usize,
    modulus: I::Modulus,
    primes: [u64; MAX_LANES],
    root: I::Vector,
}

/// The lanes in which a residue is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Zero {
    Nowhere,
    Somewhere,
    Everywhere,
}

/// `k!` and `1/k!`.
pub(crate) struct Factorials<I: Isa> {
    pub(crate) direct: Vec<I::Vector>,
    pub(crate) inverse: Vec<I::Vector>,
}

/// The length without the last values that are zero in every lane.
pub(crate) fn significant_len<I: Isa>(field: &Field<I>, values: &[I::Vector]) -> usize {
    values.iter().rposition(|value| field.where_zero(value) != Zero::Everywhere).map_or(0, |top| top + 1)
}

impl<I: Isa> Field<I> {
    pub(crate) fn new(isa: I, batch: usize) -> Self {
        let (mut values, mut roots) = ([0; MAX_LANES], [0; MAX_LANES]);
        for lane in 0..I::LANES {
            let prime = primes::nth(batch * I::LANES + lane);
            (values[lane], roots[lane]) = (prime.value, prime.root);
        }
        let modulus = isa.modulus(isa.vector(|lane| values[lane] as i64));
        let root = isa.reduce(isa.vector(|lane| roots[lane] as i64), &modulus);
        Self { isa, batch, modulus, primes: values, root }
    }

    pub(crate) fn primes(&self) -> &[u64] {
        &self.primes[..I::LANES]
    }

    /// A root of unity of order `2^TWO_ADICITY`.
    pub(crate) fn root(&self) -> I::Vector {
        self.root
    }

    #[inline(always)]
    pub(crate) fn zero(&self) -> I::Vector {
        I::Vector::zeroed()
    }

    #[inline(always)]
    pub(crate) fn one(&self) -> I::Vector {
        self.small(1)
    }

    /// An integer of magnitude at most 2^47.
    #[inline(always)]
    pub(crate) fn small(&self, value: i64) -> I::Vector {
        self.isa.splat(value as f64)
    }

    #[inline(always)]
    pub(crate) fn reduce(&self, a: I::Vector) -> I::Vector {
        self.isa.reduce(a, &self.modulus)
    }

    #[inline(always)]
    pub(crate) fn add(&self, a: I::Vector, b: I::Vector) -> I::Vector {
        self.reduce(self.isa.add(a, b))
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: I::Vector, b: I::Vector) -> I::Vector {
        self.reduce(self.isa.sub(a, b))
    }

    #[inline(always)]
    pub(crate) fn neg(&self, a: I::Vector) -> I::Vector {
        self.isa.sub(self.zero(), a)
    }

    /// `(-1)^exponent·a`
    #[inline(always)]
    pub(crate) fn signed(&self, exponent: usize, a: I::Vector) -> I::Vector {
        if exponent % 2 == 1 { self.neg(a) } else { a }
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: I::Vector, b: I::Vector) -> I::Vector {
        self.isa.mul(a, b, &self.modulus)
    }

    /// `a·b + c`
    #[inline(always)]
    pub(crate) fn mul_add(&self, a: I::Vector, b: I::Vector, c: I::Vector) -> I::Vector {
        self.add(self.mul(a, b), c)
    }

    /// `start[r][c] + Σ left(r, j)·right(j, c)` over `j` in `range`. The sums share their loads,
    /// and are reduced only when they are full.
    #[inline(always)]
    pub(crate) fn dots<const R: usize, const C: usize>(
        &self,
        start: [[I::Vector; C]; R],
        range: Range<usize>,
        left: impl Fn(usize, usize) -> I::Vector,
        right: impl Fn(usize, usize) -> I::Vector,
    ) -> [[I::Vector; C]; R] {
        let mut totals = start;
        let mut first = range.start;
        while first < range.end {
            let mut sums = [[self.isa.sum(self.zero()); C]; R];
            for r in 0..R {
                for c in 0..C {
                    sums[r][c] = self.isa.sum(totals[r][c]);
                }
            }
            for j in first..range.end.min(first + SUM_CAPACITY) {
                for (r, row) in sums.iter_mut().enumerate() {
                    let factor = left(r, j);
                    for (c, sum) in row.iter_mut().enumerate() {
                        *sum = self.isa.add_product(*sum, factor, right(j, c));
                    }
                }
            }
            for r in 0..R {
                for c in 0..C {
                    totals[r][c] = self.isa.reduce_sum(sums[r][c], &self.modulus);
                }
            }
            first += SUM_CAPACITY;
        }
        totals
    }

    /// A tight value is below every prime, so only zero stands for zero.
    #[inline(always)]
    pub(crate) fn where_zero(&self, a: &I::Vector) -> Zero {
        match (0..I::LANES).filter(|&lane| I::lane(a, lane) == 0.0).count() {
            0 => Zero::Nowhere,
            count if count == I::LANES => Zero::Everywhere,
            _ => Zero::Somewhere,
        }
    }

    pub(crate) fn scale(&self, values: &mut [I::Vector], factor: I::Vector) {
        vectorized!(self, {
            for value in values {
                *value = self.mul(*value, factor);
            }
        });
    }

    /// `values[i] *= factors[i]`
    pub(crate) fn scale_each(&self, values: &mut [I::Vector], factors: &[I::Vector]) {
        vectorized!(self, {
            for (value, &factor) in values.iter_mut().zip(factors) {
                *value = self.mul(*value, factor);
            }
        });
    }

    /// `totals[i] += a[i]·b[i]`
    pub(crate) fn add_products(&self, totals: &mut [I::Vector], a: &[I::Vector], b: &[I::Vector]) {
        vectorized!(self, {
            for ((total, &a), &b) in totals.iter_mut().zip(a).zip(b) {
                *total = self.mul_add(a, b, *total);
            }
        });
    }

    /// The first `count` powers of `base`, each at most `H`.
    pub(crate) fn powers(&self, base: I::Vector, count: usize) -> Vec<I::Vector> {
        let mut powers = vec![self.one(); count];
        vectorized!(self, {
            // By doubling, so that the products do not wait for one another.
            let mut step = base;
            for index in 1..count {
                if index.is_power_of_two() && index > 1 {
                    step = self.mul(step, step);
                }
                powers[index] = self.reduce(self.mul(powers[index - (1 << index.ilog2())], step));
            }
        });
        powers
    }

    pub(crate) fn pow(&self, base: I::Vector, exponent: usize) -> I::Vector {
        vectorized!(self, {
            let mut power = self.one();
            for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
                power = self.mul(power, power);
                if exponent >> bit & 1 == 1 {
                    power = self.mul(power, base);
                }
            }
            power
        })
    }

    /// The same power of each value.
    pub(crate) fn each_to_the(&self, values: &[I::Vector], exponent: usize) -> Vec<I::Vector> {
        let mut powers = vec![self.one(); values.len()];
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            let factors = powers.clone();
            self.scale_each(&mut powers, &factors);
            if exponent >> bit & 1 == 1 {
                self.scale_each(&mut powers, values);
            }
        }
        powers
    }

    /// `a^(p - 2)`, with each lane's own exponent.
    pub(crate) fn inverse(&self, a: I::Vector) -> I::Vector {
        vectorized!(self, {
            let (mut result, mut square) = (self.one(), a);
            for bit in 0..48 {
                let chosen = self.isa.vector(|lane| ((self.primes[lane] - 2) >> bit & 1) as i64);
                let factor = self.isa.add(self.mul(chosen, square), self.isa.sub(self.one(), chosen));
                (result, square) = (self.mul(result, factor), self.mul(square, square));
            }
            result
        })
    }

    /// `1/power`. Every prime is 1 modulo `power`, so this is `(1 - p)/power`.
    pub(crate) fn inverse_power_of_two(&self, power: usize) -> I::Vector {
        self.reduce(self.isa.vector(|lane| (1 - self.primes[lane] as i64) >> power.ilog2()))
    }

    /// The inverses of values that are zero nowhere, for the price of one.
    pub(crate) fn inverses(&self, values: &[I::Vector]) -> Vec<I::Vector> {
        let mut inverses = Vec::with_capacity(values.len());
        vectorized!(self, {
            let mut product = self.one();
            for &value in values {
                inverses.push(product);
                product = self.mul(product, value);
            }
            product = self.inverse(product);
            for (inverse, &value) in inverses.iter_mut().zip(values).rev() {
                (*inverse, product) = (self.mul(*inverse, product), self.mul(product, value));
            }
        });
        inverses
    }

    /// For `k` up to and including `last`.
    pub(crate) fn factorials(&self, last: usize) -> Factorials<I> {
        let (mut direct, mut inverse) = (vec![self.one(); last + 1], vec![self.one(); last + 1]);
        vectorized!(self, {
            for k in 1..=last {
                direct[k] = self.mul(direct[k - 1], self.small(k as i64));
            }
            inverse[last] = self.inverse(direct[last]);
            for k in (1..=last).rev() {
                inverse[k - 1] = self.mul(inverse[k], self.small(k as i64));
            }
        });
        Factorials { direct, inverse }
    }
}
