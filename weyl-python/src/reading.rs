//! The strict grammar and the tolerant reader.

use pyo3::prelude::*;
use weyl_core::calculator::FirstTerms;
use weyl_core::{
    AnyOperator, Document, Entry, RationalDilationOperator, RationalEulerOperator, RationalOperator,
    RationalShiftOperator, Reader, TermList,
};
use weyl_syntax::{Kind, Lexer, Ring, split_parameters, split_prefix};

use crate::errors::Result;
use crate::rings::ring_of_constant;
use crate::sequences::Initial;
use crate::value::Value;
use crate::worker::run;

/// The ring that the prefix names, or else the first name that stands in only one.
fn ring_of(text: &str) -> Ring {
    let mut tokens = Lexer::new(text);
    // A malformed start is left for the parser to report.
    let declared = split_parameters(&mut tokens).unwrap_or_default();
    if let Ok(Some(prefix)) = split_prefix(&mut tokens) {
        return prefix.ring.value;
    }
    let mut names = tokens.filter_map(|token| match token.value {
        Kind::Name(name) if declared.iter().all(|parameter| parameter.value != name) => Some(name),
        _ => None,
    });
    let generated = names.clone().find_map(Ring::generated_by);
    let implied = generated.or_else(|| names.find_map(Ring::implied_by));
    implied.unwrap_or_else(|| ring_of_constant(declared.iter().map(|parameter| parameter.value)))
}

#[pyfunction]
pub(crate) fn parse(py: Python<'_>, text: String) -> PyResult<Value> {
    run(py, move || {
        Value::new(match ring_of(&text) {
            Ring::Derivative => AnyOperator::from(text.parse::<RationalOperator>()?),
            Ring::Euler => text.parse::<RationalEulerOperator>()?.into(),
            Ring::Shift => text.parse::<RationalShiftOperator>()?.into(),
            Ring::Dilation => text.parse::<RationalDilationOperator>()?.into(),
        })
    })
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Options {
    label: Option<String>,
    params: Vec<String>,
    set: Vec<(String, Value)>,
    commutative: Option<bool>,
    variable: Option<String>,
    derivative: Option<String>,
    euler: Option<String>,
    shift: Option<String>,
}

impl Options {
    fn reader(&self) -> Result<Reader> {
        let mut reader = match self.commutative {
            None => Reader::new(),
            Some(true) => Reader::new().commutative(),
            Some(false) => Reader::new().noncommutative(),
        };
        for (name, value) in &self.set {
            reader = reader.set(name, value.number()?);
        }
        reader = self.label.as_deref().into_iter().fold(reader, Reader::label);
        reader = self.variable.as_deref().into_iter().fold(reader, Reader::variable);
        reader = self.derivative.as_deref().into_iter().fold(reader, Reader::derivative);
        reader = self.euler.as_deref().into_iter().fold(reader, Reader::euler);
        reader = self.shift.as_deref().into_iter().fold(reader, Reader::shift);
        Ok(reader.params(&self.params))
    }
}

/// What the initial values of an entry define, or why they define nothing.
#[derive(IntoPyObject)]
enum Problem {
    Posed(Value, Initial),
    Refused(String),
}

#[derive(IntoPyObject)]
pub(crate) struct Found(Value, Option<String>, Problem);

fn found(entry: Entry) -> Result<Found> {
    let problem = match entry.initial_value_problem() {
        Ok((operator, FirstTerms { start, values })) => Problem::Posed(
            Value::new(operator)?,
            (Value::all(values)?, start.first_index, start.first_equation),
        ),
        Err(error) => Problem::Refused(error.message().to_owned()),
    };
    Ok(Found(Value::new(entry.operator)?, entry.label, problem))
}

#[pyfunction]
pub(crate) fn read(py: Python<'_>, contents: &[u8], options: Options) -> PyResult<(Vec<Found>, Vec<String>)> {
    let contents = contents.to_vec();
    run(py, move || {
        let Document { entries, skipped, .. } = options.reader()?.read(&Reader::decode(&contents))?;
        Ok((entries.into_iter().map(found).collect::<Result<_>>()?, skipped))
    })
}

#[pyfunction]
pub(crate) fn read_terms(py: Python<'_>, contents: &[u8]) -> PyResult<(Vec<Value>, i32, Vec<String>)> {
    let contents = contents.to_vec();
    run(py, move || {
        let TermList { first_index, terms, skipped, .. } = Reader::read_terms(&Reader::decode(&contents))?;
        Ok((terms.iter().map(Value::of_number).collect(), first_index, skipped))
    })
}
