//! The commutation rules: all that tells one ring from another.

use std::fmt;

use rug::ops::Pow;
use rug::{Complete, Integer, Rational};
use weyl_syntax::Ring;

use crate::error::{Error, ErrorKind, Result};
use crate::terms::{Magnitude, Monomial, Terms};

/// How a generator `G` passes the variable.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rule<'a> {
    Derivative,
    Euler,
    Shift,
    Dilation(&'a Rational),
    /// The ratio is the parameter `q`. Products of operators with parameters deal with this themselves, so
    /// the engine below them never meets it.
    SymbolicDilation,
}

/// The `q` of `Q*x = q*x*Q`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Ratio {
    Number(Rational),
    Symbolic,
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Self::Number(number) = self { number.fmt(f) } else { f.write_str("q") }
    }
}

/// Past this many terms, the growth of `D^i·x^b` is bounded in closed form instead of summed.
const SUMMED_GROWTH: u32 = 100_000;

/// The ratio of an operation on two operators, each of which may have none.
pub(crate) fn common_ratio<'a>(a: Option<&'a Ratio>, b: Option<&'a Ratio>) -> Result<Option<&'a Ratio>> {
    match (a, b) {
        (Some(a), Some(b)) if a != b => Err(Error::new(
            ErrorKind::RingMismatch,
            format!("operators with q = {a} and q = {b} do not combine"),
        )),
        _ => Ok(a.or(b)),
    }
}

pub(crate) fn checked_ratio(ratio: Rational) -> Result<Ratio> {
    if ratio.is_zero() {
        Err(Error::domain("the ratio `q` must be a number other than zero"))
    } else {
        Ok(Ratio::Number(ratio))
    }
}

impl<'a> Rule<'a> {
    /// With no ratio `Q` does not occur, and any will do.
    pub(crate) fn of(ring: Ring, ratio: Option<&'a Ratio>) -> Self {
        match ring {
            Ring::Derivative => Self::Derivative,
            Ring::Euler => Self::Euler,
            Ring::Shift => Self::Shift,
            Ring::Dilation => match ratio {
                Some(Ratio::Number(ratio)) => Self::Dilation(ratio),
                Some(Ratio::Symbolic) => Self::SymbolicDilation,
                None => Rule::COMMUTATIVE,
            },
        }
    }

    pub(crate) const COMMUTATIVE: Rule<'static> = Rule::Dilation(Rational::ONE);

    /// Whether the generator is a derivation, as `D` and `θ` are, and not a substitution.
    pub(crate) fn is_differential(self) -> bool {
        matches!(self, Self::Derivative | Self::Euler)
    }

    /// The operator whose solutions are the constants.
    pub(crate) fn annihilator_of_one(self) -> Terms {
        let generator = Terms::generator_power(1);
        if self.is_differential() { generator } else { generator.sub(&Terms::one()) }
    }

    /// The rule under which `τ(K·L) = τ(L)·τ(K)`.
    pub(crate) fn transposed_if(self, condition: bool) -> Self {
        match self {
            Self::Euler if condition => Self::Shift,
            Self::Shift if condition => Self::Euler,
            _ => self,
        }
    }

    /// What makes `G^i·x^b` integral for every `(i, b)` up to `reach`.
    pub(crate) fn denominator(self, reach: Monomial) -> Integer {
        match self {
            Self::Dilation(ratio) => power(ratio.denom(), crossings(reach)),
            _ => Integer::from(1),
        }
    }

    /// Hands over the terms of `G^i·x^b` times [`Self::denominator`], where `swapped` is `(i, b)`.
    pub(crate) fn commute(
        self,
        swapped: Monomial,
        reach: Monomial,
        mut term: impl FnMut(Monomial, &Integer),
    ) {
        let Monomial { order: i, degree: b } = swapped;
        let mut coefficient = Integer::from(1);
        // Each is `Σ C(n,k)·factor(0)⋯factor(k-1)·monomial(k)`.
        let mut binomial_sum = |n: u32, factor: &dyn Fn(u32) -> u32, monomial: &dyn Fn(u32) -> Monomial| {
            for k in 0..=n {
                term(monomial(k), &coefficient);
                coefficient *= u64::from(n - k) * u64::from(factor(k));
                coefficient.div_exact_u_mut(k + 1);
                if coefficient.is_zero() {
                    break;
                }
            }
        };
        match self {
            Self::Derivative => binomial_sum(i, &|k| b - k, &|k| Monomial::new(i - k, b - k)),
            Self::Euler => binomial_sum(i, &|_| b, &|k| Monomial::new(i - k, b)),
            Self::Shift => binomial_sum(b, &|_| i, &|k| Monomial::new(i, b - k)),
            Self::SymbolicDilation => unreachable!("the engine has no parameters"),
            Self::Dilation(ratio) => {
                let spare = crossings(reach) - crossings(swapped);
                term(swapped, &(power(ratio.numer(), crossings(swapped)) * power(ratio.denom(), spare)));
            }
        }
    }

    /// The most terms that [`Self::commute`] gives up to `reach`.
    pub(crate) fn expansion(self, reach: Monomial) -> f64 {
        let extra = match self {
            _ if crossings(reach) == 0 => 0,
            Self::Derivative => reach.order.min(reach.degree),
            Self::Euler => reach.order,
            Self::Shift => reach.degree,
            Self::Dilation(_) | Self::SymbolicDilation => 0,
        };
        f64::from(extra) + 1.0
    }

    /// At least the sum over `k` of the largest `k`-th coefficient that [`Self::commute`] gives.
    pub(crate) fn growth(self, reach: Monomial) -> Magnitude {
        let Monomial { order: i, degree: b } = reach;
        let binomial =
            |base: u32, exponent: u32| Magnitude::from(base.saturating_add(1)).pow(exponent.into());
        match self {
            Self::Derivative if i.min(b) > SUMMED_GROWTH => binomial(i.max(b), i.min(b)),
            Self::Derivative => (0..i.min(b)).rev().fold(Magnitude::ONE, |rest, k| {
                Magnitude::ONE + rest * Magnitude::ratio(u64::from(i - k) * u64::from(b - k), k + 1)
            }),
            Self::SymbolicDilation => Magnitude::ONE,
            Self::Euler => binomial(b, i),
            Self::Shift => binomial(i, b),
            Self::Dilation(ratio) => {
                let (u, v) = (ratio.numer(), ratio.denom());
                Magnitude::of(if u.cmp_abs(v).is_gt() { u } else { v }.into()).pow(crossings(reach))
            }
        }
    }
}

/// How often a generator passes a variable in `G^order·x^degree`.
fn crossings(swapped: Monomial) -> u64 {
    u64::from(swapped.order) * u64::from(swapped.degree)
}

/// `base^exponent`, in two steps since GMP takes exponents of 32 bits. Longer ones do pass the size
/// limit if the base is 1 or -1.
fn power(base: &Integer, exponent: u64) -> Integer {
    let (high, low) = ((exponent >> 31) as u32, exponent as u32 & (u32::MAX >> 1));
    let result = base.pow(low).complete();
    if high == 0 { result } else { result * base.pow(high).complete().pow(1u32 << 31) }
}
