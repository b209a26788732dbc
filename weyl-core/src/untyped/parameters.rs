//! Declaring parameters, and giving them values.

use rug::Rational;
use weyl_syntax::{Ring, check_parameter};

use super::{Body, Context, Untyped};
use crate::budget::metered;
use crate::error::{Error, ErrorKind, Result};
use crate::fraction::{Fraction, FractionOver, PartsOver};
use crate::integral::Integral;
use crate::polynomial::{Multi, Name, PolynomialOver, stack, unstack};
use crate::rule::{Ratio, checked_ratio};

impl Untyped {
    /// The parameter of this name.
    pub fn parameter(ring: Ring, name: &str) -> Result<Self> {
        check_parameter(name, None).map_err(Error::domain)?;
        Ok(Context::from(ring).operator(Multi::parameter(Name(name.into()))))
    }

    /// The parameters that occur, in alphabetical order. `q` occurs in `Q` if it is its ratio.
    pub fn parameters(&self) -> Vec<String> {
        let mut names = self.body.names();
        if self.ratio.as_deref() == Some(&Ratio::Symbolic)
            && let Err(place) = names.binary_search(&Name::ratio())
        {
            names.insert(place, Name::ratio());
        }
        names.iter().map(|name| name.0.to_string()).collect()
    }

    /// This operator with a number for a parameter, which need not occur.
    pub fn set(&self, name: &str, value: &Rational) -> Result<Self> {
        let sets_ratio = name == "q" && self.ratio.as_deref() == Some(&Ratio::Symbolic);
        let ratio = sets_ratio.then(|| checked_ratio(value.clone())).transpose()?;
        let context = Context { ring: self.ring, ratio: ratio.as_ref().or(self.ratio.as_deref()) };
        let Body::Symbolic(fraction) = &self.body else { return Ok(context.operator(self.body.clone())) };
        metered(|| {
            let PartsOver { below, above } = fraction.parts()?;
            let both = stack(&below, &above).at(&Name(name.into()), value)?;
            if both.order() <= above.order() {
                let message = format!(
                    "a denominator is zero for `{name}` = {value}: it is {}",
                    self.denominator_text(&below)
                );
                return Err(Error::new(ErrorKind::DivisionByZero, message));
            }
            let (below, above) = unstack(&both);
            context.checked(FractionOver::new(&below, &above)?)
        })
    }

    fn denominator_text(&self, below: &PolynomialOver<Multi>) -> String {
        let text = Context::from(self.ring).operator(below.primitive().into_terms()).to_string();
        let text = text.rsplit("; ").next().unwrap_or_default();
        if text.len() > 200 { "too long to show".to_owned() } else { format!("`{text}`") }
    }

    /// What this is as the ratio of `Q`.
    pub(crate) fn as_ratio(&self) -> Result<Ratio> {
        if Self::parameter(self.ring, "q").is_ok_and(|q| q == *self) {
            Ok(Ratio::Symbolic)
        } else {
            checked_ratio(self.as_constant().unwrap_or_default())
        }
    }

    /// The coefficients, for what cannot be done with parameters.
    pub(crate) fn numeric(&self) -> Result<&Fraction> {
        match &self.body {
            Body::Numeric(fraction) if self.ratio.as_deref() != Some(&Ratio::Symbolic) => Ok(fraction),
            _ => {
                let names = self.parameters();
                let options: Vec<_> = names.iter().map(|name| format!("--set {name}=…")).collect();
                let message = format!(
                    "this needs numbers in place of parameters: give `{}` a value, as `{}` does",
                    names.join("`, `"),
                    options.join(" ")
                );
                Err(Error::domain(message))
            }
        }
    }

    /// Refuses a parameter that the canonical text could not tell from the variable or the ratio.
    pub(super) fn check_names(&self) -> Result<()> {
        for name in self.body.names().iter().filter(|_| self.has_generator()) {
            check_parameter(&name.0, Some(self.ring)).map_err(Error::domain)?;
            if *name == Name::ratio()
                && let Some(Ratio::Number(ratio)) = self.ratio.as_deref()
            {
                return Err(Error::new(
                    ErrorKind::RingMismatch,
                    format!("the parameter `q` is the ratio of `Q`, and this `Q` has the ratio {ratio}"),
                ));
            }
        }
        Ok(())
    }
}
