//! Maple: `diff`, the functional `D`, and the domain of DEtools.

use weyl_syntax::Kind;

use super::{Directive, Grammar, NO_RULES, OUR_GRAMMAR, System, Wrapped, assigned, only_calls};
use crate::error::Result;
use crate::names::Action;
use crate::reading::cursor::Cursor;
use crate::reading::notation::{Part, bracketed};
use crate::reading::recurrence::has_terms;
use crate::reading::scope::{Algebra, Scope, Structure, not_understood, wrong_characteristic};
use crate::reading::stars::Stars;

pub(super) static MAPLE: System = System {
    name: "Maple",
    shows_in: |survey| {
        survey.calls(&["diff(", "Diff(", "with(", "dsolve("])
            || survey.has_pair(&["@@"])
            || survey.opens_with(&["restart", "_Envdiffopdomain"])
    },
    operations: &["%"],
    grammar: Grammar { stars: Some(Stars::Power), calls: true, ..OUR_GRAMMAR },
    notations: &[differentiation, functional_derivative],
    directive,
    wrapped,
    ..NO_RULES
};

/// `diff(f, x$2)`, and its kin in other systems: `Derivative(f, (x, 2))`, `f.diff(x, 2)` and `D[f, {x, 2}]`.
fn differentiation<'a>(rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
    let is_method = rest.symbols(".").is_some();
    let mut arguments =
        rest.call(&["diff", "Diff", "derivative", "Derivative"], "(").or_else(|| rest.call(&["D"], "["))?;
    let mut parts = if is_method { Vec::new() } else { bracketed(arguments.remove(0)) };
    let mut arguments = arguments.into_iter().peekable();
    arguments.peek().filter(|first| !first.is_empty())?;
    while let Some(argument) = arguments.next() {
        let listed = argument.whole(|list| list.group("([{")).map_or(vec![argument], |list| list.split(","));
        let is_pair = argument.peek() != Some(Kind::Symbol('['));
        match listed[..] {
            [variable, order] if is_pair => parts.extend(repeated(variable, order)?),
            [variable] if arguments.peek().is_some_and(|next| { *next }.number().is_some()) => {
                parts.extend(repeated(variable, arguments.next()?)?);
            }
            _ => {
                for element in listed {
                    parts.extend(match element.split_once("$") {
                        Some((variable, order)) => repeated(variable, order)?,
                        None => [Part::Variable(element.whole(Cursor::name)?), Part::Token(Kind::Primes(1))],
                    });
                }
            }
        }
    }
    Some(parts)
}

fn repeated<'a>(variable: Cursor<'a>, order: Cursor<'a>) -> Option<[Part<'a>; 2]> {
    Some([Part::Variable(variable.whole(Cursor::name)?), Part::Derivatives(order)])
}

/// `D(y)(x)`, `(D@@2)(y)(x)` and the same in more brackets. The argument is left in place.
fn functional_derivative<'a>(rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
    let (unknown, order) = differentiated_function(rest, 0).filter(|&(_, order)| order > 0)?;
    { *rest }.group("(").filter(|_| !matches!(unknown, "x" | "t" | "z"))?;
    Some(vec![Part::Token(Kind::Name(unknown)), Part::Token(Kind::Primes(order))])
}

/// A function's name, and how often `D` is applied to it. This is `depth` brackets into the notation.
pub(in crate::reading) fn differentiated_function<'a>(
    rest: &mut Cursor<'a>,
    depth: usize,
) -> Option<(&'a str, u32)> {
    // Nobody nests deeper, and the bound keeps a text of brackets from overflowing the stack.
    const DEEPEST: usize = 12;
    let inner = |inside: Cursor<'a>| {
        let function = |inside: &mut Cursor<'a>| differentiated_function(inside, depth + 1);
        inside
            .whole(Cursor::name)
            .map(|name| (name, 0))
            .or_else(|| (depth < DEEPEST).then(|| inside.whole(function))?)
    };
    let order = rest.attempt(power_of_d).unwrap_or(0);
    let (name, inner_order) = inner(rest.group("(")?)?;
    Some((name, inner_order.checked_add(order)?))
}

