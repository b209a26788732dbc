//! Removes comments, prompts and colours, joins broken lines, and spells typography in ASCII.
//!
//! A sign that could mean two things is left where it is, for `signs` to refuse.

use std::borrow::Cow;

use weyl_syntax::Span;

use super::survey::{Survey, positions_from};
use super::systems::{System, latex};
use super::{Reader, comments, typography};
use crate::error::{Error, Result};

/// Stands where a prompt or a display ends a formula. To the lexer it is white space.
pub(super) const BREAK: char = '\u{c}';

/// Keeps two words apart where the author wrote no space. To the lexer it is white space.
pub(super) const APART: char = '\u{b}';

/// A cleaned text, with the way back to the original.
pub(super) struct Cleaned<'a> {
    pub(super) text: Cow<'a, str>,
    replacements: Vec<Replacement>,
}

struct Replacement {
    cleaned: Span,
    original: Span,
}

/// So many bytes of the original, and what stands for them.
pub(super) struct Edit {
    pub(super) length: usize,
    pub(super) replacement: String,
}

/// A position in the original text, at which an edit may start.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    /// The cleaned text so far.
    pub(super) before: &'a str,
    /// The original text so far.
    pub(super) passed: &'a str,
    pub(super) rest: &'a str,
    pub(super) survey: &'a Survey<'a>,
    pub(super) reader: &'a Reader,
}

impl<'a> Place<'a> {
    /// The edit that replaces everything from here up to `after`.
    pub(super) fn up_to(self, after: &str, replacement: impl Into<String>) -> Edit {
        Edit { length: self.rest.len() - after.len(), replacement: replacement.into() }
    }

    /// The edit that drops the rest of this line.
    pub(super) fn drop_line(self) -> Edit {
        Edit { length: self.line().len(), replacement: String::new() }
    }

    /// The rest of this line.
    pub(super) fn line(self) -> &'a str {
        &self.rest[..self.rest.find(['\n', '\r']).unwrap_or(self.rest.len())]
    }

    /// The text after the indentation, if this is the start of a line.
    pub(super) fn line_start(self) -> Option<&'a str> {
        let is_start = matches!(self.passed.chars().next_back(), None | Some('\n' | '\r' | '\u{feff}'));
        is_start.then(|| self.rest.trim_start_matches([' ', '\t']))
    }

    /// The text after a prompt that starts this line. In `pattern`, `0` stands for any number.
    pub(super) fn after_prompt(self, pattern: &str) -> Option<&'a str> {
        pattern.chars().try_fold(self.line_start()?, |rest, wanted| match wanted {
            '0' => {
                let digit = |c: char| c.is_ascii_digit();
                rest.strip_prefix(digit).map(|rest| rest.trim_start_matches(digit))
            }
            _ => rest.strip_prefix(wanted),
        })
    }

    /// The edit for a prompt that starts a new input.
    pub(super) fn prompt(self, patterns: &[&str]) -> Option<Edit> {
        patterns.iter().find_map(|pattern| self.after_prompt(pattern)).map(|after| self.up_to(after, BREAK))
    }

    /// An error that blames the next `length` bytes.
    pub(super) fn blame(self, length: usize, error: Error) -> Error {
        error.at(Span::new(self.passed.len(), self.passed.len() + length))
    }
}

pub(super) fn clean<'a>(
    original: &'a str,
    system: &System,
    survey: &Survey<'_>,
    reader: &Reader,
) -> Result<Cleaned<'a>> {
    let (mut text, mut replacements) = (String::new(), Vec::new());
    // Nothing is copied until there is an edit, so a text that needs none takes no memory.
    let (mut position, mut copied) = (0, 0);
    while position < original.len() {
        let (passed, rest) = original.split_at(position);
        if copied > 0 {
            text.push_str(&passed[copied..]);
            copied = position;
        }
        let place = Place { before: if copied > 0 { &text } else { passed }, passed, rest, survey, reader };
        let Some(Edit { length, replacement }) = edit_at(place, system)? else {
            position = next_candidate(original, position);
            continue;
        };
        text.push_str(&passed[copied..]);
        let cleaned = Span::new(text.len(), text.len() + replacement.len());
        replacements.push(Replacement { cleaned, original: Span::new(position, position + length) });
        text.push_str(&replacement);
        position += length;
        copied = position;
    }
    let text = if copied == 0 { original.into() } else { (text + &original[copied..]).into() };
    Ok(Cleaned { text, replacements })
}

