//! What Sage and SymPy have from Python: prompts, docstrings, imports and the meaning of signs.

use weyl_syntax::Kind;

use super::{Grammar, NO_RULES, OUR_GRAMMAR, System, assigned};
use crate::error::{Error, ErrorKind, Result};
use crate::reading::clean::{Edit, Place};
use crate::reading::comments;
use crate::reading::cursor::Cursor;
use crate::reading::stars::Stars;
use crate::reading::survey::Survey;

pub(super) const PYTHON: System = System {
    block_comments: &[],
    operations: &["%", "//", "--"],
    edit,
    grammar: Grammar {
        stars: Some(Stars::Power),
        calls: true,
        double_minus: true,
        lines_end_statements: true,
        ..OUR_GRAMMAR
    },
    ..NO_RULES
};

pub(super) fn shows_in(survey: &Survey<'_>) -> bool {
    survey.opens_with(&[">>> ", "In [0]:", "Out[0]:", "\"\"\"", "r\"\"\"", "'''", "r'''"])
        || survey.declares(&["from"], "import")
        || survey.declares(&["import"], "as ")
        || survey.declares(&["def"], "(")
        || survey.declares(&["for"], "in ")
}

fn edit(place: Place<'_>) -> Result<Option<Edit>> {
    let continuation = || ["....:", "...:", "... "].iter().find_map(|prompt| place.after_prompt(prompt));
    if let Some(after) = continuation() {
        return Ok(Some(place.up_to(after, " ")));
    }
    // A continuation belongs to the statement above, so the line break before it must not end that.
    let next_line = place.rest.strip_prefix("\r\n").or(place.rest.strip_prefix(['\n', '\r']));
    if let Some(line) = next_line.filter(|line| {
        ["....:", "...:", "... "].iter().any(|prompt| line.trim_start_matches(' ').starts_with(prompt))
    }) {
        return Ok(Some(place.up_to(line, " ")));
    }
    let prompt = place.prompt(&["sage:", ">>>", "In [0]:", "Out[0]:"]);
    Ok(docstring(place)?.or(prompt).or_else(|| comments::string(place, "'")))
}

/// A string in triple quotes that starts its line, which Python does not evaluate.
fn docstring(place: Place<'_>) -> Result<Option<Edit>> {
    let Some(line) = place.line_start().map(|line| line.strip_prefix('r').unwrap_or(line)) else {
        return Ok(None);
    };
    let Some(quotes) = ["\"\"\"", "'''"].into_iter().find(|quotes| line.starts_with(quotes)) else {
        return Ok(None);
    };
    let never_closed =
        || place.blame(place.line().len(), Error::new(ErrorKind::Syntax, "this string is never closed"));
    let (_, after) = line[3..].split_once(quotes).ok_or_else(never_closed)?;
    Ok(Some(place.up_to(after, "\n")))
}

/// `import sympy as sp` or `from ore_algebra import *`.
pub(super) fn is_import(statement: Cursor<'_>) -> bool {
    let is_plain =
        |kind: Kind<'_>| matches!(kind, Kind::Name(_) | Kind::Symbol('.' | ',' | '*' | '(' | ')' | '_'));
    let imports = match statement.peek() {
        Some(Kind::Name("import")) => statement.len() > 1 && !statement.computes(),
        Some(Kind::Name("from")) => statement.names().any(|(name, _)| name == "import"),
        _ => false,
    };
    imports && statement.tokens().all(|token| is_plain(token.value))
}

/// Whether the statement is a call of one of `functions`, whose result it may assign to names. The
/// function may be taken from a module, and its result may be applied, as in `sp.Function('y')(x)`.
pub(super) fn is_call_of(statement: Cursor<'_>, functions: &[&str]) -> bool {
    let (target, value) = assigned(statement, "=");
    let call = value.whole(|value| {
        value.attempt(|value| value.name().and_then(|_| value.symbols(".")));
        value.call(functions, "(").inspect(|_| _ = value.group("("))
    });
    call.is_some() && !target.computes()
}
