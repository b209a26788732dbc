//! Exact division by a polynomial with parameters: long division, in which each part is one digit.

use std::collections::BTreeMap;

use super::Multi;
use crate::error::Result;
use crate::polynomial::Polynomial;

/// The quotient by a polynomial other than zero, if there is one.
pub(super) fn divide(dividend: &Multi, divisor: &Multi) -> Result<Option<Multi>> {
    let parts: Vec<_> =
        divisor.parts.iter().map(|(powers, part)| (powers, Polynomial::from_terms(part.clone()))).collect();
    let ((highest, leading), lower) = parts.split_first().expect("the divisor is not zero");
    let (mut rest, mut quotient) = (dividend.parts.iter().cloned().collect::<BTreeMap<_, _>>(), Vec::new());
    let most_degree = dividend.parameter_degree().saturating_sub(divisor.parameter_degree());
    while let Some((powers, part)) = rest.pop_last() {
        if part.is_zero() {
            continue;
        }
        let Some(powers) = powers.over(highest).filter(|powers| powers.degree() <= most_degree) else {
            return Ok(None);
        };
        let Some(digit) = part.divided_by(leading)? else { return Ok(None) };
        for (others, factor) in lower {
            let total = rest.entry(powers.times(others)?).or_default();
            *total = total.sub(&factor.times(&digit)?);
        }
        quotient.push((powers, digit));
    }
    Ok(Some(Multi::new(quotient)))
}
