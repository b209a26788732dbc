//! LaTeX, whose commands become plain text. `\frac{a}{b}` only loses its backslash at first.

use super::{NO_RULES, System};
use crate::error::{Error, ErrorKind, Result};
use crate::names::is_among;
use crate::reading::clean::{APART, BREAK, Edit, Place};
use crate::reading::cursor::Cursor;
use crate::reading::notation::{Part, quotient};
use crate::reading::survey::named_character;

pub(super) static LATEX: System = System {
    name: "LaTeX",
    shows_in: |survey| survey.has_dollar() || survey.has_pair(&[r"\a", r"\[", r"\(", "^{"]),
    line_comment: "%",
    edit,
    notations: &[fraction],
    ..NO_RULES
};

/// Commands that only change the size of what follows.
const SIZES: &str =
    "big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr displaystyle textstyle boxed rm";
const SPACING: &str = "quad qquad nonumber notag allowbreak noindent";
const FONTS: &str = "mathrm mathit mathcal mathbf mathsf mathtt operatorname text textit textrm texttt";
/// Commands whose argument is no mathematics.
const STRUCTURE: &str = "documentclass usepackage section subsection";
/// The environments that hold formulas. In any other, such as a matrix, `&` and `\\` separate entries.
const DISPLAYS: &str = "document equation displaymath math dmath subequations align flalign alignat aligned \
                        alignedat gather gathered multline multlined split eqnarray";

/// `frac{a}{b}`
fn fraction<'a>(rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
    rest.word(&["frac"])?;
    Some(quotient(rest.group("{")?, rest.group("{")?))
}

/// The signs that mean something else in other systems.
fn edit(place: Place<'_>) -> Result<Option<Edit>> {
    let ambiguous =
        |length: usize, message: &str| Err(place.blame(length, Error::new(ErrorKind::Ambiguous, message)));
    let replacement = match place.rest.as_bytes() {
        [b'$', ..] => BREAK,
        [b'~', ..] => ' ',
        [b'&', ..] if separates_columns(place) => {
            return ambiguous(
                1,
                "this `&` could align one formula or separate two: give each operator a line of its own",
            );
        }
        [b'&', ..] => ' ',
        [b'^', b'0'..=b'9', b'0'..=b'9', ..] if !place.survey.has_product_sign => {
            return ambiguous(
                3,
                "LaTeX raises only the first of these digits: write `x^{23}`, or `x^2 \\cdot 3`",
            );
        }
        _ => return Ok(None),
    };
    Ok(Some(Edit { length: 1, replacement: replacement.into() }))
}

/// Whether the `&` here does more than align a sign or indent a row.
fn separates_columns(place: Place<'_>) -> bool {
    let before = place.before.trim_end_matches([' ', '\t', APART]);
    let after = place.rest.trim_start_matches(['&', ' ']).trim_start();
    let is_at_edge = before.is_empty()
        || before.ends_with(['\n', BREAK])
        || after.starts_with(r"\\")
        || after.starts_with(r"\end");
    let has_sign = before.ends_with(['=', '+', '-'])
        || after.starts_with(['=', '+', '-', ':'])
        || after.starts_with(r"\coloneqq");
    // A second `&` in a row starts a new column, unless the two enclose a sign, as in `&=&`.
    let since_last = place.passed.rsplit_once('&').map(|(_, between)| between);
    let is_second = since_last.is_some_and(|between| {
        !between.contains(r"\\")
            && !between.contains(r"\begin")
            && !matches!(between.trim(), "=" | "+" | "-" | ":=")
    });
    !is_at_edge && (!has_sign || is_second)
}

/// A command, or a subscript in braces. These mean nothing else in any system.
pub(in crate::reading) fn command(place: Place<'_>) -> Result<Option<Edit>> {
    let replaced = match place.rest.split_at_checked(1) {
        Some(("_", rest)) if rest.starts_with(['{', '\\']) => subscript(place.rest),
        Some(("\\", rest)) if named_character(place.rest).is_none() => match split_word(rest) {
            ("", _) => symbol(rest, place),
            ("begin" | "end", rest) => return environment(rest, place),
            (name, rest) => word(name, rest),
        },
        _ => None,
    };
    Ok(replaced.map(|(replacement, after)| place.up_to(after, replacement)))
}

fn environment(text: &str, place: Place<'_>) -> Result<Option<Edit>> {
    let Some((name, mut after)) = argument(text) else { return Ok(None) };
    if !is_among(name.trim_end_matches('*'), DISPLAYS) {
        let message = format!(
            "the environment `{name}` is not understood: write each operator as a formula of its own"
        );
        return Err(place.blame(place.rest.len() - after.len(), Error::new(ErrorKind::Syntax, message)));
    }
    if name.contains("edat") || name.starts_with("alignat") {
        // The number of columns is no factor.
        after = argument(after).filter(|_| place.rest.starts_with(r"\begin")).map_or(after, |(_, rest)| rest);
    }
    let is_inner = matches!(name, "aligned" | "alignedat" | "gathered" | "multlined" | "split");
    Ok(Some(place.up_to(after, if is_inner { '\n' } else { BREAK })))
}

