//! Every route, in both orientations and on every instruction set, against the naive product.

use rug::{Integer, Rational};

use super::route::Route;
use super::*;

/// Dense, and either random or with every coefficient at the height, which presses on the bound.
fn operand(rng: &mut fastrand::Rng, longest: u32) -> Terms {
    let (order, degree) = (rng.u32(..longest), rng.u32(..longest));
    let (bits, extreme) = ([1u32, 20, 47, 48, 64, 200][rng.usize(..6)], rng.bool());
    let top: Integer = (Integer::from(1) << bits) - 1u8;
    let mut coefficient = || {
        if extreme { top.clone() } else { ((&top * Integer::from(rng.i32(1..) - (1 << 30))) >> 30u32) | 1u8 }
    };
    let monomials =
        (0..=order).flat_map(|order| (0..=degree).map(move |degree| Monomial::new(order, degree)));
    Terms::from_unordered(monomials.map(|monomial| (monomial, coefficient())))
}

fn routes(rule: Rule<'_>) -> Vec<Route> {
    let points = [1, 2, 8, 32].into_iter();
    match rule {
        Rule::Derivative => {
            let blocks = points.flat_map(|points| [Route::Hermite { points }, Route::Reflection { points }]);
            blocks.chain([Route::Takayama]).collect()
        }
        Rule::Shift => points.map(|points| Route::Stirling { points }).chain([Route::Twisted]).collect(),
        Rule::Dilation(_) => vec![Route::Twisted],
        _ => Vec::new(),
    }
}

#[test]
fn every_route_agrees_with_the_naive_product() {
    let mut rng = fastrand::Rng::with_seed(1);
    let ratios = [Rational::from((-2, 3)), Rational::from((primes::nth(0).value, primes::nth(1).value))];
    let rules =
        [Rule::Derivative, Rule::Euler, Rule::Shift, Rule::Dilation(&ratios[0]), Rule::Dilation(&ratios[1])];
    for (round, &rule) in rules.iter().cycle().take(150).enumerate() {
        let longest = [2, 5, 11][round % 3];
        let (k, l) = (&operand(&mut rng, longest), &operand(&mut rng, longest));
        let factors = Factors { k, l, outline: Outline::new(rule, k.shape(), l.shape()) };
        let expected = naive::multiply(rule, k, l, reach(k, l));
        assert!(expected.shape().bits <= factors.close_height());
        assert_eq!(factors.without_shift(schoolbook::multiply), expected);
        if words::applies(factors.outline.transposed_if(factors.outline.rule == Rule::Shift)) {
            assert_eq!(factors.without_shift(words::multiply), expected);
            assert_eq!(factors.without_shift(kronecker::multiply), expected);
        }
        for transposed in [false, true] {
            for route in routes(factors.outline.rule.transposed_if(transposed)) {
                // A long estimate brings in the threads.
                let plan = Plan { route, transposed, nanoseconds: [0.0, 1e9][round % 2] };
                for backend in Backend::available() {
                    assert!(
                        plan.run(factors, backend) == expected,
                        "{plan:?} on {backend:?}: {:?}",
                        factors.outline
                    );
                }
            }
        }
    }
}

#[test]
fn uneven_operands_agree_whole_and_split() {
    let mut rng = fastrand::Rng::with_seed(2);
    let ratio = Rational::from((-2, 3));
    let rules = [Rule::Derivative, Rule::Euler, Rule::Shift, Rule::Dilation(&ratio)];
    let huge = -(Integer::from(3) << 9000u32) + 1u8;
    for &rule in rules.iter().cycle().take(40) {
        let even = operand(&mut rng, 6);
        let spike = Terms::term(Monomial::new(rng.u32(..8), rng.u32(..8)), (&huge).into());
        let spiked = std::iter::repeat_with(|| operand(&mut rng, 7).add(&spike))
            .find(|terms| terms.shape().is_uneven())
            .unwrap();
        for (k, l) in [(&even, &spiked), (&spiked, &even), (&spiked, &spiked)] {
            let factors = Factors { k, l, outline: Outline::new(rule, k.shape(), l.shape()) };
            let expected = naive::multiply(rule, k, l, reach(k, l));
            assert!(factors.without_shift(schoolbook::multiply) == expected, "{:?}", factors.outline);
            assert!(uneven::multiply(factors).unwrap() == expected, "{:?}", factors.outline);
        }
    }
}

