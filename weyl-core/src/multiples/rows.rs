//! The left multiples `G^i·A` of an operator, over the integers and modulo primes.

use crate::error::Result;
use crate::integral::Integral;
use crate::kernel::Isa;
use crate::matrix::{Coefficients, Extent, Vectors, check_size, digits};
use crate::modular::{Digits, Field, Matrix, vectorized};
use crate::rule::Rule;
use crate::terms::{Magnitude, Monomial, Terms};
use crate::threads::Threads;

/// A row is `G^power` times the operand on this side.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub(super) side: usize,
    pub(super) power: u32,
}

/// Left multiples of some operands. The powers of each come in ascending order, from 0 on.
pub(super) enum Rows {
    Stored(Digits),
    /// A derivative takes one product for each residue, where reducing takes one for each digit.
    Derived(Derivatives),
}

pub(super) struct Derivatives {
    operands: Vec<Operand>,
    origins: Vec<Origin>,
    /// Whether the derivation is `D`, and not `θ`.
    lowers_degrees: bool,
    dimension: usize,
    degree: usize,
}

/// Without the orders that are too low to reach a coordinate in any of its multiples.
struct Operand {
    /// A row for each power of `x`.
    digits: Digits,
    /// How many of its orders lie below the first coordinate.
    below: usize,
}

/// `G^i·operator` for each `i` below `count`, each times the rule's denominator.
pub(super) fn left_multiples<T: Integral>(rule: Rule<'_>, operator: &T, count: u32) -> Result<Vec<T>> {
    let generator = T::generator_power(1);
    let mut multiples: Vec<T> = Vec::new();
    for _ in 0..count {
        let next = multiples.last().map(|last| generator.product(last, rule));
        multiples.push(next.unwrap_or_else(|| Ok(operator.clone()))?);
    }
    Ok(multiples)
}

/// The rows over the integers.
pub(super) fn exact(rule: Rule<'_>, operands: &[&Terms], origins: &[Origin]) -> Result<Vec<Terms>> {
    let multiples = |side: usize| {
        let count = origins.iter().filter(|origin| origin.side == side).count();
        left_multiples(rule, operands[side], count as u32)
    };
    let mut sides = (0..operands.len()).map(multiples).collect::<Result<Vec<_>>>()?;
    Ok(origins.iter().map(|origin| std::mem::take(&mut sides[origin.side][origin.power as usize])).collect())
}

/// The rows as vectors, whose coordinates are the orders from `lowest` on.
pub(super) fn vectors(
    rule: Rule<'_>,
    operands: &[&Terms],
    origins: &[Origin],
    lowest: u32,
) -> Result<Vectors<Rows>> {
    let highest = origins.iter().map(|origin| operands[origin.side].order() + origin.power).fold(0, u32::max);
    let dimension = (highest + 1 - lowest) as usize;
    let degree = operands.iter().map(|operand| operand.degree()).fold(0, u32::max);
    check_size(origins.len() as f64, dimension as f64, degree.into())?;
    if !rule.is_differential() {
        let mut rows = exact(rule, operands, origins)?;
        if lowest > 0 {
            rows.iter_mut().for_each(|row| *row = row.lowered(Monomial::new(lowest, 0)));
        }
        let extents = rows.iter().map(Extent::of).collect();
        return Ok(Vectors::with_extents(Rows::Stored(digits(&rows, dimension)?), dimension, extents));
    }
    for shape in operands.iter().map(|operand| operand.shape()) {
        check_size(1.0 + shape.bits as f64 / 384.0, shape.order.into(), shape.degree.into())?;
    }
    let extent = |&Origin { side, power }: &Origin| {
        let shape = operands[side].shape();
        let height = Magnitude::power_of_two(shape.bits) * rule.growth(Monomial::new(power, shape.degree));
        Extent { degree: shape.degree as usize, bits: height.bits() }
    };
    let operand = |side: usize| {
        let below = lowest.min(highest - operands[side].order());
        let digits = Digits::of(&operands[side].lowered(Monomial::new(lowest - below, 0)), true);
        Operand { digits, below: below as usize }
    };
    let derivatives = Derivatives {
        operands: (0..operands.len()).map(operand).collect(),
        origins: origins.to_vec(),
        lowers_degrees: rule == Rule::Derivative,
        dimension,
        degree: degree as usize,
    };
    Ok(Vectors::with_extents(Rows::Derived(derivatives), dimension, origins.iter().map(extent).collect()))
}

impl Coefficients for Rows {
    fn residues<I: Isa>(&self, field: &Field<I>, threads: Threads) -> Matrix<I> {
        match self {
            Self::Stored(digits) => digits.reduce(field, threads),
            Self::Derived(derivatives) => derivatives.residues(field, threads),
        }
    }
}

impl Derivatives {
    fn residues<I: Isa>(&self, field: &Field<I>, threads: Threads) -> Matrix<I> {
        let mut residues = Matrix::zeroed(self.degree + 1, self.origins.len() * self.dimension);
        for (side, Operand { digits, below }) in self.operands.iter().enumerate() {
            let operand = digits.reduce(field, threads);
            let mut multiple = Matrix::<I>::zeroed(operand.rows, below + self.dimension);
            for degree in 0..operand.rows {
                multiple.row_mut(degree)[..operand.cols].copy_from_slice(operand.row(degree));
            }
            for (index, origin) in self.origins.iter().enumerate().filter(|(_, origin)| origin.side == side) {
                if origin.power > 0 {
                    self.multiply_by_generator(field, &mut multiple, operand.cols + origin.power as usize);
                }
                for degree in 0..operand.rows {
                    let place = &mut residues.row_mut(degree)[index * self.dimension..][..self.dimension];
                    place.copy_from_slice(&multiple.row(degree)[*below..]);
                }
            }
        }
        residues
    }

    /// In place, for an operator with a row for each power of `x`. The product has so many orders.
    fn multiply_by_generator<I: Isa>(&self, field: &Field<I>, operator: &mut Matrix<I>, orders: usize) {
        let (rows, cols, entries) = (operator.rows, operator.cols, &mut **operator);
        vectorized!(field, {
            for degree in 0..rows {
                let derived = degree + usize::from(self.lowers_degrees);
                let factor = field.small(derived as i64);
                for order in (0..orders).rev() {
                    let raised = if order > 0 { entries[degree * cols + order - 1] } else { field.zero() };
                    let source = entries.get(derived * cols + order).copied().unwrap_or(field.zero());
                    entries[degree * cols + order] = field.mul_add(source, factor, raised);
                }
            }
        });
    }
}
