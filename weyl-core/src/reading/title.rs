//! The lines of prose above the first operator.

use weyl_syntax::Span;

use super::Reader;
use super::clean::BREAK;
use super::cursor::Lexemes;
use super::systems;
use super::vocabulary::is_prose;
use crate::names::generator_named;

/// The lines of the title, and where the text after it starts.
pub(super) fn split_title(reader: &Reader, text: &str) -> (Vec<Span>, usize) {
    let (mut lines, mut start) = (Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        let (content, below) = (line.trim(), text[start + line.len()..].trim_start_matches([' ', '\t']));
        let is_rule = content.chars().all(|c| "-=*_".contains(c)) && content.len() >= 3;
        if content.is_empty() || is_rule {
            start += line.len();
            continue;
        }
        // `Airy's operator: D^2 - x`
        if let Some((title, formula)) = line.split_once([':', '\t', BREAK])
            && title.trim().contains(' ')
            && !formula.starts_with('=')
            && is_title(reader, title.trim())
            && has_formula(formula)
            && !is_title(reader, formula.trim())
        {
            lines.push(Span::new(start, start + title.len()));
            return (lines, start + title.len() + 1);
        }
        let is_continued = has_formula(content) && below.starts_with(['+', '-', '*', '/', '^']);
        if is_continued || !is_title(reader, content) {
            break;
        }
        lines.push(Span::new(start, start + line.trim_end().len()));
        start += line.len();
    }
    (lines, start)
}

/// Whether the line is prose, with no generator, derivative or unknown function in it.
fn is_title(reader: &Reader, line: &str) -> bool {
    let prose = |word: &str| is_prose(word) && !reader.defines(word);
    let is_prose = if has_formula(line) {
        // Among signs a long word may be a parameter, so it takes two words side by side.
        let is_word =
            |word: &str| word.len() > 1 && word.chars().all(|c| c.is_alphabetic() || "-'".contains(c));
        let spaced: Vec<&str> =
            line.split_whitespace().map(|word| word.trim_end_matches([',', '.', ':'])).collect();
        !line.starts_with(['[', '{'])
            && !matches!(spaced[0], "poly" | "number" | "int" | "bigint" | "ideal")
            && spaced
                .windows(2)
                .any(|pair| pair.iter().all(|word| is_word(word)) && pair.iter().any(|word| prose(word)))
    } else {
        words(line).any(|word| prose(word.text)) || is_date(line)
    };
    is_prose
        && !line.starts_with(['\'', '"'])
        && !line.contains(":=")
        && !has_operator(reader, line)
        && !is_code(line)
}

/// Whether the line starts with a statement that some system knows.
fn is_code(line: &str) -> bool {
    let statement = line.split(';').next().unwrap_or_default();
    Lexemes::new(statement, 0).is_ok_and(|lexemes| {
        let whole = lexemes.cursor();
        systems::directive(whole.split_once(":").map_or(whole, |(first, _)| first)).is_some()
    })
}

/// A run of letters, with the text on either side of it.
struct Word<'a> {
    before: &'a str,
    text: &'a str,
    after: &'a str,
}

fn words(line: &str) -> impl Iterator<Item = Word<'_>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + line[end..].find(char::is_alphabetic)?;
        end = line[start..]
            .find(|c: char| !c.is_alphabetic() && c != '_')
            .map_or(line.len(), |length| start + length);
        Some(Word { before: &line[..start], text: &line[start..end], after: &line[end..] })
    })
}

/// Whether the line has a generator, a derivative or an unknown function.
pub(super) fn has_operator(reader: &Reader, line: &str) -> bool {
    let computes = has_formula(line);
    words(line).any(|word| word.is_generator(reader, computes) || word.is_function(computes))
}

impl Word<'_> {
    fn is_generator(&self, reader: &Reader, among_signs: bool) -> bool {
        // `3D`, `D-finite`, `d'Alembert` and `J. S. Smith`
        let is_part_of_prose = self.before.ends_with(|c: char| c.is_ascii_digit() || c == '\'')
            || self.after.strip_prefix(['-', '\'']).is_some_and(|rest| {
                words(rest).next().is_some_and(|next| next.before.is_empty() && next.text.len() > 2)
            })
            || self.after.starts_with(". ");
        let stem = self
            .text
            .strip_prefix(['x', 't', 'z'])
            .filter(|stem| matches!(*stem, "D" | "d"))
            .unwrap_or(self.text);
        let is_named = reader.generators.iter().any(|generator| generator.name == self.text);
        // `Do`, `de` and the `Q` of "over Q" are words unless signs show a formula.
        let is_usual = generator_named(stem).is_some_and(|named| match named.variable {
            Some(variable) => {
                matches!(variable, "x" | "t" | "z" | "n") || (among_signs && !"aeio".contains(variable))
            }
            None => among_signs || !matches!(stem, "Q" | "Delta"),
        });
        (is_named || is_usual) && (!is_part_of_prose || self.after.contains(['^', '*']))
    }

    fn is_function(&self, among_signs: bool) -> bool {
        let is_letter =
            self.text.chars().count() == 1 || matches!(self.text.as_bytes(), [b'x' | b't' | b'z', b'y']);
        let is_primed =
            self.after.strip_prefix('\'').is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
        let is_applied = self.after.starts_with(['(', '[']);
        (is_letter && is_primed && !self.before.ends_with('\''))
            || (is_applied && matches!(self.text, "diff" | "Diff" | "Derivative" | "Der"))
            || (is_letter && among_signs && (is_applied || self.text.ends_with('y')))
    }
}

fn has_formula(line: &str) -> bool {
    // Markdown sets a title in bold between stars.
    let line = line.trim().trim_matches(['*', '=']);
    line.contains(['+', '*', '^', '=', '[', '{'])
        || line.contains("''")
        || (line.contains(" - ") && words(line).any(|word| generator_named(word.text).is_some()))
}

fn is_date(line: &str) -> bool {
    line.split('-').map(str::len).eq([4, 2, 2]) && line.chars().all(|c| c.is_ascii_digit() || c == '-')
}
