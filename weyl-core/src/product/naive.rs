//! The commutation rule applied to every pair of terms. The tests compare all else with this.

use std::collections::HashMap;

use rug::{Complete, Integer};

use crate::budget::Pace;
use crate::rule::Rule;
use crate::terms::{Monomial, Terms};

/// `K·L`, times the rule's denominator for `reach`.
pub(super) fn multiply(rule: Rule<'_>, k: &Terms, l: &Terms, reach: Monomial) -> Terms {
    let mut sums: HashMap<Monomial, Integer> = HashMap::new();
    let mut pace = Pace::default();
    for (left, a) in k.iter() {
        for (right, b) in l.iter() {
            let product = (&*a.as_integer() * &*b.as_integer()).complete();
            let outside = Monomial::new(right.order, left.degree);
            rule.commute(Monomial::new(left.order, right.degree), reach, |inside, weight| {
                *sums.entry(inside.times(outside)).or_default() += &product * weight;
                pace.add(product.as_limbs().len() + weight.as_limbs().len());
            });
        }
    }
    Terms::from_unordered(sums)
}
