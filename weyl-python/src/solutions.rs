//! Solutions, singular points and factors.

use std::sync::Arc;

use pyo3::prelude::*;
use weyl_core::calculator::{Factors, export_local, export_series, export_singularity};
use weyl_core::{AnyOperator, LocalTerm, Operator};
use weyl_syntax::Ring;

use crate::errors::Result;
use crate::printing::{Renaming, format_named, names_in};
use crate::value::Value;
use crate::worker::run;

#[pyclass(frozen, eq, hash, module = "weyl._native")]
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Series(Arc<weyl_core::Series>);

#[pyclass(frozen, eq, hash, module = "weyl._native")]
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct LocalSolution(Arc<weyl_core::LocalSolution>);

#[pyclass(frozen, eq, module = "weyl._native")]
#[derive(PartialEq, Eq)]
pub(crate) struct Singularity(Arc<weyl_core::Singularity>);

fn value(operator: Operator) -> Result<Value> {
    Value::new(AnyOperator::from(operator))
}

#[pymethods]
impl Series {
    fn precision(&self) -> usize {
        self.0.precision()
    }

    fn coefficient(&self, degree: usize) -> Result<Option<Value>> {
        self.0.coefficient(degree).map(value).transpose()
    }

    fn export(&self, py: Python<'_>, format: &str, names: Renaming) -> PyResult<String> {
        let (series, format) = (Arc::clone(&self.0), format_named(format)?);
        run(py, move || Ok(export_series(&series, format, &names_in(Ring::Derivative, names)?)?))
    }
}

#[pymethods]
impl LocalSolution {
    fn precision(&self) -> usize {
        self.0.precision()
    }

    fn exponent(&self) -> Value {
        Value::of_number(self.0.exponent())
    }

    fn terms(&self) -> Vec<(Value, usize, Value)> {
        let parts = |LocalTerm { exponent, logarithms, coefficient, .. }: &LocalTerm| {
            (Value::of_number(exponent), *logarithms, Value::of_number(coefficient))
        };
        self.0.terms().iter().map(parts).collect()
    }

    fn export(&self, py: Python<'_>, format: &str, names: Renaming) -> PyResult<String> {
        let (solution, format) = (Arc::clone(&self.0), format_named(format)?);
        run(py, move || Ok(export_local(&solution, format, &names_in(Ring::Derivative, names)?)?))
    }
}

#[pymethods]
impl Singularity {
    fn point(&self) -> Result<Option<Value>> {
        self.0.point().map(value).transpose()
    }

    fn kind(&self) -> String {
        self.0.kind().to_string()
    }

    fn exponents(&self) -> Vec<Value> {
        self.0.exponents().iter().map(Value::of_number).collect()
    }

    fn other_exponents(&self) -> Result<Vec<Value>> {
        self.0.other_exponents().into_iter().map(value).collect()
    }

    fn export(&self, py: Python<'_>, format: &str, names: Renaming) -> PyResult<String> {
        let (point, format) = (Arc::clone(&self.0), format_named(format)?);
        run(py, move || Ok(export_singularity(&point, format, &names_in(Ring::Derivative, names)?)?))
    }
}

#[pyfunction]
pub(crate) fn series(py: Python<'_>, operator: Value, precision: usize) -> PyResult<Vec<Series>> {
    run(py, move || Ok(operator.series(precision)?.into_iter().map(Arc::new).map(Series).collect()))
}

#[pyfunction]
pub(crate) fn local_basis(py: Python<'_>, operator: Value, precision: usize) -> PyResult<Vec<LocalSolution>> {
    run(py, move || {
        Ok(operator.local_basis(precision)?.into_iter().map(Arc::new).map(LocalSolution).collect())
    })
}

#[pyfunction]
pub(crate) fn singularities(py: Python<'_>, operator: Value) -> PyResult<Vec<Singularity>> {
    run(py, move || Ok(operator.singularities()?.into_iter().map(Arc::new).map(Singularity).collect()))
}

#[pyfunction]
pub(crate) fn at_zero(py: Python<'_>, operator: Value) -> PyResult<Singularity> {
    run(py, move || Ok(Singularity(Arc::new(operator.at_zero()?))))
}

#[pyfunction]
pub(crate) fn exponents_at_zero(py: Python<'_>, operator: Value) -> PyResult<Vec<Value>> {
    run(py, move || Ok(operator.exponents_at_zero()?.iter().map(Value::of_number).collect()))
}

#[pyfunction]
pub(crate) fn polynomial_solutions(py: Python<'_>, operator: Value) -> PyResult<Vec<Value>> {
    run(py, move || Value::all(operator.polynomial_solutions()?))
}

#[pyfunction]
pub(crate) fn rational_solutions(py: Python<'_>, operator: Value) -> PyResult<Vec<Value>> {
    run(py, move || Value::all(operator.rational_solutions()?))
}

#[pyfunction]
pub(crate) fn factor(py: Python<'_>, operator: Value, effort: u32) -> PyResult<(Value, Vec<(Value, bool)>)> {
    run(py, move || {
        let Factors { content, factors } = operator.factor(effort)?;
        let factors = factors.into_iter().map(|(factor, is_proven)| Ok((Value::new(factor)?, is_proven)));
        Ok((Value::new(content)?, factors.collect::<Result<_>>()?))
    })
}
