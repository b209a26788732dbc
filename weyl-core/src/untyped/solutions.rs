//! Applying an operator, and solving it.

use std::collections::BTreeMap;

use rug::{Integer, Rational};
use weyl_syntax::Ring;

use super::{Untyped, computed, of_either};
use crate::budget::metered;
use crate::error::Result;
use crate::integral::Integral;
use crate::limits;
use crate::solutions::{self, Series};
use crate::terms::Terms;

impl Untyped {
    /// This operator applied to a rational function.
    pub fn apply(&self, function: &Self) -> Result<Self> {
        let context = self.shared(function)?;
        match (self.numeric(), function.numeric()) {
            (Ok(operator), Ok(polynomial)) if !function.has_denominator() && !function.has_generator() => {
                metered(|| {
                    let image = solutions::apply_to_polynomial(
                        context.rule(),
                        operator.numerator(),
                        polynomial.numerator(),
                    )?;
                    context.checked(operator.with_numerator(image)?)
                })
            }
            _ => {
                computed!(context, rule, operator = self, function = function => solutions::apply(rule, operator, function)?)
            }
        }
    }

    /// This operator, which has no denominator, applied to a series.
    pub(crate) fn apply_to_series(&self, series: &Series) -> Result<Series> {
        let lowering = |part: &Terms| {
            part.iter().map(|(monomial, _)| monomial.order.saturating_sub(monomial.degree)).max()
        };
        metered(|| {
            let most = of_either!(&self.body, fraction => fraction.parts()?.above.parts().filter_map(lowering).max());
            let (rule, loss) =
                (self.context().rule(), most.filter(|_| self.ring == Ring::Derivative).unwrap_or(0));
            match self.numeric() {
                Ok(operator) if series.symbolic.is_empty() => series.mapped(rule, operator.numerator(), loss),
                _ => series.mapped_with_parameters(rule, &*self.body.symbolic()?, loss),
            }
        })
    }

    /// The reduced echelon basis of the power series solutions at 0.
    pub fn series(&self, precision: usize) -> Result<Vec<Series>> {
        let basis = metered(|| match self.numeric() {
            Ok(_) => solutions::power_series(&self.in_euler()?, precision),
            Err(_) => {
                self.check_differential()?;
                let (euler, precision) =
                    (self.to_euler()?.body.symbolic()?.parts()?.above, limits::exponent(precision as u64)?);
                let series = |terms: BTreeMap<Integer, _>| {
                    Series::with_parameters(
                        terms.into_iter().map(|(degree, value)| (degree.to_u32_wrapping(), value)),
                        precision,
                    )
                };
                Ok(solutions::symbolic_series(&euler, precision)?.into_iter().map(series).collect())
            }
        })?;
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
        Ok(self.clear_denominators().to_euler()?.numeric()?.parts()?.above)
    }
}
