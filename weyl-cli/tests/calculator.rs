//! The calculator, run as a program.

use std::io::Read;
use std::process::{Command, Stdio};

use insta_cmd::{assert_cmd_snapshot, get_cargo_bin};

fn weyl(arguments: &[&str]) -> Command {
    let mut command = Command::new(get_cargo_bin("weyl"));
    command
        .args(arguments)
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files"))
        .env_remove("COLUMNS");
    command
}

#[test]
fn results() {
    let cases: &[(&[&str], &str)] = &[
        (&["-D*x"], "-x*D - 1"),
        (&["--algorithm", "hermite", "(x + D)^2", "--threads", "1"], "D^2 + 2*x*D + x^2 + 1"),
        (&["D/x"], "1/x*D - 1/x^2"),
        (&["order(x*D^3) + 10*degree(x*D^3)"], "13"),
        (&["commutator(S, n)"], "S"),
        (&["adjoint(x*D)"], "-x*D - 1"),
        (&["transpose(x*D^2)"], "x^2*D"),
        (&["reflect(x*D^2)"], "x^2*D + 2*x"),
        (&["reflect_inverse(x)"], "-D"),
        (&["quo(D^2, x*D)"], "1/x*D - 1/x^2"),
        (&["rem(D^2, D - x)"], "x^2 + 1"),
        (&["left_quo(D^2, D - x)"], "D + x"),
        (&["left_rem(D^2, D - x)"], "x^2 - 1"),
        (&["gcrd(D^2, x*D^2 - D, D^3)"], "D"),
        (&["lclm(S - 1, S - 2)"], "S^2 - 3*S + 2"),
        (&["symmetric_product(D - 1, D - 1/x)"], "x*D - x - 1"),
        (&["symmetric_power(L, 2)", "L=airy.mpl"], "Dt^3 - 4*t*Dt - 2"),
        (&["to_derivative(theta^2)"], "x^2*D^2 + x*D"),
        (&["to_euler(L)", "L=airy.mpl"], "theta^2 - theta - t^3"),
        (&["to_recurrence(Dt - 1)"], "(n + 1)*S - 1"),
        (&["apply(D - 1/x, x^3)"], "2*x^2"),
        (&["series(L, 4)", "L=airy.mpl"], "1 + 1/6*t^3 + O(t^4)\nt + O(t^4)"),
        (&["S*(1/n)"], "1/(n + 1)*S"),
        (&["gcld(D*(D + x), D^2)"], "D"),
        (&["evaluate(leading_coefficient(x^2*D + 1)/coefficient(D - x, 0), 3)"], "-3"),
        (&["order((x*D)^1000)", "--size-limit", "16M", "--threads", "1"], "1000"),
        (&["degree(apply((theta + 1)^1200, (x + 1)^1200))", "--size-limit", "16M"], "1200"),
        (&["Q*x", "--set", "q=2"], "2*x*Q"),
        (&["q = 2; Q*x"], "q = 2; 2*x*Q"),
        (&["a*D", "--set", "a=-0.5"], "-1/2*D"),
        (&["t*L + D", "L=airy.mpl"], "t*Dt^2 + Dt - t^2"),
        (&["x*L", "L=airy.mpl", "--names", "z,d"], "z*d^2 - z^2"),
        (&["p*u", "--derivative", "p", "--variable", "u", "--format", "mathematica"], "u*Der[u] + 1"),
        (&["--file", "airy.mpl", "--format", "latex"], r"\partial_{t}^{2} - t"),
    ];
    for &(arguments, expected) in cases {
        let output = weyl(arguments).output().unwrap();
        assert_eq!(
            (String::from_utf8_lossy(&output.stderr), output.status.code()),
            ("".into(), Some(0)),
            "{arguments:?}"
        );
        assert!(
            String::from_utf8_lossy(&output.stdout).lines().eq(expected.lines()),
            "{arguments:?}: {output:?}"
        );
    }
}

#[test]
fn failures() {
    let cases: &[(&[&str], i32, &str)] = &[
        (&["order(0)"], 1, "zero has no order"),
        (&["quo(D)"], 1, "write `quo(A, B)`"),
        (&["series(D, 3) + 1"], 1, "whole expression"),
        (&["n*D"], 1, "--variable n"),
        (&["reflect(theta)"], 1, "to_derivative"),
        (&["x*L", "L=airy.mpl"], 1, "--names"),
        (&["L", "L=missing.txt"], 1, "missing.txt"),
        (&["L", "L=factors.txt", "--commutative"], 1, "holds 2 operators"),
        (&["(x + D)^300", "--size-limit", "1M"], 1, "--size-limit"),
        (&["(x/2^8000000)*(x/2^8000000)*(x/2^8000000)", "--size-limit", "1M"], 1, "limit"),
        (&["lclm(D^200, D - 2^32000000)", "--size-limit", "16M"], 1, "limit"),
        (&["series(5*x*D - 2, 4)"], 0, "exponents at 0 are 2/5"),
        (&["--formt", "x"], 2, "--format"),
        (&["--comutative"], 2, "--commutative"),
        (&["x", "+", "D"], 2, "quotes"),
        (&["x", "--names", "x;quit,D"], 2, "not an identifier"),
        (&["x", "--set", "a=x"], 2, "rational number"),
        (&["A", "A=airy.mpl", "--set", "A=1"], 2, "two meanings"),
    ];
    for &(arguments, code, message) in cases {
        let output = weyl(arguments).output().unwrap();
        assert_eq!((output.stdout.len(), output.status.code()), (0, Some(code)), "{arguments:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(message), "{arguments:?}: {output:?}");
    }
}

#[test]
fn help() {
    assert_cmd_snapshot!(weyl(&["--help"]));
}

#[test]
fn a_misspelled_function() {
    assert_cmd_snapshot!(weyl(&["x*lcml(D, x*D - 1)"]));
}

#[test]
fn an_ambiguous_file() {
    assert_cmd_snapshot!(weyl(&["--file", "factors.txt"]));
}

#[test]
fn a_skipped_title() {
    assert_cmd_snapshot!(weyl(&["--file", "factors.txt", "--noncommutative"]));
}

#[test]
fn a_long_line_is_shortened() {
    let half = "x*D + ".repeat(12);
    assert_cmd_snapshot!(weyl(&["--file", "-"]).pass_stdin(format!("{half}nu + {half}1")));
}

#[test]
fn times_and_completions() {
    let times = String::from_utf8(weyl(&["x", "--time"]).output().unwrap().stderr).unwrap();
    assert!(times.lines().map(|line| line.split_once(':').unwrap().0).eq([
        "reading",
        "computing",
        "printing"
    ]));
    let script = String::from_utf8(weyl(&["--completions", "bash"]).output().unwrap().stdout).unwrap();
    assert!(script.contains("--noncommutative") && script.contains("takayama"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = weyl(&["(x + D)^150"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}
