//! What is past a limit is refused, and what is merely large is not.

use weyl::{Error, ErrorKind, Operator, Reader, weyl};

#[track_caller]
fn assert_refused<T>(result: Result<T, Error>) {
    let error = result.err().expect("this is past a limit");
    assert!(error.kind() == ErrorKind::Limit && error.message().contains("limit"), "{error}");
}

#[test]
fn texts() {
    let nested = format!("{}x{}", "(".repeat(50_000), ")".repeat(50_000));
    let (tower, signs) = ("1^".repeat(50_000) + "1", "-".repeat(50_000) + "x");
    for text in [
        "x^(2^32)",
        "9^9^9^9",
        "(x + D)^1000000",
        "D^99999999*x^99999999",
        "x^60000000*x^60000000",
        &nested,
        &tower,
        &signs,
    ] {
        assert_refused(text.parse::<Operator>());
        assert_refused(Reader::new().noncommutative().read(text));
    }
}

#[test]
fn operations() {
    let (tall, wide) = (weyl! { D^100000 + x }, weyl! { x^100000*D^2 + 1 });
    assert_refused(weyl! { (x^20000000 + 1)*D + x^10000001 + 3 }.try_primitive_part());
    assert_refused(tall.try_lclm(&wide));
    assert_refused(tall.try_symmetric_product(&wide));
    assert_refused(weyl! { D^3 - x }.try_symmetric_power(100_000));
    assert_refused(weyl! { x^9000000*D^9000000 }.try_reflect());
    assert_refused(weyl! { D - 1 }.try_series(usize::MAX));
    assert_refused(weyl! { q = 2; Q^9000000 }.try_mul(weyl! { q = 2; x^9000000 }));
}

#[test]
fn sparse_operators_of_huge_order_work() {
    let l: Operator = "x^100000*D^100000".parse().unwrap();
    assert_eq!(weyl! { D } * l, weyl! { x^100000*D^100001 + 100000*x^99999*D^100000 });
}

#[test]
fn trivial_cases_of_huge_size_are_answered() {
    assert_eq!(weyl! { D^4000 }.gcrd(&weyl! { D }), weyl! { D });
    assert_eq!(weyl! { D^90000000 }.lclm(&weyl! { D^2 }), weyl! { D^90000000 });
    assert_eq!(weyl! { theta - 10^900 + x*theta^90000000 }.series(1)[0].to_string(), "O(x)");
    let text = "1/(x^280000 + 1)*D + (x^280000 + 2)/(x^280000 + 1)";
    assert_eq!(text.parse::<weyl::RationalOperator>().unwrap().to_string(), text);
}

#[test]
fn huge_orders_with_few_terms() {
    let (low, high) = (weyl! { n*S + 1 }, weyl! { S^90000000 + n });
    assert_eq!(low.try_div_rem(&high).unwrap().1.to_string(), low.to_string());
    assert_refused(weyl! { theta^90000000 }.try_factor());
    assert_refused(weyl! { theta^200000 + x }.try_local_basis(2));
}
