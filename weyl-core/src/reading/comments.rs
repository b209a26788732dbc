//! Comments, and strings that only look as if they held one.

use super::clean::{Edit, Place};
use super::systems::System;
use super::vocabulary::is_prose;
use crate::error::{Error, ErrorKind, Result};

/// What Mathematica's users put after `//`, where it leaves the value as it is.
const HARMLESS_POSTFIX: [&str; 7] =
    ["Simplify", "FullSimplify", "Expand", "Factor", "Together", "InputForm", "TraditionalForm"];

pub(super) fn edit(place: Place<'_>, system: &System) -> Result<Option<Edit>> {
    match system.block_comments.iter().find(|[open, _]| place.rest.starts_with(open)) {
        Some(&[open, close]) => block(place, open, close).map(Some),
        None => Ok(is_line_comment(place, system).then(|| place.drop_line()).or_else(|| string(place, "\""))),
    }
}

fn block(place: Place<'_>, open: &str, close: &str) -> Result<Edit> {
    let (mut depth, mut length) = (1usize, 2);
    while depth > 0 {
        let Some(pair) = place.rest.as_bytes().get(length..length + 2) else {
            return Err(place.blame(2, Error::new(ErrorKind::Syntax, "this comment is never closed")));
        };
        let (opens, closes) = (open == "(*" && pair == open.as_bytes(), pair == close.as_bytes());
        depth = depth + usize::from(opens) - usize::from(closes);
        length += if opens || closes { 2 } else { 1 };
    }
    let replacement = if place.rest[..length].contains(['\n', '\r']) { "\n" } else { " " };
    Ok(Edit { length, replacement: replacement.into() })
}

/// The system's own marker always starts a comment. The others also occur in formulas, so their
/// surroundings must show them to be comments.
fn is_line_comment(place: Place<'_>, system: &System) -> bool {
    let markers = ["#", "//", "%", "--", "```"];
    let Some(marker) = markers.into_iter().find(|marker| place.rest.starts_with(marker)) else {
        return false;
    };
    if system.line_comment == marker || marker == "```" {
        return true;
    }
    let before = place.before.trim_end_matches([' ', '\t']);
    let stands_alone = before.chars().next_back().is_none_or(|c| c.is_whitespace() || ";:".contains(c));
    let body = place.rest.trim_start_matches(|c| marker.contains(c)).trim_start_matches([' ', '\t']);
    let is_empty = body.starts_with(['\n', '\r']) || body.is_empty();
    let words = || body.split(|c: char| !c.is_alphabetic()).take(3);
    let is_worded = body.starts_with(char::is_alphabetic)
        && words().any(|word| is_prose(word) && !place.reader.defines(word));
    match marker {
        "#" => stands_alone || system.line_comment == "%",
        "//" if HARMLESS_POSTFIX
            .iter()
            .any(|word| body.starts_with(word) && place.line().trim_end().ends_with(word)) =>
        {
            true
        }
        _ if system.operations.contains(&marker) => false,
        "//" => stands_alone || (is_worded && !is_postfix_call(place, body)),
        _ => is_worded || (is_empty && stands_alone),
    }
}

/// `L // Adjoint`, as Mathematica applies a function.
fn is_postfix_call(place: Place<'_>, body: &str) -> bool {
    body.starts_with(char::is_uppercase) && place.line()[2..].split_whitespace().count() == 1
}

/// Empties a string with an unpaired bracket or a comment's marker, which would derail the statements
/// around it. No such string holds an operator.
pub(super) fn string(place: Place<'_>, quote: &str) -> Option<Edit> {
    // A longer string is left alone, so that a line of unpaired quotes takes linear time.
    const LONGEST: usize = 400;
    let inside = place.rest.strip_prefix(quote)?;
    let follows_operand = place.before.ends_with(|c: char| c.is_alphanumeric() || ")]}".contains(c));
    let (content, _) =
        inside[..inside.floor_char_boundary(LONGEST)].split_once(quote).filter(|_| !follows_operand)?;
    let count = |brackets: [char; 3]| content.matches(brackets).count();
    let derails = count(['(', '[', '{']) != count([')', ']', '}'])
        || ["#", "//", "--", "(*", "/*", "\\"]
            .iter()
            .any(|marker| content.contains(marker) && !content.contains('^'));
    (derails && !content.contains(['\n', '\r']))
        .then(|| place.up_to(&inside[content.len() + 1..], format!("{quote}…{quote}")))
}
