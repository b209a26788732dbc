//! Tells JSON, tables and scripts apart, and hands each to its reader.

use weyl_syntax::is_name;

use super::script::{self, Contents};
use super::selection::no_such_label;
use super::table::Table;
use super::{Document, Reader, json};
use crate::error::{Error, ErrorKind, Result};

pub(super) fn read(reader: &Reader, text: &str) -> Result<Document> {
    let reader = &reader.clone().params(declared_parameters(text));
    reader.refusal.clone().map_or(Ok(()), Err)?;
    let label = reader.label.as_deref();
    let Contents { entries, skipped } = match (json::is_json(text), label) {
        (true, Some(label)) => return Err(no_such_label(label, std::iter::empty())),
        (true, None) => Contents { entries: json::read(text, &reader.parameters)?, skipped: Vec::new() },
        (false, _) => match Table::find(text) {
            Some(table) => table.read(reader, label)?,
            None => script::read(reader, text, label)?,
        },
    };
    match skipped.last() {
        Some(&title) if entries.is_empty() => {
            Err(Error::syntax(title, "there is no operator here, only this"))
        }
        None if entries.is_empty() => Err(Error::new(ErrorKind::Syntax, "there is no operator here")),
        _ => {
            let skipped = skipped.into_iter().map(|span| text[span.range()].trim().to_owned()).collect();
            Ok(Document { entries, skipped })
        }
    }
}

/// The names in each `params a, b;` that starts a line, as `Display` writes it.
fn declared_parameters(text: &str) -> impl Iterator<Item = &str> {
    let lists = text.split(['\n', '\r']).filter_map(|line| {
        line.trim_start_matches([' ', '\t', '\u{feff}']).strip_prefix("params ")?.split_once(';')
    });
    let names = lists.map(|(list, _)| list.split(',').map(str::trim));
    names.filter(|names| names.clone().all(is_name)).flatten()
}
