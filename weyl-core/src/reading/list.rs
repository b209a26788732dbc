//! The terms of a sequence: a list in brackets, an OEIS b-file, or a column or row of a spreadsheet.

use rug::{Integer, Rational};
use weyl_syntax::Span;

use crate::error::{Error, ErrorKind, Result};

/// A spreadsheet keeps so many digits of a number, and fills up with zeros.
const SPREADSHEET_DIGITS: usize = 15;

/// The terms of a sequence, as [`Reader::read_terms`](crate::Reader::read_terms) finds them.
///
/// ```
/// let list = weyl::Reader::read_terms("n,a(n)\n1,1\n2,1/2\n")?;
/// assert_eq!((list.first_index, list.terms.len()), (1, 2));
/// assert_eq!(list.skipped, ["n,a(n)"]);
/// # Ok::<(), weyl::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TermList {
    /// It is 0 unless the text gives the indices.
    pub first_index: i32,
    /// There is at least one.
    pub terms: Vec<Rational>,
    /// The lines of a title or a header. Show them to the user.
    pub skipped: Vec<String>,
}

/// What stands between two separators, without spaces and quotes.
#[derive(Clone, Copy)]
struct Cell<'a> {
    text: &'a str,
    span: Span,
}

pub(super) fn read(text: &str) -> Result<TermList> {
    let blanked = without_comments(text);
    let whole = Cell { text: &blanked, span: Span::new(0, text.len()) };
    let mut list = TermList::default();
    let rows = match whole.bracketed() {
        Some(inside) => inside.items(),
        None => table(whole, &mut list.skipped)?,
    };
    let (indices, terms) = columns(&rows)?;
    list.terms = terms.iter().map(|cell| cell.number()).collect::<Result<_>>()?;
    if list.terms.is_empty() {
        return Err(Error::new(ErrorKind::Syntax, "there are no terms here"));
    }
    check_not_rounded(&terms)?;
    for (position, cell) in indices.iter().enumerate() {
        let index = cell.number()?;
        let small = Some(&index).filter(|index| index.is_integer()).and_then(|index| index.numer().to_i32());
        let index =
            small.ok_or_else(|| Error::syntax(cell.span, "an index must be an integer below 2^31"))?;
        list.first_index = if position == 0 { index } else { list.first_index };
        let expected = i64::from(list.first_index) + position as i64;
        if i64::from(index) != expected {
            return Err(Error::syntax(
                cell.span,
                format!("the indices have a gap: expected {expected} here, and found {index}"),
            ));
        }
    }
    Ok(list)
}

