//! The reflection `φ: x ↦ D, D ↦ -x`, which exchanges order and degree.

use super::hermite;
use super::normal_order::normal_order_modulo;
use crate::kernel::Isa;
use crate::modular::{Field, Matrix};
use crate::threads::Threads;

/// The paper's product for a degree above the order: `φ⁻¹(φ(K)·φ(L))`.
pub(super) fn multiply<I: Isa>(
    field: &Field<I>,
    k: Matrix<I>,
    l: Matrix<I>,
    points: usize,
    threads: Threads,
) -> Matrix<I> {
    let reflect = |operator: Matrix<I>, inverse: bool| {
        let image = |a: usize, n: usize| field.signed(if inverse { a } else { n }, operator.row(n)[a]);
        normal_order_modulo(field, Matrix::from_fn(operator.cols, operator.rows, image), threads)
    };
    reflect(hermite::multiply(field, reflect(k, false), reflect(l, false), points, threads), true)
}
