//! The first linear dependence among vectors of polynomials with parameters.

use std::sync::atomic::AtomicUsize;

use super::Multi;
use super::sampling::{Problem, guess};
use crate::error::Result;
use crate::integral::Integral;
use crate::kernel::Isa;
use crate::lifting::{Attempt, until_certified};
use crate::matrix::{combination, least_relation};
use crate::modular::{Field, Matrix};

/// The vectors before its last are independent at a point, and the exact combination is zero.
pub(super) fn first_relation(vectors: &[Multi]) -> Result<Multi> {
    let relation = until_certified(|attempt| {
        let relation = guess_relation(vectors, 0, attempt)?;
        Ok((!relation.is_zero() && combination(&relation, vectors)?.is_zero()).then_some(relation))
    })?;
    Ok(relation.factored()?.primitive)
}

/// Probably the first relation, without the factors of the vectors before `first_wanted`. There must be
/// more vectors than coordinates.
pub(crate) fn guess_relation(vectors: &[Multi], first_wanted: usize, attempt: Attempt) -> Result<Multi> {
    let dimension = vectors.iter().map(|vector| vector.shape.rows()).max().unwrap_or(1);
    let problem = Relation { dimension, first_wanted, points: [2.into(), 2.into()] };
    Ok(guess(&problem, vectors, attempt)?.rows)
}

struct Relation {
    dimension: usize,
    first_wanted: usize,
    /// How many points a relation in `x` takes, and how many one on a line.
    points: [AtomicUsize; 2],
}

impl Problem for Relation {
    fn solve<I: Isa>(
        &self,
        field: &Field<I>,
        vectors: &Matrix<I>,
        is_on_line: bool,
    ) -> Result<Option<Matrix<I>>> {
        least_relation(
            field,
            vectors,
            self.dimension,
            self.first_wanted,
            &self.points[usize::from(is_on_line)],
        )
    }

    /// An unlucky prime gives an earlier relation, or one of too low a degree.
    fn luck(&self, degree: u64) -> i64 {
        degree as i64
    }
}
