//! What is known of a product before it is computed. `docs/proofs.md` proves the bounds.

use crate::rule::Rule;
use crate::terms::{Magnitude, Monomial, Shape};

/// The shapes of the operands of `K·L`, and the height of the result.
#[derive(Clone, Copy, Debug)]
pub(super) struct Outline<'a> {
    pub(super) rule: Rule<'a>,
    pub(super) k: Shape,
    pub(super) l: Shape,
    /// What commuting adds to the bits of a coefficient.
    pub(super) growth_bits: u64,
    /// Every coefficient of the product is below `2^bits`.
    pub(super) bits: u64,
}

impl<'a> Outline<'a> {
    pub(super) fn new(rule: Rule<'a>, k: Shape, l: Shape) -> Self {
        // If nothing changes places the rule is immaterial, and `D` has the most algorithms.
        let rule = if k.order == 0 || l.degree == 0 { Rule::Derivative } else { rule };
        let growth = rule.growth(Monomial::new(k.order, l.degree));
        let pairs = k.rows().min(l.rows()).saturating_mul(k.cols().min(l.cols())).min(k.len).min(l.len);
        let height = growth * Magnitude::ratio(pairs as u64, 1) * Magnitude::power_of_two(k.bits + l.bits);
        Self { rule, k, l, growth_bits: growth.bits(), bits: height.bits() }
    }

    /// The outline of `τ(L)·τ(K)`.
    pub(super) fn transposed_if(self, condition: bool) -> Self {
        let (k, l) = if condition { (self.l, self.k) } else { (self.k, self.l) };
        Self {
            rule: self.rule.transposed_if(condition),
            k: k.transposed_if(condition),
            l: l.transposed_if(condition),
            ..self
        }
    }

    pub(super) fn reach(self) -> Monomial {
        Monomial::new(self.k.order, self.l.degree)
    }

    pub(super) fn is_uneven(self) -> bool {
        self.k.is_uneven() || self.l.is_uneven()
    }

    pub(super) fn rows(self) -> usize {
        self.k.rows() + self.l.rows() - 1
    }

    pub(super) fn cols(self) -> usize {
        self.k.cols() + self.l.cols() - 1
    }

    pub(super) fn cells(self) -> f64 {
        self.rows() as f64 * self.cols() as f64
    }

    /// At least the number of terms in the product.
    pub(super) fn terms(self) -> f64 {
        self.cells().min(self.k.len as f64 * self.l.len as f64 * self.rule.expansion(self.reach()))
    }
}
