//! The formula lines of the On-Line Encyclopedia of Integer Sequences, which are recurrences in prose.
//!
//! Only the words below are known to change nothing. Any other prose is refused, as it is everywhere.

use super::{NO_RULES, System};
use crate::names::is_among;
use crate::reading::clean::{Edit, Place};

pub(super) static OEIS: System = System {
    name: "the OEIS",
    shows_in: |survey| survey.has_shifted_term,
    edit: |place| Ok(introduction(place).or_else(|| connective(place)).or_else(|| ending(place))),
    ..NO_RULES
};

/// The words that may stand before a recurrence.
const INTRODUCTION: &str = "\
    a also alternative alternatively an and another apparently appears be by conjectural conjecturally \
    conjecture conjectured d-finite defined empirical empirically equivalently finite following formula four-term \
    given has holds holonomic homogeneous is it linear p-finite p-recursive recurrence recursion relation satisfies \
    sequence shorter that the three-term to with";

/// The words that join a recurrence to its conditions.
const CONNECTIVES: [&str; 7] = ["for all ", "for ", "with ", "where ", "and ", "if ", "when "];

/// Whether the line has an equation with a term such as `a(n-1)`.
pub(in crate::reading) fn has_recurrence(line: &str) -> bool {
    let is_shifted_term = |(start, _): (usize, &str)| {
        let offset = line[start + 2..].trim_start();
        line[..start].ends_with(|c: char| c.is_ascii_alphabetic() && c != 'n')
            && offset
                .strip_prefix(['+', '-', '−'])
                .is_some_and(|rest| rest.trim_start().starts_with(|c: char| c.is_ascii_digit()))
    };
    line.contains('=') && line.match_indices("(n").any(is_shifted_term)
}

/// Whether this place is in a line with a recurrence. Only so much of a long line is looked at.
fn is_in_recurrence(place: Place<'_>) -> bool {
    const REACH: usize = 2000;
    let before = &place.passed[place.passed.ceil_char_boundary(place.passed.len().saturating_sub(REACH))..];
    let after = &place.rest[..place.rest.floor_char_boundary(REACH)];
    let (before, after) = (before.rsplit(['\n', '\r']).next(), after.split(['\n', '\r']).next());
    has_recurrence(&[before.unwrap_or_default(), after.unwrap_or_default()].concat())
}

/// `%F A000108 Conjecture: D-finite with recurrence`. The number becomes the label.
fn introduction(place: Place<'_>) -> Option<Edit> {
    let start = place.line_start().filter(|_| has_recurrence(place.line()))?;
    let mut rest = start.strip_prefix("%F ").or(start.strip_prefix("%N ")).unwrap_or(start);
    let number = rest
        .get(..7)
        .filter(|word| word.starts_with('A') && word[1..].bytes().all(|byte| byte.is_ascii_digit()));
    rest = rest[number.map_or(0, str::len)..].trim_start_matches([' ', ':', '\t']);
    loop {
        let (word, after) =
            rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic() && c != '-').unwrap_or(rest.len()));
        let is_range = word.eq_ignore_ascii_case("for") && after.starts_with(' ');
        let is_known =
            after.starts_with([' ', ':', ',']) && is_among(&word.to_ascii_lowercase(), INTRODUCTION);
        // `Recurrence (of order 4):`
        let remark = rest.strip_prefix("(of order ").and_then(|inside| inside.split_once(')'));
        match remark {
            Some((_, after)) => rest = after,
            None if is_range
                || (is_known
                    && !after.trim_start().starts_with(['=', '*', '+'])
                    && !after.starts_with(":=")) =>
            {
                rest = after
            }
            None => break,
        }
        rest = rest.trim_start_matches([' ', ':', ',']);
    }
    let label = number.map_or(String::new(), |number| format!("{number}: "));
    (rest.len() < start.len()).then(|| place.up_to(rest, format!("; {label}")))
}

/// `for n > 0` and `with a(0) = 1` become further items of a list. So does what follows `n > 0:`.
fn connective(place: Place<'_>) -> Option<Edit> {
    let follows_range =
        || place.before.trim_end_matches(|c: char| c.is_ascii_digit() || " =".contains(c)).ends_with('>');
    let after = match place.rest.split_at_checked(1)? {
        (" ", rest) => CONNECTIVES.iter().find_map(|word| rest.strip_prefix(word))?,
        (":", rest) if follows_range() => rest,
        _ => return None,
    };
    let sign = if place.before.trim_end().ends_with([',', ';']) { " " } else { ", " };
    is_in_recurrence(place).then(|| place.up_to(after, sign))
}

/// The full stop, with the author and the date that may follow.
fn ending(place: Place<'_>) -> Option<Edit> {
    let stop =
        place.rest.strip_prefix('.').or_else(|| place.rest.starts_with("- _").then_some(place.rest))?;
    let after = stop[..stop.find(['\n', '\r']).unwrap_or(stop.len())].trim();
    let is_author = after
        .strip_prefix("- ")
        .is_some_and(|name| name.starts_with(|c: char| c == '_' || c.is_uppercase()) && !name.contains('='));
    let is_remark = (after.starts_with('[') || after.starts_with("(End)")) && !after.contains('=');
    ((after.is_empty() || is_author || is_remark) && is_in_recurrence(place))
        .then(|| Edit { replacement: ";".to_owned(), ..place.drop_line() })
}
