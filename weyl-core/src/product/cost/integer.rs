//! The time of the algorithms that need no primes.

use super::Costs;
use crate::limits;
use crate::product::bounds::Outline;
use crate::product::schoolbook::{self, Sums};
use crate::product::words;
use crate::rule::Rule;
use crate::terms::Shape;

/// GMP multiplies by the schoolbook method up to about so many limbs.
const SCHOOLBOOK_LIMBS: f64 = 24.0;

impl Costs {
    pub(in crate::product) fn words(&self, outline: Outline<'_>) -> f64 {
        let Outline { k, l, .. } = outline;
        if !fits_words(outline) {
            return f64::INFINITY;
        }
        let (short, long) = if k.degree < l.degree { (k, l) } else { (l, k) };
        // Zeros are skipped only four at a time, and the test for them is never quite free.
        let visited = (1.0 - (1.0 - short.len as f64 / short.cells()).powi(4)).max(0.05);
        let product = match outline.bits {
            bits if bits <= words::DOUBLE_BITS => self.float_product,
            ..64 => self.word_product,
            _ => self.double_word_product,
        };
        let products = k.cells() * visited * (product + self.word_row / long.cols() as f64);
        let steps = k.rows() as f64 * (self.word_step + 3.0 * self.word_row / l.cols() as f64);
        self.start + moved_cells(outline) * (products + steps) + self.word_result * outline.cells()
    }

    pub(in crate::product) fn kronecker(&self, outline: Outline<'_>) -> f64 {
        let Outline { k, l, .. } = outline;
        if !fits_words(outline) {
            return f64::INFINITY;
        }
        let pairs = k.rows() as f64 * (1.0 + moved_cells(outline) / l.cols() as f64);
        let [left, right] = [k, l].map(|shape| shape.cols() as f64 * (outline.bits + 1) as f64);
        let sum = self.limb_sum * limbs(left + right);
        let pair =
            self.packed_pair + self.integer_product(left, right) + self.packing * l.cols() as f64 + sum;
        self.start + pairs * pair + self.unpacking * outline.cells()
    }

    pub(in crate::product) fn schoolbook(&self, outline: Outline<'_>) -> f64 {
        let (k, moved) = (outline.k, moved_terms(outline));
        let bits = outline.l.mean_bits() + outline.growth_bits as f64 / 2.0;
        let (lookup, width) = match Sums::of(outline) {
            Sums::Unneeded => (0.0, limbs(k.mean_bits() + bits)),
            Sums::Hashed => (self.hashed_sum, limbs(k.mean_bits() + bits)),
            Sums::Growing => (self.growing_sum, 0.0),
            Sums::Flat => (0.0, limbs(outline.bits as f64)),
        };
        let orders = k.rows().min(k.len) as f64;
        let walks = f64::from(k.order) <= orders * f64::from(schoolbook::LONGEST_WALK);
        let moving = match outline.rule {
            Rule::Dilation(_) => orders * moved * (self.dilated_term + self.integer_product(bits, bits)),
            _ if walks => {
                f64::from(k.order) * (self.start + moved * (self.moved_term + self.moved_limb * limbs(bits)))
            }
            _ => {
                self.expansions(orders * outline.l.len as f64 * outline.rule.expansion(outline.reach()), bits)
            }
        };
        let pair = lookup + self.limb_sum * width + self.integer_product(k.mean_bits(), bits);
        // Sums that had to be looked up must also be sorted and freed.
        let result = self.stored_term + 3.0 * lookup + self.stored_limb * width;
        self.start + moving + k.len as f64 * moved * pair + outline.terms() * result
    }

    /// What multiplying the large coefficients apart adds: four more products start, and the parts are copied.
    pub(in crate::product) fn splitting(&self, outline: Outline<'_>) -> f64 {
        self.batch / 2.0 + self.stored_limb * outline.terms() * limbs(outline.bits as f64)
    }

    pub(in crate::product) fn naive(&self, outline: Outline<'_>) -> f64 {
        let Outline { rule, k, l, growth_bits, bits } = outline;
        let each = (1.0 + rule.expansion(outline.reach())) / 2.0;
        let powers = if matches!(rule, Rule::Dilation(_)) { self.dilated_term } else { 0.0 };
        let weighing = self.integer_product(k.mean_bits() + l.mean_bits(), growth_bits as f64);
        let product = self.moved_term + self.integer_product(k.mean_bits(), l.mean_bits());
        let pair = product + powers + self.expansions(each, bits as f64) + each * weighing;
        self.start + k.len as f64 * l.len as f64 * pair
    }

    /// So many terms from the commutation rule, each added into a hash table.
    pub(in crate::product) fn expansions(&self, terms: f64, bits: f64) -> f64 {
        terms * (self.expanded_term + 2.0 * self.moved_limb * limbs(bits))
    }

    fn integer_product(&self, a_bits: f64, b_bits: f64) -> f64 {
        let [short, long] = [a_bits.min(b_bits), a_bits.max(b_bits)].map(|bits| limbs(bits).ceil().max(1.0));
        match short {
            ..=1.0 if long <= 1.0 => self.short_product,
            ..=1.0 => self.gmp_call + self.limb_product * long,
            ..=SCHOOLBOOK_LIMBS => self.gmp_product + self.limb_product * short * long,
            // Toom's methods, and then the transform.
            _ => self.fast_limb_product * short.sqrt().min(4.0 * short.log2()) * long,
        }
    }
}

fn limbs(bits: f64) -> f64 {
    bits / 64.0
}

fn fits_words(outline: Outline<'_>) -> bool {
    words::applies(outline) && limits::check_terms(outline.cells(), 64.0).is_ok()
}

/// About how many terms `G^i·L` has, on average over `K`.
fn moved_terms(Outline { rule, k, l, .. }: Outline<'_>) -> f64 {
    let added = match rule {
        Rule::Derivative => f64::from(k.order.min(l.degree)) * if k.order > 2 * l.degree { 1.0 } else { 0.5 },
        Rule::Dilation(_) | Rule::SymbolicDilation => 0.0,
        Rule::Euler | Rule::Shift => f64::from(k.order) / 2.0,
    };
    (l.len as f64 * (1.0 + added)).min((l.rows() as f64 + added) * l.cols() as f64)
}

/// The same for an algorithm that stores the zeros of `L` too.
fn moved_cells(outline: Outline<'_>) -> f64 {
    let l = outline.l;
    moved_terms(Outline { l: Shape { len: l.rows() * l.cols(), ..l }, ..outline })
}
