//! Normal ordering: moving every `D` to the right of every `x`, in quasi-linear time.

use std::collections::HashMap;

use rug::Integer;

use super::cost::COSTS;
use crate::budget;
use crate::error::Result;
use crate::kernel::Isa;
use crate::lifting::{Bound, Image, lift_bounded};
use crate::limits;
use crate::modular::{Convolution, Digits, Field, Matrix};
use crate::rule::Rule;
use crate::terms::{Magnitude, Monomial, Terms};
use crate::threads::Threads;

/// The canonical form `R` of `Σ P[b][a]·D^b·x^a`. On each diagonal, read from its far end,
/// `a!·b!·R` is the convolution of `a!·b!·P` with the exponential series.
pub(super) fn normal_order_modulo<I: Isa>(
    field: &Field<I>,
    mut swapped: Matrix<I>,
    threads: Threads,
) -> Matrix<I> {
    let (rows, cols) = (swapped.rows, swapped.cols);
    let factorials = field.factorials(rows.max(cols));
    let weigh = |matrix: &mut Matrix<I>, weights: &[I::Vector]| {
        threads.for_rows(matrix, cols, |first, run| {
            for (row, &weight) in run.chunks_exact_mut(cols).zip(&weights[first..]) {
                field.scale(row, weight);
                field.scale_each(row, weights);
            }
        });
    };
    let mut exponential = Convolution::new(field, rows.min(cols), rows.min(cols));
    exponential.series_mut().copy_from_slice(&factorials.inverse[..rows.min(cols)]);
    exponential.prepare();
    weigh(&mut swapped, &factorials.direct);
    swapped.reverse();
    let mut ordered = Matrix::zeroed(rows, cols);
    exponential.apply_to_diagonals(swapped.view(), &mut ordered, cols, threads);
    ordered.reverse();
    weigh(&mut ordered, &factorials.inverse);
    ordered
}

struct NormalOrder(Digits);

impl Image for NormalOrder {
    fn image<I: Isa>(&self, field: &Field<I>, threads: Threads) -> Matrix<I> {
        normal_order_modulo(field, self.0.reduce(field, threads), threads)
    }
}

/// The canonical form of the operator that has `D^order·x^degree` for each monomial of `swapped`.
pub(crate) fn normal_order(swapped: &Terms) -> Result<Terms> {
    let (shape, rule) = (swapped.shape(), Rule::Derivative);
    let crossing =
        swapped.iter().map(|term| term.0).filter(|monomial| monomial.order.min(monomial.degree) > 0);
    let reach =
        crossing.fold(Monomial::ONE, |a, b| Monomial::new(a.order.max(b.order), a.degree.max(b.degree)));
    let bits = (rule.growth(reach) * Magnitude::power_of_two(shape.bits)).bits();
    let expanded: f64 = swapped.iter().map(|term| rule.expansion(term.0)).sum();
    limits::check_terms(shape.cells().min(expanded), bits as f64)?;
    match COSTS.normal_order(shape, bits).filter(|&modular| modular < COSTS.expansions(expanded, bits as f64))
    {
        Some(nanoseconds) => {
            let image = NormalOrder(Digits::of(swapped, false));
            Ok(lift_bounded(&image, Bound { bits, cells: shape.cells(), nanoseconds }))
        }
        None => {
            let mut sums: HashMap<Monomial, Integer> = HashMap::new();
            for (monomial, coefficient) in swapped.iter() {
                budget::pass(rule.expansion(monomial) as usize * bits as usize / 8);
                rule.commute(monomial, monomial, |term, weight| {
                    *sums.entry(term).or_default() += &*coefficient.as_integer() * weight;
                });
            }
            Ok(Terms::from_unordered(sums))
        }
    }
}
