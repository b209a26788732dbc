//! The product of operators. This file only chooses; each algorithm has a file of its own.

mod blocks;
mod bounds;
#[cfg(any(test, feature = "tuning"))]
pub(crate) mod calibration;
mod cost;
mod graded;
mod grading;
mod growth;
mod height;
mod hermite;
mod kronecker;
mod naive;
mod normal_order;
mod plan;
mod power;
mod reflection;
mod route;
mod schoolbook;
mod size;
mod stirling;
mod strided;
mod takayama;
mod twisted;
mod uneven;
mod words;

pub(crate) use growth::Growth;
pub(crate) use normal_order::normal_order;
pub(crate) use power::power;

use crate::error::Result;
use crate::kernel::{Backend, bit_length};
use crate::limits;
use crate::modular::primes;
use crate::rule::Rule;
use crate::terms::{Monomial, RationalTerms, Terms};
use bounds::Outline;
use cost::{COSTS, Costs};
use grading::GradedShape;
use plan::Plan;

/// Operands that fill more of their arrays than this have no structure that is worth a search.
const DENSE_SHARE: f64 = 0.6;

/// A way to multiply. Each is exact on every input, and they differ only in time and memory.
///
/// The costs count operations on coefficients, for order `r` and degree `d`, with `n` the smaller
/// and `N` the larger. An algorithm whose dense arrays would pass the [size limit](crate::size_limit)
/// hands over to `Auto`.
///
/// ```
/// use weyl::{Algorithm, Operator};
///
/// let l: Operator = "x^2*D^3 + 5*D".parse()?;
/// assert_eq!(l.mul_with(&l, Algorithm::Hermite), l.mul_with(&l, Algorithm::Naive));
/// # Ok::<(), weyl::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Whichever a cost model expects to be fastest. `*` and `pow` use this.
    #[default]
    Auto,
    /// The Leibniz rule, term by term: `O(n³·N²)`.
    Naive,
    /// A sum of commutative products: `O(n²·N·log N)`.
    Takayama,
    /// Van der Hoeven's evaluation at powers of `x`, and one banded matrix product: `O(n·N²)`.
    Square,
    /// Evaluation at `x^k·e^(αx)`, block products and Hermite interpolation: `O(n·N·(n + log N))`.
    Hermite,
    /// `Hermite`, between the reflection φ and its inverse if the degree is above the order.
    Reflection,
}

/// The two operands of `K·L`, neither of them zero.
#[derive(Clone, Copy)]
struct Factors<'a> {
    k: &'a Terms,
    l: &'a Terms,
    outline: Outline<'a>,
}

