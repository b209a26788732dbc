//! Hensel lifting: from the factors modulo a prime to those modulo a high power of it. A tree splits
//! them in halves, and each step doubles the precision of one split and of its Bézout identity.

use rug::{Assign, Integer};

use super::words::{SmallPrime, Words};
use crate::budget::Pace;
use crate::error::Result;
use crate::polynomial::Polynomial;

/// Polynomials modulo an integer, with the coefficients of least magnitude.
pub(super) struct Modulo(pub(super) Integer);

impl Modulo {
    pub(super) fn reduce(&self, polynomial: &Polynomial) -> Polynomial {
        Polynomial::from_terms(polynomial.terms().map(|monomial, value, image| {
            image.assign(value.clone().div_rem_round(self.0.clone()).1);
            monomial
        }))
    }

    pub(super) fn mul(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        Ok(self.reduce(&a.mul(b)?))
    }

    /// The quotient and the remainder by a monic divisor.
    pub(super) fn div_rem(
        &self,
        dividend: &Polynomial,
        divisor: &Polynomial,
    ) -> Result<(Polynomial, Polynomial)> {
        let (mut rest, divisor, mut pace) =
            (dividend.coefficients()?, divisor.coefficients()?, Pace::default());
        let degree = (divisor.len() - 1).min(rest.len());
        for place in (degree..rest.len()).rev() {
            rest[place] %= &self.0;
            let (lower, digit) = rest[place - degree..=place].split_at_mut(degree);
            lower.iter_mut().zip(&divisor).for_each(|(total, value)| *total -= value * &digit[0]);
            pace.add(degree * self.0.as_limbs().len());
        }
        Ok([&rest[degree..], &rest[..degree]]
            .map(|part| self.reduce(&Polynomial::from_coefficients(part)))
            .into())
    }
}

/// The monic factors of `polynomial` modulo `prime^exponent` that reduce to the given ones.
pub(super) fn lift(
    polynomial: &Polynomial,
    prime: SmallPrime,
    factors: &[Words],
    exponent: u32,
) -> Result<Vec<Polynomial>> {
    let modulo = |exponent: u32| Modulo(Integer::u_pow_u(prime.0 as u32, exponent).into());
    if factors.len() == 1 {
        let whole = modulo(exponent);
        let inverse = polynomial.leading().invert(&whole.0).expect("the prime keeps the degree");
        return Ok(vec![whole.reduce(&polynomial.scaled(&inverse)?)]);
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let monic = right.iter().fold(vec![1], |product, factor| prime.mul(&product, factor));
    let cofactor = prime.div_rem(prime.reduce(polynomial), &monic).0;
    let integers = |words: &Words| {
        Polynomial::from_coefficients(&words.iter().map(|&word| word.into()).collect::<Vec<_>>())
    };
    let (mut inverse, mut monic) = (integers(&prime.inverse_mod(&cofactor, &monic)), integers(&monic));
    let mut exponents: Vec<_> =
        std::iter::successors(Some(exponent), |&exponent| (exponent > 1).then(|| exponent.div_ceil(2)))
            .collect();
    exponents.pop();
    // Newton's method on the factor, with the inverse of its cofactor in place of a derivative.
    for (remaining, &exponent) in exponents.iter().enumerate().rev() {
        let modulo = modulo(exponent);
        let (whole, two) = (modulo.reduce(polynomial), Polynomial::term(&2.into(), 0));
        let error = modulo.div_rem(&whole, &monic)?.1;
        monic = modulo.reduce(&monic.add(&modulo.div_rem(&inverse.mul(&error)?, &monic)?.1));
        if remaining > 0 {
            let cofactor = modulo.div_rem(&modulo.div_rem(&whole, &monic)?.0, &monic)?.1;
            let nearly_one = modulo.div_rem(&inverse.mul(&cofactor)?, &monic)?.1;
            inverse = modulo.div_rem(&inverse.mul(&two.sub(&nearly_one))?, &monic)?.1;
        }
    }
    let cofactor = modulo(exponent).div_rem(polynomial, &monic)?.0;
    Ok([lift(&cofactor, prime, left, exponent)?, lift(&monic, prime, right, exponent)?].concat())
}
