//! Everything that a release has made public, with its type. Lines are added here, and never changed.

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::{FusedIterator, Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Range, Sub, SubAssign};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use weyl::ring::{Derivative, Dilation, Euler, Fixed, Ring, Shift};
use weyl::rug::{Integer, Rational};
use weyl::*;

type Result<T> = std::result::Result<T, Error>;

/// Compiles only if each function has this signature.
macro_rules! signatures {
    ($owner:ty: $($($name:ident),+: $signature:ty;)*) => {
        $($(let _: $signature = <$owner>::$name;)+)*
    };
}

/// The same for a method that panics, and its twin that returns the error.
macro_rules! pairs {
    ($owner:ty: $($($name:ident / $try_name:ident),+: $arguments:tt -> $output:ty;)*) => {
        $($(pairs!(@one $owner, $name, $try_name, $arguments, $output);)+)*
    };
    (@one $owner:ty, $name:ident, $try_name:ident, ($($argument:ty),*), $output:ty) => {
        let _: fn(&$owner $(, $argument)*) -> $output = <$owner>::$name;
        let _: fn(&$owner $(, $argument)*) -> Result<$output> = <$owner>::$try_name;
    };
}

fn is_plain_data<T: Clone + Debug + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}

fn is_an_operator<T>()
where
    T: Default
        + Display
        + Hash
        + FromStr<Err = Error>
        + From<i8>
        + From<u128>
        + From<Integer>
        + From<Rational>,
    T: Into<AnyOperator> + TryFrom<AnyOperator, Error = Error> + Neg<Output = T> + Sum + Product,
    T: Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<i32, Output = T>,
    T: AddAssign + SubAssign + MulAssign + DivAssign<Rational>,
    for<'a> &'a T: Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Neg<Output = T>,
{
}

fn in_every_ring<R: Ring>() {
    type O<R> = OreOperator<R>;
    is_an_operator::<O<R>>();
    signatures! { O<R>:
        zero, one, variable: fn() -> O<R>;
        order, degree: fn(&O<R>) -> Option<usize>;
        is_zero: fn(&O<R>) -> bool;
        coefficient: fn(&O<R>, usize) -> O<R>;
        try_add, try_sub, try_mul: fn(&O<R>, O<R>) -> Result<O<R>>;
        try_div: fn(&O<R>, Rational) -> Result<O<R>>;
        export: fn(&O<R>, Format) -> Result<String>;
        export_as: fn(&O<R>, Format, &Names) -> Result<String>;
    }
    pairs! { O<R>:
        primitive_part / try_primitive_part: () -> O<R>;
        pow / try_pow: (u32) -> O<R>;
        mul_with / try_mul_with: (&O<R>, Algorithm) -> O<R>;
        commutator / try_commutator, lclm / try_lclm, gcrd / try_gcrd, apply / try_apply: (&O<R>) -> O<R>;
        lclm_all / try_lclm_all, gcrd_all / try_gcrd_all: (&[O<R>]) -> O<R>;
        lclm_with_cofactors / try_lclm_with_cofactors, gcrd_with_cofactors / try_gcrd_with_cofactors: (&O<R>) -> WithCofactors<R>;
        is_right_divisible_by / try_is_right_divisible_by: (&O<R>) -> bool;
    }
    let _ = |operator: &O<R>| -> Vec<Term> { operator.terms().clone().collect() };
    let _ = |WithCofactors { operator, u, v, c, .. }| -> [O<R>; 4] { [operator, u, v, c] };
}

fn in_fixed_rings<R: Fixed>() {
    in_every_ring::<R>();
    signatures! { OreOperator<R>:
        generator: fn() -> OreOperator<R>;
        from_coefficients: fn(Vec<Vec<i32>>) -> OreOperator<R>;
        from_terms: fn(Vec<Term>) -> Result<OreOperator<R>>;
    }
}

macro_rules! differential {
    ($($owner:ty),*) => {$(pairs! { $owner:
        adjoint / try_adjoint: () -> $owner;
        to_recurrence / try_to_recurrence: () -> ShiftOperator;
        symmetric_product / try_symmetric_product: (&$owner) -> $owner;
        symmetric_power / try_symmetric_power: (u32) -> $owner;
        apply_to_series / try_apply_to_series: (&Series) -> Series;
        series / try_series: (usize) -> Vec<Series>;
    })*};
}

macro_rules! dividing {
    ($($owner:ty),*) => {$(pairs! { $owner:
        div_rem / try_div_rem, left_div_rem / try_left_div_rem: (Operator) -> (RationalOperator, RationalOperator);
        quo / try_quo, rem / try_rem, left_quo / try_left_quo, left_rem / try_left_rem: (RationalOperator) -> RationalOperator;
    })*};
}

