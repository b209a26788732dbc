//! Inputs built from the very primes and points that the algorithms try first.

use rug::Integer;

use super::CommonMultiples;
use super::divisibility::has_no_pseudo_remainder;
use super::short_division::short_division;
use super::steps::Steps;
use super::sylvester::Sylvester;
use crate::Operator;
use crate::fraction::{Fraction, Parts};
use crate::lifting::Attempt;
use crate::matrix::{Form, Vectors};
use crate::modular::{Purpose, arbitrary, primes};
use crate::rule::Rule;
use crate::terms::Terms;

fn parse(text: &str) -> Operator {
    text.parse().unwrap()
}

fn terms(text: &str) -> Terms {
    parse(text).untyped.numeric().unwrap().parts().unwrap().above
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
    let vectors = Vectors::new(&[terms("x*D + 1"), terms("(x^40 + x)*D + x^39 + 1"), terms("D")]).unwrap();
    assert!(vectors.satisfy(&terms("D - x^39 - 1")).unwrap());
    for error in unlucky().into_iter().chain(["(x^64 - 1)".to_owned()]) {
        assert!(!vectors.satisfy(&terms(&format!("D - x^39 - 1 + {error}"))).unwrap());
    }
}

#[test]
fn pseudo_division_refuses_a_remainder_that_vanishes_modulo_primes_or_at_points() {
    let divisor = terms("(x^9 + 2)*(x + 1)*D^2 + x*(x + 1)*D + 7*x + 7");
    let multiple = "(x^5*D^3 - 3^40*D + x)*((x^9 + 2)*D^2 + x*D + 7)";
    assert!(has_no_pseudo_remainder(Rule::Derivative, &terms(multiple), &divisor).unwrap());
    for error in unlucky().into_iter().chain(["(x^64 - 1)".to_owned()]) {
        for order in 0..2 {
            let other = terms(&format!("{multiple} + {error}*D^{order}"));
            assert!(!has_no_pseudo_remainder(Rule::Derivative, &other, &divisor).unwrap());
        }
    }
}

/// Runs a test in every ring. The letter `D` in [`terms`] then stands for that ring's generator.
fn for_each_rule(test: impl Fn(Rule<'_>)) {
    [Rule::Derivative, Rule::Euler, Rule::Shift, Rule::Dilation(&(-2, 3).into())].into_iter().for_each(test);
}

#[test]
fn a_multiple_is_lifted_itself_where_apparent_singular_points_swell_the_cofactors() {
    let [first, second, third, fourth] = [3, 5, 7, 11].map(|base| {
        terms(&format!("(x^3 + {base}^30*x + 1)*D^2 + ({base}^31*x^2 - x^3 - 2)*D + x^3 + {base}^29"))
    });
    for_each_rule(|rule| {
        let [a, b] = [(&first, &second), (&third, &fourth)].map(|(a, b)| Terms::lclm(rule, a, b).unwrap());
        let sylvester = Sylvester::complete(rule, &a, &b).unwrap();
        assert_eq!(sylvester.guess_relation_or_multiple(Attempt::default()).unwrap().form, Form::Sum);
        assert!(Terms::lclm(rule, &a, &b).unwrap() == Terms::lclm_identity(rule, &a, &b).unwrap().result);
    });
}

#[test]
fn a_short_division_finds_a_planted_quotient_and_remainder() {
    for u in unlucky() {
        let divisor = terms(&format!("({u}*x + x^3 + 2)*D^2 + {u}*(x + 1)^3*D + {u}*(x - 2)^3"));
        let (quotient, rest) = (terms("(x + 3*D + 1)^4"), terms("(x + 5)^2*D - x"));
        for_each_rule(|rule| {
            let multiple = Fraction::from(quotient.clone()).times(&divisor.clone().into(), rule).unwrap();
            let Parts { below, above } = multiple.add(&rest.clone().into()).unwrap().parts().unwrap();
            let found = short_division(rule, &above, &divisor).unwrap().expect("the operands are dense");
            let scale = found.scale.mul(&below).unwrap();
            assert!(
                [found.quotient, found.remainder]
                    == [&quotient, &rest].map(|part| scale.times(part).unwrap())
            );
        });
    }
}

#[test]
fn the_scale_of_a_bezout_identity_keeps_its_sign() {
    let identity = parse("D^2 - x").gcrd_with_cofactors(&parse("D - 1"));
    assert_eq!([identity.u, identity.v, identity.c], ["1", "-D - 1", "1 - x"].map(parse));
}

#[test]
fn steps_modulo_primes_agree_with_products() {
    let (growth, slope) = (terms("(3^20*x + 1)^5"), terms("-(x + 7^9)^4"));
    let divisor = terms("(3^20*x + 1)^5*D^3 - (x + 1)^9*D^2 - 2^70*x");
    for above in ["(x + 1)^40*(D + 1)^2", "(x - 5)^27", "x^3*D - 1"].map(terms) {
        for (rule, count) in [(Rule::Derivative, 1), (Rule::Derivative, 4), (Rule::Euler, 4)] {
            let steps = Steps { rule, count, growth: &growth, slope: &slope, divisor: &divisor };
            let (bound, expected) = (steps.bound(&above).unwrap(), steps.by_products(&above).unwrap());
            assert!(expected.shape().bits <= bound.bits && steps.modulo_primes(&above, bound) == expected);
        }
    }
}
