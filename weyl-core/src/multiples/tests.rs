//! Inputs built from the very primes and points that the algorithms try first.

use rug::Integer;

use crate::Operator;
use crate::matrix::Vectors;
use crate::modular::{Purpose, arbitrary, primes};

fn parse(text: &str) -> Operator {
    text.parse().unwrap()
}

/// Each vanishes in one lane, in whole batches, or at a point of the first batches.
fn unlucky() -> Vec<String> {
    let products = [1, 8, 24]
        .map(|count| (0..count).map(|index| primes::nth(index).value).product::<Integer>().to_string());
    let roots = [Purpose::Offset, Purpose::Probe]
        .map(|purpose| format!("((x - {})*(x - {}))", arbitrary(0, purpose), arbitrary(1, purpose)));
    products.into_iter().chain(roots).collect()
}

#[test]
fn operands_that_coincide_modulo_a_prime_or_at_a_point() {
    for u in unlucky() {
        let common = parse("x*D^2 + 3");
        let (a, b) = (parse("D - x"), parse(&format!("D - x - {u}")));
        assert_eq!(a.gcrd(&b), parse("1"));
        assert_eq!((&a * &common).gcrd(&(&b * &common)), common);
        let multiple = a.lclm(&b);
        assert_eq!(multiple.order(), Some(2));
        assert!(multiple.is_right_divisible_by(&a) && multiple.is_right_divisible_by(&b));
        assert!(!a.is_right_divisible_by(&b));
    }
}

#[test]
fn leading_coefficients_that_vanish() {
    for u in unlucky() {
        let common = parse(&format!("{u}*D + 1"));
        let (a, b) = (parse("D^2 - x") * &common, parse(&format!("{u}*x*D - 2")) * &common);
        assert_eq!(a.gcrd(&b), common);
        assert_eq!(a.gcrd_with_cofactors(&b).operator, common);
        assert_eq!(a.lclm(&b).order(), Some(4));
        // The solutions are exp(-∫1/u) and its square.
        assert_eq!(common.symmetric_power(2), parse(&format!("{u}*D + 2")));
    }
}

#[test]
fn contents_that_appear_or_vanish_modulo_a_prime() {
    for u in unlucky() {
        let primitive = parse(&format!("(x^3 + 1)*D + x^3 + 1 + {u}"));
        assert_eq!(primitive.primitive_part(), primitive);
        assert_eq!((parse(&format!("{u}*x + 1")) * &primitive).primitive_part(), primitive);
    }
}

#[test]
fn the_certificate_refuses_a_relation_that_fails_only_over_the_integers() {
    let terms = |text: &str| parse(text).untyped.numeric().unwrap().parts().unwrap().above;
    let vectors = Vectors::new(&[terms("x*D + 1"), terms("(x^40 + x)*D + x^39 + 1"), terms("D")]).unwrap();
    assert!(vectors.satisfy(&terms("D - x^39 - 1")).unwrap());
    for error in unlucky().into_iter().chain(["(x^64 - 1)".to_owned()]) {
        assert!(!vectors.satisfy(&terms(&format!("D - x^39 - 1 + {error}"))).unwrap());
    }
}
