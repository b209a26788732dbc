//! Each fast algorithm against a plain one, or against what was put in, on both sides of its threshold.

use rug::{Integer, Rational};

use super::falling::{Target, by_horner, modulo_primes};
use super::*;

pub(crate) fn random(rng: &mut fastrand::Rng, degree: usize, bits: u32) -> Polynomial {
    let coefficient = |_| (Integer::from(rng.i32(..)) << bits.saturating_sub(31)) | 1u8;
    Polynomial::from_coefficients(&(0..=degree).map(coefficient).collect::<Vec<_>>())
}

fn linear(root: &Rational) -> Polynomial {
    Polynomial::from_coefficients(&[-root.numer().clone(), root.denom().clone()])
}

#[test]
fn a_common_factor_is_found_and_divided_out() {
    let mut rng = fastrand::Rng::with_seed(1);
    for degrees in
        [[1, 1, 1], [3, 40, 2], [150, 120, 130], [5, 1500, 1400], [700, 900, 2000], [0, 1100, 1100]]
    {
        let [common, a, b] = degrees.map(|degree| random(&mut rng, degree, 70).primitive());
        let (left, right) = (common.mul(&a).unwrap(), common.mul(&b).unwrap());
        assert!(left.gcd(&right).unwrap() == common, "{degrees:?}");
        assert!(left.cofactors(&right).unwrap() == (a.clone(), b), "{degrees:?}");
        assert!(left.add(&Polynomial::one()).divided_by(&a).unwrap().is_none());
    }
}

#[test]
fn remainders_that_drop_many_degrees_at_once() {
    let binomial = |degree: u32| Polynomial::term(&1.into(), degree).sub(&Polynomial::one());
    let spoiler = Polynomial::from_coefficients(&[3.into(), 1.into()]);
    for (a, b, common) in [(3003, 1859, 143), (4096, 2049, 1), (5000, 3500, 500)] {
        let gcd = binomial(a).mul(&spoiler).unwrap().gcd(&binomial(b)).unwrap();
        assert!(gcd == binomial(common));
    }
}

#[test]
fn the_taylor_shift_agrees_with_horners_rule() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (degree, distance) in [(161, 1), (255, -7), (256, 1i64 << 40), (400, -1)] {
        let (p, distance) = (random(&mut rng, degree, 50), Integer::from(distance));
        let shifted = p.shifted(&distance).unwrap();
        assert!(shifted == p.shifted_by_horner(&distance).unwrap());
        assert_eq!(shifted.value_at(&5.into()), p.value_at(&(distance + 5)));
    }
}

#[test]
fn falling_powers_agree_with_horners_rule() {
    let mut rng = fastrand::Rng::with_seed(3);
    for degree in [31, 32, 64, 300] {
        let rows = vec![random(&mut rng, degree, 40), Polynomial::term(&1.into(), degree as u32)];
        for target in [Target::Falling, Target::Powers] {
            assert!(
                modulo_primes(rows.clone(), target).unwrap() == by_horner(&rows, target).unwrap(),
                "{degree}"
            );
        }
    }
}

#[test]
fn roots_come_back_with_their_multiplicities() {
    let huge = Rational::from((Integer::from(Integer::primorial(500)), 1009));
    let roots =
        [(Rational::from((-7, 3)), 2), (0.into(), 3), (Rational::from((1, 2)), 1), (5.into(), 4), (huge, 1)];
    let mut product = Polynomial::from_coefficients(&[2.into(), 0.into(), 0.into(), 6.into()]);
    for (root, multiplicity) in &roots {
        (0..*multiplicity).for_each(|_| product = product.mul(&linear(root)).unwrap());
    }
    assert_eq!(
        product.rational_roots().unwrap(),
        roots.map(|(value, multiplicity)| Root { value, multiplicity })
    );
}
