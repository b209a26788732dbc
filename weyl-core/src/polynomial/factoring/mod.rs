//! The irreducible factors of a polynomial over Q: those modulo a small prime by [`berlekamp`], lifted by
//! [`hensel`], and grouped by a [`knapsack`] lattice.

mod berlekamp;
mod hensel;
mod knapsack;
mod lattice;
mod words;

use rug::Integer;

use super::Polynomial;
use super::squarefree::Power;
use crate::balanced::balanced;
use crate::error::Result;
use crate::kernel::bit_length;
use crate::limits;
use berlekamp::Berlekamp;
use hensel::Modulo;
use knapsack::{COLUMN_BITS, Knapsack, coefficient_bits};
use words::SmallPrime;

/// Of so many primes, the one with the fewest factors is taken.
const PRIMES_TRIED: usize = 3;

impl Polynomial {
    /// The primitive irreducible factors, by ascending degree. The polynomial is not zero.
    pub(crate) fn irreducible_factors(&self) -> Result<Vec<Power>> {
        let mut factors = Vec::new();
        for Power { mut base, multiplicity } in self.squarefree_factors()? {
            while base.degree() > 0 {
                for found in some_factors(&base)? {
                    base = base.divided_exactly(&found)?;
                    factors.push(Power { base: found, multiplicity });
                }
            }
        }
        factors.sort_by_cached_key(|factor| {
            (
                factor.base.degree(),
                factor.base.iter().map(|(degree, value)| (value.to_integer(), degree)).collect::<Vec<_>>(),
            )
        });
        Ok(factors)
    }
}

/// At least one irreducible factor of a primitive squarefree polynomial that is `x` or not a multiple of it.
fn some_factors(polynomial: &Polynomial) -> Result<Vec<Polynomial>> {
    if polynomial.degree() == 1 {
        return Ok(vec![polynomial.clone()]);
    }
    limits::check_bytes(f64::from(polynomial.degree()).powi(2) * 16.0)?;
    let berlekamp = best_prime(polynomial)?;
    if berlekamp.count() == 1 {
        return Ok(vec![polynomial.clone()]);
    }
    let (prime, modular) = (berlekamp.prime, berlekamp.factors());
    let mut bounds: Vec<_> = coefficient_bits(polynomial).into_iter().zip(0..).collect();
    bounds.sort_unstable();
    let (mut knapsack, mut tried) = (Knapsack::new(modular.len()), None);
    let mut bits = bounds[0].0.max(bit_length(&polynomial.leading())) + 4 * COLUMN_BITS;
    loop {
        limits::check_terms(f64::from(polynomial.degree()) * modular.len() as f64, bits as f64)?;
        let exponent = (bits / u64::from(prime.0.ilog2()) + 1) as u32;
        let modulo = Modulo(Integer::u_pow_u(prime.0 as u32, exponent).into());
        let lifted = hensel::lift(polynomial, prime, &modular, exponent)?;
        let sum = |factor: &Polynomial| {
            modulo.mul(&modulo.div_rem(polynomial, factor)?.0, &factor.derivative())?.coefficients()
        };
        let sums = lifted.iter().map(sum).collect::<Result<Vec<_>>>()?;
        // A coefficient that is far below the modulus stays small if it is shifted, and so fills several columns.
        let spare = bit_length(&modulo.0) - 1 - COLUMN_BITS;
        let mut columns = bounds.iter().flat_map(|&(bound, degree)| {
            (0..spare.saturating_sub(bound)).step_by(COLUMN_BITS as usize).map(move |shift| (degree, shift))
        });
        loop {
            let classes = knapsack
                .classes()
                .filter(|classes| tried.replace((classes.len(), bits)) != Some((classes.len(), bits)));
            let found = true_factors(polynomial, &classes.unwrap_or_default(), &lifted, &modulo)?;
            if !found.is_empty() {
                return Ok(found);
            }
            let is_news = |(degree, shift): (usize, u64)| {
                let shifted = sums
                    .iter()
                    .map(|sum| (sum.get(degree).cloned().unwrap_or_default() << shift as usize) % &modulo.0);
                knapsack.learn(shifted, &modulo.0)
            };
            if !columns.any(is_news) {
                break;
            }
        }
        bits *= 2;
    }
}

/// A prime that keeps the degree and gives no multiple factor.
fn best_prime(polynomial: &Polynomial) -> Result<Berlekamp> {
    let derivative = polynomial.derivative();
    let primes =
        std::iter::successors(Some(Integer::from(11)), |last| Some((last.clone() * 9u8 / 8u8).next_prime()));
    let reduced = primes
        .map_while(|prime| prime.to_u64().filter(|&prime| prime < 1 << 20))
        .map(SmallPrime)
        .filter_map(|prime| {
            let words =
                Some(prime.reduce(polynomial)).filter(|words| words.len() == polynomial.shape().cols())?;
            (prime.gcd(words.clone(), prime.reduce(&derivative)).len() == 1)
                .then(|| Berlekamp::new(prime, prime.monic(&words)))
        });
    let best = reduced.take(PRIMES_TRIED).min_by_key(Berlekamp::count);
    best.ok_or_else(|| {
        limits::exceeded("every prime up to the limit of 2^20 that was tried divides the discriminant")
    })
}

/// The classes that are true factors. Each is irreducible, since every factor is a union of classes.
fn true_factors(
    polynomial: &Polynomial,
    classes: &[Vec<usize>],
    lifted: &[Polynomial],
    modulo: &Modulo,
) -> Result<Vec<Polynomial>> {
    if classes.len() == 1 {
        return Ok(vec![polynomial.clone()]);
    }
    let (constant, mut found) = (polynomial.value_at(&Integer::ZERO)?, Vec::new());
    for class in classes {
        let factors = class
            .iter()
            .map(|&index| Ok(lifted[index].clone()))
            .chain([Ok(Polynomial::term(&polynomial.leading(), 0))]);
        let candidate = balanced(factors, |a, b| modulo.mul(a, b))?.unwrap_or_default().primitive();
        if constant.is_divisible(&candidate.value_at(&Integer::ZERO)?)
            && polynomial.divided_by(&candidate)?.is_some()
        {
            found.push(candidate);
        }
    }
    // If all but one are factors, then so is that one, however large its coefficients are.
    if found.len() + 1 == classes.len() {
        found.push(found.iter().try_fold(polynomial.clone(), |rest, factor| rest.divided_exactly(factor))?);
    }
    Ok(found)
}
