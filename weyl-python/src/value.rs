//! An operator, a rational function or a number, with the operations that give one again.

use std::ops::Deref;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyInt;
use weyl_core::calculator::{self, Action, Prefixes, Product, Summand, Untyped, export};
use weyl_core::rug::Rational;
use weyl_core::{Algorithm, Error};
use weyl_syntax::Ring;

use crate::errors::{Failure, Result};
use crate::integers::{self, Pair};
use crate::printing::{Renaming, format_named, names_in};
use crate::rings;
use crate::worker::{run, run_unless_brief};

/// A power up to this exponent is brief if the base has at most so many bytes, which is one short term.
const BRIEF_EXPONENT: u32 = 32;
const BRIEF_BASE_BYTES: u64 = 32;

/// Reducing a fraction is brief up to this many limbs in the denominator.
const BRIEF_LIMBS: usize = 1000;

/// The order, the degree, the powers of parameters and the number of one term.
type Term<'py> = (u32, u32, Vec<(String, u32)>, Pair<'py>);

/// Shared, so that a worker can go on using it after its caller has left.
#[pyclass(frozen, eq, hash, from_py_object, module = "weyl._native")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Value(Arc<Untyped>);

impl Deref for Value {
    type Target = Untyped;

    fn deref(&self) -> &Untyped {
        &self.0
    }
}

impl Value {
    pub(crate) fn new(operator: impl Into<Untyped>) -> Result<Self> {
        Ok(Self(Arc::new(rings::normalized(operator.into())?)))
    }

    pub(crate) fn all(operators: Vec<Untyped>) -> Result<Vec<Self>> {
        operators.into_iter().map(Self::new).collect()
    }

    pub(crate) fn of_number(number: &Rational) -> Self {
        Self(Arc::new(Untyped::constant(Ring::Derivative, number)))
    }

    fn mapped(
        &self,
        py: Python<'_>,
        is_brief: bool,
        method: impl FnOnce(&Untyped) -> std::result::Result<Untyped, Error> + Send + 'static,
    ) -> PyResult<Self> {
        let operator = self.clone();
        run_unless_brief(py, is_brief, move || Self::new(method(&operator)?))
    }

    fn joined(
        &self,
        py: Python<'_>,
        other: Self,
        is_arithmetic: bool,
        method: impl FnOnce(&Untyped, &Untyped) -> std::result::Result<Untyped, Error> + Send + 'static,
    ) -> PyResult<Self> {
        let (left, is_brief) = (self.clone(), is_arithmetic && self.is_small() && other.is_small());
        run_unless_brief(py, is_brief, move || Self::new(method(&*rings::aligned(&left, &other)?, &other)?))
    }
}

fn unknown(kind: &str, name: &str) -> PyErr {
    Failure::domain(format!("unknown {kind} `{}`", name.escape_debug())).into()
}

#[pymethods]
impl Value {
    #[staticmethod]
    fn from_number(
        py: Python<'_>,
        numerator: &Bound<'_, PyInt>,
        denominator: &Bound<'_, PyInt>,
    ) -> PyResult<Self> {
        let (above, below) = (integers::from_python(numerator)?, integers::from_python(denominator)?);
        let is_brief = below.as_limbs().len() <= BRIEF_LIMBS;
        run_unless_brief(py, is_brief, move || Ok(Self::of_number(&integers::quotient(above, below)?)))
    }

    #[staticmethod]
    fn from_variable(generator: &str) -> Result<Self> {
        Self::new(Untyped::variable(rings::named(generator)?))
    }

    #[staticmethod]
    fn from_generator(name: &str, ratio: Option<Self>) -> Result<Self> {
        let ring = rings::named(name)?;
        let ratio = ratio.map(|ratio| (*ratio).clone().in_ring(ring)).transpose()?;
        Self::new(
            calculator::Value::generator(Action::Of(ring), ratio.as_ref(), "write `Q(2)`")?.finish(ring)?,
        )
    }

    #[staticmethod]
    fn from_parameter(name: &str) -> Result<Self> {
        Self::new(Untyped::parameter(Ring::Derivative, name)?)
    }

