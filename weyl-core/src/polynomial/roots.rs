//! The rational roots of a polynomial: those modulo a small prime, lifted by Newton's method.

use rug::ops::RemRounding;
use rug::{Integer, Rational};

use super::Polynomial;
use crate::budget;
use crate::error::Result;
use crate::kernel::bit_length;

/// A prime modulo which a candidate is tried before its exact value, which may be huge, is computed.
const FILTER_PRIME: u64 = (1 << 61) - 1;

/// A rational root, and how often it is one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Root {
    pub(crate) value: Rational,
    pub(crate) multiplicity: u32,
}

impl Polynomial {
    /// Ascending. The polynomial is not zero.
    pub(crate) fn rational_roots(&self) -> Result<Vec<Root>> {
        let mut roots = Vec::new();
        for factor in self.squarefree_factors()? {
            let root = |value| Root { value, multiplicity: factor.multiplicity };
            roots.extend(simple_roots(&factor.base)?.into_iter().map(root));
        }
        roots.sort();
        Ok(roots)
    }

    /// Every complex root is below `2^bits`: by Fujiwara's bound, it is below twice the largest
    /// `|a_(n-i)/a_n|^(1/i)`.
    pub(crate) fn root_bits(&self) -> u64 {
        let leading_bits = bit_length(&self.leading());
        let lower = self.iter().skip(1).map(|(degree, value)| {
            (value.bits() + 1).saturating_sub(leading_bits).div_ceil(u64::from(self.degree() - degree))
        });
        lower.max().unwrap_or(0) + 1
    }
}

/// The rational roots of a squarefree polynomial that is not constant.
fn simple_roots(polynomial: &Polynomial) -> Result<Vec<Rational>> {
    let leading = polynomial.leading();
    if polynomial.degree() == 1 {
        return Ok(vec![(-polynomial.value_at(&Integer::ZERO)?, leading).into()]);
    }
    let derivative = polynomial.derivative();
    let (prime, residues) = simple_roots_modulo_some_prime(polynomial, &derivative);
    // A root times the leading coefficient is an integer of fewer bits than this.
    let bits = polynomial.root_bits() + bit_length(&leading) + 1;
    let mut roots = Vec::new();
    for residue in residues {
        let (mut root, mut modulus) = (Integer::from(residue), Integer::from(prime));
        while bit_length(&modulus) <= bits {
            budget::checkpoint();
            modulus.square_mut();
            let slope =
                derivative.value_modulo(&root, &modulus).invert(&modulus).expect("the root is simple");
            let step = polynomial.value_modulo(&root, &modulus) * slope;
            root = (root - step).rem_euc(&modulus);
        }
        let candidate = Rational::from(((root * &leading).div_rem_round(modulus).1, &leading));
        if passes_filter(polynomial, &candidate) && polynomial.value_at_rational(&candidate)?.is_zero() {
            roots.push(candidate);
        }
    }
    Ok(roots)
}

fn passes_filter(polynomial: &Polynomial, candidate: &Rational) -> bool {
    let prime = Integer::from(FILTER_PRIME);
    let Ok(inverse) = candidate.denom().clone().invert(&prime) else { return true };
    polynomial.value_modulo(&(inverse * candidate.numer() % &prime), &prime).is_zero()
}

/// A prime that keeps the degree and gives no multiple root, and the roots modulo it. Only the
/// finitely many that divide the leading coefficient or the discriminant fail.
fn simple_roots_modulo_some_prime(polynomial: &Polynomial, derivative: &Polynomial) -> (u32, Vec<u32>) {
    // By Descartes' rule there are at most so many real roots. Above its square they rarely collide.
    let most_roots = u64::from(polynomial.degree()).min(2 * polynomial.shape().len as u64);
    let mut prime = most_roots as u32;
    loop {
        budget::checkpoint();
        let leap = if u64::from(prime) < most_roots * most_roots { prime / 4 } else { 0 };
        prime = Integer::from(prime + leap).next_prime().to_u32_wrapping();
        if polynomial.leading().is_divisible_u(prime) {
            continue;
        }
        let [values, slopes] = [polynomial, derivative].map(|each| WordTerms::new(each, prime));
        let roots = (0..prime).filter(|&point| values.at(point) == 0);
        if let Some(simple) = roots.map(|root| (slopes.at(root) != 0).then_some(root)).collect() {
            return (prime, simple);
        }
    }
}

/// A polynomial modulo a small prime: each coefficient, with the gap down to the next degree.
struct WordTerms {
    prime: u64,
    terms: Vec<(u64, u32)>,
}

impl WordTerms {
    fn new(polynomial: &Polynomial, prime: u32) -> Self {
        let next_degrees = polynomial.iter().skip(1).map(|(degree, _)| degree).chain([0]);
        let terms = polynomial.iter().zip(next_degrees);
        let terms =
            terms.map(|((degree, value), next)| (value.as_integer().mod_u(prime).into(), degree - next));
        Self { prime: prime.into(), terms: terms.collect() }
    }

    fn at(&self, point: u32) -> u64 {
        let mut value = 0;
        for &(coefficient, gap) in &self.terms {
            value = (value + coefficient) % self.prime;
            let (mut square, mut exponent) = (u64::from(point), gap);
            while exponent > 0 {
                value = if exponent % 2 == 1 { value * square % self.prime } else { value };
                exponent /= 2;
                square = if exponent > 0 { square * square % self.prime } else { square };
            }
        }
        value
    }
}
