//! The Taylor shift modulo primes, as one convolution (Aho, Steiglitz and Ullman).

use super::{Coefficients, PolynomialRing};
use crate::kernel::Isa;

impl<I: Isa> PolynomialRing<'_, I> {
    /// `p(x + distance)`. With `k!·p_k` in reverse, that is a product with the series of `exp(distance·z)`.
    pub(crate) fn shifted(&self, mut polynomial: Coefficients<I>, distance: I::Vector) -> Coefficients<I> {
        let (field, len) = (self.field, polynomial.len());
        if len <= 1 {
            return polynomial;
        }
        let factorials = field.factorials(len);
        field.scale_each(&mut polynomial, &factorials.direct);
        polynomial.reverse();
        let mut exponential = field.powers(distance, len);
        field.scale_each(&mut exponential, &factorials.inverse);
        let mut shifted = self.product(&polynomial, &exponential);
        shifted.truncate(len);
        shifted.reverse();
        field.scale_each(&mut shifted, &factorials.inverse);
        shifted
    }
}
