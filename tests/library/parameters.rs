//! Symbolic parameters. Giving them values must commute with every operation.

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use weyl::ring::{Derivative, Euler, Ring, Shift};
use weyl::rug::Rational;
use weyl::{
    AnyOperator, DilationOperator, ErrorKind, Format, Operator, OreOperator, RationalOperator,
    RationalOreOperator, Reader, ShiftOperator, weyl,
};

const NAMES: [&str; 3] = ["a", "b", "q"];

/// The same numbers on every run.
struct Rng(TestRunner);

impl Rng {
    fn i32(&mut self, range: impl Strategy<Value = i32>) -> i32 {
        range.new_tree(&mut self.0).unwrap().current()
    }
}

/// Values for the parameters, too large to meet a special case of these small operators.
struct Point([Rational; 3]);

impl Point {
    fn random(rng: &mut Rng) -> Self {
        Self([(); 3].map(|()| Rational::from((rng.i32(1000..100_000), rng.i32(101..1000)))))
    }

    fn of<R: Ring>(&self, operator: &OreOperator<R>) -> OreOperator<R> {
        NAMES.iter().zip(&self.0).fold(operator.clone(), |operator, (name, value)| operator.set(name, value))
    }

    fn of_fraction<R: Ring>(&self, operator: &RationalOreOperator<R>) -> RationalOreOperator<R> {
        NAMES.iter().zip(&self.0).fold(operator.clone(), |operator, (name, value)| operator.set(name, value))
    }
}

/// An operator of this order and of degree up to 1, with `a` and `b` in some coefficients.
fn random<R: Ring>(rng: &mut Rng, [variable, generator]: &[OreOperator<R>; 2], order: u32) -> OreOperator<R> {
    let [a, b] = ["a", "b"].map(|name| OreOperator::<R>::parameter(name).unwrap());
    let one = variable.pow(0);
    let mut number = || &one * rng.i32(1..9) + &a * rng.i32(-1..=1) + &b * (rng.i32(-1..=2) / 2);
    (0..=order)
        .fold(OreOperator::zero(), |sum, power| sum + (number() + number() * variable) * generator.pow(power))
}

fn values_commute_with_operations<R: Ring>(letters: [OreOperator<R>; 2]) {
    let rng = &mut Rng(TestRunner::deterministic());
    for _ in 0..4 {
        let [k, l, m] = [2, 1, 1].map(|order| random(rng, &letters, order));
        let function = random(rng, &letters, 0);
        let point = Point::random(rng);
        let [k0, l0, m0, function0] = [&k, &l, &m, &function].map(|operator| point.of(operator));

        assert_eq!(point.of(&(&k * &l - &m)), &k0 * &l0 - &m0);
        assert_eq!(point.of(&k.pow(5)), k0.pow(5));
        assert_eq!(point.of(&k.apply(&function)), k0.apply(&function0));

        let (quotient, remainder) = k.div_rem(&l);
        assert_eq!((point.of_fraction(&quotient), point.of_fraction(&remainder)), k0.div_rem(&l0));
        let (quotient, remainder) = k.left_div_rem(&l);
        assert_eq!((point.of_fraction(&quotient), point.of_fraction(&remainder)), k0.left_div_rem(&l0));

        let same_up_to_content = |symbolic: OreOperator<R>, numeric: OreOperator<R>| {
            assert_eq!(point.of(&symbolic).primitive_part(), numeric.primitive_part(), "{symbolic}");
        };
        same_up_to_content(k.lclm(&l), k0.lclm(&l0));
        same_up_to_content((&k * &m).gcrd(&(&l * &m)), (&k0 * &m0).gcrd(&(&l0 * &m0)));
        same_up_to_content(k.symmetric_product(&l), k0.symmetric_product(&l0));
        same_up_to_content(k.symmetric_power(2), k0.symmetric_power(2));
        same_up_to_content(k.exterior_power(2), k0.exterior_power(2));
    }
}

fn letters<R: weyl::ring::Fixed>() -> [OreOperator<R>; 2] {
    [OreOperator::variable(), OreOperator::generator()]
}

#[test]
fn values_commute_for_the_derivative() {
    values_commute_with_operations(letters::<Derivative>());
}

#[test]
fn values_commute_for_the_euler_operator() {
    values_commute_with_operations(letters::<Euler>());
}

#[test]
fn values_commute_for_the_shift() {
    values_commute_with_operations(letters::<Shift>());
}

#[test]
fn values_commute_for_a_numeric_ratio() {
    values_commute_with_operations([weyl! { q = 2/3; x }, weyl! { q = 2/3; Q }]);
}