/// The text with a space for each byte of a comment, so that places stay the same. A line that is all
/// comment starts with `#`.
fn without_comments(text: &str) -> String {
    let (mut blanked, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(start) = rest.find(['#', '(', '/', '\u{feff}', '\u{a0}', '\u{1a}']) {
        let (before, from) = rest.split_at(start);
        let closed = |end: &str| from.find(end).map_or(from.len(), |at| at + end.len());
        let (length, is_comment) = match from.as_bytes() {
            [b'#', ..] if !from.starts_with("#N") && !from.starts_with("##") => {
                (from.find(['\n', '\r']).unwrap_or(from.len()), true)
            }
            [b'#', ..] if before.is_empty() || before.ends_with(['\n', '\r']) => {
                (from.find(['\n', '\r']).unwrap_or(from.len()), from.contains(' '))
            }
            [b'(', b'*', ..] => (closed("*)"), true),
            [b'/', b'*', ..] => (closed("*/"), true),
            [b'#' | b'(' | b'/', ..] => (1, false),
            _ => (from.ceil_char_boundary(1), true),
        };
        blanked.push_str(before);
        if is_comment {
            blanked.extend(std::iter::repeat_n(' ', length))
        } else {
            blanked.push_str(&from[..length])
        }
        rest = &from[length..];
    }
    blanked + rest
}

/// The rows of cells below the title. A list that runs over several lines is one row.
fn table<'a>(whole: Cell<'a>, skipped: &mut Vec<String>) -> Result<Vec<Vec<Cell<'a>>>> {
    let (mut rows, mut is_continued, mut blank) = (Vec::<Vec<Cell<'a>>>::new(), false, None);
    for line in whole.lines() {
        let separator = [';', '\t', ','].into_iter().find(|&separator| line.split(separator).len() > 1);
        let mut cells = line.split(separator.unwrap_or(' '));
        cells.retain(|cell| separator.is_some() || !cell.text.is_empty());
        let has_trailing_comma = line.trimmed().text.ends_with(',');
        while cells.pop_if(|cell| matches!(cell.text, "" | "..." | "…")).is_some() {}
        // A row of a spreadsheet may start with its name.
        let is_named =
            cells.len() > 2 && !cells[0].is_numeric() && cells[1..].iter().all(|cell| cell.is_numeric());
        cells.drain(..usize::from(is_named));
        if cells.is_empty() {
            let is_empty_cell = rows.last().is_some_and(|row| row.len() == 1) && !line.text.starts_with(' ');
            blank = blank.or(is_empty_cell.then_some(line.span));
        } else if rows.is_empty() && !cells[0].is_numeric() && line.text.contains(char::is_alphabetic) {
            skipped.push(line.text.trim().to_owned());
        } else if let Some(span) = blank {
            return Err(Error::syntax(span, "this empty line is a gap in the terms"));
        } else if let Some(row) = rows.last_mut().filter(|_| is_continued) {
            row.extend(cells);
            is_continued = has_trailing_comma;
        } else {
            // With two cells before it, the comma may end a row of an index and a term.
            is_continued = has_trailing_comma && (cells.len() != 2 || line.text.contains(", "));
            rows.push(cells);
        }
    }
    Ok(rows)
}

/// The indices, if there are any, and the terms.
fn columns<'a>(rows: &[Vec<Cell<'a>>]) -> Result<(Vec<Cell<'a>>, Vec<Cell<'a>>)> {
    let width = rows.first().map_or(1, Vec::len);
    let odd = rows.iter().find(|row| row.len() != width).or(rows.get(2).filter(|_| width > 2));
    if let Some(row) = odd {
        let message = "this row does not fit: write one term to a line, an index and a term to a line, or all terms in \
                       one row, with no separator for thousands";
        return Err(Error::syntax(row[0].span.to(row[row.len() - 1].span), message));
    }
    let column = |index: usize| rows.iter().map(|row| row[index]).collect();
    Ok(match rows {
        [terms] => (Vec::new(), terms.clone()),
        [indices, terms] if width > 2 => (indices.clone(), terms.clone()),
        _ if width == 2 => (column(0), column(1)),
        _ => (Vec::new(), column(0)),
    })
}

