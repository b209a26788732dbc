//! Substitutions for the variable, in all rows of some terms at once.

use rug::ops::Pow;
use rug::{Assign, Integer};

use super::Polynomial;
use crate::error::Result;
use crate::kernel::bit_length;
use crate::limits;
use crate::terms::{Monomial, Terms};

impl Terms {
    /// Each row `p` becomes `p(-x)`.
    pub(crate) fn mirrored(&self) -> Self {
        self.negated_where(|monomial| monomial.degree % 2 == 1)
    }

    /// Each row `p` becomes `below^degree·p(x·above/below)`, with the degree of the whole.
    pub(crate) fn dilated(&self, above: &Integer, below: &Integer) -> Result<Self> {
        let shape = self.shape();
        let growth =
            bit_length(above).max(bit_length(below)).saturating_sub(1) as f64 * f64::from(shape.degree);
        limits::check_terms(shape.len as f64, shape.mean_bits() + growth / 2.0)?;
        Ok(self.map(|monomial, value, image| {
            image.assign(above.pow(monomial.degree));
            *image *= Integer::from(below.pow(shape.degree - monomial.degree));
            *image *= value;
            monomial
        }))
    }

    /// Each row `p` becomes `below^degree·p(above/below)`, with the degree of the whole. The two halves
    /// of the degrees are substituted apart, which makes this quasi-linear.
    pub(crate) fn substituted(&self, above: &Polynomial, below: &Polynomial) -> Result<Self> {
        let (degree, half) = (self.degree(), self.degree().div_ceil(2));
        if degree == 0 {
            return Ok(self.clone());
        }
        let high = self.lowered(Monomial::new(0, half)).substituted(above, below)?;
        let high = above.pow(half)?.times(&high)?;
        let low: Self = self.iter().filter(|(monomial, _)| monomial.degree < half).collect();
        if low.is_zero() {
            return Ok(high);
        }
        Ok(high.add(&below.pow(degree - low.degree())?.times(&low.substituted(above, below)?)?))
    }
}
