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

/// Moves a function of `x` to the ring of `D`, and a constant to a ring whose variable it does not name.
pub(crate) fn normalized(operator: Untyped) -> Result<Untyped> {
    if operator.has_generator() {
        return Ok(operator);
    }
    let parameters = operator.parameters();
    let is_in_n = if operator.has_variable() {
        let check = |name: &String| check_parameter(name, Some(operator.ring()));
        parameters.iter().try_for_each(check).map_err(Failure::domain)?;
        operator.ring() == Ring::Shift
    } else {
        parameters.iter().any(|name| name == Ring::Derivative.variable())
    };
    Ok(operator.in_ring(if is_in_n { Ring::Shift } else { Ring::Derivative })?)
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
