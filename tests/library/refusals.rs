//! What the tolerant reader refuses, since any reading of it could be wrong.

use weyl::Reader;

/// Each text, the part of it that the error blames, and a word of the message.
#[track_caller]
fn assert_refused(cases: &[(&str, &str, &str)]) {
    for &(text, place, word) in cases {
        let error = Reader::new().read(text).expect_err(text);
        assert!(error.message().contains(word), "{text}: {error}");
        assert_eq!(&text[error.span().unwrap_or_default()], place, "{text}: {error}");
    }
}

#[test]
fn products_with_two_readings() {
    assert_refused(&[
        ("L := x + D^3*x^2:", "D^3*x^2", "--commutative"),
        ("(* é *) 1 + ∂³·x", "∂³·x", "--noncommutative"),
        ("D/x", "D/x", "--commutative"),
        ("theta/x", "theta/x", "--commutative"),
        ("(x*D)^2", "(x*D)^2", "--commutative"),
        ("Dx**x**2", "**", "operator product"),
    ]);
}

#[test]
fn names() {
    assert_refused(&[
        ("x*D - nu^2", "nu", "--set nu"),
        ("D^2 + k^2", "k", "--variable"),
        ("y'' + w^2*y = 0", "w", "--set w"),
        ("alpha*D + 1\nx*D", "alpha", "--set alpha"),
        ("foo*D + bar\nx*D", "foo", "--set foo"),
        ("x*D\nD + t", "t", "--set t"),
        ("a := 2: L := D + a:", "a", "--set a"),
        ("Dx*Dy", "Dy", "unknown name"),
        ("theta + Dx", "theta", "to_derivative"),
        ("x[2]*D", "x[", "index"),
        ("x*D\nL = gen(A)^2 + x", "gen", "unknown function"),
        ("x*Q", "Q", "--set q"),
        ("1e5*x*D", "e5", "unknown name"),
        ("x2*D", "x2", "unknown name"),
    ]);
}

#[test]
fn equations() {
    assert_refused(&[
        ("y'' + x*y = 1", "1", "not homogeneous"),
        ("y' + y^2 = 0", "y^2", "not linear"),
        ("y*y' = 0", "y*y'", "not linear"),
        ("y'' + sin(x)*y = 0", "sin", "not a rational function"),
        ("y''[x] == Exp[x]", "Exp", "homogeneous"),
        ("y'(x) = y(2*x)", "(", "only the variable"),
        ("y'(x) = y(t)", "t", "second variable"),
        ("y' = f'", "f", "second unknown"),
        ("x*D = 1", "1", "right side"),
    ]);
}

#[test]
fn lines_and_numbers() {
    assert_refused(&[
        ("x^2*D^2+1\n-x*D", "-", "could continue"),
        ("x*D\nD + 1;", "D", "sign is missing"),
        ("L := 123\n456*x:", "456", "sign is missing"),
        ("0,5*x*D", ",", "decimal"),
        ("x*D,'1.1'", ",", "row of a table"),
        ("'1.1', x*D, checked", ",", "no other column"),
        ("'x*D', 'D + 1'", ",", "list"),
        ("'1.1'\n'1.2'", "'", "operand is missing"),
        ("1.1\tx*D", "\t", "tab"),
        ("(x + 1)*D (3.2)", "(3.2)", "number of a formula"),
        ("(2) x*D", "(2)", "number of a formula"),
        ("15//2*x", "/", "operand is missing"),
        ("x*D +", "+", "operand is missing"),
        ("(x + 1]*D", "]", "does not close"),
        ("x*D (* and", "(*", "never closed"),
        ("L := ;", "L := ;", "expected an operator"),
        ("Just a title", "Just a title", "no operator"),
        ("# nothing\n", "", "no operator"),
        (
            r#"{"version":3,"ring":"euler","variable":"x","generator":"T","q":null,"terms":[],"denominator":null}"#,
            "",
            "version 3",
        ),
    ]);
}
