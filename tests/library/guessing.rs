//! Recurrences and differential equations from the first terms.

use proptest::collection::vec;
use weyl::ring::{Derivative, Shift};
use weyl::rug::ops::Pow;
use weyl::rug::{Integer, Rational};
use weyl::{ErrorKind, Guesser, guess_differential, guess_recurrence, weyl};

use crate::oracle::{annihilates, binomial, dense, factorial, satisfies, unrollable, unrolled};
use crate::random::{FIRST_PRIME, check};

fn terms<T: Into<Rational>>(count: u32, term: impl Fn(u32) -> T) -> Vec<Rational> {
    (0..count).map(|n| term(n).into()).collect()
}

fn sum_of_binomial_powers(exponent: u32) -> impl Fn(u32) -> Integer {
    move |n| (0..=n).map(|k| binomial(n, k).pow(exponent)).sum()
}

#[track_caller]
fn assert_nothing_is_found(terms: &[Rational]) {
    assert_eq!(guess_recurrence(terms).unwrap_err().kind(), ErrorKind::NotFound);
    assert_eq!(guess_differential(terms).unwrap_err().kind(), ErrorKind::NotFound);
}

#[test]
fn published_recurrences() {
    let motzkin = |n| (0..=n / 2).map(|k| binomial(n, 2 * k) * binomial(2 * k, k) / (k + 1)).sum::<Integer>();
    let harmonic = |n| (1..=n).map(|k| Rational::from((1, k))).sum::<Rational>();
    let franel = weyl! { (n + 2)^2*S^2 - (7n^2 + 21n + 16)*S - 8(n + 1)^2 };
    for (terms, expected) in [
        (terms(20, motzkin), weyl! { (n + 4)*S^2 - (2n + 5)*S - 3(n + 1) }),
        (terms(20, harmonic), weyl! { (n + 2)*S^2 - (2n + 3)*S + n + 1 }),
        (terms(20, sum_of_binomial_powers(3)), franel),
    ] {
        assert_eq!(guess_recurrence(terms).unwrap().operator, expected);
    }
}

#[test]
fn published_differential_equations() {
    let elliptic = terms(30, |n| binomial(2 * n, n).square());
    let exponential = terms(12, |n| Rational::from((1, factorial(n))));
    for (terms, expected) in [
        (elliptic, weyl! { x*(16x - 1)*D^2 + (32x - 1)*D + 4 }),
        (exponential, weyl! { D - 1 }),
        (terms(30, factorial), weyl! { x^2*D^2 + (3x - 1)*D + 1 }),
    ] {
        assert_eq!(guess_differential(terms).unwrap().operator, expected);
    }
}

#[test]
fn random_recurrences_are_recovered() {
    for (order, degree) in [(1, 1), (2, 3), (4, 2), (1, 25), (12, 0)] {
        check(4, unrollable::<Shift>(order, degree), |recurrence| {
            let terms = unrolled(&recurrence, (order + 1) * (degree + 2) + 10);
            assert_eq!(guess_recurrence(terms).unwrap().operator, recurrence.primitive_part());
        });
    }
}

#[test]
fn random_differential_equations_are_recovered() {
    for (order, degree) in [(1, 4), (2, 2), (4, 1)] {
        check(4, dense::<Derivative>(order, degree), |operator| {
            let solution = operator.series((order + 2) * (degree + 2) + 10).remove(0);
            let guess = guess_differential(solution.coefficients()).unwrap();
            assert_eq!(guess.operator, operator.primitive_part());
        });
    }
}

#[test]
fn a_recurrence_with_more_unknowns_than_terms_is_found_as_a_common_divisor() {
    let (all, given) = (terms(260, sum_of_binomial_powers(10)), 220);
    let recurrence = guess_recurrence(&all[..given]).unwrap().operator;
    let (order, degree) = (recurrence.order().unwrap(), recurrence.degree().unwrap());
    assert!(order == 5 && (order + 1) * (degree + 1) > given, "order {order}, degree {degree}");
    assert!(satisfies(&recurrence, &all));
}

