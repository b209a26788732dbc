//! Writing for other systems, and reading back.

use insta::assert_snapshot;
use weyl::ring::Ring;
use weyl::{AnyOperator, Format, Names, OreOperator, RationalOperator, Reader, weyl};

use crate::random::{check, fraction, in_every_ring};

const FORMATS: [Format; 7] = [
    Format::Text,
    Format::Latex,
    Format::Maple,
    Format::Mathematica,
    Format::Sage,
    Format::Singular,
    Format::Json,
];

fn read(text: &str) -> AnyOperator {
    Reader::new().read_one(text).unwrap_or_else(|error| panic!("{text}: {error}")).operator
}

fn read_back<R: Ring>([l, ..]: [OreOperator<R>; 3]) {
    for format in FORMATS {
        assert_eq!(read(&l.export(format).unwrap()).try_into(), Ok(l.clone()), "{format:?}");
    }
}

in_every_ring!(read_back, 60, 4, 4);

#[test]
fn read_back_with_denominators_and_other_names() {
    let names = Names::new("t", "Dt").unwrap();
    check(60, fraction(3, 3), |l| {
        for format in FORMATS.into_iter().filter(|&format| format != Format::Singular) {
            assert_eq!(read(&l.export_as(format, &names).unwrap()).try_into(), Ok(l.clone()), "{format:?}");
        }
    });
}

#[test]
fn each_format() {
    let l = weyl! { (x^2 - 1)*D^2 - x*D/2 + 3 };
    assert_snapshot!(FORMATS.map(|format| format!("{format:?}: {}", l.export(format).unwrap())).join("\n"));
}

#[test]
fn a_name_cannot_carry_code() {
    for name in ["", "x; quit", "x`", "f(x)", "2x", "x\n", "\\input", "x\"y"] {
        assert!(Names::new(name, "D").is_err() && Names::new("x", name).is_err(), "{name}");
    }
    assert!(weyl! { x }.export_as(Format::Singular, &Names::new("quit", "D").unwrap()).is_err());
    assert!("1/x".parse::<RationalOperator>().unwrap().export(Format::Singular).is_err());
}

#[cfg(feature = "serde")]
#[test]
fn serde_writes_the_json_format() {
    let l = weyl! { q = 2/3; x*Q - 10^30 };
    let json = serde_json::to_string(&l).unwrap();
    assert_eq!(json, l.export(Format::Json).unwrap());
    assert_eq!(serde_json::from_str::<weyl::DilationOperator>(&json).unwrap(), l);
    assert!(serde_json::from_str::<weyl::Operator>(&json).is_err());
}

#[test]
fn a_name_that_the_other_system_reserves_is_refused() {
    let reserved =
        [(Format::Maple, "I"), (Format::Sage, "in"), (Format::Mathematica, "E"), (Format::Singular, "std")];
    for (format, name) in reserved {
        assert!(weyl! { x*D }.export_as(format, &Names::new(name, "p").unwrap()).is_err(), "{name}");
        assert!(weyl! { x*D }.export_as(Format::Text, &Names::new(name, "p").unwrap()).is_ok());
        assert!(weyl! { x*D }.export(format).is_ok());
    }
}

#[test]
fn sage_gets_what_python_can_compile() {
    let ones = |count: usize| weyl::Operator::from_coefficients([vec![-1; count]]);
    assert!(!ones(2000).export(Format::Sage).unwrap().contains('('));
    let long = ones(25_000) * weyl! { D + 1 };
    let text = long.export(Format::Sage).unwrap();
    // Python's recursion goes one level deeper for each sign within a bracket.
    let mut signs = vec![0];
    for character in text.chars() {
        match character {
            '(' => signs.push(0),
            ')' => drop(signs.pop()),
            '+' | '-' => *signs.last_mut().unwrap() += 1,
            _ => {}
        }
        assert!(signs.iter().sum::<usize>() < 1000);
    }
    assert_eq!(read(&text), long.into());
    let (fitting, huge) = (weyl! { (10^4300 - 1)*D }, weyl! { -D/10^4300 - 10^4300 });
    assert_eq!(fitting.export(Format::Sage).unwrap(), fitting.to_string());
    assert!(huge.export(Format::Sage).unwrap().starts_with("-ZZ(1)/0x"));
    assert_eq!(read(&huge.export(Format::Sage).unwrap()), huge.into());
}

#[test]
fn json_of_a_later_version_says_so() {
    let error = Reader::new().read(r#"{"version":70,"matrix":[]}"#).unwrap_err();
    assert!(error.message().contains("version 70") && error.message().contains("later release"), "{error}");
}
