//! Format version 1. Every later release must read these texts, so they are never edited.

use weyl::{AnyOperator, RationalOperator, Reader, weyl};

#[test]
fn version_1_opens() {
    let rational: AnyOperator =
        RationalOperator::from_parts(&weyl! { x + 1 }, &weyl! { D/2 }).unwrap().into();
    let stored: [(&str, AnyOperator); 12] = [
        ("(x^2 - 1)*D^2 - 1/2*x*D + 3", weyl! { (x^2 - 1)*D^2 - x*D/2 + 3 }.into()),
        ("1/2/(x + 1)*D", rational.clone()),
        ("ZZ(1)/2*z**2*Tz - 1", weyl! { x^2*theta/2 - 1 }.into()),
        ("(n + 1)*S[n]^2", weyl! { (n + 1)*S^2 }.into()),
        ("q = -1/2; x*Q - 1", weyl! { q = -1/2; x*Q - 1 }.into()),
        ("q := 2: x*Q", weyl! { q = 2; x*Q }.into()),
        ("number q = 2; x*Q", weyl! { q = 2; x*Q }.into()),
        (r"\frac{1}{2} t^{2} \partial_{t}", weyl! { x^2*D/2 }.into()),
        (
            r#"{"version":1,"ring":"derivative","variable":"x","generator":"D","q":null,"terms":[{"order":1,"degree":0,"coefficient":"1/2"}],"denominator":[{"order":0,"degree":1,"coefficient":"1"},{"order":0,"degree":0,"coefficient":"1"}]}"#,
            rational,
        ),
        (
            r#"{"version":1,"ring":"euler","variable":"z","generator":"t","q":null,"terms":[{"order":2,"degree":1,"coefficient":"-3"}],"denominator":null}"#,
            weyl! { -3x*theta^2 }.into(),
        ),
        (
            r#"{"version":1,"ring":"shift","variable":"n","generator":"S","q":null,"terms":[],"denominator":null}"#,
            weyl! { S; 0 }.into(),
        ),
        (
            r#"{"version":1,"ring":"dilation","variable":"x","generator":"Q","q":"2/3","terms":[{"order":1,"degree":0,"coefficient":"1"}],"denominator":null}"#,
            weyl! { q = 2/3; Q }.into(),
        ),
    ];
    for (text, operator) in stored {
        assert_eq!(Reader::new().read_one(text).map(|entry| entry.operator), Ok(operator), "{text}");
    }
}

/// The calculator of that release wrote these files. Each is named after its ring and its format.
#[test]
fn the_files_of_version_1_open() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored/version-1")).unwrap();
    let open = |path: std::path::PathBuf| {
        let expected: AnyOperator = match path.file_stem().unwrap().to_str().unwrap() {
            "derivative" => weyl! { (x^2 - 1)*D^2 - x*D/2 + 3^50 }.into(),
            "euler" => weyl! { theta^2 - 2/3*x*(theta + 1) }.into(),
            "shift" => weyl! { (n + 2)*S^2 - 4*n - 1/2 }.into(),
            "dilation" => weyl! { q = -2/3; (x + 1)*Q^2 - x }.into(),
            _ => "(x/2 + 1)/(x^2 - 1)*D - 1/x".parse::<RationalOperator>().unwrap().into(),
        };
        let entry = Reader::new().read_one(&std::fs::read_to_string(&path).unwrap());
        assert_eq!(entry.map(|entry| entry.operator), Ok(expected), "{path:?}");
    };
    assert_eq!(files.map(|file| open(file.unwrap().path())).count(), 34);
}
