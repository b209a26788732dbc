//! The signs of typeset mathematics, and numbers in other bases, in plain ASCII.

use rug::Integer;

use super::clean::{APART, Edit, Place};
use super::survey::named_character;
use crate::error::{Error, ErrorKind, Result};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁽⁾";
const SUBSCRIPTS: [(char, char); 5] = [('ₓ', 'x'), ('ₜ', 't'), ('ₙ', 'n'), ('ₖ', 'k'), ('ᵤ', 'u')];

pub(super) fn edit(place: Place<'_>) -> Option<Edit> {
    if let Some(name) = named_character(place.rest) {
        let word = if name == "CapitalDelta" { "Δ".into() } else { name.to_lowercase() };
        return Some(Edit { length: name.len() + 3, replacement: format!("{APART}{word}{APART}") });
    }
    let first = place.rest.chars().next().filter(|first| !first.is_ascii() || *first == '\u{1a}')?;
    let after = &place.rest[first.len_utf8()..];
    if raised(first).is_some() {
        let after = place.rest.trim_start_matches(|c| raised(c).is_some());
        let exponent: String = place.rest.chars().map_while(raised).collect();
        return Some(place.up_to(after, format!("^{exponent}{APART}")));
    }
    let shifted =
        |from: char, to: char| char::from_u32(first as u32 - from as u32 + to as u32).map(String::from);
    let replacement = match first {
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '﹣' => "-".into(),
        '·' | '⋅' | '×' | '∗' | '∙' | '•' | '\u{2062}' => "*".into(),
        '⁄' | '∕' => "/".into(),
        'ˆ' => "^".into(),
        '′' | '’' | '‘' | '´' => "'".into(),
        '″' => "''".into(),
        '‴' => "'''".into(),
        '“' | '”' => "\"".into(),
        '≔' => ":=".into(),
        '∂' | '𝜕' => format!("{APART}D"),
        '∆' => format!("{APART}Δ"),
        'θ' | 'ϑ' | '𝜃' | '𝜗' if takes_variable(after) => format!("{APART}theta"),
        'θ' | 'ϑ' | '𝜃' | '𝜗' => format!("{APART}theta{APART}"),
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}' => String::new(),
        '！'..='～' => shifted('！', '!')?,
        '𝐴'..='𝑍' => shifted('𝐴', 'A')?,
        '𝑎'..='𝑧' => shifted('𝑎', 'a')?,
        '₀'..='₉' => shifted('₀', '0').map(|digit| format!("_{digit}"))?,
        _ => format!("_{}{APART}", SUBSCRIPTS.iter().find(|pair| pair.0 == first)?.1),
    };
    Some(place.up_to(after, replacement))
}

fn raised(character: char) -> Option<char> {
    SUPERSCRIPTS.chars().zip("0123456789-()".chars()).find(|pair| pair.0 == character).map(|pair| pair.1)
}

/// Whether the text after a `θ` names its variable, as in `θₓ` and in ore_algebra's `θx`. The usual
/// letters for an unknown function do not, so `θy` is a product.
fn takes_variable(after: &str) -> bool {
    after.starts_with(|c: char| {
        c == '_'
            || SUBSCRIPTS.iter().any(|pair| pair.0 == c)
            || (c.is_ascii_lowercase() && !"yfg".contains(c))
    })
}

/// Python's `0x1F`, `0o17` and `0b101`, in decimal.
pub(super) fn other_base(place: Place<'_>) -> Result<Option<Edit>> {
    let radix = match place.rest.get(..2) {
        _ if place.before.ends_with(|c: char| c.is_alphanumeric() || "._".contains(c)) => return Ok(None),
        Some("0x" | "0X") => 16,
        Some("0o") => 8,
        Some("0b") => 2,
        _ => return Ok(None),
    };
    let after = place.rest[2..].trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    let digits = &place.rest[2..place.rest.len() - after.len()];
    if matches!(digits, "D" | "d") {
        let message = "this is 13 in hexadecimal, or zero times two letters: write `13` or `0`";
        return Err(place.blame(3, Error::new(ErrorKind::Ambiguous, message)));
    }
    Ok(Integer::from_str_radix(digits, radix).ok().map(|number| place.up_to(after, number.to_string())))
}