    fn terms<'py>(&self, py: Python<'py>) -> PyResult<Vec<Term<'py>>> {
        let operator = self.clone();
        let term = |Summand { order, degree, powers, value }| {
            py.check_signals()?;
            Ok((order, degree, powers, integers::to_pair(py, &value)?))
        };
        run_unless_brief(py, self.is_small(), move || Ok(operator.summands()))?
            .into_iter()
            .map(term)
            .collect()
    }

    fn as_number<'py>(&self, py: Python<'py>) -> PyResult<Option<Pair<'py>>> {
        self.as_constant().map(|number| integers::to_pair(py, &number)).transpose()
    }

    fn generator(&self) -> &'static str {
        self.ring().generator()
    }

    fn ratio(&self) -> Result<Option<Self>> {
        self.0.ratio().map(Self::new).transpose()
    }

    fn order(&self) -> Option<usize> {
        self.0.order()
    }

    fn degree(&self) -> Result<Option<usize>> {
        Ok(self.0.degree()?)
    }

    fn parameters(&self) -> Vec<String> {
        self.0.parameters()
    }

    fn size(&self) -> u64 {
        self.0.size()
    }

    fn add(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.joined(py, other, true, Untyped::plus)
    }

    fn subtract(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.joined(py, other, true, Untyped::minus)
    }

    fn multiply(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.joined(py, other, true, |left, right| left.times(right, Product::default()))
    }

    fn multiply_with(&self, py: Python<'_>, other: Self, algorithm: &str) -> PyResult<Self> {
        let algorithm = match algorithm {
            "auto" => Algorithm::Auto,
            "naive" => Algorithm::Naive,
            "takayama" => Algorithm::Takayama,
            "square" => Algorithm::Square,
            "hermite" => Algorithm::Hermite,
            "reflection" => Algorithm::Reflection,
            _ => return Err(unknown("algorithm", algorithm)),
        };
        self.joined(py, other, false, move |left, right| left.times(right, algorithm.into()))
    }

    fn power(&self, py: Python<'_>, exponent: u32) -> PyResult<Self> {
        let is_brief = exponent <= BRIEF_EXPONENT
            && self.size() <= BRIEF_BASE_BYTES
            && self.is_small()
            && !(self.has_generator() && self.has_variable());
        self.mapped(py, is_brief, move |base| base.pow(exponent, Product::default()))
    }

    fn set(&self, py: Python<'_>, name: String, number: Self) -> PyResult<Self> {
        self.mapped(py, false, move |operator| operator.set(&name, &number.number()?))
    }

    fn evaluate(&self, py: Python<'_>, point: Self) -> PyResult<Self> {
        let is_brief = self.is_small() && point.size() <= BRIEF_BASE_BYTES;
        self.mapped(py, is_brief, move |function| function.evaluate(&point.number()?))
    }

    fn unary(&self, py: Python<'_>, name: &str) -> PyResult<Self> {
        let method: fn(&Untyped) -> _ = match name {
            "negated" => |operator| Ok(operator.negated()),
            "reciprocal" => Untyped::reciprocal,
            "denominator" => |operator| Ok(operator.denominator()),
            "clear_denominators" => |operator| Ok(operator.clear_denominators()),
            "leading_coefficient" => Untyped::leading_coefficient,
            "monic" => Untyped::monic,
            "primitive_part" => Untyped::primitive_part,
            "adjoint" => Untyped::adjoint,
            "transpose" => Untyped::transpose,
            "reflect" => Untyped::reflect,
            "reflect_inverse" => Untyped::reflect_inverse,
            "to_derivative" => Untyped::to_derivative,
            "to_euler" => Untyped::to_euler,
            "to_recurrence" => Untyped::to_recurrence,
            "to_differential" => Untyped::to_differential,
            _ => return Err(unknown("operation", name)),
        };
        let is_linear = matches!(name, "negated" | "reciprocal" | "denominator" | "leading_coefficient");
        self.mapped(py, is_linear && self.is_small(), method)
    }

    fn binary(&self, py: Python<'_>, name: &str, other: Self) -> PyResult<Self> {
        let method: fn(&Untyped, &Untyped) -> _ = match name {
            "commutator" => |left, right| left.commutator(right, Product::default()),
            "quo" => Untyped::quo,
            "rem" => Untyped::rem,
            "left_quo" => Untyped::left_quo,
            "left_rem" => Untyped::left_rem,
            "gcrd" => Untyped::gcrd,
            "lclm" => Untyped::lclm,
            "gcld" => Untyped::gcld,
            "lcrm" => Untyped::lcrm,
            "symmetric_product" => Untyped::symmetric_product,
            "compose" => Untyped::compose,
            "apply" => Untyped::apply,
            _ => return Err(unknown("operation", name)),
        };
        self.joined(py, other, false, method)
    }

    fn counted(&self, py: Python<'_>, name: &str, count: u32) -> PyResult<Self> {
        let method: fn(&Untyped, u32) -> _ = match name {
            "coefficient" => |operator, order| operator.coefficient(order as usize),
            "symmetric_power" => Untyped::symmetric_power,
            "exterior_power" => Untyped::exterior_power,
            _ => return Err(unknown("operation", name)),
        };
        self.mapped(py, name == "coefficient" && self.is_small(), move |operator| method(operator, count))
    }

    fn div_rem(&self, py: Python<'_>, divisor: Self) -> PyResult<Vec<Self>> {
        let dividend = self.clone();
        run(py, move || Self::all(rings::aligned(&dividend, &divisor)?.div_rem(&divisor)?.into()))
    }

    fn export(&self, py: Python<'_>, format: &str, names: Renaming, declare: bool) -> PyResult<String> {
        let (operator, format, names) = (self.clone(), format_named(format)?, names_in(self.ring(), names)?);
        let prefixes = Prefixes { ratio: true, parameters: declare };
        run_unless_brief(py, self.is_small(), move || Ok(export(&operator, format, Some(&names), prefixes)?))
    }
}
