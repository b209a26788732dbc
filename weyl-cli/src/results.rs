//! The functions whose result is no single operator, or comes with a note.

use weyl_core::calculator::{Factors, Untyped, Value};
use weyl_core::ring::Ring;
use weyl_core::rug::Rational;
use weyl_core::{AnyOperator, Error, Guess, Guesser};

use crate::call::Call;
use crate::failure::{Failure, Result};
use crate::guard;
use crate::operand::{Operand, Spelling};
use crate::outcome::List;

pub(crate) fn integer(integer: Option<usize>, name: &str) -> Result<Operand> {
    let integer = integer.ok_or_else(|| Failure::new(format!("zero has no {name}")))?;
    Ok(Operand::new(Value::constant(integer.into()), Spelling::default()))
}

pub(crate) fn series(call: &mut Call) -> Result<Operand> {
    let operator = call.operator()?;
    let basis = operator.series(call.count()? as usize)?;
    if basis.is_empty() && !operator.parameters().is_empty() {
        call.notes.push("no power series is a solution for generic values of the parameters".to_owned());
    } else if basis.is_empty() {
        let exponents: Vec<_> = operator.exponents_at_zero()?.iter().map(ToString::to_string).collect();
        call.notes.push(match exponents.join(", ") {
            none if none.is_empty() => {
                "no power series is a solution: there is no rational exponent at 0".to_owned()
            }
            some => format!("no power series is a solution: the rational exponents at 0 are {some}"),
        });
    }
    Ok(call.list(List::Series(basis)))
}

pub(crate) fn guess<R: Ring>(
    call: &mut Call,
    method: fn(Guesser, Vec<Rational>) -> Result<Guess<R>, Error>,
) -> Result<Operand> {
    let terms = call.terms()?;
    let numbers = terms.values.iter().map(Untyped::number).collect::<Result<_, _>>()?;
    let guesser = call.settings.guesser.first_index(terms.start.first_index as i32);
    let Guess { operator, evidence, .. } = method(guesser, numbers)?;
    call.notes.push(format!(
        "this is a guess, with evidence {evidence}: so many more equations than unknowns could have failed"
    ));
    Ok(call.result(AnyOperator::from(operator).into()))
}

pub(crate) fn sequence(call: &mut Call) -> Result<Operand> {
    let (operator, first) = call.problem()?;
    Ok(Operand::terms(operator.sequence(&first, call.count()? as usize)?))
}

pub(crate) fn nth_term(call: &mut Call) -> Result<Operand> {
    let (operator, first) = call.problem()?;
    Ok(Operand::new(operator.nth_term(&first, call.index()?)?.into(), Spelling::default()))
}

pub(crate) fn local_basis(call: &mut Call) -> Result<Operand> {
    let operator = call.operator()?;
    let basis = operator.local_basis(call.count()? as usize)?;
    if let Some(order) = operator.order().filter(|&order| basis.len() < order || order == 0) {
        let (count, point) = (basis.len(), operator.at_zero()?);
        call.notes.push(format!(
            "{count} of {order} solutions have rational exponents and no exponential part, at {point}"
        ));
    }
    Ok(call.list(List::LocalSolutions(basis)))
}

pub(crate) fn basis(
    call: &mut Call,
    solve: fn(&Untyped) -> Result<Vec<Untyped>, Error>,
    kind: &str,
) -> Result<Operand> {
    let basis = solve(&call.operator()?)?;
    call.notes.extend(basis.is_empty().then(|| format!("there is no {kind} solution other than 0")));
    Ok(call.list(List::Operators(basis)))
}

pub(crate) fn singularities(call: &mut Call) -> Result<Operand> {
    let points = call.operator()?.singularities()?;
    call.notes.extend(points.is_empty().then(|| "every point is ordinary, also infinity".to_owned()));
    Ok(call.list(List::Singularities(points)))
}

pub(crate) fn factor(call: &mut Call) -> Result<Operand> {
    let operator = call.operator()?;
    if operator.has_generator() {
        guard::stop_clock();
    }
    let Factors { content, factors } = operator.factor(call.settings.effort)?;
    let mut lines = Vec::from_iter(
        Some(content)
            .filter(|content| factors.is_empty() || content.as_constant().is_none_or(|number| number != 1)),
    );
    for (factor, is_irreducible) in factors {
        if let Some(order) = factor.order().filter(|&order| order > 0) {
            let verdict = if is_irreducible {
                "is proven irreducible"
            } else {
                "is not known to be irreducible: `--effort` searches further"
            };
            call.notes.push(format!("the factor in line {}, of order {order}, {verdict}", lines.len() + 1));
        }
        lines.push(factor);
    }
    Ok(call.list(List::Operators(lines)))
}

pub(crate) fn set(call: &mut Call) -> Result<Operand> {
    let (operator, parameter) = (call.operator()?, call.operator()?);
    let name = parameter
        .parameters()
        .pop()
        .filter(|name| Untyped::parameter(parameter.ring(), name).as_ref() == Ok(&parameter));
    let name = name.ok_or_else(|| Failure::new("the second argument must be a parameter"))?;
    let result = operator.set(&name, &call.number()?)?;
    Ok(call.result(result))
}
