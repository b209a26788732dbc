//! Tokens that know their lines and brackets, and a way to match patterns on them.

use weyl_syntax::{Kind, Lexer, NESTING_LIMIT, Span, Token};

use super::clean::BREAK;
use crate::error::{Error, Result};
use crate::limits;

/// A token in eight bytes, since a long text has millions. Its kind is read off the text.
#[derive(Clone, Copy, Debug)]
struct Lexeme {
    start: u32,
    /// The length in bytes. For an opening bracket it is the number of lexemes up to its partner.
    extent: u32,
}

/// The tokens of a text, with each bracket paired.
pub(super) struct Lexemes<'a> {
    text: &'a str,
    lexemes: Vec<Lexeme>,
    /// The complaint about the first bracket without a partner, which stands as a plain sign.
    pub(super) unpaired: Option<Error>,
}

impl<'a> Lexemes<'a> {
    /// Lexes `text` from `start` on.
    pub(super) fn new(text: &'a str, start: usize) -> Result<Self> {
        if u32::try_from(text.len()).is_err() {
            return Err(limits::exceeded("this text is past the limit of 4 GiB: store it as JSON"));
        }
        let mut lexed = Self { text, lexemes: Vec::new(), unpaired: None };
        let (mut open, mut minus_signs) = (Vec::new(), 0);
        for token in Lexer::new(&text[start..]) {
            let span = Span::new(start + token.span.start, start + token.span.end);
            minus_signs = if token.value == Kind::Symbol('-') { minus_signs + 1 } else { 0 };
            match token.value {
                Kind::Symbol('(' | '[' | '{') => open.push(lexed.lexemes.len()),
                Kind::Symbol(close @ (')' | ']' | '}')) => lexed.close(&mut open, close, span),
                _ => {}
            }
            if open.len() + minus_signs > NESTING_LIMIT {
                let message = format!("nested deeper than the limit of {NESTING_LIMIT} levels");
                return Err(limits::exceeded(message).at(span));
            }
            lexed.push(span);
        }
        if let Some(&index) = open.last() {
            let bracket = lexed.cursor().token(index).span;
            lexed.complain(bracket, format!("this `{}` is never closed", &text[bracket.range()]));
        }
        Ok(lexed)
    }

    pub(super) fn cursor(&self) -> Cursor<'_> {
        Cursor { text: self.text, lexemes: &self.lexemes }
    }

    fn push(&mut self, span: Span) {
        // Doubling would leave up to half of a large array unused.
        if self.lexemes.len() == self.lexemes.capacity() {
            self.lexemes.reserve_exact(self.lexemes.len() / 8 + 64);
        }
        self.lexemes.push(Lexeme { start: span.start as u32, extent: (span.end - span.start) as u32 });
    }

    fn close(&mut self, open: &mut Vec<usize>, close: char, span: Span) {
        let Some(index) = open.pop() else {
            return self.complain(span, format!("this `{close}` closes nothing"));
        };
        let bracket = self.text.as_bytes()[self.lexemes[index].start as usize] as char;
        if matches!((bracket, close), ('(', ')') | ('[', ']') | ('{', '}')) {
            self.lexemes[index].extent = (self.lexemes.len() + 1 - index) as u32;
        } else {
            self.complain(span, format!("this `{close}` does not close a `{bracket}`"));
        }
    }

    fn complain(&mut self, span: Span, message: String) {
        self.unpaired.get_or_insert_with(|| Error::syntax(span, message));
    }
}

/// A run of tokens. A method that matches moves past its match, and otherwise stays.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    lexemes: &'a [Lexeme],
}

impl<'a> Cursor<'a> {
    pub(super) fn is_empty(self) -> bool {
        self.lexemes.is_empty()
    }

    /// The number of tokens, also inside brackets.
    pub(super) fn len(self) -> usize {
        self.lexemes.len()
    }

    /// The first byte of the first token. Most patterns fail on it, which is far quicker than on a token.
    fn first_byte(self) -> Option<u8> {
        self.lexemes.first().map(|first| self.text.as_bytes()[first.start as usize])
    }