/// Refuses terms that all end in zeros from where a spreadsheet stops, though the shorter ones do not.
fn check_not_rounded(terms: &[Cell<'_>]) -> Result<()> {
    let digits = |cell: &Cell<'_>| cell.text.trim_start_matches(['-', '+', '−']).len();
    let significant =
        |cell: &Cell<'_>| digits(cell) - (cell.text.len() - cell.text.trim_end_matches('0').len());
    let (long, short): (Vec<&Cell<'_>>, Vec<_>) =
        terms.iter().partition(|cell| digits(cell) > SPREADSHEET_DIGITS);
    let is_cut = long.iter().all(|cell| significant(cell) <= SPREADSHEET_DIGITS)
        && long.iter().filter(|cell| significant(cell) + 2 >= SPREADSHEET_DIGITS).count() >= 2
        && short.iter().rev().take(3).any(|cell| !cell.text.ends_with('0'));
    if is_cut { Err(rounded(long[0].span)) } else { Ok(()) }
}

fn rounded(span: Span) -> Error {
    let message = "this term looks rounded, as by a spreadsheet, and guessing needs every digit: save the terms as \
                   text, and write a fraction as `1/3`";
    Error::syntax(span, message)
}

impl<'a> Cell<'a> {
    fn part(self, start: usize, end: usize) -> Self {
        Self { text: &self.text[start..end], span: Span::new(self.span.start + start, self.span.start + end) }
    }

    fn trimmed(self) -> Self {
        let is_padding = |c: char| c.is_whitespace() || "\"'".contains(c);
        let start = self.text.len() - self.text.trim_start_matches(is_padding).len();
        self.part(start, start.max(self.text.trim_end_matches(is_padding).len()))
    }

    /// A backslash at its end joins a line to the next.
    fn lines(self) -> Vec<Self> {
        let (mut lines, mut start) = (Vec::new(), 0);
        for (end, mark) in self.text.match_indices(['\n', '\r']).chain([(self.text.len(), "")]) {
            let is_second_half = mark == "\n" && self.text[..end].ends_with('\r');
            if !self.text[start..end].trim_end_matches('\r').ends_with('\\') || mark.is_empty() {
                lines.extend((!is_second_half).then(|| self.part(start, end)));
                start = end + mark.len();
            }
        }
        lines
    }

    /// Cuts at each separator outside quotes and brackets.
    fn split(self, separator: char) -> Vec<Self> {
        let (mut cells, mut start, mut depth, mut is_quoted) = (Vec::new(), 0, 0, false);
        for (at, c) in self.text.char_indices() {
            is_quoted ^= c == '"';
            depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
            if c == separator && depth == 0 && !is_quoted {
                cells.push(self.part(start, at).trimmed());
                start = at + 1;
            }
        }
        cells.push(self.part(start, self.text.len()).trimmed());
        cells
    }

    /// The inside of the list, if the text is one, perhaps after a name and `=`.
    fn bracketed(self) -> Option<Self> {
        let end = self.text.trim_end_matches(|c: char| c.is_whitespace() || ";:.".contains(c));
        let start = self.text.rfind('=').map_or(0, |at| at + 1);
        let start = start
            + self.text[start..]
                .find(['[', '{', '('])
                .filter(|&at| !self.text[start..][..at].contains(','))?;
        let is_pair = matches!(
            (&self.text[start..=start], end.chars().next_back()?),
            ("[", ']') | ("{", '}') | ("(", ')')
        );
        (is_pair && start < end.len()).then(|| self.part(start + 1, end.len() - 1))
    }

    /// The rows of a list in brackets: one of terms, or one for each pair of an index and a term.
    fn items(self) -> Vec<Vec<Self>> {
        let mut cells = self.split(',');
        cells.pop_if(|cell| matches!(cell.text, "" | "..." | "…"));
        let pair = |cell: &Self| Some(cell.bracketed()?.split(',')).filter(|pair| pair.len() == 2);
        cells
            .iter()
            .map(pair)
            .collect::<Option<Vec<_>>>()
            .filter(|pairs| pairs.len() > 1)
            .unwrap_or(vec![cells])
    }

    fn is_numeric(self) -> bool {
        let digits = self.text.trim_start_matches(['-', '+', '−']);
        digits.starts_with(|c: char| c.is_ascii_digit())
            && !digits.contains(|c: char| c.is_alphabetic() && !"eE".contains(c))
    }

    fn number(self) -> Result<Rational> {
        let joined: String = self.text.replace('−', "-").split('\\').map(str::trim).collect();
        let integer = |text: &str| {
            let digits = text.trim().strip_prefix(['-', '+']).unwrap_or(text.trim());
            digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.trim().parse::<Integer>().ok())?
        };
        let whole = joined.split_once('.').filter(|(_, decimals)| decimals.bytes().all(|byte| byte == b'0'));
        let (above, below) =
            whole.map_or(joined.split_once('/').unwrap_or((&joined, "1")), |(whole, _)| (whole, "1"));
        match (integer(above), integer(below)) {
            (Some(_), Some(below)) if below.is_zero() => Err(Error::division_by_zero().at(self.span)),
            (Some(above), Some(below)) => Ok((above, below).into()),
            _ if self.text.is_empty() => {
                Err(Error::syntax(self.span, "this empty cell is a gap in the terms"))
            }
            _ if self.is_numeric() && joined.contains(['.', 'e', 'E']) => Err(rounded(self.span)),
            _ => Err(Error::syntax(
                self.span,
                "expected a term: an integer or a fraction, with no separator for thousands",
            )),
        }
    }
}
