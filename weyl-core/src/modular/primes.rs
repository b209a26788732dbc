//! The primes `k·2^24 + 1` between 2^47.5 and 2^48, largest first, found as they are needed.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

/// Every prime has a root of unity of order `2^TWO_ADICITY`.
pub(crate) const TWO_ADICITY: u32 = 24;

/// There are at least this many, which makes 13 million bits.
pub(crate) const COUNT: usize = 280_000;

/// So many of the first are above 2^47.99.
pub(super) const NEARLY_FULL: usize = 4096;

const SMALL_PRIMES: [u64; 14] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Prime {
    pub(crate) value: u64,
    /// Of order exactly `2^TWO_ADICITY`.
    pub(crate) root: u64,
}

/// The first [`FOUND`] primes and their roots. There is no lock, which a forked child could inherit
/// held: threads that race find the same primes, and write the same values.
static VALUES: [AtomicU64; COUNT] = [const { AtomicU64::new(0) }; COUNT];
static ROOTS: [AtomicU64; COUNT] = [const { AtomicU64::new(0) }; COUNT];
static FOUND: AtomicUsize = AtomicUsize::new(0);

/// How many primes have a product of at least `2^(bits + 2)`.
pub(crate) fn needed_for(bits: u64) -> usize {
    let count = |hundredths_each: u64| bits.saturating_add(2).saturating_mul(100).div_ceil(hundredths_each);
    (if count(4799) <= NEARLY_FULL as u64 { count(4799) } else { count(4750) }) as usize
}

/// The prime of this index, which must be below [`COUNT`].
pub(crate) fn nth(index: usize) -> Prime {
    assert!(index < COUNT, "callers check that the primes suffice");
    while let next = FOUND.load(Ordering::Acquire)
        && next <= index
    {
        let last = next.checked_sub(1).map_or(1 << 48, |last| VALUES[last].load(Ordering::Relaxed));
        let prime = (1..last >> TWO_ADICITY).rev().find_map(proven_prime).expect("there are `COUNT` primes");
        VALUES[next].store(prime.value, Ordering::Relaxed);
        ROOTS[next].store(prime.root, Ordering::Relaxed);
        FOUND.fetch_max(next + 1, Ordering::Release);
    }
    Prime { value: VALUES[index].load(Ordering::Relaxed), root: ROOTS[index].load(Ordering::Relaxed) }
}

/// By Proth's theorem, `p = k·2^24 + 1` with `k < 2^24` is prime if some `a^((p-1)/2)` is -1.
/// Then `a^k` has order 2^24.
fn proven_prime(k: u64) -> Option<Prime> {
    let value = k << TWO_ADICITY | 1;
    if SMALL_PRIMES.iter().any(|&small| value.is_multiple_of(small)) {
        return None;
    }
    let (root, sign) = SMALL_PRIMES
        .iter()
        .map(|&witness| power(witness, k, value))
        .map(|root| (root, power(root, 1 << (TWO_ADICITY - 1), value)))
        .find(|&(_, sign)| sign != 1)?;
    (sign == value - 1).then_some(Prime { value, root })
}

fn power(base: u64, exponent: u64, modulus: u64) -> u64 {
    let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64;
    (0..exponent.ilog2()).rev().fold(base, |power, bit| {
        let square = times(power, power);
        if exponent >> bit & 1 == 1 { times(square, base) } else { square }
    })
}
