//! Every function, on operands with one huge dimension, under a small limit: it answers or refuses.

use std::process::Command;

use insta_cmd::get_cargo_bin;

/// An operator in `x` and `G` with a huge order, degree or coefficient, or a tiny one.
fn operand(rng: &mut fastrand::Rng) -> String {
    let huge = [3_000, 200_000, 90_000_000][rng.usize(..3)];
    let forms = [
        format!("G^{huge}"),
        format!("G^{huge} + x"),
        format!("x^{huge}*G + 1"),
        format!("G^2 + x^{huge} + x"),
        format!("3^{}*G - x", huge.min(50_000)),
        format!("x*G - 10^{}", huge.min(10_000)),
        format!("1/(x^{huge} + 1)*G + 1"),
        "x*G^2 + G - 2".to_owned(),
        "(x + 1)*G - 3".to_owned(),
    ];
    forms[rng.usize(..forms.len())].clone()
}

fn argument(rng: &mut fastrand::Rng, name: &str) -> String {
    let huge = [2, 40, 100_000, 99_999_999][rng.usize(..4)];
    match name {
        "k" | "n" | "r" => huge.to_string(),
        "f" => {
            [format!("x^{huge} + 1"), format!("1/(x + {huge})"), format!("{huge}*x")][rng.usize(..3)].clone()
        }
        "T" => format!("[1, 2^{}, 3]", huge.min(50_000)),
        _ => operand(rng),
    }
}

/// `LOPSIDED_ROUNDS` asks for more rounds than one.
#[test]
fn every_function_answers_or_refuses() {
    let weyl = |arguments: &[&str]| Command::new(get_cargo_bin("weyl")).args(arguments).output().unwrap();
    let help = String::from_utf8(weyl(&["--help"]).stdout).unwrap();
    let signatures = help.split_once("Functions:").unwrap().1.lines().filter_map(|line| {
        let (name, rest) = line.trim().split_once('(').filter(|(name, _)| !name.contains(' '))?;
        Some((name, rest.split_once(')')?.0))
    });
    let signatures: Vec<_> = signatures.collect();
    assert!(signatures.len() > 30);
    let (mut rng, mut failures) = (fastrand::Rng::with_seed(1), Vec::new());
    let rounds = std::env::var("LOPSIDED_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    for (name, parameters) in signatures.iter().cycle().take(rounds * signatures.len()) {
        for (variable, generator) in [("x", "D"), ("x", "theta"), ("n", "S"), ("x", "Q")] {
            let arguments: Vec<_> = parameters
                .split(", ")
                .filter(|&name| name != "...")
                .map(|name| argument(&mut rng, name))
                .collect();
            let call =
                format!("{name}({})", arguments.join(", ").replace('x', variable).replace('G', generator));
            let output = weyl(&[&call, "--size-limit", "64K", "--threads", "1", "--set", "q=2"]);
            let message = String::from_utf8_lossy(&output.stderr);
            let is_refused =
                output.status.code() == Some(1) && message.starts_with("error") && output.stdout.is_empty();
            // These are the last defences. An operation should see long before that it is too large.
            let is_late = message.contains("takes so long") || message.contains("more memory");
            if is_late || !(output.status.success() || is_refused) {
                failures.push(format!("{call}: {message}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.concat());
}
