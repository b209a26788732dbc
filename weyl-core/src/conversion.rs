//! The maps between `D`, `θ` and `S`, which rest on `x^j·D^j = θ·(θ - 1)⋯(θ - j + 1)`.
//!
//! Each sorts the terms into rows of polynomials in `θ`, and changes their basis in quasi-linear time.

use crate::error::Result;
use crate::integral::Integral;
use crate::limits;
use crate::polynomial::{from_falling, shift_rows, to_falling};
use crate::terms::{Monomial, Terms};

/// Substitutes `θ = x·D`.
pub(crate) fn to_derivative<T: Integral>(euler: &T) -> Result<T> {
    euler.try_each(|part| {
        let degrees = part.iter().map(|(monomial, _)| u64::from(monomial.order) + u64::from(monomial.degree));
        limits::exponent(degrees.max().unwrap_or(0))?;
        let falling = to_falling(&part.transposed())?;
        Ok(falling.relabeled(|Monomial { order: power_of_x, degree: j }| Monomial::new(j, power_of_x + j)))
    })
}

/// `x^k·L` in `θ`, for the least `k ≥ 0` that leaves no negative power of `x`.
pub(crate) fn to_euler<T: Integral>(derivative: &T) -> Result<T> {
    diagonals(derivative, Monomial::weight)?.try_each(|part| Ok(from_falling(part)?.transposed()))
}

/// Substitutes `x = 1/S` and `θ = n`, then multiplies by the least `S^k` that leaves no negative power.
pub(crate) fn to_recurrence<T: Integral>(derivative: &T) -> Result<T> {
    diagonals(derivative, |monomial| -monomial.weight())?
        .try_each(|part| shift_rows(&from_falling(part)?, i64::from))
}

/// The operator in `D` that does to `Σ c_k·x^k` what this one in `S` does to `Σ c_k·n·(n - 1)⋯(n - k + 1)`.
/// There `S` acts as `1 + D`, and the falling power `j` of `n` as `x^j·(1 + D)^j`.
pub(crate) fn on_falling_powers(shift: &Terms) -> Result<Terms> {
    limits::exponent(u64::from(shift.order()) + u64::from(shift.degree()))?;
    let by_power_of_x =
        to_falling(shift)?.relabeled(|Monomial { order, degree }| Monomial::new(degree, order + degree));
    Ok(shift_rows(&by_power_of_x, |_| 1)?.transposed())
}

/// A row for each value of `key`, raised just enough that none is negative. The orders become degrees.
fn diagonals<T: Integral>(terms: &T, key: fn(Monomial) -> i64) -> Result<T> {
    let keys = || terms.parts().flat_map(Terms::iter).map(|(monomial, _)| key(monomial));
    let lowest = keys().fold(0, i64::min);
    limits::exponent((keys().fold(0, i64::max) - lowest) as u64)?;
    Ok(terms.each(|part| {
        part.relabeled(|monomial| Monomial::new((key(monomial) - lowest) as u32, monomial.order))
    }))
}
