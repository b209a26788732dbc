//! FriCAS, in which the type of a generator says what it differentiates.

use super::{Directive, Grammar, NO_RULES, OUR_GRAMMAR, System};
use crate::error::Result;
use crate::names::Action;
use crate::reading::clean::{Edit, Place};
use crate::reading::cursor::Cursor;
use crate::reading::scope::{Algebra, Scope, Structure, not_understood, other_rule, wrong_characteristic};
use crate::reading::stars::Stars;

pub(super) static FRICAS: System = System {
    name: "FriCAS",
    shows_in: |survey| {
        survey.opens_with(&["(0) ->", ")clear", ")set", "Type: "])
            || survey.mentions(&["LODO", "LinearOrdinaryDiff"])
    },
    line_comment: "--",
    block_comments: &[],
    operations: &["%"],
    edit: |place| Ok(edit(place)),
    grammar: Grammar { stars: Some(Stars::Power), calls: true, lines_end_statements: true, ..OUR_GRAMMAR },
    directive,
    ..NO_RULES
};

/// Stands for the `:` before a type, which elsewhere ends a statement.
const HAS_TYPE: &str = "∈";

const POLYNOMIALS: [&str; 2] = ["UP", "UnivariatePolynomial"];
const FINITE_FIELDS: [&str; 6] = ["PF", "PrimeField", "FF", "FiniteField", "ZMOD", "IntegerMod"];
/// The words of a type over Q.
const RATIONAL_TYPES: [&str; 8] =
    ["FRAC", "Fraction", "INT", "Integer", "EXPR", "Expression", "POLY", "Polynomial"];

fn edit(place: Place<'_>) -> Option<Edit> {
    if ["Type: ", ")clear", ")set"].iter().any(|start| place.after_prompt(start).is_some()) {
        return Some(place.drop_line());
    }
    let colon = place.rest.strip_prefix(':').filter(|after| !after.starts_with('='));
    let joined = place.rest.strip_prefix("_\n").or(place.rest.strip_prefix("_\r\n"));
    place
        .prompt(&["(0) ->", "(0)  "])
        .or_else(|| colon.map(|after| place.up_to(after, HAS_TYPE)))
        .or_else(|| joined.map(|after| place.up_to(after, "")))
}

fn is_operator_type(name: &str) -> bool {
    name.starts_with("LODO") || name.starts_with("LinearOrdinaryDifferentialOperator")
}

fn directive(statement: Cursor<'_>) -> Option<Directive> {
    let is_type = |(name, _): (&str, _)| is_operator_type(name) || POLYNOMIALS.contains(&name);
    let (target, _) = statement.split_once(":=").or_else(|| statement.split_once(HAS_TYPE))?;
    (target.split_once(HAS_TYPE).is_some() || statement.names().any(is_type))
        .then_some(Directive::Declares(declare))
}

/// `R := FRAC UP(x, INT)`, `x : R := 'x` or `Dx : LODO1 R := D()`
fn declare<'a>(statement: Cursor<'a>, scope: &mut Scope<'a>) -> Result<()> {
    let unclear = || not_understood(statement);
    let (target, value) = statement.split_once(":=").ok_or_else(unclear)?;
    let (name, written_type) = target.split_once(HAS_TYPE).unwrap_or((target, value));
    let name = name.whole(Cursor::name).ok_or_else(unclear)?;
    let structure = structure(written_type, scope)?;
    match (target.len() > 1, structure, value.spelling().trim_start_matches('\'')) {
        (false, structure, _) => _ = scope.structures.insert(name, structure),
        (true, Structure::Polynomials(own), value) if own == [name] && value == name => {}
        (true, Structure::Operators(algebras), "D()") => {
            scope.add(&[Algebra { generator: name.to_owned(), ..algebras[0].clone() }]);
        }
        _ => return Err(unclear()),
    }
    Ok(())
}

/// The ring of a type. Its words alone decide, since FriCAS lets a chain of them go without brackets.
fn structure<'a>(written: Cursor<'a>, scope: &Scope<'a>) -> Result<Structure<'a>> {
    let (mut rest, mut variable, mut action) = (written, None, None);
    while !rest.is_empty() {
        if let Some((name, own)) = rest.attempt(derivation) {
            (variable, action) = (Some(name), Some(own.ok_or_else(|| other_rule(written))?));
            continue;
        }
        let Some(word) = rest.name() else {
            rest.step();
            continue;
        };
        match scope.structures.get(word) {
            Some(Structure::Polynomials(own)) => variable = own.first().copied(),
            Some(Structure::Operators(own)) => {
                (variable, action) = (Some(own[0].variable), Some(own[0].action))
            }
            None if FINITE_FIELDS.contains(&word) => return Err(wrong_characteristic(written)),
            None if is_operator_type(word) => action = Some(Action::DERIVATIVE),
            None if POLYNOMIALS.contains(&word) => {
                rest.symbols("(");
                rest.symbols("'");
                variable = rest.name();
            }
            None if RATIONAL_TYPES.contains(&word) => {}
            None => return Err(not_understood(written)),
        }
    }
    let variable = variable.ok_or_else(|| not_understood(written))?;
    Ok(match action {
        Some(action) => Structure::Operators(vec![Algebra::new(variable, "D", action)]),
        None => Structure::Polynomials(vec![variable]),
    })
}

/// `f +-> D(f, x)`: its variable, and what it is, if it is one of ours.
fn derivation<'a>(rest: &mut Cursor<'a>) -> Option<(&'a str, Option<Action>)> {
    let function = rest.name()?;
    rest.symbols("+->")?;
    let factor = rest.attempt(|rest| rest.name().filter(|_| rest.symbols("*").is_some()));
    let derivative = rest.call(&["D", "differentiate"], "(").filter(|_| { *rest }.symbols(")").is_some());
    Some(match derivative.as_deref() {
        Some([argument, variable]) if argument.text() == function => match factor {
            None => (variable.text(), Some(Action::DERIVATIVE)),
            Some(factor) => (variable.text(), (factor == variable.text()).then_some(Action::EULER)),
        },
        _ => (function, None),
    })
}
