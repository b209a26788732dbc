//! The one error type.

use std::fmt;
use std::ops::Range;

use weyl_syntax::{Span, SyntaxError};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a text could not be read, or an operation not be carried out.
///
/// ```
/// let error = "x^2 + y".parse::<weyl::Operator>().unwrap_err();
/// assert_eq!(error.to_string(), "line 1, column 7: unknown name `y`: write this operator in `x` and `D`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    span: Option<Span>,
    line_and_column: Option<(usize, usize)>,
}

/// The kinds of [`Error`].
///
/// ```
/// let error = "x^(2^32)".parse::<weyl::Operator>().unwrap_err();
/// assert_eq!(error.kind(), weyl::ErrorKind::Limit);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A text does not spell an operator.
    Syntax,
    /// A text could mean several operators, and an option has to choose.
    Ambiguous,
    /// The input or the result is past a limit on nesting, exponents or size.
    Limit,
    /// A divisor, or the leading coefficient of a recurrence, is zero.
    DivisionByZero,
    /// The operands lie in different rings.
    RingMismatch,
    /// The operation is not defined for this argument.
    Domain,
    /// The terms support no relation.
    NotFound,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), span: None, line_and_column: None }))
    }

    pub(crate) fn syntax(span: Span, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Syntax, message).at(span)
    }

    pub(crate) fn domain(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Domain, message)
    }

    pub(crate) fn division_by_zero() -> Self {
        Self::new(ErrorKind::DivisionByZero, "division by zero")
    }

    /// Blames `span`, unless a narrower place is blamed already.
    pub(crate) fn at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    pub(crate) fn map_span(mut self, translate: impl FnOnce(Span) -> Span) -> Self {
        self.0.span = self.0.span.map(translate);
        self
    }

    /// Records the line and column of the span, which counts bytes of `text`.
    pub(crate) fn in_text(mut self, text: &str) -> Self {
        self.0.line_and_column = self.0.span.map(|span| line_and_column(text, span.start));
        self
    }

    /// What kind of error this is.
    ///
    /// ```
    /// let error = "x/0".parse::<weyl::Operator>().unwrap_err();
    /// assert_eq!(error.kind(), weyl::ErrorKind::DivisionByZero);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, without the place. The wording may improve between releases.
    ///
    /// ```
    /// assert_eq!("x/0".parse::<weyl::Operator>().unwrap_err().message(), "division by zero");
    /// ```
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The offending bytes, if the error comes from a text.
    ///
    /// ```
    /// assert_eq!("x/(1 - 1)".parse::<weyl::Operator>().unwrap_err().span(), Some(2..9));
    /// ```
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.map(Span::range)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.0.line_and_column {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}

#[doc(hidden)]
impl From<SyntaxError> for Error {
    fn from(error: SyntaxError) -> Self {
        let kind = if error.past_limit { ErrorKind::Limit } else { ErrorKind::Syntax };
        Self::new(kind, error.message).at(error.span)
    }
}

/// The line and the column of a position in `text`, counting from 1, whatever its line ends are.
pub fn line_and_column(text: &str, position: usize) -> (usize, usize) {
    const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];
    let before = &text[..position];
    let line = before.matches(LINE_ENDS).count() - before.matches("\r\n").count() + 1;
    (line, before.chars().rev().take_while(|c| !LINE_ENDS.contains(c)).count() + 1)
}

/// The panicking form of an operation, which has the message of the fallible one.
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
