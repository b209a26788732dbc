//! The limits on exponents and sizes. GMP aborts when memory runs out, so they are checked first.

use std::ffi::c_long;
use std::sync::atomic::{AtomicU64, Ordering};

use weyl_syntax::EXPONENT_LIMIT;

use crate::error::{Error, ErrorKind, Result};

static SIZE_LIMIT: AtomicU64 = AtomicU64::new(2 << 30);

/// A coefficient has at most `2^this` bits, which is half of what one GMP integer can hold. GMP
/// counts bits in C's `long`, which has 32 of them on Windows.
const INTEGER_BITS_EXPONENT: u32 = if c_long::BITS > 32 { 36 } else { 31 };

/// What a term takes besides its digits: two words of header, and up to one of padding.
const BYTES_PER_TERM: f64 = 24.0;

/// The most bytes that one result may take: 2 GiB, unless [`set_size_limit`] has changed it.
///
/// A result that is expected to be larger is refused before it is computed.
///
/// ```
/// assert!(weyl::size_limit() >= 1 << 20);
/// ```
pub fn size_limit() -> u64 {
    SIZE_LIMIT.load(Ordering::Relaxed)
}

/// Sets [`size_limit`] for the whole process.
///
/// It also bounds the work on the way. One operation may hold six times the limit and 128 MiB more.
/// It may last 20 s under a limit of up to 16 MiB, and four times as long for each doubling of that.
///
/// ```
/// weyl::set_size_limit(1 << 20);
/// assert!("(x + D)^300".parse::<weyl::Operator>().is_err());
/// ```
pub fn set_size_limit(bytes: u64) {
    SIZE_LIMIT.store(bytes, Ordering::Relaxed);
}

pub(crate) fn exceeded(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Limit, message)
}

/// The error for an operation that holds more than its allowance.
pub fn out_of_memory() -> Error {
    exceeded(format!("the memory on the way is far past the size limit of {}", in_units(size_limit() as f64)))
}

/// The error for an operation that lasts longer than its allowance.
pub fn out_of_time() -> Error {
    let limit = in_units(size_limit() as f64);
    exceeded(format!("this takes so long that the work is past the size limit of {limit}"))
}

/// An order or a degree, if it is within the limit.
pub(crate) fn exponent(value: u64) -> Result<u32> {
    u32::try_from(value).ok().filter(|&value| value <= EXPONENT_LIMIT).ok_or_else(|| {
        exceeded(format!("an order or degree of {value} is past the limit of {EXPONENT_LIMIT}"))
    })
}

/// Refuses a result of so many terms with so many bits on average.
pub(crate) fn check_terms(terms: f64, bits: f64) -> Result<()> {
    check_bits(bits)?;
    check_bytes(bytes(terms, bits))
}

/// Refuses a coefficient that GMP might not hold.
pub(crate) fn check_bits(bits: f64) -> Result<()> {
    if bits > (1u64 << INTEGER_BITS_EXPONENT) as f64 {
        return Err(exceeded(format!(
            "a coefficient could pass the limit of 2^{INTEGER_BITS_EXPONENT} bits, and with it the size limit"
        )));
    }
    Ok(())
}

/// The storage of so many terms with so many bits on average.
pub(crate) fn bytes(terms: f64, bits: f64) -> f64 {
    terms * (BYTES_PER_TERM + bits / 8.0)
}

/// Refuses a result of so many bytes.
pub(crate) fn check_bytes(bytes: f64) -> Result<()> {
    let limit = size_limit() as f64;
    if bytes <= limit {
        return Ok(());
    }
    Err(exceeded(format!("this could take {}, past the size limit of {}", in_units(bytes), in_units(limit))))
}

fn in_units(bytes: f64) -> String {
    let units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
    let step = ((bytes.max(1.0).log2() / 10.0) as usize).min(units.len() - 1);
    format!("{} {}", (10.0 * bytes / 1024f64.powi(step as i32)).round() / 10.0, units[step])
}