#[test]
fn an_equation_with_more_unknowns_than_terms_is_found_as_a_common_divisor() {
    check(2, (dense::<Derivative>(2, 3), dense::<Derivative>(2, 3)), |(a, b)| {
        let [first, second] = [&a, &b].map(|operator| operator.series(96).remove(0));
        let sum: Vec<_> =
            first.coefficients().iter().zip(second.coefficients()).map(|(a, b)| a.clone() + b).collect();
        let multiple = a.lclm(&b).primitive_part();
        assert!(5 * (multiple.degree().unwrap() + 1) + 4 >= sum.len() - 3);
        assert_eq!(guess_differential(&sum).unwrap().operator, multiple);
    });
}

#[test]
fn random_terms_have_no_relation() {
    check(12, vec(-1000..1000, 5..90), |terms| {
        assert_nothing_is_found(&terms.into_iter().map(Rational::from).collect::<Vec<_>>());
    });
}

#[test]
fn lacunary_sequences_have_no_relation() {
    for count in [40, 130] {
        assert_nothing_is_found(&terms(count, |n| u32::from(n.is_power_of_two())));
        assert_nothing_is_found(&terms(count, |n| u32::from(n.isqrt().pow(2) == n)));
        assert_nothing_is_found(&terms(count, |n| u32::from(n == count / 2)));
    }
}

#[test]
fn one_wrong_term_never_passes() {
    let right = terms(60, sum_of_binomial_powers(3));
    for index in [0, 30, 59] {
        let mut wrong = right.clone();
        wrong[index] += FIRST_PRIME;
        assert!(guess_recurrence(&wrong).ok().is_none_or(|guess| satisfies(&guess.operator, &wrong)));
        assert!(guess_differential(&wrong).ok().is_none_or(|guess| annihilates(&guess.operator, &wrong)));
    }
}

#[test]
fn evidence_is_the_equations_less_the_unknowns() {
    let catalan = |count| terms(count, |n| binomial(2 * n, n) / (n + 1));
    // Order 1 loses one equation, and with degree 1 it has four unknowns.
    for count in 8..14 {
        assert_eq!(guess_recurrence(catalan(count)).unwrap().evidence, count as usize - 1 - 4);
    }
    assert!(guess_recurrence(catalan(7)).is_err());
    assert_eq!(Guesser::new().min_evidence(2).recurrence(catalan(7)).unwrap().evidence, 2);
    assert!(Guesser::new().min_evidence(9).recurrence(catalan(13)).is_err());
}

#[test]
fn the_error_says_what_is_excluded() {
    let error =
        guess_recurrence([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71]);
    assert!(error.unwrap_err().message().contains("(1, 7), (2, 4)"));
    assert_eq!(guess_recurrence([0; 0]).unwrap_err().kind(), ErrorKind::NotFound);
}

#[test]
fn bounds_choose_among_relations() {
    let squares = terms(20, |n| (n + 1).pow(2));
    assert_eq!(guess_recurrence(&squares).unwrap().operator, weyl! { (n + 1)^2*S - (n + 2)^2 });
    assert_eq!(Guesser::new().max_degree(0).recurrence(&squares).unwrap().operator, weyl! { (S - 1)^3 });
    assert!(Guesser::new().max_degree(0).max_order(2).recurrence(&squares).is_err());
}

#[test]
fn zeros_exceptions_and_first_indices() {
    assert_eq!(guess_recurrence([0; 6]).unwrap().operator, weyl! { S; 1 });
    let exception = [7, 1, 3, 9, 27, 81, 243, 729, 2187, 6561];
    assert_eq!(guess_recurrence(exception).unwrap().operator, weyl! { n*S - 3n });
    let moved = Guesser::new().first_index(-4).recurrence(exception).unwrap();
    assert_eq!(moved.operator, weyl! { (n + 4)*(S - 3) });
    let walks = terms(24, |n| if n % 2 == 0 { binomial(n, n / 2) } else { Integer::ZERO });
    assert_eq!(guess_recurrence(&walks).unwrap().operator, weyl! { (n + 2)*S^2 - 4(n + 1) });
    assert_eq!(guess_differential(&walks).unwrap().operator, weyl! { (4x^2 - 1)*D + 4x });
}

#[test]
fn a_prime_of_the_search_may_divide_the_terms() {
    let prime = Integer::from(FIRST_PRIME);
    let powers = terms(12, |n| prime.clone().pow(n));
    assert_eq!(guess_recurrence(&powers).unwrap().operator, weyl! { S - #prime });
    let inverses = powers.into_iter().map(Rational::recip);
    assert_eq!(guess_recurrence(inverses).unwrap().operator, weyl! { #prime*S - 1 });
}