type Estimate = fn(&Costs, Outline<'_>) -> f64;
type Multiply = fn(Factors<'_>) -> Terms;

/// The algorithms that need no primes.
const OVER_INTEGERS: [(Estimate, Multiply); 4] = [
    (Costs::words, words::multiply),
    (Costs::schoolbook, schoolbook::multiply),
    (Costs::kronecker, kronecker::multiply),
    (Costs::naive, |Factors { k, l, outline }| naive::multiply(outline.rule, k, l, outline.reach())),
];

/// `K·L` over the rationals.
pub(crate) fn rational(
    rule: Rule<'_>,
    k: &RationalTerms,
    l: &RationalTerms,
    algorithm: Algorithm,
) -> Result<RationalTerms> {
    if let Some(scalar) = k.as_constant() {
        return l.scaled(&scalar);
    }
    if let Some(scalar) = l.as_constant() {
        return k.scaled(&scalar);
    }
    let (k, l) = (k.cleared()?, l.cleared()?);
    limits::check_terms(1.0, (bit_length(&k.denominator) + bit_length(&l.denominator)) as f64)?;
    let numerators = integral(rule, &k.numerators, &l.numerators, algorithm)?;
    if *k.denominator == 1 && *l.denominator == 1 && !matches!(rule, Rule::Dilation(_)) {
        return Ok(numerators.into());
    }
    let denominator =
        rule.denominator(reach(&k.numerators, &l.numerators)) * &*k.denominator * &*l.denominator;
    Ok(RationalTerms::quotient(numerators, denominator))
}

/// `K·L`, times the rule's denominator for the order of `K` and the degree of `L`.
pub(crate) fn integral(rule: Rule<'_>, k: &Terms, l: &Terms, algorithm: Algorithm) -> Result<Terms> {
    if k.is_zero() || l.is_zero() {
        return Ok(Terms::default());
    }
    limits::exponent(u64::from(k.order()) + u64::from(l.order()))?;
    limits::exponent(u64::from(k.degree()) + u64::from(l.degree()))?;
    let factors = Factors { k, l, outline: Outline::new(rule, k.shape(), l.shape()) };
    let forced = match algorithm {
        Algorithm::Auto => None,
        _ if !factors.certainly_fits() => None,
        Algorithm::Naive => Some(naive::multiply(factors.outline.rule, k, l, reach(k, l))),
        _ => Plan::cheapest(factors.outline, algorithm).map(|plan| plan.run(factors, factors.backend())),
    };
    forced.map_or_else(|| automatic(factors), Ok)
}

/// By the algorithm with the lowest estimate.
fn automatic(factors: Factors<'_>) -> Result<Terms> {
    let outline = factors.outline;
    let unshifted = outline.transposed_if(outline.rule == Rule::Shift);
    if outline.is_uneven() {
        let whole = COSTS.schoolbook(unshifted) < COSTS.splitting(outline) && factors.check_size().is_ok();
        return if whole {
            Ok(factors.without_shift(schoolbook::multiply))
        } else {
            uneven::multiply(factors)
        };
    }
    factors.check_size()?;
    let (mut integer_cost, mut over_integers) = (f64::INFINITY, OVER_INTEGERS[0].1);
    for (estimate, multiply) in OVER_INTEGERS {
        let nanoseconds =
            if integer_cost > cost::LEAST_TO_COMPARE { estimate(&COSTS, unshifted) } else { break };
        if nanoseconds < integer_cost {
            (integer_cost, over_integers) = (nanoseconds, multiply);
        }
    }
    let modular =
        if integer_cost > cost::LEAST_MODULAR { quicker_than(integer_cost, factors)? } else { None };
    Ok(modular.unwrap_or_else(|| factors.without_shift(over_integers)))
}

/// The product modulo primes, if that is expected to take less than so many nanoseconds.
fn quicker_than(nanoseconds: f64, factors: Factors<'_>) -> Result<Option<Terms>> {
    let is_sparse = [factors.outline.k, factors.outline.l]
        .iter()
        .any(|shape| (shape.len as f64) < DENSE_SHARE * shape.cells());
    if is_sparse && let Some(product) = strided::multiply(factors) {
        return product.map(Some);
    }
    let plan = Plan::cheapest(factors.outline, Algorithm::Auto);
    let dense = plan.map_or(f64::INFINITY, |plan| plan.nanoseconds);
    let graded = (is_sparse && factors.outline.rule == Rule::Derivative)
        .then(|| GradedShape::of(factors))
        .and_then(|shape| Some((shape, COSTS.graded(factors.outline, &shape).filter(|&own| own < dense)?)));
    let least = graded.map_or(dense, |(_, own)| own);
    if cost::with_threads(least) >= nanoseconds {
        return Ok(None);
    }
    let factors = factors.with_close_height(least);
    Ok(match graded {
        Some((shape, _)) => Some(graded::multiply(factors, shape, least, factors.backend())),
        None => plan.map(|plan| plan.run(factors, factors.backend())),
    })
}

/// The highest powers that change places in `K·L`.
fn reach(k: &Terms, l: &Terms) -> Monomial {
    Monomial::new(k.order(), l.degree())
}

impl Factors<'_> {
    fn backend(self) -> Backend {
        Backend::for_primes(primes::needed_for(self.outline.bits))
    }

    /// `S·p(n)` is a Taylor shift, but in the transposed ring `θ·p(x)` has just two terms for each.
    fn without_shift(self, multiply: Multiply) -> Terms {
        if self.outline.rule != Rule::Shift {
            return multiply(self);
        }
        let (k, l) = (self.l.transposed(), self.k.transposed());
        multiply(Factors { k: &k, l: &l, outline: self.outline.transposed_if(true) }).transposed()
    }
}

#[cfg(test)]
mod tests;
