//! Products of polynomials modulo primes: directly for a short factor, and otherwise by transforms.

use super::{Coefficients, PolynomialRing};
use crate::budget;
use crate::kernel::Isa;
use crate::modular::vectorized;
use crate::threads::Threads;

/// With a factor of up to this length, the direct method replaces three transforms. Converting `(1 + θ)^1000`
/// to `D` takes the same time with 20 to 160, and a sixth longer with 10.
const DIRECT_LEN: usize = 40;

/// The coefficients that the direct method computes together.
const TILE: usize = 4;

impl<I: Isa> PolynomialRing<'_, I> {
    /// `a·b`, which is empty if a factor is.
    pub(crate) fn product(&self, a: &[I::Vector], b: &[I::Vector]) -> Coefficients<I> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.is_empty() {
            return Vec::new();
        }
        let len = a.len() + b.len() - 1;
        if short.len() <= DIRECT_LEN {
            let mut product = vec![self.field.zero(); len];
            self.add_product_directly(&mut product, short, long);
            return product;
        }
        let mut values = self.spectrum(a, len.next_power_of_two());
        self.field.scale_each(&mut values, &self.spectrum(b, len.next_power_of_two()));
        self.coefficients_from(values, len)
    }

    /// `total += short·long`, as far as `total` reaches, in `short.len()` operations for each entry.
    pub(crate) fn add_product_directly(
        &self,
        total: &mut [I::Vector],
        short: &[I::Vector],
        long: &[I::Vector],
    ) {
        let field = self.field;
        vectorized!(field, {
            let mut degree = 0;
            while degree < total.len() {
                let is_inside = degree + 1 >= short.len() && degree + TILE <= long.len();
                if let Some(tile) = total[degree..].first_chunk_mut::<TILE>().filter(|_| is_inside) {
                    [*tile] = field.dots(
                        [*tile],
                        0..short.len(),
                        |_, j| short[j],
                        |j, c| long[degree - j..][..TILE][c],
                    );
                    degree += TILE;
                } else {
                    let range = (degree + 1).saturating_sub(long.len())..short.len().min(degree + 1);
                    [[total[degree]]] =
                        field.dots([[total[degree]]], range, |_, j| short[j], |j, _| long[degree - j]);
                    degree += 1;
                }
            }
        });
    }

    /// The values at the roots of unity of order `points`, a power of two.
    pub(crate) fn spectrum(&self, polynomial: &[I::Vector], points: usize) -> Vec<I::Vector> {
        // The vector is short-lived, but a loop that makes many must still meet the budget's clock.
        budget::pass(points * size_of::<I::Vector>());
        let mut values = Vec::with_capacity(points);
        let mut parts = polynomial.chunks(points);
        values.extend_from_slice(parts.next().unwrap_or_default());
        values.resize(points, self.field.zero());
        parts.for_each(|part| self.add_shifted(&mut values, part, 0));
        self.transform.forward(&mut values, points, Threads::One);
        values
    }

    /// The first `len` coefficients of the polynomial with this [spectrum](Self::spectrum).
    pub(crate) fn coefficients_from(&self, mut values: Vec<I::Vector>, len: usize) -> Coefficients<I> {
        let points = values.len();
        self.transform.inverse(&mut values, points, Threads::One);
        values.truncate(len);
        self.field.scale(&mut values, self.field.inverse_power_of_two(points));
        values
    }
}