    #[inline]
    fn token(self, index: usize) -> Token<'a> {
        let Lexeme { start, extent } = self.lexemes[index];
        let (start, rest) = (start as usize, &self.text[start as usize..]);
        let (kind, length) = match rest.chars().next().expect("a token has a character") {
            bracket @ ('(' | '[' | '{') => (Kind::Symbol(bracket), 1),
            first if first.is_ascii_digit() || (first == '.' && extent > 1) => {
                (Kind::Number(&rest[..extent as usize]), extent)
            }
            first if first.is_alphabetic() => (Kind::Name(&rest[..extent as usize]), extent),
            first => (Kind::Symbol(first), extent),
        };
        kind.at(Span::new(start, start + length as usize))
    }

    /// Every token, also inside brackets.
    pub(super) fn tokens(self) -> impl DoubleEndedIterator<Item = Token<'a>> + Clone {
        (0..self.len()).map(move |index| self.token(index))
    }

    pub(super) fn peek(self) -> Option<Kind<'a>> {
        self.tokens().next().map(|token| token.value)
    }

    pub(super) fn last(self) -> Option<Kind<'a>> {
        self.tokens().next_back().map(|token| token.value)
    }

    pub(super) fn span(self) -> Span {
        let ends = self.tokens().next().zip(self.tokens().next_back());
        ends.map(|(first, last)| first.span.to(last.span)).unwrap_or_default()
    }

    /// The text that these tokens cover.
    pub(super) fn text(self) -> &'a str {
        &self.text[self.span().range()]
    }

    /// The text without its spaces.
    pub(super) fn spelling(self) -> String {
        self.tokens().map(|token| &self.text[token.span.range()]).collect()
    }

    /// The white space before the first token.
    pub(super) fn gap(self) -> &'a str {
        let before = &self.text[..self.lexemes.first().map_or(0, |first| first.start as usize)];
        &before[before.trim_end().len()..]
    }

    pub(super) fn starts_line(self) -> bool {
        self.gap().contains(['\n', BREAK])
    }

    /// The part that lies before `rest`.
    pub(super) fn before(self, rest: Self) -> Self {
        self.first_tokens(self.len() - rest.len())
    }

    pub(super) fn first_tokens(self, count: usize) -> Self {
        Self { lexemes: &self.lexemes[..count], ..self }
    }

    /// Every name, also inside brackets.
    pub(super) fn names(self) -> impl Iterator<Item = (&'a str, Span)> {
        self.tokens().filter_map(|token| match token.value {
            Kind::Name(name) => Some((name, token.span)),
            _ => None,
        })
    }

    /// Whether an arithmetic sign stands outside brackets.
    pub(super) fn computes(self) -> bool {
        self.items().any(|item| matches!(item.peek(), Some(Kind::Symbol('+' | '-' | '*' | '^'))))
    }

    /// Moves only if the whole pattern matches.
    pub(super) fn attempt<T>(&mut self, pattern: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut trial = *self;
        pattern(&mut trial).inspect(|_| *self = trial)
    }

    /// Matches if the pattern takes everything.
    pub(super) fn whole<T>(mut self, pattern: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        pattern(&mut self).filter(|_| self.is_empty())
    }

    /// One token. If that opens a bracket, this moves inside.
    pub(super) fn step(&mut self) -> Option<Token<'a>> {
        let token = self.tokens().next()?;
        self.lexemes = &self.lexemes[1..];
        Some(token)
    }

    /// One token, or one bracket with all that it holds.
    pub(super) fn item(&mut self) -> Option<Self> {
        let first = self.lexemes.first()?;
        let opens = matches!(self.text.as_bytes()[first.start as usize], b'(' | b'[' | b'{');
        let item = self.first_tokens(if opens { self.len().min(first.extent as usize) } else { 1 });
        self.lexemes = &self.lexemes[item.len()..];
        Some(item)
    }

    pub(super) fn items(mut self) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || self.item())
    }

    /// Each item but the last, with all that follows it.
    pub(super) fn neighbours(mut self) -> impl Iterator<Item = (Self, Self)> {
        std::iter::from_fn(move || Some((self.item()?, self)).filter(|(_, rest)| !rest.is_empty()))
    }

    #[inline]
    pub(super) fn symbols(&mut self, symbols: &str) -> Option<()> {
        if symbols.bytes().next().is_some_and(|wanted| self.first_byte() != Some(wanted)) {
            return None;
        }
        self.each_symbol(symbols)
    }

    fn each_symbol(&mut self, symbols: &str) -> Option<()> {
        self.attempt(|rest| {
            symbols.chars().try_for_each(|symbol| (rest.step()?.value == Kind::Symbol(symbol)).then_some(()))
        })
    }

    pub(super) fn name(&mut self) -> Option<&'a str> {
        self.attempt(|rest| if let Kind::Name(name) = rest.step()?.value { Some(name) } else { None })
    }

    #[inline]
    pub(super) fn word(&mut self, words: &[&str]) -> Option<&'a str> {
        self.first_byte().filter(|&first| words.iter().any(|word| word.bytes().next() == Some(first)))?;
        self.attempt(|rest| rest.name().filter(|name| words.contains(name)))
    }

    pub(super) fn number(&mut self) -> Option<&'a str> {
        self.attempt(|rest| if let Kind::Number(digits) = rest.step()?.value { Some(digits) } else { None })
    }

    /// The inside of a bracket that opens with one of `brackets`.
    #[inline]
    pub(super) fn group(&mut self, brackets: &str) -> Option<Self> {
        self.first_byte().filter(|first| matches!(first, b'(' | b'[' | b'{'))?;
        self.attempt(|rest| {
            let item = rest.item().filter(|item| item.len() > 1)?;
            matches!(item.peek()?, Kind::Symbol(open) if brackets.contains(open))
                .then(|| Self { lexemes: &item.lexemes[1..item.len() - 1], ..item })
        })
    }

    /// The arguments of a call of one of `functions`, in a bracket that opens with one of `brackets`.
    #[inline]
    pub(super) fn call(&mut self, functions: &[&str], brackets: &str) -> Option<Vec<Self>> {
        self.attempt(|rest| Some(rest.word(functions).and_then(|_| rest.group(brackets))?.split(",")))
    }

    /// The inside of a pair of quotes on one line.
    pub(super) fn quoted(&mut self) -> Option<Self> {
        self.attempt(|rest| {
            let quote = ["'", "\""].into_iter().find(|quote| rest.symbols(quote).is_some())?;
            let start = *rest;
            loop {
                let inside = start.before(*rest);
                if rest.starts_line() {
                    return None;
                }
                if rest.symbols(quote).is_some() {
                    return Some(inside);
                }
                rest.item()?;
            }
        })
    }

    /// What stands before and after the first separator outside brackets.
    pub(super) fn split_once(self, separator: &str) -> Option<(Self, Self)> {
        let mut rest = self;
        loop {
            let end = rest;
            if rest.symbols(separator).is_some() {
                return Some((self.before(end), rest));
            }
            rest.item()?;
        }
    }

    /// The parts between the separators that stand outside brackets.
    pub(super) fn split(mut self, separator: &str) -> Vec<Self> {
        let mut parts = Vec::new();
        while let Some((part, rest)) = self.split_once(separator) {
            parts.push(part);
            self = rest;
        }
        parts.push(self);
        parts
    }

    /// The names of a list such as `x, D`, if it holds nothing else.
    pub(super) fn name_list(self) -> Option<Vec<&'a str>> {
        self.split(",").into_iter().map(|part| part.whole(Self::name)).collect()
    }
}

pub(super) fn ends_operand(kind: Kind<'_>) -> bool {
    matches!(
        kind,
        Kind::Number(_)
            | Kind::Name(_)
            | Kind::Splice(_)
            | Kind::Primes(_)
            | Kind::Symbol(')' | ']' | '}' | '\'')
    )
}

pub(super) fn starts_operand(kind: Kind<'_>) -> bool {
    matches!(kind, Kind::Number(_) | Kind::Name(_) | Kind::Splice(_) | Kind::Symbol('(' | '[' | '{'))
}

/// Whether nothing stands between the two tokens in the text.
pub(super) fn touch(first: &Token<'_>, second: &Token<'_>) -> bool {
    first.span.end == second.span.start
}
