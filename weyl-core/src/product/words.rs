//! `Σ K_i·(G^i·L)` in machine words, for operators in `D` or `θ` with small coefficients.

use std::ops::Add;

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

/// Doubles hold every integer of so many bits, and every processor multiplies several of them at once. That
/// makes products of low order and degrees 30 to 130 about 1.5 times as quick.
pub(super) const DOUBLE_BITS: u64 = f64::MANTISSA_DIGITS as u64;

/// A type in which sums of products are exact, if it holds the bound on the product.
trait Sum: Copy + Default + Add<Output = Self> {
    type Factor: Copy + Default;
    fn factor(word: i64) -> Self::Factor;
    fn product(a: Self::Factor, b: Self::Factor) -> Self;
    fn value(self) -> i128;
}

macro_rules! sums {
    ($($sum:ty: from $factor:ty, through $integer:ty;)*) => {$(
        impl Sum for $sum {
            type Factor = $factor;

            fn factor(word: i64) -> $factor {
                word as $factor
            }

            fn product(a: $factor, b: $factor) -> Self {
                a as Self * b as Self
            }

            fn value(self) -> i128 {
                self as $integer as i128
            }
        }
    )*};
}

sums! {
    f64: from f64, through i64;
    i64: from i64, through i64;
    i128: from i64, through i128;
}

pub(super) fn multiply(factors: Factors<'_>) -> Terms {
    match factors.outline.bits {
        bits if bits <= DOUBLE_BITS => accumulate::<f64>(factors),
        ..64 => accumulate::<i64>(factors),
        _ => accumulate::<i128>(factors),
    }
}

fn accumulate<S: Sum>(factors: Factors<'_>) -> Terms {
    let cols = factors.outline.cols();
    let mut sums = vec![S::default(); factors.outline.rows() * cols];
    let mut padded = Vec::new();
    for_each_pair(factors, |_, polynomial, order, row| {
        let [a, b] = [polynomial, row]
            .map(|all| &all[..all.iter().rposition(|&value| value != 0).map_or(0, |top| top + 1)]);
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        add_product(&mut sums[order * cols..][..cols], short, long, &mut padded);
    });
    let mut product = Builder::with_capacity(sums.len(), size_of::<S>() / 8);
    for (order, row) in sums.chunks_exact(cols).enumerate().rev() {
        for (degree, &sum) in row.iter().enumerate().rev() {
            product.push_word(Monomial::new(order as u32, degree as u32), sum.value());
        }
    }
    product.finish()
}

/// Takes four coefficients of `short` at a time, which saves most loads and stores of the totals.
fn add_product<S: Sum>(totals: &mut [S], short: &[i64], long: &[i64], padded: &mut Vec<S::Factor>) {
    let (fours, rest) = short.as_chunks::<4>();
    if !fours.is_empty() {
        padded.clear();
        padded.resize(long.len() + 6, S::Factor::default());
        padded[3..].iter_mut().zip(long).for_each(|(place, &word)| *place = S::factor(word));
    }
    for (offset, four) in (0..).step_by(4).zip(fours).filter(|(_, four)| **four != [0; 4]) {
        let a = four.map(S::factor);
        for (total, b) in totals[offset..].iter_mut().zip(padded.array_windows::<4>()) {
            let term = |index: usize| S::product(a[index], b[3 - index]);
            *total = *total + term(0) + term(1) + term(2) + term(3);
        }
    }
    for (offset, a) in (4 * fours.len()..).zip(rest.iter().copied().map(S::factor)) {
        totals[offset..]
            .iter_mut()
            .zip(long)
            .for_each(|(total, &b)| *total = *total + S::product(a, S::factor(b)));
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
