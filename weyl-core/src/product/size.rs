//! Whether a product is within the size limit. A quick upper bound settles most cases. Where that is
//! too large, an estimate follows the true structure of the operands.

use std::collections::BTreeMap;

use super::Factors;
use super::grading::GradedShape;
use crate::error::Result;
use crate::limits;
use crate::rule::Rule;
use crate::terms::{Monomial, Terms, word_gcd};

/// A product that is estimated at up to so many times its operands is tried, since terms may cancel.
const TRIED_RATIO: f64 = 8.0;

/// The most pairs of runs or of exponents that an estimate looks at.
const MOST_PAIRS: usize = 1 << 20;

/// A linear form in the exponents.
type Form = fn(Monomial) -> i64;
const ORDER: Form = |monomial| monomial.order.into();
const DEGREE: Form = |monomial| monomial.degree.into();

impl Factors<'_> {
    /// Whether the result fits even if each of its terms is as large as the bound on them.
    pub(super) fn certainly_fits(self) -> bool {
        limits::check_terms(self.outline.terms(), self.outline.bits as f64).is_ok()
    }

    pub(super) fn check_size(self) -> Result<()> {
        if self.certainly_fits() {
            return Ok(());
        }
        let outline = self.outline;
        limits::check_bits(outline.bits as f64)?;
        let mean_bits = outline.k.mean_bits() + outline.l.mean_bits() + outline.growth_bits as f64 / 2.0;
        let bytes = limits::bytes(self.monomials(), mean_bits).min(self.bytes_of_pairs());
        let is_modest = bytes <= TRIED_RATIO * (outline.k.bytes() + outline.l.bytes());
        limits::check_bytes(if is_modest { bytes / (2.0 * TRIED_RATIO) } else { bytes })
    }

    /// At least the number of terms. A form that commuting preserves takes only sums of its values.
    fn monomials(self) -> f64 {
        let Self { k, l, outline } = self;
        let values = |form: Form| sums(k, l, form);
        let (rows, cols) = (outline.rows() as f64, outline.cols() as f64);
        let on_diagonals = || values(Monomial::weight) * GradedShape::of(self).product.mean_len().max(1.0);
        outline.terms().min(match outline.rule {
            _ if outline.rule.expansion(outline.reach()) == 1.0 => {
                (values(ORDER) * values(DEGREE)).min(on_diagonals())
            }
            Rule::Euler => values(DEGREE) * rows,
            Rule::Shift => values(ORDER) * cols,
            _ => on_diagonals()
                .min(values(ORDER).max(rows.min(values(ORDER) * outline.l.cols() as f64)) * cols),
        })
    }

    /// About the size if no two pairs of terms met at a monomial.
    fn bytes_of_pairs(self) -> f64 {
        let (orders, degrees) = (histogram(self.k, ORDER), histogram(self.l, DEGREE));
        if orders.len() * degrees.len() > MOST_PAIRS {
            return f64::INFINITY;
        }
        let (rule, bits) = (self.outline.rule, self.outline.k.mean_bits() + self.outline.l.mean_bits());
        let reach = self.outline.reach();
        let bytes = |(&order, &left): (&i64, &f64), (&degree, &right): (&i64, &f64)| {
            let swapped = Monomial::new(order as u32, degree as u32);
            let share = match rule {
                // The common denominator reaches every term, unless the ratio is an integer.
                Rule::Dilation(ratio) if !ratio.is_integer() => 1.0,
                Rule::Dilation(_) => {
                    order as f64 * degree as f64 / (f64::from(reach.order) * f64::from(reach.degree))
                }
                _ => (rule.expansion(swapped) - 1.0) / rule.expansion(reach) / 2.0,
            };
            limits::bytes(
                left * right * rule.expansion(swapped),
                bits + share * self.outline.growth_bits as f64,
            )
        };
        orders.iter().flat_map(|left| degrees.iter().map(move |right| bytes(left, right))).sum()
    }
}

/// How many terms have each value of the form.
fn histogram(terms: &Terms, form: Form) -> BTreeMap<i64, f64> {
    let mut counts = BTreeMap::new();
    terms.iter().for_each(|(monomial, _)| *counts.entry(form(monomial)).or_insert(0.0) += 1.0);
    counts
}

/// At least the number of sums of a value on `k` and a value on `l`. It adds runs of evenly spaced values.
fn sums(k: &Terms, l: &Terms, form: Form) -> f64 {
    let values = [k, l].map(|terms| histogram(terms, form).into_keys().collect::<Vec<_>>());
    let gaps = values.iter().flat_map(|values| values.windows(2).map(|pair| (pair[1] - pair[0]) as u32));
    let stride = i64::from(gaps.fold(0, word_gcd).max(1));
    let [left, right] = values.each_ref().map(|values| {
        let runs = values.chunk_by(|a, b| b - a == stride);
        runs.map(|run| run[0]..=run[run.len() - 1]).collect::<Vec<_>>()
    });
    if left.len() * right.len() > MOST_PAIRS {
        let spread: i64 = values.iter().map(|values| values[values.len() - 1] - values[0]).sum();
        return (spread / stride + 1) as f64;
    }
    let mut runs: Vec<_> =
        left.iter().flat_map(|a| right.iter().map(|b| a.start() + b.start()..=a.end() + b.end())).collect();
    runs.sort_unstable_by_key(|run| *run.start());
    let (mut count, mut next) = (0, i64::MIN);
    for run in runs {
        let start = next.max(*run.start());
        if start <= *run.end() {
            (count, next) = (count + (run.end() - start) / stride + 1, run.end() + stride);
        }
    }
    count as f64
}
