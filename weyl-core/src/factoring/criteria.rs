//! Which orders a right factor of a differential operator can have, by its behaviour at the singular
//! points. `docs/proofs.md` has the arguments.

use std::collections::BTreeMap;

use rug::Rational;

use crate::error::Result;
use crate::polynomial::Polynomial;
use crate::solutions::{Germ, Place};
use crate::terms::Terms;

/// With more different sums of exponents than this, Fuchs' relation is not followed up.
const MOST_SUMS: usize = 20_000;

/// Solutions that a factor has either all or none of: their number, and the sum of their exponents.
struct Block {
    size: usize,
    exponents: Option<Rational>,
}

/// For each fractional part of a sum, the least sum that has it.
type Sums = BTreeMap<Rational, Rational>;

/// The orders that nothing excludes, between 0 and that of the operator.
pub(super) fn possible_orders(operator: &Terms, places: &[Place]) -> Result<Vec<usize>> {
    let order = operator.order() as usize;
    let blocks = places.iter().map(|place| blocks(operator, place)).collect::<Result<Vec<_>>>()?;
    let fits = |size: &usize| blocks.iter().all(|blocks| has_subset(blocks, *size));
    let sums: Option<Vec<_>> = blocks.iter().map(|blocks| sums_by_size(blocks, order)).collect();
    let meets_relation =
        |size: &usize| sums.as_ref().is_none_or(|sums| meets_fuchs_relation(places, sums, *size));
    Ok((1..order).filter(fits).filter(meets_relation).collect())
}

fn blocks(operator: &Terms, place: &Place) -> Result<Vec<Block>> {
    let germ = Germ::new(operator, place)?;
    let exponents = germ.exponents()?;
    let mut blocks: Vec<_> =
        exponents.listed().map(|exponent| Block { size: 1, exponents: Some(exponent.clone()) }).collect();
    let unknown = |size: usize, count: usize| (0..count).map(move |_| Block { size, exponents: None });
    if place.degree() > 1 {
        blocks.extend(unknown(1, exponents.others.order() as usize));
    } else {
        for factor in Polynomial::from_terms(exponents.others.transposed()).irreducible_factors()? {
            let block = |_| Block {
                size: factor.base.degree() as usize,
                exponents: Some(factor.base.sum_of_roots()),
            };
            blocks.extend((0..factor.multiplicity).map(block));
        }
    }
    for edge in germ.irregular_edges() {
        let ramification = edge.slope.denom().to_usize_wrapping();
        blocks.extend(unknown(ramification, edge.length as usize / ramification));
    }
    Ok(blocks)
}

fn has_subset(blocks: &[Block], size: usize) -> bool {
    let mut is_reached = vec![false; size + 1];
    is_reached[0] = true;
    for block in blocks {
        (block.size..=size).rev().for_each(|total| is_reached[total] |= is_reached[total - block.size]);
    }
    is_reached[size]
}

/// For each number of solutions, the sums of their exponents. It is `None` if some are not known.
fn sums_by_size(blocks: &[Block], order: usize) -> Option<Vec<Sums>> {
    let mut sums = vec![Sums::new(); order + 1];
    insert(&mut sums[0], Rational::new());
    for block in blocks {
        let exponents = block.exponents.as_ref()?;
        for total in (block.size..=order).rev() {
            let larger: Vec<_> =
                sums[total - block.size].values().map(|sum| Rational::from(sum + exponents)).collect();
            larger.into_iter().for_each(|sum| insert(&mut sums[total], sum));
            (sums[total].len() <= MOST_SUMS).then_some(())?;
        }
    }
    Some(sums)
}

fn insert(sums: &mut Sums, sum: Rational) {
    let least = sums.entry(sum.clone().rem_floor()).or_insert_with(|| sum.clone());
    *least = sum.min(least.clone());
}

/// An operator of order `k` with only regular points has `Σ (Σ exponents - k·(k - 1)/2) = -k·(k - 1)`. A
/// factor may have further points, but they are apparent, and each adds a natural number to the sum.
fn meets_fuchs_relation(places: &[Place], sums: &[Vec<Sums>], size: usize) -> bool {
    let ordinary = size * (size - 1) / 2;
    let mut totals = Sums::new();
    insert(&mut totals, (2 * ordinary).into());
    for (place, sums) in places.iter().zip(sums) {
        if totals.len() * sums[size].len() > MOST_SUMS {
            return true;
        }
        let earlier = std::mem::take(&mut totals);
        for (total, sum) in
            earlier.values().flat_map(|total| sums[size].values().map(move |sum| (total, sum)))
        {
            insert(&mut totals, (sum.clone() - ordinary) * place.degree() + total);
        }
    }
    totals.get(&Rational::new()).is_some_and(|least| *least <= 0)
}
