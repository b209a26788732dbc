//! Polynomials modulo one small prime, in machine words. Factoring starts from such a prime, since the
//! lanes of a vector would not agree about the factors.

use crate::budget::Pace;
use crate::polynomial::Polynomial;

/// The coefficients from the constant one up, each below the prime, with no zeros at the end.
pub(super) type Words = Vec<u64>;

/// Below 2^20, so that sums of products need no reduction on the way.
#[derive(Clone, Copy)]
pub(super) struct SmallPrime(pub(super) u64);

impl SmallPrime {
    pub(super) fn reduce(self, polynomial: &Polynomial) -> Words {
        let mut words = vec![0; polynomial.shape().cols()];
        polynomial.iter().for_each(|(degree, value)| {
            words[degree as usize] = value.as_integer().mod_u(self.0 as u32).into()
        });
        self.trimmed(words)
    }

    pub(super) fn trimmed(self, mut words: Words) -> Words {
        words.iter_mut().for_each(|word| *word %= self.0);
        words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1));
        words
    }

    pub(super) fn inverse(self, value: u64) -> u64 {
        let exponent = self.0 - 2;
        (0..20).rev().fold(1, |power, bit| {
            power * power % self.0 * if exponent >> bit & 1 == 1 { value } else { 1 } % self.0
        })
    }

    pub(super) fn scaled(self, words: &[u64], factor: u64) -> Words {
        self.trimmed(words.iter().map(|word| word * factor).collect())
    }

    pub(super) fn monic(self, words: &[u64]) -> Words {
        self.scaled(words, self.inverse(words[words.len() - 1]))
    }

    pub(super) fn sub(self, a: &[u64], b: &[u64]) -> Words {
        let mut difference = a.to_vec();
        difference.resize(a.len().max(b.len()), 0);
        add_multiple(&mut difference, b, self.0 - 1);
        self.trimmed(difference)
    }

    pub(super) fn mul(self, a: &[u64], b: &[u64]) -> Words {
        let mut product = vec![0; a.len() + b.len()];
        a.iter().enumerate().for_each(|(degree, &factor)| add_multiple(&mut product[degree..], b, factor));
        self.trimmed(product)
    }

    /// The quotient and the remainder, by a divisor other than zero.
    pub(super) fn div_rem(self, mut dividend: Words, divisor: &[u64]) -> (Words, Words) {
        let (degree, inverse) = (divisor.len() - 1, self.inverse(divisor[divisor.len() - 1]));
        let (mut quotient, mut pace) = (vec![0; dividend.len().saturating_sub(degree)], Pace::default());
        for (place, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = dividend[place + degree] % self.0 * inverse % self.0;
            add_multiple(&mut dividend[place..], divisor, self.0 - *digit);
            pace.add(degree);
        }
        dividend.truncate(degree);
        (quotient, self.trimmed(dividend))
    }

    pub(super) fn pow_mod(self, base: &[u64], exponent: u64, modulus: &[u64]) -> Words {
        (0..=exponent.ilog2()).rev().fold(vec![1], |power, bit| {
            let square = self.div_rem(self.mul(&power, &power), modulus).1;
            if exponent >> bit & 1 == 1 { self.div_rem(self.mul(&square, base), modulus).1 } else { square }
        })
    }

    /// The monic one. `a` is not zero.
    pub(super) fn gcd(self, mut a: Words, mut b: Words) -> Words {
        while !b.is_empty() {
            (a, b) = (b.clone(), self.div_rem(a, &b).1);
        }
        self.monic(&a)
    }

    /// The inverse of `a` modulo a polynomial that is coprime to it.
    pub(super) fn inverse_mod(self, a: &[u64], modulus: &[u64]) -> Words {
        let (mut earlier, mut later) =
            ((modulus.to_vec(), Vec::new()), (self.div_rem(a.to_vec(), modulus).1, vec![1]));
        while later.0.len() > 1 {
            let (quotient, remainder) = self.div_rem(earlier.0, &later.0);
            let factor = self.sub(&earlier.1, &self.mul(&quotient, &later.1));
            (earlier, later) = (later, (remainder, factor));
        }
        let (constant, factor) = later;
        self.scaled(&factor, self.inverse(constant[0]))
    }
}

/// `totals += factor·addends`, without reduction. The factor and the addends fit in 32 bits.
pub(super) fn add_multiple(totals: &mut [u64], addends: &[u64], factor: u64) {
    let factor = u64::from(factor as u32);
    totals.iter_mut().zip(addends).for_each(|(total, &addend)| *total += factor * u64::from(addend as u32));
}
