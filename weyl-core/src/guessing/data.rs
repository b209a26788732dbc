//! The terms that a guess is made from: their residues, their zeros, and the exact test of a guess.

use rug::{Integer, Rational};

use crate::error::Result;
use crate::kernel::{Isa, bit_length};
use crate::modular::{Digits, Field, Zero};
use crate::polynomial::Polynomial;
use crate::threads::Threads;

/// So many terms share an array of digits, which is as wide as the largest of them.
const BLOCK: usize = 32;

pub(super) struct Data<'a> {
    pub(super) terms: Vec<&'a Rational>,
    /// For each block, a row of numerators and, unless they are all 1, a row of denominators.
    blocks: Vec<Digits>,
}

impl<'a> Data<'a> {
    pub(super) fn new(terms: Vec<&'a Rational>) -> Self {
        let block = |terms: &[&Rational]| {
            let bits = terms.iter().map(|term| bit_length(term.numer()).max(bit_length(term.denom()))).max();
            let rows = if terms.iter().all(|term| term.is_integer()) { 1 } else { 2 };
            let mut digits = Digits::zeroed(rows, terms.len(), bits.unwrap_or(0));
            for (col, term) in terms.iter().enumerate() {
                [term.numer(), term.denom()]
                    .into_iter()
                    .take(rows)
                    .enumerate()
                    .for_each(|(row, part)| digits.set(row, col, part.into()));
            }
            digits
        };
        Self { blocks: terms.chunks(BLOCK).map(block).collect(), terms }
    }

    /// The first `len` terms, or `None` if a prime divides a denominator.
    pub(super) fn residues<I: Isa>(&self, field: &Field<I>, len: usize) -> Option<Vec<I::Vector>> {
        let mut residues = Vec::with_capacity(len + BLOCK);
        for block in &self.blocks[..len.div_ceil(BLOCK)] {
            let mut parts = block.reduce(field, Threads::One);
            if parts.rows == 2 {
                let inverses = field.inverses(parts.row(1));
                (field.where_zero(&inverses[0]) == Zero::Nowhere).then_some(())?;
                field.scale_each(parts.row_mut(0), &inverses);
            }
            residues.extend_from_slice(parts.row(0));
        }
        residues.truncate(len);
        Some(residues)
    }

    /// Whether there is a term of this index other than zero.
    pub(super) fn is_present(&self, index: i64) -> bool {
        usize::try_from(index)
            .ok()
            .and_then(|index| self.terms.get(index))
            .is_some_and(|term| !term.is_zero())
    }
}

/// The `n` below `count` at which `Σ p(n)·terms[n + shift]` is not zero, but at most one more than
/// `most`. Terms before the first are zero.
pub(super) fn failures(
    terms: &[Rational],
    rows: &[(i64, Polynomial)],
    count: usize,
    most: usize,
) -> Result<Vec<usize>> {
    let holds_at = |n: usize| {
        // Sums of integers are far quicker, and most sequences are integers.
        let (mut integers, mut fractions) = (Integer::new(), Rational::new());
        for (shift, polynomial) in rows {
            let Some(term) = n.checked_add_signed(*shift as isize).map(|index| &terms[index]) else {
                continue;
            };
            let weight = polynomial.value_at(&n.into())?;
            if term.is_integer() {
                integers += term.numer() * &weight
            } else {
                fractions += Rational::from(term * &weight)
            }
        }
        Ok((fractions + integers).is_zero())
    };
    let work: f64 = rows.iter().map(|(_, polynomial)| polynomial.shape().bytes()).sum();
    let threads = Threads::worth(count as f64 * work);
    let tasks = threads.count();
    let found = threads.map(tasks, |task| {
        let failing = (task..count).step_by(tasks).filter_map(|n| {
            crate::budget::tick();
            holds_at(n).map(|holds| (!holds).then_some(n)).transpose()
        });
        failing.take(most + 1).collect::<Result<Vec<_>>>()
    });
    Ok(found.into_iter().collect::<Result<Vec<_>>>()?.concat())
}
