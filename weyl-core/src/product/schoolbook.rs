//! `Σ K_i·(G^i·L)` on GMP's limbs, for operands that are sparse, short or of great height.

use std::collections::HashMap;

use rug::{Assign, Integer};

use super::bounds::Outline;
use super::{Factors, naive};
use crate::budget::Pace;
use crate::kernel::{Int, limbs};
use crate::limits;
use crate::rule::Rule;
use crate::terms::{Builder, Monomial, Terms};

/// Across a wider gap between two orders of `K`, `G^i·L` is expanded afresh.
pub(super) const LONGEST_WALK: u32 = 8;

/// Where the sums are kept.
#[derive(Clone, Copy, Debug)]
pub(super) enum Sums {
    /// Nowhere: `K` is one term, so no two products meet, and they come in order.
    Unneeded,
    /// A hash table, since few monomials occur.
    Hashed,
    /// An integer for every monomial, which grows as it needs to.
    Growing,
    /// As many limbs for every monomial as the largest may need.
    Flat,
}

impl Sums {
    pub(super) fn of(outline: Outline<'_>) -> Self {
        if outline.k.len == 1 {
            Self::Unneeded
        } else if outline.cells() > 2.0 * outline.terms() {
            Self::Hashed
        } else if outline.is_uneven() || limits::check_terms(outline.cells(), outline.bits as f64).is_err() {
            Self::Growing
        } else {
            Self::Flat
        }
    }
}

pub(super) fn multiply(factors: Factors<'_>) -> Terms {
    match Sums::of(factors.outline) {
        Sums::Unneeded => term_by_term(factors),
        Sums::Hashed => hashed(factors),
        Sums::Growing => growing(factors),
        Sums::Flat => flat(factors),
    }
}

fn term_by_term(factors: Factors<'_>) -> Terms {
    let Outline { k, l, .. } = factors.outline;
    let mut terms = Builder::with_capacity(l.len, (k.mean_bits() + l.mean_bits()) as usize / 64 + 1);
    let mut product = Integer::new();
    for_each_pair(factors, |monomial, a, b| {
        product.assign(&*a.as_integer() * &*b.as_integer());
        terms.push(monomial, (&product).into());
    });
    terms.finish()
}

fn hashed(factors: Factors<'_>) -> Terms {
    let mut sums: HashMap<Monomial, Integer> = HashMap::new();
    for_each_pair(factors, |monomial, a, b| {
        *sums.entry(monomial).or_default() += &*a.as_integer() * &*b.as_integer()
    });
    Terms::from_unordered(sums)
}

fn growing(factors: Factors<'_>) -> Terms {
    let cols = factors.outline.cols();
    let mut sums = vec![Integer::new(); factors.outline.rows() * cols];
    for_each_pair(factors, |Monomial { order, degree }, a, b| {
        sums[order as usize * cols + degree as usize] += &*a.as_integer() * &*b.as_integer();
    });
    let monomials = (0..).map(|cell| Monomial::new((cell / cols) as u32, (cell % cols) as u32));
    Terms::from_unordered(monomials.zip(sums))
}

fn flat(factors: Factors<'_>) -> Terms {
    let outline = factors.outline;
    let (cols, width) = (outline.cols(), outline.bits as usize / 64 + 1);
    let (mut sums, mut scratch) = (vec![0; outline.rows() * cols * width], Vec::new());
    for_each_pair(factors, |Monomial { order, degree }, a, b| {
        let cell = order as usize * cols + degree as usize;
        limbs::add_product(&mut sums[cell * width..][..width], a, b, &mut scratch);
    });
    let mut product = Builder::with_capacity(outline.terms() as usize, width);
    for (order, row) in sums.chunks_exact_mut(cols * width).enumerate().rev() {
        for (degree, sum) in row.chunks_exact_mut(width).enumerate().rev() {
            product.push(Monomial::new(order as u32, degree as u32), Int::from_twos_complement(sum));
        }
    }
    product.finish()
}

/// Hands over the two factors of every term of `Σ K_i·(G^i·L)`.
fn for_each_pair(Factors { k, l, outline }: Factors<'_>, mut add: impl FnMut(Monomial, Int<'_>, Int<'_>)) {
    let left: Vec<_> = k.iter().collect();
    let (mut reached, mut moved, mut pace) = (0, None, Pace::default());
    for row in left.chunk_by(|a, b| a.0.order == b.0.order).rev() {
        let order = row[0].0.order;
        if matches!(outline.rule, Rule::Dilation(_)) || order - reached > LONGEST_WALK {
            let generator = Terms::term(Monomial::new(order, 0), Int::ONE);
            moved = Some(naive::multiply(outline.rule, &generator, l, outline.reach()));
        } else {
            for _ in reached..order {
                moved = Some(step(outline.rule, moved.as_ref().unwrap_or(l)));
            }
        }
        reached = order;
        for (right, b) in moved.as_ref().unwrap_or(l).iter() {
            pace.add(row.len() * b.limbs().len() * (1 + outline.k.bits as usize / 1024));
            for &(left, a) in row {
                add(Monomial::new(right.order, left.degree + right.degree), a, b);
            }
        }
    }
}

/// `D·L` or `θ·L`, as a merge of `L·G` with the derived coefficients.
fn step(rule: Rule<'_>, l: &Terms) -> Terms {
    let lowers = u32::from(rule == Rule::Derivative);
    let mut raised = l.iter().map(|(monomial, value)| (monomial.times(Monomial::new(1, 0)), value));
    let mut waiting = raised.next();
    let mut result = Builder::with_capacity(2 * l.shape().len, l.shape().mean_bits() as usize / 64 + 1);
    let mut sum = Integer::new();
    for (Monomial { order, degree }, value) in l.iter().filter(|term| term.0.degree > 0) {
        let monomial = Monomial::new(order, degree - lowers);
        while let Some((above, kept)) = waiting
            && above > monomial
        {
            result.push(above, kept);
            waiting = raised.next();
        }
        sum.assign(&*value.as_integer() * degree);
        if let Some((own, like)) = waiting
            && own == monomial
        {
            sum += &*like.as_integer();
            waiting = raised.next();
        }
        result.push(monomial, (&sum).into());
    }
    waiting.into_iter().chain(raised).for_each(|(monomial, kept)| result.push(monomial, kept));
    result.finish()
}
