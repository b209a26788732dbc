//! Substitutions for the variable, in all rows of some terms at once.

use rug::ops::Pow;
use rug::{Assign, Integer};

use crate::error::Result;
use crate::kernel::bit_length;
use crate::limits;
use crate::terms::Terms;

impl Terms {
    /// Each row `p` becomes `p(-x)`.
    pub(crate) fn mirrored(&self) -> Self {
        self.negated_where(|monomial| monomial.degree % 2 == 1)
    }

    /// Each row `p` becomes `below^degree·p(x·above/below)`, for a degree that no row passes.
    pub(crate) fn dilated(&self, above: &Integer, below: &Integer, degree: u32) -> Result<Self> {
        let shape = self.shape();
        let growth = bit_length(above).max(bit_length(below)).saturating_sub(1) as f64 * f64::from(degree);
        limits::check_terms(shape.len as f64, shape.mean_bits() + growth / 2.0)?;
        Ok(self.map(|monomial, value, image| {
            image.assign(above.pow(monomial.degree));
            *image *= Integer::from(below.pow(degree - monomial.degree));
            *image *= value;
            monomial
        }))
    }
}
