//! Products with parameters. They commute with everything, so the engine for operators over Z does all
//! the work: on each pair of parts, or on all of them at once after Kronecker's substitution.

use std::collections::BTreeMap;

use weyl_syntax::EXPONENT_LIMIT;

use super::{Multi, Name, Powers};
use crate::balanced::balanced;
use crate::error::Result;
use crate::integral::Integral;
use crate::limits;
use crate::polynomial::PolynomialOver;
use crate::product::{Algorithm, integral};
use crate::rule::Rule;
use crate::terms::{Monomial, Terms};
use crate::threads::Threads;

/// The time for each pair of parts, for each pair of terms, and for each coefficient of a product after
/// Kronecker's substitution. Only the last decides much on `scripts/bench parameters`: a third of it slows
/// powers of sums by a quarter, and three times it slows the multiple by a fifth.
const PAIR_NANOSECONDS: f64 = 700.0;
const TERM_NANOSECONDS: f64 = 6.0;
const PACKED_NANOSECONDS: f64 = 40.0;

/// `K·L`, times the rule's denominator.
pub(super) fn multiply(rule: Rule<'_>, k: &Multi, l: &Multi, algorithm: Algorithm) -> Result<Multi> {
    let crosses = k.order() > 0 && l.degree() > 0 && rule != Rule::COMMUTATIVE;
    // A text is read one short product after another, so these skip the estimates.
    if let ([(left, a)], [(right, b)], false) = (&k.parts[..], &l.parts[..], crosses) {
        return Ok(Multi::new(vec![(
            left.times(right)?,
            integral(rule_without_crossing(k), a, b, algorithm)?,
        )]));
    }
    let by_pairs = PAIR_NANOSECONDS * (k.parts.len() * l.parts.len()) as f64
        + TERM_NANOSECONDS * k.shape.len as f64 * l.shape.len as f64;
    let rows =
        if crosses { k.shape.rows() as f64 } else { 1.0 } * (k.shape.rows() + l.shape.rows() - 1) as f64;
    let packing = (by_pairs > 20.0 * PAIR_NANOSECONDS).then(|| Packing::new(k, l)).flatten();
    match packing.filter(|packing| PACKED_NANOSECONDS * rows * f64::from(packing.len) < by_pairs) {
        Some(packing) if !crosses => packing.multiply(k, l, algorithm),
        None if !crosses || rule.is_differential() || rule == Rule::Shift => {
            pairwise(rule, k, l, algorithm, by_pairs)
        }
        _ => row_by_row(rule, k, l, algorithm),
    }
}

/// Where no generator passes a variable all rules agree, and that of `D` has the quickest polynomial product.
fn rule_without_crossing(left: &Multi) -> Rule<'static> {
    if left.order() == 0 { Rule::Derivative } else { Rule::COMMUTATIVE }
}

fn pairwise(rule: Rule<'_>, k: &Multi, l: &Multi, algorithm: Algorithm, nanoseconds: f64) -> Result<Multi> {
    let rule = if rule == Rule::SymbolicDilation { Rule::COMMUTATIVE } else { rule };
    let (mut pairs, mut bytes) = (BTreeMap::<Powers, Vec<_>>::new(), 0.0);
    for (left, a) in &k.parts {
        for (right, b) in &l.parts {
            pairs.entry(left.times(right)?).or_default().push((a, b));
        }
        // The list of pairs is the one thing here that no budget sees.
        bytes += l.parts.len() as f64 * 4.0;
        limits::check_bytes(bytes + (pairs.len() * super::BYTES_PER_PART) as f64)?;
    }
    let (monomials, pairs): (Vec<_>, Vec<_>) = pairs.into_iter().rev().unzip();
    let sums = Threads::worth(nanoseconds).map(pairs.len(), |index| {
        Ok(balanced(pairs[index].iter().map(|(a, b)| integral(rule, a, b, algorithm)), |a, b| Ok(a.add(b)))?
            .unwrap_or_default())
    });
    Ok(Multi::new(monomials.into_iter().zip(sums.into_iter().collect::<Result<Vec<_>>>()?).collect()))
}

/// `Σ K_i·(G^i·L)`, in which only products with a polynomial are large.
fn row_by_row(rule: Rule<'_>, k: &Multi, l: &Multi, algorithm: Algorithm) -> Result<Multi> {
    let reach = Monomial::new(k.order(), l.degree());
    let term = |(order, row): (u32, PolynomialOver<Multi>)| {
        let moved = if rule.is_differential() {
            l.try_each(|part| integral(rule, &Terms::generator_power(order), part, algorithm))?
        } else {
            let spare = rule.denominator(Monomial::new(reach.order - order, reach.degree));
            rule.twisted(l, order)?
                .try_each(|part| part.shifted(Monomial::new(order, 0)).checked_scaled(&spare))?
        };
        multiply(Rule::Derivative, row.terms(), &moved, algorithm)
    };
    limits::exponent(u64::from(k.order()) + u64::from(l.order()))?;
    limits::check_terms(
        1.0,
        if let Rule::Dilation(_) = rule { rule.growth(reach).bits() as f64 } else { 0.0 },
    )?;
    Ok(balanced(k.rows().map(term), |a, b| Ok(a.add(b)))?.unwrap_or_default())
}

/// Kronecker's substitution of a high power of the variable for each parameter.
struct Packing {
    names: Vec<Name>,
    /// The power for each name, descending.
    strides: Vec<u32>,
    len: u32,
}

impl Packing {
    /// `None` if the degree would pass its limit.
    fn new(k: &Multi, l: &Multi) -> Option<Self> {
        let (names, mut strides, mut len) = (Multi::names([k, l]), Vec::new(), k.degree() + l.degree() + 1);
        for name in names.iter().rev() {
            strides.insert(0, len);
            len = len
                .checked_mul(k.degree_in(name) + l.degree_in(name) + 1)
                .filter(|&len| len <= EXPONENT_LIMIT)?;
        }
        Some(Self { names, strides, len })
    }

    /// For operands in which no generator passes a variable.
    fn multiply(&self, k: &Multi, l: &Multi, algorithm: Algorithm) -> Result<Multi> {
        let product = integral(rule_without_crossing(k), &self.packed(k), &self.packed(l), algorithm)?;
        let lowest = self.strides.last().copied().unwrap_or(self.len);
        let mut parts = BTreeMap::<u32, Vec<_>>::new();
        for (Monomial { order, degree }, value) in product.iter() {
            parts
                .entry(degree / lowest * lowest)
                .or_default()
                .push((Monomial::new(order, degree % lowest), value));
        }
        let powers = |offset: u32| {
            let next_higher = [self.len].into_iter().chain(self.strides.iter().copied());
            Powers::new(
                &self.names,
                self.strides.iter().zip(next_higher).map(|(stride, higher)| offset % higher / stride),
            )
        };
        Ok(Multi::new(
            parts
                .into_iter()
                .rev()
                .map(|(offset, terms)| (powers(offset), terms.into_iter().collect()))
                .collect(),
        ))
    }

    fn packed(&self, operand: &Multi) -> Terms {
        let mut terms = Vec::with_capacity(operand.shape.len);
        for (powers, part) in &operand.parts {
            let offset = self
                .names
                .iter()
                .zip(&self.strides)
                .map(|(name, stride)| powers.exponent(name) * stride)
                .sum();
            terms.extend(
                part.iter().map(|(monomial, value)| (monomial.times(Monomial::new(0, offset)), value)),
            );
        }
        terms.sort_by_key(|&(monomial, _)| std::cmp::Reverse(monomial));
        terms.into_iter().collect()
    }
}
