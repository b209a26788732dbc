//! Cuts separated values into rows and cells, keeping the place of each for error messages.

use weyl_syntax::Span;

pub(super) struct Row {
    pub(super) span: Span,
    /// Each without its quotes and the spaces around it.
    pub(super) cells: Vec<Span>,
}

impl Row {
    /// Whether this is an empty row, a comment, Markdown's rule, or Excel's line that names the separator.
    pub(super) fn is_filler(&self, text: &str) -> bool {
        let line = text[self.span.range()].trim_start_matches('\u{feff}').trim();
        let is_rule = line.starts_with('|') && line.chars().all(|c| "|-: ".contains(c));
        is_rule
            || line.starts_with("# ")
            || (line.starts_with("sep=") && line.len() <= 5)
            || self.cells.iter().all(|cell| cell.range().is_empty())
    }
}

/// The rows of `text` from `start` on. A separator or a line end inside double quotes is part of its cell.
pub(super) fn rows(text: &str, mut start: usize, separator: char) -> impl Iterator<Item = Row> {
    std::iter::from_fn(move || {
        let row_start = Some(start).filter(|&start| start < text.len())?;
        let mut cells = Vec::new();
        loop {
            let rest = &text[start..];
            let quoted = quoted_length(rest);
            let length =
                rest[quoted..].find([separator, '\n', '\r']).map_or(rest.len(), |length| quoted + length);
            cells.push(content(text, Span::new(start, start + length)));
            start += length + 1;
            if !rest[length..].starts_with(separator) {
                return Some(Row { span: Span::new(row_start, start - 1), cells });
            }
        }
    })
}

/// The length of the quoted text that `cell` starts with, in which `""` is a quote. It is 0 if there is none.
fn quoted_length(cell: &str) -> usize {
    let Some(mut rest) = cell.trim_start_matches(' ').strip_prefix('"') else { return 0 };
    while let Some((_, after)) = rest.split_once('"') {
        match after.strip_prefix('"') {
            Some(inside) => rest = inside,
            None => return cell.len() - after.len(),
        }
    }
    0
}

fn content(text: &str, cell: Span) -> Span {
    let written = text[cell.range()].trim();
    let inside = ["\"", "'"].into_iter().find_map(|quote| written.strip_prefix(quote)?.strip_suffix(quote));
    let content = inside.unwrap_or(written).trim();
    let start = content.as_ptr().addr() - text.as_ptr().addr();
    Span::new(start, start + content.len())
}