#[test]
fn values_commute_for_a_symbolic_ratio() {
    let generator: DilationOperator = weyl! { params q; Q };
    values_commute_with_operations([weyl! { params q; x + 0*Q }, generator]);
}

#[test]
fn values_commute_with_conversions_and_solutions() {
    let rng = &mut Rng(TestRunner::deterministic());
    for _ in 0..4 {
        let (l, point) = (random(rng, &letters::<Derivative>(), 2), Point::random(rng));
        let numeric = point.of(&l);
        assert_eq!(point.of(&l.adjoint()), numeric.adjoint());
        assert_eq!(point.of(&l.reflect()), numeric.reflect());
        assert_eq!(point.of(&l.to_euler()), numeric.to_euler());
        assert_eq!(point.of(&l.to_euler().to_derivative()), numeric.to_euler().to_derivative());
        assert_eq!(point.of(&l.to_recurrence()), numeric.to_recurrence());
        let inner = weyl! { params a; x^2 + a*x };
        assert_eq!(point.of(&l.compose(&inner)).primitive_part(), numeric.compose(point.of(&inner)));
        let (symbolic, plain) = (l.series(6), numeric.series(6));
        assert_eq!((symbolic.len(), plain.len()), (2, 2));
        for (symbolic, plain) in symbolic.iter().zip(&plain) {
            assert_eq!(point.of(&symbolic.coefficient(5).unwrap()), plain.coefficient(5).unwrap());
        }

        let recurrence = random(rng, &letters::<Shift>(), 2);
        let numeric = point.of(&recurrence);
        assert_eq!(point.of(&recurrence.to_differential()).primitive_part(), numeric.to_differential());
        let terms = recurrence.sequence_terms([1, 2], 6).unwrap();
        assert_eq!(point.of(&terms[5]), ShiftOperator::from(numeric.nth_term([1, 2], 5).unwrap()));
    }
}

#[test]
fn many_parameters_are_interpolated_sparsely() {
    let k = weyl! { params a, b, c, d; D^2 + (a*x + b)*D + c*d };
    let l = weyl! { params e, f, g, h; x*D^2 + (e*f + g)*D + h };
    let multiple = k.lclm(&l);
    assert_eq!(multiple.order(), Some(4));
    assert!(multiple.rem(&k).is_zero() && multiple.rem(&l).is_zero());
}

#[test]
fn the_canonical_text_declares_what_occurs_and_reads_back() {
    let gauss = weyl! { params c, b, a, unused; x*(1 - x)*D^2 + (c - (a + b + 1)*x)*D - a*b };
    let text = "params a, b, c; (-x^2 + x)*D^2 + (-a*x - b*x - x + c)*D - a*b";
    assert_eq!(gauss.to_string(), text);
    assert_eq!(text.parse::<Operator>().unwrap(), gauss);
    assert_eq!(weyl! { params q; Q*x }.to_string(), "params q; q*x*Q");
    assert_eq!(weyl! { params a; a*D - a*D + x }, weyl! { x });
}

#[test]
fn every_format_reads_back() {
    let operator =
        RationalOperator::from_parts(&weyl! { params nu; x - nu }, &weyl! { params a, nu; a*x*D^2 - nu^2/3 });
    let operator = AnyOperator::from(operator.unwrap());
    let reader = Reader::new().params(["a", "nu"]);
    for format in
        [Format::Text, Format::Latex, Format::Maple, Format::Mathematica, Format::Sage, Format::Json]
    {
        let text = operator.export(format).unwrap();
        assert_eq!(reader.read_one(&text).unwrap().operator, operator, "{text}");
    }
}

#[test]
fn a_vanishing_denominator_is_named() {
    let error = weyl! { params a; D/(a - 1) }.try_set("a", 1).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::DivisionByZero);
    assert!(error.to_string().contains("`a - 1`"), "{error}");
}

#[test]
fn searches_refuse_parameters() {
    let l = weyl! { params a; D^2 - a };
    let errors = [
        l.try_factor().err(),
        l.try_singularities().err(),
        l.try_local_basis(3).err(),
        l.try_rational_solutions().err(),
    ];
    for error in errors {
        assert!(error.unwrap().to_string().contains("--set a="));
    }
}

#[test]
fn the_size_limit_counts_the_terms_of_parameters() {
    let sum = weyl! { params a, b, c, d, e, f; a + b + c + d + e + f + x + D };
    assert_eq!(sum.try_pow(1000).unwrap_err().kind(), ErrorKind::Limit);
}
