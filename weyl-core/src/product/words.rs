//! `Σ K_i·(G^i·L)` in machine words, for operators in `D` or `θ` with small coefficients.

use std::ops::{Add, Mul};

use super::Factors;
use super::bounds::Outline;
use crate::budget::Pace;
use crate::rule::Rule;
use crate::terms::{Builder, Monomial, Terms};

/// Whether `K` and every `G^i·L` fit in `i64`, and the product in `i128`.
pub(super) fn applies(outline: Outline<'_>) -> bool {
    let Outline { rule, k, l, growth_bits, bits } = outline;
    !matches!(rule, Rule::Dilation(_)) && k.bits < 64 && l.bits + growth_bits < 64 && bits < 128
}

pub(super) fn multiply(factors: Factors<'_>) -> Terms {
    if factors.outline.bits < 64 { accumulate::<i64>(factors) } else { accumulate::<i128>(factors) }
}

fn accumulate<Sum>(factors: Factors<'_>) -> Terms
where
    Sum: Copy + From<i64> + Into<i128> + Add<Output = Sum> + Mul<Output = Sum>,
{
    let cols = factors.outline.cols();
    let mut sums = vec![Sum::from(0); factors.outline.rows() * cols];
    let mut padded = Vec::new();
    for_each_pair(factors, |_, polynomial, order, row| {
        let [a, b] = [polynomial, row]
            .map(|all| &all[..all.iter().rposition(|&value| value != 0).map_or(0, |top| top + 1)]);
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        add_product(&mut sums[order * cols..][..cols], short, long, &mut padded);
    });
    let mut product = Builder::with_capacity(sums.len(), size_of::<Sum>() / 8);
    for (order, row) in sums.chunks_exact(cols).enumerate().rev() {
        for (degree, &sum) in row.iter().enumerate().rev() {
            product.push_word(Monomial::new(order as u32, degree as u32), sum.into());
        }
    }
    product.finish()
}

/// Takes four coefficients of `short` at a time, which saves most loads and stores of the totals.
fn add_product<Sum>(totals: &mut [Sum], short: &[i64], long: &[i64], padded: &mut Vec<i64>)
where
    Sum: Copy + From<i64> + Add<Output = Sum> + Mul<Output = Sum>,
{
    let times = |a: i64, b: i64| Sum::from(a) * Sum::from(b);
    let (fours, rest) = short.as_chunks::<4>();
    if !fours.is_empty() {
        padded.clear();
        padded.extend([0; 3].iter().chain(long).chain(&[0; 3]));
    }
    for (offset, a) in (0..).step_by(4).zip(fours).filter(|(_, four)| **four != [0; 4]) {
        for (total, b) in totals[offset..].iter_mut().zip(padded.array_windows::<4>()) {
            *total = *total + times(a[0], b[3]) + times(a[1], b[2]) + times(a[2], b[1]) + times(a[3], b[0]);
        }
    }
    for (offset, &a) in (4 * fours.len()..).zip(rest) {
        totals[offset..].iter_mut().zip(long).for_each(|(total, &b)| *total = *total + times(a, b));
    }
}

/// Hands over `i` and `K_i`, with the order and the polynomial of each row of `G^i·L`.
#[inline(always)]
pub(super) fn for_each_pair(
    Factors { k, l, outline }: Factors<'_>,
    mut add: impl FnMut(usize, &[i64], usize, &[i64]),
) {
    let (k_cols, l_cols) = (outline.k.cols(), outline.l.cols());
    let mut operands = vec![0; outline.k.rows() * k_cols + outline.rows() * l_cols];
    let (left, moved) = operands.split_at_mut(outline.k.rows() * k_cols);
    let mut pace = Pace::default();
    unpack(k, left, k_cols);
    // `L` starts in the last rows, and multiplying by `G` only moves the origin up by one.
    unpack(l, &mut moved[outline.k.order as usize * l_cols..], l_cols);
    for (i, polynomial) in left.chunks_exact(k_cols).enumerate() {
        let lowest = if outline.rule == Rule::Derivative { i.saturating_sub(l_cols - 1) } else { 0 };
        let rows = &mut moved[(outline.k.order as usize - i + lowest) * l_cols..];
        pace.add(rows.len() * k_cols / 8);
        if i > 0 {
            add_derived_rows(outline.rule, rows, l_cols);
        }
        if polynomial.iter().any(|&coefficient| coefficient != 0) {
            (lowest..).zip(rows.chunks_exact(l_cols)).for_each(|(order, row)| add(i, polynomial, order, row));
        }
    }
}

fn unpack(terms: &Terms, grid: &mut [i64], cols: usize) {
    for (Monomial { order, degree }, value) in terms.iter() {
        let magnitude = value.limbs()[0] as i64;
        grid[order as usize * cols + degree as usize] =
            if value.is_negative() { -magnitude } else { magnitude };
    }
}

/// Adds to each row the derivative of the next, or `x` times that for `θ`.
fn add_derived_rows(rule: Rule<'_>, rows: &mut [i64], cols: usize) {
    let lowers = usize::from(rule == Rule::Derivative);
    for start in (cols..rows.len()).step_by(cols) {
        let (row, next) = rows[start - cols..start + cols].split_at_mut(cols);
        for (entry, (degree, &value)) in row.iter_mut().zip(next.iter().enumerate().skip(lowers)) {
            *entry += degree as i64 * value;
        }
    }
}
