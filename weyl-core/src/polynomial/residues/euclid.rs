//! Euclid's algorithm modulo primes, in quasi-linear time: the half-gcd of Knuth, Schönhage and Moenck.
//!
//! The first half of the quotients depends only on the upper halves of the operands. So they are found
//! by recursion on those, and applied to the lower halves as one matrix.

use super::{Coefficients, PolynomialRing};
use crate::kernel::Isa;
use crate::modular::Zero;

/// Up to this length, plain steps replace the recursion. Common factors of degree 300 to 4000 are found
/// quickest with 200 to 400, and take up to 1.3 times as long with 50 or 800.
const PLAIN_LEN: usize = 200;

/// Two successive remainders, trimmed.
type Pair<I> = [Coefficients<I>; 2];

/// A pair of remainders, and the rows of the matrix that leads to it.
struct Reduction<I: Isa> {
    pair: Pair<I>,
    matrix: [Pair<I>; 2],
}

impl<I: Isa> PolynomialRing<'_, I> {
    /// The monic greatest common divisor. `a` may have leading zeros, and `b` has none.
    pub(crate) fn monic_gcd(
        &self,
        mut a: Coefficients<I>,
        mut b: Coefficients<I>,
    ) -> Option<Coefficients<I>> {
        while !b.is_empty() {
            self.reduce(&mut a, &b)?;
            [a, b] = if a.len() > 4 * PLAIN_LEN { self.halve([b, a])?.pair } else { [b, a] };
        }
        let leading = a.last().filter(|leading| self.field.where_zero(leading) == Zero::Nowhere)?;
        let inverse = self.field.inverse(*leading);
        self.field.scale(&mut a, inverse);
        Some(a)
    }

    /// A numerator of degree below `n/2` and a denominator of degree at most `n/2` whose quotient is
    /// `image` modulo `z^n - 1`, where `n` is the length of `image`.
    pub(super) fn as_fraction(&self, mut image: Coefficients<I>) -> Option<Pair<I>> {
        let mut modulus = vec![self.field.zero(); image.len() + 1];
        (modulus[0], modulus[image.len()]) = (self.field.small(-1), self.field.one());
        self.trim(&mut image);
        let Reduction { pair: [_, numerator], matrix: [_, [_, denominator]] } =
            self.halve([modulus, image])?;
        Some([numerator, denominator])
    }

    /// Takes steps until the second of the pair has at most half the length that the first has now.
    fn halve(&self, pair: Pair<I>) -> Option<Reduction<I>> {
        let (half, one) = (pair[0].len() / 2, vec![self.field.one()]);
        if pair[0].len() <= PLAIN_LEN || pair[1].len() <= half {
            let mut reduction = Reduction { pair, matrix: [[one.clone(), Vec::new()], [Vec::new(), one]] };
            while reduction.pair[1].len() > half {
                self.step(&mut reduction)?;
            }
            return Some(reduction);
        }
        let mut first = self.halve_above(pair, half)?;
        if first.pair[1].len() > half {
            self.step(&mut first)?;
        }
        if first.pair[1].len() <= half {
            return Some(first);
        }
        let cut = 2 * half + 1 - first.pair[0].len();
        let Reduction { pair, matrix } = self.halve_above(first.pair, cut)?;
        let [[a, b], [c, d]] = first.matrix;
        let [[a, c], [b, d]] = self.apply(&matrix, [[a, c], [b, d]]);
        Some(Reduction { pair, matrix: [[a, b], [c, d]] })
    }

    /// The steps that halve the coefficients from degree `cut` up, applied to the whole pair.
    fn halve_above(&self, mut pair: Pair<I>, cut: usize) -> Option<Reduction<I>> {
        let upper = self.halve(pair.each_mut().map(|whole| whole.split_off(cut.min(whole.len()))))?;
        let [mut pair] = self.apply(&upper.matrix, [pair]);
        for (whole, high) in pair.iter_mut().zip(&upper.pair) {
            self.add_shifted(whole, high, cut);
            self.trim(whole);
        }
        Some(Reduction { pair, matrix: upper.matrix })
    }

    /// One division.
    fn step(&self, Reduction { pair, matrix }: &mut Reduction<I>) -> Option<()> {
        let ([dividend, divisor], [earlier, later]) = (&mut *pair, &mut *matrix);
        let negated_quotient = self.reduce(dividend, divisor)?;
        for (total, factor) in earlier.iter_mut().zip(later).filter(|(_, factor)| !factor.is_empty()) {
            total.resize(total.len().max(negated_quotient.len() + factor.len() - 1), self.field.zero());
            self.add_product(total, &negated_quotient, factor);
        }
        pair.swap(0, 1);
        matrix.swap(0, 1);
        Some(())
    }

    /// The matrix times each column. All the products share the matrix's transforms.
    fn apply<const N: usize>(&self, matrix: &[Pair<I>; 2], columns: [Pair<I>; N]) -> [Pair<I>; N] {
        let longest = |pairs: &[Pair<I>]| pairs.as_flattened().iter().map(Vec::len).fold(1, usize::max);
        let len = longest(matrix) + longest(&columns) - 1;
        let spectra =
            |pair: &Pair<I>| pair.each_ref().map(|entry| self.spectrum(entry, len.next_power_of_two()));
        let rows = matrix.each_ref().map(spectra);
        columns.each_ref().map(spectra).map(|[first, second]| {
            rows.each_ref().map(|[left, right]| {
                let mut values = first.clone();
                self.field.scale_each(&mut values, left);
                self.field.add_products(&mut values, &second, right);
                let mut entry = self.coefficients_from(values, len);
                self.trim(&mut entry);
                entry
            })
        })
    }
}
