//! An integer borrowed from flat storage or from GMP.

use std::ptr::NonNull;

use gmp_mpfr_sys::gmp::mpz_t;
use rug::integer::BorrowInteger;
use rug::{Integer, Rational};

/// A sign and 64-bit limbs, least significant first. The last limb is not zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Int<'a> {
    negative: bool,
    limbs: &'a [u64],
}

impl<'a> Int<'a> {
    pub(crate) const ONE: Self = Self { negative: false, limbs: &[1] };

    #[inline]
    pub(crate) fn new(negative: bool, mut limbs: &'a [u64]) -> Self {
        while let [rest @ .., 0] = limbs {
            limbs = rest;
        }
        Self { negative: negative && !limbs.is_empty(), limbs }
    }

    /// Reads a two's complement integer, and leaves its magnitude in `limbs`.
    #[inline]
    pub(crate) fn from_twos_complement(limbs: &'a mut [u64]) -> Self {
        // Signs are unpredictable, so this negates without a branch.
        let mask = limbs.last().map_or(0, |&top| (top as i64 >> 63) as u64);
        let mut carry = mask != 0;
        for limb in limbs.iter_mut() {
            (*limb, carry) = (*limb ^ mask).overflowing_add(u64::from(carry));
        }
        Self::new(mask != 0, limbs)
    }

    #[inline]
    pub(crate) fn is_negative(self) -> bool {
        self.negative
    }

    #[inline]
    pub(crate) fn limbs(self) -> &'a [u64] {
        self.limbs
    }

    #[inline]
    pub(crate) fn bits(self) -> u64 {
        self.limbs.last().map_or(0, |top| 64 * self.limbs.len() as u64 - u64::from(top.leading_zeros()))
    }

    #[inline]
    pub(crate) fn negated_if(self, condition: bool) -> Self {
        Self::new(self.negative != condition, self.limbs)
    }

    /// The same integer for GMP to read, without a copy.
    #[inline]
    pub(crate) fn as_integer(self) -> BorrowInteger<'a> {
        // GMP may read the first limb of zero.
        let storage = if self.limbs.is_empty() { &[0] } else { self.limbs };
        let size = i32::try_from(self.limbs.len()).expect("the size limit keeps integers within GMP's range");
        let raw = mpz_t {
            alloc: size.max(1),
            size: if self.negative { -size } else { size },
            d: NonNull::from(storage).cast(),
        };
        // SAFETY: the limbs are normalised, live for `'a`, and a `BorrowInteger` never writes.
        unsafe { BorrowInteger::from_raw(raw) }
    }

    pub(crate) fn to_integer(self) -> Integer {
        Integer::clone(&self.as_integer())
    }
}

impl<'a> From<&'a Integer> for Int<'a> {
    #[inline]
    fn from(integer: &'a Integer) -> Self {
        Self { negative: integer.is_negative(), limbs: integer.as_limbs() }
    }
}

/// The bits of the magnitude. `Integer::significant_bits` panics past 2^32 of them.
#[inline]
pub(crate) fn bit_length(integer: &Integer) -> u64 {
    Int::from(integer).bits()
}

/// A fraction whose parts are known to be coprime, with a positive denominator. It takes no gcd.
pub(crate) fn coprime_fraction(numerator: Integer, denominator: Integer) -> Rational {
    assert!(denominator.is_positive());
    debug_assert!(numerator.clone().gcd(&denominator) == 1);
    // SAFETY: the denominator is positive, and the caller has cancelled every common factor.
    unsafe { Rational::from_canonical(numerator, denominator) }
}
