//! Operators at work on functions, power series and sequences.

mod action;
mod frobenius;
mod local;
mod logarithm_free;
mod place;
mod polynomial;
mod rational;
mod running;
mod sequence;
mod series;
mod singular;
mod splitting;
mod symbolic;

pub(crate) use action::{apply, apply_to_polynomial};
pub use local::{LocalSolution, LocalTerm};
pub(crate) use local::{local_basis, with_offset};
pub(crate) use logarithm_free::{indicial_roots, power_series};
pub(crate) use place::{Germ, Place, inverted, moved_to_zero};
pub(crate) use polynomial::{exponents_at_infinity, polynomial_solutions};
pub(crate) use rational::{ShiftClass, echelon_basis, rational_solutions, shift_classes};
pub use sequence::{Sequence, Start};
pub use series::Series;
pub use singular::SingularityKind;
pub(crate) use singular::{SingularPoint, examine, singular_points};
pub(crate) use symbolic::{symbolic_sequence, symbolic_series};
