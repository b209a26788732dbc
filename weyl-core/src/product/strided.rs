//! Operators whose coefficients are polynomials in `x^k`, multiplied as operators in `y = x^k`.
//!
//! If no generator passes a variable, that is all. Otherwise this is for `θ`, which is `k` times
//! the `θ` of `y`. The diagonals of [`super::graded`] serve the same purpose for `D`.

use rug::{Assign, Integer};

use super::{Algorithm, Factors, integral};
use crate::error::Result;
use crate::rule::Rule;
use crate::terms::{Monomial, Terms, word_gcd};

/// The product, if the operands have such a stride. For `S` that is a stride of the orders.
pub(super) fn multiply(Factors { k, l, outline }: Factors<'_>) -> Option<Result<Terms>> {
    let crosses = k.order() > 0 && l.degree() > 0;
    let is_transposed = outline.rule == Rule::Shift;
    if crosses && !matches!(outline.rule, Rule::Euler | Rule::Shift) {
        return None;
    }
    let [of_k, of_l] = [k, l].map(|terms| terms.strides().transposed_if(is_transposed).degree);
    let stride = Some(word_gcd(of_k, of_l)).filter(|&stride| stride > 1)?;
    let step = Monomial::new(1, stride).transposed_if(is_transposed);
    let weight = |monomial: Monomial| {
        Integer::from(Integer::u_pow_u(
            if crosses { stride } else { 1 },
            monomial.transposed_if(is_transposed).order,
        ))
    };
    let [k, l] = [k, l].map(|terms| {
        terms.deflated(step).map(|monomial, value, image| {
            image.assign(value * weight(monomial));
            monomial
        })
    });
    let restore = |product: Terms| {
        product.inflated(step).map(|monomial, value, image| {
            image.assign(value.div_exact_ref(&weight(monomial)));
            monomial
        })
    };
    Some(integral(outline.rule, &k, &l, Algorithm::Auto).map(restore))
}
