//! Which factors modulo a prime power belong together, by van Hoeij's method.
//!
//! For a true factor `g` of `f`, the polynomial `f·g'/g` has small integer coefficients, and it is the sum
//! of the same for the modular factors of `g`. So the vector of zeros and ones that chooses those is short
//! in a lattice that records such sums, and lattice reduction finds it in polynomial time.

use std::collections::BTreeMap;

use rug::Integer;

use super::lattice::Lattice;
use crate::polynomial::Polynomial;

/// A column holds so many bits of each fraction, which leaves room in the 53 of a double.
pub(super) const COLUMN_BITS: u64 = 30;

/// A lattice that contains the choice vector of every true factor, followed by its small sums.
pub(super) struct Knapsack {
    lattice: Lattice,
    count: usize,
    /// What a choice counts for, so that the choices and a column weigh about the same.
    weight: i64,
}

impl Knapsack {
    pub(super) fn new(count: usize) -> Self {
        let weight = 2 * count.isqrt() as i64;
        let unit = |index: usize| (0..count).map(|other| weight * i64::from(other == index)).collect();
        Self { lattice: Lattice { basis: (0..count).map(unit).collect() }, count, weight }
    }

    /// Takes in one residue for each modular factor. For a true factor they must add up to at most
    /// `modulus/2^COLUMN_BITS`. Returns whether that was any news.
    pub(super) fn learn(&mut self, residues: impl Iterator<Item = Integer>, modulus: &Integer) -> bool {
        let fractions: Vec<i128> = residues
            .map(|residue| {
                (residue << COLUMN_BITS as u32).div_rem_round(modulus.clone()).0.to_i128_wrapping()
            })
            .collect();
        let sum = |vector: &Vec<i64>| {
            let sum: i128 = vector
                .iter()
                .zip(&fractions)
                .map(|(&choice, fraction)| i128::from(choice / self.weight) * fraction)
                .sum();
            ((sum + (1 << (COLUMN_BITS - 1))).rem_euclid(1 << COLUMN_BITS) - (1 << (COLUMN_BITS - 1))) as i64
        };
        let (sums, basis): (Vec<_>, _) =
            (self.lattice.basis.iter().map(sum).collect(), &mut self.lattice.basis);
        // Each fraction is rounded by at most a half.
        let most = self.count as u64 / 2 + 2;
        if sums.iter().all(|sum| sum.unsigned_abs() <= 16 * most) {
            return false;
        }
        basis.iter_mut().zip(sums).for_each(|(vector, sum)| vector.push(sum));
        let len = basis[0].len();
        basis.insert(0, (1..=len).map(|place| i64::from(place == len) << COLUMN_BITS).collect());
        let bound =
            (self.weight * self.weight) as u64 * self.count as u64 + (len - self.count) as u64 * most * most;
        self.lattice.keep_short_vectors(bound);
        true
    }

    /// The classes of modular factors that no vector of the lattice tells apart, once there could be
    /// one for each true factor. Every true factor is a union of classes.
    pub(super) fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes = BTreeMap::<Vec<i64>, Vec<usize>>::new();
        for index in 0..self.count {
            classes
                .entry(self.lattice.basis.iter().map(|vector| vector[index]).collect())
                .or_default()
                .push(index);
        }
        (classes.len() <= self.lattice.basis.len()).then(|| classes.into_values().collect())
    }
}

/// For each degree `j`, a number of bits that holds the coefficient of `x^j` in `f·g'/g` for every factor `g`.
///
/// That is a sum over roots `α` of `Σ f_i·α^(i-j-1)`, taken over `i > j`, or equally, but for its sign, over
/// `i ≤ j`. For any radius, one of the two has no term above the largest `|f_i|·radius^(i-j-1)`.
pub(super) fn coefficient_bits(polynomial: &Polynomial) -> Vec<u64> {
    /// The radius is a power of two with an exponent in these fractions.
    const STEPS: i64 = 64;
    let sizes: Vec<_> =
        polynomial.iter().map(|(degree, value)| (i64::from(degree), STEPS * value.bits() as i64)).collect();
    let (reach, count_bits) =
        (STEPS * (polynomial.shape().bits as i64 + 1), u64::from(polynomial.degree().ilog2()) + 2);
    let at_degree = |j: i64| {
        let largest =
            |radius: i64| sizes.iter().map(|(i, size)| size + radius * (i - j - 1)).max().unwrap_or(0);
        // The function is convex, so bisection finds its least value.
        let (mut low, mut high) = (-reach, reach);
        while low < high {
            let middle = (low + high) >> 1;
            if largest(middle) <= largest(middle + 1) { high = middle } else { low = middle + 1 }
        }
        (largest(low).max(0) as u64).div_ceil(STEPS as u64) + 2 * count_bits
    };
    (0..i64::from(polynomial.degree())).map(at_degree).collect()
}
