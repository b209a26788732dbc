//! Where one statement ends and the next begins.

use weyl_syntax::{Kind, Span};

use super::clean::{APART, BREAK};
use super::conditions::condition;
use super::cursor::{Cursor, ends_operand, starts_operand};
use super::labels::{Label, assignment, label};
use super::systems::{self, Directive, System};
use super::vocabulary::is_keyword;
use crate::error::{Error, ErrorKind, Result};

/// A statement of a text.
#[derive(Clone, Copy)]
pub(super) enum Item<'a> {
    /// One that a system knows, and that holds no operator.
    Directive(Directive, Cursor<'a>),
    /// Any other.
    Statement(Statement<'a>),
}

/// What should be one operator or equation, not yet read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Statement<'a> {
    pub(super) label: Option<Label<'a>>,
    pub(super) body: Cursor<'a>,
    /// The statement as written, with its label.
    pub(super) span: Span,
    /// The body with its label, which may turn out to be a term, as in `a[0] = 1`.
    pub(super) written: Cursor<'a>,
    /// Where the list that it belongs to starts.
    pub(super) list_start: usize,
    /// The variable that a call around the body names.
    pub(super) variable: Option<&'a str>,
    /// It starts its line with a sign that could also continue the line above.
    pub(super) doubtful: bool,
}

pub(super) fn items<'a>(mut rest: Cursor<'a>, system: &System) -> Vec<Item<'a>> {
    let mut items = Vec::new();
    while !rest.is_empty() {
        if let Some(directive) = directive(&mut rest) {
            items.push(directive);
            continue;
        }
        let start = rest;
        // `a_0 = 1, a_n = 2 a_{n-1}` starts with a condition, and not with a label.
        let mut label = label(&mut rest).filter(|_| !starts_with_condition(start));
        rest = if label.is_some() { rest } else { start };
        // `In[1]:= L =`, but not the `2:` of `a := 2:`.
        while let Some(inner) = label.and_then(|_| assignment(&mut rest)) {
            label = Some(inner);
        }
        let label_len = start.before(rest).len();
        let (body, terminated) = take_body(&mut rest);
        let is_one = terminated && !system.grammar.lines_end_statements;
        let lines = if is_one { vec![body] } else { lines(body) };
        let whole = (lines.len() == 1).then(|| start.before(rest).span());
        for (index, body) in lines.into_iter().enumerate() {
            let doubtful = index > 0 && body.peek().is_some_and(is_sign);
            let span = whole.unwrap_or(label.map_or(body.span(), |label| label.span.to(body.span())));
            let written = if index == 0 { start.first_tokens(label_len + body.len()) } else { body };
            let statement = Statement {
                label: label.take(),
                body,
                written,
                list_start: span.start,
                span,
                variable: None,
                doubtful,
            };
            push_list(statement, system, &mut items);
        }
    }
    items
}

fn starts_with_condition(mut rest: Cursor<'_>) -> bool {
    const LONGEST_CONDITION: usize = 12;
    let start = rest;
    for _ in 0..LONGEST_CONDITION {
        if rest.item().is_none() || rest.starts_line() {
            break;
        }
        if rest.peek() == Some(Kind::Symbol(',')) {
            return condition(start.before(rest)).is_some();
        }
    }
    false
}

/// The statement up to a terminator or the end of the line, if it is one that some system knows.
fn directive<'a>(rest: &mut Cursor<'a>) -> Option<Item<'a>> {
    rest.attempt(|rest| {
        let start = *rest;
        while rest.symbols(":=").is_some() || (terminator(&mut { *rest }).is_none() && rest.item().is_some())
        {
            if rest.starts_line() {
                break;
            }
        }
        let statement = start.before(*rest);
        let terminated = terminator(rest).is_some();
        // `[1]:` numbers an entry of a list that Singular has printed.
        let is_index =
            terminated && statement.whole(|index| index.group("[")?.whole(Cursor::number)).is_some();
        let known = systems::directive(statement).or(is_index.then_some(Directive::Harmless))?;
        Some(Item::Directive(known, statement))
    })
}

fn terminator(rest: &mut Cursor<'_>) -> Option<()> {
    rest.symbols(";").or_else(|| rest.symbols(":"))
}

/// Everything up to a terminator, or up to a line that starts with a label or a command.
fn take_body<'a>(rest: &mut Cursor<'a>) -> (Cursor<'a>, bool) {
    let start = *rest;
    loop {
        let body = start.before(*rest);
        let starts_anew = || {
            body.last().is_some_and(|last| !is_sign(last))
                && (label(&mut { *rest }).is_some() || directive(&mut { *rest }).is_some() || { *rest }
                    .name()
                    .is_some_and(is_keyword))
        };
        if rest.is_empty() || (rest.starts_line() && starts_anew()) {
            return (body, false);
        }
        if terminator(rest).is_some() {
            return (body, true);
        }
        rest.item();
    }
}

fn is_sign(kind: Kind<'_>) -> bool {
    matches!(kind, Kind::Symbol('+' | '-' | '*' | '/' | '^' | '='))
}

