//! Maps of a ring to itself, and to other rings.

use weyl_syntax::Ring;

use super::{Context, Untyped, computed, of_either};
use crate::budget::metered;
use crate::conversion;
use crate::error::{Error, ErrorKind, Result};
use crate::integral::Integral;
use crate::multiples;
use crate::product::normal_order;
use crate::reversal::reversed;
use crate::terms::{Monomial, Terms};

impl Untyped {
    /// Exchanges the exponents of `x` and `D`.
    pub fn transpose(&self) -> Result<Self> {
        self.check_ring(Ring::Derivative).and(self.check_no_denominator())?;
        let context = Context::from(Ring::Derivative);
        // No limit applies, since the result is as large as the operand.
        Ok(
            of_either!(&self.body, fraction => context.operator(fraction.mapped(|terms| Ok(terms.each(Terms::transposed)))?)),
        )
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
        self.check_ring(Ring::Derivative).and(self.check_no_denominator())?;
        let image = |part: &Terms| normal_order(&part.negated_where(is_negated).transposed());
        computed!(Ring::Derivative.into(), _, fraction = self => fraction.mapped(|terms| terms.try_each(image))?)
    }

    /// Turns `c*D^j` into `(-D)^j*c`, also if the operator is written in `θ`.
    pub fn adjoint(&self) -> Result<Self> {
        self.check_differential()?;
        if !self.has_generator() {
            return Ok(self.clone());
        }
        computed!(self.context(), rule, operator = self => reversed(operator, rule)?)
    }

    /// Substitutes `x*D` for `θ`.
    pub fn to_derivative(&self) -> Result<Self> {
        if self.ring == Ring::Derivative {
            return Ok(self.clone());
        }
        self.check_ring(Ring::Euler)?;
        computed!(Ring::Derivative.into(), _, fraction = self => fraction.mapped(conversion::to_derivative)?)
    }

    /// The least `x^k*L` whose numerator can be written in `θ`.
    pub fn to_euler(&self) -> Result<Self> {
        if self.ring == Ring::Euler {
            return Ok(self.clone());
        }
        self.check_ring(Ring::Derivative)?;
        computed!(Ring::Euler.into(), _, fraction = self => fraction.mapped(conversion::to_euler)?)
    }

    /// The recurrence for the Taylor coefficients of the solutions.
    pub fn to_recurrence(&self) -> Result<Self> {
        match self.ring {
            Ring::Shift => Ok(self.clone()),
            Ring::Euler => metered(|| self.to_derivative()?.to_recurrence()),
            _ if self.has_denominator() => self.clear_denominators().to_recurrence(),
            _ => {
                self.check_ring(Ring::Derivative)?;
                computed!(Ring::Shift.into(), _, fraction = self => fraction.mapped(conversion::to_recurrence)?)
            }
        }
    }

    /// The operator in `D` for the generating functions of the solutions of a recurrence.
    pub fn to_differential(&self) -> Result<Self> {
        self.check_ring(Ring::Shift)?;
        computed!(Ring::Derivative.into(), _, recurrence = self => multiples::to_differential(&recurrence.parts()?.above)?)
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
