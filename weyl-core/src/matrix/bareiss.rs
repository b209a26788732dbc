//! Bareiss's fraction-free elimination over `Z[x]`. Every entry on the way is a minor, so each
//! division is exact.

use crate::error::Result;
use crate::polynomial::Polynomial;
use crate::terms::{Monomial, Terms};

/// The relation that ends in the earliest vector. There must be one.
pub(crate) fn first_relation(vectors: &[Terms]) -> Result<Terms> {
    // The rows below `count` record how a reduced vector is made from the given ones.
    let count = vectors.len() as u32;
    let mut echelon: Vec<Terms> = Vec::new();
    for (index, vector) in (0..).zip(vectors) {
        let mut reduced =
            Terms::concat([vector.shifted(Monomial::new(count, 0)), Terms::generator_power(index)]);
        let mut last_pivot = Polynomial::one();
        for earlier in &echelon {
            let pivot = earlier.leading_row();
            let crossed = pivot.times(&reduced)?.sub(&reduced.row(earlier.order()).times(earlier)?);
            reduced = crossed.divided_by(&last_pivot)?.expect("Sylvester's identity makes this exact");
            last_pivot = pivot;
        }
        if reduced.order() < count {
            return Ok(reduced);
        }
        echelon.push(reduced);
    }
    unreachable!("there are more vectors than coordinates")
}
