//! From the Picard–Fuchs operator of the quintic threefold to its numbers of rational curves, after
//! Candelas, de la Ossa, Green and Parkes.

use weyl::rug::Rational;
use weyl::{LocalSolution, weyl};

/// Every series is known below this power of `x`.
const PRECISION: usize = 4;

/// The degree of the threefold, which is the constant term of its Yukawa coupling.
const DEGREE: u32 = 5;

/// The coefficients of a power series.
type Series = Vec<Rational>;

/// The lines that the program prints.
pub fn report() -> Vec<String> {
    let quintic = weyl! { theta^4 - 5x(5theta + 1)(5theta + 2)(5theta + 3)(5theta + 4) };
    let mut lines = vec!["singular points".to_owned()];
    lines.extend(quintic.singularities().iter().map(|point| format!("  {point}")));

    // The solutions come by descending power of the logarithm, so the holomorphic period is the last.
    let basis = quintic.local_basis(PRECISION);
    lines.push("Frobenius basis".to_owned());
    lines.extend(basis.iter().rev().map(|solution| format!("  {solution}")));

    // With the periods `w0`, `w1` and `w2`, the mirror map is `t = w1/w0` and `q = exp(t)`.
    let [w0, w1, w2] = [3, 2, 1].map(|index| without_logarithms(&basis[index]));
    let t_less_log = quotient(&w1, &w0);
    let mut q = exponential(&t_less_log);
    q.insert(0, Rational::new());

    // The logarithms cancel in `w2/w0 - t²/2`.
    let square = product(&t_less_log, &t_less_log);
    let corrections = quotient(&w2, &w0).into_iter().zip(square).map(|(a, b)| a - b / 2).collect();
    lines.push("instanton numbers".to_owned());
    let numbers = instanton_numbers(&in_powers_of(&q, corrections));
    lines.extend((1..).zip(numbers).map(|(degree, number)| format!("  degree {degree}: {number}")));
    lines
}

/// The `n_d` for which the series in `q` is `Σ d·n_d·Li₂(q^d)/DEGREE`.
fn instanton_numbers(corrections: &Series) -> Vec<Rational> {
    let mut numbers = Vec::<Rational>::new();
    for (k, correction) in corrections.iter().enumerate().skip(1) {
        let divisors = (1..k).filter(|d| k % d == 0);
        let multiple_covers: Rational = divisors.map(|d| numbers[d - 1].clone() * d.pow(3)).sum();
        numbers.push((correction.clone() * DEGREE * k.pow(2) - multiple_covers) / k.pow(3));
    }
    numbers
}

fn without_logarithms(solution: &LocalSolution) -> Series {
    (0..).map_while(|power| solution.coefficient(power, 0)).collect()
}

fn product(a: &Series, b: &Series) -> Series {
    (0..PRECISION).map(|k| (0..=k).map(|i| a[i].clone() * &b[k - i]).sum()).collect()
}

fn quotient(a: &Series, b: &Series) -> Series {
    let mut result = Series::new();
    for k in 0..PRECISION {
        let known: Rational = (0..k).map(|i| result[i].clone() * &b[k - i]).sum();
        result.push((&a[k] - known) / &b[0]);
    }
    result
}

/// For a series with no constant term, from `exp(a)' = a'·exp(a)`.
fn exponential(a: &Series) -> Series {
    let mut result = vec![Rational::from(1)];
    for k in 1..PRECISION {
        let sum: Rational = (1..=k).map(|i| a[i].clone() * i * &result[k - i]).sum();
        result.push(sum / k);
    }
    result
}

/// The coefficients of `rest` as a series in `q = x + …`.
fn in_powers_of(q: &Series, mut rest: Series) -> Series {
    let (mut result, mut power) = (vec![rest[0].clone()], q.clone());
    for k in 1..PRECISION {
        let coefficient = rest[k].clone();
        rest.iter_mut().zip(&power).for_each(|(term, part)| *term -= coefficient.clone() * part);
        result.push(coefficient);
        power = product(&power, q);
    }
    result
}

fn main() {
    println!("{}", report().join("\n"));
}
