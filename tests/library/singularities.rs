//! Singular points, and the solutions at 0.

use std::collections::BTreeMap;

use proptest::collection::vec;
use weyl::ring::{Derivative, Euler};
use weyl::rug::Rational;
use weyl::rug::ops::Pow;
use weyl::{EulerOperator, LocalSolution, SingularityKind, weyl};

use crate::oracle::{dense, factorial};
use crate::random::check;

fn lines<T: ToString>(items: Vec<T>) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

#[test]
fn riemanns_scheme_of_the_hypergeometric_equation() {
    check(20, [-20..20, -20..20, -20..20], |numerators| {
        let [a, b, c] = numerators.map(|numerator| Rational::from((2 * numerator + 1, 6)));
        let gauss = weyl! { x*(1 - x)*D^2 + (#c - (#a + #b + 1)*x)*D - #a*#b };
        let mut expected =
            [vec![0.into(), 1 - c.clone()], vec![0.into(), c - &a - &b], vec![a.clone(), b.clone()]];
        expected.iter_mut().for_each(|exponents| exponents.sort());
        let points = gauss.singularities();
        let places: Vec<_> = points.iter().map(|point| point.point()).collect();
        assert_eq!(places, [Some(weyl! { x }), Some(weyl! { x - 1 }), None]);
        assert_eq!(points.iter().map(|point| point.exponents()).collect::<Vec<_>>(), expected);
    });
}

#[test]
fn published_singular_points() {
    let apery = weyl! { theta^3 - x*(2theta + 1)*(17theta^2 + 17theta + 5) + x^2*(theta + 1)^3 };
    assert_eq!(
        lines(apery.singularities()),
        [
            "x: regular, exponents 0, 0, 0",
            "x^2 - 34*x + 1: regular, exponents 0, 1/2, 1",
            "infinity: regular, exponents 1, 1, 1"
        ]
    );
    let bessel = weyl! { theta^2 + x^2 - 2 };
    assert_eq!(
        lines(bessel.singularities()),
        ["x: regular, exponents roots of s^2 - 2", "infinity: irregular"]
    );
    assert_eq!(lines(weyl! { x*(D - 1) }.singularities()), ["infinity: irregular"]);
    assert!(weyl! { D }.singularities().is_empty());
}

#[test]
fn a_common_multiple_adds_only_apparent_points() {
    check(8, (dense::<Derivative>(1, 2), dense::<Derivative>(1, 2)), |(a, b)| {
        // These two have no finite singular point, since they are monic.
        let [a, b] = [(a, 1), (b, 2)].map(|(lower, order)| weyl! { D^#order + #(lower.coefficient(0)) });
        let multiple = a.lclm(&b);
        let mut points = multiple.singularities();
        assert_eq!(points.pop().unwrap().kind(), SingularityKind::Irregular);
        assert_eq!(points.is_empty(), multiple.leading_coefficient().degree() == Some(0));
        assert!(points.iter().all(|point| point.kind() == SingularityKind::Apparent));
    });
}

#[test]
fn a_logarithm_makes_a_point_a_true_one() {
    // Both have the exponents 0 and 2 at the origin, which the substitution moves to other points.
    for (operator, kind) in [
        (weyl! { x*D^2 - D + 4x^3 }, SingularityKind::Apparent),
        (weyl! { x*D^2 - D + x }, SingularityKind::Regular),
    ] {
        for place in [weyl! { x }, weyl! { 3x - 1 }, weyl! { x^3 - x - 1 }] {
            let points = operator.compose(&place).singularities();
            let point = points.iter().find(|point| point.point().as_ref() == Some(&place)).unwrap();
            assert_eq!((point.kind(), point.exponents()), (kind, vec![0.into(), 2.into()]));
        }
    }
}

/// Applies the operator term by term, with `θ·x^e·log(x)^j = e·x^e·log(x)^j + j·x^e·log(x)^(j - 1)`.
fn is_solution(operator: &EulerOperator, solution: &LocalSolution) -> bool {
    let mut image = BTreeMap::<_, Rational>::new();
    for (term, part) in
        operator.terms().flat_map(|term| solution.terms().iter().map(move |part| (term.clone(), part)))
    {
        let mut by_logarithms = vec![Rational::new(); part.logarithms + 2];
        by_logarithms[part.logarithms] = term.coefficient * &part.coefficient;
        for j in (0..term.order).flat_map(|_| 0..=part.logarithms) {
            by_logarithms[j] =
                by_logarithms[j].clone() * &part.exponent + by_logarithms[j + 1].clone() * (j + 1);
        }
        for (j, value) in by_logarithms.into_iter().enumerate() {
            *image.entry((part.exponent.clone() + term.degree, j)).or_default() += value;
        }
    }
    image.iter().all(|((exponent, _), value)| *exponent >= solution.precision() || value.is_zero())
}

#[test]
fn a_local_basis_is_full_and_in_echelon_form() {
    check(30, (vec(-3..4, 3), dense::<Euler>(3, 1)), |(mut doubled_exponents, rest)| {
        let indicial = doubled_exponents.iter().map(|doubled| weyl! { 2theta - #doubled });
        let operator = indicial.fold(EulerOperator::one(), |product, factor| product * factor)
            + weyl! { theta; x*#rest };
        let basis = operator.local_basis(6);
        assert!(basis.len() == 3 && basis.iter().all(|solution| is_solution(&operator, solution)));

        doubled_exponents.sort_unstable();
        for (index, doubled) in doubled_exponents.iter().enumerate() {
            let logarithms = doubled_exponents[index + 1..].iter().filter(|&later| later == doubled).count();
            for (other, solution) in basis.iter().enumerate() {
                let expected = Rational::from((u32::from(other == index), factorial(logarithms as u32)));
                assert_eq!(solution.coefficient((*doubled, 2), logarithms), Some(expected));
            }
        }
    });
}

#[test]
fn the_logarithmic_period_of_the_quintic() {
    let basis = weyl! { theta^4 - 5x(5theta + 1)(5theta + 2)(5theta + 3)(5theta + 4) }.local_basis(30);
    for n in 0..30 {
        let harmonic: Rational = (n + 1..=5 * n).map(|k| Rational::from((5, k))).sum();
        assert_eq!(basis[2].coefficient(n, 0), Some(harmonic * factorial(5 * n) / factorial(n).pow(5)));
    }
    assert_eq!(basis[2].coefficient(30, 0), None);
}

#[test]
fn bessel_functions() {
    assert_eq!(
        lines(weyl! { theta^2 + x^2 - 1 }.local_basis(4)),
        ["x^(-1) - 1/2*x*log(x) + 1/16*x^3*log(x) - 3/64*x^3 + O(x^4)", "x - 1/8*x^3 + O(x^4)"]
    );
    assert_eq!(
        lines(weyl! { x^2*D^2 + x*D + x^2 - 1/4 }.local_basis(3)),
        ["x^(-1/2) - 1/2*x^(3/2) + O(x^3)", "x^(1/2) - 1/6*x^(5/2) + O(x^3)"]
    );
}

#[test]
fn only_solutions_in_rational_powers_are_listed() {
    assert_eq!(lines(weyl! { x^2*D^2 + (3x - 1)*D + 1 }.local_basis(4)), ["1 + x + 2*x^2 + 6*x^3 + O(x^4)"]);
    assert!(weyl! { theta^2 - 2 }.local_basis(4).is_empty());
}
