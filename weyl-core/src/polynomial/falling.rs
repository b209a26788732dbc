//! The change of basis between the powers `t^k` and the falling powers `t·(t - 1)⋯(t - k + 1)`.
//!
//! Short rows go by Horner's rule over the integers. Long ones go modulo primes, through the tree of
//! [`NewtonBasis`], in quasi-linear time.

use std::collections::BTreeMap;

use rug::Integer;

use super::Polynomial;
use super::residues::{NewtonBasis, PolynomialRing, check_length};
use crate::error::Result;
use crate::kernel::Isa;
use crate::lifting::{Bound, Image, check_primes, lift_bounded};
use crate::limits;
use crate::modular::{Digits, Field, Matrix, primes};
use crate::terms::{Magnitude, Terms};
use crate::threads::Threads;

/// Horner's rule is used up to this degree. On `(1 + x)^10·(1 + θ)^n` primes win from between 320 and 450 on,
/// and on `(1 + θ)^n` alone not before 900.
const HORNER_DEGREE: u32 = 400;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    Falling,
    Powers,
}

/// Each row in falling powers: the coefficient of `t·(t - 1)⋯(t - k + 1)` stands at degree `k`.
pub(crate) fn to_falling(rows: &Terms) -> Result<Terms> {
    convert(rows, Target::Falling)
}

/// Undoes [`to_falling`].
pub(crate) fn from_falling(rows: &Terms) -> Result<Terms> {
    convert(rows, Target::Powers)
}

fn convert(terms: &Terms, target: Target) -> Result<Terms> {
    let rows: Vec<_> = terms.rows().collect();
    let bytes = |(_, row): &(u32, Polynomial)| {
        let degree = f64::from(row.degree());
        limits::bytes(degree + 1.0, row.shape().mean_bits() + degree * (degree + 1.0).log2() / 3.0)
    };
    limits::check_bytes(rows.iter().map(bytes).sum())?;
    // Rows of like length share a tree and a bound.
    let mut groups = BTreeMap::<u32, Vec<_>>::new();
    for (order, row) in rows {
        let group = if row.degree() > HORNER_DEGREE { row.degree().ilog2() } else { 0 };
        groups.entry(group).or_default().push((order, row));
    }
    let mut converted = Vec::new();
    for group in groups.into_values() {
        let (orders, rows): (Vec<u32>, Vec<Polynomial>) = group.into_iter().unzip();
        let rows = if rows[0].degree() > HORNER_DEGREE {
            modulo_primes(rows, target)?
        } else {
            by_horner(&rows, target)?
        };
        converted.extend(orders.into_iter().zip(rows));
    }
    Ok(Terms::from_rows(converted))
}

pub(super) fn by_horner(rows: &[Polynomial], target: Target) -> Result<Vec<Polynomial>> {
    let nanoseconds = rows.iter().map(|row| 10.0 * f64::from(row.degree()).powi(2)).sum();
    let converted = Threads::worth(nanoseconds).map(rows.len(), |index| {
        let mut row = rows[index].coefficients()?;
        let top = row.len() - 1;
        let mut add_multiple = |degree: usize, factor: i64| {
            let (low, high): (&mut [Integer], &mut [Integer]) = row.split_at_mut(degree + 1);
            low[degree] += &high[0] * factor;
        };
        match target {
            // Dividing by `t - 1`, `t - 2` and so on in turn leaves the new coefficients as remainders.
            Target::Falling => {
                (1..top).for_each(|node| (node..top).rev().for_each(|k| add_multiple(k, node as i64)))
            }
            Target::Powers => {
                (1..top).rev().for_each(|node| (node..top).for_each(|k| add_multiple(k, -(node as i64))))
            }
        }
        Ok(Polynomial::from_coefficients(&row))
    });
    converted.into_iter().collect()
}

pub(super) fn modulo_primes(rows: Vec<Polynomial>, target: Target) -> Result<Vec<Polynomial>> {
    let len = rows.iter().map(|row| row.shape().cols()).max().unwrap_or(1);
    let growth = growth(len, target);
    let size = |row: &Polynomial| {
        let sizes = row.iter().map(|(degree, value)| Magnitude::of(value) * growth[degree as usize]);
        sizes.fold(Magnitude::ONE, |sum, size| sum + size).bits()
    };
    let bits = rows.iter().map(size).max().unwrap_or(1);
    check_primes(primes::needed_for(bits))?;
    check_length(2 * len.next_power_of_two())?;
    let cells = (rows.len() * len) as f64;
    let change = Change { rows: Digits::checked(&Terms::from_rows((0..).zip(rows)))?, target };
    let lifted = lift_bounded(&change, Bound { bits, cells, nanoseconds: cells * bits as f64 });
    let mut rows: Vec<_> = lifted.rows().map(|(_, row)| row).collect();
    rows.reverse();
    Ok(rows)
}

/// For each `n` below `len`, a bound on the coefficients of one basis polynomial in the other basis.
///
/// Stirling's numbers of the first kind add up to `n!` in magnitude. One of the second kind counts
/// partitions into `k` blocks, and so is at most `k^n/k!`, which is largest at a `k` that grows with `n`.
fn growth(len: usize, target: Target) -> Vec<Magnitude> {
    let (mut factorial, mut peak, mut inverse_factorial) = (Magnitude::ONE, 1u32, Magnitude::ONE);
    let bound = |n: u32| match target {
        Target::Powers => {
            factorial = factorial * n.into();
            factorial
        }
        Target::Falling => {
            // `k^n/k!` rises while `(1 + 1/k)^n ≥ k + 1`, and falls ever after. The factor 2 covers
            // the rounding in this comparison, which can only miss the peak where it is nearly flat.
            while f64::from(n) * (1.0 / f64::from(peak)).ln_1p() >= f64::from(peak + 1).ln() {
                peak += 1;
                inverse_factorial = inverse_factorial * Magnitude::ratio(1, peak);
            }
            Magnitude::from(peak).pow(n.into()) * inverse_factorial * 2.into()
        }
    };
    (0..len as u32).map(bound).collect()
}

struct Change {
    rows: Digits,
    target: Target,
}

impl Image for Change {
    fn image<I: Isa>(&self, field: &Field<I>, _: Threads) -> Matrix<I> {
        let mut rows = self.rows.reduce(field, Threads::One);
        let len = rows.cols;
        let ring = PolynomialRing::new(field, 2 * len.next_power_of_two());
        let basis = NewtonBasis::new(&ring, len);
        match self.target {
            Target::Falling => {
                let inverse = basis.inverse_series();
                rows.chunks_exact_mut(len).for_each(|row| basis.decompose(row, &inverse));
            }
            Target::Powers => rows.chunks_exact_mut(len).for_each(|row| basis.expand(row)),
        }
        rows
    }
}
