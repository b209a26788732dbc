//! One pass over a text, which gathers what could show the system that wrote it.

use std::collections::HashSet;

/// How many bytes of the start of a statement are kept. Every telltale start is shorter.
const OPENING_LENGTH: usize = 48;

/// The telltale parts of a text, leaving out what follows a `#` on its line.
#[derive(Default)]
pub(super) struct Survey<'a> {
    /// How lines and statements start, with each number as `0`.
    openings: HashSet<String>,
    /// Each word that a bracket follows, with the bracket, and with a `.` that stands before.
    calls: HashSet<&'a str>,
    /// Each rare sign with the character after it, where a digit is `0` and a letter is `a`.
    signs: HashSet<[u8; 2]>,
    /// Whether a `*` stands before an operand.
    pub(super) has_product_sign: bool,
    /// Whether the text uses LaTeX's `gather`, in which each row is a formula of its own.
    pub(super) gathers: bool,
    /// Whether some line has an equation with a term such as `a(n-1)`.
    pub(super) has_shifted_term: bool,
    /// Whether the text has `$.1`.
    pub(super) has_magma_generator: bool,
}

impl<'a> Survey<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        let mut survey = Self::default();
        for line in text.split(['\n', '\r']) {
            let code = line.split('#').next().unwrap_or_default();
            code.split(';').for_each(|statement| survey.note_opening(statement));
            survey.note_signs(code);
            survey.has_shifted_term = survey.has_shifted_term || super::systems::has_recurrence(code);
        }
        survey
    }

    fn note_opening(&mut self, statement: &str) {
        let statement = statement.trim_start_matches([' ', '\t', '\u{feff}']);
        let statement = statement.strip_prefix("> ").unwrap_or(statement);
        let start = &statement[..statement.floor_char_boundary(OPENING_LENGTH)];
        // A line that only computes says nothing, and a long sum has many different ones.
        if start.is_empty() || start.starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c)) {
            return;
        }
        let mut opening = String::new();
        for c in start.chars().map(|c| if c.is_ascii_digit() { '0' } else { c }) {
            if !(c == '0' && opening.ends_with('0')) {
                opening.push(c);
            }
        }
        self.openings.insert(opening);
    }

    fn note_signs(&mut self, code: &'a str) {
        let bytes = code.as_bytes();
        for index in positions_from(bytes, 0) {
            let byte = bytes[index];
            let next = || bytes.get(index + 1).copied().unwrap_or(b'\n');
            match byte {
                b'(' | b'[' => {
                    let stem =
                        code[..index].trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
                    if index - stem.len() >= 2 && bytes[stem.len()].is_ascii_alphabetic() {
                        self.calls.insert(&code[stem.strip_suffix('.').unwrap_or(stem).len()..=index]);
                    }
                }
                b'*' => self.has_product_sign |= next().is_ascii_alphanumeric() || b" (".contains(&next()),
                b'^' if next() != b'{' => {}
                // Mathematica's `\[Theta]` is no display of LaTeX's.
                b'\\' if named_character(&code[index..]).is_some() => {}
                b'\\' | b'$' | b'^' | b'@' | b'.' | b'=' => {
                    let class = match next() {
                        b'0'..=b'9' => b'0',
                        letter if letter.is_ascii_alphabetic() => b'a',
                        other => other,
                    };
                    self.signs.insert([byte, class]);
                    self.gathers |= code[index..].starts_with(r"\begin{gather");
                    self.has_magma_generator |= matches!(bytes[index..], [b'$', b'.', b'0'..=b'9', ..]);
                }
                _ => {}
            }
        }
    }

    /// Whether some statement starts with one of `starts`, in which `0` stands for any number.
    pub(super) fn opens_with(&self, starts: &[&str]) -> bool {
        self.openings.iter().any(|opening| starts.iter().any(|start| opening.starts_with(start)))
    }

    /// Whether some statement starts with one of `keywords`, then one word, and then `after`.
    pub(super) fn declares(&self, keywords: &[&str], after: &str) -> bool {
        self.openings.iter().filter_map(|opening| opening.split_once(' ')).any(|(first, rest)| {
            let tail =
                rest.trim_start().trim_start_matches(|c: char| c.is_alphanumeric() || "_.".contains(c));
            keywords.contains(&first)
                && tail.len() < rest.trim_start().len()
                && tail.trim_start().starts_with(after)
        })
    }

    /// Whether one of `words` stands near the start of some statement.
    pub(super) fn mentions(&self, words: &[&str]) -> bool {
        self.openings.iter().any(|opening| words.iter().any(|word| opening.contains(word)))
    }

    /// Whether the text has one of `calls`, each a word with its bracket, such as `diff(`.
    pub(super) fn calls(&self, calls: &[&str]) -> bool {
        calls.iter().any(|call| self.calls.contains(call))
    }

    /// Whether the text has one of these `pairs` of characters, in which `0` is a digit and `a` a letter.
    pub(super) fn has_pair(&self, pairs: &[&str]) -> bool {
        self.signs.iter().any(|signs| pairs.iter().any(|pair| pair.as_bytes() == signs))
    }

    pub(super) fn has_dollar(&self) -> bool {
        self.signs.iter().any(|signs| signs[0] == b'$')
    }
}

/// The positions from `start` on, leaving out most of those that have a digit there and on both sides.
/// Large operators are nearly all digits, and looking at each took a quarter of the time to read one.
pub(super) fn positions_from(bytes: &[u8], start: usize) -> impl Iterator<Item = usize> {
    const BLOCK: usize = 16;
    // This does not stop at the first other byte, so that it compiles to a few vector instructions.
    let are_digits = |block: &[u8; BLOCK]| block.iter().fold(true, |all, byte| all & byte.is_ascii_digit());
    let next = move |mut index: usize| {
        while bytes[index..].first_chunk().is_some_and(are_digits) {
            index += BLOCK - 2;
        }
        Some(index + 1).filter(|&next| next < bytes.len())
    };
    std::iter::successors(Some(start).filter(|&start| start < bytes.len()), move |&index| next(index))
}

/// The name in Mathematica's `\[Theta]`, if `text` starts with such a character.
pub(super) fn named_character(text: &str) -> Option<&str> {
    let rest = text.strip_prefix(r"\[")?;
    let (name, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic())?);
    (name.len() >= 2 && after.starts_with(']')).then_some(name)
}
