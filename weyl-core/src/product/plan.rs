//! The modular products: which one to run, and running it modulo as many primes as the height needs.

use super::bounds::Outline;
use super::cost::COSTS;
use super::route::{Route, for_each_route};
use super::{Algorithm, Factors, hermite, reflection, stirling, takayama, twisted};
use crate::kernel::{Backend, Isa};
use crate::lifting::{Bound, Image};
use crate::modular::{Digits, Field, Matrix};
use crate::rule::Rule;
use crate::terms::Terms;
use crate::threads::Threads;

/// Cutting the operands into digits takes about this share of a product, in profiles of dense ones.
const DIGITS_SHARE: f64 = 1.0 / 16.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    pub(super) route: Route,
    /// Whether the route computes `τ(L)·τ(K)`.
    pub(super) transposed: bool,
    /// The estimate for one thread.
    pub(super) nanoseconds: f64,
}

impl Plan {
    /// The cheapest plan that `algorithm` allows, unless all of them need too much memory.
    pub(super) fn cheapest(outline: Outline<'_>, algorithm: Algorithm) -> Option<Self> {
        let mut best: Option<Self> = None;
        for transposed in [false, true] {
            let oriented = outline.transposed_if(transposed);
            for_each_route(oriented, transposed, algorithm, |route| {
                let cheaper = |&cost: &f64| best.is_none_or(|best| cost < best.nanoseconds);
                if let Some(nanoseconds) = COSTS.modular(oriented, route).filter(cheaper) {
                    best = Some(Self { route, transposed, nanoseconds });
                }
            });
        }
        best
    }

    pub(super) fn run(self, factors: Factors<'_>, backend: Backend) -> Terms {
        let Self { route, transposed, nanoseconds } = self;
        let margins = match route {
            Route::Hermite { .. } => factors.margins(backend.lanes(), nanoseconds),
            _ => Vec::new(),
        };
        let Factors { k, l, outline } = factors;
        let (k, l) = if transposed { (l, k) } else { (k, l) };
        let threads = Threads::worth(DIGITS_SHARE * nanoseconds);
        let (k, l) = threads.join(|| Digits::of(k, transposed), || Digits::of(l, transposed));
        let bound = Bound { bits: outline.bits, cells: outline.cells(), nanoseconds };
        bound.lift_on(backend, &Product { rule: outline.rule, route, transposed, k, l, margins })
    }
}

struct Product<'a> {
    rule: Rule<'a>,
    route: Route,
    transposed: bool,
    k: Digits,
    l: Digits,
    /// For each batch of primes, if any has one: how many of the highest orders and degrees it need not compute.
    margins: Vec<usize>,
}

impl Image for Product<'_> {
    fn is_transposed(&self) -> bool {
        self.transposed
    }

    fn image<I: Isa>(&self, field: &Field<I>, threads: Threads) -> Matrix<I> {
        let (k, l) = (self.k.reduce(field, threads), self.l.reduce(field, threads));
        match (self.route, self.rule) {
            (Route::Takayama, _) => takayama::multiply(field, k, l, threads),
            (Route::Hermite { points }, _) => {
                let margin = self.margins.get(field.batch).copied().unwrap_or(0);
                let wanted = hermite::without_margin(k.size().of_product(l.size()), points, margin);
                hermite::multiply_within(field, k, l, points, wanted, threads)
            }
            (Route::Reflection { points }, _) => reflection::multiply(field, k, l, points, threads),
            (Route::Twisted, Rule::Dilation(ratio)) => twisted::multiply(field, Some(ratio), k, l, threads),
            (Route::Twisted, _) => twisted::multiply(field, None, k, l, threads),
            (Route::Stirling { points }, _) => {
                let [k, l] = [k, l].map(|shift| stirling::to_derivative(field, &shift, threads));
                stirling::to_shift(field, &hermite::multiply(field, k, l, points, threads), threads)
            }
        }
    }
}
