//! From a recurrence to the differential equation of its solutions' generating functions.

use super::module::primitive_relation;
use crate::conversion::to_derivative;
use crate::error::Result;
use crate::fraction::FractionOver;
use crate::integral::Integral;
use crate::matrix::check_size;
use crate::polynomial::shift_rows;
use crate::rule::Rule;
use crate::terms::{Monomial, Terms};

/// For `R = Σ p_i(n)·S^i` of order `r`, the operator `L = Σ x^(r-i)·p_i(θ - i)` takes a generating
/// function to a polynomial of degree below `r`. The result is `M·L`, where `M` is the least operator
/// that annihilates all those polynomials.
pub(crate) fn to_differential<T: Integral>(recurrence: &T) -> Result<T> {
    let order = recurrence.order();
    let rows = recurrence.try_each(|part| shift_rows(part, |i| -i64::from(i)))?;
    check_size(order.into(), 1.0, rows.rows().count() as f64)?;
    // Coordinate `j` is what the term of index `j` leaves below `x^r`.
    let leftovers = rows.try_each(|part| {
        let mut values = Vec::new();
        for (i, row) in part.rows() {
            for j in 0..i {
                values.push((Monomial::new(j, order - i + j), row.value_at(&j.into())?));
            }
        }
        Ok(Terms::from_unordered(values))
    })?;
    let euler =
        rows.each(|part| part.relabeled(|Monomial { order: i, degree }| Monomial::new(degree, order - i)));
    Ok(annihilator_of_rows(leftovers, order)?
        .product(&to_derivative(&euler)?, Rule::Derivative)?
        .factored()?
        .primitive)
}

/// The least operator in `D` for polynomials of degree below `count`, of which there are at most so many.
fn annihilator_of_rows<T: Integral>(polynomials: T, count: u32) -> Result<T> {
    // With a lowest term of every degree, they span all polynomials below `x^count`.
    let mut valuations: Vec<_> = polynomials
        .rows()
        .map(|(_, row)| row.terms().parts().filter_map(|part| Some(part.iter().last()?.0.degree)).min())
        .collect();
    valuations.dedup();
    if valuations.len() == count as usize && valuations.is_sorted_by(|a, b| a > b) {
        return Ok(T::generator_power(count));
    }
    check_size(count.into(), count.into(), count.into())?;
    let derivatives = std::iter::successors(Some(polynomials), |vector| Some(vector.each(Terms::derivative)));
    primitive_relation(&derivatives.take(count as usize + 1).map(FractionOver::<T>::from).collect::<Vec<_>>())
}
