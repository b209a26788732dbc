//! The lowest layer: arithmetic on vectors of residues, and on GMP's limbs. All `unsafe` is here.
//!
//! Each lane of a vector has a prime of its own, between 2^47.5 and 2^48. The layers above
//! therefore read as scalar code over one ring, and never shuffle. Ranges are stated in units of
//! `H = 2^47`, about half a prime, and proved in `docs/proofs.md`. A value is *tight* if its
//! magnitude is at most `1.25·H`.

#![allow(unsafe_code)]

mod buffer;
mod cache;
mod exhaustion;
#[cfg(target_arch = "x86_64")]
mod fused;
mod int;
pub(crate) mod limbs;
mod pages;
mod portable;
mod rounding;

use std::sync::atomic::{AtomicUsize, Ordering};

pub(crate) use buffer::{Buffer, SPARE_WORDS, make_room};
pub(crate) use cache::prefetch;
pub use exhaustion::{GuardedAllocator, guard_memory};
pub(crate) use int::{Int, bit_length, coprime_fraction};
pub(crate) use pages::request_huge_pages;
pub(crate) use rounding::to_nearest;

/// The lanes of the widest vector.
pub(crate) const MAX_LANES: usize = 8;

static LANE_LIMIT: AtomicUsize = AtomicUsize::new(MAX_LANES);

/// Uses no instruction set with more lanes from now on, and returns the lanes of the widest that is left.
#[cfg(feature = "tuning")]
pub fn limit_lanes(lanes: usize) -> usize {
    LANE_LIMIT.store(lanes, Ordering::Relaxed);
    Backend::widest().lanes()
}

/// How many products, each at most 2^95, an [`Isa::Sum`] holds exactly.
pub(crate) const SUM_CAPACITY: usize = 28;

/// An instruction set. Holding a value is proof that the processor has it.
pub(crate) trait Isa: Copy + Send + Sync + 'static {
    const LANES: usize;
    /// Whether 32 vector registers allow a larger tile in matrix products.
    const MANY_REGISTERS: bool;
    /// One integer in each lane. All bits clear is zero.
    type Vector: bytemuck::Pod + Send + Sync;
    /// One prime in each lane, and what reduction needs to know of it.
    type Modulus: Copy + Send + Sync;
    /// An exact sum of products in each lane.
    type Sum: Copy;

    /// Calls `work` in a function compiled for this instruction set, so that the methods below
    /// inline into it. Elsewhere they give the same results at the price of a call each.
    fn run<K: Kernel, R>(self, work: impl FnOnce() -> R) -> R;

    fn vector(self, lane: impl FnMut(usize) -> i64) -> Self::Vector;
    fn splat(self, integer: f64) -> Self::Vector;
    fn lane(vector: &Self::Vector, index: usize) -> f64;
    fn modulus(self, primes: Self::Vector) -> Self::Modulus;

    /// The exact sum, which must not pass `64·H`.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The exact difference, which must not pass `64·H`.
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// A residue of at most `H`, for `|a| ≤ 64·H`.
    fn reduce(self, a: Self::Vector, modulus: &Self::Modulus) -> Self::Vector;
    /// A residue of `a·b` of at most `H + |a·b|/(31·H)`, for `|a·b| ≤ 16·H²`.
    fn mul(self, a: Self::Vector, b: Self::Vector, modulus: &Self::Modulus) -> Self::Vector;

    /// A sum that starts at a tight value.
    fn sum(self, start: Self::Vector) -> Self::Sum;
    fn add_product(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    /// A residue of the sum, of at most `H`.
    fn reduce_sum(self, sum: Self::Sum, modulus: &Self::Modulus) -> Self::Vector;
    /// Adds the sum's value `high·2^48 + low` to the first `LANES` entries of the two slices.
    /// Neither part passes 2^53.
    fn spill(self, sum: Self::Sum, high: &mut [i64], low: &mut [i64]);
}

/// The functions into which one piece of vector code is compiled. Each piece has its own, so that a
/// profile shows the name of the function that contains it.
pub(crate) trait Kernel {
    /// # Safety
    /// The processor must have AVX2 and FMA.
    #[cfg(target_arch = "x86_64")]
    unsafe fn avx2<R>(work: impl FnOnce() -> R) -> R;

    /// # Safety
    /// The processor must have AVX-512 F and DQ.
    #[cfg(target_arch = "x86_64")]
    unsafe fn avx512<R>(work: impl FnOnce() -> R) -> R;
}

/// Declares a [`Kernel`] of this name.
macro_rules! declare_kernel {
    ($name:ident) => {
        struct $name;

        #[allow(unsafe_code)]
        impl $crate::kernel::Kernel for $name {
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma")]
            unsafe fn avx2<R>(work: impl FnOnce() -> R) -> R {
                work()
            }

            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx512f,avx512dq")]
            unsafe fn avx512<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
        }
    };
}
pub(crate) use declare_kernel;

/// Work that is written once and runs on any instruction set.
pub(crate) trait Job {
    type Output;
    fn run<I: Isa>(self, isa: I) -> Self::Output;
}

/// An instruction set chosen at run time.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Backend {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(fused::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(fused::Avx512),
}

impl Backend {
    /// Every instruction set that this processor has, narrowest first.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = [fused::Avx2::detect().map(Self::Avx2), fused::Avx512::detect().map(Self::Avx512)];
        #[cfg(not(target_arch = "x86_64"))]
        let vector: [Option<Self>; 0] = [];
        let is_allowed = |backend: &Self| backend.lanes() <= LANE_LIMIT.load(Ordering::Relaxed);
        std::iter::once(Self::Portable).chain(vector.into_iter().flatten().filter(is_allowed))
    }

    /// The fastest for work modulo so many primes. Idle lanes would only cost memory.
    pub(crate) fn for_primes(primes: usize) -> Self {
        let wider = |best: Self, next: Self| match best {
            Self::Portable => next,
            _ if best.lanes() < primes => next,
            _ => best,
        };
        Self::available().fold(Self::Portable, wider)
    }

    pub(crate) fn widest() -> Self {
        Self::for_primes(MAX_LANES)
    }

    pub(crate) fn lanes(self) -> usize {
        match self {
            Self::Portable => portable::Portable::LANES,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => fused::Avx2::LANES,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => fused::Avx512::LANES,
        }
    }

    /// The time of one operation on a vector, with AVX-512 as the unit, from products of 1 to 8 primes.
    pub(crate) fn slowness(self) -> f64 {
        match self.lanes() {
            8 => 1.0,
            4 => 0.7,
            _ => 1.8,
        }
    }

    pub(crate) fn run<J: Job>(self, job: J) -> J::Output {
        to_nearest(|| match self {
            Self::Portable => job.run(portable::Portable),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(isa) => job.run(isa),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(isa) => job.run(isa),
        })
    }
}

/// Declares a test that runs a generic body on every instruction set of this processor.
#[cfg(test)]
macro_rules! test_each_isa {
    (fn $name:ident<$I:ident>($isa:ident) $body:block) => {
        #[test]
        fn $name() {
            struct Test;
            impl $crate::kernel::Job for Test {
                type Output = ();
                fn run<$I: $crate::kernel::Isa>(self, $isa: $I) $body
            }
            $crate::kernel::Backend::available().for_each(|backend| backend.run(Test));
        }
    };
}
#[cfg(test)]
pub(crate) use test_each_isa;

#[cfg(test)]
mod tests;
