//! Accumulation into fixed-width two's complement integers, which needs no allocation.

use gmp_mpfr_sys::gmp;

use super::Int;

/// `total += a·b`, modulo `2^(64·total.len())`. The product's limbs must fit in `total`.
#[inline(always)]
pub(crate) fn add_product(total: &mut [u64], a: Int<'_>, b: Int<'_>, scratch: &mut Vec<u64>) {
    let subtract = a.is_negative() != b.is_negative();
    let (long, short) =
        if a.limbs().len() >= b.limbs().len() { (a.limbs(), b.limbs()) } else { (b.limbs(), a.limbs()) };
    match (long, short) {
        (_, []) => {}
        // With its length known, the loop over the usual total is unrolled.
        (&[a], &[b]) if total.len() == 3 => add_word_product(&mut total[..3], a, b, subtract),
        (&[a], &[b]) => add_word_product(total, a, b, subtract),
        (_, &[factor]) => add_multiple(total, long, factor, subtract),
        _ => {
            scratch.resize(scratch.len().max(long.len() + short.len()), 0);
            let product = &mut scratch[..long.len() + short.len()];
            // SAFETY: `long` is no shorter than `short`, which is not empty, and `product` is a
            // separate slice with room for both.
            unsafe {
                gmp::mpn_mul(product.as_mut_ptr(), long.as_ptr(), size(long), short.as_ptr(), size(short))
            };
            add(total, Int::new(false, product).limbs(), subtract);
        }
    }
}

#[inline(always)]
fn add_word_product(total: &mut [u64], a: u64, b: u64, subtract: bool) {
    let mask = u64::from(subtract).wrapping_neg();
    let (mut rest, mut carry) = (u128::from(a) * u128::from(b), subtract);
    for limb in total {
        (*limb, carry) = limb.carrying_add(rest as u64 ^ mask, carry);
        rest >>= 64;
    }
}

#[inline]
fn add_multiple(total: &mut [u64], limbs: &[u64], factor: u64, subtract: bool) {
    let (low, high) = total.split_at_mut(limbs.len());
    let accumulate = if subtract { gmp::mpn_submul_1 } else { gmp::mpn_addmul_1 };
    // SAFETY: the two slices are separate, equally long and not empty.
    let carry = unsafe { accumulate(low.as_mut_ptr(), limbs.as_ptr(), size(limbs), factor) };
    propagate(high, carry, subtract);
}

#[inline]
fn add(total: &mut [u64], limbs: &[u64], subtract: bool) {
    let (low, high) = total.split_at_mut(limbs.len());
    let accumulate = if subtract { gmp::mpn_sub_n } else { gmp::mpn_add_n };
    let low = low.as_mut_ptr();
    // SAFETY: the two slices are equally long and not empty, and GMP allows working in place.
    let carry = unsafe { accumulate(low, low, limbs.as_ptr(), size(limbs)) };
    propagate(high, carry, subtract);
}

#[inline]
fn propagate(high: &mut [u64], mut carry: u64, subtract: bool) {
    for limb in high {
        if carry == 0 {
            return;
        }
        let overflow;
        (*limb, overflow) = if subtract { limb.overflowing_sub(carry) } else { limb.overflowing_add(carry) };
        carry = u64::from(overflow);
    }
}

fn size(limbs: &[u64]) -> gmp::size_t {
    limbs.len() as gmp::size_t
}
