//! The values of a polynomial, by Horner's rule with powers for the gaps between its terms.

use rug::ops::{Pow, RemRounding};
use rug::{Assign, Integer, Rational};

use super::Polynomial;
use crate::error::Result;
use crate::kernel::{Int, bit_length};
use crate::limits;

/// Longer polynomials are evaluated in halves, since Horner's rule is quadratic in their length.
const HORNER_TERMS: usize = 64;

impl Polynomial {
    pub(crate) fn value_at(&self, point: &Integer) -> Result<Integer> {
        self.check_value(bit_length(point))?;
        if self.shape().len > HORNER_TERMS {
            return Ok(homogeneous(&self.iter().collect::<Vec<_>>(), 0..=self.degree(), point, Integer::ONE));
        }
        let (mut value, mut reached) = (Integer::new(), self.degree());
        for (degree, coefficient) in self.iter() {
            raise(&mut value, point, reached - degree);
            value += &*coefficient.as_integer();
            reached = degree;
        }
        raise(&mut value, point, reached);
        Ok(value)
    }

    pub(crate) fn value_at_rational(&self, point: &Rational) -> Result<Rational> {
        self.check_value(bit_length(point.numer()).max(bit_length(point.denom())))?;
        let terms: Vec<_> = self.iter().collect();
        let above = homogeneous(&terms, 0..=self.degree(), point.numer(), point.denom());
        Ok((above, Integer::from(point.denom().pow(self.degree()))).into())
    }

    /// The least value that is not negative.
    pub(crate) fn value_modulo(&self, point: &Integer, modulus: &Integer) -> Integer {
        let power = |exponent: u32| match exponent {
            1 => point.clone(),
            _ => point.clone().pow_mod(&exponent.into(), modulus).expect("the exponent is not negative"),
        };
        let (mut value, mut reached) = (Integer::new(), self.degree());
        for (degree, coefficient) in self.iter() {
            value = (value * power(reached - degree) + &*coefficient.as_integer()) % modulus;
            reached = degree;
        }
        (value * power(reached)).rem_euc(modulus)
    }

    /// The polynomial whose value is the coefficient of `h^k` in `p(x + h)`.
    pub(crate) fn taylor_coefficient(&self, k: u32) -> Self {
        Self::from_terms(self.terms().map(|mut monomial, value, image| {
            image.assign(Integer::binomial_u(monomial.degree, k));
            *image *= value;
            monomial.degree = monomial.degree.saturating_sub(k);
            monomial
        }))
    }

    fn check_value(&self, point_bits: u64) -> Result<()> {
        let growth = if point_bits > 1 { point_bits as f64 * f64::from(self.degree()) } else { 0.0 };
        limits::check_terms(1.0, growth)
    }
}

/// `value *= base^exponent`
fn raise(value: &mut Integer, base: &Integer, exponent: u32) {
    match exponent {
        0 => {}
        1 => *value *= base,
        _ => *value *= Integer::from(base.pow(exponent)),
    }
}

/// `Σ c·above^(degree - lowest)·below^(highest - degree)`, for descending terms within `degrees`.
fn homogeneous(
    terms: &[(u32, Int<'_>)],
    degrees: std::ops::RangeInclusive<u32>,
    above: &Integer,
    below: &Integer,
) -> Integer {
    let (Some(&(first, coefficient)), Some(&(last, _))) = (terms.first(), terms.last()) else {
        return Integer::new();
    };
    let mut value = match terms.split_at(terms.len() / 2) {
        ([], _) => coefficient.to_integer(),
        (high, low) => {
            homogeneous(high, last..=first, above, below) + homogeneous(low, last..=first, above, below)
        }
    };
    raise(&mut value, above, last - degrees.start());
    raise(&mut value, below, degrees.end() - first);
    value
}