#[test]
fn the_operators_of_the_first_release() {
    let _ = [
        in_fixed_rings::<Derivative>,
        in_fixed_rings::<Euler>,
        in_fixed_rings::<Shift>,
        in_every_ring::<Dilation>,
    ];
    is_an_operator::<RationalOperator>();
    is_plain_data::<(Operator, RationalOperator, AnyOperator, WithCofactors<Shift>, Term, Series)>();
    differential!(Operator, EulerOperator);
    dividing!(Operator, RationalOperator);
    signatures! { Operator: transpose: fn(&Operator) -> Operator; }
    pairs! { Operator:
        reflect / try_reflect, reflect_inverse / try_reflect_inverse: () -> Operator;
        to_euler / try_to_euler: () -> EulerOperator;
    }
    pairs! { EulerOperator: to_derivative / try_to_derivative: () -> Operator; }
    signatures! { ShiftOperator: sequence: fn(&ShiftOperator, Vec<Integer>) -> Sequence; }
    pairs! { DilationOperator: apply_to_series / try_apply_to_series: (&Series) -> Series; }
    signatures! { DilationOperator:
        ratio: fn(&DilationOperator) -> Option<&Rational>;
        from_ratio_and_coefficients: fn(i32, Vec<Vec<i32>>) -> Result<DilationOperator>;
        from_ratio_and_terms: fn(i32, Vec<Term>) -> Result<DilationOperator>;
    }
    type R = RationalOperator;
    signatures! { R:
        zero, one: fn() -> R;
        from_parts: fn(&Operator, &Operator) -> Result<R>;
        denominator, clear_denominators: fn(&R) -> Operator;
        order: fn(&R) -> Option<usize>;
        is_zero: fn(&R) -> bool;
        try_add, try_sub, try_mul: fn(&R, Operator) -> Result<R>;
        try_div: fn(&R, i32) -> Result<R>;
        export: fn(&R, Format) -> Result<String>;
        export_as: fn(&R, Format, &Names) -> Result<String>;
    }
    pairs! { R:
        adjoint / try_adjoint: () -> R;
        coefficient / try_coefficient: (usize) -> R;
        pow / try_pow: (u32) -> R;
        mul_with / try_mul_with: (&R, Algorithm) -> R;
        commutator / try_commutator: (&R) -> R;
    }
    assert_eq!(Operator::try_from(R::from(&Operator::one())), Ok(Operator::one()));
}

#[test]
fn the_other_items_of_the_first_release() {
    fn is_a_sequence<T: Clone + Debug + Send + Sync + FusedIterator<Item = Result<Rational>>>() {}
    is_a_sequence::<Sequence>();
    is_plain_data::<(Error, ErrorKind, Names, Format, Algorithm, Document, Entry)>();
    signatures! { Series:
        from_coefficients: fn(Vec<i32>) -> Series;
        precision: fn(&Series) -> usize;
        coefficients: fn(&Series) -> Vec<Rational>;
    }
    signatures! { Error:
        kind: fn(&Error) -> ErrorKind;
        message: fn(&Error) -> &str;
        span: fn(&Error) -> Option<Range<usize>>;
    }
    signatures! { Names:
        new: fn(&str, &str) -> Result<Names>;
        variable, generator: fn(&Names) -> &str;
    }
    signatures! { Reader:
        new, default: fn() -> Reader;
        variable, derivative, euler, shift: fn(Reader, &str) -> Reader;
        commutative, noncommutative: fn(Reader) -> Reader;
        set: fn(Reader, &str, i32) -> Reader;
        decode: fn(&[u8]) -> Cow<'_, str>;
        read: fn(&Reader, &str) -> Result<Document>;
        read_one: fn(&Reader, &str) -> Result<Entry>;
    }
    signatures! { AnyOperator:
        export: fn(&AnyOperator, Format) -> Result<String>;
        export_as: fn(&AnyOperator, Format, &Names) -> Result<String>;
    }
    let _: fn(u64) = set_size_limit;
    let _: fn() -> u64 = size_limit;
    let _ = |Document { entries, skipped, .. }| -> (Vec<Entry>, Vec<String>) { (entries, skipped) };
    let _ = |Entry { label, operator, names, .. }| -> (Option<String>, AnyOperator, Names) {
        (label, operator, names)
    };
    let _ = Term { order: 0usize, degree: 0usize, coefficient: Rational::new() };
    use AnyOperator as A;
    let _ = |d, r, t, s, q| [A::Derivative(d), A::Rational(r), A::Euler(t), A::Shift(s), A::Dilation(q)];
    // A program may have stored these as numbers.
    use {Algorithm::*, ErrorKind::*, Format::*};
    assert!([Auto, Naive, Takayama, Square, Hermite, Reflection].map(|each| each as u8).into_iter().eq(0..6));
    assert!(
        [Text, Latex, Maple, Mathematica, Sage, Singular, Json].map(|each| each as u8).into_iter().eq(0..7)
    );
    assert!(
        [Syntax, Ambiguous, Limit, DivisionByZero, RingMismatch, Domain]
            .map(|each| each as u8)
            .into_iter()
            .eq(0..6)
    );
}
