//! The module `weyl._native`, on which the Python package is built. Its stub documents it.
//!
//! It converts arguments, runs the library so that Ctrl-C can stop it, and converts errors.

mod errors;
mod integers;
mod printing;
mod reading;
mod rings;
mod sequences;
mod solutions;
#[cfg(feature = "timing")]
mod timing;
mod value;
mod worker;

use pyo3::prelude::*;

#[pyfunction]
fn size_limit() -> u64 {
    weyl_core::size_limit()
}

#[pyfunction]
fn set_size_limit(size: u64) {
    weyl_core::set_size_limit(size);
}

#[pymodule(name = "_native")]
mod native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::reading::{parse, read, read_terms};
    #[pymodule_export]
    use super::sequences::{guess, nth_term, sequence};
    #[pymodule_export]
    use super::solutions::{
        LocalSolution, Series, Singularity, at_zero, exponents_at_zero, factor, local_basis,
        polynomial_solutions, rational_solutions, series, singularities,
    };
    #[cfg(feature = "timing")]
    #[pymodule_export]
    use super::timing::time_products;
    #[pymodule_export]
    use super::value::Value;
    #[pymodule_export]
    use super::{set_size_limit, size_limit};

    #[pymodule_init]
    fn initialize(module: &Bound<'_, PyModule>) -> PyResult<()> {
        // A panic becomes an exception, so it need not be printed. No other module shares this hook.
        std::panic::set_hook(Box::new(|_| {}));
        module.add("VERSION", env!("CARGO_PKG_VERSION"))
    }
}
