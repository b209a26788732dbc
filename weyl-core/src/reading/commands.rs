//! Commands that only use an operator, such as `L.order()` and `DFactor(L)`. They are skipped.

use std::collections::HashSet;

use weyl_syntax::Kind;

use super::Reader;
use super::cursor::Cursor;
use super::statements::Statement;
use super::title::has_operator;
use super::vocabulary::is_of_formulas;
use crate::names::is_among;

/// Functions whose result is certainly no operator, so that nothing is lost if it gets a name.
const YIELD_NO_OPERATOR: &str = "order degree to_list singularities indicial_polynomial local_basis_expansions \
                                 numerical_solution numerical_transition_matrix dsolve DSolve ratsols polysols \
                                 expsols formal_sol";

/// Whether the statement calls a function on something that the text has `defined`, and writes
/// no operator of its own.
pub(super) fn only_uses(statement: &Statement<'_>, defined: &HashSet<&str>, reader: &Reader) -> bool {
    let body = statement.body;
    let Some(function) = last_function(body, defined, reader) else { return false };
    let is_earlier_result = |kind: Kind<'_>| match kind {
        Kind::Name(name) => defined.contains(name),
        other => matches!(other, Kind::Symbol('%' | '_')),
    };
    let computes = body.tokens().any(|token| matches!(token.value, Kind::Symbol('+' | '-' | '*' | '^')));
    let is_named = statement.label.is_some_and(|label| label.assigned && !is_numbered_prompt(label.text));
    body.tokens().any(|token| is_earlier_result(token.value))
        && !(computes && has_operator(reader, body.text()))
        && (!is_named || function.ends_with("_solutions") || is_among(function, YIELD_NO_OPERATOR))
}

/// `In[3]`, `Out[3]` or Macaulay2's `o3`.
pub(super) fn is_numbered_prompt(label: &str) -> bool {
    let head = label.trim_end_matches(|c: char| c.is_ascii_digit() || "[]".contains(c));
    head != label && matches!(head, "In" | "Out" | "o")
}

/// The last name of a chain such as `print(L)`, `L.order()`, `toString L` or `L` alone.
fn last_function<'a>(mut rest: Cursor<'a>, defined: &HashSet<&str>, reader: &Reader) -> Option<&'a str> {
    let is_command = |name: &str| name.len() >= 3 && !is_of_formulas(name) && !reader.defines(name);
    let mut name = rest.name()?;
    while !defined.contains(name) {
        is_command(name).then_some(())?;
        if rest.group("([").is_some() {
            return methods(rest, name);
        }
        name = rest.name()?;
    }
    rest.group("[");
    methods(rest, name)
}

/// The last of the methods and indices that `rest` consists of, or `name` if there are none.
fn methods<'a>(mut rest: Cursor<'a>, mut name: &'a str) -> Option<&'a str> {
    while !rest.is_empty() {
        if rest.group("[").is_none() {
            name = rest.symbols(".").and_then(|()| rest.name())?;
            rest.group("(");
        }
    }
    Some(name)
}