/// `D`, `(D@@2)` or `D[1, 1]`, as the number of derivatives.
fn power_of_d(rest: &mut Cursor<'_>) -> Option<u32> {
    if rest.word(&["D"]).is_some() {
        let Some(slots) = rest.group("[").map(|slots| slots.split(",")) else { return Some(1) };
        return slots.iter().all(|slot| slot.text() == "1").then_some(slots.len() as u32);
    }
    rest.group("(")?.whole(|power| {
        power.word(&["D"]).and_then(|_| power.symbols("@@")).and_then(|()| power.number()?.parse().ok())
    })
}

fn directive(statement: Cursor<'_>) -> Option<Directive> {
    let (target, value) = assigned(statement, ":=");
    if { target }.symbols("_").is_some() && target.spelling() == "_Envdiffopdomain" {
        return Some(Directive::Declares(declare_domain));
    }
    if value.whole(|value| value.call(&["diff_algebra", "shift_algebra"], "(")).is_some() {
        return Some(Directive::Declares(declare_algebra));
    }
    let is_harmless = statement.whole(|rest| rest.word(&["restart", "quit", "exit", "done"])).is_some()
        || statement.whole(|rest| rest.call(&["with", "interface", "kernelopts"], "(")).is_some()
        || statement
            .whole(|rest| rest.word(&["read"]).and_then(|_| rest.quoted().or_else(|| rest.group("("))))
            .is_some()
        || ({ statement }.word(&["save"]).is_some() && statement.last() == Some(Kind::Symbol('"')))
        || target.whole(|rest| rest.call(&["infolevel"], "[")).is_some()
        || (!target.is_empty() && only_calls(value, &["SetOreRing"]));
    is_harmless.then_some(Directive::Harmless)
}

/// `_Envdiffopdomain := [Dx, x]`
fn declare_domain<'a>(statement: Cursor<'a>, scope: &mut Scope<'a>) -> Result<()> {
    let algebra =
        pair(assigned(statement, ":=").1, Action::DERIVATIVE).ok_or_else(|| not_understood(statement))?;
    scope.add(&[algebra]);
    Ok(())
}

/// `A := diff_algebra([Dx, x])`, from the package Ore_algebra.
fn declare_algebra<'a>(statement: Cursor<'a>, scope: &mut Scope<'a>) -> Result<()> {
    let (mut target, mut value) = assigned(statement, ":=");
    let action = if value.name() == Some("diff_algebra") { Action::DERIVATIVE } else { Action::SHIFT };
    let mut algebras = Vec::new();
    for argument in value.group("(").expect("the directive is a call").split(",") {
        match argument.split_once("=").map(|(option, value)| (option.text(), value.text())) {
            Some(("characteristic", "0") | ("comm" | "polynom", _)) => {}
            Some(("characteristic", _)) => return Err(wrong_characteristic(argument)),
            _ => algebras.push(pair(argument, action).ok_or_else(|| not_understood(argument))?),
        }
    }
    scope.add(&algebras);
    scope.structures.extend(target.name().map(|name| (name, Structure::Operators(algebras))));
    Ok(())
}

/// `[Dx, x]`
fn pair(list: Cursor<'_>, action: Action) -> Option<Algebra<'_>> {
    let [generator, variable] = list.whole(|list| list.group("["))?.name_list()?[..] else { return None };
    Some(Algebra { commutative: true, ..Algebra::new(variable, generator, action) })
}

/// `dsolve(equation, y(x))` and `rsolve(equation, a(n))`, as SymPy has them too, and `DESol(equation, y(x))`.
fn wrapped(statement: Cursor<'_>) -> Option<Wrapped<'_>> {
    let arguments = statement.whole(|rest| rest.call(&["dsolve", "DESol", "rsolve", "rectoproc"], "("))?;
    let body = arguments[0];
    // A call on a label only uses an equation that stands elsewhere.
    let is_written_out =
        has_terms(body) || body.names().any(|(name, _)| matches!(name, "diff" | "Derivative" | "D"));
    let values = arguments.get(2).copied().filter(|values| values.peek() == Some(Kind::Symbol('{')));
    is_written_out.then_some(Wrapped { values, ..Wrapped::new(body, None) })
}
