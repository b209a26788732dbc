//! The benchmarks. Each prints a table in Markdown, and checks our results against FLINT's.

mod flint;
mod growth;
mod multiples;
mod operands;
mod operations;
mod peers;
mod plot;
mod process;
mod products;
mod resources;
mod sweep;
mod timing;

use std::process::ExitCode;

const USAGE: &str = "\
scripts/bench [--lanes 1|4|8] [NAME]
  --lanes     the widest instruction set to use: scalar, AVX2 or AVX-512
  products    dense products beside FLINT's loop and a commutative product (the default)
  shape R D BITS [R D]   one such product, of order R and degree D
  sweep       Auto beside each algorithm and FLINT's loop, on several hundred shapes
  growth      measured exponents
  resources   peak memory, and the time of a first call
  multiples   LCLM, GCRD and symmetric product
  rings       Euler, shift and dilation products, and series
  structured  multiples, divisions, series and powers of sparse, graded and lopsided operators
  sequences   guessing, and far terms
  solutions   factors, local solutions and singular points
  parameters  Gauss's and Kummer's operators, with symbolic parameters
  calibrate   fits the constants of the cost model to this machine
  plot        draws docs/products.svg";

/// Products that would take longer are left out, so that calibrating takes a minute or two.
const LONGEST_CALIBRATION_NANOSECONDS: f64 = 3e7;

fn main() -> ExitCode {
    let mut arguments: Vec<String> = std::env::args().skip(1).collect();
    let mut lanes = usize::MAX;
    if let [flag, count, ..] = &arguments[..]
        && flag == "--lanes"
        && let Ok(count @ (1 | 4 | 8)) = count.parse()
    {
        lanes = count;
        arguments.drain(..2);
    }
    println!("Vectors hold {} primes.", weyl_core::tuning::limit_lanes(lanes));
    let numbers: Vec<usize> = arguments.iter().skip(1).filter_map(|argument| argument.parse().ok()).collect();
    match (arguments.first().map_or("products", String::as_str), &numbers[..]) {
        ("products", []) => products::table(),
        ("shape", &[order, degree, bits]) => products::one((order, degree), (order, degree), bits),
        ("shape", &[order, degree, bits, right_order, right_degree]) => {
            products::one((order, degree), (right_order, right_degree), bits)
        }
        ("sweep", []) => sweep::run(),
        ("growth", []) => growth::run(),
        ("resources", []) => resources::run(),
        ("multiples", []) => multiples::run(),
        ("rings", []) => products::rings(),
        ("structured", []) => operations::structured(),
        ("sequences", []) => operations::sequences(),
        ("solutions", []) => operations::solutions(),
        ("parameters", []) => operations::parameters(),
        ("calibrate", []) => println!("{}", weyl_core::tuning::calibrate(LONGEST_CALIBRATION_NANOSECONDS)),
        ("plot", []) => plot::draw("docs/products.svg").expect("the plot can be written"),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}
