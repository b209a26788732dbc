//! What a text calls its operators.

use weyl_syntax::{Kind, Span};

use super::cursor::Cursor;
use super::vocabulary::{is_keyword, is_prose, is_usual_operand};
use super::{recurrence, systems};

/// The types that Singular puts before a new name.
const TYPES: [&str; 7] = ["poly", "number", "int", "bigint", "ideal", "list", "def"];

#[derive(Clone, Copy, Debug)]
pub(super) struct Label<'a> {
    pub(super) text: &'a str,
    pub(super) span: Span,
    /// Whether it stands before `=` or `:=`, and so could be a definition.
    pub(super) assigned: bool,
    /// Whether its line starts with spaces, as in the body of a loop or a condition.
    pub(super) is_indented: bool,
}

impl<'a> Label<'a> {
    fn new(tokens: Cursor<'a>, assigned: bool) -> Self {
        let is_indented =
            tokens.gap().rsplit_once('\n').is_some_and(|(_, margin)| margin.starts_with([' ', '\t']));
        Self { text: tokens.text(), span: tokens.span(), assigned, is_indented }
    }
}

pub(super) fn label<'a>(rest: &mut Cursor<'a>) -> Option<Label<'a>> {
    let caption = |rest: &mut Cursor<'a>| rest.attempt(quoted).or_else(|| rest.attempt(caption));
    assignment(rest).or_else(|| caption(rest).map(|tokens| Label::new(tokens, false)))
}

/// `L =`, `L[1] :=`, `_[1]=` or `poly L =`, but not the start of `y = x*y'`.
pub(super) fn assignment<'a>(rest: &mut Cursor<'a>) -> Option<Label<'a>> {
    rest.attempt(|rest| {
        rest.attempt(|rest| rest.word(&TYPES).and_then(|_| { *rest }.name()));
        let start = *rest;
        let name = identifier(rest)?;
        rest.group("[");
        let label = Label::new(start.before(*rest), true);
        let target = start.before(*rest);
        if rest.symbols(":=").is_some() {
            return (!recurrence::continues(target, *rest)).then_some(label);
        }
        rest.symbols("=").filter(|()| !matches!(rest.peek(), Some(Kind::Symbol('=' | '>'))))?;
        (!is_differentiated_in(name, *rest) && !recurrence::continues(target, *rest)).then_some(label)
    })
}

/// A name, which may start with `_` or be words with hyphens between. Returns its last word.
fn identifier<'a>(rest: &mut Cursor<'a>) -> Option<&'a str> {
    if rest.symbols("_").is_some() {
        return Some(rest.attempt(|rest| rest.gap().is_empty().then(|| rest.name())?).unwrap_or("_"));
    }
    let mut word = rest.name()?;
    let hyphenated = |rest: &mut Cursor<'a>| {
        rest.gap().is_empty().then(|| rest.symbols("-"))??;
        rest.gap().is_empty().then(|| rest.name().or_else(|| rest.number()))?
    };
    if is_prose(word) {
        while let Some(next) = rest.attempt(hyphenated) {
            word = next;
        }
    }
    Some(word)
}

/// Whether the line that `rest` starts could have a derivative of `name`.
fn is_differentiated_in(name: &str, mut rest: Cursor<'_>) -> bool {
    let (mut differentiates, mut mentions) = (false, false);
    while let Some(token) = (!rest.starts_line()).then(|| rest.step()).flatten() {
        match token.value {
            Kind::Symbol('=' | ';') => break,
            Kind::Symbol('\'') | Kind::Name("diff") => differentiates = true,
            Kind::Name(word) => mentions |= word.ends_with(name),
            _ => {}
        }
    }
    differentiates && mentions
}

/// `"name":`, or the first column of a table, as in `'1.1',`.
fn quoted<'a>(rest: &mut Cursor<'a>) -> Option<Cursor<'a>> {
    let inside = rest.quoted()?;
    if [":", "->"].into_iter().any(|sign| rest.symbols(sign).is_some()) {
        return Some(inside);
    }
    let is_column =
        rest.symbols(",").or_else(|| rest.symbols(";").filter(|()| !rest.starts_line())).is_some()
            || (rest.gap().contains('\t') && !rest.starts_line());
    let is_unquoted = { *rest }.quoted().is_none();
    // `"x*D"; "D + 1"` holds two operators, and taking the first for a label would lose it.
    let names = || inside.names().map(|(name, _)| is_usual_operand(name));
    let could_be_operator =
        names().any(|usual| usual) && (inside.computes() || (names().all(|usual| usual) && !is_unquoted));
    (is_column && !rest.is_empty() && !could_be_operator).then_some(inside)
}

/// `name:` or `1.1:`, unless that is a whole statement of Maple's.
fn caption<'a>(rest: &mut Cursor<'a>) -> Option<Cursor<'a>> {
    let start = *rest;
    let first = rest.peek()?;
    identifier(rest).or_else(|| rest.number())?;
    let caption = start.before(*rest);
    rest.symbols(":").filter(|()| !rest.is_empty())?;
    let is_caption = match first {
        Kind::Name(name) => {
            !is_usual_operand(name) && !is_keyword(name) && systems::directive(caption).is_none()
        }
        _ => !rest.starts_line(),
    };
    is_caption.then_some(caption)
}
