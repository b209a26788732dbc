//! The rules of the systems whose text we read, one to a file.
//!
//! A notation or a statement that only one system has is understood in any text. Whatever depends on
//! the author, such as the meaning of `**` or `--`, follows the one system that the text shows.

mod fricas;
mod julia;
pub(super) mod latex;
mod macaulay2;
mod magma;
mod maple;
mod mathematica;
mod oeis;
mod paper;
mod python;
mod sage;
pub(super) mod singular;
mod sympy;

use weyl_syntax::Token;

pub(super) use maple::differentiated_function;
pub(super) use oeis::has_recurrence;

use super::clean::{Edit, Place};
use super::cursor::Cursor;
use super::notation::{Notation, Part};
use super::scope::Scope;
use super::stars::Stars;
use super::survey::Survey;
use crate::error::Result;

/// A text is by the first of these that shows in it. Those with the least mistakable marks come first.
static SYSTEMS: [&System; 12] = [
    &macaulay2::MACAULAY2,
    &singular::SINGULAR,
    &fricas::FRICAS,
    &julia::JULIA,
    &magma::MAGMA,
    &sympy::SYMPY,
    &sage::SAGE,
    &mathematica::MATHEMATICA,
    &maple::MAPLE,
    &latex::LATEX,
    &oeis::OEIS,
    &paper::PAPER,
];

pub(super) struct System {
    pub(super) name: &'static str,
    /// Whether the text has a mark that only this system leaves.
    shows_in: fn(&Survey<'_>) -> bool,

    // These hold only in a text that shows the system.
    pub(super) line_comment: &'static str,
    pub(super) block_comments: &'static [[&'static str; 2]],
    /// The markers of other systems' comments that compute something here.
    pub(super) operations: &'static [&'static str],
    /// Removes prompts and whatever else is no part of a statement.
    pub(super) edit: fn(Place<'_>) -> Result<Option<Edit>>,
    own_notations: &'static [Notation],
    /// Rewrites the signs that our grammar lacks or reads otherwise.
    pub(super) rewrite: for<'a> fn(Vec<Token<'a>>) -> Result<Vec<Token<'a>>>,
    pub(super) grammar: Grammar,

    // These hold in any text.
    notations: &'static [Notation],
    /// Recognises a statement that holds no operator.
    directive: fn(Cursor<'_>) -> Option<Directive>,
    /// Recognises a call whose first argument is an operator or an equation.
    wrapped: for<'a> fn(Cursor<'a>) -> Option<Wrapped<'a>>,
}

/// Where a system's expressions differ from ours.
#[derive(Clone, Copy)]
pub(super) struct Grammar {
    /// What `**` is. If this is not known, its operands decide.
    pub(super) stars: Option<Stars>,
    /// `x^2^3` is `(x^2)^3`.
    pub(super) powers_group_left: bool,
    /// `a(b)` applies `a` to `b`, and is no product.
    pub(super) calls: bool,
    /// `a--b` is `a + b`.
    pub(super) double_minus: bool,
    /// The letters of a word such as `Dx2` commute.
    pub(super) monomials: bool,
    /// `/` drops the remainder, on integers and on polynomials.
    pub(super) truncates: bool,
    /// `a, b` is a list.
    pub(super) bare_lists: bool,
    /// A complete line is a statement, even if a `;` follows further down.
    pub(super) lines_end_statements: bool,
}

/// What each system has unless its file says otherwise.
const NO_RULES: System = System {
    name: "",
    shows_in: |_| false,
    line_comment: "#",
    block_comments: &[["(*", "*)"], ["/*", "*/"]],
    operations: &[],
    edit: |_| Ok(None),
    own_notations: &[],
    rewrite: |tokens| Ok(tokens),
    grammar: OUR_GRAMMAR,
    notations: &[],
    directive: |_| None,
    wrapped: |_| None,
};

const OUR_GRAMMAR: Grammar = Grammar {
    stars: None,
    powers_group_left: false,
    calls: false,
    double_minus: false,
    monomials: false,
    truncates: false,
    bare_lists: false,
    lines_end_statements: false,
};

/// A statement that holds no operator.
#[derive(Clone, Copy)]
pub(super) enum Directive {
    /// It changes the meaning of nothing that follows.
    Harmless,
    /// It declares a ring. The function records it, or says why that ring is not ours.
    Declares(for<'a> fn(Cursor<'a>, &mut Scope<'a>) -> Result<()>),
}

impl Directive {
    pub(super) fn apply<'a>(self, statement: Cursor<'a>, scope: &mut Scope<'a>) -> Result<()> {
        match self {
            Self::Harmless => Ok(()),
            Self::Declares(declare) => declare(statement, scope),
        }
    }
}

/// The operator or equation inside a call.
pub(super) struct Wrapped<'a> {
    pub(super) body: Cursor<'a>,
    /// The variable, if another argument names it.
    pub(super) variable: Option<&'a str>,
    /// The initial values, if another argument lists them.
    pub(super) values: Option<Cursor<'a>>,
}

impl<'a> Wrapped<'a> {
    fn new(body: Cursor<'a>, variable: Option<&'a str>) -> Self {
        Self { body, variable, values: None }
    }
}

pub(super) fn shown_by(survey: &Survey<'_>) -> &'static System {
    SYSTEMS.into_iter().find(|system| (system.shows_in)(survey)).unwrap_or(&paper::PAPER)
}

pub(super) fn directive(statement: Cursor<'_>) -> Option<Directive> {
    SYSTEMS.iter().find_map(|system| (system.directive)(statement))
}

pub(super) fn wrapped(statement: Cursor<'_>) -> Option<Wrapped<'_>> {
    SYSTEMS.iter().find_map(|system| (system.wrapped)(statement))
}

/// Moves past the notation that `rest` starts with, in a text by `shown`.
pub(super) fn notation<'a>(rest: &mut Cursor<'a>, shown: &System) -> Option<Vec<Part<'a>>> {
    // Paper comes first, so that `frac{d}{dx}` is a derivative before it is a quotient.
    let mut notations =
        shown.own_notations.iter().chain(SYSTEMS.iter().rev().flat_map(|system| system.notations));
    notations.find_map(|&notation| rest.attempt(notation))
}

/// What a statement assigns to, and the value. The first is empty if there is no assignment.
fn assigned<'a>(statement: Cursor<'a>, sign: &str) -> (Cursor<'a>, Cursor<'a>) {
    statement.split_once(sign).unwrap_or((statement.first_tokens(0), statement))
}

/// Whether the statement computes nothing, and calls one of `functions` outside brackets.
fn only_calls(statement: Cursor<'_>, functions: &[&str]) -> bool {
    let is_call = |(mut item, mut rest): (Cursor<'_>, Cursor<'_>)| {
        item.word(functions).is_some() && rest.group("([").is_some()
    };
    statement.neighbours().any(is_call) && !statement.computes()
}
