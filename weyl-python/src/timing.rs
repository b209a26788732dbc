//! What a product costs without the interpreter, for the benchmark to compare with in the same process.

use std::hint::black_box;
use std::time::Instant;

use pyo3::prelude::*;
use weyl_core::calculator::Product;

use crate::value::Value;

/// The seconds that so many products take.
#[pyfunction]
pub(crate) fn time_products(left: Value, right: Value, count: u32) -> f64 {
    let start = Instant::now();
    for _ in 0..count {
        drop(black_box(black_box(&left).times(&right, Product::default())));
    }
    start.elapsed().as_secs_f64()
}
