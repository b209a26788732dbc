//! One suite of axioms for operators with denominators, in all four rings.

use weyl::ring::Ring;
use weyl::{
    AnyOperator, ErrorKind, Format, OreOperator, RationalOperator, RationalOreOperator,
    RationalShiftOperator, Reader, weyl,
};

use crate::random::in_every_ring;

/// Each operator over a coefficient of the next.
fn fractions<R: Ring>(operators: [OreOperator<R>; 3]) -> [RationalOreOperator<R>; 3] {
    [0, 1, 2].map(|index| {
        let below = operators[(index + 1) % 3].leading_coefficient();
        RationalOreOperator::from_parts(&below, &operators[index])
            .unwrap_or_else(|_| (&operators[index]).into())
    })
}

fn ring_laws<R: Ring>(operators: [OreOperator<R>; 3]) {
    let [a, b, c] = fractions(operators);
    assert_eq!((&a * &b) * &c, &a * (&b * &c));
    assert_eq!(&a * (&b + &c), &a * &b + &a * &c);
    assert_eq!((&a - &b) * &c, &a * &c - &b * &c);
    assert_eq!(a.pow(3), &a * &a * &a);
    assert_eq!(RationalOreOperator::from(a.denominator()) * &a, a.clear_denominators().into());
    let function = c.coefficient(0);
    assert_eq!((&a * &b).apply(&function), a.apply(b.apply(&function)));
    assert!(a.is_zero() || a.leading_coefficient() * a.monic() == a);
}

in_every_ring!(ring_laws, 25, 2, 2);

fn both_divisions<R: Ring>(operators: [OreOperator<R>; 3]) {
    let [a, b, c] = fractions(operators);
    let a = &a * &c + &c;
    if b.is_zero() {
        return assert_eq!(a.try_left_rem(&b).unwrap_err().kind(), ErrorKind::DivisionByZero);
    }
    let (quotient, remainder) = a.div_rem(&b);
    assert!(remainder.order() < b.order() && &quotient * &b + &remainder == a);
    assert_eq!((a.quo(&b), a.rem(&b)), (quotient, remainder));
    let (quotient, remainder) = a.left_div_rem(&b);
    assert!(remainder.order() < b.order() && &b * &quotient + &remainder == a);
    assert_eq!((a.left_quo(&b), a.left_rem(&b)), (quotient, remainder));
}

in_every_ring!(both_divisions, 25, 2, 2);

fn left_divisors_and_right_multiples<R: Ring>(operators: [OreOperator<R>; 3]) {
    let [a, b, common] = fractions(operators);
    let (a, b) = (&common * a, &common * b);
    let (divisor, multiple) = (a.gcld(&b), a.lcrm(&b));
    let Some(orders) = a.order().zip(b.order()).map(|(r, s)| r + s) else {
        return assert!(multiple.is_zero());
    };
    assert!(
        [&a, &b].iter().all(|each| each.left_rem(&divisor).is_zero() && multiple.left_rem(each).is_zero())
    );
    assert!(divisor.left_rem(&common).is_zero());
    assert_eq!(divisor.order().unwrap() + multiple.order().unwrap(), orders);
    assert_eq!([divisor.leading_coefficient(), multiple.leading_coefficient()], [1.into(), 1.into()]);
}

in_every_ring!(left_divisors_and_right_multiples, 15, 1, 1);

fn every_format_reads_back<R: Ring>(operators: [OreOperator<R>; 3]) {
    let [a, ..] = fractions(operators);
    assert_eq!(a.to_string().parse(), Ok(a.clone()));
    for format in
        [Format::Text, Format::Maple, Format::Mathematica, Format::Sage, Format::Latex, Format::Json]
    {
        let text = a.export(format).unwrap();
        let read: AnyOperator = Reader::new().read_one(&text).unwrap().operator;
        assert_eq!(read.try_into(), Ok(a.clone()), "{text}");
    }
}

in_every_ring!(every_format_reads_back, 25, 2, 2);

#[test]
fn the_remainder_of_a_high_power_is_that_of_long_division() {
    let divisor = weyl! { (n + 2)*S^2 - S + 3*n };
    assert_eq!(weyl! { S^70 + n }.rem(&divisor), weyl! { S^70 + n }.div_rem(&divisor).1);
    let divisor = weyl! { (x^2 - x)*D^2 + D + x };
    assert_eq!(weyl! { x*D^40 - D }.rem(&divisor), weyl! { x*D^40 - D }.div_rem(&divisor).1);
    assert_eq!(
        weyl! { S^100 }.rem(weyl! { S^2 - S - 1 }).to_string(),
        "354224848179261915075*S + 218922995834555169026"
    );
}

#[test]
fn errors_name_their_cause() {
    let message = |error: weyl::Error| error.message().to_owned();
    assert!(message("S/(n - n)".parse::<RationalShiftOperator>().unwrap_err()).contains("zero"));
    assert!(
        message("1/(x - 3)".parse::<RationalOperator>().unwrap().try_evaluate(3).unwrap_err())
            .contains("pole")
    );
    assert!(message("q = 0; Q/x".parse::<weyl::RationalDilationOperator>().unwrap_err()).contains("ratio"));
}
