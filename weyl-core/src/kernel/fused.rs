//! Exact modular arithmetic in `f64` lanes, for processors with a fused multiply-add.

use std::arch::x86_64::*;

use super::{Isa, Kernel};

/// Adding this to a value of at most 2^51 rounds it to an integer.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;

/// Adding this to a value below 2^100 rounds it to a multiple of 2^49.
const ANCHOR: f64 = 1.5 * (1u128 << 101) as f64;

#[derive(Clone, Copy)]
pub(crate) struct Modulus<V> {
    prime: V,
    reciprocal: V,
}

/// The integer `(high - ANCHOR) + low`.
#[derive(Clone, Copy)]
pub(crate) struct Sum<V> {
    high: V,
    low: V,
}

/// Gives each method a body that is compiled with `$features`.
macro_rules! with_features {
    ($features:literal, $(fn $name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)? $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) $(-> $output)? {
            #[inline]
            #[target_feature(enable = $features)]
            fn compiled($($argument: $type),*) $(-> $output)? $body
            // SAFETY: `self` comes only from `detect`, which found these features.
            unsafe { compiled($($argument),*) }
        }
    )*};
}

macro_rules! fused_isa {
    (
        $name:ident($entry:ident, $features:literal, $($feature:tt),*): $V:ty, $lanes:literal lanes, $registers:literal registers,
        $splat:ident, $add:ident, $sub:ident, $mul:ident, $div:ident,
        $mul_add:ident, $mul_sub:ident, $neg_mul_add:ident, $round:ident
    ) => {
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct $name(());

        impl $name {
            pub(super) fn detect() -> Option<Self> {
                ($(is_x86_feature_detected!($feature))&&*).then_some(Self(()))
            }
        }

        impl Isa for $name {
            const LANES: usize = $lanes;
            const MANY_REGISTERS: bool = $registers == 32;
            type Vector = $V;
            type Modulus = Modulus<$V>;
            type Sum = Sum<$V>;

            #[inline(always)]
            fn run<K: Kernel, R>(self, work: impl FnOnce() -> R) -> R {
                // SAFETY: `self` comes only from `detect`, which found these features.
                unsafe { K::$entry(work) }
            }

            #[inline(always)]
            fn vector(self, mut lane: impl FnMut(usize) -> i64) -> $V {
                bytemuck::cast::<[f64; $lanes], $V>(std::array::from_fn(|index| lane(index) as f64))
            }

            #[inline(always)]
            fn lane(vector: &$V, index: usize) -> f64 {
                bytemuck::cast_ref::<$V, [f64; $lanes]>(vector)[index]
            }

            with_features! {
                $features,

                fn splat(integer: f64) -> $V {
                    $splat(integer)
                }

                fn modulus(primes: $V) -> Modulus<$V> {
                    Modulus { prime: primes, reciprocal: $div($splat(1.0), primes) }
                }

                fn add(a: $V, b: $V) -> $V {
                    $add(a, b)
                }

                fn sub(a: $V, b: $V) -> $V {
                    $sub(a, b)
                }

                fn reduce(a: $V, modulus: &Modulus<$V>) -> $V {
                    let quotient = $sub($mul_add(a, modulus.reciprocal, $splat(ROUNDER)), $splat(ROUNDER));
                    $neg_mul_add(quotient, modulus.prime, a)
                }

                fn mul(a: $V, b: $V, modulus: &Modulus<$V>) -> $V {
                    let high = $mul(a, b);
                    let low = $mul_sub(a, b, high);
                    let quotient = $sub($mul_add(high, modulus.reciprocal, $splat(ROUNDER)), $splat(ROUNDER));
                    $add($neg_mul_add(quotient, modulus.prime, high), low)
                }

                fn sum(start: $V) -> Sum<$V> {
                    Sum { high: $splat(ANCHOR), low: start }
                }

                fn add_product(sum: Sum<$V>, a: $V, b: $V) -> Sum<$V> {
                    let high = $mul_add(a, b, sum.high);
                    let rounded_off = $mul_add(a, b, $sub(sum.high, high));
                    Sum { high, low: $add(sum.low, rounded_off) }
                }

                fn reduce_sum(sum: Sum<$V>, modulus: &Modulus<$V>) -> $V {
                    let high = $sub(sum.high, $splat(ANCHOR));
                    // This quotient is too large for `ROUNDER`.
                    let quotient =
                        $round::<{ _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC }>($mul(high, modulus.reciprocal));
                    $name(()).reduce($add($neg_mul_add(quotient, modulus.prime, high), sum.low), modulus)
                }

                fn spill(sum: Sum<$V>, high: &mut [i64], low: &mut [i64]) {
                    // AVX2 cannot convert to 64-bit integers. But a value with the exponent of `ANCHOR` has bits
                    // that count units of 2^49, and one with that of `ROUNDER` has bits that count ones.
                    let coarse = $add(sum.high, sum.low);
                    let fine = $add($add(sum.low, $sub(sum.high, coarse)), $splat(ROUNDER));
                    for (total, bits) in high[..$lanes].iter_mut().zip(bytemuck::cast::<$V, [i64; $lanes]>(coarse)) {
                        *total += 2 * (bits - ANCHOR.to_bits() as i64);
                    }
                    for (total, bits) in low[..$lanes].iter_mut().zip(bytemuck::cast::<$V, [i64; $lanes]>(fine)) {
                        *total += bits - ROUNDER.to_bits() as i64;
                    }
                }
            }
        }
    };
}

fused_isa! {
    Avx2(avx2, "avx2,fma", "avx2", "fma"): __m256d, 4 lanes, 16 registers,
    _mm256_set1_pd, _mm256_add_pd, _mm256_sub_pd, _mm256_mul_pd, _mm256_div_pd,
    _mm256_fmadd_pd, _mm256_fmsub_pd, _mm256_fnmadd_pd, _mm256_round_pd
}

fused_isa! {
    Avx512(avx512, "avx512f,avx512dq", "avx512f", "avx512dq"): __m512d, 8 lanes, 32 registers,
    _mm512_set1_pd, _mm512_add_pd, _mm512_sub_pd, _mm512_mul_pd, _mm512_div_pd,
    _mm512_fmadd_pd, _mm512_fmsub_pd, _mm512_fnmadd_pd, _mm512_roundscale_pd
}
