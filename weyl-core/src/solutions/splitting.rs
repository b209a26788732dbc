//! A far term of a sequence, by binary splitting: the steps of the recurrence are matrices, and a
//! balanced product of those takes quasi-linear time.
//!
//! The product of all steps is usually far larger than the term, since much of it cancels. So the steps
//! go in blocks about as large as the terms so far, and those are reduced after each.

use std::ops::Range;

use rug::{Assign, Integer, Rational};

use crate::budget::Pace;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::bit_length;
use crate::limits;
use crate::polynomial::Polynomial;
use crate::product::Growth;
use crate::threads::Threads;

/// So many steps are multiplied one after another.
const LEAF_STEPS: i64 = 16;

/// A block pays once the terms have so many bits for each entry of a matrix. Until then the steps are
/// applied to the terms themselves.
const BLOCK_BITS_PER_ENTRY: u64 = 512;

/// About the time for each bit of each entry of a product of steps, from `nth_term` of Apéry's numbers.
const NANOSECONDS_PER_BIT: f64 = 10.0;

/// A recurrence of positive order.
pub(super) struct Steps<'a> {
    pub(super) leading: &'a Polynomial,
    pub(super) lower: &'a [(u32, Polynomial)],
    pub(super) order: usize,
}

/// A matrix over a denominator. Row `i` gives the term `i` places after the first of a window.
struct Windows {
    rows: Vec<Vec<Integer>>,
    denominator: Integer,
}

/// The error for an index at which the recurrence says nothing about the next term.
pub(super) fn undetermined(n: i64, order: usize) -> Error {
    let message =
        format!("the leading coefficient vanishes at n = {n}, so term {} must be given", n + order as i64);
    Error::new(ErrorKind::DivisionByZero, message)
}

impl Steps<'_> {
    /// The last term of the window after the equations at `indices`.
    pub(super) fn last_term(&self, window: &[Rational], indices: Range<i64>) -> Result<Rational> {
        let denominator = window.iter().fold(Integer::from(1), |common, term| common.lcm(term.denom()));
        let rows = window
            .iter()
            .map(|term| vec![Integer::from(&denominator / term.denom()) * term.numer()])
            .collect();
        let (mut terms, mut next) = (Windows { rows, denominator }, indices.start);
        let mut growth = Growth::towards((indices.end - indices.start) as u32, 0)?;
        while next < indices.end {
            let (bits, entries) = (terms.bits(), (self.order * self.order) as u64);
            let is_block = bits >= BLOCK_BITS_PER_ENTRY * entries;
            let steps = if is_block { (bits / self.bits_of_step(next)?) as i64 } else { 0 };
            let block = next..indices.end.min(next + steps.max(LEAF_STEPS));
            next = block.end;
            if is_block {
                let threads = Threads::worth(NANOSECONDS_PER_BIT * (bits * entries) as f64);
                terms = self.product(block, threads)?.times(&terms, threads);
            } else {
                self.apply(&mut terms, block)?;
            }
            if next < indices.end {
                terms.reduce();
            }
            growth.check((next - indices.start) as u32, limits::bytes(1.0, terms.bits() as f64) / 4.0)?;
        }
        Ok((terms.rows.swap_remove(self.order - 1).swap_remove(0), terms.denominator).into())
    }

    fn bits_of_step(&self, n: i64) -> Result<u64> {
        let mut rows = self.lower.iter().map(|(_, row)| row).chain([self.leading]);
        rows.try_fold(1, |bits, row| Ok(bits.max(bit_length(&row.value_at(&n.into())?) + 1)))
    }

    fn product(&self, indices: Range<i64>, threads: Threads) -> Result<Windows> {
        let steps = indices.end - indices.start;
        if steps <= LEAF_STEPS.max(2 * self.order as i64) {
            let unit = |row: usize| (0..self.order).map(|col| Integer::from(row == col)).collect();
            let mut product = Windows { rows: (0..self.order).map(unit).collect(), denominator: 1.into() };
            return self.apply(&mut product, indices).map(|()| product);
        }
        let (middle, threads) = (indices.start + steps / 2, threads.only_if(steps > 64 * LEAF_STEPS));
        let (earlier, later) = threads.join(
            || self.product(indices.start..middle, threads),
            || self.product(middle..indices.end, threads),
        );
        let earlier = earlier?;
        Ok(later?.times(&earlier, threads))
    }

    /// Moves every column on by one step for each index.
    fn apply(&self, windows: &mut Windows, indices: Range<i64>) -> Result<()> {
        let mut next = vec![Integer::new(); windows.rows[0].len()];
        for n in indices {
            let point = Integer::from(n);
            let leading = Some(self.leading.value_at(&point)?).filter(|value| !value.is_zero());
            let leading = leading.ok_or_else(|| undetermined(n, self.order))?;
            next.iter_mut().for_each(|entry| entry.assign(0));
            for (shift, row) in self.lower {
                let weight = row.value_at(&point)?;
                next.iter_mut()
                    .zip(&windows.rows[*shift as usize])
                    .for_each(|(total, entry)| *total -= entry * &weight);
            }
            windows.rows[1..]
                .iter_mut()
                .flatten()
                .chain([&mut windows.denominator])
                .for_each(|entry| *entry *= &leading);
            std::mem::swap(&mut windows.rows[0], &mut next);
            windows.rows.rotate_left(1);
        }
        crate::budget::pass(windows.bits() as usize);
        Ok(())
    }
}

impl Windows {
    fn bits(&self) -> u64 {
        self.rows.iter().flatten().map(bit_length).fold(bit_length(&self.denominator), u64::max)
    }

    /// These steps after the earlier ones.
    fn times(&self, earlier: &Self, threads: Threads) -> Self {
        let row = |index: usize| {
            let (mut row, mut pace) = (vec![Integer::new(); earlier.rows[0].len()], Pace::default());
            for (factor, addend) in self.rows[index].iter().zip(&earlier.rows) {
                pace.add(addend.len() * factor.as_limbs().len());
                row.iter_mut().zip(addend).for_each(|(total, entry)| *total += factor * entry);
            }
            row
        };
        Self {
            rows: threads.map(self.rows.len(), row),
            denominator: Integer::from(&self.denominator * &earlier.denominator),
        }
    }

    /// Cancels the common factor. Where the terms are integers, that takes just one division each.
    fn reduce(&mut self) {
        let (threads, rows) = (Threads::worth(NANOSECONDS_PER_BIT * self.bits() as f64), &self.rows);
        let divided =
            threads.map(rows.len(), |index| rows[index][0].clone().div_rem(self.denominator.clone()));
        let common =
            divided.iter().fold(self.denominator.clone(), |common, (_, remainder)| common.gcd(remainder));
        self.denominator.div_exact_mut(&common);
        for (row, (quotient, remainder)) in self.rows.iter_mut().zip(divided) {
            row[0] = quotient * &self.denominator + remainder.div_exact(&common);
        }
    }
}
