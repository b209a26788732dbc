//! Maps of a ring to itself, and to other rings.

use weyl_syntax::Ring;

use super::{Context, Untyped};
use crate::budget::metered;
use crate::conversion;
use crate::error::{Error, ErrorKind, Result};
use crate::multiples;
use crate::product::normal_order;
use crate::reversal::reversed;
use crate::terms::{Monomial, Terms};

impl Untyped {
    /// Exchanges the exponents of `x` and `D`.
    pub fn transpose(&self) -> Result<Self> {
        self.check_ring(Ring::Derivative)?;
        self.check_no_denominator()?;
        Ok(Context::from(Ring::Derivative)
            .operator(self.fraction.numerator().relabeled(Monomial::transposed)))
    }

    /// Sends `x` to `D`, and `D` to `-x`.
    pub fn reflect(&self) -> Result<Self> {
        self.reflected(|monomial| monomial.order % 2 == 1)
    }

    /// Sends `x` to `-D`, and `D` to `x`.
    pub fn reflect_inverse(&self) -> Result<Self> {
        self.reflected(|monomial| monomial.degree % 2 == 1)
    }

    fn reflected(&self, is_negated: fn(Monomial) -> bool) -> Result<Self> {
        let image = |terms: &Terms| normal_order(&terms.negated_where(is_negated).transposed());
        self.mapped(Ring::Derivative, Ring::Derivative, image)
    }

    /// Turns `c*D^j` into `(-D)^j*c`, also if the operator is written in `θ`.
    pub fn adjoint(&self) -> Result<Self> {
        self.check_differential()?;
        if !self.has_generator() {
            return Ok(self.clone());
        }
        self.context().run(|rule| reversed(&self.fraction, rule))
    }

    /// Substitutes `x*D` for `θ`.
    pub fn to_derivative(&self) -> Result<Self> {
        self.converted(Ring::Euler, Ring::Derivative, conversion::to_derivative)
    }

    /// The least `x^k*L` whose numerator can be written in `θ`.
    pub fn to_euler(&self) -> Result<Self> {
        self.converted(Ring::Derivative, Ring::Euler, conversion::to_euler)
    }

    /// The recurrence for the Taylor coefficients of the solutions.
    pub fn to_recurrence(&self) -> Result<Self> {
        match self.ring {
            Ring::Shift => Ok(self.clone()),
            Ring::Euler => metered(|| self.to_derivative()?.to_recurrence()),
            _ => self.clear_denominators().mapped(Ring::Derivative, Ring::Shift, conversion::to_recurrence),
        }
    }

    /// The operator in `D` for the generating functions of the solutions of a recurrence.
    pub fn to_differential(&self) -> Result<Self> {
        self.check_ring(Ring::Shift)?;
        Context::from(Ring::Derivative).run(|_| multiples::to_differential(&self.fraction.parts()?.above))
    }

    /// A change between `D` and `θ`, which keeps the denominator.
    fn converted(&self, from: Ring, to: Ring, map: fn(&Terms) -> Result<Terms>) -> Result<Self> {
        if self.ring == to {
            return Ok(self.clone());
        }
        self.check_ring(from)?;
        Context::from(to).run(|_| self.fraction.with_numerator(self.fraction.numerator().map_linear(map)?))
    }

    fn mapped(&self, from: Ring, to: Ring, map: impl FnOnce(&Terms) -> Result<Terms>) -> Result<Self> {
        self.check_ring(from)?;
        self.check_no_denominator()?;
        Context::from(to).run(|_| self.fraction.numerator().map_linear(map))
    }

    pub(super) fn check_differential(&self) -> Result<()> {
        if self.context().rule().is_differential() || !self.has_generator() {
            return Ok(());
        }
        let found = self.ring.generator();
        let message = format!("expected an operator in `D` or `theta`, and found one in `{found}`");
        Err(Error::new(ErrorKind::RingMismatch, message))
    }
}
