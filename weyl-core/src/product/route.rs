//! The modular algorithms for dense operands, and which of them each ring and each [`Algorithm`] allows.

use super::Algorithm;
use super::bounds::Outline;
use crate::modular::primes;
use crate::rule::Rule;

/// Each has a file of its name. `points` is a power of two.
#[derive(Clone, Copy, Debug)]
pub(super) enum Route {
    Takayama,
    Hermite { points: usize },
    Reflection { points: usize },
    Twisted,
    Stirling { points: usize },
}

/// Hands over each route that is worth an estimate. `transposed` says that the outline is that of `τ(L)·τ(K)`.
pub(super) fn for_each_route(
    outline: Outline<'_>,
    transposed: bool,
    algorithm: Algorithm,
    mut consider: impl FnMut(Route),
) {
    // A multiplicity far from the degree never wins, so a few numbers of points are enough to try.
    let points = |rows: usize, cols: usize| {
        let level = (rows / cols).max(1).ilog2();
        let several = (level.max(1)..=level + 4).map(|level| 1 << level.min(primes::TWO_ADICITY));
        let single = matches!(algorithm, Algorithm::Auto | Algorithm::Square).then_some(1);
        single
            .into_iter()
            .chain(several.filter(|_| !matches!(algorithm, Algorithm::Square | Algorithm::Takayama)))
    };
    let (rows, cols) = (outline.rows(), outline.cols());
    let commutative_products = matches!(algorithm, Algorithm::Auto | Algorithm::Takayama);
    match outline.rule {
        Rule::Derivative if algorithm == Algorithm::Reflection && transposed => {}
        Rule::Derivative if algorithm == Algorithm::Reflection && cols > rows => {
            points(cols, rows).for_each(|points| consider(Route::Reflection { points }));
        }
        Rule::Derivative => {
            points(rows, cols).for_each(|points| consider(Route::Hermite { points }));
            if commutative_products && !transposed {
                consider(Route::Takayama);
            }
        }
        Rule::Shift => {
            points(rows + cols, cols).for_each(|points| consider(Route::Stirling { points }));
            if commutative_products {
                consider(Route::Twisted);
            }
        }
        Rule::Dilation(_) => consider(Route::Twisted),
        // Its transpose is a product of shift operators.
        Rule::Euler | Rule::SymbolicDilation => {}
    }
}
