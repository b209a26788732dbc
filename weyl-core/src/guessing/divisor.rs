//! The greatest common right divisor of several relations modulo primes. The least operator usually
//! needs more terms than its multiples of higher order do, and is found as their divisor.

use std::sync::atomic::AtomicUsize;

use super::ansatz::Rows;
use crate::error::Result;
use crate::kernel::Isa;
use crate::matrix::least_relation;
use crate::modular::{Matrix, Purpose, Zero};
use crate::polynomial::residues::PolynomialRing;
use crate::rule::Rule;

/// Independent left multiples of the relations, which span all multiples of their divisor up to some order.
pub(super) struct Span<I: Isa> {
    multiples: Vec<Rows<I>>,
    /// Their values at one point, in echelon form, each with the place of its pivot.
    echelon: Vec<(usize, Vec<I::Vector>)>,
    order: usize,
}

impl<I: Isa> Span<I> {
    /// Raises the order until that adds just one dimension. Then every order from the divisor's on leads
    /// exactly one element, so all are multiples of the lowest. It is `None` if the lanes disagree.
    pub(super) fn new(ring: &PolynomialRing<'_, I>, rule: Rule<'_>, relations: Vec<Rows<I>>) -> Option<Self> {
        let order = relations.iter().map(|rows| rows.len() - 1).max()?;
        let mut span = Self { multiples: Vec::new(), echelon: Vec::new(), order };
        let mut waiting = std::collections::VecDeque::from(relations);
        let mut earlier = None;
        loop {
            let mut higher = Vec::new();
            while let Some(rows) = waiting.pop_front() {
                if rows.len() > span.order + 1 {
                    higher.push(rows);
                } else if span.is_independent(ring, &rows)? {
                    waiting.push_back(left_multiple(ring, rule, &rows));
                    span.multiples.push(rows);
                }
            }
            if earlier.is_some_and(|earlier| span.multiples.len() <= earlier + 1) {
                span.multiples.truncate(earlier?);
                return Some(Self { order: span.order - 1, ..span });
            }
            (earlier, waiting) = (Some(span.multiples.len()), higher.into());
            span.order += 1;
        }
    }

    /// Adds the value of an operator to the echelon form, unless that spans it.
    fn is_independent(&mut self, ring: &PolynomialRing<'_, I>, rows: &Rows<I>) -> Option<bool> {
        let field = ring.field;
        let mut values: Vec<_> =
            rows.iter().map(|row| ring.value_at(row, field.arbitrary(Purpose::Probe))).collect();
        values.resize(self.order + 1, field.zero());
        for (pivot, earlier) in &self.echelon {
            let factor = field.neg(values[*pivot]);
            ring.add_product_directly(&mut values[..earlier.len()], &[factor], earlier);
        }
        let Some(pivot) = values.iter().rposition(|value| field.where_zero(value) != Zero::Everywhere) else {
            return Some(false);
        };
        (field.where_zero(&values[pivot]) == Zero::Nowhere).then_some(())?;
        let inverse = field.inverse(values[pivot]);
        field.scale(&mut values, inverse);
        self.echelon.push((pivot, values));
        Some(true)
    }

    pub(super) fn divisor_order(&self) -> usize {
        self.order + 1 - self.multiples.len()
    }

    /// The divisor with coprime coefficients, the leading one monic. `points` remembers how many that took.
    pub(super) fn divisor(
        &self,
        ring: &PolynomialRing<'_, I>,
        points: &AtomicUsize,
    ) -> Result<Option<Matrix<I>>> {
        let (dimension, first_power) = (self.order + 1, self.multiples.len());
        let len = self.multiples.iter().flatten().map(Vec::len).max().unwrap_or(1);
        let mut vectors = Matrix::zeroed(len, (dimension + 1) * dimension);
        for (index, rows) in self.multiples.iter().enumerate() {
            for (order, row) in rows.iter().enumerate() {
                row.iter()
                    .enumerate()
                    .for_each(|(power, &value)| vectors.row_mut(power)[index * dimension + order] = value);
            }
        }
        for order in 0..=self.divisor_order() {
            vectors[(first_power + order) * dimension + order] = ring.field.one();
        }
        least_relation(ring.field, &vectors, dimension, first_power, points)
    }
}

/// The generator times an operator.
fn left_multiple<I: Isa>(ring: &PolynomialRing<'_, I>, rule: Rule<'_>, rows: &Rows<I>) -> Rows<I> {
    let passed = |row: &Vec<I::Vector>| {
        if rule == Rule::Shift { ring.shifted(row.clone(), ring.field.one()) } else { row.clone() }
    };
    let mut multiple: Rows<I> = [Vec::new()].into_iter().chain(rows.iter().map(passed)).collect();
    for (total, row) in multiple.iter_mut().zip(rows).filter(|_| rule.is_differential()) {
        ring.add_shifted(total, &ring.derived(row.clone(), rule == Rule::Derivative), 0);
    }
    multiple
}
