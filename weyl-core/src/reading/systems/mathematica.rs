//! Mathematica, and its package HolonomicFunctions.

use weyl_syntax::Kind;

use super::{Directive, Grammar, NO_RULES, OUR_GRAMMAR, System, Wrapped, assigned};
use crate::names::Action;
use crate::reading::GENERATOR;
use crate::reading::clean::{Edit, Place};
use crate::reading::cursor::Cursor;
use crate::reading::notation::{CLOSE, OPEN, Part, bracketed, generator, sign};
use crate::reading::recurrence::has_terms;
use crate::reading::stars::Stars;

pub(super) static MATHEMATICA: System = System {
    name: "Mathematica",
    shows_in: |survey| {
        let marks = [
            "In[",
            "Out[",
            "Der[",
            "Euler[",
            "Derivative[",
            "OrePolynomial[",
            "DSolve[",
            "Needs[",
            "RSolve[",
            "RecurrenceTable[",
            "Function[",
        ];
        survey.calls(&marks) || survey.opens_with(&["<<"])
    },
    // `#1` is an argument of a function.
    line_comment: "",
    operations: &["%", "//"],
    edit: |place| Ok(prompt(place).or_else(|| formal_symbol(place))),
    grammar: Grammar { stars: Some(Stars::Product), ..OUR_GRAMMAR },
    notations: &[derivative_of_name, applied_generator, ore_polynomial],
    directive,
    wrapped,
    ..NO_RULES
};

/// Removes `In[3]:=`, and the name of a form from `Out[3]//InputForm=`.
fn prompt(place: Place<'_>) -> Option<Edit> {
    let form = place.rest.strip_prefix("//").filter(|_| place.before.ends_with(']'));
    let after_form = form.and_then(|rest| rest.strip_prefix("InputForm").or(rest.strip_prefix("TeXForm")));
    after_form.map(|after| place.up_to(after, "")).or_else(|| place.prompt(&["In[0]:="]))
}

/// `Derivative[2][y]`. The argument is left in place.
fn derivative_of_name<'a>(rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
    let [order] = rest.call(&["Derivative"], "[")?[..] else { return None };
    let unknown = rest.group("[")?.whole(Cursor::name)?;
    Some(vec![Part::Token(Kind::Name(unknown)), Part::Derivatives(order)])
}

/// `Der[x]`, `Euler[x]`, `S[n]` and `Delta[n]`.
fn applied_generator<'a>(rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
    let action = match rest.name()? {
        "Der" => Action::DERIVATIVE,
        "Euler" => Action::EULER,
        "S" => Action::SHIFT,
        "Delta" => Action::Difference,
        _ => return None,
    };
    Some(generator(action, rest.group("[")?.whole(Cursor::name)?))
}

/// `OrePolynomial[{{coefficient, {order}}, …}, OreAlgebraObject[{Der[x]}, …], …]`
fn ore_polynomial<'a>(rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
    let arguments = rest.call(&["OrePolynomial"], "[")?;
    let read = || {
        let algebra = arguments.get(1)?.whole(|algebra| algebra.call(&["OreAlgebraObject"], "["))?;
        let mut parts = algebra[0].whole(|list| list.group("{"))?.whole(applied_generator)?;
        parts.retain(|part| !matches!(part, Part::Token(_)));
        parts.extend([OPEN, Part::Token(Kind::Number("0"))]);
        let terms = arguments[0].whole(|list| list.group("{"))?.split(",");
        for term in terms.into_iter().filter(|term| !term.is_empty()) {
            let [coefficient, order] = term.whole(|pair| pair.group("{"))?.split(",")[..] else {
                return None;
            };
            let order = Kind::Number(order.whole(|list| list.group("{"))?.whole(Cursor::number)?);
            parts.push(sign('+'));
            parts.extend(bracketed(coefficient));
            parts.extend([Part::Token(GENERATOR), sign('^'), Part::Token(order)]);
        }
        parts.push(CLOSE);
        Some(parts)
    };
    let refusal = "expected an `OrePolynomial` in one generator: `Der[x]`, `Euler[x]`, `S[n]` or `Delta[n]`";
    Some(read().unwrap_or(vec![Part::Refusal(refusal)]))
}

fn directive(statement: Cursor<'_>) -> Option<Directive> {
    // Its generators say what they are wherever they occur.
    let declares = assigned(statement, "=").1.whole(|value| value.call(&["OreAlgebra"], "["));
    let is_harmless = ({ statement }.symbols("<<").is_some() && !statement.computes())
        || statement.whole(|rest| rest.call(&["Needs", "Get", "Clear", "ClearAll"], "[")).is_some()
        || declares.is_some();
    is_harmless.then_some(Directive::Harmless)
}

/// `DSolve[equation, y[x], x]`, `RSolve[…]` and `DifferenceRoot[Function[{y, n}, equations]]`.
fn wrapped(statement: Cursor<'_>) -> Option<Wrapped<'_>> {
    let solvers = ["DSolve", "DSolveValue", "RSolve", "RSolveValue", "RecurrenceTable"];
    let (body, variable) = statement.whole(root).or_else(|| {
        let arguments = statement.whole(|rest| rest.call(&solvers, "["))?;
        Some((arguments[0], arguments.get(2).and_then(|variable| variable.whole(Cursor::name))))
    })?;
    let differentiates = |kind| matches!(kind, Kind::Symbol('\'') | Kind::Name("D" | "Derivative"));
    // A call on a label only uses an equation that stands elsewhere.
    let is_written_out = body.text().contains("==")
        && (has_terms(body) || body.tokens().any(|token| differentiates(token.value)));
    is_written_out.then_some(Wrapped::new(body, variable))
}

/// The equations and the variable of a `DifferenceRoot` or a `DifferentialRoot`.
fn root<'a>(rest: &mut Cursor<'a>) -> Option<(Cursor<'a>, Option<&'a str>)> {
    let [function] = rest.call(&["DifferenceRoot", "DifferentialRoot"], "[")?[..] else { return None };
    let [names, equations] = function.whole(|function| function.call(&["Function"], "["))?[..] else {
        return None;
    };
    // Applied to anything but a name, it is another function.
    rest.group("[").map_or(Some(""), |argument| argument.whole(Cursor::name))?;
    Some((equations, names.whole(|list| list.group("{"))?.name_list()?.get(1).copied()))
}

/// The `y` of `\[FormalY]`, which is how those two print their names.
fn formal_symbol(place: Place<'_>) -> Option<Edit> {
    let (letter, after) =
        place.rest.strip_prefix(r"\[Formal")?.split_once(']').filter(|(letter, _)| letter.len() == 1)?;
    Some(place.up_to(after, letter.to_ascii_lowercase()))
}
