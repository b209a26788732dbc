//! The operators for generating functions, substitutions, products and determinants of solutions.

use weyl::ring::{Derivative, Shift};
use weyl::rug::Rational;
use weyl::{ErrorKind, Operator, RationalOperator, weyl};

use crate::oracle::{annihilates, dense, satisfies, unrollable, unrolled, unrolled_from};
use crate::random::check;

const TERMS: usize = 40;

fn product(a: &[Rational], b: &[Rational]) -> Vec<Rational> {
    (0..a.len().min(b.len())).map(|k| (0..=k).map(|i| a[i].clone() * &b[k - i]).sum()).collect()
}

fn fraction(above: &Operator, below: &Operator) -> RationalOperator {
    RationalOperator::from_parts(below, above).unwrap()
}

fn derivative(series: &[Rational]) -> Vec<Rational> {
    series.iter().enumerate().skip(1).map(|(power, value)| value.clone() * power).collect()
}

#[test]
fn generating_functions() {
    assert_eq!(weyl! { (n + 1)*S - 1 }.to_differential(), weyl! { D - 1 });
    assert_eq!(weyl! { S - 2 }.to_differential(), weyl! { (2x - 1)*D + 2 });
    for (order, degree) in [(1, 3), (2, 2), (4, 1)] {
        check(4, unrollable::<Shift>(order, degree), |recurrence| {
            let operator = recurrence.to_differential();
            assert!(operator.order() <= Some(order + degree));
            assert!(annihilates(&operator, &unrolled(&recurrence, TERMS)));
        });
    }
}

#[test]
fn subsequences() {
    check(8, (unrollable::<Shift>(2, 1), 1..4usize, 0..4usize), |(recurrence, step, offset)| {
        let operator = recurrence.compose(weyl! { #step*n + #offset });
        let terms: Vec<_> = unrolled(&recurrence, TERMS).into_iter().skip(offset).step_by(step).collect();
        assert!(operator.order() <= Some(2) && satisfies(&operator, &terms));
    });
    assert_eq!(weyl! { S^2 - 1 }.compose(weyl! { 2n }), weyl! { S - 1 });
    assert_eq!(weyl! { S - n - 1 }.compose(weyl! { 2n - 3 }), weyl! { S - (2n - 1)(2n - 2) });
}

#[test]
fn substitutions() {
    // This is `x/(1 - x)`.
    let inner: Vec<_> = (0..20).map(|power| Rational::from(power.min(1))).collect();
    check(4, dense::<Derivative>(2, 2), |operator| {
        let mut composed = vec![Rational::new(); inner.len()];
        for coefficient in operator.series(inner.len())[0].coefficients().iter().rev() {
            composed = product(&composed, &inner);
            composed[0] += coefficient;
        }
        let result = operator.compose(fraction(&weyl! { x }, &weyl! { 1 - x }));
        assert!(result.order() == Some(2) && annihilates(&result, &composed));
    });
    assert_eq!(weyl! { D - 1 }.compose(fraction(&weyl! { 1 }, &weyl! { x })), weyl! { x^2*D + 1 });
    assert_eq!(weyl! { theta - 3 }.compose(weyl! { theta; x^2 }), weyl! { theta - 6 });
}

#[test]
fn what_cannot_be_substituted() {
    assert_eq!(weyl! { D - 1 }.try_compose(3).unwrap_err().kind(), ErrorKind::Domain);
    for inner in [weyl! { n^2 }, weyl! { -n }, weyl! { n/2 }, weyl! { n + 1/2 }, weyl! { S }] {
        assert_eq!(weyl! { S - 2 }.try_compose(inner).unwrap_err().kind(), ErrorKind::Domain);
    }
}

#[test]
fn wronskians() {
    check(3, dense::<Derivative>(4, 1), |operator| {
        let basis = operator.series(TERMS);
        let (u, v) = (basis[0].coefficients(), basis[2].coefficients());
        let parts = product(&u, &derivative(&v)).into_iter().zip(product(&v, &derivative(&u)));
        let wronskian: Vec<_> = parts.map(|(a, b)| a - b).collect();
        let square = operator.exterior_power(2);
        assert!(square.order() <= Some(6) && annihilates(&square, &wronskian));
        // Abel's identity.
        let abel = operator.coefficient(4) * weyl! { D } + operator.coefficient(3);
        assert_eq!(operator.exterior_power(4), abel.primitive_part());
        assert_eq!(operator.exterior_power(5), weyl! { 1 });
    });
}

#[test]
fn casoratians() {
    check(4, unrollable::<Shift>(3, 1), |recurrence| {
        let [u, v] = [[1, 0, 2], [0, 1, 5]].map(|first| unrolled_from(&recurrence, first, TERMS));
        let casoratian: Vec<_> =
            (1..TERMS).map(|n| u[n - 1].clone() * &v[n] - u[n].clone() * &v[n - 1]).collect();
        let square = recurrence.exterior_power(2);
        assert!(square.order() <= Some(3) && satisfies(&square, &casoratian));
    });
}

#[test]
fn products_of_sequences() {
    check(4, (unrollable::<Shift>(2, 1), unrollable::<Shift>(2, 2)), |(a, b)| {
        let terms: Vec<_> =
            unrolled(&a, TERMS).into_iter().zip(unrolled(&b, TERMS)).map(|(a, b)| a * b).collect();
        let operator = a.symmetric_product(&b);
        assert!(operator.order() <= Some(4) && satisfies(&operator, &terms));
    });
    // The cubes of the Fibonacci numbers.
    assert_eq!(weyl! { S^2 - S - 1 }.symmetric_power(3), weyl! { S^4 - 3S^3 - 6S^2 + 3S + 1 });
}

#[test]
fn products_of_solutions_of_dilations() {
    // The solutions are 1 and x on one side, and x and x³ on the other.
    let (a, b) = (weyl! { q = 2; (Q - 1)*(Q - 2) }, weyl! { q = 2; (Q - 2)*(Q - 8) });
    assert_eq!(a.symmetric_product(&b), weyl! { q = 2; (Q - 2)*(Q - 4)*(Q - 8)*(Q - 16) });
    assert_eq!(a.symmetric_power(2), weyl! { q = 2; (Q - 1)*(Q - 2)*(Q - 4) });
    // The ratios `y(q·x)/y(x)` multiply.
    let product = weyl! { q = 3; Q - x - 1 }.symmetric_product(&weyl! { q = 3; (x + 2)*Q - x });
    assert_eq!(product, weyl! { q = 3; (x + 2)*Q - x*(x + 1) });
    assert_eq!(a.try_symmetric_product(&product).unwrap_err().kind(), ErrorKind::RingMismatch);
}
