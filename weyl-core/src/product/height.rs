//! A closer bound on the height of a product, from the largest coefficient of each order in `K` and of each
//! degree in `L`. In powers and published operators, the terms that commuting enlarges most are the smallest.
//! `docs/proofs.md` proves the bound.

use super::Factors;
use super::bounds::Outline;
use crate::kernel::Backend;
use crate::modular::primes;
use crate::rule::Rule;
use crate::terms::{Magnitude, Monomial, Terms};

/// An estimate for one step in a sum below, and for looking at two terms. It is not measured.
const STEP_NANOSECONDS: f64 = 8.0;

/// The bound may take this share of the time that the product is expected to take without it.
const GREATEST_SHARE: f64 = 1.0 / 16.0;

/// Each margin needs the tables of a lift of its own, so their number is bounded. A product of order and
/// degree 100 takes 1.3 times as long without any.
const MOST_MARGINS: usize = 8;

impl Factors<'_> {
    /// With the closer bound, if that is cheap beside so many nanoseconds and could save a batch of primes.
    pub(super) fn with_close_height(mut self, nanoseconds: f64) -> Self {
        let Outline { k, l, growth_bits, bits, .. } = self.outline;
        // A guess at the least that the bound could be, which decides only whether to compute it.
        let spread = (k.bits + l.bits) as f64 - k.mean_bits() - l.mean_bits();
        let hope = ((k.bits + l.bits + growth_bits) as f64 - 3.0 * spread) as u64;
        let batches = |bits: u64| primes::needed_for(bits).div_ceil(Backend::widest().lanes());
        if batches(hope) < batches(bits) && self.is_cheap_beside(nanoseconds) {
            self.outline.bits = self.close_height();
        }
        self
    }

    /// Every coefficient of the product is below two to this power.
    pub(super) fn close_height(self) -> u64 {
        let (orders, degrees) = self.largest();
        let height = match self.outline.rule {
            Rule::Derivative => sum(leibniz_terms(orders, degrees)),
            Rule::Euler => by_substitution(&orders, &degrees),
            Rule::Shift => by_substitution(&degrees, &orders),
            Rule::Dilation(_) | Rule::SymbolicDilation => return self.outline.bits,
        };
        height.bits().min(self.outline.bits)
    }

    /// For a product in `D` and each batch of so many primes, how many of the highest orders, and as many of
    /// the highest degrees, have coefficients that are short enough for the earlier batches. It may be empty.
    pub(super) fn margins(self, lanes: usize, nanoseconds: f64) -> Vec<usize> {
        let batches = primes::needed_for(self.outline.bits).div_ceil(lanes);
        if batches == 1 || !self.is_cheap_beside(nanoseconds) {
            return Vec::new();
        }
        // A term that lies `k` below the highest order or degree has taken at most `k` derivatives.
        let (orders, degrees) = self.largest();
        let partial_sums = leibniz_terms(orders, degrees).scan(Magnitude::ONE, |total, term| {
            *total = *total + term;
            Some(primes::needed_for(total.bits()))
        });
        let (needed, step) = (partial_sums.collect::<Vec<_>>(), batches.div_ceil(MOST_MARGINS));
        let within_reach = &needed[..needed.len() - 1];
        let margin =
            |batch: usize| within_reach.partition_point(|&count| count <= batch / step * step * lanes);
        (0..batches).map(margin).collect()
    }

    fn is_cheap_beside(self, nanoseconds: f64) -> bool {
        let Outline { rule, k, l, .. } = self.outline;
        let in_sums = (k.rows() + l.cols()) as f64 * rule.expansion(self.outline.reach());
        STEP_NANOSECONDS * ((k.len + l.len) as f64 / 2.0 + in_sums) <= GREATEST_SHARE * nanoseconds
    }

    /// Bounds on the coefficients of each order in `K`, and on those of each degree in `L`.
    fn largest(self) -> (Vec<Magnitude>, Vec<Magnitude>) {
        let orders = largest(self.k, self.outline.k.rows(), |monomial| monomial.order);
        (orders, largest(self.l, self.outline.l.cols(), |monomial| monomial.degree))
    }
}

/// For each value of one exponent, a bound on the coefficients that have it.
fn largest(terms: &Terms, count: usize, exponent: impl Fn(Monomial) -> u32) -> Vec<Magnitude> {
    let mut bits = vec![0; count];
    for (monomial, value) in terms.iter() {
        let own = &mut bits[exponent(monomial) as usize];
        *own = value.bits().max(*own);
    }
    bits.into_iter().map(Magnitude::power_of_two).collect()
}

/// `f^(k)(1)·g^(k)(1)/k!` for each `k`, and the polynomials `f` and `g` with these coefficients.
fn leibniz_terms(mut f: Vec<Magnitude>, mut g: Vec<Magnitude>) -> impl Iterator<Item = Magnitude> {
    let mut factorial_inverse = Magnitude::ONE;
    (0..f.len().min(g.len())).map(move |k| {
        let term = sum(f[k..].iter().copied()) * sum(g[k..].iter().copied()) * factorial_inverse;
        for derivative in [&mut f[k..], &mut g[k..]] {
            (0..).zip(derivative).for_each(|(exponent, value)| *value = *value * Magnitude::from(exponent));
        }
        factorial_inverse = factorial_inverse * Magnitude::ratio(1, k as u32 + 1);
        term
    })
}

/// `Σ weights[b]·f(1 + b)`
fn by_substitution(f: &[Magnitude], weights: &[Magnitude]) -> Magnitude {
    sum((1..).zip(weights).map(|(point, &weight): (u32, _)| {
        let horner = |value, coefficient| value * Magnitude::from(point) + coefficient;
        f.iter().rev().copied().reduce(horner).unwrap_or(Magnitude::ONE) * weight
    }))
}

fn sum(terms: impl Iterator<Item = Magnitude>) -> Magnitude {
    terms.reduce(|total, term| total + term).unwrap_or(Magnitude::ONE)
}
