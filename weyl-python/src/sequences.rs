//! The terms of sequences, and guessing from them.

use pyo3::prelude::*;
use weyl_core::calculator::{FirstTerms, Start};
use weyl_core::{AnyOperator, Guesser};

use crate::value::Value;
use crate::worker::run;

/// The terms, the index of the first, and that of the first equation if it is another.
pub(crate) type Initial = (Vec<Value>, i64, Option<i64>);

fn first_terms((values, first_index, first_equation): Initial) -> FirstTerms {
    let values = values.iter().map(|value| (**value).clone()).collect();
    FirstTerms { start: Start { first_index, first_equation }, values }
}

#[pyfunction]
pub(crate) fn sequence(
    py: Python<'_>,
    operator: Value,
    initial: Initial,
    count: usize,
) -> PyResult<Vec<Value>> {
    run(py, move || Value::all(operator.sequence(&first_terms(initial), count)?.values))
}

#[pyfunction]
pub(crate) fn nth_term(py: Python<'_>, operator: Value, initial: Initial, index: i64) -> PyResult<Value> {
    run(py, move || Value::new(operator.nth_term(&first_terms(initial), index)?))
}

#[pyfunction]
pub(crate) fn guess(
    py: Python<'_>,
    is_recurrence: bool,
    terms: Vec<Value>,
    first_index: i32,
    max_order: Option<usize>,
    max_degree: Option<usize>,
    min_evidence: Option<usize>,
) -> PyResult<(Value, usize)> {
    let guesser = Guesser::new().first_index(first_index);
    let guesser = max_order.into_iter().fold(guesser, Guesser::max_order);
    let guesser = max_degree.into_iter().fold(guesser, Guesser::max_degree);
    let guesser = min_evidence.into_iter().fold(guesser, Guesser::min_evidence);
    run(py, move || {
        let numbers = terms.iter().map(|term| term.number()).collect::<Result<Vec<_>, _>>()?;
        let (operator, evidence) = if is_recurrence {
            guesser.recurrence(numbers).map(|guess| (AnyOperator::from(guess.operator), guess.evidence))?
        } else {
            guesser.differential(numbers).map(|guess| (guess.operator.into(), guess.evidence))?
        };
        Ok((Value::new(operator)?, evidence))
    })
}
