//! Rounding to nearest, which the kernels' proofs assume. Interval libraries leave other modes set.

use std::hint::black_box;

/// Runs `work` with rounding to nearest, and then gives the thread back the mode that it had.
#[inline]
pub(crate) fn to_nearest<T>(work: impl FnOnce() -> T) -> T {
    let _restore = (!is_nearest()).then(|| Restore(replace_mode(NEAREST)));
    // Without the barrier, the compiler could move arithmetic to before the change of mode.
    black_box(work)()
}

/// No other mode rounds the first sum up and the second down.
#[inline]
fn is_nearest() -> bool {
    let one = black_box(1.0);
    one + 0.75 * f64::EPSILON > 1.0 && one + 0.25 * f64::EPSILON == 1.0
}

struct Restore(Mode);

impl Drop for Restore {
    fn drop(&mut self) {
        replace_mode(self.0);
    }
}

type Mode = i32;
const NEAREST: Mode = 0;

/// Sets the rounding bits of the vector unit, and returns those that it had. C's `fegetround` would
/// read the x87 unit, whose mode can differ.
#[cfg(target_arch = "x86_64")]
fn replace_mode(mode: Mode) -> Mode {
    const ROUNDING_BITS: i32 = 0x6000;
    let mut control = 0i32;
    // SAFETY: this writes the four bytes of `control`.
    unsafe { std::arch::asm!("stmxcsr [{}]", in(reg) &raw mut control, options(nostack)) };
    let changed = control & !ROUNDING_BITS | mode;
    // SAFETY: only the rounding bits change, to what Rust assumes or back to the caller's.
    unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &raw const changed, options(nostack)) };
    control & ROUNDING_BITS
}

#[cfg(not(target_arch = "x86_64"))]
fn replace_mode(mode: Mode) -> Mode {
    unsafe extern "C" {
        safe fn fegetround() -> Mode;
        safe fn fesetround(mode: Mode) -> i32;
    }
    let earlier = fegetround();
    fesetround(mode);
    earlier
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use super::*;
    use crate::{Algorithm, Operator};

    #[test]
    fn a_product_is_right_in_every_mode_and_leaves_it_set() {
        let l: Operator = "(3^90*x + 7^50*D - 1)^12".parse().unwrap();
        let expected = l.mul_with(&l, Algorithm::Naive);
        for mode in [0x2000, 0x4000, 0x6000] {
            replace_mode(mode);
            let product = l.mul_with(&l, Algorithm::Hermite);
            assert_eq!(replace_mode(NEAREST), mode);
            assert!(product == expected);
        }
    }
}
