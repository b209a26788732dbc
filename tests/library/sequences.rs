//! The terms of a recurrence, near and far.

use weyl::ring::Shift;
use weyl::rug::{Integer, Rational};
use weyl::{ErrorKind, weyl};

use crate::oracle::{binomial, factorial, unrollable, unrolled};
use crate::random::check;

#[test]
fn near_and_far_terms_agree_with_plain_unrolling() {
    for (order, degree) in [(1, 0), (1, 4), (2, 2), (5, 1)] {
        check(4, unrollable::<Shift>(order, degree), |recurrence| {
            let expected = unrolled(&recurrence, 150);
            let first = &expected[..order];
            let terms: Result<Vec<_>, _> = recurrence.sequence(first).take(150).collect();
            assert_eq!(terms.unwrap(), expected);
            for index in [0, order - 1, order, 31, 32, 33, 64, 149] {
                assert_eq!(recurrence.nth_term(first, index as i64).unwrap(), expected[index]);
            }
        });
    }
}

#[test]
fn far_terms_in_closed_form() {
    let fibonacci = Integer::from(Integer::fibonacci(100_000));
    assert_eq!(weyl! { S^2 - S - 1 }.nth_term([0, 1], 100_000).unwrap(), fibonacci);
    let catalan = binomial(40_000, 20_000) / 20_001;
    assert_eq!(weyl! { (n + 2)*S - 4n - 2 }.nth_term([1], 20_000).unwrap(), catalan);
    let inverse = Rational::from((1, factorial(3_000)));
    assert_eq!(weyl! { (n + 1)*S - 1 }.nth_term([1], 3_000).unwrap(), inverse);
}

#[test]
fn the_first_index_is_what_n_means() {
    let factorials = weyl! { S - n - 1 }.sequence([120]).starting_at(5);
    assert_eq!(factorials.clone().nth_term(200).unwrap(), factorial(200));
    assert!(factorials.nth_term(4).is_err());
}

#[test]
fn a_vanishing_leading_coefficient_is_named() {
    let recurrence = weyl! { (n - 500)*S - 1 };
    let error = recurrence.nth_term([1], 1_000).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::DivisionByZero);
    assert!(error.message().contains("n = 500"), "{error}");
    assert_eq!(recurrence.nth_term([1], 500).unwrap(), Rational::from((1, factorial(500))));
}

#[test]
fn a_given_term_carries_the_sequence_past_a_singular_index() {
    assert_eq!(weyl! { (n - 2)*(S - 2) }.nth_term([1, 2, 4, 7], 13).unwrap(), 7 << 10);
}

#[test]
fn terms_that_contradict_the_recurrence_are_named() {
    let error = weyl! { S - 2 }.nth_term([1, 2, 4, 9], 1).unwrap_err();
    assert!(error.message().contains("n = 2"), "{error}");
    assert!(weyl! { S^2 - S - 1 }.nth_term([1], 5).unwrap_err().message().contains("2 initial values"));
}

#[test]
fn a_term_too_large_to_hold_is_refused() {
    assert_eq!(weyl! { S - n - 1 }.nth_term([1], 1 << 40).unwrap_err().kind(), ErrorKind::Limit);
}
