//! All right factors of order 1: the solutions on which the generator acts as a rational function.

use std::ops::ControlFlow;

use super::choices::{Choices, Finding, Visitor};
use super::effort::Effort;
use super::{hyperexponential, hypergeometric};
use crate::error::Result;
use crate::rule::Rule;
use crate::terms::Terms;

/// Visits every family of a primitive operator in `D`, or in `S` with a term in `S^0`.
pub(super) fn families<T>(
    rule: Rule<'_>,
    operator: &Terms,
    effort: Effort,
    visit: Visitor<'_, T>,
) -> Result<Finding<T>> {
    let mut choices = Choices::new(effort);
    let flow = if rule == Rule::Shift {
        hypergeometric::families(operator, &mut choices, visit)
    } else {
        hyperexponential::families(operator, &mut choices, visit)
    };
    Ok(match flow? {
        ControlFlow::Break(found) => Finding::Found(found),
        ControlFlow::Continue(()) if choices.is_exhausted() => Finding::Unknown,
        ControlFlow::Continue(()) => Finding::Absent,
    })
}
