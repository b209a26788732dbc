//! Whole jobs on operators as people have them. Every operand is built from a formula.

use weyl::rug::Integer;
use weyl::rug::ops::Pow;
use weyl::{Operator, guess_differential, guess_recurrence, weyl};

use crate::flint::TwoByTwo;
use crate::timing::{header, row, seconds, seconds_of_flint, show};

const BUDGET: f64 = 0.5;

fn timed<T>(name: &str, work: impl FnMut() -> T) {
    row(&[name.to_owned(), show(seconds(BUDGET, work))]);
}

/// The first terms of the sum over `k` of `binomial(n, k)^power`.
fn binomial_sums(power: u32, count: u32) -> Vec<Integer> {
    (0..count).map(|n| (0..=n).map(|k| Integer::from(Integer::binomial_u(n, k)).pow(power)).sum()).collect()
}

/// `F_s`, the equation of the generating function of those sums. Like the published operators of lattice
/// walks and periods, it is Fuchsian, of low order and high degree, with many apparent singular points.
fn fuchsian(power: u32) -> Operator {
    let terms = binomial_sums(power, 10 * power * power);
    guess_differential(&terms).expect("there are enough terms").operator
}

fn print_sizes(operators: &[(&str, &Operator)]) {
    for (name, operator) in operators {
        println!("{name} has order {} and degree {}.", operator.order().unwrap(), operator.degree().unwrap());
    }
}

pub fn structured() {
    let [small, medium, large] = [5, 7, 9].map(fuchsian);
    print_sizes(&[("F_5", &small), ("F_7", &medium), ("F_9", &large)]);
    header(&["operation", "time"]);
    timed("lclm(F_7, F_9)", || medium.lclm(&large));
    let [first, second, square] = [&small, &medium, &large].map(|left| left * &large);
    timed("gcrd(F_5·F_9, F_7·F_9)", || first.gcrd(&second));
    timed("quo(F_9·F_9, F_9)", || square.quo(&large));
    timed("rem(D^50, F_9)", || weyl! { D^50 }.rem(&large));
    timed("symmetric_product(F_5, F_7)", || small.symmetric_product(&medium));
    timed("symmetric_power(D^2 - x, 100)", || weyl! { D^2 - x }.symmetric_power(100));
    timed("series(F_9, 2000)", || large.series(2000));
    timed("(x^2·D^3 + 5·D)^200", || weyl! { x^2*D^3 + 5*D }.pow(200));
    timed("(x·D)^800", || weyl! { x*D }.pow(800));
    timed("(x + D)^600", || weyl! { x + D }.pow(600));
    let euler = weyl! { (1 + x)^10*(1 + theta)^2000 };
    timed("to_derivative((1 + x)^10·(1 + theta)^2000)", || euler.to_derivative());
    let lopsided = weyl! { D - 3^100000 };
    timed("lclm(D - 3^100000, D - 1)", || lopsided.lclm(&weyl! { D - 1 }));
}

/// Apéry's number of a positive index, by plain binary splitting on `fmpz_mat`.
fn apery_with_flint(index: i64) -> Integer {
    /// Takes the terms of indices `start` and `start - 1` to `(end!/start!)^3` times those at `end`.
    fn steps(start: i64, end: i64) -> TwoByTwo {
        if end - start == 1 {
            let n = start;
            return TwoByTwo::new([(2 * n + 1) * (17 * n * n + 17 * n + 5), -n.pow(3), end.pow(3), 0]);
        }
        let middle = start.midpoint(end);
        steps(middle, end).times(&steps(start, middle))
    }
    steps(0, index).first_of_image([1, 0], index as u64, 3)
}

pub fn sequences() {
    header(&["operation", "time"]);
    for (power, count) in [(12, 400), (14, 850)] {
        let terms = binomial_sums(power, count);
        timed(&format!("guess_recurrence, {count} terms of a_{power}"), || guess_recurrence(&terms).unwrap());
    }
    let terms = binomial_sums(8, 450);
    timed("guess_differential, 450 terms of a_8", || guess_differential(&terms).unwrap());
    let apery = weyl! { (n + 2)^3*S^2 - (2n + 3)(17n^2 + 51n + 39)*S + (n + 1)^3 };
    let ours = || apery.nth_term([1, 5], 500_000).unwrap();
    let theirs = || apery_with_flint(500_000);
    assert_eq!(ours(), theirs());
    timed("Apéry's number of index 500000", ours);
    row(&["the same by binary splitting on FLINT".to_owned(), show(seconds_of_flint(BUDGET, theirs))]);
}

pub fn solutions() {
    let [small, large] = [5, 9].map(fuchsian);
    let product = &small * weyl! { (x*D - 2)*((x - 1)*D + 3)*(D - x) };
    header(&["operation", "time"]);
    timed("factor of F_5 times three factors of order 1", || assert_eq!(product.factor().factors.len(), 4));
    timed("local_basis(F_9, 300)", || large.local_basis(300));
    timed("singularities(F_9)", || large.singularities());
}

pub fn parameters() {
    let gauss = weyl! { params a, b, c; x*(1 - x)*D^2 + (c - (a + b + 1)*x)*D - a*b };
    let kummer = weyl! { params a, b; x*D^2 + (b - x)*D - a };
    header(&["operation", "time"]);
    timed("G^20", || gauss.pow(20));
    timed("lclm(G·G, K·K)", || gauss.pow(2).lclm(&kummer.pow(2)));
    timed("symmetric_power(G, 8)", || gauss.symmetric_power(8));
}
