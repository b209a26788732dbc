//! Macaulay2, with its package Dmodules.

use weyl_syntax::{Kind, Span};

use super::{Directive, Grammar, NO_RULES, OUR_GRAMMAR, System, assigned};
use crate::error::Result;
use crate::names::Action;
use crate::reading::clean::{Edit, Place, clean};
use crate::reading::cursor::Cursor;
use crate::reading::scope::{Algebra, Scope, Structure, not_understood, wrong_characteristic};

pub(super) static MACAULAY2: System = System {
    name: "Macaulay2",
    shows_in: |survey| {
        survey.opens_with(&["i0 :", "o0 = ", "o0 : ", "needsPackage", "loadPackage"])
            || survey.calls(&["makeWA(", "makeWeylAlgebra("])
            || (survey.has_pair(&["=>"]) && survey.calls(&["QQ["]))
    },
    line_comment: "--",
    block_comments: &[["-*", "*-"]],
    operations: &["%", "//"],
    edit: |place| Ok(wrapped_output(place)?.or_else(|| edit(place))),
    grammar: Grammar { powers_group_left: true, calls: true, lines_end_statements: true, ..OUR_GRAMMAR },
    directive,
    ..NO_RULES
};

/// Removes prompts, the lines that give the type of an output, and the dollars around the output of `tex`.
fn edit(place: Place<'_>) -> Option<Edit> {
    let dollar = || place.rest.strip_prefix('$').map(|after| place.up_to(after, " "));
    place.after_prompt("o0 : ").map(|_| place.drop_line()).or_else(|| place.prompt(&["i0 :"])).or_else(dollar)
}

/// Joins the lines of an output, which Macaulay2 indents and cuts anywhere. The cut can fall inside a LaTeX
/// command or before its argument, so the output is cleaned only once it is whole.
fn wrapped_output(place: Place<'_>) -> Result<Option<Edit>> {
    let Some(value) = place.after_prompt("o0 = ") else { return Ok(None) };
    let label = &place.rest[..place.rest.len() - value.len()];
    let indentation = " ".repeat(label.trim_start().len());
    let (mut lines, mut after) = (vec![place.line()], &place.rest[place.line().len()..]);
    while let Some(rest) = after
        .strip_prefix("\r\n")
        .or(after.strip_prefix('\n'))
        .and_then(|line| line.strip_prefix(&indentation))
    {
        let line = Place { rest, ..place }.line();
        lines.push(line);
        after = &rest[line.len()..];
    }
    if lines.len() == 1 {
        return Ok(None);
    }
    let joined = lines.concat();
    let whole = Span::new(place.passed.len(), place.passed.len() + place.rest.len() - after.len());
    let cleaned =
        clean(&joined, &MACAULAY2, place.survey, place.reader).map_err(|error| error.map_span(|_| whole))?;
    Ok(Some(place.up_to(after, cleaned.text)))
}

fn directive(statement: Cursor<'_>) -> Option<Directive> {
    let mut rest = statement;
    if rest.word(&["needsPackage", "loadPackage", "needs", "load"]).is_some() {
        return rest.whole(|rest| rest.quoted().or_else(|| rest.group("("))).map(|_| Directive::Harmless);
    }
    // The answer to `needsPackage`.
    if assigned(statement, "=").1.whole(|value| value.word(&["Dmodules", "WeylAlgebras"])).is_some() {
        return Some(Directive::Harmless);
    }
    if statement.whole(|rest| rest.word(&["use"]).and_then(|_| rest.name())).is_some() {
        return Some(Directive::Declares(use_ring));
    }
    let value = assigned(statement, "=").1;
    let mut names = value.names().map(|(name, _)| name);
    let is_finite = { value }.word(&["ZZ"]).is_some()
        && value.split_once("/").is_some()
        && value.last() == Some(Kind::Symbol(']'));
    let declares = is_finite
        || names.any(|name| matches!(name, "WeylAlgebra" | "makeWA" | "makeWeylAlgebra" | "SkewCommutative"));
    declares.then_some(Directive::Declares(declare))
}

fn use_ring<'a>(mut statement: Cursor<'a>, scope: &mut Scope<'a>) -> Result<()> {
    statement.name();
    scope.enter_named(statement)
}

/// `W = QQ[x, dx, WeylAlgebra => {x => dx}]` or `W = makeWA(QQ[x])`
fn declare<'a>(statement: Cursor<'a>, scope: &mut Scope<'a>) -> Result<()> {
    let (target, mut value) = assigned(statement, "=");
    let unclear = || not_understood(statement);
    let algebras: Vec<Algebra<'a>> = if value.word(&["makeWA", "makeWeylAlgebra"]).is_some() {
        let base = value.whole(|base| base.group("(")).unwrap_or(value);
        let variables = match base.whole(Cursor::name).and_then(|name| scope.structures.get(name)) {
            Some(Structure::Polynomials(variables)) => variables.clone(),
            _ => monoid(base)?.name_list().ok_or_else(unclear)?,
        };
        variables
            .into_iter()
            .map(|variable| Algebra::new(variable, &format!("d{variable}"), Action::DERIVATIVE))
            .collect()
    } else {
        let mut options = monoid(value)?.split(",").into_iter().filter_map(|part| part.split_once("=>"));
        let is_skew = options.clone().any(|(option, _)| option.text() == "SkewCommutative");
        let (_, pairs) =
            options.find(|(option, _)| option.text() == "WeylAlgebra" && !is_skew).ok_or_else(unclear)?;
        let pairs = pairs.whole(|list| list.group("{")).map_or(vec![pairs], |list| list.split(","));
        pairs.into_iter().map(pair).collect::<Option<_>>().ok_or_else(unclear)?
    };
    let structure = Structure::Operators(algebras);
    scope.enter(structure.clone());
    scope.structures.extend(target.whole(Cursor::name).map(|name| (name, structure)));
    Ok(())
}

/// The inside of the square brackets in `QQ[…]`.
fn monoid(ring: Cursor<'_>) -> Result<Cursor<'_>> {
    let inside = ring.whole(|rest| rest.word(&["QQ", "ZZ"]).and_then(|_| rest.group("[")));
    let is_finite =
        ring.spelling().trim_start_matches('(').starts_with("ZZ/") || { ring }.word(&["GF"]).is_some();
    inside.ok_or_else(|| if is_finite { wrong_characteristic(ring) } else { not_understood(ring) })
}

/// `x => dx` or `{x, dx}`
fn pair(pair: Cursor<'_>) -> Option<Algebra<'_>> {
    let listed = || pair.whole(|pair| pair.group("{("))?.split_once(",");
    let (variable, generator) = pair.split_once("=>").or_else(listed)?;
    Some(Algebra::new(variable.whole(Cursor::name)?, generator.whole(Cursor::name)?, Action::DERIVATIVE))
}
