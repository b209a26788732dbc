//! The factors modulo a small prime, by Berlekamp's algorithm: the polynomials with `v^p = v` form a
//! space with one dimension for each factor, and each of them is a constant modulo every factor.

use super::words::{SmallPrime, Words, add_multiple};
use crate::budget;
use crate::modular::arbitrary_weight;

/// A monic squarefree polynomial, with a basis of that space.
pub(super) struct Berlekamp {
    pub(super) prime: SmallPrime,
    polynomial: Words,
    fixed: Vec<Words>,
}

impl Berlekamp {
    pub(super) fn new(prime: SmallPrime, polynomial: Words) -> Self {
        let (degree, frobenius) = (polynomial.len() - 1, prime.pow_mod(&[0, 1], prime.0, &polynomial));
        let (mut power, mut echelon, mut fixed) = (vec![1], Vec::<(usize, Words)>::new(), Vec::new());
        for index in 0..degree {
            budget::pass(degree * degree);
            // `x^(p·index) - x^index`, followed by a record of the rows that it is made of.
            let mut row = power.clone();
            row.resize(degree + index + 1, 0);
            row[index] += prime.0 - 1;
            row[degree + index] = 1;
            for (pivot, earlier) in &echelon {
                let factor = row[*pivot] % prime.0;
                add_multiple(&mut row[*pivot..], &earlier[*pivot..], prime.0 - factor);
            }
            let row = prime.trimmed(row);
            match row[..degree].iter().position(|&entry| entry != 0) {
                Some(pivot) => echelon.push((pivot, prime.scaled(&row, prime.inverse(row[pivot])))),
                None => fixed.push(row[degree..].to_vec()),
            }
            power = prime.div_rem(prime.mul(&frobenius, &power), &polynomial).1;
        }
        Self { prime, polynomial, fixed }
    }

    pub(super) fn count(&self) -> usize {
        self.fixed.len()
    }

    /// The monic irreducible factors. An arbitrary `v` is a square modulo about half of them.
    pub(super) fn factors(&self) -> Vec<Words> {
        let (prime, mut factors) = (self.prime, vec![self.polynomial.clone()]);
        for round in 0.. {
            if factors.len() == self.count() {
                break;
            }
            let mut sum = vec![0; self.polynomial.len()];
            for (index, vector) in self.fixed.iter().enumerate() {
                add_multiple(&mut sum, vector, arbitrary_weight(round, index) as u64 % prime.0);
            }
            let split = |factor: Words| {
                let character = prime.pow_mod(&prime.div_rem(sum.clone(), &factor).1, prime.0 / 2, &factor);
                let part = prime.gcd(factor.clone(), prime.sub(&character, &[1]));
                [prime.div_rem(factor, &part).0, part]
            };
            factors = factors.into_iter().flat_map(split).filter(|factor| factor.len() > 1).collect();
        }
        factors
    }
}
