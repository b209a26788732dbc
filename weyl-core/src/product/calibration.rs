//! Measures the constants of the cost model: it times every algorithm on a grid of operands, on one
//! thread, and then adjusts one constant after another until the estimates fit best.

use std::time::Instant;

use rug::{Integer, Rational};

use super::bounds::Outline;
use super::cost::{COSTS, Costs};
use super::grading::GradedShape;
use super::plan::Plan;
use super::route::{Route, for_each_route};
use super::{Algorithm, Factors, OVER_INTEGERS, graded};
use crate::kernel::Backend;
use crate::modular::{Purpose, arbitrary, primes};
use crate::rule::Rule;
use crate::terms::{Monomial, Terms};

/// How much a constant's distance from its present value counts beside the error of one timing.
/// Without it, constants that few timings depend on would wander.
const INERTIA: f64 = 0.5;

/// One algorithm on one pair of operands.
struct Timing<'a> {
    estimate: Box<dyn Fn(&Costs) -> f64 + 'a>,
    nanoseconds: f64,
}

/// The fitted constants, one to a line. Products that are expected to take longer than `longest`
/// nanoseconds are left out.
pub fn calibrate(longest: f64) -> String {
    let ratio = Rational::from(2);
    let mut timings = Vec::new();
    for rule in [Rule::Derivative, Rule::Euler, Rule::Shift, Rule::Dilation(&ratio)] {
        for (order, degree) in
            [(1, 2), (4, 4), (10, 10), (30, 30), (80, 80), (3, 100), (100, 3), (10, 500), (500, 10), (0, 300)]
        {
            for (bits, stride) in [(8, 1), (30, 1), (60, 1), (300, 1), (3000, 1), (60, 3), (300, 20)] {
                let operand = operand(Monomial::new(order, degree), bits, stride);
                timings.extend(time_all(rule, &operand, longest));
            }
        }
    }
    let mut costs = fit(&timings);
    let [before, after] =
        [&COSTS, &costs].map(|costs| (error(costs, &timings) / timings.len() as f64).sqrt().exp());
    let lines: String =
        costs.fields().iter().map(|(name, value)| format!("{name} = {value:.2},\n")).collect();
    format!(
        "{lines}{} timings, typically off by a factor of {before:.2} before and {after:.2} after",
        timings.len()
    )
}

/// Arbitrary coefficients on every diagonal whose weight is a multiple of `stride`.
fn operand(top: Monomial, bits: u32, stride: i64) -> Terms {
    let monomials =
        (0..=top.order).flat_map(|order| (0..=top.degree).map(move |degree| Monomial::new(order, degree)));
    let term = |(index, monomial)| {
        (monomial, (Integer::from(arbitrary(index, Purpose::Probe)) << bits >> 46u32) | 1u8)
    };
    Terms::from_unordered(monomials.filter(|monomial| monomial.weight() % stride == 0).enumerate().map(term))
}

/// Squares the operand in every way.
fn time_all<'a>(rule: Rule<'a>, operand: &Terms, longest: f64) -> Vec<Timing<'a>> {
    let outline = Outline::new(rule, operand.shape(), operand.shape());
    let factors = Factors { k: operand, l: operand, outline };
    let backend = Backend::for_primes(primes::needed_for(outline.bits));
    let mut timings = Vec::new();
    let mut time = |estimate: Box<dyn Fn(&Costs) -> f64 + 'a>, multiply: &dyn Fn() -> Terms| {
        let once = |_| {
            let start = Instant::now();
            std::hint::black_box(multiply());
            start.elapsed().as_nanos() as f64
        };
        if estimate(&COSTS) <= longest {
            timings.push(Timing { estimate, nanoseconds: (0..3).map(once).fold(f64::INFINITY, f64::min) });
        }
    };
    for (estimate, multiply) in OVER_INTEGERS.into_iter().filter(|_| outline.rule != Rule::Shift) {
        time(Box::new(move |costs| estimate(costs, outline)), &|| multiply(factors));
    }
    for_each_route(outline, false, Algorithm::Auto, |route: Route| {
        let plan = Plan { route, transposed: false, nanoseconds: 0.0 };
        time(Box::new(move |costs| costs.modular(outline, route).unwrap_or(f64::INFINITY)), &|| {
            plan.run(factors, backend)
        });
    });
    if outline.rule == Rule::Derivative {
        let shape = GradedShape::of(factors);
        let estimate = move |costs: &Costs| costs.graded(outline, &shape).unwrap_or(f64::INFINITY);
        time(Box::new(estimate), &|| graded::multiply(factors, shape, 0.0, backend));
    }
    timings
}

/// The sum of the squared logarithms of the factors by which the estimates are off.
fn error(costs: &Costs, timings: &[Timing<'_>]) -> f64 {
    timings.iter().map(|timing| ((timing.estimate)(costs) / timing.nanoseconds).ln().powi(2)).sum()
}

/// Coordinate descent, with steps that shrink.
fn fit(timings: &[Timing<'_>]) -> Costs {
    let badness = |mut costs: Costs| {
        let mut present = COSTS;
        let fields = costs.fields().into_iter().zip(present.fields());
        let drift: f64 = fields.map(|((_, new), (_, old))| (*new / *old).ln().powi(2)).sum();
        error(&costs, timings) + INERTIA * drift
    };
    let mut best = COSTS;
    for round in 0..12 {
        let step = 1.0 + 0.4 * 0.8f64.powi(round);
        for field in 0..best.fields().len() {
            let candidates = [1.0, step, 1.0 / step].map(|factor| {
                let mut candidate = best;
                *candidate.fields()[field].1 *= factor;
                (badness(candidate), candidate)
            });
            best = candidates.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(best, |(_, costs)| costs);
        }
    }
    best
}

#[test]
fn the_fit_recovers_a_constant_that_was_changed() {
    let mut truth = COSTS;
    truth
        .fields()
        .into_iter()
        .filter(|(name, _)| *name == "expanded_term")
        .for_each(|(_, value)| *value *= 2.0);
    let timing = |terms: u32| Timing {
        estimate: Box::new(move |costs| costs.expansions(terms.into(), 0.0)),
        nanoseconds: truth.expansions(terms.into(), 0.0),
    };
    let fitted = fit(&(1..100).map(timing).collect::<Vec<_>>());
    assert!((fitted.expansions(1.0, 0.0) / truth.expansions(1.0, 0.0) - 1.0).abs() < 0.05);
    assert!(calibrate(2e4).contains("butterfly = "));
}
