//! Which ring a value lies in.
//!
//! The library lets an operator of order 0 combine with every ring. In Python `x` and `n` are distinct
//! objects, so here they do not mix, and equal functions get the same ring so that they compare equal.

use std::borrow::Cow;

use weyl_core::calculator::Untyped;
use weyl_syntax::{Ring, check_parameter};

use crate::errors::{Failure, Result};

pub(crate) fn named(generator: &str) -> Result<Ring> {
    Ring::generated_by(generator).ok_or_else(|| Failure::domain(format!("`{generator}` is not a generator")))
}

/// The ring of `D`, unless a parameter has the name of its variable.
pub(crate) fn ring_of_constant<'a>(mut parameters: impl Iterator<Item = &'a str>) -> Ring {
    if parameters.any(|name| name == Ring::Derivative.variable()) { Ring::Shift } else { Ring::Derivative }
}

/// Moves a function of `x` to the ring of `D`, and a constant to a ring whose variable it does not name.
pub(crate) fn normalized(operator: Untyped) -> Result<Untyped> {
    if operator.has_generator() {
        return Ok(operator);
    }
    let parameters = operator.parameters();
    let ring = match operator.ring() {
        _ if !operator.has_variable() => ring_of_constant(parameters.iter().map(String::as_str)),
        Ring::Shift => Ring::Shift,
        _ => Ring::Derivative,
    };
    parameters.iter().try_for_each(|name| check_parameter(name, Some(ring))).map_err(Failure::domain)?;
    Ok(operator.in_ring(ring)?)
}

/// The left operand, in the ring that an operation on both should have.
pub(crate) fn aligned<'a>(left: &'a Untyped, right: &Untyped) -> Result<Cow<'a, Untyped>> {
    let is_constant = |operator: &Untyped| !operator.has_generator() && !operator.has_variable();
    if left.ring().variable() == right.ring().variable() || is_constant(right) {
        return Ok(Cow::Borrowed(left));
    }
    if is_constant(left) {
        return Ok(Cow::Owned(left.clone().in_ring(right.ring())?));
    }
    let letter = |operator: &Untyped| {
        if operator.has_generator() { operator.ring().generator() } else { operator.ring().variable() }
    };
    let hint = left.ring().conversion_with(right.ring());
    Err(Failure::ring_mismatch(format!("`{}` does not mix with `{}`: {hint}", letter(left), letter(right))))
}
