//! The factors of polynomials and operators, and which are proven irreducible.

use proptest::collection::vec;
use weyl::ring::{Derivative, Euler, Fixed, Shift};
use weyl::{Operator, OreOperator, weyl};

use crate::oracle::dense;
use crate::random::check;

/// The factors and their marks, once it is checked that they are primitive and multiply back.
#[track_caller]
fn marked_factors<R: Fixed>(operator: &OreOperator<R>) -> Vec<(OreOperator<R>, bool)> {
    let result = operator.factor();
    let factors: Vec<_> =
        result.factors.into_iter().map(|factor| (factor.operator, factor.is_proven_irreducible)).collect();
    let product = factors.iter().fold(OreOperator::one(), |product, (factor, _)| product * factor);
    assert_eq!(result.content.clear_denominators() * product, result.content.denominator() * operator);
    assert!(
        factors.iter().all(|(factor, _)| factor.order() == Some(0) || *factor == factor.primitive_part())
    );
    factors
}

/// Ascending, since the factors may come in any sequence.
#[track_caller]
fn orders<R: Fixed>(operator: &OreOperator<R>) -> Vec<usize> {
    let mut orders: Vec<_> =
        marked_factors(operator).iter().filter_map(|(factor, _)| factor.order()).collect();
    orders.sort_unstable();
    orders
}

fn degrees(polynomial: &Operator) -> Vec<usize> {
    marked_factors(polynomial).iter().filter_map(|(factor, _)| factor.degree()).collect()
}

/// The product of `x ± √2 ± √3 ± …`, which is irreducible but has no factor above degree 2 modulo any prime.
fn swinnerton_dyer(primes: &[i32]) -> Operator {
    primes.iter().fold(weyl! { x }, |polynomial, &prime| {
        // Horner's rule at `x + √prime`, and then the norm.
        let (mut rational, mut radical) = (Operator::zero(), Operator::zero());
        for degree in (0..=polynomial.degree().unwrap()).rev() {
            let term = polynomial.terms().find(|term| term.degree == degree);
            let coefficient = term.map(|term| term.coefficient).unwrap_or_default();
            (rational, radical) =
                (weyl! { x*#rational + #prime*#radical + #coefficient }, weyl! { x*#radical + #rational });
        }
        weyl! { #rational^2 - #prime*#radical^2 }
    })
}

#[test]
fn polynomials() {
    let result = weyl! { -6*(x - 1/2)^3*x^2*(x^2 + 1) }.factor();
    let factors: Vec<_> = result.factors.iter().map(|factor| factor.operator.to_string()).collect();
    assert_eq!(result.content.to_string(), "-3/4");
    assert_eq!(factors, ["x", "x", "2*x - 1", "2*x - 1", "2*x - 1", "x^2 + 1"]);
    // Euler's totient of each divisor of 105.
    assert_eq!(degrees(&weyl! { x^105 - 1 }), [1, 2, 4, 6, 8, 12, 24, 48]);
    assert!(Operator::zero().try_factor().is_err());
}

#[test]
fn products_of_eisenstein_polynomials() {
    check(20, vec(vec(-1000..1000, 0..9), 1..5), |middles| {
        let eisenstein = |middle: &Vec<i32>| {
            let coefficients = [2].into_iter().chain(middle.iter().map(|value| 2 * value)).chain([3]);
            Operator::from_coefficients([coefficients])
        };
        let mut expected: Vec<_> = middles.iter().map(eisenstein).collect();
        let product = expected.iter().fold(Operator::one(), |product, factor| product * factor);
        let mut found: Vec<_> = marked_factors(&product).into_iter().map(|(factor, _)| factor).collect();
        found.sort_by_key(ToString::to_string);
        expected.sort_by_key(ToString::to_string);
        assert_eq!(found, expected);
    });
}

#[test]
fn recombination_is_not_exponential() {
    assert_eq!(swinnerton_dyer(&[2, 3]), weyl! { x^4 - 10x^2 + 1 });
    assert_eq!(degrees(&swinnerton_dyer(&[2, 3, 5, 7, 11, 13])), [64]);
    assert_eq!(degrees(&(swinnerton_dyer(&[2, 3, 5, 7, 11]) * swinnerton_dyer(&[2, 3, 5, 13]))), [16, 32]);
}

/// Products and least common left multiples have the factors of their two operands.
fn come_apart<R: Fixed>(cases: u32, shapes: &[(usize, usize)]) {
    for &(left, right) in shapes {
        check(cases, (dense::<R>(left, 1), dense::<R>(right, 1)), |(a, b)| {
            let mut expected = [orders(&a), orders(&b)].concat();
            expected.sort_unstable();
            assert_eq!(orders(&(&a * &b)), expected);
            assert_eq!(orders(&a.lclm(&b)), expected);
        });
    }
}

#[test]
fn products_and_multiples_in_d_come_apart() {
    come_apart::<Derivative>(3, &[(1, 1), (1, 2), (2, 1), (2, 2), (2, 3)]);
}

#[test]
fn products_and_multiples_in_theta_come_apart() {
    come_apart::<Euler>(3, &[(1, 1), (2, 1), (2, 2)]);
}

#[test]
fn products_and_multiples_in_s_come_apart() {
    come_apart::<Shift>(4, &[(1, 1), (1, 2), (2, 1), (1, 3)]);
}

#[test]
fn factors_of_order_one_at_irregular_and_algebraic_points() {
    assert_eq!(orders(&weyl! { (x^2*D - 1)*(x^3*D + 2)*(D - x^2) }), [1, 1, 1]);
    assert_eq!(orders(&weyl! { ((x^2 + 1)*D - 1)*((x^2 + 1)^2*D - x) }), [1, 1]);
    // Hermite's equation has a polynomial solution just when its parameter is even.
    assert_eq!(orders(&weyl! { D^2 - 2x*D + 40 }), [1, 1]);
    assert_eq!(orders(&weyl! { D^2 - 2x*D + 41 }), [2]);
    assert_eq!(orders(&weyl! { S^2*(S - n) }), [1, 1, 1]);
}

#[test]
fn repeated_factors_come_apart() {
    for factor in [weyl! { D^2 + 1 }, weyl! { D^2 - x }, weyl! { D^2 + D + 2 }] {
        assert_eq!(orders(&factor.pow(2)), [2, 2], "{factor}");
    }
}

#[test]
fn famous_operators_are_proven_irreducible() {
    let quintic = weyl! { theta^4 - 5x(5theta + 1)(5theta + 2)(5theta + 3)(5theta + 4) };
    assert_eq!(marked_factors(&quintic), [(quintic.primitive_part(), true)]);
    for operator in [weyl! { D^2 - x }, weyl! { D^2 + 1 }, weyl! { D^4 - x }] {
        assert_eq!(marked_factors(&operator), [(operator, true)]);
    }
    let apery = weyl! { (n + 2)^3*S^2 - (2n + 3)(17n^2 + 51n + 39)*S + (n + 1)^3 };
    assert_eq!(marked_factors(&apery), [(apery, true)]);
}

#[test]
fn a_product_that_the_search_misses_is_not_called_irreducible() {
    let product = weyl! { (S^2 - n)*(S^2 - S - 1) };
    assert_eq!(marked_factors(&product), [(product, false)]);
}
