//! Finds formulas that are drawn over several lines, with raised exponents and fraction bars.
//!
//! Each line of such a drawing could pass for an operator of its own, so they are refused.

use weyl_syntax::Span;

use crate::error::{Error, ErrorKind};

/// No system draws wider than this, and longer lines are not worth laying out.
const WIDEST: usize = 4000;

struct Line {
    span: Span,
    cells: Vec<char>,
}

impl Line {
    fn at(&self, column: usize) -> char {
        self.cells.get(column).copied().unwrap_or(' ')
    }

    /// The columns that are not blank.
    fn marks(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.cells.len()).filter(|&column| !self.cells[column].is_whitespace())
    }

    fn is_indented(&self) -> bool {
        self.at(0) == ' '
    }

    fn has_bar_at(&self, column: usize) -> bool {
        matches!(self.at(column), '-' | '─')
    }

    fn has_only_digits(&self) -> bool {
        self.marks().all(|column| self.cells[column].is_ascii_digit())
    }
}

pub(super) fn refusal(drawing: Span) -> Error {
    let message = "this could be one formula drawn over several lines, with exponents or fractions, or a \
                   formula on each line. Print it on one line: with `lprint` in Maple, `InputForm` in \
                   Mathematica, `print(toString …)` in Macaulay2, `print` in SymPy or `unparse` in FriCAS";
    Error::new(ErrorKind::Ambiguous, message).at(drawing)
}

/// The pairs of lines that look drawn. `is_removed` tells the positions that lie in comments.
pub(super) fn drawings(text: &str, is_removed: impl Fn(usize) -> bool) -> Vec<Span> {
    let mut start = 0;
    let mut lines = text.split_inclusive('\n').flat_map(split_at_returns).map(|raw| {
        let content = raw.trim_end();
        let span = Span::new(start + content.len() - content.trim_start().len(), start + content.len());
        start += raw.len();
        // A fraction bar can pass for the start of a comment, so only other comments hide a line.
        let is_comment =
            || is_removed(span.start) && is_removed(span.end - 1) && !content.trim_start().starts_with('-');
        let is_shown = content.len() <= WIDEST && !content.is_empty() && !is_comment();
        let cells =
            content.trim_start_matches('\u{feff}').chars().map(|c| if c == '\u{a0}' { ' ' } else { c });
        Line { span, cells: if is_shown { cells.collect() } else { Vec::new() } }
    });
    let blank = || Line { span: Span::default(), cells: Vec::new() };
    let (mut upper, mut middle, mut found) = (blank(), blank(), Vec::new());
    for lower in lines.by_ref().chain([blank()]) {
        if is_drawn(&upper, &middle, &lower) {
            found.push(upper.span.to(middle.span));
        }
        (upper, middle) = (middle, lower);
    }
    found
}

/// The lines of a text whose line ends are `\r` alone.
fn split_at_returns(line: &str) -> impl Iterator<Item = &str> {
    let is_dos = line.ends_with("\r\n");
    line.split_inclusive(move |c| c == '\r' && !is_dos)
}

fn is_drawn(upper: &Line, middle: &Line, lower: &Line) -> bool {
    let has_both = !upper.cells.is_empty() && !middle.cells.is_empty();
    has_both
        && (has_scripts(upper, middle)
            || (middle.has_only_digits() && has_scripts(middle, upper))
            || has_lost_indentation(upper, middle)
            || has_fraction(upper, middle, lower)
            || wraps(middle, lower))
}

/// Whether all of `scripts` stands in the gaps of `base`, and some of it right after an operand.
fn has_scripts(scripts: &Line, base: &Line) -> bool {
    let follows_operand = |column: usize| {
        column > 0
            && scripts.at(column - 1) == ' '
            && (base.at(column - 1).is_alphanumeric() || ")]⎠".contains(base.at(column - 1)))
            && base.at(column) == ' '
    };
    let is_continuation = scripts.marks().next().is_some_and(|first| "+*=".contains(scripts.at(first)));
    scripts.is_indented()
        && !is_continuation
        && scripts.marks().all(|column| base.at(column) == ' ' || base.has_bar_at(column))
        && scripts.marks().any(follows_operand)
}

/// Exponents whose leading spaces were lost in pasting. The gaps that they stood over remain.
fn has_lost_indentation(upper: &Line, middle: &Line) -> bool {
    let is_gap = |cells: &[char]| (cells[0].is_alphabetic() || cells[0] == ')') && cells[1..] == [' ', ' '];
    upper.has_only_digits() && middle.cells.windows(3).any(is_gap)
}

fn has_fraction(upper: &Line, middle: &Line, lower: &Line) -> bool {
    let bars = middle.marks().filter(|&column| middle.has_bar_at(column));
    // `1`, `-x` and `2` on three lines is how we print three operators.
    let is_sign = !upper.is_indented() && middle.at(1) != ' ' && !middle.has_bar_at(1) && middle.at(0) == '-';
    let spans = |line: &Line| bars.clone().any(|column| line.at(column) != ' ');
    let fits = |line: &Line| line.marks().all(|column| middle.at(column) == ' ' || middle.has_bar_at(column));
    !is_sign && spans(upper) && spans(lower) && fits(upper) && fits(lower)
}

/// Macaulay2 cuts a long line anywhere, and puts an indented rule between the parts.
fn wraps(middle: &Line, lower: &Line) -> bool {
    let is_rule = middle.marks().count() >= 3 && middle.marks().all(|column| middle.has_bar_at(column));
    middle.is_indented() && is_rule && !lower.cells.is_empty()
}