/// Cuts at each line break that no sign bridges.
fn lines(body: Cursor<'_>) -> Vec<Cursor<'_>> {
    let (mut lines, mut line) = (Vec::new(), body);
    for (item, rest) in body.neighbours().filter(|(_, rest)| rest.starts_line()) {
        let mut after = rest;
        let continues = match after.step().map(|token| token.value) {
            _ if rest.gap().contains(BREAK) => false,
            Some(Kind::Symbol('-')) => after.gap().starts_with(|c| c != APART),
            other => other.is_some_and(is_sign),
        };
        if !continues && !item.last().is_some_and(is_sign) {
            lines.push(line.before(rest));
            line = rest;
        }
    }
    lines.push(line);
    lines
}

/// Pushes the statement, or each element if it is a list.
fn push_list<'a>(statement: Statement<'a>, system: &System, items: &mut Vec<Item<'a>>) {
    let mut pending = vec![statement];
    while let Some(mut statement) = pending.pop() {
        let written = statement.body;
        // The full stop or comma after a displayed formula.
        if let Some(Kind::Symbol('.' | ',')) = written.last() {
            statement.body = written.first_tokens(written.len() - 1);
        }
        // A string of a program, or a quoted cell of a table. One without a name is a stray label.
        let quoted = statement.body.whole(Cursor::quoted).filter(|inside| inside.names().next().is_some());
        statement.written = statement.written.first_tokens(
            statement.written.len() - (written.len() - statement.body.len()).min(statement.written.len()),
        );
        statement.body = quoted.unwrap_or(statement.body);
        if let Some(wrapped) = systems::wrapped(statement.body) {
            let parts = wrapped.values.into_iter().chain([wrapped.body]);
            pending.extend(parts.map(|body| Statement {
                body,
                written: body,
                variable: wrapped.variable,
                ..statement
            }));
        } else if let Some(elements) = list(statement.body, system) {
            pending.extend(
                elements
                    .into_iter()
                    .enumerate()
                    .rev()
                    .filter(|(_, element)| !element.is_empty() && element.text() != "ogf")
                    .map(|(index, mut body)| {
                        let (written, span, label) =
                            (body, body.span(), label(&mut body).or(statement.label));
                        Statement {
                            label,
                            body,
                            written,
                            span,
                            doubtful: statement.doubtful && index == 0,
                            ..statement
                        }
                    }),
            );
        } else if !statement.body.is_empty() || statement.label.is_some() {
            items.push(Item::Statement(statement));
        }
    }
}

/// The elements of `[A, B]`, `{A, B}` or `ideal(A, B)`, or an equation and its conditions.
fn list<'a>(body: Cursor<'a>, system: &System) -> Option<Vec<Cursor<'a>>> {
    let bare = || Some(body.split(",")).filter(|elements| elements.len() > 1);
    body.whole(|body| Some(body.group("[{")?.split(",")))
        .or_else(|| body.whole(|body| body.call(&["ideal"], "(")))
        .or_else(|| {
            bare().filter(|elements| {
                system.grammar.bare_lists || elements.iter().any(|&element| condition(element).is_some())
            })
        })
}

impl Statement<'_> {
    /// Refuses what would pass for a product, though it is probably a mistake in the layout.
    pub(super) fn check_layout(&self) -> Result<()> {
        if self.body.is_empty() {
            return Err(Error::syntax(self.span, "expected an operator after this"));
        }
        for (item, rest) in self.body.neighbours() {
            if item.peek() == Some(Kind::Symbol(',')) {
                let message = "a comma stands outside brackets: write a decimal as `0.5`, a list as `[A, B]`, \
                               or a row of a table as `'label', A` with no other column. A table with more \
                               columns needs a header that calls one of them `operator`";
                return Err(Error::syntax(item.span(), message));
            }
            if item.last().is_some_and(ends_operand) && rest.peek().is_some_and(starts_operand) {
                self.check_gap(item, rest)?;
            }
        }
        Ok(())
    }

    /// Checks the white space between two factors: `item`, and the start of `rest`.
    fn check_gap(&self, item: Cursor<'_>, mut rest: Cursor<'_>) -> Result<()> {
        let (gap, starts_line) = (rest.gap(), rest.starts_line());
        let next = rest.item().expect("a factor follows");
        if starts_line && (gap.contains(BREAK) || !self.multiplies_by_spaces()) {
            let message = "a sign is missing before this line: add one, or end the line above with `;`";
            return Err(Error::syntax(next.first_tokens(1).span(), message));
        }
        if !starts_line && gap.contains('\t') {
            let message = "a tab stands between two operands: write `*` for a product, or `:` after a label";
            return Err(Error::syntax(Span::new(item.span().end, next.span().start), message));
        }
        let edges =
            [(item.span().start == self.body.span().start).then_some(item), rest.is_empty().then_some(next)];
        let is_number =
            |edge: &Cursor<'_>| edge.whole(|edge| edge.group("(")?.whole(Cursor::number)).is_some();
        match edges.into_iter().flatten().find(is_number).filter(|_| gap.contains(|c| c != APART)) {
            Some(number) => Err(Error::syntax(
                number.span(),
                "this looks like the number of a formula: remove it, or write `*` for a product",
            )),
            None => Ok(()),
        }
    }

    /// Whether a space within a line stands for a product. Only then can a line break do so.
    fn multiplies_by_spaces(&self) -> bool {
        let mut rest = self.body;
        std::iter::from_fn(|| Some((rest.step()?.value, rest))).any(|(kind, rest)| {
            ends_operand(kind)
                && rest.peek().is_some_and(starts_operand)
                && !rest.gap().is_empty()
                && !rest.starts_line()
        })
    }

    /// The error for a statement that is [`doubtful`](Self::doubtful).
    pub(super) fn doubt(&self) -> Error {
        let remedy = if self.body.gap().contains(BREAK) {
            "join the two formulas, or end the first with `;`"
        } else {
            "put a space after its minus to continue, or end the line above with `;`"
        };
        let message = format!("this line could continue the one above or start a new operator: {remedy}");
        Error::new(ErrorKind::Ambiguous, message).at(self.body.first_tokens(1).span())
    }
}
