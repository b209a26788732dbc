//! Tells JSON, tables and scripts apart, and hands each to its reader.

use super::script::{self, Contents};
use super::selection::no_such_label;
use super::table::Table;
use super::{Document, Reader, json};
use crate::error::{Error, ErrorKind, Result};

pub(super) fn read(reader: &Reader, text: &str) -> Result<Document> {
    let label = reader.label.as_deref();
    let Contents { entries, skipped } = match (json::is_json(text), label) {
        (true, Some(label)) => return Err(no_such_label(label, std::iter::empty())),
        (true, None) => Contents { entries: json::read(text)?, skipped: Vec::new() },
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
