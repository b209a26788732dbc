//! Polynomial and rational solutions.

use weyl::ring::{Derivative, Euler, Fixed, Shift};
use weyl::{ErrorKind, OreOperator, RationalOreOperator, weyl};

use crate::oracle::dense;
use crate::random::check;

fn lines<T: ToString>(items: Vec<T>) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

/// Builds an operator from its solutions. `on_constants` annihilates 1, and `other` no rational function.
fn planted_solutions_are_found<R: Fixed>(on_constants: OreOperator<R>, other: OreOperator<R>) {
    check(10, (dense::<R>(0, 4), dense::<R>(0, 2), dense::<R>(0, 3)), |(polynomial, above, below)| {
        let annihilator = |above: &OreOperator<R>, below: &OreOperator<R>| {
            let inverse = RationalOreOperator::from_parts(above, below).unwrap();
            (RationalOreOperator::from(on_constants.clone()) * inverse).primitive_part()
        };
        let planted = annihilator(&polynomial, &OreOperator::one()).lclm(&annihilator(&above, &below.pow(2)));
        let operator = planted.lclm(&other);

        let polynomials = operator.polynomial_solutions();
        let leading = polynomial.terms().max_by_key(|term| term.degree).unwrap().coefficient;
        assert_eq!(polynomials, [polynomial / leading]);

        let fractions = operator.rational_solutions();
        assert!(fractions.len() == 2 && fractions[0] != fractions[1]);
        let planted = RationalOreOperator::from(planted);
        assert!(fractions.iter().all(|solution| !solution.is_zero() && planted.apply(solution).is_zero()));
    });
}

#[test]
fn planted_solutions() {
    planted_solutions_are_found::<Derivative>(weyl! { D }, weyl! { D^2 - x });
    planted_solutions_are_found::<Euler>(weyl! { theta }, weyl! { 2theta - 1 });
    planted_solutions_are_found::<Shift>(weyl! { S - 1 }, weyl! { S - n - 1 });
}

#[test]
fn orthogonal_polynomials() {
    let legendre = weyl! { (1 - x^2)*D^2 - 2x*D + 30 };
    assert_eq!(legendre.polynomial_solutions(), [weyl! { (63x^5 - 70x^3 + 15x)/63 }]);
    let laguerre = weyl! { x*D^2 + (1 - x)*D + 4 };
    assert_eq!(laguerre.polynomial_solutions(), [weyl! { x^4 - 16x^3 + 72x^2 - 96x + 24 }]);
    assert!(weyl! { (1 - x^2)*D^2 - 2x*D + 31 }.rational_solutions().is_empty());
}

#[test]
fn a_basis_is_in_reduced_echelon_form() {
    assert_eq!(lines(weyl! { (S - 1)^3 }.polynomial_solutions()), ["1", "n", "n^2"]);
    assert_eq!(lines(weyl! { D^2*(x^2 + 1) }.rational_solutions()), ["1/(x^2 + 1)", "x/(x^2 + 1)"]);
}

#[test]
fn a_huge_solution_with_few_terms_is_found() {
    let operator = weyl! { (theta - 90000000)*(theta - 3) };
    assert_eq!(lines(operator.polynomial_solutions()), ["x^3", "x^90000000"]);
    assert_eq!(lines(weyl! { x*D + 90000000 }.rational_solutions()), ["1/x^90000000"]);
    let far_pole = weyl! { (S - 1)*(n + 1000000000) };
    assert_eq!(lines(far_pole.rational_solutions()), ["1/(n + 1000000000)"]);
}

#[test]
fn a_solution_too_large_to_hold_is_refused() {
    for error in [
        weyl! { (x + 1)*D - 90000000 }.try_polynomial_solutions().unwrap_err(),
        weyl! { (x + 1)*D + 90000000 }.try_rational_solutions().unwrap_err(),
        weyl! { n*S - n - 90000000 }.try_polynomial_solutions().unwrap_err(),
        weyl! { (n + 90000000)*S - n }.try_rational_solutions().unwrap_err(),
        weyl! { theta - 10^30 }.try_polynomial_solutions().unwrap_err(),
    ] {
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}
