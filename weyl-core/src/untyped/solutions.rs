//! Applying an operator, and solving it.

use rug::Rational;
use weyl_syntax::Ring;

use super::Untyped;
use crate::budget::metered;
use crate::error::Result;
use crate::limits;
use crate::solutions::{self, Series};
use crate::terms::Terms;

impl Untyped {
    /// This operator applied to a rational function.
    pub fn apply(&self, function: &Self) -> Result<Self> {
        self.shared(function)?.run(|rule| solutions::apply(rule, &self.fraction, &function.fraction))
    }

    /// This operator, which has no denominator, applied to a series.
    pub(crate) fn apply_to_series(&self, series: &Series) -> Result<Series> {
        let terms = self.fraction.numerator();
        let lowering = terms.monomials().map(|monomial| monomial.order.saturating_sub(monomial.degree));
        let loss = if self.ring == Ring::Derivative { lowering.max().unwrap_or(0) } else { 0 };
        metered(|| series.mapped(self.context().rule(), terms, loss))
    }

    /// The reduced echelon basis of the power series solutions at 0.
    pub fn series(&self, precision: usize) -> Result<Vec<Series>> {
        let basis = metered(|| solutions::power_series(&self.in_euler()?, precision))?;
        limits::check_bytes(basis.iter().map(Series::bytes).sum()).map(|()| basis)
    }

    /// The rational exponents at 0, each once.
    pub fn exponents_at_zero(&self) -> Result<Vec<Rational>> {
        Ok(metered(|| solutions::indicial_roots(&self.in_euler()?))?
            .into_iter()
            .map(|root| root.value)
            .collect())
    }

    /// Integer terms in `θ` with the same solutions as this differential operator.
    pub(super) fn in_euler(&self) -> Result<Terms> {
        self.check_differential()?;
        Ok(self.clear_denominators().to_euler()?.fraction.parts()?.above)
    }
}
