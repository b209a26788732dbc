//! Rational reconstruction: the short fraction that a residue stands for, in quasi-linear time.
//!
//! In Euclid's algorithm on the modulus and the residue, a fraction that is much shorter than the
//! modulus shows as a huge quotient (Monagan's maximal quotient method). The steps up to it are found
//! from leading bits alone, recursively, as in the half-gcd of Knuth and Schönhage. Every step is
//! unimodular, so a wrong one can cost time but never the congruence.

use rug::{Complete, Integer};

use crate::kernel::bit_length;

/// A residue passes for an integer or a fraction if that is this many bits shorter than the modulus.
pub(super) const MARGIN_BITS: u64 = 40;

/// The leading bits keep so many more than their steps use up, so that they show a huge quotient.
const GUARD_BITS: u64 = 128;

/// Shorter reductions are done a machine word at a time, which is quicker up to about here.
const RECURSIVE_BITS: u64 = 1024;

/// Two numbers, the larger first, each as a combination of the two that they started as.
struct Pair {
    values: [Integer; 2],
    combinations: [[Integer; 2]; 2],
}

/// The denominator of a fraction with this residue whose two parts together are shorter than the
/// modulus by the margin.
pub(super) fn denominator(residue: Integer, modulus: &Integer) -> Option<Integer> {
    let most_bits = bit_length(modulus) - MARGIN_BITS;
    let mut pair = Pair::new([modulus.clone(), residue.abs()]);
    loop {
        pair.reduce_to(0);
        let (numerator, denominator) = (&pair.values[1], &pair.combinations[1][1]);
        if bit_length(numerator) + bit_length(denominator) <= most_bits {
            // One that shares a prime with the modulus would wipe out residues instead of scaling them.
            return (denominator.gcd_ref(modulus).complete() == 1).then(|| denominator.abs_ref().complete());
        }
        if numerator.is_zero() {
            return None;
        }
        pair.divide();
    }
}

impl Pair {
    fn new(values: [Integer; 2]) -> Self {
        Self { values, combinations: [[1.into(), 0.into()], [0.into(), 1.into()]] }
    }

    /// Takes steps until the smaller value has at most `target` bits, or the next quotient is huge.
    fn reduce_to(&mut self, target: u64) {
        loop {
            let [larger, smaller] = self.values.each_ref().map(bit_length);
            if smaller <= target || larger - smaller + 2 >= MARGIN_BITS {
                return;
            }
            let dropped = (larger - target).min(larger / 4);
            let steps = if dropped >= RECURSIVE_BITS {
                let mut leading = Self::new(self.leading(2 * dropped + GUARD_BITS));
                leading.reduce_to(dropped + GUARD_BITS);
                leading.combinations
            } else {
                word_steps(self.leading(62).map(|value| value.to_i64_wrapping()))
            };
            self.apply(&steps);
            if bit_length(&self.values[0]) >= larger && bit_length(&self.values[1]) >= smaller {
                self.divide();
            }
        }
    }

    /// Both values, cut off where the larger has so many bits left.
    fn leading(&self, bits: u64) -> [Integer; 2] {
        let shift = bit_length(&self.values[0]).saturating_sub(bits) as usize;
        self.values.each_ref().map(|value| (value >> shift).complete())
    }

    /// One step of Euclid's algorithm.
    fn divide(&mut self) {
        let quotient = (&self.values[0] / &self.values[1]).complete();
        self.apply(&[[0.into(), 1.into()], [1.into(), -quotient]]);
    }

    fn apply(&mut self, steps: &[[Integer; 2]; 2]) {
        let combine = |row: &[Integer; 2], first: &Integer, second: &Integer| {
            (&row[0] * first).complete() + &row[1] * second
        };
        self.values = steps.each_ref().map(|row| combine(row, &self.values[0], &self.values[1]));
        let [first, second] = &self.combinations;
        self.combinations =
            steps.each_ref().map(|row| [0, 1].map(|col| combine(row, &first[col], &second[col])));
        for (value, combination) in self.values.iter_mut().zip(&mut self.combinations) {
            if value.is_negative() {
                std::iter::once(value).chain(combination).for_each(|part| *part *= -1);
            }
        }
        if self.values[0] < self.values[1] {
            self.values.swap(0, 1);
            self.combinations.swap(0, 1);
        }
    }
}

/// Lehmer's method: the steps that two leading words determine.
fn word_steps([mut larger, mut smaller]: [i64; 2]) -> [[Integer; 2]; 2] {
    let (mut first, mut second) = ([1i64, 0], [0i64, 1]);
    while smaller >> 34 > 0 {
        let quotient = larger / smaller;
        (larger, smaller) = (smaller, larger % smaller);
        (first, second) = (second, [0, 1].map(|col| first[col] - quotient * second[col]));
    }
    [first, second].map(|row| row.map(Integer::from))
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::*;

    #[test]
    fn balanced_and_lopsided_fractions_are_recovered_and_long_ones_are_not() {
        let modulus = Integer::from(7).pow(12_000);
        for (threes, fives) in
            [(1, 1), (10_000, 7_000), (21_000, 3), (2, 14_400), (700, 600), (12_000, 8_000)]
        {
            let (above, below) = (Integer::from(3).pow(threes), Integer::from(5).pow(fives));
            let is_short = bit_length(&above) + bit_length(&below) + MARGIN_BITS <= bit_length(&modulus);
            let residue = above * below.clone().invert(&modulus).unwrap() % &modulus;
            assert!(denominator(residue, &modulus) == is_short.then_some(below), "{threes}, {fives}");
        }
    }
}