/// The first position after this one at which some edit could start.
fn next_candidate(original: &str, position: usize) -> usize {
    let bytes = original.as_bytes();
    let is_candidate = |&index: &usize| match (bytes[index], bytes.get(index + 1).copied().unwrap_or(0)) {
        _ if matches!(bytes[index - 1], b'\n' | b'\r') => true,
        (b'0', next) => matches!(next, b'x' | b'X' | b'b' | b'o'),
        (b'^', _) => bytes.get(index + 2).is_some_and(u8::is_ascii_digit),
        (b'-', b' ') => bytes.get(index + 2) == Some(&b'_'),
        (b' ', next) => matches!(next, b'a' | b'f' | b'i' | b'w'),
        (b'(' | b'-' | b'/', next) => matches!(next, b'*' | b'-' | b'/'),
        (b'+' | b'*' | b')' | b',' | b'=', _) => false,
        (other, _) => !other.is_ascii_alphanumeric() && original.is_char_boundary(index),
    };
    positions_from(bytes, position + 1).find(is_candidate).unwrap_or(bytes.len())
}

fn edit_at(place: Place<'_>, system: &System) -> Result<Option<Edit>> {
    for fallible in [system.edit, typography::other_base] {
        if let Some(edit) = fallible(place)? {
            return Ok(Some(edit));
        }
    }
    if let Some(edit) = comments::edit(place, system)?.or_else(|| line_break(place)) {
        return Ok(Some(edit));
    }
    Ok(latex::command(place)?
        .or_else(|| place.after_prompt("> ").map(|after| place.up_to(after, " ")))
        .or_else(|| colour_code(place))
        .or_else(|| typography::edit(place)))
}

impl Cleaned<'_> {
    /// Where this part of the cleaned text came from.
    pub(super) fn origin(&self, span: Span) -> Span {
        let last_before = |end: usize| {
            self.replacements[..self.replacements.partition_point(|edit| edit.cleaned.start < end)].last()
        };
        let start = match last_before(span.start + 1) {
            Some(edit) if span.start < edit.cleaned.end => edit.original.start,
            Some(edit) => edit.original.end + (span.start - edit.cleaned.end),
            None => span.start,
        };
        let end = last_before(span.end)
            .map_or(span.end, |edit| edit.original.end + span.end.saturating_sub(edit.cleaned.end));
        Span::new(start, end.max(start))
    }

    /// Whether the byte at this position of the original lies in a comment, or was otherwise removed.
    pub(super) fn has_removed(&self, position: usize) -> bool {
        let earlier =
            &self.replacements[..self.replacements.partition_point(|edit| edit.original.start <= position)];
        earlier.last().is_some_and(|edit| {
            position < edit.original.end && self.text[edit.cleaned.range()].trim().is_empty()
        })
    }
}

fn colour_code(place: Place<'_>) -> Option<Edit> {
    let code = place.rest.strip_prefix("\u{1b}[")?;
    let after = code.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix(['m', 'K'])?;
    Some(place.up_to(after, ""))
}

/// Makes every line end a `\n`, and joins a line that ends in a backslash to the next.
fn line_break(place: Place<'_>) -> Option<Edit> {
    fn after_break(text: &str) -> Option<&str> {
        text.strip_prefix("\r\n")
            .or_else(|| text.strip_prefix(['\n', '\r', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}']))
    }
    let Some(escaped) = place.rest.strip_prefix('\\') else {
        return after_break(place.rest)
            .filter(|_| !place.rest.starts_with('\n'))
            .map(|after| place.up_to(after, "\n"));
    };
    let next_line = after_break(escaped.trim_start_matches([' ', '\t']));
    let is_digit = |c: char| c.is_ascii_digit();
    let digits = next_line.map_or(escaped, |line| line.trim_start_matches([' ', '\t']));
    let splits_number = place.before.ends_with(is_digit) && digits.starts_with(is_digit);
    Some(place.up_to(if splits_number { digits } else { next_line? }, ""))
}
