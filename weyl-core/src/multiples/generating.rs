//! From a recurrence to the differential equation of its solutions' generating functions.

use super::module::primitive_relation;
use crate::conversion::to_derivative;
use crate::error::Result;
use crate::fraction::Fraction;
use crate::matrix::check_size;
use crate::polynomial::{primitive, shift_rows};
use crate::product::{self, Algorithm};
use crate::rule::Rule;
use crate::terms::{Monomial, Terms};

/// For `R = Σ p_i(n)·S^i` of order `r`, the operator `L = Σ x^(r-i)·p_i(θ - i)` takes a generating
/// function to a polynomial of degree below `r`. The result is `M·L`, where `M` is the least operator
/// that annihilates all those polynomials.
pub(crate) fn to_differential(recurrence: &Terms) -> Result<Terms> {
    let order = recurrence.order();
    let rows = shift_rows(recurrence, |i| -i64::from(i))?;
    check_size(order.into(), 1.0, rows.rows().count() as f64)?;
    // Coordinate `j` is what the term of index `j` leaves below `x^r`.
    let mut leftovers = Vec::new();
    for (i, row) in rows.rows() {
        for j in 0..i {
            leftovers.push((Monomial::new(j, order - i + j), row.value_at(&j.into())?));
        }
    }
    let euler = rows.relabeled(|Monomial { order: i, degree }| Monomial::new(degree, order - i));
    let outer = annihilator_of_rows(Terms::from_unordered(leftovers), order)?;
    Ok(primitive(&product::integral(Rule::Derivative, &outer, &to_derivative(&euler)?, Algorithm::Auto)?)?
        .primitive)
}

/// The least operator in `D` for polynomials of degree below `count`, of which there are at most so many.
fn annihilator_of_rows(polynomials: Terms, count: u32) -> Result<Terms> {
    // With a lowest term of every degree, they span all polynomials below `x^count`.
    let mut valuations: Vec<_> = polynomials.rows().map(|(_, row)| row.valuation()).collect();
    valuations.dedup();
    if valuations.len() == count as usize && valuations.is_sorted_by(|a, b| a > b) {
        return Ok(Terms::generator_power(count));
    }
    check_size(count.into(), count.into(), count.into())?;
    let derivatives = std::iter::successors(Some(polynomials), |vector| Some(vector.derivative()));
    primitive_relation(&derivatives.take(count as usize + 1).map(Fraction::from).collect::<Vec<_>>())
}
