//! The Newton basis for the nodes 0, 1, 2 and so on, modulo primes: these are the falling powers.
//!
//! Both changes of basis walk a tree of products of `t - node`. Expanding goes up it, and decomposing
//! goes down it as Bernstein's scaled remainder tree does, with one middle product at each branch.

use super::{Coefficients, PolynomialRing};
use crate::kernel::Isa;
use crate::modular::vectorized;

/// The leaves have so many nodes, and use Horner's rule.
const LEAF_LEN: usize = 32;

pub(crate) struct NewtonBasis<'a, I: Isa> {
    ring: &'a PolynomialRing<'a, I>,
    /// For each level above the leaves and each branch, the spectra of the products for its two halves.
    levels: Vec<Vec<[Vec<I::Vector>; 2]>>,
    /// The product of `t - node` over all nodes, whose number is a power of two.
    vanishing: Coefficients<I>,
}

impl<'a, I: Isa> NewtonBasis<'a, I> {
    /// For polynomials of `len` coefficients. The ring must reach twice the next power of two, and two leaves.
    pub(crate) fn new(ring: &'a PolynomialRing<'a, I>, len: usize) -> Self {
        let field = ring.field;
        let leaf = |first: usize| {
            let mut product = vec![field.zero(); LEAF_LEN + 1];
            product[LEAF_LEN] = field.one();
            expand_directly(ring, &mut product, first);
            product
        };
        let mut products: Vec<_> = (0..len.next_power_of_two()).step_by(LEAF_LEN).map(leaf).collect();
        let mut levels = Vec::new();
        while products.len() > 1 {
            let points = 2 * (products[0].len() - 1);
            let spectra =
                |halves: &[Coefficients<I>; 2]| halves.each_ref().map(|half| ring.spectrum(half, points));
            let level: Vec<_> = products.as_chunks::<2>().0.iter().map(spectra).collect();
            let join = |[low, high]: &[Vec<I::Vector>; 2]| {
                let mut values = low.clone();
                field.scale_each(&mut values, high);
                // The leading 1 has wrapped around to the constant term.
                let mut product = ring.coefficients_from(values, points);
                product[0] = field.sub(product[0], field.one());
                product.push(field.one());
                product
            };
            products = level.iter().map(join).collect();
            levels.push(level);
        }
        Self { ring, levels, vanishing: products.swap_remove(0) }
    }

    fn padded(&self, row: &[I::Vector]) -> Coefficients<I> {
        let mut padded = row.to_vec();
        padded.resize(self.vanishing.len() - 1, self.ring.field.zero());
        padded
    }

    /// From falling powers to powers.
    pub(crate) fn expand(&self, row: &mut [I::Vector]) {
        let (ring, mut parts) = (self.ring, self.padded(row));
        for (index, leaf) in parts.chunks_exact_mut(LEAF_LEN).enumerate() {
            expand_directly(ring, leaf, index * LEAF_LEN);
        }
        for level in &self.levels {
            let len = level[0][0].len();
            for (branch, [low, _]) in parts.chunks_exact_mut(len).zip(level) {
                let mut values = ring.spectrum(&branch[len / 2..], len);
                ring.field.scale_each(&mut values, low);
                let mut sum = ring.coefficients_from(values, len);
                ring.add_shifted(&mut sum, &branch[..len / 2], 0);
                branch.copy_from_slice(&sum);
            }
        }
        row.copy_from_slice(&parts[..row.len()]);
    }

    /// What [`Self::decompose`] needs: the spectrum of the series of `1/vanishing` at infinity.
    pub(crate) fn inverse_series(&self) -> Vec<I::Vector> {
        let len = self.vanishing.len() - 1;
        let reversed: Vec<_> = self.vanishing.iter().rev().copied().collect();
        let mut series = self.ring.inverse_series(&reversed, len);
        series.reverse();
        self.ring.spectrum(&series, 2 * len)
    }

    /// From powers to falling powers. Coefficient `k` is the residue at infinity of the polynomial over
    /// `t·(t - 1)⋯(t - k)`. A branch holds the leading terms of that series for its last `k`, with the
    /// term in `1/t` last.
    pub(crate) fn decompose(&self, row: &mut [I::Vector], inverse_series: &[I::Vector]) {
        let (ring, field, total) = (self.ring, self.ring.field, self.vanishing.len() - 1);
        let mut values = ring.spectrum(row, 2 * total);
        field.scale_each(&mut values, inverse_series);
        let mut parts = ring.coefficients_from(values, 2 * total - 1).split_off(total - 1);
        for level in self.levels.iter().rev() {
            let len = level[0][0].len();
            for (branch, [_, high]) in parts.chunks_exact_mut(len).zip(level) {
                let mut values = ring.spectrum(branch, len);
                field.scale_each(&mut values, high);
                branch[..len / 2].copy_from_slice(&ring.coefficients_from(values, len)[len / 2..]);
            }
        }
        vectorized!(field, {
            for (index, leaf) in parts.chunks_exact_mut(LEAF_LEN).enumerate() {
                for k in (1..LEAF_LEN).rev() {
                    let negated_node = field.small(-((index * LEAF_LEN + k) as i64));
                    for j in 0..k {
                        leaf[j] = field.mul_add(leaf[j + 1], negated_node, leaf[j]);
                    }
                }
            }
        });
        row.copy_from_slice(&parts[..row.len()]);
    }
}

/// From the Newton basis for the nodes from `first` on to powers, by Horner's rule.
fn expand_directly<I: Isa>(ring: &PolynomialRing<'_, I>, row: &mut [I::Vector], first: usize) {
    let field = ring.field;
    vectorized!(field, {
        for k in (0..row.len() - 1).rev() {
            let negated_node = field.small(-((first + k) as i64));
            for j in k..row.len() - 1 {
                row[j] = field.mul_add(row[j + 1], negated_node, row[j]);
            }
        }
    });
}