#[test]
fn graded_and_strided_operands_agree_with_the_naive_product() {
    let mut rng = fastrand::Rng::with_seed(3);
    for round in 0..300 {
        let rule = [Rule::Derivative, Rule::Euler, Rule::Shift][round % 3];
        let stride = rng.i64(1..5);
        let mut sparse = || loop {
            let (offset, reach) = (Monomial::new(rng.u32(..4), rng.u32(..4)), rng.u32(1..30));
            let is_kept = |monomial: Monomial| match rule {
                Rule::Derivative => {
                    monomial.weight() % stride == 0 && monomial.order + monomial.degree < reach
                }
                _ => i64::from(monomial.transposed_if(rule == Rule::Shift).degree) % stride == 0,
            };
            let terms: Terms = operand(&mut rng, 12).iter().filter(|term| is_kept(term.0)).collect();
            if !terms.is_zero() {
                break if rule == Rule::Derivative { terms.shifted(offset) } else { terms };
            }
        };
        let (k, l) = (&sparse(), &sparse());
        let factors = Factors { k, l, outline: Outline::new(rule, k.shape(), l.shape()) };
        let expected = naive::multiply(rule, k, l, reach(k, l));
        assert!(expected.shape().bits <= factors.close_height());
        if let Some(product) = strided::multiply(factors) {
            assert!(product.unwrap() == expected, "{:?}", factors.outline);
        }
        for backend in Backend::available().filter(|_| rule == Rule::Derivative) {
            let shape = GradedShape::of(factors);
            assert!(graded::multiply(factors, shape, 0.0, backend) == expected, "{shape:?}");
        }
    }
}

#[test]
fn a_denominator_may_be_one_of_the_primes() {
    let prime = Rational::from(primes::nth(0).value);
    let terms = (0..30).map(|i| {
        (Monomial::new(i % 5, i / 5), if i % 2 == 0 { prime.clone() } else { prime.clone().recip() })
    });
    let l = RationalTerms::sum_of(terms.collect());
    let product = |algorithm| rational(Rule::Derivative, &l, &l, algorithm);
    assert_eq!(product(Algorithm::Hermite), product(Algorithm::Naive));
}

#[test]
fn later_primes_leave_out_only_coefficients_that_do_not_need_them() {
    let full = |order: u32, degree: u32, bits: u32| {
        let monomials =
            (0..=order).flat_map(|order| (0..=degree).map(move |degree| Monomial::new(order, degree)));
        Terms::from_unordered(monomials.map(|monomial| (monomial, (Integer::from(1) << bits) - 1u8)))
    };
    // Every height in a range, so that some shell is as full as its primes allow.
    for bits in 150..166 {
        let (k, l) = (&full(21, 3, bits), &full(5, 19, 200));
        let factors = Factors { k, l, outline: Outline::new(Rule::Derivative, k.shape(), l.shape()) };
        let expected = schoolbook::multiply(factors);
        for backend in Backend::available() {
            assert!(factors.margins(backend.lanes(), 1e9).iter().any(|margin| (1..19).contains(margin)));
            for (points, transposed) in [(1, false), (1, true), (4, false), (4, true)] {
                let plan = Plan { route: Route::Hermite { points }, transposed, nanoseconds: 1e9 };
                assert!(plan.run(factors, backend) == expected, "{plan:?} on {backend:?} with {bits} bits");
            }
        }
    }
}

#[test]
fn the_close_height_of_a_power_is_nearly_its_true_height() {
    let base = RationalTerms::from(Terms::generator_power(1).add(&Terms::generator_power(1).transposed()));
    let power = power(Rule::Derivative, &base, 60, Algorithm::Naive).unwrap();
    let half = &*power.cleared().unwrap().numerators;
    let factors =
        Factors { k: half, l: half, outline: Outline::new(Rule::Derivative, half.shape(), half.shape()) };
    let bits = schoolbook::multiply(factors).shape().bits;
    assert!((bits..bits + 24).contains(&factors.close_height()) && factors.outline.bits > bits + 200);
}
