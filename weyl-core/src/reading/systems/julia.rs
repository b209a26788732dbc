//! Julia, with Nemo and Oscar, in which `5//7` is a fraction.

use weyl_syntax::{Binary, Kind, Token};

use super::{Directive, Grammar, NO_RULES, OUR_GRAMMAR, System, assigned};
use crate::error::{Error, ErrorKind, Result};
use crate::reading::cursor::{Cursor, touch};
use crate::reading::scope::{not_understood, wrong_characteristic};

pub(super) static JULIA: System = System {
    name: "Julia",
    shows_in: |survey| {
        survey.opens_with(&["julia>", "using Nemo", "using Oscar", "using AbstractAlgebra"])
            || survey.calls(&["polynomial_ring("])
    },
    block_comments: &[["#=", "=#"]],
    operations: &["%", "//", "--"],
    edit: |place| Ok(place.prompt(&["julia>"])),
    rewrite,
    grammar: Grammar { lines_end_statements: true, ..OUR_GRAMMAR },
    directive,
    ..NO_RULES
};

fn rewrite(mut tokens: Vec<Token<'_>>) -> Result<Vec<Token<'_>>> {
    tokens.dedup_by(|next, slash| {
        let is_double =
            (slash.value, next.value) == (Kind::Symbol('/'), Kind::Symbol('/')) && touch(slash, next);
        if is_double {
            *slash = Kind::Infix(Binary::Over).at(slash.span.to(next.span));
        }
        is_double
    });
    let binds_tighter = |run: &&[Token<'_>]| {
        matches!(run[0].value, Kind::Symbol('/' | '^') | Kind::Infix(_))
            && matches!((run[1].value, run[2].value), (Kind::Number(_), Kind::Name(_) | Kind::Symbol('(')))
    };
    if let Some(run) = tokens.windows(3).find(binds_tighter) {
        let message = "Julia reads `1/2x` as `1/(2x)` and `x^2y` as `x^(2y)`, and paper does not: write `*` or brackets";
        return Err(Error::new(ErrorKind::Ambiguous, message).at(run[1].span.to(run[2].span)));
    }
    Ok(tokens)
}

fn directive(statement: Cursor<'_>) -> Option<Directive> {
    let mut rest = statement;
    if rest.word(&["using"]).is_some() {
        return rest
            .name_list()
            .filter(|names| names[0].starts_with(char::is_uppercase))
            .map(|_| Directive::Harmless);
    }
    let arguments = assigned(statement, "=").1.whole(|value| value.call(&["polynomial_ring"], "("))?;
    Some(match arguments[0].text() {
        "QQ" | "ZZ" => Directive::Harmless,
        field if field.starts_with("GF") => {
            Directive::Declares(|statement, _| Err(wrong_characteristic(statement)))
        }
        _ => Directive::Declares(|statement, _| Err(not_understood(statement))),
    })
}
