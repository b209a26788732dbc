//! Each modular kernel against its definition, on every instruction set.

use rug::integer::IsPrime;
use rug::ops::Pow;
use rug::{Complete, Integer};

use super::*;
use crate::kernel::{Isa, test_each_isa};
use crate::terms::{Monomial, Terms};
use crate::threads::Threads;

/// Mostly at the edge of the tight range.
fn random<I: Isa>(isa: I, rng: &mut fastrand::Rng, count: usize) -> Vec<I::Vector> {
    let mut lane =
        |_| [-1, 1][rng.usize(..2)] * ((5 << 45) - rng.i64(0..[1 << 10, 5 << 45][rng.clone().usize(..2)]));
    (0..count).map(|_| isa.vector(&mut lane)).collect()
}

fn assert_tight_and_congruent<I: Isa>(field: &Field<I>, found: I::Vector, expected: I::Vector) {
    assert_eq!(field.where_zero(&field.sub(found, expected)), Zero::Everywhere);
    assert!((0..I::LANES).all(|lane| I::lane(&found, lane).abs() <= (5u64 << 45) as f64));
}

#[test]
fn all_primes_are_in_range() {
    let last = primes::nth(primes::COUNT - 1).value;
    assert!(u128::from(last).pow(2) > 1 << 95 && primes::nth(0).value < 1 << 48);
    assert!(Integer::from(primes::nth(primes::NEARLY_FULL - 1).value).pow(100).significant_bits() > 4799);
    for primes::Prime { value, root } in (0..100).map(primes::nth) {
        assert_ne!(Integer::from(value).is_probably_prime(30), IsPrime::No);
        let half_order = Integer::from(1) << (primes::TWO_ADICITY - 1);
        assert_eq!(Integer::from(root).pow_mod(&half_order, &value.into()), Ok((value - 1).into()));
    }
}

test_each_isa! {
    fn transforms_evaluate_and_interpolate<I>(isa) {
        let (field, mut rng) = (Field::new(isa, 1), fastrand::Rng::with_seed(1));
        let transform = Transform::new(&field, 1 << 15);
        for (len, width) in [(1, 3), (2, 1), (4, 300), (8, 1), (32, 5), (512, 3), (1024, 1), (1 << 15, 1)] {
            let coefficients = random(isa, &mut rng, len * width);
            let mut values = coefficients.clone();
            transform.forward(&mut values, len, Threads::Pool);
            let last_column: Vec<_> = coefficients.chunks(width).map(|row| row[width - 1]).collect();
            for row in (0..len).step_by(len / 20 + 1) {
                let expected = crate::polynomial::residues::PolynomialRing::new(&field, 1).value_at(&last_column, transform.point_power(row, 1));
                assert_tight_and_congruent(&field, values[(row + 1) * width - 1], expected);
            }
            transform.inverse(&mut values, len, Threads::Pool);
            for (&found, &before) in values.iter().zip(&coefficients) {
                assert_tight_and_congruent(&field, found, field.mul(before, field.small(len as i64)));
            }
        }
    }
}

test_each_isa! {
    fn diagonals_are_convolved_by_both_methods<I>(isa) {
        let (field, mut rng) = (Field::new(isa, 0), fastrand::Rng::with_seed(2));
        for (rows, cols, extra, threads) in [(3, 5, 2, Threads::One), (128, 130, 0, Threads::Pool), (110, 100, 45, Threads::One)] {
            let (source, series) = (random(isa, &mut rng, rows * cols), random(isa, &mut rng, rows.min(cols) + extra));
            let mut convolution = Convolution::new(&field, series.len(), rows.min(cols));
            convolution.series_mut().copy_from_slice(&series);
            convolution.prepare();
            let mut target = Matrix::<I>::zeroed(rows + extra, cols + extra);
            convolution.apply_to_diagonals(View::new(&source, cols), &mut target, cols + extra, threads);
            for (i, j) in (0..500).map(|_| (rng.usize(..rows + extra), rng.usize(..cols + extra))) {
                let inside = (0..=i.min(j)).filter(|k| i - k < rows && j - k < cols);
                let expected = inside.fold(field.zero(), |sum, k| field.mul_add(source[(i - k) * cols + j - k], series[k], sum));
                assert_tight_and_congruent(&field, target.row(i)[j], expected);
            }
        }
    }
}

test_each_isa! {
    fn integers_survive_reduction_and_lifting<I>(isa) {
        for count in [1, 2, 4, 5, 27, 28, 57, 256, 257, 800usize] {
            let fields: Vec<_> = (0..count.div_ceil(I::LANES)).map(|batch| Field::new(isa, batch)).collect();
            let lift = Lift::new(&fields, count);
            let edge = (lift.modulus() >> 2u32).complete();
            let values = [edge.clone(), -edge.clone(), Integer::new(), 1.into(), (-1).into(), edge / 12345];
            let terms: Terms = (0..6).rev().map(|i| (Monomial::new(i / 3, i % 3), (&values[i as usize]).into())).collect();
            let digits = Digits::of(&terms, true);
            let images: Vec<_> = fields.iter().map(|field| digits.reduce(field, Threads::One)).collect();
            assert_eq!(lift.terms(&images, true, Threads::Pool), terms);
        }
    }
}
