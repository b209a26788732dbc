//! Tables as a spreadsheet saves them, with a header that names the column of the operators.

use weyl_syntax::Span;

use super::cells::{Row, rows};
use super::script::{self, Contents};
use super::selection::no_such_label;
use super::{Entry, Reader};
use crate::error::{Error, Result};

/// A header is looked for in so many lines, which leaves room for a title.
const HEADER_LINES: usize = 20;

pub(super) struct Table<'a> {
    text: &'a str,
    separator: char,
    /// Where the header starts.
    start: usize,
    /// The column of the operators.
    column: usize,
}

impl<'a> Table<'a> {
    /// The table in `text`, if one of its first lines is a header with a column `operator`.
    pub(super) fn find(text: &'a str) -> Option<Self> {
        let mut start = text.len() - text.trim_start_matches('\u{feff}').len();
        for line in text[start..].split_inclusive(['\n', '\r']).take(2 * HEADER_LINES) {
            for separator in [',', ';', '\t', '|']
                .into_iter()
                .filter(|&separator| line.len() < 10_000 && line.contains(separator))
            {
                let header = rows(line, 0, separator).next()?;
                if let Some(column) =
                    header.cells.iter().position(|cell| line[cell.range()].eq_ignore_ascii_case("operator"))
                {
                    return Some(Self { text, separator, start, column });
                }
            }
            start += line.len();
        }
        None
    }

    /// The operator of each row, or only of the row with this `label`.
    pub(super) fn read(&self, reader: &Reader, label: Option<&str>) -> Result<Contents> {
        let mut rows = rows(self.text, self.start, self.separator);
        let header = rows.next().expect("the header was found");
        // Markdown starts each row with a separator.
        let first = usize::from(self.separator == '|' && header.cells[0].range().is_empty());
        let label_column = first + usize::from(self.column == first);
        let label_of = |row: &Row| {
            row.cells.get(label_column).map(|cell| &self.text[cell.range()]).filter(|text| !text.is_empty())
        };
        let rows: Vec<Row> = rows.filter(|row| !row.is_filler(self.text)).collect();
        let mut contents = Contents { entries: Vec::new(), skipped: self.title(reader)? };
        for row in rows.iter().filter(|row| label.is_none() || label_of(row) == label) {
            let entry = self.entry(reader, row, header.cells.len())?;
            contents.entries.push(Entry { label: label_of(row).map(str::to_owned), ..entry });
        }
        match label {
            Some(label) if contents.entries.is_empty() => {
                Err(no_such_label(label, rows.iter().filter_map(label_of)))
            }
            _ => Ok(contents),
        }
    }

    /// The lines above the header, none of which may hold an operator.
    fn title(&self, reader: &Reader) -> Result<Vec<Span>> {
        let above = rows(&self.text[..self.start], 0, self.separator).filter(|row| !row.is_filler(self.text));
        let checked =
            |Row { span, .. }: Row| match super::title::has_operator(reader, &self.text[span.range()]) {
                true => {
                    Err(Error::syntax(span, "this stands above the header of the table, and is no title"))
                }
                false => Ok(span),
            };
        above.map(checked).collect()
    }

    fn entry(&self, reader: &Reader, row: &Row, columns: usize) -> Result<Entry> {
        if let Some(extra) = row.cells.iter().skip(columns).find(|cell| !cell.range().is_empty()) {
            let message = format!(
                "this row has more cells than the header: put a cell with `{}` in quotes",
                self.separator
            );
            return Err(Error::syntax(*extra, message));
        }
        let cell = row.cells.get(self.column).filter(|cell| !cell.range().is_empty());
        let mut cell = *cell.ok_or_else(|| Error::syntax(row.span, "this row has no operator"))?;
        // A spreadsheet needs an apostrophe before a text that starts with a sign.
        cell.start +=
            usize::from(["'-", "'+"].iter().any(|start| self.text[cell.range()].starts_with(start)));
        let moved = |span: Span| Span::new(cell.start + span.start, cell.start + span.end);
        let contents = script::read(reader, &self.text[cell.range()], None)
            .map_err(|error| error.map_span(moved).at(cell))?;
        match <[Entry; 1]>::try_from(contents.entries) {
            Ok([entry]) if contents.skipped.is_empty() => Ok(entry),
            _ => Err(Error::syntax(cell, "expected one operator in this cell, and nothing else")),
        }
    }
}
