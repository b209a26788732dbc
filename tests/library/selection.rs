//! Tables, and one labelled statement out of a script.

use weyl::Reader;

use crate::systems::{assert_read, assert_read_by, assert_refused};

#[test]
fn tables_as_spreadsheets_save_them() {
    let tables = [
        "name,operator\na,x*D\nb,-D + 1\n",
        "\u{feff}OPERATOR;name;order\r\nx*D;a;1\r\n;;\r\n'-D + 1;b;1\r\n",
        "Two operators\t\t\n\nid\tnote\tOperator\na\t\"a \"\"first\"\"\n one\"\tx*D\nb\t\t-D + 1",
        "sep=,\nname,operator,\n\"a\",\"x*Derivative(y(x), x)\",\nb, \"1 - D\" ,",
        "| name | operator |\n| --- | --- |\n| a | x*D |\n| b | 1 - D |",
    ];
    for table in tables {
        assert_read(&[(table, "x*D\n-D + 1")]);
        assert_read_by(&Reader::new().label("b"), &[(table, "-D + 1")]);
    }
    assert_refused(&[
        ("name,operator\na,0,5*D", "more cells"),
        ("name,operator\na,", "no operator"),
        ("name,operator\na,\"[D, x]\"", "one operator"),
        ("x*D + 1\nname,operator\na,D", "above the header"),
    ]);
    let error = Reader::new().read("name,operator\na,x*D +").unwrap_err();
    assert!(error.to_string().starts_with("line 2, column 7"), "{error}");
}

#[test]
fn a_label_picks_a_statement_and_what_it_refers_to() {
    let scripts = [
        "p = x + 1\nop = p*Dx^2\nfor k in range(3):\n    print(':-)', op(x^k))",
        "a := 1: p := x + a: a := 5: op := p*Dx^2: plot(sin(x), x = 0..1);",
        "p = x\np = p + 1\nop = p*Dx^2\np += 1",
        "R.<x> = QQ[]\nA.<Dx> = OreAlgebra(R)\nF.<y> = GF(7)[]\nop = Dx*(x + 1)*Dx - Dx",
        "ode := diff(y(x), x$2): op := (x + 1)*ode = 0;",
        "'first', nonsense(\n'op', (x + 1)*D^2",
    ];
    for script in scripts {
        assert_read_by(&Reader::new().label("op"), &[(script, "(x + 1)*D^2")]);
    }
    assert_read_by(&Reader::new().label("op").set("a", 3), &[("a = 2\nop = D - a", "D - 3")]);
}

#[test]
fn a_label_whose_value_is_in_doubt_is_refused() {
    let cases = [
        ("L = D", "the labels are `L`"),
        ("op = D\nop = x*D", "more than once"),
        ("op = Dx\nop *= 2", "more than once"),
        ("p = x\np += 1\nop = p*Dx", "not understood"),
        ("p, r = x, 1\nop = p*Dx", "not understood"),
        ("p = x\nif flag:\n    p = 1\nop = p*Dx", "not understood"),
        ("R.<x> = GF(3)[]\nop = x*Dx", "characteristic"),
        ("op = x*D\n-3*x", "could continue"),
        ("          2\nop := x Dx  + 1", "several lines"),
    ];
    for (script, word) in cases {
        let error = Reader::new().label("op").read(script).expect_err(script);
        assert!(error.message().contains(word), "{script}: {error}");
    }
}

#[test]
fn definitions_that_double_at_each_step_are_past_the_limit() {
    let steps: String = (1..60).map(|k| format!("p{k} = p{0} + p{0}\n", k - 1)).collect();
    let error = Reader::new().label("p59").read(&format!("p0 = D\n{steps}")).unwrap_err();
    assert_eq!(error.kind(), weyl::ErrorKind::Limit);
}