/// What the command `name` stands for, and the text after it and its arguments.
fn word<'a>(name: &str, rest: &'a str) -> Option<(String, &'a str)> {
    Some(match name {
        "left" | "right" => (APART.into(), rest.strip_prefix('.').unwrap_or(rest)),
        _ if is_among(name, SIZES) => (APART.into(), rest),
        _ if is_among(name, SPACING) => (" ".into(), rest),
        _ if is_among(name, FONTS) => {
            argument(rest).map(|(word, rest)| (format!("{APART}{}", word.replace(r"\_", "_")), rest))?
        }
        "label" | "tag" => (" ".into(), argument(rest.trim_start_matches('*'))?.1),
        _ if is_among(name, STRUCTURE) => {
            let rest = rest.trim_start_matches('*');
            let rest = if rest.starts_with('[') { enclosed(rest, ']')?.1 } else { rest };
            (BREAK.into(), argument(rest)?.1)
        }
        "cdot" | "times" => ("*".into(), rest),
        "prime" => ("'".into(), rest),
        "coloneqq" => (":=".into(), rest),
        "frac" | "dfrac" | "tfrac" => {
            match argument(rest).and_then(|(above, rest)| Some((above, argument(rest)?))) {
                Some((above, (below, after))) if above.len() == 1 && below.len() == 1 => {
                    (format!("{APART}frac{{{above}}}{{{below}}}"), after)
                }
                _ => (format!("{APART}frac"), rest),
            }
        }
        "partial" => letter("D", rest),
        "vartheta" | "Theta" => letter("theta", rest),
        _ => letter(name, rest),
    })
}

/// A backslash and one sign.
fn symbol<'a>(text: &'a str, place: Place<'_>) -> Option<(String, &'a str)> {
    let (sign, rest) = text.split_at_checked(1)?;
    match sign {
        "\\" => {
            let rest = if rest.starts_with('[') { enclosed(rest, ']')?.1 } else { rest };
            // A row that is indented and starts with a minus goes on with the formula above.
            let indented = rest.trim_start().strip_prefix('&').map(|row| row.trim_start_matches(['&', ' ']));
            Some(
                match indented.and_then(|row| row.trim_start_matches(r"\quad").trim_start().strip_prefix('-'))
                {
                    _ if place.survey.gathers => (BREAK.into(), rest),
                    Some(after) => ("\n- ".into(), after),
                    None => ("\n".into(), rest),
                },
            )
        }
        "[" | "]" | "(" | ")" => Some((BREAK.into(), rest)),
        "," if groups_digits(place.before, rest) => Some((String::new(), rest)),
        "," | ";" | ":" | "!" | " " => Some((" ".into(), rest)),
        "{" | "}" => Some((format!("{APART}{sign}"), rest)),
        _ => None,
    }
}

/// Whether a thin space between these texts separates thousands, as in `1\,292`.
fn groups_digits(before: &str, after: &str) -> bool {
    let stem = before.trim_end_matches(|c: char| c.is_ascii_digit());
    let follows_number =
        stem.len() < before.len() && !stem.ends_with(|c: char| c.is_alphabetic() || "^_.".contains(c));
    follows_number && after.bytes().take_while(u8::is_ascii_digit).take(4).count() == 3
}

/// A letter with its subscript, which may stand after its exponent.
fn letter<'a>(name: &str, rest: &'a str) -> (String, &'a str) {
    let exponent = rest.strip_prefix('^').and_then(argument);
    match (exponent, subscript(exponent.map_or(rest, |(_, after)| after))) {
        (Some((exponent, _)), Some((index, after))) => {
            (format!("{APART}{name}{index}^{{{exponent}}}"), after)
        }
        (None, Some((index, after))) => (format!("{APART}{name}{index}"), after),
        (_, None) => (format!("{APART}{name}{APART}"), rest),
    }
}

fn subscript(text: &str) -> Option<(String, &str)> {
    let rest = text.strip_prefix('_')?;
    let (index, rest) = rest.strip_prefix('\\').map(split_word).or_else(|| argument(rest))?;
    let index = index.trim().trim_start_matches('\\').replace(',', "_");
    index.chars().all(|c| c.is_alphanumeric() || c == '_').then(|| (format!("_{index}{APART}"), rest))
}

/// One character, or a short group with no group inside it.
fn argument(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start_matches(' ');
    if text.starts_with('{') {
        enclosed(text, '}')
    } else {
        text.split_at_checked(1).filter(|(first, _)| *first != "\\")
    }
}

fn enclosed(text: &str, close: char) -> Option<(&str, &str)> {
    // The bound keeps a text of unclosed brackets from taking quadratic time.
    let (end, _) =
        text.char_indices().skip(1).take(200).take_while(|&(_, c)| c != '{').find(|&(_, c)| c == close)?;
    Some((&text[1..end], &text[end + 1..]))
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()))
}
