//! Integers between Python and GMP. Long ones pass as bytes, since text is slow and Python limits its length.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use weyl_core::rug::integer::Order;
use weyl_core::rug::{Integer, Rational};

use crate::errors::{Failure, Result};

/// A numerator and a denominator.
pub(crate) type Pair<'py> = (Bound<'py, PyInt>, Bound<'py, PyInt>);

pub(crate) fn from_python(integer: &Bound<'_, PyInt>) -> PyResult<Integer> {
    if let Ok(word) = integer.extract::<i64>() {
        return Ok(word.into());
    }
    let length = integer.call_method0("bit_length")?.extract::<usize>()?.div_ceil(8);
    let bytes = integer.abs()?.call_method1("to_bytes", (length, "little"))?;
    let magnitude = Integer::from_digits(bytes.cast::<PyBytes>()?.as_bytes(), Order::Lsf);
    Ok(if integer.lt(0)? { -magnitude } else { magnitude })
}

fn to_python<'py>(py: Python<'py>, integer: &Integer) -> PyResult<Bound<'py, PyInt>> {
    if let Some(word) = integer.to_i64() {
        return Ok(PyInt::new(py, word));
    }
    let bytes = PyBytes::new(py, &integer.to_digits::<u8>(Order::Lsf));
    let magnitude = py.get_type::<PyInt>().call_method1("from_bytes", (bytes, "little"))?;
    Ok(if integer.is_negative() { magnitude.neg()? } else { magnitude }.cast_into()?)
}

pub(crate) fn to_pair<'py>(py: Python<'py>, number: &Rational) -> PyResult<Pair<'py>> {
    Ok((to_python(py, number.numer())?, to_python(py, number.denom())?))
}

pub(crate) fn quotient(numerator: Integer, denominator: Integer) -> Result<Rational> {
    match denominator.to_u8() {
        Some(0) => Err(Failure::domain("this number has the denominator 0")),
        Some(1) => Ok(numerator.into()),
        _ => Ok((numerator, denominator).into()),
    }
}
