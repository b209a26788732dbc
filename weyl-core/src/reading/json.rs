//! Reads operators that were stored as JSON.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use weyl_syntax::Span;

use super::Entry;
use super::setting::Parameters;
use crate::error::{Error, Result};
use crate::printing::stored::{Stored, check_version};

/// The one field that every version has.
#[derive(Deserialize)]
struct Versioned {
    version: u32,
}

/// Whether the text starts like an object, or like a list of them.
pub(super) fn is_json(text: &str) -> bool {
    let inside = text.trim_start().trim_start_matches('[').trim_start().strip_prefix('{');
    inside.is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub(super) fn read(text: &str, parameters: &Parameters) -> Result<Vec<Entry>> {
    let stored: Vec<Stored> = objects(text).or_else(|error| {
        // A later version may have any fields, and then its number is the cause to name.
        let versions: Vec<Versioned> = objects(text).unwrap_or_default();
        versions.iter().try_for_each(|object| check_version(object.version))?;
        Err(located(text, &error))
    })?;
    let entry = |stored: Stored| {
        let (operator, names) = stored.open()?;
        let mut values = parameters.iter().filter_map(|(name, value)| Some((name, value.as_constant()?)));
        let operator = values.try_fold(operator, |operator, (name, value)| operator.set(name, &value))?;
        Ok(Entry { label: None, operator: operator.into(), names, conditions: Default::default() })
    };
    stored.into_iter().map(entry).collect()
}

/// One object after another, or one list of them.
fn objects<T: DeserializeOwned>(text: &str) -> serde_json::Result<Vec<T>> {
    if text.trim_start().starts_with('[') {
        serde_json::from_str(text)
    } else {
        serde_json::Deserializer::from_str(text).into_iter().collect()
    }
}

fn located(text: &str, error: &serde_json::Error) -> Error {
    let line: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let place = text.floor_char_boundary(line + error.column().saturating_sub(1));
    Error::syntax(
        Span::new(place, text.ceil_char_boundary(place + 1)),
        format!("not an operator in JSON: {error}"),
    )
}
