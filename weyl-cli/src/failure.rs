//! Errors, as the user sees them.

use std::fmt;
use std::io::{self, IsTerminal};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use weyl_core::ErrorKind;
use weyl_core::calculator::line_and_column;
use weyl_core::rug::Rational;
use weyl_syntax::{Span, SyntaxError};

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

/// How many bytes of a long line are shown on each side of the place, and of the place itself.
const CONTEXT: usize = 40;

#[derive(Debug)]
pub(crate) struct Failure {
    message: String,
    span: Option<Range<usize>>,
    excerpt: Option<Box<Excerpt>>,
}

/// The part of a line around the place of an error.
#[derive(Debug)]
struct Excerpt {
    line: usize,
    text: String,
    place: Range<usize>,
}

impl Failure {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), span: None, excerpt: None }
    }

    /// Blames `span`, unless a narrower place is blamed already.
    pub(crate) fn at(mut self, span: Span) -> Self {
        self.span.get_or_insert(span.range());
        self
    }

    /// A division by zero may be the fault of a parameter's value, so its message lists those.
    pub(crate) fn with_values(mut self, values: &[(String, Rational)]) -> Self {
        let listed: Vec<_> = values.iter().map(|(name, value)| format!("`{name}` = {value}")).collect();
        if self.message.ends_with("division by zero") && !listed.is_empty() {
            self.message += &format!(": this denominator vanishes for {}", listed.join(", "));
        }
        self
    }

    /// Takes the excerpt from the text that the span counts in, which is the file `path` if it has one.
    pub(crate) fn within(mut self, path: Option<&str>, text: &str) -> Self {
        let mut origin = path.map(str::to_owned);
        if let Some(span) = self.span.take().filter(|_| !text.is_empty()) {
            let line_start = text[..span.start].rfind(['\n', '\r']).map_or(0, |index| index + 1);
            let line_end =
                text[span.start..].find(['\n', '\r']).map_or(text.len(), |index| span.start + index);
            let (line, column) = line_and_column(text, span.start);
            origin = origin.map(|path| format!("{path}, line {line}, column {column}"));
            self.excerpt = Some(
                Excerpt::new(
                    line,
                    &text[line_start..line_end],
                    span.start - line_start..span.end.min(line_end) - line_start,
                )
                .into(),
            );
        }
        Self {
            message: origin
                .map_or_else(|| self.message.clone(), |origin| format!("{origin}: {}", self.message)),
            ..self
        }
    }
}

impl Excerpt {
    fn new(number: usize, line: &str, place: Range<usize>) -> Self {
        let place = place.start..line.floor_char_boundary(place.end.min(place.start + CONTEXT));
        let shown = line.floor_char_boundary(place.start.saturating_sub(CONTEXT))
            ..line.ceil_char_boundary(place.end + CONTEXT);
        let [before, after] =
            [shown.start > 0, shown.end < line.len()].map(|is_cut| if is_cut { "..." } else { "" });
        let moved = |index: usize| index - shown.start + before.len();
        Self {
            line: number,
            place: moved(place.start)..moved(place.end),
            text: [before, &line[shown.clone()], after].concat(),
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let snippet = self.excerpt.as_deref().map(|Excerpt { line, text, place }| {
            Snippet::source(text).line_start(*line).annotation(AnnotationKind::Primary.span(place.clone()))
        });
        let in_colour =
            io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let renderer = if in_colour { Renderer::styled() } else { Renderer::plain() };
        f.write_str(&renderer.render(&[Level::ERROR.primary_title(&self.message).elements(snippet)]))
    }
}

impl From<weyl_core::Error> for Failure {
    fn from(error: weyl_core::Error) -> Self {
        let is_adjustable =
            error.kind() == ErrorKind::Limit && error.message().contains("past the size limit");
        let remedy = if is_adjustable { ", which `--size-limit` raises" } else { "" };
        Self { span: error.span(), ..Self::new(format!("{}{remedy}", error.message())) }
    }
}

impl From<SyntaxError> for Failure {
    fn from(error: SyntaxError) -> Self {
        Self::new(error.message).at(error.span)
    }
}
