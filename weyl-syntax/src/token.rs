//! Tokens and their places.

use std::ops::Range;

use crate::Binary;

/// A half-open range of the input: bytes of a text, or tokens of a macro call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The first position.
    pub start: usize,
    /// The position after the last.
    pub end: usize,
}

impl Span {
    /// The span `start..end`.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The least span that covers both.
    pub fn to(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// The same positions as a range.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A value and where it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spanned<T> {
    /// The value.
    pub value: T,
    /// Its place.
    pub span: Span,
}

/// A token and its place.
pub type Token<'a> = Spanned<Kind<'a>>;

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind<'a> {
    /// Decimal digits with at most one point.
    Number(&'a str),
    /// An identifier.
    Name(&'a str),
    /// A name that takes the arguments in the parentheses after it. The lexer never decides this.
    Function(&'a str),
    /// An operand that the caller keeps, by its index.
    Splice(usize),
    /// So many derivatives of what stands before, as in `y''`. The lexer never produces this.
    Primes(u32),
    /// An operation that only another system has a sign for. The lexer never produces this.
    Infix(Binary),
    /// Any other character.
    Symbol(char),
}

impl<'a> Kind<'a> {
    /// This token at `span`.
    pub fn at(self, span: Span) -> Token<'a> {
        Spanned { value: self, span }
    }
}

/// Input that the grammar does not take.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// What is wrong, and what to write instead.
    pub message: String,
    /// The offending token.
    pub span: Span,
    /// Whether the input is well formed but past a limit.
    pub past_limit: bool,
}

impl SyntaxError {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Self { message: message.into(), span, past_limit: false }
    }
}
